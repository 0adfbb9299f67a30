#!/usr/bin/env bats
# Solvers from users' files.
# shellcheck disable=SC2016,SC2030,SC2031 # a $ in a name; each test has its own environment
load common

export XDG_CACHE_HOME=$BATS_FILE_TMPDIR/cache
MONKEY=$FIXTURES/solvers/monkey.c

# Usage: solver NAME BODY [MORE]   Writes NAME.c, with this plex_round.
solver() {
    printf '#include <%s.h>\n' plexbench/search stdio stdlib unistd >"$1.c"
    printf '%s\nvoid plex_round(plex_search *s) { (void)s; %s }\n' "${3:-}" "$2" >>"$1.c"
}

# Usage: walk SOLVER GRAPH K STEPS [FLAG]...   All of a run but its times.
walk() {
    plexbench solve "$2" -k "$3" --solver "$1" --steps "$4" -q --json "${@:5}" >walk.json &&
        jq -c '[.steps, .optimal, .vertices, [.trace[][:2]]]' walk.json
}

prebuild() {
    cc -O1 -shared -fPIC -I"${3:-$ROOT/include}" "$1" -o "$2"
}

@test "the starter is short, builds without a message, and finds keller4's optimum" {
    plexbench init --solver mine.c
    [ "$(wc -l <mine.c)" -lt 60 ]
    [ -z "$(plexbench solve keller4 -k 3 --solver ./mine.c --steps 10 -q 2>&1 >/dev/null)" ]
    exits 0 'size       21' plexbench solve keller4 -k 3 --solver mine.c --steps 1e6 --target 21 --set tenure=3
    exits 0 'size       15' plexbench solve keller4 -k 2 --solver mine.c -j 2 --target 15
    exits 0 'tenure    least steps' plexbench solve --solver mine.c --help
    exits 2 "did you mean 'tenure'" plexbench solve keller4 -k 3 --solver mine.c --set tenur=1
    exits 2 'from 0 to 50' plexbench solve keller4 -k 3 --solver mine.c --set tenure=51
    exits 2 'exists already' plexbench init --solver mine.c
}

@test "the example walks dccplex's trajectory on every scheme" {
    plexbench init --solver copy.c --from dccplex
    while read -r graph k set; do
        expected=$(walk dccplex "$graph" "$k" 8000 --set "$set" --set depth=300)
        for scheme in update=scratch update=dinu isa=portable update=simd; do
            [ "$(walk copy.c "$graph" "$k" 8000 --set "$set" --set depth=300 --set $scheme)" = "$expected" ]
        done
    done <<EOF
rb:clique=20 3 check=dcc
random:n=300,p=0.5 7 check=scc
random:n=200,p=0.3 2 check=cc
powerlaw:n=1500,m=9000 4 check=dcc
keller4 4 select=uniform
EOF
}

@test "every function keeps its contract, and gives the same on every scheme" {
    while read -r graph k; do
        expected=$(walk "$MONKEY" "$graph" "$k" 1500 --set mood=wild --set update=scratch)
        for scheme in update=dinu isa=portable update=simd; do
            [ "$(walk "$MONKEY" "$graph" "$k" 1500 --set mood=wild --set $scheme)" = "$expected" ]
        done
    done <<EOF
random:n=60,p=0.7 1
random:n=300,p=0.6 2
random:n=40,p=0.5 5
random:n=40,p=0.6 7
powerlaw:n=400,m=2000 3
EOF
}

@test "an illegal move or call is named with its step" {
    for seed in $(seq 12); do
        exits 1 'plex_move: illegal move' plexbench solve random:n=40,p=0.6 -k $((seed % 6 + 1)) \
            --solver "$MONKEY" --seed "$seed" --steps 3000 --set cheat=$((seed * 50))
    done
    solver bad 'uint32_t member = plex_vertex(s, PLEX_MEMBERS, 0);
        while (plex_steps(s) < 99) plex_move(s, PLEX_NONE, PLEX_NONE);
        switch (atoi(getenv("FAULT"))) {
        case 0: plex_move(s, member, PLEX_NONE); break;
        case 1: plex_move(s, PLEX_NONE, plex_pick(s, PLEX_OTHERS, 0)); break;
        case 2: plex_tabu(s, PLEX_NONE, 1); break;
        case 3: plex_vertex(s, PLEX_ADDS, 0); break;
        case 4: plex_parameter(s, "cap"); break;
        case 5: plex_array(s, "a", 1); plex_array(s, "a", 2); break;
        case 6: plex_highest(s, PLEX_ADDS, &member); break;
        case 7: plex_adjacent(s, 0, 171); }'
    texts=('is a member already' 'is no member' 'plex_tabu: PLEX_NONE is no vertex' 'the set has 0'
        "has not declared 'cap'" "'a' has 1 bytes" 'must be a plex_array' 'only 0 to 170')
    for i in "${!texts[@]}"; do
        FAULT=$i exits 1 "${texts[i]}" plexbench solve keller4 -k 2 --solver bad.c
        [[ $output == *'bad.c: step 100: plex_'* ]]
    done
}

@test "a file that does not compile or load gets a message" {
    solver typo 'plex_mvoe(s);'
    exits 2 'typo.c:6:' plexbench solve keller4 -k 2 --solver typo.c
    [[ $output == *plex_mvoe*'typo.c: it does not compile'* ]]
    exits 2 'absent.c: cannot read' plexbench solve keller4 -k 2 --solver absent.c
    exits 2 'expected a C file' plexbench solve keller4 -k 2 --solver ./mine.py
    echo text >text.so
    exits 2 'text.so: cannot load it' plexbench solve keller4 -k 2 --solver text.so
    echo '#include <plexbench/search.h>' >empty.c
    exits 2 'does not define void plex_round' plexbench solve keller4 -k 2 --solver empty.c
    solver declares '' 'void plex_declare(void) { switch (atoi(getenv("FAULT"))) {
        case 0: plex_integer("a", 5, 6, 7, ""); break;
        case 1: plex_real("isa", 1, 0, 1, ""); break;
        case 2: plex_real("a b", 1, 0, 1, ""); break;
        case 3: plex_choice("a", "x||y", ""); break;
        case 4: abort(); } }'
    texts=('a needs a default' "'isa' already" 'is no name' 'different words' 'crashed before its first step')
    for i in "${!texts[@]}"; do
        FAULT=$i exits 2 "${texts[i]}" plexbench solve keller4 -k 2 --solver declares.c
    done
}

@test "a prebuilt object needs no compiler, and its version is checked" {
    plexbench init --solver mine.c
    prebuild mine.c mine.so
    [ "$(CC=absent walk mine.so keller4 3 3000)" = "$(walk mine.c keller4 3 3000)" ]
    CC=absent exits 2 "compiler 'absent' is not here" plexbench solve keller4 -k 2 --solver mine.c

    mkdir -p later/plexbench
    sed 's/define PLEX_SEARCH_VERSION .*/define PLEX_SEARCH_VERSION 99/' \
        "$ROOT/include/plexbench/search.h" >later/plexbench/search.h
    solver later 'plex_newer();' 'void plex_newer(void);'
    prebuild later.c later.so later
    exits 2 'built for version 99' plexbench solve keller4 -k 2 --solver later.so
    echo 'void plex_round(void) {}' >bare.c
    prebuild bare.c bare.so
    exits 2 'it is no solver' plexbench solve keller4 -k 2 --solver bare.so
}

@test "a file is compiled when it or what it includes has changed, and only then" {
    export XDG_CACHE_HOME=$PWD/cache CC=$PWD/counting
    printf '#!/bin/sh\ncase "$*" in *-shared*) echo >>%s/compiled; esac\nexec cc "$@"\n' "$PWD" >counting
    chmod +x counting
    echo '#define WORD "one"' >word.h
    solver mine 'puts(WORD);' '#include "word.h"'
    exits 0 one plexbench solve keller4 -k 2 --solver mine.c --steps 50
    walk mine.c keller4 2 50 # what it prints stays out of the JSON
    [ "$(wc -l <compiled)" = 1 ]
    echo '#define WORD "two"' >word.h
    exits 0 two plexbench solve keller4 -k 2 --solver mine.c --steps 50
    truncate -s 2000 cache/plexbench/solvers/*
    exits 0 two plexbench solve keller4 -k 2 --solver mine.c --steps 50
    [ "$(wc -l <compiled)" = 3 ]
    XDG_CACHE_HOME=$PWD/word.h exits 0 two plexbench solve keller4 -k 2 --solver mine.c --steps 50
}

@test "a crash, a hang or an illegal move costs one run, and is not tried again" {
    solver flaky 'uint32_t k = plex_k(s);
        if (k == 2) *(volatile int *)NULL = 1;
        if (k == 3) for (volatile int i = 0;; i = 1) (void)i;
        if (k == 4) plex_move(s, plex_pick(s, PLEX_OTHERS, 0), PLEX_NONE);
        if (k == 5) exit(0);
        if (k == 6) pause();
        for (;;) plex_move(s, PLEX_NONE, PLEX_NONE); /* the limit still ends this */'
    spec '.instances = ["keller4"] | .k = [2, 3, 4, 5, 6, 7] | .seeds = 1 | .solvers = ["kick", "flaky.c"]'
    PLEXBENCH_PATIENCE=0.3 exits 1 '5 runs failed' plexbench run spec.json -o out -j 1
    [[ $output == *'flaky.c on keller4, k=2, seed 1: crash: flaky.c crashed after step'*'Segmentation fault'* ]]
    [[ $output == *'k=3, seed 1: timeout: flaky.c hangs'*'k=4, seed 1: invalid: flaky.c: step'* ]]
    [[ $output == *'k=5, seed 1: crash: flaky.c ended the process'*'k=6, seed 1: timeout'* ]]
    [ "$(grep -c ',ok,' out/runs.csv)" = 7 ]
    exits 1 '12 runs, 0 to do' plexbench run spec.json -o out
}

@test "Ctrl-C gives a file's best k-plex so far" {
    solver mine 'fputs("inside\n", stderr); while (plex_move(s, PLEX_NONE, PLEX_NONE));'
    plexbench solve keller4 -k 2 --solver mine.c --time 60 >answer 2>log &
    wait_until grep -q inside log
    kill -TERM $!
    wait $! || [ $? = 130 ]
    grep -q '^vertices' answer
}

@test "an edit is a new version of that solver alone, and only --load runs a folder's code" {
    mkdir ideas
    solver ideas/mine 'while (plex_move(s, plex_pick(s, PLEX_ADDS, 0), plex_pick(s, PLEX_MEMBERS, 0))
        && plex_count(s, PLEX_MEMBERS) > plex_parameter(s, "least"));' \
        'void plex_declare(void) { plex_integer("least", 1, 1, 9, "");
        fclose(fopen("loaded", "w")); }'
    spec '.solvers[1] = {solver: "ideas/mine.c", set: {least: [2, 5]}}'
    exits 0 '36 runs, 36 to do' plexbench run spec.json -o out -j 1
    sed -i 's/PLEX_ADDS, 0/PLEX_ADDS, 1/' ideas/mine.c
    exits 0 'ideas/mine.c least=2 has changed' plexbench run spec.json -o out

    rm loaded
    plexbench report out
    exits 0 'add --load out/solvers/' plexbench replay out --solver 'ideas/mine.c least=5'
    [ ! -e loaded ]
    exits 0 confirmed plexbench replay out --solver 'ideas/mine.c least=5' --load "${output##* }"
    [[ -e loaded && $output != *note* ]]
    exits 0 'the run is of version' plexbench replay out --solver 'ideas/mine.c least=5' --load ideas/mine.c
    exits 2 'no C file' plexbench replay out --solver A --load ideas/mine.c
    exits 0 '36 runs, 24 to do' plexbench run spec.json -o out --redo mine.c -j 1
}

@test "shards that start together share one version, and so do a submission's tasks" {
    export XDG_CACHE_HOME=$PWD/cache
    plexbench init --solver mine.c
    spec '.solvers = ["mine.c"]'
    shards=()
    for i in 1 2 3; do
        plexbench run spec.json -o parts --shard $i/3 -j 1 &
        shards+=($!)
    done
    for shard in "${shards[@]}"; do wait "$shard"; done
    exits 0 '12 runs, 0 to do' plexbench run spec.json -o parts

    plexbench submit spec.json -o cluster --shards 1 --dry-run
    mv mine.c away.c
    CC=absent SLURM_ARRAY_TASK_ID=1 sh cluster/slurm/task.sh
    mv away.c mine.c
    exits 0 '12 runs, 0 to do' plexbench run spec.json -o cluster
    [[ $output != *changed* && $(outcomes cluster) = "$(outcomes parts)" ]]
}

@test "irace's runner gives minus the size, and its graphs are kept apart" {
    plexbench init --solver "it's mine.c"
    cp "$KITE" 'a $kite.clq'
    tune=(plexbench irace --solver "it's mine.c" -k 1 -k 2 --steps 500 --train 'a $kite.clq')
    exits 2 'keep them apart' "${tune[@]}" --test "$KITE"
    exits 2 '--test is missing' "${tune[@]}"
    "${tune[@]}" --test keller4 --set depth=200
    [ "$(cat tuning/parameters.txt)" = 'tenure "--set tenure=" i (0, 50)' ]
    [ "$(tuning/target-runner 1 1 7 "$(head -1 tuning/train.txt)" --set tenure=2)" = -3 ]
    [ "$(tuning/target-runner 1 1 7 test-keller4-k2 --set tenure=2)" = -15 ]
    exits 1 'tenure must be' tuning/target-runner 1 1 7 test-keller4-k2 --set tenure=99
    exits 2 'already' "${tune[@]}" --test keller4
    exits 2 'no parameter left' "${tune[@]}" --test keller4 -o other --set depth=200 --set tenure=1
}

@test "a search sees no set that a limit has cut short" {
    seq 300000 | sed 's/^/0 /' >star.edges
    solver late 'usleep(400000); if (plex_highest(s, PLEX_OTHERS, plex_frequency(s)) == PLEX_NONE) abort();'
    exits 0 'size' plexbench solve star.edges -k 2 --solver late.c --time 0.3
}
