#!/usr/bin/env bats
# Enumerations in specs and reports.
# shellcheck disable=SC2016 # jq's and the scripts' variables

load common

# Usage: counting [JQ_FILTER]   Six cells, for the built-in enumerator.
counting() {
    spec '.instances = ["hamming6-4", "johnson8-2-4", $kite] | .k = 2 | .min_size = [4, 5] | .seeds = 1 |
        .limit = {seconds: 20} | .outputs = ["exact"] | .solvers = ["enumerate"] |
        def outside($name): {name: $name, command: ["bash", "{folder}/\($name).sh", "{graph}", "{k}", "{min_size}"],
            timeout: 20, patterns: {count: "^count +(\\S+)"}};
        '"${1:-.}"
    echo 'plexbench enumerate "$1" -k "$2" --min-size "$3" --count' >right.sh
    { cat right.sh && echo '# another program'; } >also.sh
    echo 'echo count 123456789012' >wrong.sh
}

# Usage: table NAME FILTER   The filter holds for that table of out/.
table() {
    jq -c . "out/tables/$1.json" | tee /dev/stderr | jq -e "$2"
}

@test "a spec's counts are those of enumerate, in a journal of format 2" {
    counting '.solvers += ["bnb"]' && plexbench run spec.json -o out
    [ "$(jq -s -c 'map(.format) | unique' out/journal.jsonl)" = '[2]' ]
    has_lines out/runs.csv 13
    while IFS=, read -r instance k q _ _ status complete count _; do
        [ "$instance" != kite ] || instance=$KITE
        [ "$status,$complete" = ok,true ]
        [ "$count" = "$(plexbench enumerate "$instance" -k "$k" --min-size "$q" --count --json | jq .count)" ]
    done < <(tail -n +2 out/runs.csv)
    table times 'length == 6 and all(.agreement == "confirmed" and .caveats == "")'
    exits 0 '12 runs, 0 of them' plexbench run spec.json -o out --dry-run
    exits 0 'finished, 12 of 12' plexbench status out
    spec && plexbench run spec.json -o maxima
    [ "$(jq -s -c 'map(.format) | unique' maxima/journal.jsonl)" = '[1]' ]
    exits 2 'No table mixes' plexbench report out maxima
}

@test "the cliques of a graph that is known by hand" {
    # Its vertices are the edges of K8, and its maximal cliques the 105 perfect matchings.
    counting '.instances = ["johnson8-2-4"] | .k = 1 | .min_size = [4, 5]' && plexbench run spec.json -o out
    table times 'map([.min_size, .count]) == [[4, 105], [5, 0]]'
    exits 0 'q=4, seed 1: confirmed: the same count, 105' plexbench replay out --min-size 4
    sed -i 's/"count":105/"count":104/' out/journal.jsonl
    exits 1 'counts 105 sets, where the record has 104' plexbench replay out --min-size 4
}

@test "what cannot enumerate is refused with the cause" {
    refused() { counting "$2" && exits 2 "$1" plexbench run spec.json --dry-run; }
    refused 'dccplex cannot enumerate' '.solvers = ["dccplex"]'
    refused 'a solver from a file is a local search' '.solvers = ["mine.c"]'
    refused 'has no parameters' '.solvers = [{solver: "bnb", set: {rules: "gao"}}]'
    refused 'needs a least size' 'del(.min_size)'
    refused 'for all instances or for none' 'del(.min_size) | .instances += [{name: "keller4", min_size: 9}]'
    refused 'min_size' '.min_size = 0'
    refused 'only the patterns' '.solvers = [outside("right") | .patterns.size = "(x)"]'
    refused 'with "count"' '.solvers = [outside("right") | .patterns = {}]'
    refused 'no "min_size"' 'del(.min_size) | .solvers = [outside("right")]'
    refused 'two instances' '.instances += [{name: "kite", path: "keller4"}]'
}

@test "a command is told its least size, and says whether it has counted all" {
    warns() { counting "$2" && exits 0 "$1" plexbench run spec.json --dry-run; }
    warns 'has no {min_size}' '.solvers = [outside("right") | .command |= .[:-1]]'
    warns 'no pattern "complete"' '.solvers = [outside("right") | .command += ["{seconds}"]]'
    warns runs '.seeds = 2 | .min_size = 5 | .solvers = [outside("right") | .command[-1] = "-q5"]'
    [[ $output != *warning* ]]
}

@test "outside of an enumeration, min_size is a key of set like any other" {
    script_spec 'echo "size $2"' '.command += ["{min_size}"] | .set = {min_size: 3}'
    plexbench run spec.json -o out
    last_run '.size == 3'
}

@test "an instance is listed again for another k, and keeps its pairs in shards" {
    counting 'del(.min_size) | .instances = [{path: $kite, k: 1, min_size: [2, 3]}, {path: $kite, k: 2, min_size: 4}]'
    plexbench submit spec.json -o out --shards 2 --dry-run
    for task in 1 2; do SLURM_ARRAY_TASK_ID=$task sh out/slurm/task.sh; done
    plexbench report out
    table times 'map([.k, .min_size, .count]) == [[1, 2, 3], [1, 3, 1], [2, 4, 0]]'
    plexbench report out -o part --min-size 3 && has_lines part/runs.csv 2 && ! has_lines part/runs.csv 3 || false
    exits 2 'least size of 7' plexbench report out --min-size 7
}

@test "a fast wrong count wins nothing, and every result says so" {
    counting '.solvers = [outside("wrong"), outside("right"), "enumerate"] | del(.outputs)'
    exits 0 'johnson8-2-4, k=2, q=4: the counts differ: wrong counts 123456789012' plexbench run spec.json -o out
    table solved 'map(select(.family == "all") | [.solver, .solved]) == [["wrong", 0], ["right", 6], ["enumerate", 6]]'
    table duels 'all(.faster == 0)'
    table ranking '.[-1].solver == "wrong" and .[-1].times_best == 0'
    table times 'all(.agreement == "differ" and .count < 1e6)'
    clause="the count differs from another's in 6 of the 6 runs of wrong"
    for file in out/tables/{times,duels,solved,ranking}.{md,csv} out/figures/{cactus,duel-1,profile-time}.csv; do
        grep -q "$clause" "$file"
    done
    for macro in Caveats VerdictAvB; do grep "plex${macro}{.*the count differs" out/tables/macros.tex; done
    # Nothing about sizes, although the catalog has published ones for these graphs.
    [ "$(cd out/tables && echo *.csv)" = 'duels.csv ranking.csv solved.csv solvers.csv times.csv' ]
    [ ! -e out/solutions ]
    ! grep -i -E 'published|best.known|prove' out/summary.csv out/tables/*.{md,tex} out/figures/*.tex || false
    # The other counts tell against it even where they are not shown.
    exits 0 'the counts differ' plexbench report out -o alone --solver wrong
    jq -e 'all(.solved == 0 and .count == null)' alone/summary.json
}

@test "without the built-in enumerator, counts that differ all fall, and a lone one is unconfirmed" {
    counting '.instances = [$kite] | .solvers = [outside("wrong")]' && plexbench run spec.json -o out
    table times 'all(.agreement == "unconfirmed" and (.caveats | test("no other program confirms")))'
    grep -F '123456789012?' out/tables/times.md && grep ',123456789012,' out/tables/times.csv
    counting '.instances = [$kite] | .solvers = [outside("right", "also")]' && plexbench run spec.json -o out
    table times 'all(.agreement == "confirmed" and .caveats == "")'
    counting '.instances = [$kite] | .solvers = [outside("right", "also", "wrong")]'
    exits 0 'None of them solves' plexbench run spec.json -o out
    table times 'all(.agreement == "differ" and .count == null)'
    table solved 'all(.solved == 0)'
    exits 2 'outside solver' plexbench replay out
}

@test "a count that is not complete is never shown, but refutes a smaller one" {
    counting '.instances = ["keller4"] | .k = 1 | .min_size = 1 | .limit = {steps: 3000} |
        .solvers += [outside("few"), (outside("part") | .patterns.complete = "^all")]'
    echo 'echo count 1' >few.sh && echo 'echo count 777777' >part.sh
    exits 0 'when it was stopped' plexbench run spec.json -o out
    jq -s -e 'map(select(.solver == "enumerate"))[0] | .count > 1 and .complete == false' out/journal.jsonl
    [ "$(cut -d, -f4,7,8 out/runs.csv | tail -n +2 | xargs)" = 'enumerate,false, few,true,1 part,false,' ]
    table times '.[0].count == null'
    jq -e 'all(.solved == 0 and .count == null)' out/summary.json
    exits 2 'no count to confirm' plexbench replay out --solver enumerate
}

@test "a count that is missing, is no number, or comes at or after the limit solves nothing" {
    counting '.instances = [$kite] | .min_size = 4 | .limit = {seconds: 0.05} | .solvers = [outside("silent", "odd"),
        (outside("late") | .allowance = 0), (outside("told") | .allowance = 15 | .command += ["{seconds}"])]'
    echo true >silent.sh && echo 'echo count 1,234' >odd.sh
    echo 'sleep 0.4; echo count 5' | tee late.sh >told.sh
    exits 1 '3 runs failed' plexbench run spec.json -o out -j 2
    [ "$(cut -d, -f4,6,7 out/runs.csv | tail -n +2 | xargs)" = 'silent,no-answer,false odd,invalid,false late,late,true told,ok,false' ]
    table solved 'all(.solved == 0)'
    table times '.[0].count == null'
}

@test "a cut in steps gives what a run with that limit does" {
    counting '.instances = ["johnson8-2-4"] | .min_size = 5' && plexbench run spec.json -o out
    steps=$(jq -s '.[-1].steps' out/journal.jsonl)
    for limit in $((steps - 1)) "$steps" $((steps + 1)); do
        plexbench run spec.json -o "run$limit" --steps "$limit"
        plexbench report out -o "cut$limit" --at-steps "$limit"
        diff <(cut -d, -f1-9 "run$limit/runs.csv") <(cut -d, -f1-9 "cut$limit/runs.csv")
    done
    grep ',false,,' "cut$((steps - 1))/runs.csv" && grep ',true,' "cut$((steps + 1))/runs.csv"
}

@test "the enumerator has a version of its own, and a changed one gets no new runs" {
    counting '.solvers = ["bnb"]' && plexbench run spec.json -o out
    version=$(jq -s -r '.[-1].version' out/journal.jsonl)
    "$ROOT/scripts/versions" --list enumerate >names && grep -q '^enumerate\b' names
    ! grep -q dccplex names || false
    sed -i "s/$version/000000000000/g" out/journal.jsonl
    exits 1 'the code of enumerate has changed' plexbench run spec.json -o out --seeds 2
    plexbench run spec.json -o out --seeds 2 --redo bnb
    exits 0 'finished, 12 of 12' plexbench status out
}

@test "the bare format is the binary one without its first word" {
    plexbench convert "$KITE" kite.bin && plexbench convert "$KITE" kite.bare.bin
    tail -c +5 kite.bin | cmp - kite.bare.bin
}
