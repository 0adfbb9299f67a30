#!/usr/bin/env bats
# No sentence, rank, table or macro says more than the runs can bear.
# shellcheck disable=SC2016 # filters
load common

# Usage: made_up SOLVERS GRAPHS RUN [PLAN_FILTER]   Writes out/journal.jsonl: these solvers (a JSON
# list of plan entries) on so many graphs, at k = 2 and 3 with 4 seeds. The filter RUN changes each
# run, which starts with size 20 and knows its graph's number as $g.
made_up() {
    mkdir -p out
    jq -nc --argjson solvers "$1" --argjson graphs "$2" '
        {format: 1, type: "plan", sequence: 1, name: "made-up", seeds: [1, 2, 3, 4],
         outputs: ["ranking", "sizes", "better", "pairs", "targets", "exact", "rates", "sweep", "latex", "html"],
         instances: [range($graphs) | {name: "g\(.)", k: [2, 3], source: "\(.)"}],
         solvers: $solvers | map({setup: "s", steps: 1000, seconds: 0} + .)} | '"${4:-.}"' | ., (
        range($graphs) as $g | .instances[$g] as $instance | $instance.k[] as $k | .seeds[] as $seed | .solvers[] |
        {format: 1, type: "run", instance: $instance.name, source: "\($g)", n: 100, m: 900, fingerprint: "f\($g)",
         solver: .name, setup: "s", build: "b", attempt: 1, k: $k, seed: $seed, status: "ok", size: 20,
         steps: 1000, seconds: 1, vertices: []} | '"$3"' |
        .trace //= (if .size > 0 then [[.size, 10, 0.01]] else [] end))' >out/journal.jsonl
}

# Usage: report [FLAG]...   Sets $said to all that the report prints, on one line. It draws nothing.
report() {
    said=$(env PATH=/nonexistent "$(command -v plexbench)" report out -o out "$@" 2>&1 | tr '\n' ' ')
    echo "$said"
}

says() { [[ $said == *"$1"* ]]; }
never_says() { [[ $said != *"$1"* ]]; }

TWO='[{"name": "A", "solver": "dccplex"}, {"name": "B", "solver": "dccplex"}]'
THREE='[{"name": "A", "solver": "dccplex"}, {"name": "B", "solver": "dccplex"}, {"name": "C", "solver": "dccplex"}]'
RIVAL='[{"name": "A", "solver": "dccplex"}, {"name": "rival"}]'
EXACT='[{"name": "A", "solver": "bnb", "steps": 0, "seconds": 10}, {"name": "rival", "exact": true, "steps": 0, "seconds": 10}]'

@test "a clean lead is said plainly, with no caveat anywhere" {
    made_up "$TWO" 7 'if .solver == "B" then .size += 1 else . end'
    report
    says ' B is ahead of A. B has the larger mean size in 14 of the 14 cells'
    never_says 'Note that'
    never_says warning
    jq -e 'all(.verdict == "behind" and .caveats == "")' out/tables/pairs.json
    grep -Fx '\def\plexVerdictAvB{B is ahead of A.}' out/tables/macros.tex
}

@test "failing never helps: in a sentence, a rank, a count, bold, a macro or an expected time" {
    for status in crash timeout late no-answer invalid; do
        # B is A, but its worse runs fail at once, and on one graph all of them do.
        made_up "$THREE" 8 '.size += .seed | if .solver == "B" and (.seed < 4 or $g == 0) then
            .status = "'$status'" | .size = 0 | .seconds = 0 | .steps = 0 else . end'
        report
        says 'A is ahead of B, in a comparison in which 50 of the 64 runs of B failed, and count as size 0.'
        jq -e 'map(select(.second == "B"))[0] | .wins == 16 and .losses == 0' out/tables/pairs.json
        jq -e '.[-1] | .solver == "B" and .mean_rank == 3 and .times_best == 0' out/tables/ranking.json
        jq -e 'map(select(.second == "B")) | all(.first_better_mean == 8 and .second_better_mean == 0)' out/tables/better.json
        grep -F '| **24(22.5)** | 24(24) \[1/4\] | **24(22.5)** |' out/tables/sizes.md
        grep -F '\def\plexLeader{A and C}' out/tables/macros.tex
        jq -e 'map(select(.instance == "g1" and .k == 2)) | .[1].expected_seconds >= .[0].expected_seconds and
            .[1].expected_steps >= .[0].expected_steps' out/tables/targets.json
    done
}

@test "failing helps no setting of a sweep, and no exact solver" {
    made_up '[{"name": "S x=1", "solver": "kick"}, {"name": "S x=2", "solver": "kick"}]' 7 \
        '.size += .seed | if .solver == "S x=2" and .seed < 4 then .status = "crash" | .size = 0 else . end' \
        '.spec = {solvers: [{name: "S", set: {x: [1, 2]}}]}'
    report
    says 'x=1 does best'
    says '42 of the 56 runs of S x=2 failed'
    made_up "$EXACT" 7 'if .solver == "A" then .optimal = true | .seconds = 5 else .status = "crash" | .size = 0 | .seconds = 0.01 end' \
        '.solvers[1] |= . + {steps: 50, seconds: 0}'
    report
    jq -e '.[0] | .faster == 14 and .slower == 0 and .lowest >= 1' out/tables/duels.json
}

@test "a late run of the first release keeps its size, but counts with what it had in time" {
    made_up "$RIVAL" 7 'del(.build) | if .solver == "rival" then .size = 25 | .seconds = 9 | .trace = [[15, 0, 0.5], [25, 0, 9]] else . end' \
        '.solvers[] |= . + {steps: 0, seconds: 1}'
    report
    says 'A is ahead of rival'
    says '25!(25)'
    jq -e '.[0].mean_difference == 5' out/tables/pairs.json
}

@test "unverified sizes give no lead, and all that rests on them says so" {
    made_up "$RIVAL" 7 'if .solver == "rival" then .status = "unverified" | .size = 60 else . end'
    report
    never_says 'is ahead of'
    says 'rival reports larger sizes than A'
    says 'warning: g0, k=2: rival reports an unverified size above the best known, 20'
    for table in ranking sizes better pairs targets; do
        grep -q 'unverified in 56 of the 56 runs of rival' "out/tables/$table."{csv,json}
        for form in md tex; do grep -q 'unverified in 56' "out/tables/$table.$form"; done
    done
    jq -e '.[0].verdict == "unverified"' out/tables/pairs.json
    grep -F '\def\plexLeader{rival (unverified)}' out/tables/macros.tex
    grep -F '| 1.00? |' out/tables/targets.md
}

@test "an unverified size above a proved optimum counts as a failure" {
    made_up "$RIVAL" 7 'if .solver == "rival" then .status = "unverified" | .size = 60 else .upper_bound = 20 | .optimal = true end'
    report
    says 'A is ahead of rival'
    says 'unverified size of 60, but no k-plex has more than 20 vertices'
}

# Usage: claim_on NAME N M FINGERPRINT K SIZE   The rival alone claims that this size is optimal.
claim_on() {
    made_up "$EXACT" 1 ".n = $2 | .m = $3 | .fingerprint = \"$4\" | .size = $6 | .claimed_optimal = true" \
        ".instances[0] |= . + {name: \"$1\", k: [$5]} | .solvers |= .[1:]"
    report
}

@test "a claim of optimality is checked against published sizes and certificates, under any name" {
    claim_on brock400_2 400 59786 renumbered 2 26
    says 'calls a smaller size optimal, but a k-plex of 30 is published'
    says 'claims a proof in 0 of 1 cell'
    claim_on renamed 400 59786 b78e31d38bf51278 2 26
    says 'a k-plex of 30 is published'
    claim_on renamed 400 59786 b78e31d38bf51278 9 31
    says 'calls a smaller size optimal'
    claim_on brock400_2 400 59786 b78e31d38bf51278 2 30
    never_says warning
    says 'claims a proof in 1 of 1 cell'
    IFS=, read -r _ _ n m fingerprint _ < <(grep '^frb100-40,' "$ROOT/instances/catalog.csv")
    size=$(jq .size "$ROOT/instances/records/frb100-40.k2.json")
    claim_on frb100-40 "$n" "$m" "$fingerprint" 2 $((size - 1))
    says "a k-plex of $size is certified"
    [ "$("$ROOT/scripts/list-certificates" | wc -l)" = "$(find "$ROOT/instances/records" -name '*.json' | wc -l)" ]
}

@test "a claim is checked against the runs that a report leaves out" {
    made_up "$EXACT" 2 'if .solver == "rival" then .claimed_optimal = true elif .k == 2 then .size = 30 | .trace = [[30, 900, 9]] | .seconds = 10 else . end'
    for flags in '--solver rival' '--solver rival -k 3' '--at-time 5'; do
        # shellcheck disable=SC2086 # several words
        report $flags
        says 'rival calls a smaller size optimal, but a k-plex of 30 is verified'
        jq -e 'map(select(.solver == "rival")) | all(.solved == 0)' out/tables/solved.json
    done
}

@test "one graph under several names, formats and numberings is one graph" {
    plexbench generate random:n=60,p=0.7 -o a.clq
    for format in mtx metis edges; do plexbench convert a.clq "b.$format"; done
    awk '$1 == "e" { print ($2 * 7) % 61, ($3 * 7) % 61 }' a.clq >c.txt
    awk '$1 == "e" { print "v" $3 "," "v" $2 }' a.clq | tac >d.csv
    spec '.instances = [("a.clq", "b.mtx", "b.metis", "b.edges", "c.txt", "d.csv") | {name: ., path: .}] + ["random:n=60,p=0.7,seed=9"] |
        .outputs = ["pairs", "ranking", "better"] | .solvers[1].limit.steps = 3'
    plexbench run spec.json -o out
    report
    says 'a.clq, b.mtx, b.metis, b.edges, c.txt and d.csv are the same graph'
    says 'on 2 graphs'
    never_says 'is ahead of'
    jq -e '.[-1] | .graphs == 2 and .wins + .ties + .losses == 4' out/tables/pairs.json
    jq -e '.[0].graphs == 2' out/tables/ranking.json
    jq -e 'all(.instances == 2)' out/tables/better.json
}

@test "a cut in time gives an outside solver the allowance that a run with that limit has" {
    slow_start='.seconds = 3.5 | .trace = [[15, 0, 1.5], [18, 0, 2.4], [20, 0, 3.4]]'
    timed='.solvers |= [.[1] + {steps: 0, seconds: 5, allowance: 2}]'
    made_up "$RIVAL" 1 "$slow_start" "$timed"
    report --at-time 0.5
    jq -e 'all(.mean == 18 and .failed == 0)' out/summary.json
    says 'up to 2 s more'
    # One that is told its limit stops by itself. This one loads in 0.1 s, and gets no more.
    made_up "$RIVAL" 1 '.seconds = 5.1 | .trace = [[15, 0, 0.3], [18, 0, 0.55], [20, 0, 2]]' \
        "$timed"' | .spec = {solvers: [{name: "rival", command: ["x", "-t={limit}"]}]}'
    report --at-time 0.5
    jq -e 'all(.mean == 18)' out/summary.json
}

@test "a sentence agrees with its own figures" {
    made_up "$TWO" 7 'if .solver == "A" then .size += (if $g == 0 then 30 else 1 end) else . end'
    report
    jq -e '.[0] | .p_graphs < 0.05 and .difference_low < 0 and .verdict == "mixed"' out/tables/pairs.json
    never_says 'A is ahead of'
    says 'the interval of the mean difference includes 0'
    made_up "$THREE" 12 'if .solver == "A" then .size += 1 else . end'
    report
    says "p < 0.001 after Holm's correction for 2 pairs"
    [ "$(cat out/tables/{all,ranking}.tex out/tables/pairs.md | grep -c '[0-9]e-[0-9]')" = 0 ]
    made_up "$TWO" 4 'if .solver == "A" then .size += 1 else . end'
    report
    says 'With 4 graphs there is no verdict'
    never_says '(95% interval'
    made_up "$EXACT" 7 '.optimal = (.solver == "A") | .claimed_optimal = (.solver != "A") | .seconds = (if .optimal then 1 else [4, 0.3][$g % 2] end)'
    report
    says 'do not differ significantly in their time to a proof'
    never_says 'times as fast'
}

@test "the ranking counts a graph once, as the pairs do" {
    made_up "$THREE" 2 '.size += {A: 2, B: 1, C: 0}[.solver]' '.instances[].k = [2, 3, 4, 5]'
    report
    jq -e '.[0] | .graphs == 2 and .cells == 8 and .friedman_statistic == 4' out/tables/ranking.json
    says "Friedman's test finds no difference"
}

@test "whatever shows time names schemes that differ, and sizes under a step limit do not" {
    made_up "$TWO" 7 '.scheme = {A: "simd-avx2", B: "scratch"}[.solver] | .size += (if .solver == "A" then 1 else 0 end)' \
        '.outputs += ["progress", "runtime"]'
    report
    for file in tables/{ranking,targets,rates}.{csv,tex} figures/{progress,runtime}.{csv,tex}; do
        grep -q 'A uses simd-avx2, B uses scratch' "out/$file"
    done
    [ "$(cat out/tables/{sizes,pairs}.md out/figures/progress-steps.tex | grep -c scratch)" = 0 ]
    says 'A is ahead of B. '
}

@test "a sentence carries unequal limits, schemes and clocks, and missing runs" {
    lead='if .solver == "A" then .size += 1 else . end'
    made_up "$TWO" 7 "$lead" '.solvers[0].steps = 30000 | .solvers[1].steps = 300'
    report
    says 'A is ahead of B, in a comparison in which A had 30000 steps a run and B had 300 steps a run.'
    made_up "$TWO" 7 "$lead"' | .scheme = {A: "dinu", B: "scratch"}[.solver]' '.solvers[] |= . + {steps: 0, seconds: 1}'
    report
    says 'in which A was updated by the dinu scheme and B was updated by the scratch scheme.'
    made_up "$TWO" 7 "$lead"' | select(.seed < 4)'
    report
    says 'A is ahead of B, in a comparison in which only 84 of 112 runs are done.'
    made_up "$EXACT" 7 'if .solver == "A" then .optimal = true | .seconds = 0.001 else .claimed_optimal = true end'
    report
    says 'over 7 graphs), in a comparison in which the time of rival includes starting and loading the graph, and that of A does not.'
}

@test "exact solvers without a proof are not ranked by the time to one" {
    exact=${THREE//dccplex/bnb}
    made_up "$exact" 7 '.size += {A: 0, B: 1, C: 2}[.solver]'
    report
    says 'C has the best mean rank of the 3 solvers by mean size'
    never_says 'time to a proof'
    made_up "$exact" 7 'if .solver == "A" then .size = 30 | .optimal = true else .size += {B: 1, C: 2}[.solver] end'
    report
    jq -e 'map(.mean_rank) == [1, 2.5, 2.5]' out/tables/ranking.json
}
