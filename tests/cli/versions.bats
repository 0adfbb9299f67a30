#!/usr/bin/env bats
# One column never holds two versions of a solver.
# shellcheck disable=SC2016 # scripts and filters
load common

# Usage: rewrite FILTER   Changes each line of the journal in out/.
rewrite() {
    jq -c "$1" out/journal.jsonl >changed && mv changed out/journal.jsonl
}

as_if_a_had_changed() {
    rewrite '(select(.solver == "A"), (.solvers[]? | select(.name == "A"))).version = "0123456789ab"'
}

@test "a changed solver keeps its finished runs, and gets no new ones until --redo" {
    spec
    plexbench run spec.json -o out
    as_if_a_had_changed
    exits 0 'A has changed' plexbench run spec.json -o out
    [[ $output == *'0 to do'* ]]
    exits 1 '4 runs of A are left out' plexbench run spec.json -o out --seeds 4
    jq -e 'all(.runs == (if .solver == "A" then 3 else 4 end))' out/summary.json
    exits 0 '16 to do' plexbench run spec.json -o out --seeds 4 --redo A
    [[ $output == *'12 of another version'* ]]
    exits 0 '0 to do' plexbench run spec.json -o out --seeds 4 --redo-changed
    plexbench report out -o both --versions
    jq -e '.[:3] | map([.solver, .runs]) == [["A", 4], ["B", 4], ["A@0123456", 3]]' both/summary.json
    exits 2 "did you mean 'A'" plexbench run spec.json -o out --redo a
}

@test "--redo repeats a solver that has not changed, and no other" {
    spec && plexbench run spec.json -o out
    exits 0 '12 to do' plexbench run spec.json -o out --redo B
    [ "$(jq -r 'select(.attempt == 2).solver' out/journal.jsonl | uniq -c | xargs)" = '12 B' ]
}

@test "combined folders keep two versions apart" {
    spec
    plexbench run spec.json -o out
    as_if_a_had_changed
    plexbench run spec.json -o deep/down/new
    plexbench report out "$PWD/deep/down/new" -o both
    jq -e '.[:3] | map(.solver) == ["A", "B", "A (new)"]' both/summary.json
}

@test "an outside solver's script is part of its version, also while it runs" {
    script_spec 'echo size 2 set: 1 2' && plexbench run spec.json -o out
    script_spec 'echo size 3 set: 1 2 3'
    exits 1 'mine has changed' plexbench run spec.json -o out --seeds 2
    plexbench run spec.json -o out --seeds 2 --redo-changed
    jq -e '.[0] | .worst == 3 and .runs == 2' out/summary.json
    script_spec 'echo size 2 set: 1 2; echo "# edited" >>"$0"'
    exits 1 'changed during the experiment' plexbench run spec.json -o other
}

@test "a folder of the first release reports the same sizes, replays, and has nothing to do" {
    cp -r "$FIXTURES/unnamed-build" out && cp out/runs.csv expected.csv
    exits 0 '48 runs, 0 to do' plexbench run out/spec.json -o out
    [[ $output == *'build of 48 runs is unknown'* ]]
    cmp out/journal.jsonl "$FIXTURES/unnamed-build/journal.jsonl"
    cut -d, -f1-7,10 out/runs.csv | diff expected.csv -
    for solver in dccplex fdts anneal kick; do
        exits 0 confirmed plexbench replay out --solver "$solver" -k 3
    done
    for solver in auto bnb; do
        exits 0 'build is unknown' plexbench replay out --solver "$solver" -k 3
    done
}

@test "runs that name no build get new ones beside them only if they replay" {
    cp -r "$FIXTURES/unnamed-build" out
    jq '.solvers |= .[:2]' out/spec.json >two.json
    rewrite 'select(.solver == "fdts").vertices |= reverse'
    exits 1 '4 runs of fdts are left out' plexbench run two.json -o out --seeds 3
    [[ $output == *"build of dccplex's earlier runs is unknown"* ]]
    jq -e 'all(.runs == (if .solver == "fdts" then 2 else 3 end))' out/summary.json
}

@test "replay says when the build or the processor is another" {
    spec && plexbench run spec.json -o out
    exits 0 confirmed plexbench replay out
    [[ $output != *note* ]]
    rewrite 'if .machine then .machine.cpu = "an abacus" else .build = "0123" end'
    exits 0 'another CPU, an abacus' plexbench replay out
    [[ $output == *'another build, 0123'* ]]
}

@test "a report counts the runs that are set aside, and says why" {
    spec && plexbench run spec.json -o out
    spec '.seeds = 2 | .solvers[0].set.depth = 10 | .outputs += ["html"]' && plexbench run spec.json -o out
    exits 0 '16 recorded runs are set aside: 8 of a graph, k, seed or solver' plexbench report out
    grep -q '8 with other parameters' out/report.html
}

@test "runs on a file that an earlier build misread do not count" {
    cp "$KITE" g.clq && spec '.instances = ["g.clq"]'
    plexbench run spec.json -o out
    rewrite 'del(.build)'
    exits 0 '12 runs, 0 to do' plexbench run spec.json -o out
    rewrite 'if .vertices then .fingerprint = "0123456789abcdef" else . end'
    exits 0 'read g as another graph' plexbench run spec.json -o out
    [[ $output == *'12 runs, 12 to do'* && $output == *'12 on another graph'* ]]
    exits 0 '12 runs, 0 to do' plexbench run spec.json -o out
}
