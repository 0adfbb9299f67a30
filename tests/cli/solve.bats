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
