#!/usr/bin/env bats
load common

# One copy is built as on an old system, and installed for all tests. Then a solver is edited, the
# program is built again as "edited", and the source and build folders are deleted.
setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    mkdir source
    cp -r "$ROOT"/{meson.build,meson_options.txt,README.md,bench,docs,examples,include,instances,plots,scripts,src,tests} source
    meson setup build source --prefix "$PWD/prefix" --libdir lib -Dtests=disabled -Doptimization=0 \
        -Dfallbacks=true -Dnauty=disabled --fatal-meson-warnings
    meson install -C build
    echo '/* a comment */' >>source/src/library/solvers/fdts.c
    sed -i 's/step < settings.depth/step < 9/' source/src/library/solvers/dccplex.c
    grep -q 'step < 9' source/src/library/solvers/dccplex.c
    ninja -C build plexbench
    cp build/plexbench edited
    rm -r source build
}

use_installed() {
    ln -s "$BATS_FILE_TMPDIR/prefix" prefix
    PATH=$PWD/prefix/bin:$PATH
    export XDG_CACHE_HOME=$PWD/cache PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig
}

@test "an installed copy works without its source and build folders" {
    use_installed
    plexbench run prefix/share/plexbench/examples/starter.json --steps 100 -o out
    ls out/figures/progress.png prefix/share/plexbench/{plots/speedup.gp,instances/catalog.csv}
    grep -q 'dry\\-run' prefix/share/man/man1/plexbench.1

    # shellcheck disable=SC1091 # installed above
    source prefix/share/bash-completion/completions/plexbench
    COMP_WORDS=(plexbench solve --sol) COMP_CWORD=2 && _plexbench
    [ "${COMPREPLY[*]}" = --solver ]

    # shellcheck disable=SC2016 # a Markdown fence
    awk '/^```/ { file = $0 == "```c" ? "example" ++count ".c" : ""; next } file { print >file }' "$ROOT/docs/library.md"
    read -ra flags < <(pkg-config --cflags --libs plexbench)
    cc -Wall -Werror example1.c "${flags[@]}" -o example
    exits 0 'size 3' env LD_LIBRARY_PATH=prefix/lib ./example "$KITE" 1
    cc -Wall -Werror example2.c "${flags[@]}" -o example
    [ "$(LD_LIBRARY_PATH=prefix/lib ./example | sort | paste -sd /)" = '0 1 2/0 1 4/0 2 3 4/all 3' ]
}

@test "the tutorial runs as written" {
    use_installed
    # shellcheck disable=SC2016 # a Markdown fence
    sed -n '/^```sh$/,/^```$/{/^```/d;p}' prefix/share/doc/plexbench/tutorial.md >tutorial.sh
    exits 0 '60 runs, 60 to do' bash -e tutorial.sh
    [[ $output == *'60 runs, 40 to do'* && $output != *warning* ]]
    grep -q 'capped cap=4' results/cap/tables/tests.tex
    [ "$(find results/cap/solvers -name capped.c | wc -l)" = 2 ]
    command -v pdflatex || skip 'pdflatex is not installed'
    (cd results/cap/tables && pdflatex -halt-on-error all.tex)
}

@test "a solver is prebuilt against the installed header as the manual says" {
    use_installed
    plexbench init --solver mine.c
    bash -ec "$(grep '^    cc .*mine.so' prefix/share/doc/plexbench/solvers.md)"
    exits 0 'size       15' plexbench solve keller4 -k 2 --solver mine.so --steps 2000
}

@test "the fallbacks do without the newer functions of the C library, and without nauty" {
    use_installed
    [ "$(nm -D prefix/bin/plexbench | grep -c -e closefrom -e addchdir -e json_object_update_new)" = 0 ]
    # shellcheck disable=SC2016 # for the script
    script_spec '[ ! -e /proc/$$/fd/7 ] && echo size 3 set: 1 2 3'
    jq '.outputs = ["progress"] | .solvers += ["auto"]' spec.json >all.json
    plexbench run all.json -o out 7</dev/null
    ls out/figures/progress.svg
    exits 2 nauty plexbench solve keller4 -k 2 --solver orbits
}

@test "an edit changes the version of that solver alone, and a comment changes none" {
    use_installed
    edited=$BATS_FILE_TMPDIR/edited
    spec && plexbench run spec.json -o out
    exits 1 'A has changed' "$edited" run spec.json -o out --seeds 4
    [[ $output != *'B has changed'* ]]
    "$edited" run spec.json -o out --seeds 4 --redo A
    "$edited" run spec.json -o fresh --seeds 4
    diff <(cut -d, -f1-7,10 out/runs.csv) <(cut -d, -f1-7,10 fresh/runs.csv)
    jq -e '.machines | map(.build) | unique | length == 2' out/provenance.json
}
