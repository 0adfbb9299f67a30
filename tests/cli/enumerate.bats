#!/usr/bin/env bats
load common

OFFICE=$ROOT/examples/office.csv

# Usage: party PAIRS   All edges but 1 2, 3 4 and so on: 2^PAIRS maximal cliques.
party() {
    awk -v n=$((2 * $1)) 'BEGIN { for (i = 1; i <= n; i++) for (j = i + 1 + i % 2; j <= n; j++) print i, j }'
}

# A star, whose centre and any two leaves are a maximal 2-plex: 200 million of them.
endless() {
    seq -f '0 %.0f' 20000
}

# Usage: clique LABEL...   As a CSV file.
clique() {
    jq -rn '$ARGS.positional as $all | "source,target",
        (range($all | length) as $i | $all[$i + 1:][] | [$all[$i], .] | @csv)' --args "$@"
}

@test "the sets are listed, counted by size, or given as JSON" {
    printf '%s\n' 'a b' 'b c' 'c d' 'd e' 'e a' 'a c' >house.txt
    [ "$(plexbench enumerate house.txt -k 2 --min-size 3 | sort | paste -sd /)" = 'a b c/a b e/a c d e/b c d' ]
    exits 0 'All 4 maximal 2-plexes of at least 3 vertices.' plexbench enumerate house.txt -k 2 --min-size 3
    [ "$(plexbench enumerate house.txt -k 2 --min-size 3 --count | xargs)" = 'count 4 complete yes size 4 1 size 3 3' ]
    plexbench enumerate house.txt -k 2 --min-size 4 --json | jq -e 'del(.seconds) == {instance: "house", k: 2, min_size: 4,
        connected: false, containing: [], top: null, solutions: [["a", "c", "d", "e"]], count: 1, count_by_size: {"4": 1},
        complete: true, stopped: null}'
    plexbench enumerate house.txt -k 2 --min-size 3 --count --json | jq -e '.count == 4 and .complete and (has("solutions") | not)'
    plexbench enumerate house.txt -k 2 --min-size 5 --json 2>log | jq -e '.solutions == [] and .count == 0 and .complete'
    grep 'smaller --min-size' log
}

@test "several threads write whole lines, and the tables follow their order" {
    party 12 >graph.txt
    plexbench enumerate graph.txt -k 1 --min-size 1 -j 3 --membership members.csv --overlap overlap.csv >list
    [ "$(awk 'NF == 12' list | sort -u | wc -l)" = 4096 ]
    awk 'BEGIN { print "group,vertex,size,list" } { for (i = 1; i <= NF; i++) print NR "," $i ",12,complete" }' list | cmp - members.csv
    { echo vertex_a,vertex_b,groups,list && sed 's/ /,/; s/$/,1024,complete/' graph.txt; } | cmp - overlap.csv
    plexbench enumerate graph.txt -k 1 --min-size 1 -j 3 --json | jq -r '.solutions[] | join(" ")' | sort | cmp - <(sort list)
}

@test "verify reads a line back, whatever the labels" {
    long=$(printf 'x%.0s' {1..999})
    while IFS='/' read -ra labels; do
        clique "${labels[@]}" >graph.csv
        plexbench enumerate graph.csv -k 1 --min-size 1 >line
        cat line
        exits 0 "valid: a maximal 1-plex of ${#labels[@]} " plexbench verify graph.csv -k 1 --maximal line
        plexbench enumerate graph.csv -k 1 --json | jq -e '(.solutions[0] | sort) == ($ARGS.positional | sort)' --args "${labels[@]}"
    done <<END
Zoë/山田/007/a\\b/$long
a/b/a b/c, d;
[1/2]
#/%a/bb
"/a"b/{c}/\\"
|/#a
END
    printf '%s\n' source,target a,b 'a b,c' >graph.csv
    [ "$(plexbench enumerate graph.csv -k 1 | sort | paste -sd /)" = '"a" "b"/"c" "a b"' ]
}

@test "labels that share a place in the cache are not confused" {
    seq 0 8999 | awk '{ print 7 * $1, 7 * (($1 + 4096) % 9000) }' | awk '{ print ($1 < $2 ? $1 " " $2 : $2 " " $1) }' | sort >graph.txt
    plexbench enumerate graph.txt -k 1 --min-size 2 | sort | cmp - graph.txt
}

@test "labels of every length are written whole, again and again" {
    for length in $(seq 40); do
        label=$(printf "%0${length}d" 0 | tr 0 x)
        printf '%s\n' "a $label" "b $label"
    done | sort >expected
    { echo source target && cat expected; } >graph.txt
    plexbench enumerate graph.txt -k 1 --min-size 2 | sort | cmp - expected
}

@test "labels are no commands to a terminal or a spreadsheet" {
    clique '=1+1' $'red\xc2\x9b31m' $'\xe2\x80\xaeback' >graph.csv
    {
        plexbench enumerate graph.csv -k 1 --containing $'red\xc2\x9b31m' --membership members.csv --overlap overlap.csv
        plexbench enumerate graph.csv -k 1 --containing $'red\xc2\x9b31m' --json
        plexbench solve graph.csv -k 1
        echo '=1+1' | plexbench verify graph.csv -k 1 --maximal - || true
    } >seen 2>&1
    grep -F '["=1+1","\u202eback","red\u009b31m"]' seen
    [ "$(LC_ALL=C grep -c '[^ -~]' seen)" = 0 ]
    grep -x "1,'=1+1,3,complete" members.csv
    [ "$(grep -c "^'=1+1," overlap.csv)" = 2 ]
}

@test "--top keeps the largest, even of an endless list" {
    graph=random:n=40,p=0.5,seed=3
    plexbench enumerate $graph -k 2 --min-size 3 | awk '{ print NF }' | sort -rn | sed -n 1,50p >sizes
    plexbench enumerate $graph -k 2 --min-size 3 --top 50 -j 2 --membership members.csv | awk '{ print NF }' | cmp - sizes
    [ "$(cut -d , -f 4 members.csv | sort -u | xargs)" = 'list top' ]
    exits 0 'All 4 maximal' plexbench enumerate "$OFFICE" -k 2 --min-size 5 --top 100
    endless >graph.txt
    plexbench enumerate graph.txt -k 2 --top 3 --json | jq -e '.top == 3 and .count_by_size == {"3": 3} and .complete'
}

@test "a list that a limit cuts short says so everywhere" {
    party 3 >graph.txt
    plexbench enumerate graph.txt -k 1 --max-solutions 8 --json | jq -e '.count == 8 and .complete'
    plexbench enumerate graph.txt -k 1 --max-solutions 7 -q --json --membership members.csv --overlap overlap.csv --draw groups.html 2>log |
        jq -e '.count == 7 and (.solutions | length) == 7 and .complete == false and .stopped == "max-solutions"'
    grep 'warning: the list is not complete' log
    grep 'The list is not complete' groups.html
    [ "$(cut -d , -f 4 members.csv overlap.csv | sort -u | xargs)" = 'incomplete list' ]
    plexbench enumerate keller5 -k 3 --min-size 60 --time 0.05 --count --membership members.csv | grep 'complete   no: .* 0.05 s'
    [ "$(tail -n 1 members.csv)" = ,,,incomplete ]
}

@test "a first try is bounded, and gets the largest sets and advice" {
    endless >graph.txt
    [ "$(plexbench enumerate graph.txt -k 2 2>log | wc -l)" = 1000 ]
    grep 'not complete: there are more than the default limit' log
    grep 'hint: a larger --min-size' log
    graph=random:n=60,p=0.5,seed=3
    plexbench enumerate $graph -k 2 --json >first.json 2>log
    least=$(jq .min_size first.json)
    grep "using --min-size $least" log
    jq -e '.complete and .count > 0 and .count <= 1000 and (.solutions | map(-length) | . == sort)' first.json
    plexbench enumerate $graph -k 2 --min-size $((least - 1)) --json | jq -e '.complete and .count > 1000'
    plexbench enumerate $graph -k 2 --all --json | jq -e '.complete and .min_size == 3'
}

@test "a terminal gets a short list unless all is asked for" {
    command -v script || skip 'script is not installed'
    party 11 >graph.txt
    [ "$(script -qec 'plexbench enumerate graph.txt -k 1 --min-size 2 2>log' /dev/null | wc -l)" = 1000 ]
    grep -e '--all lifts' log
    [ "$(script -qec 'plexbench enumerate graph.txt -k 1 --min-size 2 --all 2>log' /dev/null | wc -l)" = 2048 ]
}

@test "Ctrl-C ends the list in good order" {
    endless >graph.txt
    mkfifo pipe
    plexbench enumerate graph.txt -k 2 --all -j 2 --json --membership members.csv >pipe &
    { read -r line && kill -INT $! && echo "$line" && cat; } <pipe >list.json
    wait $! || status=$?
    [ "$status" = 130 ]
    jq -e --argjson rows "$(grep -c incomplete members.csv)" '.stopped == "interrupted" and .complete == false and
        .count == (.solutions | length) and 3 * .count == $rows' list.json
}

@test "a closed pipe ends the search, and a full disk is an error" {
    endless >graph.txt
    exits 0 'the output was closed' bash -o pipefail -c 'plexbench enumerate graph.txt -k 2 --all -j 2 --overlap overlap.csv | head -n 1'
    grep -q incomplete overlap.csv
    exits 0 'the output was closed' bash -o pipefail -c 'plexbench enumerate graph.txt -k 2 --all --count | true'
    exits 1 'standard output: cannot write: No space' bash -c 'plexbench enumerate graph.txt -k 2 --all >/dev/full'
    exits 1 'standard output: cannot write: No space' bash -c 'plexbench enumerate hamming6-4 -k 1 --count >/dev/full'
    mkdir out && echo old >out/members.csv
    for limit in --all --max-solutions=50; do
        exits 1 'members.csv: cannot write' bash -c "ulimit -f 1 && plexbench enumerate graph.txt -k 2 $limit --count --membership out/members.csv"
    done
    [ "$(find out -type f -exec cat {} +)" = old ]
}

@test "files and conditions are checked before the search" {
    cp "$OFFICE" office.csv
    exits 2 'absent/m.csv: cannot write' plexbench enumerate keller5 -k 3 --all --membership absent/m.csv
    exits 2 'name the same file' plexbench enumerate office.csv -k 2 --membership t.csv --overlap ./t.csv
    exits 2 'would replace the graph' plexbench enumerate office.csv -k 2 --overlap ./office.csv
    exits 2 "no vertex 'farah'; did you mean 'Farah'?" plexbench enumerate office.csv -k 2 --containing farah
    exits 2 'repeat the flag' plexbench enumerate office.csv -k 2 --containing Farah,Emil
    exits 2 'numbers between 1 and 171' plexbench enumerate keller4 -k 2 --containing 0
    exits 2 'k must be at least 3' plexbench enumerate office.csv -k 2 --containing Amara --containing Kofi --containing Hana --draw g.svg
    exits 2 'no connected 2-plex holds both' plexbench enumerate office.csv -k 2 --containing Amara --containing Kofi --connected
    [ "$(ls -A)" = office.csv ]
}

@test "enumerate and verify take the same conditions" {
    printf '%s\n' 'source target' 'a b' 'c d' 'd e' >graph.txt
    [ "$(plexbench enumerate graph.txt -k 2 --min-size 1 --containing a | sort | paste -sd /)" = 'a b/a c/a d/a e' ]
    [ "$(plexbench enumerate graph.txt -k 3 --min-size 1 --connected | sort | paste -sd /)" = 'a b/c d e' ]
    echo a b >pair && echo a c >apart
    exits 0 'valid: a maximal connected 3-plex of 2 vertices containing a' plexbench verify graph.txt -k 3 --connected --maximal --containing a pair
    exits 1 'not maximal' plexbench verify graph.txt -k 3 --maximal pair
    exits 1 'not connected' plexbench verify graph.txt -k 3 --connected apart
    exits 1 'b is not a member' plexbench verify graph.txt -k 3 --containing b apart
    exits 1 'least size' plexbench verify graph.txt -k 3 --min-size 3 pair
    exits 2 "no vertex 'z'" plexbench verify graph.txt -k 3 --containing z pair
}

@test "the commands of docs/groups.md print what it shows" {
    ln -s "$ROOT/examples" examples
    awk '/^    \$ / { shown = 1 } !/^    / { shown = 0 } shown { print substr($0, 5) }' "$ROOT/docs/groups.md" >expected
    [ "$(grep -c '^\$ plexbench' expected)" -ge 5 ]
    sed -n 's/^\$ //p' expected | while read -r command; do
        echo "\$ $command"
        bash -c "$command" 2>&1 </dev/null
    done >seen
    # The order of the groups, and so their numbers, are the search's own affair.
    diff <(sed 's/^[0-9]*,//' expected | sort) <(sed 's/^[0-9]*,//' seen | sort)
    grep -q 'class="missing" d="M' group.svg
    grep -q '<template data-number' groups.html
}
