#!/usr/bin/env bats
# The suites of scripts/bench, without the real graphs.
load common

# Usage: trial SUITE   Runs scripts/bench at a tiny budget, in a checkout that is built already. Its
# PATH has no gnuplot, which would take most of the time.
trial() {
    mkdir scripts build bin
    cp "$ROOT/scripts/bench" scripts
    ln -s "$ROOT/bench" .
    ln -s "$(command -v plexbench)" build/plexbench
    for stub in scripts/packages bin/meson bin/ninja; do ln -s "$(type -P true)" "$stub"; done
    for tool in basename dirname realpath cc as ld; do ln -s "$(command -v "$tool")" bin; done
    exits 0 "build/trial/$1/report.html" env PATH="$PWD/bin" XDG_CACHE_HOME="$PWD/cache" \
        scripts/bench "$1" --steps 20 --seeds 1
    cd "build/trial/$1" || return
    for spec in "$ROOT/bench/$1"/*.json; do
        plexbench status "$(basename "$spec" .json)" --json | jq -e '.failed == 0'
    done
}

# Usage: schemes DIR   The updating schemes of its runs.
schemes() {
    jq -r '.scheme // empty' "$1/journal.jsonl" | sort -u | xargs
}

@test "the quick suite runs from end to end, and its Table 2 has one scheme" {
    trial quick
    ls tables/{table1,table2,table3,stored-table1}.tex figures/figure2.dat
    [ "$(schemes table2)" = scratch ]
}

@test "the reproduction runs from end to end" {
    trial reproduction
    ls tables/{fdts-equal-time,fdts-budgets,dcc-better}.tex figures/speedup.dat
    grep -q keller6 tables/dense-sizes.csv
}

@test "the paper's protocol runs from end to end" {
    trial paper
    ls tables/{table1,table3-dense}.tex figures/figure2.dat
    [ "$(schemes table3-dense)" = dinu ]
}

@test "where time is the limit, the paper's searches have the paper's schemes" {
    for spec in "$ROOT"/bench/{quick/table[12],paper/table*,paper/bnb,reproduction/pace}.json; do
        echo "$spec"
        jq -e '(if .name | test("table1|dense|pace") then ["dinu", 0.5] else ["scratch", null] end) as $paper |
            (.solvers | map(select(.solver == "dccplex")) | length > 0 and all([.set.update, .set.rho0] == $paper)) and
            all(.solvers[] | select(.solver == "fdts"); .set.update == null)' "$spec"
    done
}
