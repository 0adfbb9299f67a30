#!/usr/bin/env bats
# This needs other people's graphs, in PLEXBENCH_TEST_GRAPHS or in ../shared/graphs.
load common

@test "bnb proves the published optima of hard networks, also at large k" {
    export PLEXBENCH_INSTANCES=${PLEXBENCH_TEST_GRAPHS:-$ROOT/../shared/graphs}
    [ -d "$PLEXBENCH_INSTANCES" ] || skip 'the real graphs are not here'
    spec '.instances = ["bio-grid-yeast", "SFHH-conf-sensor", "socfb-Reed98", "tech-WHOIS", "reactome"] |
        .missing = "skip" | .k = [3, 7, 10] | .seeds = 1 | .limit = {seconds: 100} | .solvers = ["bnb"] |
        .instances += [{name: "socfb-Caltech36", k: [15, 20]}] | .outputs = ["sizes"]'
    plexbench run spec.json -o out
    jq -e 'map(select(.runs > 0 and .best_known)) | length > 0 and all(.proved == 1 and .best == .best_known)' out/summary.json
}
