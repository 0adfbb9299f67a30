#!/usr/bin/env bats
# The runs in bench/published, and what is made from them.
load common

PUBLISHED=$ROOT/bench/published

@test "the manual's tables are those of the published runs, and it has no others" {
    "$ROOT/bench/tables" plexbench made
    diff <(ls made) <(ls "$ROOT/docs/results")
    diff -r -x '*.png' made "$ROOT/docs/results"
}

@test "published runs on constructed graphs replay, under each scheme" {
    for instance in keller4 hamming8-4 MANN_a27; do
        for solver in straightforward DINU vector; do
            exits 0 confirmed plexbench replay "$PUBLISHED/figure2" --instance "$instance" -k 3 \
                --solver "$solver" --seed 2
        done
    done
}

@test "the published runs open whole, hold no path, and take a further solver" {
    for folder in "$PUBLISHED"/*/; do
        plexbench status "$folder" --json | jq -e '.done > 0'
        [ "$(xz -dc "$folder"/*.xz | grep -cE '[" ]/[a-z]+/')" = 0 ]
    done
    spec '.seeds = 1' && plexbench run spec.json -o out
    xz out/journal.jsonl
    spec '.seeds = 1 | .solvers += ["kick"]'
    exits 0 '12 runs, 4 to do' plexbench run spec.json -o out
}

@test "the published readings start from dccplex's trajectory" {
    found() {
        plexbench solve rb:clique=30 -k 3 --steps 50000 --json "$@" | jq -c '[.steps_to_best, .vertices]'
    }
    export XDG_CACHE_HOME=$PWD/cache
    readings=$ROOT/bench/reproduction/readings.c
    for setting in check=dcc check=scc select=uniform depth=1000; do
        [ "$(found --solver "$readings" --set "$setting")" = "$(found --solver dccplex --set "$setting")" ]
    done
    for setting in select=rarest swap=adding; do
        [ "$(found --solver "$readings" --set "$setting")" != "$(found --solver dccplex)" ]
    done
}
