/* Runs as they would have ended at a smaller budget, from their traces. */
#include "analysis/solver_facts.h"
#include "analysis/view.h"

#include <math.h>
#include <string.h>

/* The first release recorded only the top of a climb. A local search gains a vertex a step. */
static bool climbs_unrecorded(const struct run *run, const struct result_solver *solver) {
    static const char *const walks[] = {"dccplex", "fdts", "anneal", "kick", NULL};
    return !run->build && solver->kind && name_index(walks, solver->kind) >= 0;
}

static void append_improvement(struct run *run, struct improvement last, struct pool *pool) {
    struct improvement *trace = POOL_ARRAY(pool, struct improvement, run->trace_count + 1);
    if (!trace)
        return;
    if (run->trace_count)
        memcpy(trace, run->trace, run->trace_count * sizeof *trace);
    trace[run->trace_count++] = last;
    run->trace = trace;
}

/* The steps and the time at the cut. One is the cut; the other lies between its neighbours. */
static struct improvement place_of_cut(struct improvement before, struct improvement after,
                                       struct cut cut) {
    double start = improvement_at(&before, cut.measure);
    double share = (cut.amount - start) / (improvement_at(&after, cut.measure) - start);
    double steps = (double)before.step + share * ((double)after.step - (double)before.step);
    if (cut.measure == BY_STEPS)
        return (struct improvement){0, (uint64_t)cut.amount,
                                    before.seconds + share * (after.seconds - before.seconds)};
    return (struct improvement){0, (uint64_t)fmin(fmax(round(steps), 0), 0x1p62), cut.amount};
}

/* Nothing tells how many sets it had found by then. */
static void cut_enumeration(struct run *run, struct cut cut) {
    struct improvement end = place_of_cut((struct improvement){0},
                                          (struct improvement){0, run->steps, run->seconds}, cut);
    run->wall_seconds *= run->seconds > 0 ? end.seconds / run->seconds : 1;
    run->seconds = end.seconds;
    run->steps = end.step;
    run->complete = false;
    run->count = 0;
}

static void cut_run(struct view *view, struct run *run, struct cut cut, struct pool *pool) {
    if (asks_for_count(&run->question)) {
        cut_enumeration(run, cut);
        return;
    }
    const struct result_solver *solver = &view->results.solvers[run->solver];
    uint32_t vertices = view->results.instances[run->instance].graph.vertices;
    size_t whole = run->trace_count;
    uint32_t final = run->size;
    struct improvement next = {0, run->steps, run->seconds};
    while (run->trace_count &&
           improvement_at(&run->trace[run->trace_count - 1], cut.measure) > cut.amount)
        next = run->trace[--run->trace_count];
    struct improvement end = place_of_cut(run_last_improvement(run), next, cut);
    end.size = solver->kind ? MIN(run->question.k, vertices) : 0;
    if (climbs_unrecorded(run, solver) && next.size > next.step - MIN(end.step, next.step))
        end.size = MAX(end.size, (uint32_t)(next.size - (next.step - MIN(end.step, next.step))));
    else
        view->guessed +=
            !run->build && same_or_none(solver->kind, "auto") && run->trace_count < whole;
    if (end.size > run_last_improvement(run).size)
        append_improvement(run, end, pool);
    run->size = run_last_improvement(run).size;
    run->steps = end.step;
    run->wall_seconds *= run->seconds > 0 ? end.seconds / run->seconds : 1;
    run->seconds = end.seconds;
    run->upper_bound = solver->kind ? vertices : 0;
    run->optimal = run->size == vertices && solver->kind;
    run->claimed = false;
    if (run->size == final)
        return;
    run->line = NULL; /* its vertices are those of a larger set */
    if (!solver->kind) {
        run->status = run->size ? STATUS_UNVERIFIED : STATUS_LATE;
        run->note =
            run->size ? "the set of this size was not kept" : "it reported nothing before the cut";
    }
}

static bool is_proved(const struct run *run) {
    return run->optimal || run->claimed || run->complete;
}

/* The least that any solver spent on the cell, in the mean of its runs without a proof. */
static double least_extent(const struct run *run, const struct run *end, enum measure measure,
                           uint32_t *slowest) {
    double least = INFINITY;
    while (run < end) {
        uint32_t solver = run->solver;
        double sum = 0;
        double count = 0;
        for (; run < end && run->solver == solver; run++)
            if (run_has_size(run) && !is_proved(run)) {
                sum += run_extent(run, measure);
                count++;
            }
        if (sum > 0 && sum / count < least) {
            least = sum / count;
            *slowest = solver;
        }
    }
    return measure == BY_STEPS ? floor(least) : least;
}

/* The seconds that an outside solver would have had beyond this limit. One that is told its limit
 * stops by itself, and so uses only what it takes to load: no more than the time of its first
 * answer, nor than the time by which it overran its own limit. */
static double time_to_load(const struct view *view, const struct run *run, double limit) {
    const struct result_solver *solver = &view->results.solvers[run->solver];
    struct result_solver shorter = *solver;
    shorter.seconds = limit;
    double allowance = solver_allowance(&shorter, &view->results.instances[run->instance]);
    if (allowance == 0 || solver_is_anytime(solver) ||
        !solver_is_told_seconds(&view->results, solver))
        return allowance;
    if (run->trace_count)
        allowance = fmin(allowance, run->trace[0].seconds);
    if (solver->seconds > 0 && run->seconds >= solver->seconds)
        allowance = fmin(allowance, run->seconds - solver->seconds);
    return allowance;
}

static void cut_cell(struct view *view, struct run *run, const struct run *end, struct pool *pool) {
    struct cut cut = view->cut;
    uint32_t slowest = UINT32_MAX;
    if (cut.amount == CUT_EQUAL)
        cut.amount = least_extent(run, end, cut.measure, &slowest);
    for (; run < end; run++) {
        double limit = solver_limit(&view->results.solvers[run->solver], cut.measure);
        double extent = run_extent(run, cut.measure);
        if (!run_has_size(run) || run->solver == slowest)
            continue;
        struct cut own = cut;
        if (cut.measure == BY_TIME && view->cut.amount > 0)
            own.amount += time_to_load(view, run, cut.amount);
        /* The enumerator learns that it is done only after its last step. */
        bool just_short = run->complete && cut.measure == BY_STEPS && extent == own.amount &&
                          view->results.solvers[run->solver].kind;
        if ((extent > own.amount || just_short) && !(limit > 0 && limit <= cut.amount)) {
            cut_run(view, run, own, pool);
        } else if (extent < cut.amount && limit != cut.amount && !is_proved(run) &&
                   view->cut.amount > 0) {
            view->short_runs++;
            view->fell_short[run->solver] = true;
        }
    }
}

/* Leaves out the outside solvers that report no steps. */
static void copy_runs(struct view *view, const struct results *from, struct pool *pool) {
    bool *counts_steps = POOL_ARRAY(pool, bool, from->solver_count);
    uint32_t *places = POOL_ARRAY(pool, uint32_t, from->solver_count);
    struct results *to = &view->results;
    to->runs = POOL_ARRAY(pool, struct run, from->run_count);
    to->solvers = POOL_ARRAY(pool, struct result_solver, from->solver_count);
    to->run_count = to->solver_count = 0;
    if (pool->failed)
        return;
    FOR_EACH_RUN (run, from)
        counts_steps[run->solver] |=
            run->steps || from->solvers[run->solver].kind || view->cut.measure == BY_TIME;
    for (size_t i = 0; i < from->solver_count; i++) {
        const char *name = from->solvers[i].name;
        places[i] = (uint32_t)to->solver_count;
        if (counts_steps[i])
            to->solvers[to->solver_count++] = from->solvers[i];
        else
            view->dropped = view->dropped ? pool_printf(pool, "%s, %s", view->dropped, name) : name;
    }
    for (size_t i = 0; i < to->solver_count; i++)
        to->solvers[i].successor =
            counts_steps[to->solvers[i].successor] ? places[to->solvers[i].successor] : i;
    FOR_EACH_RUN (run, from)
        if (counts_steps[run->solver]) {
            to->runs[to->run_count] = *run;
            to->runs[to->run_count++].solver = places[run->solver];
        }
}

/* A solver whose runs all came as far has the cut as its only limit. */
static void lower_limit(struct result_solver *solver, struct cut cut, bool fell_short) {
    double limit = solver_limit(solver, cut.measure);
    double amount = limit > 0 ? fmin(limit, cut.amount) : cut.amount;
    if (!fell_short) {
        solver->seconds = 0;
        solver->steps = 0;
    }
    if (cut.measure == BY_STEPS)
        solver->steps = (uint64_t)amount;
    else
        solver->seconds = amount;
}

struct view view_of(const struct results *results, struct cut cut, struct pool *pool) {
    struct view view = {*results, .cut = cut};
    if (cut.amount == 0)
        return view;
    copy_runs(&view, results, pool);
    bool *fell_short = view.fell_short = POOL_ARRAY(pool, bool, results->solver_count);
    struct run *runs = view.results.runs;
    for (size_t start = 0, end = 0; fell_short && start < view.results.run_count; start = end) {
        while (end < view.results.run_count && same_cell(&runs[start], &runs[end]))
            end++;
        cut_cell(&view, runs + start, runs + end, pool);
    }
    for (size_t i = 0; fell_short && cut.amount > 0 && i < view.results.solver_count; i++)
        lower_limit(&view.results.solvers[i], cut, fell_short[i]);
    return view;
}
