#!/usr/bin/env bats
load common

@test "threads and shards give the same runs" {
    spec
    plexbench run spec.json -o one -j 1
    plexbench run spec.json -o two -j 2
    for shard in 1 2 3; do plexbench run spec.json -o shards --shard "$shard/3"; done
    [ "$(outcomes one | wc -l)" = 24 ]
    diff <(outcomes one) <(outcomes two)
    diff <(outcomes one) <(outcomes shards)
    [[ $(head -1 one/runs.csv) == instance,k,solver,seed,status,size,steps,seconds,seconds_to_best,* ]]
}

@test "variants take turns at going first" {
    spec && plexbench run spec.json -o out -j 1
    [ "$(jq -j '.solver // empty' out/journal.jsonl | cut -c 1-6)" = ABBAAB ]
}

@test "a dry run counts, and writes nothing" {
    spec '.limit = {seconds: 10}'
    exits 0 '24 runs' plexbench run spec.json -o out --dry-run
    [[ $output == *'4 min 0 s'* ]] && [ ! -e out ]
}

@test "a faulty spec is refused with its place, before any work" {
    spec '.seed = 3' && exits 2 "did you mean 'seeds'" plexbench run spec.json -o out
    [[ $output == *"spec.json:$(grep -n '"seed"' spec.json | cut -d: -f1):"* ]]
    spec '.solvers[1].solver = "ftds"' && exits 2 "'fdts'" plexbench run spec.json -o out
    spec '.solvers[0].set.dept = 1' && exits 2 "'depth'" plexbench run spec.json -o out
    spec '.instances += ["C2000.9"]' && exits 2 'plexbench fetch' plexbench run spec.json -o out
    echo '{"k": [2,' >spec.json && exits 2 spec.json:2 plexbench run spec.json -o out
    [ ! -e out ]
}

@test "a spec may be saved as UTF-16 with CRLF" {
    spec && sed 's/$/\r/' spec.json | iconv -t UTF-16 >wide.json
    exits 0 '24 runs' plexbench run wide.json --dry-run
}

@test "running again resumes, and sets aside the runs of a changed graph, parameter or limit" {
    cp "$KITE" g.clq && spec '.instances = ["g.clq", "keller4"]'
    plexbench run spec.json -o out
    exits 0 '24 runs, 0 to do' plexbench run spec.json -o out
    exits 0 '32 runs, 8 to do' plexbench run spec.json -o out --seeds 4
    plexbench generate hamming6-4 g.clq
    exits 0 '24 runs, 12 to do' plexbench run spec.json -o out
    sed -i 's/"simd"/"dinu"/' spec.json
    exits 0 '24 runs, 12 to do' plexbench run spec.json -o out
    exits 0 '24 runs, 24 to do' plexbench run spec.json -o out --steps 100
    jq -e 'all(.runs == 3 and .mean_steps <= 100)' out/summary.json
}

@test "after kill -9 every run is there exactly once" {
    spec '.seeds = 20 | .limit.steps = 30000'
    plexbench run spec.json -o whole
    for lines in 3 20 50; do
        plexbench run spec.json -o out &
        wait_until has_lines out/journal.jsonl "$lines"
        kill -9 $! || true
        wait $! || true
    done
    printf '{"format":1,"type":"ru' >>out/journal.jsonl
    plexbench run spec.json -o out
    diff <(outcomes whole) <(outcomes out)
}

@test "Ctrl-C keeps what is finished, and the report says partial" {
    spec '.solvers[1].limit = {seconds: 300}'
    plexbench run spec.json -o out -j 1 2>log &
    wait_until has_lines out/journal.jsonl 2
    exits 2 'another plexbench' plexbench run spec.json -o out
    kill -INT $!
    wait $! || status=$?
    [ "$status" = 130 ]
    [[ $(tail -n 1 log) == Stopped.* ]]
    exits 0 'partial: 1 of 24' plexbench report out
}

@test "a journal that cannot grow gives an error, and still opens" {
    spec
    exits 1 'journal.jsonl: cannot write' bash -c 'ulimit -f 5; exec plexbench run spec.json -o out'
    exits 0 partial plexbench report out
    plexbench run spec.json -o out
    [ "$(outcomes out | wc -l)" = 24 ]
}

@test "an absent graph may be skipped, and an unreadable one loses no other run" {
    spec '.instances += ["C2000.9"] | .missing = "skip"'
    exits 0 'absent graphs: 1' plexbench run spec.json -o out
    cp "$FIXTURES/refused/truncated.clq" . && spec '.instances = ["truncated.clq", "keller4"]'
    exits 2 truncated.clq:4 plexbench run spec.json -o other
    [ "$(outcomes other | wc -l)" = 12 ]
}

@test "replay confirms a timed run, and notices a forged one" {
    spec '.limit = {seconds: 0.02} | .solvers += ["auto", "bnb"] | .seeds = 1'
    plexbench run spec.json -o out
    for solver in A B auto bnb; do
        exits 0 confirmed plexbench replay out --solver "$solver" --instance keller4 -k 3
    done
    jq -c 'if .vertices then .vertices |= reverse else . end' out/journal.jsonl >forged
    mv forged out/journal.jsonl
    exits 1 'not confirmed' plexbench replay out
}

@test "the starter spec runs, and init overwrites nothing" {
    plexbench init
    exits 2 exists plexbench init
    exits 0 DCCplex plexbench run spec.json --steps 100 --seeds 1
}

@test "the shipped specs fit the schema, and those without peers are accepted" {
    /usr/bin/python3 - "$ROOT"/{bench/spec.schema,examples/*,bench/*/*}.json "$FIXTURES"/specs/*.json <<'EOF'
import json, jsonschema, sys
schema, *specs = (json.load(open(path)) for path in sys.argv[1:])
for spec in specs:
    jsonschema.validate(spec, schema)
assert not jsonschema.Draft7Validator(schema).is_valid({**specs[0], "seed": 1})
EOF
    plexbench run "$FIXTURES/specs/every-key.json" -o out
    for file in "$ROOT"/bench/{quick,paper,reproduction}/*.json; do
        plexbench run "$file" --dry-run --time 1
    done
}

@test "job scripts keep names as text" {
    # shellcheck disable=SC2016 # must stay text
    folder='a_b & "c", $(touch ran) <b> '\''x'
    spec && plexbench submit spec.json -o "$folder" --shards 2 --dry-run
    for task in 1 2; do SLURM_ARRAY_TASK_ID=$task sh "$folder/slurm/task.sh"; done
    sh "$folder/slurm/report.sh"
    has_lines "$folder/runs.csv" 25 && [ ! -e ran ]
}

@test "each file is on the disk before it is renamed, and each folder after it has changed" {
    script_spec 'echo size 3 set: 1 2 3'
    jq '.outputs = ["sizes", "solutions"] | .solvers += ["bnb"] | .k = [1, 2, 3]' spec.json >three.json
    shimmed SHIM_LOG="$PWD/calls" plexbench run three.json -o "$(pwd -P)/new/out"
    # shellcheck disable=SC2016 # awk
    awk -F '\t' '
        $1 == "fsync" { synced[$2] = 1; delete changed[$2]; next }
        $1 == "rename" && !synced[$3] { print "not flushed:", $2; wrong = 1 }
        { sub("/[^/]*$", "", $2); changed[$2] = 1 }
        END { for (folder in changed) { print "not flushed:", folder; wrong = 1 }; exit wrong }' calls
    for file in solutions/kite.k3.json runs.csv converted/; do grep "^rename.*/$file" calls; done
    grep '^fsync.*/raw/.*/stdout' calls
}

@test "a journal's last line is flushed while the next run goes on" {
    # shellcheck disable=SC2016 # the solver's script
    script_spec 'until [ "$(wc -c <"$1/flushed")" = "$(wc -c <"$1/out/journal.jsonl")" ]; do sleep 0.1; done
        echo size 2 set: 1 2' '.limit = {seconds: 10}'
    touch flushed
    shimmed SHIM_FLUSHED="$PWD/flushed" plexbench run spec.json -o out --seeds 2 -j 1
    last_run '.seed == 2 and .status == "ok"'
}

@test "a file that cannot be flushed leaves the old one in place" {
    echo old >graph.clq
    exits 1 'graph.clq: cannot write: Disk quota' shimmed SHIM_FAIL=fsync plexbench generate keller4 graph.clq
    [ "$(cat graph.clq)" = old ]
    [ -z "$(find . -name '.partial*')" ]
}

@test "irace gets its decimals where each of its versions wants them" {
    plexbench init --solver mine.c
    sed -i '/plex_integer("tenure"/i plex_real("noise", 0.0000125, 0.000001, 0.00009, "");' mine.c
    XDG_CACHE_HOME=$PWD/cache plexbench irace --solver mine.c -k 1 --steps 50 --train "$KITE" --test keller4
    [ "$(tail -n 2 tuning/parameters.txt | xargs)" = '[global] digits = 7' ]
    [ "$(grep -c '^digits' tuning/scenario.txt)" = 0 ]
    Rscript -e 'library(irace)' || skip 'irace is not installed, so it has not read them'
    # shellcheck disable=SC2016 # R
    Rscript -e 'scenario <- irace::readScenario("tuning/scenario.txt")
        parameters <- irace::readParameters(scenario$parameterFile, digits = c(scenario$digits, 4)[1])
        stopifnot(parameters$domain$noise == c(1e-6, 9e-5))'
}
