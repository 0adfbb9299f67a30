#!/usr/bin/env bats
# These need other people's graphs, in PLEXBENCH_TEST_GRAPHS or in ../shared/graphs.
load common

use_real_graphs() {
    export PLEXBENCH_INSTANCES=${PLEXBENCH_TEST_GRAPHS:-$ROOT/../shared/graphs}
    [ -d "$PLEXBENCH_INSTANCES" ] || skip 'the real graphs are not here'
}

@test "every file of the manifest gives its counts" {
    use_real_graphs
    [ -f "$PLEXBENCH_INSTANCES/MANIFEST.tsv" ] || skip 'there is no manifest'
    while IFS=$'\t' read -r path _ vertices edges _; do
        exits 0 "\"vertices\": $vertices, \"edges\": $edges," plexbench info "$PLEXBENCH_INSTANCES/$path" --json
    done < <(tail -n +2 "$PLEXBENCH_INSTANCES/MANIFEST.tsv")
}

@test "the constructed MANN_a9 has the degrees of the real one" {
    use_real_graphs
    degrees() {
        plexbench convert "$1" --to metis | awk 'NR > 1 { print NF }' | sort
    }
    diff <(degrees MANN_a9) <(degrees mann:points=9)
}

@test "every certificate is a k-plex of its size" {
    use_real_graphs
    present=$(plexbench list | grep -v '(absent)')
    checked=0
    while read -r file instance k size; do
        [[ $present == *$'\n'"$instance "* ]] || continue
        echo "$file"
        [ "$(plexbench verify "$instance" -k "$k" "$file")" = "valid: a $k-plex of $size vertices" ]
        checked=$((checked + 1))
    done < <(jq -r '"\(input_filename) \(.instance) \(.k) \(.size)"' "$ROOT"/instances/records/*.json)
    [ "$checked" -gt 0 ]
}

@test "bnb and auto prove the sparse graphs, and agree with the published optima" {
    use_real_graphs
    spec '.instances = ["sparse"] | .missing = "skip" | .k = [2, 3, 4] | .seeds = 1 |
        .limit = {seconds: 100} | .solvers = ["bnb", "auto"]'
    plexbench run spec.json -o out
    jq -e 'map(select(.runs > 0)) | length > 0 and all(.proved == 1 and .best == (.best_known // .best))' out/summary.json
}

@test "bnb's bounds hold the published sizes of dense graphs" {
    use_real_graphs
    spec '.instances = ["dimacs"] | .missing = "skip" | .k = [2, 3, 4] | .seeds = 1 |
        .limit = {seconds: 0.03} | .solvers = ["bnb"]'
    plexbench run spec.json -o out
    awk -F, 'NR == FNR { known[$1, $2] = $3; optimal[$1, $2] = $4; next }
        FNR > 1 && known[$1, $2] { checked++ }
        FNR > 1 && ($13 < known[$1, $2] || (optimal[$1, $2] && $6 > known[$1, $2])) { print; wrong = 1 }
        END { exit wrong || !checked }' "$ROOT/instances/published.csv" out/runs.csv
}

@test "the counts of maximal k-plexes are those of PlexEnum, ListPlex and FP" {
    use_real_graphs
    while read -r name k least count; do
        exits 0 "\"count\": $count," plexbench enumerate "$PLEXBENCH_INSTANCES"/*/"$name".* -k "$k" --min-size "$least" --count --json -j 2
    done <<END
soc-Epinions1 3 30 16066
email-EuAll 2 12 412779
email-EuAll 4 22 49491
soc-Slashdot0811 2 28 13980
email-Enron 3 20 128293
socfb-Caltech36 3 18 252022
loc-gowalla 2 20 40443
wiki-Vote 3 20 156727
wiki-Vote 2 15 314747
socfb-Caltech36 4 22 182325
socfb-Reed98 4 16 137033
p_hat300-1 2 9 2040
tech-WHOIS 2 64 54
socfb-Swarthmore42 2 20 2306
END
}
