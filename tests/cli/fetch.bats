#!/usr/bin/env bats
load common

# Serves keller4 on loopback, under the file name that the catalog gives.
serve() {
    mkdir served
    name=$(grep '^keller4,' "$ROOT/instances/catalog.csv" | grep -o '[^/]*\.clq[^,]*')
    plexbench generate keller4 --to dimacs -o "served/$name"
    python3 "$FIXTURES/server.py" served port 3>&- &
    server=$!
    wait_until test -f port
    export no_proxy=127.0.0.1
}

teardown() {
    kill "$server"
}

fetch_from() {
    plexbench fetch --mirror "http://127.0.0.1:$(cat port)/$1" "${@:2}"
}

@test "fetch follows a redirect, and the graph is then found" {
    serve
    exits 0 saved fetch_from redirect keller4 --force
    exits 0 "$PWD/downloads/keller4" plexbench list keller4
    spec && exits 0 'is present' fetch_from missing spec.json
}

@test "fetch tries again after a passing failure" {
    serve
    exits 0 saved fetch_from flaky keller4 --force
}

@test "a 404, a cut-off body or wrong content leaves nothing" {
    serve
    exits 1 404 fetch_from missing keller4 --force
    exits 1 'download failed' fetch_from cut keller4 --force
    exits 1 'keller4 has 171' fetch_from wrong keller4 --force
    exits 2 "'bhoslib'" fetch_from good boslib
    [ -z "$(find . -path './downloads/*')" ]
}

@test "fetch waits as long as a host asks, and then spares it" {
    serve
    exits 0 saved fetch_from busy keller4 --force
    awk 'NR == 1 { first = $1 } END { exit !(NR == 2 && $1 - first >= 1) }' requests
    exits 1 'wants fewer requests' fetch_from closed 'keller*' --force
    [ "$(wc -l <requests)" = 3 ]
}
