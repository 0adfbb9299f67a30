#!/usr/bin/env bats
# Which code ran: all that a solver is made of is in its version, and nothing else is.
# shellcheck disable=SC2016,SC2030,SC2031 # scripts and filters; each test has its own environment
load common
bats_require_minimum_version 1.5.0

export XDG_CACHE_HOME=$BATS_FILE_TMPDIR/cache

# Usage: solver HEAD   Writes mine.c, which says the value of WORD once, and a spec with one run of it.
solver() {
    cat >mine.c <<END
#include <plexbench/search.h>
#include <stdio.h>
$1
void plex_round(plex_search *s) {
    fprintf(stderr, "word=%d;\n", (int)(WORD));
    while (plex_move(s, PLEX_NONE, PLEX_NONE)) {}
}
END
    spec '.instances = ["keller4"] | .k = 2 | .seeds = 1 | .limit.steps = 200 | .solvers = ["mine.c"]'
}

# Usage: says WORD [FLAG]...
says() {
    exits 0 "word=$1;" plexbench run spec.json -o out "${@:2}"
}

# Usage: is_refused FILE   The solver gets no second seed, because this file has changed.
is_refused() {
    exits 1 "$1 has changed" plexbench run spec.json -o out --seeds 2 && [[ $output == *'are left out'* ]]
}

# Usage: header_counts FILE
header_counts() {
    rm -rf out
    echo '#define WORD 1' >"$1"
    says 1
    cmp "$1" "$(find out/solvers -name word.h -print -quit)"
    echo '#define WORD 2' >"$1"
    is_refused word.h
    says 2 --redo mine.c
}

@test "a header counts and is kept, however the compiler finds it" {
    mkdir 'far away' inc
    solver '#include <word.h>'
    CC="cc -I$PWD/inc" header_counts inc/word.h
    CPATH="$PWD/far away" header_counts 'far away/word.h'
    CFLAGS='-isystem inc' header_counts inc/word.h
    solver $'#define NAME "inc/word.h"\n#include NAME'
    header_counts inc/word.h
    solver ''
    CPPFLAGS='-include inc/word.h' header_counts inc/word.h
}

@test "a header that comes to hide another is noticed" {
    mkdir first second
    echo '#define WORD 1' >second/word.h
    solver '#include <word.h>'
    export CFLAGS='-Ifirst -Isecond'
    says 1
    echo '#define WORD 2' >first/word.h
    is_refused word.h
}

@test "a comment, a move or a new name changes no version" {
    mkdir inc && echo '#define WORD 1' >inc/word.h
    solver '#include <word.h>'
    CFLAGS=-Iinc says 1
    mkdir moved && mv inc moved/headers && mv mine.c moved/yours.c
    echo '/* a remark */' | tee -a moved/yours.c >>moved/headers/word.h
    jq '.solvers = [{name: "mine.c", solver: "moved/yours.c"}]' spec.json >moved.json
    CFLAGS=-Imoved/headers exits 0 '2 runs, 1 to do' plexbench run moved.json -o out --seeds 2
    [[ $output != *changed* ]]
}

@test "a report says that a solver has changed since its runs" {
    solver '#define WORD 1'
    jq '.outputs += ["html"]' spec.json >both.json && mv both.json spec.json
    says 1
    run ! grep -r 'has changed' out
    cp mine.c first.c
    sed -i 's/WORD 1/WORD 2/' mine.c
    for command in 'report out' 'run spec.json -o out'; do
        rm out/report.html out/tables/sizes.md
        # shellcheck disable=SC2086 # several words
        exits 0 'so this report is of the earlier code' plexbench $command
        grep -q 'mine.c has changed' out/tables/sizes.md
        grep -q 'mine.c has changed.*so this report is of the earlier code' out/report.html
    done
    mv mine.c second.c # the folder remembers
    exits 0 'mine.c has changed' plexbench report out
    cp first.c mine.c
    plexbench run spec.json -o out
    run ! grep -r 'has changed' out/report.html out/tables
    cp second.c mine.c
    says 2 --redo mine.c
    run ! grep -r 'has changed' out/report.html out/tables
}

@test "macros and options count" {
    solver ''
    CFLAGS=-DWORD=1 says 1
    CFLAGS=-DWORD=2 is_refused 'compiling mine.c'
    CFLAGS='-DWORD=1 -ffast-math' is_refused 'compiling mine.c'
    CFLAGS='-DWORD=1 -Wextra' says 1 --seeds 2
    grep -qx 'CFLAGS=-DWORD=1' out/solvers/*/BUILD.txt
}

# Usage: library WORD a|so
library() {
    mkdir -p lib && echo "int word(void) { return $1; }" | cc -fPIC -c -xc - -o word.o
    rm -f lib/*
    if [ "$2" = a ]; then ar rc lib/libword.a word.o; else cc -shared word.o -o lib/libword.so; fi
}

@test "a library is linked, from LDLIBS or CC, and counts" {
    solver $'int word(void);\n#define WORD word()'
    for setting in 'a LDLIBS=-Llib -lword' 'so LDLIBS=-Llib -lword' 'a CC=cc -Llib -lword'; do
        rm -rf out
        unset LDLIBS
        export "${setting#* }"
        library 1 "${setting%% *}" && says 1
        library 2 "${setting%% *}" && is_refused "libword.${setting%% *}"
        says 2 --redo mine.c
    done
}

@test "the cache tells compilers and targets apart that have one name" {
    solver $'#ifdef __OTHER_TARGET__\n#define WORD 2\n#else\n#define WORD 1\n#endif'
    printf '#!/bin/sh\nexec cc $NODE "$@"\n' >compiler && chmod +x compiler
    export CC=$PWD/compiler
    exits 0 'word=1;' plexbench solve keller4 -k 2 --solver mine.c --steps 200
    NODE=-D__OTHER_TARGET__ exits 0 'word=2;' plexbench solve keller4 -k 2 --solver mine.c --steps 200
}

# Usage: outside COMMAND_AS_JSON
outside() {
    script_spec '' ".command = $1"
}

@test "a module that an outside script imports counts" {
    mkdir -p package elsewhere
    echo 'from package.inner import ANSWER' >helper.py
    echo 'from far import ANSWER' >package/inner.py
    printf 'import sys, helper\nprint(helper.ANSWER)\n' >main.py
    touch package/__init__.py unused.py
    outside '["python3", "-B", "{folder}/main.py"]'
    export PYTHONPATH=$PWD/elsewhere
    echo 'ANSWER = "size 2 set: 1 2"' >elsewhere/far.py
    plexbench run spec.json -o out
    echo 'other = 1' >unused.py
    exits 0 '0 to do' plexbench run spec.json -o out
    [[ $output != *changed* ]]
    echo 'ANSWER = "size 3 set: 1 2 3"' >elsewhere/far.py
    is_refused far.py
}

# Usage: program ANSWER
program() {
    mkdir -p bin
    echo "int puts(const char *); int main(void) { puts(\"$1\"); }" | cc -xc - -o bin/real
}

@test "the program behind a wrapper counts" {
    for call in 'exec "$(dirname "$0")/bin/real"' 'cd "$1/bin" && ./real' 'real'; do
        rm -rf out
        program 'size 2 set: 1 2' && script_spec "$call"
        [ "$call" != real ] || PATH=$PWD/bin:$PATH
        plexbench run spec.json -o out
        program 'size 3 set: 1 2 3'
        is_refused real
    done
}

@test "a module counts that is installed in an environment, or for the user, or as editable" {
    mkdir -p env/bin env/lib/python3/site-packages home/.local/lib/python3/site-packages source/deep
    ln -s "$(type -P true)" env/bin/python
    echo "$PWD/source/deep" >env/lib/python3/site-packages/editable.pth
    echo 'import helper' >main.py
    script_spec '"$1/env/bin/python" "$1/main.py"; echo size 2 set: 1 2'
    export HOME=$PWD/home
    for folder in env/lib/python3/site-packages home/.local/lib/python3/site-packages source/deep; do
        echo 'ANSWER = 2' >"$folder/helper.py"
        plexbench run spec.json -o out
        echo 'ANSWER = 3' >"$folder/helper.py"
        is_refused helper.py
        rm -r out "$folder/helper.py"
    done
}

@test "a program whose name is computed is named in a warning" {
    program 'size 2 set: 1 2' && script_spec 'start=re; exec "$1"/b*/"${start}al"'
    plexbench run spec.json -o out
    echo 'print(1)' >new.py
    exits 0 '1 to do' plexbench run spec.json -o out --seeds 2
    [[ $output != *edited* ]]
    program 'size 3 set: 1 2 3'
    for seeds in 3 4; do
        exits 0 "was edited after its earlier runs: $(pwd -P)/bin/real" plexbench run spec.json -o out --seeds $seeds
    done
    plexbench run spec.json -o out --seeds 4 --redo mine
    exits 0 '1 to do' plexbench run spec.json -o out --seeds 5
    [[ $output != *edited* ]]
}

@test "each setting of a sweep has the files that it uses" {
    echo 'print("size 2 set: 1 2")' | tee one.py >two.py
    script_spec '' '.command = ["env", "PYTHONPATH={folder}", "python3", "-m", "{module}"] | .set = {module: ["one", "two"]}'
    plexbench run spec.json -o out
    echo 'print("size 3 set: 1 2 3")' >two.py
    exits 1 'mine module=two has changed' plexbench run spec.json -o out --seeds 2
    jq -e 'map(.runs) == [2, 1]' out/summary.json
}

@test "an outside program's shared library counts" {
    library 2 so
    echo 'int printf(const char *, ...), word(void); int main(void) { printf("size %d set: 1 2", word()); }' |
        cc -xc - -o real -Llib -lword -Wl,-rpath,'$ORIGIN/lib'
    outside '["{folder}/real"]'
    plexbench run spec.json -o out
    library 3 so
    is_refused libword.so
}

@test "what an outside solver writes is not its code" {
    script_spec 'date +%N >>"$1/log.txt"; echo size 2 set: 1 2'
    plexbench run spec.json -o out
    exits 0 '2 runs, 1 to do' plexbench run spec.json -o out --seeds 2
}

@test "a parameter that a solver gains changes nothing at its default" {
    solver '#define WORD 1'
    says 1
    echo 'void plex_declare(void) { plex_integer("gained", 4, 0, 9, ""); }' >>mine.c
    exits 0 '2 runs, 1 to do' plexbench run spec.json -o out --seeds 2
    jq -e '.[0].runs == 2' out/summary.json
    jq '.solvers = [{name: "mine.c", solver: "mine.c", set: {gained: 5}}]' spec.json >set.json
    exits 0 '2 runs, 2 to do' plexbench run set.json -o out --seeds 2
}

@test "bnb's runs count after it has gained a parameter" {
    for limit in '{steps: 2000}' '{seconds: 5}'; do
        rm -rf out
        spec ".instances = [\$kite] | .seeds = 1 | .limit = $limit | .solvers = [\"bnb\"]"
        plexbench run spec.json -o out
        jq -c '(select(.type == "run"), .solvers[]?).setup = "0123456789abcdef" | del(.solvers[]?.set.rules)' \
            out/journal.jsonl >without && mv without out/journal.jsonl
        exits 0 '4 runs, 2 to do' plexbench run spec.json -o out --seeds 2
        [[ $output != *aside* ]]
    done
}

# Usage: versions   Those of the copy of the source, a line for each solver.
versions() {
    scripts/versions versions.c
    sed -n 's/.*kind == &\(.*\)_solver) return "\(.*\)";/\1 \2/p; s/.* walk_version.* "\(.*\)";/users \1/p' versions.c
}

# Usage: changed   The solvers whose versions have changed since the last call.
changed() {
    versions >after
    comm -13 <(sort before) <(sort after) | cut -d' ' -f1 | xargs
    mv after before
}

# Usage: edit FILE SED_SCRIPT   It must change the file.
edit() {
    cp "src/library/$1" unedited && sed -i "$2" "src/library/$1" && ! cmp -s unedited "src/library/$1"
}

@test "only what can change a built-in solver's runs changes its version" {
    cp -r "$ROOT"/{src,include,scripts} .
    versions >before

    mv src/library/solvers/{dccplex,renamed}.c
    edit solvers/fdts.c '1i /* a remark */'
    edit solvers/bnb.c 's/^    {0}};/{"gained", PARAMETER_COUNT, 1, 0, 9, NULL, ""}, {0}};/'
    edit search/walk.c '$a int unused(void) { return 1; }'
    [ "$(changed)" = '' ]

    edit solvers/quotient_step.c 's/^void KERNEL(quotient_step)(.*{$/& random = 0;/'
    [ "$(changed)" = 'auto bnb orbits' ]

    edit solvers/anneal.c 's/plex_random(s)/& + 1/; s/plex_random_unit(s)/& + 1/'
    [[ $(changed) == anneal* ]]

    edit search/job.c 's/^\(bool\|void\) job_init(/static int added; &/; /job_init(/,/{$/s/{$/{ added++;/'
    [ "$(changed)" = 'anneal auto bnb dccplex fdts kick orbits users' ]
}
