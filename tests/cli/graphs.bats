#!/usr/bin/env bats
load common

fingerprint() {
    plexbench info "$@" --json | jq -er .fingerprint
}

@test "compressed files and archives give the same graph, also on standard input" {
    cp "$KITE" kite.clq && echo 'about 1 2' >readme.html
    gzip -k kite.clq && bzip2 -k kite.clq && xz -k kite.clq && zstd -q kite.clq
    tar czf kite.tgz readme.html kite.clq && zip -q kite.zip readme.html kite.clq
    for file in kite.clq.* kite.tgz kite.zip; do
        [ "$(fingerprint "$file")" = "$(fingerprint kite.clq)" ]
        [ "$(fingerprint - <"$file")" = "$(fingerprint kite.clq)" ]
        head -c 40 "$file" >"cut-$file"
        exits 2 "cut-$file" plexbench info "cut-$file"
    done
}

@test "an archive with two graphs needs --member" {
    cp "$KITE" a.clq && plexbench generate keller4 b.clq && tar cf two.tar a.clq b.clq
    exits 2 --member plexbench info two.tar
    [ "$(fingerprint two.tar --member b.clq)" = "$(fingerprint keller4)" ]
}

@test "convert writes each format" {
    for file in g.clq g.mtx g.graph g.edges g.bin; do
        plexbench convert keller4 "$file"
        [ "$(fingerprint "$file")" = "$(fingerprint keller4)" ]
    done
    exits 2 --to plexbench convert keller4 g.unknown
    exits 0 renumbered plexbench convert "$FIXTURES/graphs/huge-ids.edges" --to metis
}

@test "a .mis file gets a hint, and --complement undoes it" {
    plexbench convert keller4 --complement --to dimacs -o g.mis
    exits 0 --complement plexbench solve g.mis -k 2 --steps 10
    [ "$(fingerprint g.mis --complement)" = "$(fingerprint keller4)" ]
}

@test "a catalog name is found under PLEXBENCH_INSTANCES, and checked" {
    mkdir -p a b/deep && cp "$KITE" b/deep/C125.9.clq && cp "$KITE" b/deep/mine.clq
    export PLEXBENCH_INSTANCES=a:b
    exits 2 'C125.9 has 125' plexbench info C125.9
    [ "$(fingerprint mine)" = "$(fingerprint "$KITE")" ]
}
