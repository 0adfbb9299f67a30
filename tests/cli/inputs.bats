#!/usr/bin/env bats
# Files as people have them. fixtures/inputs/EXPECTED.tsv gives each one's counts.
load common

INPUTS=$FIXTURES/inputs

# Usage: counts FILE VERTICES EDGES [FLAG]...
counts() {
    exits 0 "\"vertices\": $2, \"edges\": $3," plexbench info "$INPUTS/$1" --json "${@:4}"
}

@test "every input that holds a readable graph gives its counts with no flag" {
    while IFS=$'\t' read -r file outcome vertices edges _; do
        [[ $outcome == refuse || $outcome == flag || $file == edge_index_2xm.txt ]] ||
            counts "$file" "$vertices" "$edges"
    done < <(tail -n +2 "$INPUTS/EXPECTED.tsv")
}

@test "the others are refused by name" {
    for pair in cytoscape_edge.csv:Cytoscape nx.multiline:multi-line g.lad:LAD g.tgf:TGF g.gdf:GDF \
        'tve.graph:t, v and e' 'oneway3.graph:one way' edge_index_2xm.txt:transposed; do
        exits 2 "${pair#*:}" plexbench info "$INPUTS/${pair%%:*}"
    done
}

@test "an oddity gets a note, and the flag in the note mends it" {
    for pair in latin1.csv:Windows-1252 zero_weight.csv:--drop-zeros zeros.mtx:--drop-zeros \
        "na.csv:'NA'" 'nbsp.csv:no-break space' 'pandas_nonames_noindex.csv:--header yes'; do
        exits 0 "${pair#*:}" plexbench info "$INPUTS/${pair%%:*}"
    done
    counts zero_weight.csv 6 8 --drop-zeros
    counts zeros.mtx 6 8 --drop-zeros
    counts pandas_nonames_noindex.csv 6 8 --header yes
    exits 0 'bйrch' plexbench solve "$INPUTS/latin1.csv" -k 1 --encoding CP1251
}

@test "info, solve and run say which columns were taken" {
    taken="columns 2 ('id1') and 3 ('id2') were taken as the ends; ignored: column 1 ('time')"
    cp "$INPUTS/time_first.csv" .
    spec '.instances = ["time_first.csv"]'
    exits 0 "$taken" plexbench info time_first.csv
    exits 0 "$taken" plexbench solve time_first.csv -k 2
    exits 0 "$taken" plexbench run spec.json -o out
}

@test "--columns chooses by name or number" {
    exits 0 birch plexbench convert "$INPUTS/biogrid.tab" --to edges --columns 4,5
    counts start_end_uv.csv 5 6 --columns start,end
}

@test "a spec chooses columns, the encoding and what zeros mean" {
    cp "$INPUTS"/{start_end_uv,latin1,zero_weight}.csv .
    spec '.instances = [{path: "start_end_uv.csv", columns: "start,end"},
        {path: "latin1.csv", encoding: "CP1251"}, {path: "zero_weight.csv", drop_zeros: true}] | .k = 1'
    exits 0 "columns 3 ('start') and 4 ('end') were taken" plexbench run spec.json -o out
    [[ $output == *'weight 0 were dropped'* && $output != *Windows-1252* ]]
}

@test "XML fetches no entity from another file" {
    echo secret >secret.txt
    echo "<!ENTITY x 'secret'>" >outer.dtd
    body='<graphml><key id="k" attr.name="name"/><graph><node id="a"><data key="k">&x;</data></node></graph></graphml>'
    echo "<!DOCTYPE graphml [<!ENTITY x SYSTEM 'secret.txt'>]>$body" >inner.graphml
    echo "<!DOCTYPE graphml SYSTEM 'outer.dtd'>$body" >outer.graphml
    for file in inner.graphml outer.graphml; do
        exits 2 'no entity is expanded or fetched' plexbench solve "$file" -k 1
        [[ $output != *secret* ]]
    done
}

@test "of an archive, GML is read before the text that describes it" {
    cp "$FIXTURES/structured/kite.gml" . && echo 'A kite.' >kite.txt && zip -q kite.zip kite.txt kite.gml
    exits 0 'Cy, Jr' plexbench solve kite.zip -k 1
    mkdir xl && touch xl/workbook.xml && zip -qr book.xlsx xl
    exits 2 'save the sheet as CSV' plexbench info book.xlsx
}
