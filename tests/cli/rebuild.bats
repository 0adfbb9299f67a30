#!/usr/bin/env bats
# Builds a copy of the source as an old system would, edits a solver, and builds again.
load common

setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    mkdir source
    cp -r "$ROOT"/{meson.build,meson_options.txt,README.md,bench,docs,include,instances,plots,scripts,src,tests} source
    [ ! -d "$ROOT/examples" ] || cp -r "$ROOT/examples" source
    meson setup build source -Dtests=disabled -Doptimization=0 -Dfallbacks=true --fatal-meson-warnings
    ninja -C build plexbench
    export PLEXBENCH=$PWD/build/plexbench
}

@test "the fallbacks do without the newer functions of the C library" {
    [ "$(nm -D "$BATS_FILE_TMPDIR/build/plexbench" | grep -c -e closefrom -e addchdir -e json_object_update_new)" = 0 ]
    # shellcheck disable=SC2016 # for the script
    script_spec '[ ! -e /proc/$$/fd/7 ] && echo size 3 set: 1 2 3'
    jq 'del(.outputs) | .solvers += ["auto"]' spec.json >all.json
    plexbench run all.json -o out 7</dev/null
    ls out/figures/progress.svg
}

@test "an edit changes the version of that solver alone, and a comment changes none" {
    spec && plexbench run spec.json -o out
    echo '/* a comment */' >>"$BATS_FILE_TMPDIR/source/src/solvers/fdts.c"
    sed -i 's/walk_construct(walk);/walk_construct(walk), random_next(\&walk->random);/' \
        "$BATS_FILE_TMPDIR/source/src/solvers/dccplex.c"
    ninja -C "$BATS_FILE_TMPDIR/build" plexbench
    exits 1 'A has changed' plexbench run spec.json -o out --seeds 4
    [[ $output != *'B has changed'* ]]
    plexbench run spec.json -o out --seeds 4 --redo A
    plexbench run spec.json -o fresh --seeds 4
    diff <(cut -d, -f1-7,10 out/runs.csv) <(cut -d, -f1-7,10 fresh/runs.csv)
    jq -e --slurpfile run <(tail -n 1 out/journal.jsonl) '.machines | any(.build == $run[0].build)' out/provenance.json
}
