#!/usr/bin/env bats
# solve with --containing and --connected.
load common

OFFICE=$ROOT/examples/office.csv

@test "solve proves the largest group around a vertex, and verify checks the condition" {
    plexbench solve "$OFFICE" -k 2 --containing Kofi --json >answer.json
    jq -e '.size == 5 and .optimal and .upper_bound == 5 and .containing == ["Kofi"] and (.vertices | index("Kofi"))' answer.json
    exits 0 '' plexbench verify "$OFFICE" -k 2 --containing Kofi answer.json
    exits 1 'Amara is not a member' plexbench verify "$OFFICE" -k 2 --containing Amara answer.json
    plexbench solve "$OFFICE" -k 2 --containing Hana --all --json | jq -e '(.solutions | length) == 2 and .complete'
    plexbench solve "$OFFICE" -k 2 --containing Hana --draw group.svg
    grep -q 'maximum 2-plex containing Hana' group.svg
}

@test "a connected optimum can be below the optimum" {
    printf '%s\n' 'a b' 'b c' 'a c' 'd e' 'e f' 'd f' >triangles.txt
    plexbench solve triangles.txt -k 4 --json | jq -e '.size == 6'
    for solver in auto bnb; do
        plexbench solve triangles.txt -k 4 --connected --solver "$solver" --all --json |
            jq -e '.size == 3 and .optimal and .connected and .solutions == [["a", "b", "c"], ["d", "e", "f"]]'
    done
}

@test "every solver takes the conditions, and no published size stands beside them" {
    export XDG_CACHE_HOME=$PWD/cache
    for solver in auto bnb dccplex fdts anneal kick "$ROOT/examples/dccplex.c"; do
        plexbench solve keller4 -k 2 --containing 7 --connected --solver "$solver" --steps 3000 --json >answer.json
        jq -e '.size >= 12 and .steps <= 3000 and (.optimal | not)' answer.json
        exits 0 '' plexbench verify keller4 -k 2 --containing 7 --connected answer.json
    done
    [ "$(plexbench solve keller4 -k 2 --containing 7 --steps 100 | grep -c published)" = 0 ]
}

@test "solve says why no set can meet the conditions" {
    exits 2 "no vertex 'Hanna'; did you mean" plexbench solve "$OFFICE" -k 2 --containing Hanna
    exits 2 'k must be at least 2' plexbench solve "$OFFICE" -k 1 --containing Amara --containing Oskar
    printf '%s\n' 'hub a' 'hub x' 'x b' 'hub y' 'y c' >spider.txt
    exits 1 'no connected 3-plex holds the required vertices' \
        plexbench solve spider.txt -k 3 --connected --containing a --containing b --containing c
}
