#include "running/replay.h"

#include "cli/call.h"
#include "cli/console.h"

#include <inttypes.h>
#include <stdio.h>

static const struct flag flags[] = {{"instance", 0, "NAME", "the run's instance, as in runs.csv"},
                                    {"k", 'k', "K", "its k"},
                                    {"solver", 0, "NAME", "its solver"},
                                    {"seed", 0, "N", "its seed"},
                                    {0}};

static void describe(struct text *help) {
    text_add(help, "Of the finished runs that fit the flags, the first is repeated. The exit "
                   "status is 0 if it\n"
                   "finds the same vertices at the same step. An outside solver's answer is "
                   "verified again.\n");
}

static const struct run *find_run(struct call *call, const struct results *results) {
    const char *instance = call_value(call, "instance");
    const char *solver = call_value(call, "solver");
    uint64_t k = 0;
    uint64_t seed = UINT64_MAX;
    if (!call_count(call, "k", 1, INT32_MAX, &k) || !call_count(call, "seed", 0, INT64_MAX, &seed))
        return NULL;
    for (const struct run *run = results->runs; run < results->runs + results->run_count; run++)
        if (run->status == STATUS_OK && (!k || run->k == k) &&
            (seed == UINT64_MAX || run->seed == seed) &&
            (!instance || same(instance, results->instances[run->instance].name)) &&
            (!solver || same(solver, results->solvers[run->solver].name)))
            return run;
    error_set(&call->error, call->operands[0], 0,
              "no run with the status ok fits these flags; runs.csv lists the runs");
    return NULL;
}

static enum exit_status replay(struct call *call, const struct results *results,
                               const struct run *run) {
    struct text notes = {0};
    replay_compare_machines(results, run, &notes);
    say_lines(&notes);
    enum replay_outcome outcome = replay_run(results, run, &call->error);
    if (outcome == REPLAY_IMPOSSIBLE)
        return EXIT_BAD_INPUT;
    printf("%s on %s, k=%u, seed %" PRIu64 ": ", results->solvers[run->solver].name,
           results->instances[run->instance].name, run->k, run->seed);
    if (outcome == REPLAY_SAME)
        printf("confirmed: the same %u vertices, at step %" PRIu64 "\n", run->size,
               run_last_improvement(run).step);
    else if (outcome == REPLAY_VERIFIED)
        printf("the recorded %u vertices are a %u-plex; an outside solver is not run again\n",
               run->size, run->k);
    else if (outcome == REPLAY_OUTDATED)
        printf("the recorded %u vertices are a %u-plex; this version of the solver searches "
               "otherwise, so the steps cannot be repeated\n",
               run->size, run->k);
    else
        puts("not confirmed");
    return outcome == REPLAY_DIFFERS ? EXIT_FAILED : EXIT_DONE;
}

static enum exit_status run(struct call *call) {
    struct results results;
    const struct run *found = results_open(&results, call->operands, 1, false, &call->error)
                                  ? find_run(call, &results)
                                  : NULL;
    enum exit_status status = found ? replay(call, &results, found) : EXIT_BAD_INPUT;
    results_close(&results);
    return status;
}

const struct subcommand replay_command = {
    "replay", "DIR [FLAG]...", "Repeat one recorded run and confirm its result", flags, 1, 1,
    run,      describe};
