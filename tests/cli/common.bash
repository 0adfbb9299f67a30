# Each test runs in an empty folder, and sees no graphs but its own.
# shellcheck disable=SC2034,SC2154 # shared with bats and the tests
ROOT=$(realpath "$BATS_TEST_DIRNAME/../..")
FIXTURES=$ROOT/tests/fixtures
KITE=$FIXTURES/graphs/kite.clq

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    PATH=$(dirname "${PLEXBENCH:-$ROOT/build/plexbench}"):$PATH
    export PLEXBENCH_INSTANCES='' PLEXBENCH_DOWNLOADS=$PWD/downloads
}

# Usage: exits STATUS TEXT COMMAND...   The command ends with STATUS and prints TEXT.
exits() {
    run "${@:3}"
    echo "status $status: $output"
    [ "$status" = "$1" ] && [[ $output == *"$2"* ]]
}

# Usage: spec [JQ_FILTER]   Writes a small spec.json, changed by the filter.
spec() {
    jq -n --arg kite "$KITE" --arg mock "$FIXTURES/mock-solver" --arg here "$PWD" '{
        name: "test", instances: ["keller4", "rb:clique=15"], k: [2, 3], seeds: 3,
        limit: {steps: 2000}, outputs: ["sizes"],
        solvers: [{name: "A", solver: "dccplex"}, {name: "B", solver: "fdts", set: {update: "simd"}}]
    } | '"${1:-.}" >spec.json
}

# Usage: outcomes DIR   What must not depend on threads, shards or interruptions.
outcomes() {
    cat "$1"/journal*.jsonl |
        jq -c 'select(.type == "run") | [.instance, .k, .solver, .seed, .steps, .vertices]' | sort
}

# Usage: wait_until COMMAND...
wait_until() {
    for _ in $(seq 1000); do
        "$@" 2>/dev/null && return
        sleep 0.02
    done
    return 1
}

# Usage: has_lines FILE COUNT
has_lines() {
    [ "$(wc -l <"$1")" -ge "$2" ]
}

# Usage: script_spec SCRIPT [JQ_FILTER]   One run of this bash script on the kite, at k = 1. The filter
# changes the solver's entry.
script_spec() {
    printf '#!/bin/bash\n%s\n' "$1" >mine.sh
    # shellcheck disable=SC2016 # jq's variables
    spec '.instances = [$kite] | .k = 1 | .seeds = 1 | .limit = {seconds: 1} | .solvers = [{name: "mine",
        command: ["bash", "{folder}/mine.sh", "{folder}"], patterns: {size: "size (\\d+)", solution: "set:([ 0-9]*)"}
    } | '"${2:-.}]"
}

# Usage: last_run FILTER   The filter holds for the last record in out/.
last_run() {
    tail -n 1 out/journal.jsonl | tee /dev/stderr | jq -e "$1"
}

# Usage: shimmed VARIABLE=VALUE COMMAND...   See fixtures/shim.c.
shimmed() {
    [ -f shim.so ] || cc -D_GNU_SOURCE -shared -fPIC "$FIXTURES/shim.c" -o shim.so
    env LD_PRELOAD="$PWD/shim.so" ASAN_OPTIONS=verify_asan_link_order=0 "$@"
}

# jq 1.6 lets -e pass on empty input, which would hide a command that failed before the pipe.
jq() {
    if [ "$1" != -e ]; then
        command jq "$@"
        return
    fi
    local output status=0
    output=$(command jq "$@") || status=$?
    printf '%s\n' "$output"
    [ -n "$output" ] || status=4
    return "$status"
}
