#!/usr/bin/env bats
load common

@test "solve prints what the contract says, and verify accepts it" {
    plexbench solve keller4 -k 2 --steps 20000 --seed 4 --json >answer.json
    jq -e '.size == 15 and (.vertices | length) == 15 and .optimal == false and .steps == 20000 and
        .solver == "auto" and .k == 2 and .seed == 4 and .seconds >= .seconds_to_best' answer.json
    exits 0 'valid: a 2-plex of 15' plexbench verify keller4 -k 2 answer.json
    exits 1 invalid plexbench verify keller4 -k 1 answer.json
}

@test "answers use the file's own labels" {
    plexbench solve - -k 1 --json <"$FIXTURES/graphs/labels.csv" >answer.json
    jq -e '(.vertices | sort) == ["Ada", "Bo", "Cy, Jr"] and .optimal' answer.json
    plexbench verify "$FIXTURES/graphs/labels.csv" -k 1 answer.json
}

@test "verify names the fault" {
    echo '1 2 4' >apart && echo '1 2 9' >unknown && echo '1 1' >twice
    for list in apart unknown twice; do
        exits 1 invalid plexbench verify "$KITE" -k 1 "$list"
    done
    exits 2 'absent' plexbench verify "$KITE" -k 1 absent
}

@test "bad usage ends with status 2 and advice" {
    exits 2 "'solve'" plexbench slove
    exits 2 '-k is missing' plexbench solve keller4
    exits 2 'from 1' plexbench solve keller4 -k 0
    exits 2 "'--time'" plexbench solve keller4 -k 2 --tiem 1
    exits 2 "'keller4'" plexbench solve keler4 -k 2
    exits 2 "'check'" plexbench solve keller4 -k 2 --solver dccplex --set chek=scc
    exits 2 'plexbench fetch C2000.9' plexbench solve C2000.9 -k 2
}

@test "Ctrl-C prints the best so far" {
    plexbench solve keller5 -k 3 --time 300 --threads 2 --json >answer.json 2>log &
    wait_until grep -q size log
    kill -INT $!
    wait $! || status=$?
    [ "$status" = 130 ]
    plexbench verify keller5 -k 3 answer.json
}

@test "every command has help" {
    for command in $(plexbench --help | awk '/^  [a-z]/ { print $1 }'); do
        exits 0 "usage: plexbench $command" plexbench "$command" --help
    done
}

@test "--all is complete where the k-plex is all or nearly all of the graph" {
    echo 'p edge 150000 0' >empty.clq
    exits 0 'solutions  1 (complete)' plexbench solve empty.clq -k 150000 --all
    echo 'p edge 150001 0' >empty.clq
    exits 0 'solutions  2 (not complete: there are more' plexbench solve empty.clq -k 150000 --all --max-solutions 2
    exits 0 'solutions  1 (complete)' plexbench solve random:n=193,p=0.5 -k 193 --solver bnb --all --steps 1000
    echo 'p edge 200 0' >empty.clq
    exits 0 'solutions  200 (complete)' plexbench solve empty.clq -k 199 --all --steps 100000
}

@test "--all lists every maximum k-plex, and says whether the list is complete" {
    printf 'a b\nb c\nc d\nd e\ne a\n' >cycle.txt
    plexbench solve cycle.txt -k 2 --all --json >all.json
    jq -e '.complete and .max_solutions == 1000 and (.solutions | map(sort | add) | sort) ==
        ["abc", "abe", "ade", "bcd", "cde"]' all.json
    exits 0 'solutions  5 (complete)' plexbench solve cycle.txt -k 2 --all --max-solutions 5 -j 2
    exits 0 'solutions  4 (not complete: there are more' plexbench solve cycle.txt -k 2 --all --max-solutions 4
    [ "$(plexbench solve cycle.txt -k 2 --all --max-solutions 4 | grep -c ^vertices)" = 4 ]
    exits 0 'solutions  1 (complete)' plexbench solve cycle.txt -k 9 --all
    plexbench solve keller4 -k 3 --all --steps 100 --json >cut.json
    jq -e '.complete == false and .solutions == [.vertices]' cut.json
    exits 0 'the optimum is not proved' plexbench solve keller4 -k 3 --all --steps 100
    steps=$(plexbench solve hamming6-4 -k 2 --solver bnb --json | jq .steps)
    exits 0 'the run was stopped' plexbench solve hamming6-4 -k 2 --solver bnb --all --steps $((steps + 5))
    exits 2 'needs --all' plexbench solve cycle.txt -k 2 --max-solutions 4
}

@test "a stopped search shows its bound and the gap" {
    plexbench solve keller4 -k 3 --solver bnb --steps 50000 -q >answer
    size=$(awk '$1 == "size" { print $2 }' answer)
    bound=$(sed -n 's/^optimal .*at most \([0-9]*\))$/\1/p' answer)
    [ "$bound" -ge 21 ] && [ "$bound" -lt 60 ]
    grep "^gap  *$((bound - size)) " answer
}

@test "a k-plex that is not connected gets a note" {
    printf '1 2\n2 3\n1 3\n4 5\n5 6\n4 6\n' >triangles.txt
    exits 0 'not connected but has 2 parts' plexbench solve triangles.txt -k 4
    exits 0 'of these k-plexes are not connected' plexbench solve triangles.txt -k 3 --all
    [[ $(plexbench solve triangles.txt -k 2 2>&1) != *connected* ]]
}
