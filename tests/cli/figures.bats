#!/usr/bin/env bats
# Figures as a referee sees them. The journals are written here, without any search.
# shellcheck disable=SC2016 # filters
load common

check() {
    python3 "$ROOT/tests/unit/figures/check.py" "$@"
}

# Usage: journal SOLVERS FILTER [PLAN_FILTER]   Writes runs/, with four seeds on the graphs g1 to g4.
# A run takes its whole limit at 1000 steps a second. It has 10 vertices after a hundredth of that, and
# 20 plus its seed after half. FILTER changes it; `sizes` gives it other [size, seconds].
journal() {
    mkdir -p runs
    jq -nc '
        def sizes(list): .trace = (list | map([.[0], (.[1] * 1000 | ceil), .[1]])) | .size = .trace[-1][0];
        def ends(seconds): .seconds = seconds | .wall_seconds = seconds | .steps = (seconds * 1000 | ceil);
        def proves(seconds): ends(seconds) | sizes([[24, seconds / 2]]) | .optimal = true;
        def crashes: ends(0.0001) | .status = "crash" | .size = 0 | .trace = [] | .optimal = false;
        {format: 1, type: "plan", sequence: 1, name: "test", machine: {}, seeds: [1, 2, 3, 4], spec: {},
         instances: [range(1; 5) | {name: "g\(.)", k: [2], source: "000000000000000\(.)"}],
         solvers: ('"$1"' | map({solver: "dccplex", seconds: 0, steps: 0, setup: "0000000000000001"} + .))}
        | '"${3:-.}"' | ., (.instances[] as $graph | .solvers[] as $solver | .seeds[] as $seed |
            (if $solver.steps > 0 then $solver.steps / 1000 else $solver.seconds end) as $limit |
            {format: 1, type: "run", instance: $graph.name, solver: $solver.name, k: 2, seed: $seed, status: "ok",
             attempt: 1, source: $graph.source, setup: $solver.setup, fingerprint: $graph.source, build: "0000000000000001",
             n: 100, m: (1000 + ($graph.source | tonumber)), optimal: false, vertices: []}
            | ends($limit) | sizes([[10, $limit / 100], [20 + $seed, $limit / 2]]) | '"$2)" >runs/journal.jsonl
}

# Usage: report [FLAG...]   Writes out/, but spares the time that gnuplot and LaTeX take.
report() {
    PATH=/nonexistent "$(command -v plexbench)" report runs -o out "$@" >/dev/null
}

# Usage: holds FIGURE FILTER   The filter holds for an object with each series' rows, by its name.
holds() {
    python3 -c 'import csv, json, sys; json.dump(list(csv.DictReader(sys.stdin)), sys.stdout)' <"out/figures/$1.csv" |
        jq -e 'map(.x |= tonumber | .y |= tonumber) | group_by(.series) | map({(.[0].series): .}) | add |
            def ends: map_values(map(.x) | max); def tops: map_values(map(.y) | max); '"$2"
}

@test "a curve ends with its runs, under unequal limits, early proofs and cuts" {
    journal '[{name: "long", seconds: 100}, {name: "short", seconds: 1}, {name: "exact", solver: "bnb", seconds: 100}]' \
        'if .solver == "exact" then proves(0.004) else . end'
    report
    for figure in runtime progress curves-1; do
        holds $figure 'ends == {long: 100, short: 1, exact: 0.004}'
    done
    holds cactus 'ends == {exact: 0.004}'
    holds difference-1 'ends == {"long less short": 1, "long less exact": 100}'
    report --at-time 60
    for figure in runtime progress curves-1; do
        holds $figure 'ends == {long: 60, short: 1, exact: 0.004}'
    done
    report --at-time 1000 --solver={long,short}
    holds progress 'ends == {long: 100, short: 1}'
}

@test "a curve ends where another limit stopped its runs" {
    journal '[{name: "A", seconds: 100}, {name: "B", seconds: 100, steps: 1000}]' \
        'if .solver == "B" and .instance == "g1" then ends(60) else . end'
    report
    holds progress 'ends == {A: 100, B: 60}'
    holds curves-1 '.B | group_by(.panel) | map(.[-1].x) == [60, 1, 1, 1]'
    grep -q 'Runs were stopped from 1.0 s on' out/report.html
    # A's late gain counts only on g1, where B ran as long. On the others it had 10 vertices to B's 22.5.
    holds difference-1 '.["A less B"][-1] | .x == 60 and .y == -12.5 * 3 / 4'
}

@test "stairs of proofs end where their solver was stopped" {
    journal '[{name: "A", solver: "bnb", seconds: 100}, {name: "B", solver: "bnb", seconds: 2}]' \
        'if .instance == "g1" then (if .solver == "A" then proves(0.5) else . end)
         elif .instance == "g2" and .solver == "B" then proves(0.01) else proves(1) end'
    report
    holds cactus 'ends == {A: 1, B: 2} and tops == {A: 4, B: 3}'
    holds profile-time 'ends.B == 4 and ends.A >= 100'
}

@test "in no figure of sizes does a solver gain when its worse runs crash" {
    journal '[{name: "A", seconds: 10}, {name: "flaky", seconds: 10}]' \
        'if .instance == "g1" then sizes([[12, 1]]) else . end | if .solver == "flaky" and .size < 23 then crashes else . end'
    report
    holds progress '(.A[-1].y * 100 | round) == 9531 and (.flaky[-1].y * 100 | round) == 3672'
    holds curves-1 'tops == {A: 22.5, flaky: 11.75}'
    grep -q 'all runs failed: flaky' out/report.html
    holds difference-1 '.["A less flaky"] | all(.y > 0) and .[-1].y == (12 + 3 * 10.75) / 4'
    holds versus-1 '[.[][] | [.x, .y]] | sort == [[0, 12], [1.5, 12.25], [1.5, 12.25], [1.5, 12.25]]'
    holds profile '.A[0].y == 100 and .flaky[0].y == 0 and tops.flaky == 75'
    holds runtime 'tops == {A: 43.75, flaky: 18.75}'
    grep -q 'A failed run counts as 0 vertices' out/report.html
}

@test "a cell in which all runs crashed still counts" {
    journal '[{name: "A", solver: "bnb", seconds: 10}]' 'if .instance == "g1" then crashes else proves(1) end'
    report
    holds runtime 'tops.A == 75'
    holds progress 'tops.A == 75'
    grep -q 'How many of the 4 cells' out/report.html
}

@test "a solver that crashes or stops early is not the faster in a duel" {
    journal '[{name: "A", solver: "bnb", steps: 9000}, {name: "B", solver: "bnb", steps: 1000}]' \
        'if .solver == "A" then proves(5) elif .instance == "g1" then crashes elif .instance == "g2" then . else proves(1) end'
    report
    holds duel-1 '.["runs failed"] + .["one times out"] | length == 2 and all(.y > .x)'
}

@test "axes hold every point and band, and an early lead" {
    journal '[{name: "A", seconds: 10}, {name: "B", seconds: 10}, {name: "C", solver: "bnb", seconds: 10},
        {name: "D", solver: "bnb", seconds: 10}]' \
        '(.m - 1000) as $graph | if .solver == "A" then sizes([[80 + .seed % 2, 0.5]])
         elif .solver == "B" then sizes([[20 * $graph, 0.001], [80, 0.4]])
         elif .solver == "C" then sizes([[if $graph == 1 then 3 else 79 end, 0.1]])
         else proves($graph) | sizes([[81, 0.9]]) end'
    report
    holds difference-1 '.["A less B"] | .[0].y == -48 and .[-1].y == 0.5'
    check axes out
    journal '[{name: "A", seconds: 10}, {name: "B", seconds: 10}]' 'sizes([[24, if .solver == "A" then 0.5 else 0.01 end]])'
    report
    holds difference-1 '.["A less B"] | (map(.y) | min) == -22 and .[-1].y == 0'
}

@test "lines differ without their colours, for 2 solvers and for 15" {
    for count in 2 15; do
        journal "[range($count) | {name: \"S\\(.)\", seconds: (1 + .)}]" . '.outputs = ["runtime", "html"]'
        plexbench report runs -o out
        check grey out runtime $count
    done
}

@test "long names are whole, in figures of a journal's width with embedded fonts" {
    command -v pdftotext || skip 'poppler is not installed'
    solver='Dynamic-threshold configuration checking WITH MANY WORDS'
    graph=a_network_with_a_very_long_name_WWWWWWWWWWWWWWWWWWWWWWWWWWWWWW.mtx
    journal "[range(3) | {name: \"$solver \\(.)\", seconds: pow(100; . - 1)}]" \
        'if .solver[-1:] == "1" then sizes([[20, 0.1]]) else . end' \
        ".instances[0].name = \"$graph\" | .outputs = [\"curves\", \"versus\", \"budgets\", \"ranking\", \"runtime\"]"
    plexbench report runs -o out
    ls out/figures/{curves-1,versus-1,difference-1,ranks,runtime}.pdf
    check text out "$graph" "$solver 2"
}

@test "the budget is in a figure's captions, and not in the figure" {
    journal '[{name: "A", seconds: 7}]' . '.outputs = ["runtime", "html", "latex"]'
    report
    grep -q '4 seeds, 7 s a run' out/figures/runtime.tex
    sed -n '/id="figure-runtime"/,/<figure>/p' out/report.html | grep -q '4 seeds, 7 s a run'
    cd out/figures && gnuplot runtime.gp
    grep -q 'time (s)' runtime.svg
    [ "$(grep -c seeds runtime.svg)" = 0 ]
}
