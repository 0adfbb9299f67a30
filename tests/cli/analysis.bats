#!/usr/bin/env bats
# What a report works out from runs that are already made.
# shellcheck disable=SC2016 # filters
load common

untimed() {
    jq 'map(with_entries(select(.key | test("seconds|per_second") | not)))' "$1/summary.json"
}

@test "a report cut at N steps is that of an experiment limited to N, also within a construction" {
    spec '.instances = ["keller4", "MANN_a27", "powerlaw:n=2000,m=8000,size=12,k=2"] | .seeds = 2 | .limit.steps = 6000 |
        .solvers = ["dccplex", "fdts", "anneal", "kick", "auto"] | .solvers[1] |= {solver: ., set: {update: "simd"}}'
    plexbench run spec.json -o whole
    plexbench report whole -o several --at-steps 1,7,100,4500
    for steps in 1 7 100 4500; do
        plexbench run spec.json -o "$steps" --steps "$steps"
        diff <(untimed "$steps" | grep -v '"scheme"') <(untimed "several/at-$steps-steps" | grep -v '"scheme"')
        diff "$steps/tables/sizes.csv" "several/at-$steps-steps/tables/sizes.csv"
    done
    plexbench report whole -o one --at-steps 100
    diff one/summary.csv several/at-100-steps/summary.csv
    plexbench report whole -o several
    [ ! -e several/at-7-steps ]
}

@test "runs of the first release are cut as rightly" {
    jq '.solvers |= .[:4]' "$FIXTURES/unnamed-build/spec.json" >spec.json
    for steps in 1 9 40 1000; do
        plexbench run spec.json -o "$steps" --steps "$steps"
        plexbench report "$FIXTURES/unnamed-build" -o cut --at-steps "$steps" --solver={dccplex,fdts,anneal,kick}
        diff "$steps/tables/sizes.csv" cut/tables/sizes.csv
    done
}

@test "a cut in time reads the traces, and one beyond the runs says so" {
    plexbench report "$FIXTURES/format-1" -o out --solver A --at-time 2.5
    # Seed 3 reaches 15 at step 3000, after 3 s; at step 2500 its climb has not begun.
    jq -e '.[0] | .mean == (15 + 15 + 2 + 14) / 4 and .budget == "4 seeds, 2.5 s a run"' out/summary.json
    exits 0 'runs that ended before the cut: 4' plexbench report "$FIXTURES/format-1" -o out --solver A --at-steps 1e6
}

@test "cuts to equal steps, and to equal time at another folder's pace" {
    spec '.solvers[1].limit.steps = 500 | .outputs += ["budgets"]' && plexbench run spec.json -o out
    plexbench report out -o equal --at-steps equal
    jq -e 'all(.mean_steps == 500)' equal/summary.json
    mkdir pace
    jq -c 'if .steps_to_best then .seconds = .steps / (if .solver == "A" then 2000 else 1000 end) else . end' \
        out/journal.jsonl >pace/journal.jsonl
    plexbench report out -o paced --pace pace --at-time equal
    jq -e 'all(.mean_seconds == 0.5 and .mean_steps == (if .solver == "A" then 1000 else 500 end))' paced/summary.json
    plexbench report out -o both --at-steps 100,1000
    jq -e 'map(select(.family == "all").cut) == ["100 steps", "1000 steps at most", "whole"]' both/tables/budgets.json
}

@test "unlike machines are noted for the runs that give the times" {
    spec && plexbench run spec.json -o alike
    plexbench run spec.json -o mixed --shard 1/2 && plexbench run spec.json -o mixed --shard 2/2
    journals=(mixed/journal*.jsonl)
    sed -i 's/"cpu":"[^"]*"/"cpu":"another"/' "${journals[-1]}"
    exits 0 'the runs come from different processors' plexbench report mixed
    exits 0 'warning: the runs of the pace come from different' plexbench report alike --pace mixed --at-time equal
    exits 0 'The report is in' plexbench report mixed --pace alike --at-time equal
    [[ $output != *'different processors'* ]]
}

@test "solvers, instances and k can be chosen, and ties left out" {
    spec '.solvers += [{name: "C", solver: "kick", set: {depth: [10, 20]}}]' && plexbench run spec.json -o out
    plexbench report out --solver C --solver A --instance 'kel*' -k 3
    jq -e 'map(.solver) == ["C depth=10", "C depth=20", "A"] and all(.k == 3 and .instance == "keller4")' out/selection/summary.json
    jq -e 'length == 16' out/summary.json
    exits 0 'tie are left out: 1' plexbench report out --solver={A,B} --instance dimacs --no-ties
    jq -e 'map(.k) == [3]' out/selection/tables/sizes.json
    exits 2 "did you mean 'keller4'" plexbench report out --instance keler4
    exits 2 'k = 9' plexbench report out -k 9
    exits 2 at-steps plexbench report out --at-steps 1.5
}

@test "a sweep is ranked, and each parameter has its effect" {
    spec '.outputs = ["ranking", "sweep"] | .solvers = [{name: "S", solver: "dccplex", set: {check: ["dcc", "scc"], depth: [1, 1000]}}]'
    exits 0 'depth=1000 does best' plexbench run spec.json -o out
    jq -e --slurpfile cells out/summary.json '
        def mean(f): $cells[0] | map(select(f).mean) | add / length;
        map([.parameter, .value]) == [["check", "dcc"], ["check", "scc"], ["depth", "1"], ["depth", "1000"]] and
        (.[2].effect - mean(.solver | endswith("=1")) + mean(true) | fabs) < 1e-9' out/tables/sweep.json
    jq -e 'length == 4 and (map(.mean_rank) | add) == 10 and (.[0].solver | endswith("=1000"))' out/tables/ranking.json
    ls out/figures/{ranks,sweep-1}.svg
}

@test "exact solvers are compared by their proofs, with time-outs and false claims shown" {
    spec '.instances = ["hamming6-4", "johnson8-2-4"] | .k = 2 | .seeds = 1 | .limit = {seconds: 100} |
        .outputs = ["exact", "ranking"] | .solvers = [{name: "fast", solver: "bnb"}, {name: "slow", solver: "bnb"},
        {name: "liar", command: ["echo", "size 2 optimal"], patterns: {size: "size (.)", optimal: "optimal"}}]'
    plexbench run spec.json -o made
    mkdir out
    jq -c 'if .solver == "fast" then .seconds = 0.01 elif .solver == "slow" and .instance == "hamming6-4" then .seconds = 2.2
        elif .solver == "slow" then .seconds = 100 | .optimal = false else . end' made/journal.jsonl >out/journal.jsonl
    exits 0 'liar calls a smaller size optimal' plexbench report out
    jq -e 'map([.solver, .solved]) == [["fast", 2], ["slow", 1], ["liar", 0]]' out/tables/solved.json
    jq -e '.[0] | .faster == 2 and .only_first_solves == 1 and (.lowest | round) == 220 and (.highest | round) == 10000' out/tables/duels.json
    grep -F '| > 100 | wrong |' out/tables/times.md
    jq -e 'map(.solver) == ["fast", "slow", "liar"]' out/tables/ranking.json
    grep -q 'one times out' out/figures/duel-1.dat
    ls out/figures/cactus.svg
}

@test "cells that were not run are not counted as unproved" {
    spec '.instances = ["hamming6-4", "C2000.5"] | .missing = "skip" | .seeds = 1 | .limit.steps = 1000000 |
        .outputs = ["exact", "latex"] | .solvers = ["bnb"]'
    exits 0 'bnb proves 2 of 2 cells.' plexbench run spec.json -o exact
    grep -F '\plexCells{\ensuremath{2}}' exact/tables/macros.tex
    spec && plexbench run spec.json -o other
    exits 0 'bnb proves 2 of 2 cells.' plexbench report exact other -o both
}

@test "mean sizes are set against the paper's, by series" {
    spec '.instances = ["keller4", "keller6"] | .k = [3, 4] | .seeds = 2 | .solvers |= .[:1]'
    plexbench run spec.json -o out
    # Table 1 has keller6 alone: 91.68 and 114.56 for DCCplex, 91.24 and 105.32 for FD-TS.
    jq -e --slurpfile cells out/summary.json '
        ($cells[0] | map(select(.instance == "keller6").mean) | add / 2) as $mean |
        map([.series, .graphs, .cells, .dccplex_low]) == [["keller", 1, 2, null], ["all", 1, 2, null]] and
        all((.dccplex_difference - $mean + 103.12 | fabs) + (.fdts_difference - $mean + 98.28 | fabs) < 1e-9)
    ' out/tables/calibration.json
    plexbench report out --instance keller4
    [ ! -e out/selection/tables/calibration.json ]
}

@test "speedups are pooled by density, each graph once" {
    spec '.instances = ["keller4", "hamming8-4", "johnson8-4-4", "c-fat200-1"] | .seeds = 1 | .limit.steps = 20 |
        .outputs = ["speedup"] | .solvers = [("scratch", "dinu") | {name: ., solver: "dccplex", set: {update: .}}]'
    plexbench run spec.json -o made
    mkdir out
    jq -c 'if .type != "run" then . elif .solver == "dinu" then .seconds = 1 else
        .seconds = {keller4: 1, "hamming8-4": 4, "johnson8-4-4": 16, "c-fat200-1": 0.5}[.instance] end' \
        made/journal.jsonl >out/journal.jsonl
    plexbench report out
    # The three logarithms have a standard error of ln 4 / sqrt 3, and Student's factor is 4.303.
    jq -e 'map([.density, .graphs, .faster, .above_ten, (.ratio * 100 | round)]) ==
        [["below 0.3", 1, 0, 0, 50], ["0.6 to 0.8", 3, 2, 1, 400], ["all", 4, 2, 1, 238]] and
        (.[1].ratio_high | round) == 125 and (.[1].ratio_low * 1000 | round) == 128' out/tables/speedup-by-density.json
}

@test "a run without an answer yet hides no curve, and a figure with nothing to show is left out" {
    plexbench report "$FIXTURES/format-1" -o out
    # Two runs of B go from k = 2 vertices to 14 and 13. The third failed, and counts as 0.
    python3 -c 'import csv
rows = [row for row in csv.DictReader(open("out/figures/progress.csv")) if row["series"] == "B"]
assert (float(rows[0]["x"]), float(rows[0]["y"]), float(rows[-1]["y"])) == (0.001, 1.333333333, 9), rows'
    spec '.instances = [$kite] | .k = 1 | .outputs = ["versus", "profile", "budgets", "ranking"]'
    plexbench run spec.json -o level
    [ ! -e level/figures/versus-1.gp ]
    [ ! -e level/figures/profile.gp ]
    [ ! -e level/figures/ranks.gp ]
}

@test "pooled curves cover the same cells, or say that they do not" {
    spec '.outputs = ["progress", "html"] | .solvers |= .[:1]' && plexbench run spec.json -o a
    spec '.instances |= .[:1] | .solvers |= .[1:]' && plexbench run spec.json -o b
    spec '.instances = ["hamming6-4"] | .solvers |= .[1:]' && plexbench run spec.json -o c
    plexbench report a b -o ab
    grep -q 'over the 2 of 4 cells' ab/report.html
    plexbench report a c -o ac
    grep -q 'not on the same instances' ac/figures/progress-steps.svg
}

@test "an outline puts several studies on one page, under its own numbers" {
    spec && plexbench run spec.json -o runs/first
    cat >outline.json <<'EOF'
{"title": "A <paper>", "entries": [
  {"heading": "Sizes & more", "report": ["first", "--at-steps", "100"], "findings": true},
  {"table": "sizes", "name": "short", "number": "7", "title": "At 100 steps"},
  {"report": ["{folder}/runs/first"], "figure": "progress", "name": "climb", "number": "2"}]}
EOF
    plexbench report runs --outline outline.json -o out
    grep -q 'Table 7: At 100 steps' out/report.html
    grep -q 'Figure 2: Size' out/report.html
    grep -F '100 steps a run' out/tables/short.md
    grep -F '\input{../figures/climb.tex}' out/tables/all.tex
    sed -i 's/"sizes"/"size"/' outline.json
    exits 2 "outline.json:3: there is no table 'size'" plexbench report runs --outline outline.json
}
