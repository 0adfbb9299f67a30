#!/usr/bin/env bats
load common

# Usage: serve [TLS_FAULT]   Serves keller4 on loopback, under the file name that the catalog gives.
serve() {
    mkdir served
    name=$(grep '^keller4,' "$ROOT/instances/catalog.csv" | grep -o '[^/]*\.clq[^,]*')
    plexbench generate keller4 --to dimacs -o "served/$name"
    python3 "$FIXTURES/server.py" served port "$@" 3>&- &
    server=$!
    wait_until test -f port
    export no_proxy='*'
}

teardown() {
    [ -z "${server:-}" ] || kill "$server"
}

# Usage: serve_tls TLS_FAULT
serve_tls() {
    command -v openssl || skip 'openssl is not installed'
    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=127.0.0.1 \
        -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem
    cat key.pem certificate.pem >tls.pem
    serve "$1"
    fetch=(plexbench fetch --mirror "https://127.0.0.1:$(cat port)/good" keller4 --force)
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

@test "fetch tries again when a host is not found, and says how often" {
    serve
    by_name=(plexbench fetch --mirror "http://mirror.test:$(cat port)/good" keller4 --force)
    exits 0 saved shimmed SHIM_DNS=1 "${by_name[@]}"
    exits 1 'failed 3 times: Could not resolve' shimmed SHIM_DNS=3 "${by_name[@]}"
}

@test "fetch tries again after a broken handshake, but not with a host that it cannot trust" {
    serve_tls handshake
    exits 0 saved shimmed SHIM_CA="$PWD/certificate.pem" "${fetch[@]}"
    exits 1 'the download failed: SSL' "${fetch[@]}"
}

@test "fetch tries HTTP/1.1 after a failure of HTTP/2" {
    serve_tls http2
    exits 0 saved shimmed SHIM_CA="$PWD/certificate.pem" "${fetch[@]}"
}

@test "fetch names its limit, and asks for too large a file only once" {
    serve
    exits 1 'over 2 GiB' fetch_from huge keller4 --force
    [ "$(wc -l <requests)" = 1 ]
}
