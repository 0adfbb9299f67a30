#!/usr/bin/env bats
# Outside solvers get the same race as ours.
# shellcheck disable=SC2016 # scripts and filters
load common

@test "an answer after the limit does not compete, unless an allowance covers it" {
    script_spec 'sleep 0.8; echo size 3 set: 1 2 3' '.limit = {seconds: 0.1}'
    exits 1 'late: size 3 came after' plexbench run spec.json -o out
    jq -e '.[0] | .runs == 0 and .failed == 1' out/summary.json
    jq '.solvers[0].allowance = 60' spec.json >allowed.json
    exits 0 'up to 60 s more' plexbench run allowed.json -o out
    last_run '.status == "ok"'
    [ "$(find out/raw -name stdout | wc -l)" = 1 ]
}

@test "of an early and a late answer the early one counts, and too many steps are late too" {
    script_spec 'echo size 2 set: 1 2; sleep 1.2; echo size 3 set: 1 2 3' '.limit = {seconds: 0.3}'
    plexbench run spec.json -o out
    last_run '.size == 2 and .vertices == [1, 2] and (.note | test("size 3 came after"))'
    script_spec 'echo size 3 set: 1 2 3 steps 5000' '.limit = {steps: 100} | .patterns.steps = "steps (\\d+)"'
    exits 1 'after 5000 steps' plexbench run spec.json -o out
}

@test "a late run of the first release is marked" {
    script_spec 'echo size 3 set: 1 2 3' && plexbench run spec.json -o new
    mkdir out && jq -c 'del(.version, .build, .solvers[]?.version) | if .raw then .wall_seconds = 20 else . end' \
        new/journal.jsonl >out/journal.jsonl
    exits 0 '3!(3' plexbench report out
}

@test "an anytime solver gets SIGTERM, and what its handler prints counts" {
    script_spec 'trap "sleep 0.1; echo size 3 set: 1 2 3; exit 9" TERM; echo size 2 set: 1 2; sleep 600 & wait' \
        '.anytime = true | .limit = {seconds: 0.3} | .grace = 60'
    plexbench run spec.json -o out
    last_run '.status == "ok" and (.trace | map(.[0])) == [2, 3] and .seconds >= 0.3'
}

@test "an anytime solver's best valid set counts, even from a buffer or under timeout" {
    script_spec 'exec python3 -ISc "print(\"set: 1 2 3\nset: 1 2 3 4\nset: 1 2\"); import time; time.sleep(600)"' \
        '.anytime = true | .limit = {seconds: 0.5}'
    plexbench run spec.json -o out
    last_run '.vertices == [1, 2, 3] and (.note | test("left out"))'
    script_spec 'echo set: 1 2 3; timeout 0.1 sleep 600' '.anytime = true | .limit = {seconds: 60}'
    plexbench run spec.json -o out
    last_run '.status == "ok" and .size == 3'
}

@test "an anytime solver that ignores SIGTERM gains nothing" {
    script_spec 'trap "" TERM; echo set: 1 2; sleep 1.5; echo set: 1 2 3' '.anytime = true | .limit = {seconds: 0.2}'
    plexbench run spec.json -o out
    last_run '.size == 2'
}

@test "every timed improvement enters the trace" {
    script_spec 'sleep 0.1; for i in {1..9}; do echo "size $i at 0.0$i steps ${i}0"; done; echo set: {1..9}' \
        '.patterns += {time: "at ([0-9.]+)", steps: "steps (\\d+)"}'
    jq '.instances = ["hamming6-4"] | .k = 9' spec.json >nine.json
    plexbench run nine.json -o out
    last_run '.trace == [range(1; 10) | [., . * 10, . / 100]]'
}

@test "exit statuses, a solution file and a claimed proof can be declared" {
    script_spec 'echo 1 2 3 >best-1.txt; echo OPTIMUM; exit 10' '.solution_file = "best-{seed}.txt" | .patterns = {optimal: "^OPTIMUM"}'
    exits 1 'exit status was 10' plexbench run spec.json -o out
    jq '.solvers[0].exit_codes = [0, 10]' spec.json >ten.json
    exits 0 '3†(3' plexbench run ten.json -o out
    last_run '.vertices == [1, 2, 3] and .claimed_optimal and (.optimal | not)'
    jq '.solvers[0].solution_file = "{folder}/best.txt"' spec.json >shared.json
    exits 2 solution_file plexbench run shared.json -o out
}

@test "patterns may be Perl's, and POSIX ones keep their result" {
    while IFS='|' read -r size printed pattern; do
        script_spec "echo '$printed'" ".patterns = {size: $(jq -n --arg text "$pattern" '$text')}"
        jq '.instances = ["keller4"]' spec.json >large.json
        rm -rf out && plexbench run large.json -o out
        last_run ".size == $size"
    done <<'EOF'
5|size: 5|size[=:]\s*(\d+)
5|size: 5|size[\s:]+(\d+)
12|size 12 at 3.25|size.*?(\d+)
12|size 12|size (1|12)
7|SIZE [7]|(?i)size\D+([^\]]*)
8|size=8|size[[:punct:]](\w+)
EOF
    script_spec 'echo size 3' '.patterns.steps = "steps (\\d+)"' && sed -i 's/size 3/size 3 set: 1 2 3/' mine.sh
    plexbench run spec.json -o out
    last_run '.note | test("pattern for steps")'
}

@test "a pattern does not take the next line's number, however it is written" {
    for pattern in 'size[^0-9]*(\\d+)' '(?:size)[^0-9]*(\\d+)'; do
        script_spec 'echo size: n/a; echo steps 3' ".patterns = {size: \"$pattern\"}"
        rm -rf out && exits 1 no-answer plexbench run spec.json -o out
    done
    script_spec 'echo size 2 maxsize 3' '.patterns = {size: "\\<(?:size) (\\d+)"}'
    plexbench run spec.json -o out
    last_run '.size == 2'
}

@test "a failure shows the end of standard error" {
    script_spec '' && rm mine.sh
    exits 1 'mine.sh: No such file' plexbench run spec.json -o out
}

@test "a child of a thread counts as memory, and pages that forks share count once" {
    script_spec 'exec python3 -ISc "import subprocess, threading
threading.Thread(target=subprocess.run, args=([\"python3\", \"-ISc\", \"import time; a = b\\\"x\\\" * 150000000; time.sleep(3)\"],)).start()"' \
        '.memory_mb = 100 | .limit = {seconds: 60}'
    exits 1 memory-limit plexbench run spec.json -o out
    script_spec 'exec python3 -ISc "import os, time
a = b\"x\" * 40000000
if all(os.fork() for _ in range(4)): time.sleep(0.3); print(\"size 3\")
else: time.sleep(9)"' '.memory_mb = 100 | .limit = {seconds: 60}'
    plexbench run spec.json -o other
}

@test "a run that is suspended or signalled by another starts again" {
    script_spec '[ -e "$1/once" ] || { echo $$ >"$1/once"; sleep 600; }; echo size 3 set: 1 2 3' '.limit = {seconds: 60}'
    for signal in STOP TERM; do
        rm -rf once out
        plexbench run spec.json -o out &
        wait_until test -s once
        kill "-$signal" "$(cat once)"
        wait $!
        last_run '.status == "ok"'
    done
}

@test "a solver that gets SIGTERM just before we do is done again" {
    script_spec '[ -e "$1/pid" ] || { echo size 3 set: 1 2 3; exit; }
        [ ! -e "$1/once" ] || { kill "$(cat "$1/pid")"; sleep 600; }
        touch "$1/once"; echo size 2 set: 1 2' '.limit = {seconds: 60}'
    exits 130 '0 runs are saved' bash -c 'echo $$ >pid; exec plexbench run spec.json -o out -j 1 --seeds 2'
    rm pid
    exits 0 '2 to do' plexbench run spec.json -o out --seeds 2
    jq -e '.[0].worst == 3' out/summary.json
}

@test "more threads than cores get a warning, and cost a solver no time" {
    script_spec 'exec python3 -ISc "import time
while time.process_time() < 0.15: pass
print(\"size 3\")"' '.timeout = 0.6'
    core=$(taskset -cp $$ | grep -o '[0-9]*$')
    exits 0 'warning: 8 runs at a time share 1 core' taskset -c "$core" plexbench run spec.json -o out -j 8 --seeds 8
    jq -e '.machines[0] | .threads == 8 and .cores == 1 and has("hyperthreads")' out/provenance.json
}
