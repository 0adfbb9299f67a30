#!/usr/bin/env bats
# A folder that 6ab1c20 wrote gives the same sizes, replays, and goes on.
# shellcheck disable=SC2016 # filters
load common

export XDG_CACHE_HOME=$BATS_FILE_TMPDIR/cache
STORED=$FIXTURES/folder-6ab1c20

# Usage: stored [JQ_FILTER]   Copies the folder to out/, and changes its spec by the filter.
stored() {
    cp -r "$STORED" out
    jq "${1:-.}" "$STORED/spec.json" >out/spec.json
}

@test "it reports the same sizes, and has nothing to do" {
    stored
    plexbench report out
    cut -d, -f1-7,10 out/runs.csv | diff "$STORED/runs.csv" -
    exits 0 '36 runs, 0 to do' plexbench run out/spec.json -o out
    [[ $output != *aside* ]]
    for solver in dccplex fdts anneal kick mine.c outside; do
        [[ $output != *"note: $solver has changed"* ]]
    done
    cut -d, -f1-7,10 out/runs.csv | diff "$STORED/runs.csv" -
}

@test "its runs replay" {
    stored
    for solver in dccplex fdts anneal kick timed; do
        exits 0 confirmed plexbench replay out --solver "$solver" --instance keller4 --seed 2
    done
    exits 0 'add --load out/solvers/' plexbench replay out --solver mine.c
    exits 0 confirmed plexbench replay out --solver mine.c --load "${output##* }"
    plexbench replay out --solver auto
    plexbench replay out --solver bnb
}

@test "its step-limited columns get the runs that it would have added" {
    stored '.solvers |= .[:6]'
    exits 0 '36 runs, 12 to do' plexbench run out/spec.json -o out --seeds 3
    jq -e 'all(.runs == 3)' out/summary.json
    outcomes out | grep -v outside | grep ',3,3000,' | LC_ALL=C sort | diff "$STORED/third-seed.jsonl" -
    exits 0 '36 runs, 0 to do' plexbench run out/spec.json -o out --seeds 3
    [[ $output != *changed* ]]
}

@test "it resumes where it was stopped" {
    stored '.solvers |= .[:6]'
    jq -c 'select(.type == "plan" or .instance == "keller4")' "$STORED/journal.jsonl" >out/journal.jsonl
    exits 0 '24 runs, 12 to do' plexbench run out/spec.json -o out
    diff <(grep -vE ',(auto|bnb|timed),' "$STORED/runs.csv") <(cut -d, -f1-7,10 out/runs.csv)
}

@test "its dccplex column goes on again after a later edit of the source, however long its runs" {
    stored '.solvers |= .[:1]'
    plexbench run out/spec.json -o out --seeds 3
    today=$(tail -n 1 out/journal.jsonl | jq -r .version)
    sed "s/$today/0123456789ab/g" out/journal.jsonl |
        jq -c 'select(.type == "run").seconds = 100' >edited && mv edited out/journal.jsonl
    exits 0 'A sample of its earlier runs replays' plexbench run out/spec.json -o out --seeds 4
    jq -e 'all(.runs == 4)' out/summary.json
}

@test "a column that does not replay, or has a time limit, gets no new runs" {
    stored '.solvers |= [.[0], .[-1]]'
    jq -c 'select(.solver == "dccplex" and .seed == 2).vertices |= reverse' "$STORED/journal.jsonl" >out/journal.jsonl
    exits 1 'are left out' plexbench run out/spec.json -o out --seeds 3
    [[ $output == *'dccplex has changed'*'timed has changed'* ]]
    jq -e 'all(.runs == 2)' out/summary.json
}

@test "its user's solver and its outside solver are not continued after an edit" {
    stored '.solvers |= .[4:6]'
    sed -i 's/plex_integer("tenure"/plex_integer("unused", 1, 0, 1, ""); &/; s/tenure + swaps/tenure/' out/mine.c
    echo 'echo size 4' >out/outside.sh
    exits 1 'are left out' plexbench run out/spec.json -o out --seeds 3
    jq -e 'all(.runs == 2)' out/summary.json
}
