#!/usr/bin/env bats
load common

@test "an installed copy works without its source and build folders" {
    mkdir source
    cp -r "$ROOT"/{meson.build,meson_options.txt,README.md,bench,docs,include,instances,plots,scripts,src,tests} source
    meson setup build source --prefix "$PWD/prefix" --libdir lib -Dtests=disabled -Doptimization=0
    meson install -C build
    rm -r source build
    PATH=$PWD/prefix/bin:$PATH
    plexbench run prefix/share/plexbench/bench/starter.json --steps 100 -o out
    ls out/figures/progress.png prefix/share/plexbench/{plots/speedup.gp,instances/catalog.csv}
    grep -q 'dry\\-run' prefix/share/man/man1/plexbench.1

    # shellcheck disable=SC1091 # installed above
    source prefix/share/bash-completion/completions/plexbench
    COMP_WORDS=(plexbench solve --sol) COMP_CWORD=2 && _plexbench
    [ "${COMPREPLY[*]}" = --solver ]

    # shellcheck disable=SC2016 # a Markdown fence
    sed -n '/^```c$/,/^```$/{/^```/d;p}' "$ROOT/docs/library.md" >example.c
    read -ra flags < <(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --cflags --libs plexbench)
    cc -Wall -Werror example.c "${flags[@]}" -o example
    exits 0 'size 3' env LD_LIBRARY_PATH=prefix/lib ./example "$KITE" 1
}
