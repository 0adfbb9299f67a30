#!/usr/bin/env bats
# shellcheck disable=SC2016 # the variables in filters are jq's
load common

# Usage: mock_spec BEHAVIOURS [JQ_FILTER]
mock_spec() {
    spec '.instances = [$kite] | .k = 1 | .seeds = 1 | .limit = {seconds: 1} | .solvers = [{
        name: "mock", command: [$mock, "{how}", $here + "/mark"], set: {how: ('"\"$1\""' | split(" "))},
        patterns: {size: "size (\\d+)", solution: "set:(.*)"}, timeout: 2, memory_mb: 200, output_mb: 1
    }] | '"${2:-.}"
}

statuses() {
    tail -n +2 out/runs.csv | cut -d, -f5 | xargs
}

nothing_lingers() {
    ! pgrep -f "^$PWD/mark"
}

@test "each misbehaviour has its status, is not averaged, and leaves no process" {
    mock_spec 'good sizeonly lie boast mute crash hang fork flood hog'
    exits 1 '7 runs failed' plexbench run spec.json -o out -j 2
    [ "$(statuses)" = 'ok unverified invalid invalid no-answer crash timeout ok output-limit memory-limit' ]
    jq -e 'map(.mean) == [3, 3, null, null, null, null, null, 3, null, null]' out/summary.json
    grep -F '3(3)?' out/tables/sizes.md
    nothing_lingers
}

@test "a solver ends when plexbench is killed" {
    mock_spec hang '.solvers[0].timeout = 300'
    plexbench run spec.json -o out &
    wait_until pgrep -f "^$PWD/mark"
    kill -9 $!
    wait_until nothing_lingers
}

@test "a failed run stays failed until --retry" {
    mock_spec flaky
    exits 1 crash plexbench run spec.json -o out
    exits 1 '0 to do' plexbench run spec.json -o out
    plexbench run spec.json -o out --retry
    [ "$(statuses)" = ok ]
}

@test "kept output is parsed again when the patterns change" {
    mock_spec good '.solvers[0].base = 0'
    exits 1 invalid plexbench run spec.json -o out
    mock_spec good
    plexbench run spec.json -o out
    [ "$(statuses)" = ok ] && [ "$(find out/raw -name stdout | wc -l)" = 1 ]
}

@test "placeholders are filled in, and no shell sees them" {
    spec '.instances = ["keller4"] | .k = 2 | .seeds = [7] | .solvers = [{
        name: "itself", format: "pairs", base: 0, patterns: {solution: "^vertices(.*)", steps: "steps +(\\d+)"},
        command: ["plexbench", "solve", "{graph}", "-k", "{k}", "--seed", "{seed}", "--steps", "{limit}"]
    }, "auto", {name: "echo", command: ["echo", "size 2 $(touch ran)"], patterns: {size: "size (.) \\$"}}]'
    plexbench run spec.json -o out
    [ "$(statuses)" = 'ok ok unverified' ]
    [ -z "$(find . -name ran)" ]
    [ "$(jq -c 'select(.status == "ok") | [.steps, .vertices]' out/journal.jsonl | uniq | wc -l)" = 1 ]
}

@test "where the kernel lists no children, a solver still has its clock, its limits and its end" {
    mock_spec 'good hang fork hog' '.solvers[0].timeout = 1'
    exits 1 '2 runs failed' shimmed SHIM_HIDE=/children plexbench run spec.json -o out -j 2
    [ "$(statuses)" = 'ok timeout ok memory-limit' ]
    jq -es 'map(select(.status == "timeout")) | .[0].seconds | 1 <= . and . < 3' out/journal.jsonl
    nothing_lingers
    script_spec 'echo set: 1 2; bash -c "while :; do :; done"' '.anytime = true | .limit = {seconds: 0.1}'
    rm -r out && shimmed SHIM_HIDE=/children plexbench run spec.json -o out
    last_run '.size == 2 and .seconds >= 0.1'
}

@test "a solver that /proc does not show is refused, and one whose clock stands is stopped" {
    mock_spec hang
    exits 1 '/proc does not show' shimmed SHIM_HIDE=stat plexbench run spec.json -o hidden
    nothing_lingers
    script_spec 'while [ "$SECONDS" -lt 60 ]; do :; done' '.timeout = 0.2'
    exits 1 'after 7 s of wall time' shimmed SHIM_STALL=1 plexbench run spec.json -o out
    last_run '.status == "timeout"'
}

# Usage: warnings JQ_FILTER [FLAG]...   Those of a dry run, for a command that is told everything until
# the filter changes it.
warnings() {
    spec '.solvers = [{name: "mine", patterns: {size: "(.)"}, set: {depth: [1, 2]},
        command: ["echo", "{graph}", "-k{k}", "{seed}", "{limit}", "--depth={depth}"]}] |
        def without($text): .solvers[0].command |= map(select(contains($text) | not)); '"$1"
    plexbench run spec.json --dry-run "${@:2}" 2>&1 | sed -n 's/^warning: spec.json:[0-9]*: the command of mine //p'
}

@test "what a command is never told gets one warning before the runs" {
    while IFS=@ read -r filter expected; do
        found=$(warnings "$filter")
        echo "$filter: $found"
        [[ $found == "$expected"* && $found != *$'\n'* ]]
    done <<'EOF'
without("depth")@has no {depth}, so its columns differ in name only
.solvers[0].command[5] = "{{depth}}"@has no {depth}
.solvers[0].set.tenure = 7@has no {tenure}, so that value is never used
.solvers[0].set.seed = [1, 2]@never gets the "seed" of "set"
without("seed")@has no {seed}, so its 3 seeds
without("seed") | .solvers[0].solution_file = "{seed}.txt"@has no {seed}
without("{k}")@has no {k}
without("{k}") | .k = 3 | .solvers[0].command += ["-k2"]@has no {k}
without("graph")@has no {graph}
without("limit")@has no {steps}
.limit.seconds = 1@has no {steps}
without("limit") | .limit = {seconds: 1}@has no {seconds}
EOF
    exits 0 'has no {seconds}' plexbench submit spec.json --dry-run
    exits 0 'has no {seconds}' plexbench run spec.json -o out --shard 1/100
}

@test "a command that is told all that it needs gets no warning" {
    for filter in . 'without("seed") | .seeds = 1' 'without("{k}") | .k = 3 | .solvers[0].command += ["-k3"]' \
        'without("limit") | .limit = {seconds: 1} | .solvers[0].anytime = true'; do
        [ -z "$(warnings "$filter")" ]
        plexbench run spec.json --dry-run
    done
    [ -z "$(warnings 'without("seed")' --seeds 1)" ]
}

@test "replay verifies a recorded solution whose labels have quotes and backslashes" {
    printf '%s\n' 'source,target' '"say ""a""",b\c' 'b\c,d' '"say ""a""",d' >odd.csv
    script_spec 'echo size 3 set: 1 2 3' '.format = "dimacs"'
    jq '.instances = ["odd.csv"]' spec.json >odd.json
    plexbench run odd.json -o out
    last_run '(.vertices | sort) == ["b\\c", "d", "say \"a\""]'
    exits 0 '' plexbench replay out --instance odd -k 1 --solver mine --seed 1
}
