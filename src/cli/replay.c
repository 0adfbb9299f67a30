#include "running/replay.h"

#include "base/files.h"
#include "cli/call.h"
#include "cli/console.h"
#include "plugin/plugin.h"
#include "results/lineage.h"
#include "running/planning.h"

#include <inttypes.h>
#include <stdio.h>

static const struct flag flags[] = {
    {"instance", 0, "NAME", "the run's instance, as in runs.csv"},
    {"k", 'k', "K", "its k"},
    {"min-size", 0, "Q", "its least size, if it is an enumeration"},
    {"solver", 0, "NAME", "its solver"},
    {"seed", 0, "N", "its seed"},
    {"load", 0, "FILE", "run this C file or shared object as its solver"},
    {0}};

static void describe(struct text *help) {
    text_add(help,
             "Of the finished runs that fit the flags, the first is repeated. The exit "
             "status is 0 if it\n"
             "finds the same vertices at the same step. An outside solver's answer is "
             "verified again.\n"
             "So is that of a user's file, unless --load names the code to run.\n"
             "An enumeration is counted again, if it is the built-in solver's and was complete.\n");
}

static const struct run *find_run(struct call *call, const struct results *results) {
    const char *instance = call_value(call, "instance");
    const char *solver = call_value(call, "solver");
    uint64_t k = 0;
    uint64_t min_size = 0;
    uint64_t seed = UINT64_MAX;
    if (!call_count(call, "k", 1, INT32_MAX, &k) ||
        !call_count(call, "min-size", 1, INT32_MAX, &min_size) ||
        !call_count(call, "seed", 0, INT64_MAX, &seed))
        return NULL;
    for (const struct run *run = results->runs; run < results->runs + results->run_count; run++)
        if (run->status == STATUS_OK && (!k || run->question.k == k) &&
            (!min_size || run->question.min_size == min_size) &&
            (seed == UINT64_MAX || run->seed == seed) &&
            (!instance || same(instance, results->instances[run->instance].name)) &&
            (!solver || same(solver, results->solvers[run->solver].name)))
            return run;
    error_set(&call->error, call->operands[0], 0,
              "no run with the status ok fits these flags; runs.csv lists the runs");
    return NULL;
}

static bool is_of_a_file(const struct result_solver *recorded) {
    return recorded->kind && plugin_is_named(recorded->kind);
}

static bool load(struct call *call, const struct result_solver *recorded, const struct run *run,
                 plex_solver *solver) {
    const char *path = call_value(call, "load");
    if (!is_of_a_file(recorded))
        return fail(&call->error,
                    "--load: %s is no C file or shared object; choose one with --solver",
                    recorded->name);
    const struct plugin *plugin = plugin_load(path, &call->pool, &call->error);
    if (!plugin)
        return false;
    *solver = solver_of_kind(&plugin->outer.kind);
    const char *version = solver_version(solver, &call->pool);
    if (run->version && !same_own_code(run->version, version) &&
        !same(run->version, early_version(&(struct contender){.solver = *solver}, &call->pool)))
        say("note: the run is of version %s, and %s is version %s in this build", run->version,
            path, version);
    return true;
}

static void print_not_run(struct call *call, const struct result_solver *recorded,
                          const struct run *run) {
    printf("the recorded %u vertices are a %u-plex; ", run->size, run->question.k);
    if (!is_of_a_file(recorded)) {
        puts("an outside solver is not run again");
        return;
    }
    const char *kept = plugin_kept_path(call->operands[0], run->version ? run->version : "",
                                        path_name(recorded->kind), &call->pool);
    printf("to run its code too, if you trust it, add --load %s\n", is_file(kept) ? kept : "FILE");
}

static enum exit_status replay(struct call *call, const struct results *results,
                               const struct run *run) {
    struct text notes = {0};
    replay_compare_machines(results, run, &notes);
    say_lines(&notes);
    const struct result_solver *recorded = &results->solvers[run->solver];
    plex_solver loaded = {0};
    if (call_value(call, "load") && !load(call, recorded, run, &loaded))
        return EXIT_BAD_INPUT;
    enum replay_outcome outcome =
        replay_run(results, run, loaded.kind ? &loaded : NULL, &call->error);
    if (outcome == REPLAY_IMPOSSIBLE)
        return EXIT_BAD_INPUT;
    printf("%s: ", describe_run(results, run, &call->pool));
    if (outcome == REPLAY_SAME && asks_for_count(&run->question))
        printf("confirmed: the same count, %" PRIu64 "\n", run->count);
    else if (outcome == REPLAY_SAME)
        printf("confirmed: the same %u vertices, at step %" PRIu64 "\n", run->size,
               run_last_improvement(run).step);
    else if (outcome == REPLAY_VERIFIED)
        print_not_run(call, recorded, run);
    else if (outcome == REPLAY_OUTDATED)
        printf("the recorded %u vertices are a %u-plex; this version of the solver searches "
               "otherwise, so the steps cannot be repeated\n",
               run->size, run->question.k);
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
