#!/usr/bin/env bats
load common

# shellcheck disable=SC2016 # must stay text
awkward_spec() {
    spec 'del(.outputs) | .instances = [{name: "=1+1", path: "keller4", family: "[x]_α 日"}, "hamming6-4"] |
        .name = "</title><b>" | .solvers = [{name: "a_b & \"c\", $(x) <b>", solver: "dccplex"},
        {name: "\u0027`touch ran` \\ %~^#{", solver: "dccplex", set: {update: ["scratch", "dinu"]}}]'
}

@test "names stay text in CSV, HTML and gnuplot" {
    awkward_spec
    exits 0 'The report is in' plexbench run spec.json -o out
    [[ $output != *'not drawn'* ]]
    python3 - <<'EOF'
import csv, xml.dom.minidom
row = next(csv.DictReader(open("out/runs.csv")))
assert (row["instance"], row["solver"]) == ("'=1+1", 'a_b & "c", $(x) <b>')
svg = xml.dom.minidom.parse("out/figures/speedup.svg")
assert row["solver"] in [node.firstChild.nodeValue for node in svg.getElementsByTagName("tspan") + svg.getElementsByTagName("text") if node.firstChild]
EOF
    [ "$(grep -c '<b>' out/report.html)" = 0 ]
    [ -z "$(find . -name ran)" ]
    ls out/figures/{speedup,progress,runtime,versus-1}.{svg,png,pdf,dat,gp}
}

@test "LaTeX tables compile and fit, with awkward names, 9 solvers and 120 rows" {
    command -v pdflatex || skip 'pdflatex is not installed'
    awkward_spec
    jq '.instances += [range(58) | "random:n=20,p=0.5,seed=\(.)"] | .seeds = 1 | .limit.steps = 50 |
        .outputs = ["sizes", "better", "pairs", "tests", "speedup", "latex"] |
        .solvers += [{name: "a solver with a rather long name", solver: "kick", set: {depth: [range(1; 7)]}}]' \
        spec.json >wide.json
    plexbench run wide.json -o out
    cd out/tables && pdflatex -halt-on-error all.tex </dev/null
    [ "$(grep -c -e Overfull -e 'too large' all.log)" = 0 ]
}

@test "a result folder of format 1 opens, and its figures are right" {
    plexbench report "$FIXTURES/format-1" -o out
    jq -e 'map([.solver, .best, .mean, .runs, .failed]) == [["A", 15, 14.75, 4, 0], ["B", 14, 13.5, 2, 1]]' out/summary.json
    jq -e '.[0] | .first_better_best == 1 and .second_better_mean == 0' out/tables/better.json
    # A reaches 15 after 1, 2 and 3 s, and once not in 10 s.
    jq -e '.[0] | .target == 15 and .success_rate == 0.75 and (.expected_seconds * 3 | round) == 16' out/tables/targets.json
    jq -e '.[1] | .runs == 3 and .successes == 0 and .expected_seconds == null' out/tables/targets.json
    grep -F '| **15(14.75)** | 14(13.5) \[2/4\] |' out/tables/sizes.md
    plexbench verify keller4 -k 2 out/solutions/keller4.k2.json
}

@test "a damaged line is named, and a newer format is refused" {
    cp -r "$FIXTURES/format-1" old && sed -i '3s/.\{20\}$//' old/journal.jsonl
    exits 0 journal.jsonl:3 plexbench report old
    sed -i 's/"format":1,/"format":2,/' old/journal.jsonl
    exits 2 format plexbench report old
}

@test "report combines folders, but not different graphs of one name" {
    spec '.solvers |= .[:1] | .outputs = ["pairs"]' && plexbench run spec.json -o a
    spec '.solvers |= .[1:]' && plexbench run spec.json -o b
    plexbench report a b -o both
    has_lines both/runs.csv 25
    jq -e '.[-1] | .wins + .ties + .losses == 4' both/tables/pairs.json
    spec '.instances = [{name: "keller4", path: "hamming6-4"}]' && plexbench run spec.json -o c
    exits 2 'two different graphs' plexbench report a c -o both
}

@test "without gnuplot the tables are still written" {
    spec 'del(.outputs)'
    exits 0 'gnuplot is not installed' env PATH=/nonexistent "$(command -v plexbench)" run spec.json -o out
    ls out/tables/sizes.tex out/figures/progress.gp out/report.html
}
