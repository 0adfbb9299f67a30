#!/usr/bin/env bats
# Shards, submissions, network file systems and control groups. tests/slurm has the real Slurm.
load common

# An sbatch that notes its arguments, and a cluster whose arrays end at 49.
mock_slurm() {
    mkdir bin
    printf '#!/bin/sh\necho "$*" >>"%s/submitted"\necho 17\n' "$PWD" >bin/sbatch
    printf '#!/bin/sh\necho "MaxArraySize            = 50"\n' >bin/scontrol
    printf '#!/bin/sh\necho "<PD>"; echo "<PD>"\n' >bin/squeue
    chmod +x bin/*
    PATH=$PWD/bin:$PATH
}

# Three clusters, as Slurm's manual describes them. Of several, "west" takes a job. Only the cluster
# that has taken a job knows it, and the arrays of "small" end at 2.
mock_clusters() {
    mkdir bin
    cat >bin/slurm <<'EOF'
#!/bin/bash
here=$(dirname "$0")/.. cluster=${SBATCH_CLUSTERS:-} previous=
for word; do
    [[ $word != --clusters=* ]] || cluster=${word#*=}
    [[ $previous != -M ]] || cluster=$word
    previous=$word
done
[[ $cluster != *,* ]] || cluster=west
case ${0##*/} in
sbatch)
    echo "$PWD: $*" >>"$here/submitted"
    echo "$cluster" >>"$here/clusters"
    printf 'sbatch: 2 warnings\n17%s\n' "${cluster:+;$cluster}"
    ;;
squeue)
    [ "$cluster" = "$(head -n 1 "$here/clusters")" ] || exit 1
    printf '%s\n' ${cluster:+"CLUSTER: $cluster"} '<R>' '<PD>'
    ;;
scontrol) [ "$cluster" != small ] || echo 'MaxArraySize            = 3' ;;
esac
EOF
    chmod +x bin/slurm
    for name in sbatch squeue scontrol; do ln -s slurm "bin/$name"; done
    PATH=$PWD/bin:$PATH
}

@test "the report job and status go to the cluster that took the tasks" {
    mock_clusters && spec
    for options in '--sbatch=--clusters=east,west' '--sbatch=-M --sbatch=west' ''; do
        rm -f clusters
        # shellcheck disable=SC2086 # a list of words
        SBATCH_CLUSTERS=west exits 0 'on the cluster west' plexbench submit spec.json -o out --shards 2 $options
        [[ $(tail -1 submitted) == *' --parsable --clusters=west --job-name'* ]]
        exits 0 '1 running, 1 waiting' plexbench status out
    done
    exits 2 'MaxArraySize is 3 on small' plexbench submit spec.json -o out --shards 4 --sbatch=--clusters=west,small
}

@test "the user's options for sbatch win, however they are written, or are refused" {
    mock_clusters && spec
    submit=(plexbench submit spec.json -o out --shards 2)
    for options in '--cpus-per-task=4 --output=my-%a.log --job-name=mine' '-c4 -o my-%a.log -J mine' \
        '--cpus-per-t 4 --out=my-%a.log --job=mine'; do
        read -ra words <<<"$options"
        exits 0 'Logs go to my-%a.log' "${submit[@]}" "${words[@]/#/--sbatch=}"
        [ "$(tail -2 submitted | head -1)" = "$PWD: --parsable $options --array=1-2 $PWD/out/slurm/task.sh" ]
        grep -q -- '-j 4 ' out/slurm/task.sh
    done
    "${submit[@]}" -j 2 --sbatch=-c4 --report-sbatch={--error=errors,--dependency=afterok:9}
    grep -q -- '-j 2 ' out/slurm/task.sh
    [[ $(tail -1 submitted) == *"--error=errors --job-name=test-report --dependency=afterany:17,afterok:9 --output=$PWD/out/slurm/report-%j.log "* ]]
    rm submitted
    exits 2 'needs more cores than --cpus-per-task=4' "${submit[@]}" -j 8 --sbatch=-c4
    exits 2 --wrap "${submit[@]}" --sbatch=--wrap=true
    exits 2 'takes no --array' "${submit[@]}" --report-sbatch=-a1-3
    exits 2 'cluster of its tasks' "${submit[@]}" --report-sbatch=-Meast
    [ ! -e submitted ]
}

@test "the tasks of a program that finds libraries by its own place start, in the user's environment" {
    command -v patchelf || skip 'patchelf is not installed'
    mkdir -p "it's/bin" "it's/lib"
    cc -shared -xc /dev/null -o "it's/lib/libown.so"
    cp "$(command -v plexbench)" "it's/bin"
    # shellcheck disable=SC2016 # for the loader, and for the solver
    {
        patchelf --set-rpath '$ORIGIN/../lib' "it's/bin/plexbench"
        script_spec '[ "$LD_LIBRARY_PATH" = mine ] && echo size 3 set: 1 2 3'
    }
    patchelf --add-needed libown.so "it's/bin/plexbench"
    export ASAN_OPTIONS=verify_asan_link_order=0 LD_LIBRARY_PATH=mine
    "it's/bin/plexbench" submit spec.json -o out --shards 1 --dry-run
    rm "it's/bin/plexbench"
    SLURM_ARRAY_TASK_ID=1 sh out/slurm/task.sh
    sh out/slurm/report.sh
    jq -e '.[0].best == 3' out/summary.json
}

@test "a submitted experiment is frozen" {
    mock_slurm
    mkdir graphs && cp "$KITE" graphs/a.clq
    spec '.instances = ["graphs/*.clq", "keller4"]'
    plexbench submit spec.json -o out --shards 2
    SLURM_ARRAY_TASK_ID=1 sh out/slurm/task.sh
    exits 0 'waiting, 12 of 24' plexbench status out
    cp "$KITE" graphs/0.clq && spec '.k = 5'
    SLURM_ARRAY_TASK_ID=2 sh out/slurm/task.sh
    sh out/slurm/report.sh
    jq -e 'length == 8 and all(.runs == 3)' out/summary.json
}

@test "a shard may add to an experiment or do a part of it, but not redefine it" {
    spec && plexbench run spec.json -o out --shard 1/2
    for change in '.k = 5' '.solvers[0].set.depth = 10' '.instances[1] = {name: "rb:clique=15", path: "hamming6-4"}'; do
        spec "$change" && exits 2 'does not redefine' plexbench run spec.json -o out --shard 2/2
    done
    spec '.seeds = 1' && exits 0 'stays so' plexbench run spec.json -o out --shard 2/2
    plexbench status out --json | jq -e '.planned == 24'
    spec '.seeds = 4'
    for shard in 1 2; do plexbench run spec.json -o out --shard "$shard/2"; done
    plexbench status out --json | jq -e '.done == 32 and .state == "finished"'
}

@test "runs count although the last shard cannot see their graph" {
    cp "$KITE" g.clq && spec '.instances = ["./g.clq", "keller4"] | .instances[0] |= {path: ., name: "g"} | .missing = "skip"'
    plexbench run spec.json -o out --shard 1/2
    rm g.clq && plexbench run spec.json -o out --shard 2/2
    exits 0 'partial: 18 of 24' plexbench report out
    exits 0 'partial: 18 of 24' plexbench run spec.json -o out
}

@test "a graph is the same instance as a file and as a recipe" {
    mkdir shelf
    plexbench generate keller4 shelf/keller4.clq
    spec
    PLEXBENCH_INSTANCES=shelf plexbench run spec.json -o out --shard 1/2
    plexbench run spec.json -o other --shard 2/2
    cp other/journal-2* out # as if at the same time
    exits 0 '24 runs, 0 to do' plexbench run spec.json -o out
    plexbench convert keller4 shelf/keller4.mtx
    rm shelf/keller4.clq
    PLEXBENCH_INSTANCES=shelf exits 0 '24 runs, 0 to do' plexbench run spec.json -o out
    jq -e 'all(.runs == 3)' out/summary.json
}

@test "the array has a throttle, and the report job has options of its own" {
    mock_slurm && spec
    plexbench submit spec.json -o out --shards 4 --throttle 2 --report-sbatch=--mem=1G \
        --sbatch=--{exclusive,time=9:00:00,account=lab} --sbatch=-p --sbatch=long
    [[ $(head -1 submitted) == *'--exclusive --time=9:00:00 --account=lab -p long'*'--array=1-4%2 '* ]]
    [[ $(tail -1 submitted) == '--parsable --account=lab -p long --mem=1G --job-name'* ]]
    plexbench submit spec.json -o out --shards 4 --sbatch=--array=1-9%3
    [[ $(tail -2 submitted | head -1) == *'--array=1-4%3 '* && $(tail -1 submitted) != *--array* ]]
}

@test "more shards than an array can hold are refused with the cause" {
    mock_slurm && spec '.seeds = 25'
    exits 2 'MaxArraySize is 50, so give --shards 49' plexbench submit spec.json -o out --shards 2000
    [ ! -e submitted ]
}

@test "a full quota that shows only at sync or close stops the run" {
    spec
    for call in sync close; do
        exits 1 'journal.jsonl: cannot write: Disk quota' shimmed SHIM_FAIL="$call" plexbench run spec.json -o "$call"
    done
}

@test "a journal is read through the descriptor that writes it" {
    spec && plexbench run spec.json -o out --seeds 1
    exits 0 '16 to do' shimmed SHIM_SMB=1 plexbench run spec.json -o out
}

@test "threads and memory follow control groups of both versions, and the runs share the memory" {
    mkdir -p {1,2}/proc/self 2/sys/fs/cgroup/job/step 1/sys/fs/cgroup/{cpu\,cpuacct,memory/job}
    echo 0::/job/step >2/proc/self/cgroup
    echo '150000 100000' >2/sys/fs/cgroup/job/cpu.max
    echo max >2/sys/fs/cgroup/job/step/memory.max
    printf '4:memory:/job\n2:cpu,cpuacct:/unseen\n' >1/proc/self/cgroup
    echo 100000 | tee 1/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_{quota,period}_us
    echo $((200 << 20)) | tee 2/sys/fs/cgroup/job/memory.max 1/sys/fs/cgroup/memory/job/memory.limit_in_bytes
    script_spec 'exec tail /dev/zero' '.limit = {seconds: 60}'
    for version in 1 2; do
        exits 1 'used over 100 MiB' shimmed SHIM_ROOT="$PWD/$version" plexbench run spec.json -o "out$version" --seeds 2
        [[ $output == *'1 at a time'* ]]
    done
    exits 1 'used over 50 MiB' shimmed SHIM_ROOT="$PWD/2" plexbench run spec.json -o out --seeds 2 -j 2
}

@test "status tells a running experiment from a stopped one, and lists failures" {
    script_spec 'exit 3' && jq '.solvers += [{solver: "dccplex", limit: {seconds: 300}}] | .instances = ["keller4"]' spec.json >slow.json
    plexbench run slow.json -o out -j 1 &
    wait_until has_lines out/journal.jsonl 2
    plexbench status out --json | jq -e '.state == "running" and .done == 1 and .seconds_left == 300 and .failures[0].status == "crash"'
    kill -INT $! && { wait $! || true; }
    exits 0 'stopped, 1 of 2 runs done, 1 failed' plexbench status out
    [[ $output == *'exit status was 3'* ]]
}
