#include "results/progress.h"

#include <math.h>

struct cost {
    double seconds, runs, pending;
};

/* Where it has no run on the graph yet, a solver takes its limit, or else its mean so far. */
static double seconds_left(const struct result_solver *solver, const struct cost *costs,
                           size_t count) {
    struct cost total = {0};
    for (size_t i = 0; i < count; i++) {
        total.seconds += costs[i].seconds;
        total.runs += costs[i].runs;
    }
    double usual = total.runs > 0 ? total.seconds / total.runs : NAN;
    if (solver->seconds > 0 && !(solver->steps && total.runs > 0))
        usual = solver->seconds;
    double left = 0;
    for (size_t i = 0; i < count; i++)
        if (costs[i].pending > 0)
            left +=
                costs[i].pending * (costs[i].runs > 0 ? costs[i].seconds / costs[i].runs : usual);
    return left;
}

static void count_writers(const struct ledger *ledger, struct progress *progress) {
    const char *path = NULL;
    json_t *machine = NULL;
    json_object_foreach (ledger->writers, path, machine)
        if (journal_is_busy(path)) {
            progress->writers++;
            progress->threads += MAX(json_member_count(machine, "threads"), 1);
        }
}

struct progress progress_of(const struct results *results, struct pool *pool) {
    struct progress progress = {.solvers = POOL_ARRAY(pool, struct tally, results->solver_count)};
    struct cost *costs =
        POOL_ARRAY(pool, struct cost, results->solver_count * results->instance_count);
    if (pool->failed)
        return progress;
    FOR_EACH_RUN (run, results) {
        struct cost *cost = &costs[run->solver * results->instance_count + run->instance];
        struct tally *tally = &progress.solvers[run->solver];
        bool done = run->status != STATUS_PENDING;
        if (!results->instances[run->instance].source)
            continue;
        tally->planned++;
        tally->done += done;
        tally->failed += run_failed(run);
        cost->seconds += run->seconds;
        *(done ? &cost->runs : &cost->pending) += 1;
    }
    for (size_t i = 0; i < results->solver_count; i++) {
        struct tally *tally = &progress.solvers[i];
        tally->seconds_left = seconds_left(
            &results->solvers[i], costs + i * results->instance_count, results->instance_count);
        progress.all.planned += tally->planned;
        progress.all.done += tally->done;
        progress.all.failed += tally->failed;
        progress.all.seconds_left += tally->seconds_left;
    }
    for (size_t i = 0; i < results->ledger_count; i++)
        count_writers(&results->ledgers[i], &progress);
    return progress;
}
