#!/usr/bin/env bats
# Published runs of millions of steps, which are too slow under the sanitizers.
load common

@test "a run of each column of the paper's Table 1 replays on the constructed keller6" {
    for solver in DCCplex SCCplex FD-TS; do
        exits 0 confirmed plexbench replay "$ROOT/bench/published/dense" --instance keller6 -k 4 \
            --solver "$solver" --seed 7
    done
}
