#!/usr/bin/env bats
load common

# shellcheck disable=SC2016 # must stay text
awkward_spec() {
    spec 'del(.outputs) | .instances = [{name: "=1+1", path: "keller4", family: "[x]_α 日"}, "hamming6-4"] |
        .name = "</title><b>" | .solvers = [{name: "a_b & \"c\", $(x) <b>", solver: "dccplex"},
        {name: "}\u0027;\"", solver: "kick", set: {depth: [1, 99]}},
        {name: "\u0027`touch ran` \\ %~^#{", solver: "dccplex", set: {update: ["scratch", "dinu"]}}]'
}

@test "names stay text in CSV, HTML and gnuplot" {
    awkward_spec
    exits 0 'The report is in' plexbench run spec.json -o out
    [[ $output != *'not drawn'* && $output != *'could not compile'* ]]
    python3 - <<'EOF'
import csv, xml.dom.minidom
row = next(csv.DictReader(open("out/runs.csv")))
assert (row["instance"], row["solver"]) == ("'=1+1", 'a_b & "c", $(x) <b>')
svg = xml.dom.minidom.parse("out/figures/speedup.svg")
assert row["solver"] in [node.firstChild.nodeValue for node in svg.getElementsByTagName("tspan") + svg.getElementsByTagName("text") if node.firstChild]
EOF
    [ "$(grep -c '<b>' out/report.html)" = 0 ]
    [ -z "$(find . -name ran)" ]
    ls out/figures/{speedup,progress,runtime,curves-1,versus-1,ranks,sweep-1,difference-1}.{svg,png,pdf,dat,gp,csv,tex}
    ! command -v pdflatex || ! command -v pdftotext || pdftotext out/tables/all.pdf - | grep -F '</title><b>'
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
    sed -i 's/"format":1,/"format":3,/' old/journal.jsonl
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

@test "a gnuplot without cairo draws the SVGs, and the page has its figures" {
    mkdir bin
    # shellcheck disable=SC2016 # for the wrapper
    printf '#!/bin/sh\nsed "s/GPVAL_TERMINALS/name/; s/terminal p..cairo/terminal absent/" "$2" | %s\n' "$(command -v gnuplot)" >bin/gnuplot
    chmod +x bin/gnuplot && spec '.outputs = ["progress", "html"]'
    PATH=$PWD/bin:$PATH exits 0 'no cairo' plexbench run spec.json -o out
    grep -q '<svg role' out/report.html
    grep -q 'figures/progress.svg' out/report.html
    [ -s out/figures/progress.svg ]
    [ "$(grep -c 'progress.pdf' out/report.html)" = 0 ]
}

@test "captions say when the schemes differ under a time limit" {
    spec '.solvers = ["dccplex", "fdts"] | .seeds = 1'
    exits 0 'schemes differ: dccplex uses simd' plexbench run spec.json -o timed --time 0.01
    plexbench run spec.json -o counted
    [ "$(grep -c differ counted/tables/sizes.md)" = 0 ]
    grep -q '| fdts .* scratch |' counted/tables/solvers.md
}

@test "each form of a table has the same columns, one rule for bold, and its marks at the size" {
    # A has the larger best size and B the larger mean, and one run of A has a proof.
    mkdir out && jq -c 'select(.type == "plan" or .status == "ok") | if .size and .solver == "A" then .size = (if .seed == 1 then 15 else 10 end) | .optimal = (.seed == 1) else . end' \
        "$FIXTURES/format-1/journal.jsonl" | sed 's/keller4/brock400_4/g; s/"n":171,"m":9435/"n":400,"m":59765/' >out/journal.jsonl
    plexbench report out
    grep -F '| **15\*(11.25)** | 14(13.5)' out/tables/sizes.md
    grep -F '| **1(0)** | 0(1) |' out/tables/better.md
    grep -F '& FD-TS & DCCplex & best known' out/tables/sizes.tex
    grep -F '\label{tab:sizes}' out/tables/sizes.tex
    grep -F '\def\plexWinsAvB{\ensuremath{0}}' out/tables/macros.tex
}

@test "the page filters by solver, family, k and budget, and names its points" {
    command -v chromium || skip 'chromium is not installed'
    spec '.solvers[1].name = "<i>B" | .outputs += ["versus", "progress", "html"]' && plexbench run spec.json -o runs
    plexbench report runs -o out --at-steps 10,100
    { cat out/report.html && echo "<script>$(cat "$FIXTURES/page-check.js")</script>"; } >check.html
    chromium --headless --no-sandbox --disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' \
        --user-data-dir="$PWD/profile" --dump-dom "file://$PWD/check.html" | sed -n 's/.*RESULT \(.*\) END.*/\1/p' | tee seen.json
    jq -e '.all == {rows: 4, columns: 5, points: 4, curves: 2} and (.tip | test("keller4, k=2")) and
        .k == .all + {rows: 2, points: 2} and .family == .k and
        .solver == {rows: 4, columns: 4, points: 0, curves: 1} and .cut[0] == "at-10-steps/sizes"' seen.json
    [ -s seen.json ]
}
