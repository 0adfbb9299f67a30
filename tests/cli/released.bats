#!/usr/bin/env bats
# The example solver of release 6ab1c20, which users have copied and edited.
load common

export XDG_CACHE_HOME=$BATS_FILE_TMPDIR/cache
RELEASE=$FIXTURES/release-6ab1c20

# Usage: moves SOLVER GRAPH K SETTING   A checksum of the set, and of the step of each improvement.
moves() {
    plexbench solve "$2" -k "$3" --solver "$1" --set "$4" --set depth=300 --steps 8000 -q --json >walk.json &&
        jq -c '[.steps, .vertices, [.trace[][:2]]]' walk.json | cksum | cut -d' ' -f1
}

@test "its source, and a build against its header, make the moves that they made in that release" {
    cp "$RELEASE/dccplex.c" old.c
    cc -O1 -shared -fPIC -I"$RELEASE" old.c -o old.so
    while read -r graph k setting expected; do
        for solver in old.c old.so dccplex; do
            [ "$(moves $solver "$graph" "$k" "$setting")" = "$expected" ]
        done
    done <<EOF
rb:clique=20 3 check=dcc 3427484869
random:n=300,p=0.5 7 check=scc 3928991252
powerlaw:n=1500,m=9000 4 check=dcc 1267453774
powerlaw:n=40000,m=400000 3 check=dcc 3710793015
keller4 4 select=uniform 2632922946
EOF
}
