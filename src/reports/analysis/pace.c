/* The times in the traces. */
#include "analysis/view.h"

static void spread_times(struct run *run) {
    struct improvement before = {0};
    for (size_t start = 0, end = 0; start < run->trace_count; start = end) {
        while (end < run->trace_count && run->trace[end].seconds == run->trace[start].seconds)
            end++;
        struct improvement top = run->trace[end - 1];
        for (struct improvement *at = run->trace + start; at < run->trace + end - 1; at++)
            if (at->step >= before.step && at->step < top.step)
                at->seconds = before.seconds + (top.seconds - before.seconds) *
                                                   (double)(at->step - before.step) /
                                                   (double)(top.step - before.step);
        before = top;
    }
}

void results_spread_times(struct results *results) {
    for (struct run *run = results->runs; run < results->runs + results->run_count; run++)
        if (results->solvers[run->solver].kind)
            spread_times(run);
}

/* The pace's runs of this run's cell and solver, added up. */
static struct run pace_for(const struct results *results, const struct run *run,
                           const struct results *pace) {
    struct run total = {0};
    FOR_EACH_RUN (other, pace)
        if (same_question(&other->question, &run->question) && run_has_size(other) &&
            same(pace->solvers[other->solver].name, results->solvers[run->solver].name) &&
            same_or_none(pace->instances[other->instance].graph.fingerprint,
                         results->instances[run->instance].graph.fingerprint)) {
            total.steps += other->steps;
            total.seconds += other->seconds;
            total.scheme = other->scheme;
        }
    return total;
}

bool results_pace(struct results *results, const struct results *pace, plex_error *error) {
    struct run total = {0};
    const struct run *measured = NULL;
    for (struct run *run = results->runs; run < results->runs + results->run_count; run++) {
        if (!run_has_size(run))
            continue;
        if (!measured || !same_cell(measured, run) || measured->solver != run->solver)
            total = pace_for(results, measured = run, pace);
        if (!total.steps)
            return fail_at(error, pace->ledgers->path, 0,
                           "there is no run of %s on %s at %s to take the pace from",
                           results->solvers[run->solver].name,
                           results->instances[run->instance].name,
                           question_name(&run->question, &results->pool));
        double step_seconds = total.seconds / (double)total.steps;
        run->scheme = total.scheme;
        run->wall_seconds = run->seconds = step_seconds * (double)run->steps;
        for (size_t i = 0; i < run->trace_count; i++)
            run->trace[i].seconds = step_seconds * (double)run->trace[i].step;
    }
    return true;
}
