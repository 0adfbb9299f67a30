#include "figures/grid.h"

#include "analysis/distributions.h"

struct grid grid_for(double shortest, double longest, enum measure measure) {
    struct grid grid = {.measure = measure};
    double start =
        fmin(fmax(longest / pow(10, DECADES), measure == BY_STEPS ? 10 : 1e-4), shortest / 10);
    start = measure == BY_STEPS ? fmax(start, 1) : start;
    for (size_t i = 0; i < POINTS; i++)
        grid.at[i] = longest * pow(start / longest, (double)(POINTS - 1 - i) / (POINTS - 1));
    return grid;
}

/* Infinite without one. At another pace, a limit in seconds says nothing of the runs' times. */
static double limit_of(const struct summary *summary, size_t solver, enum measure measure) {
    double limit = solver_limit(&summary->results->solvers[solver], measure);
    return limit > 0 && !(summary->view->pace && measure == BY_TIME) ? limit : INFINITY;
}

double curve_end(const struct summary *summary, const struct question *question, size_t solver,
                 enum measure measure) {
    const struct outcome *outcome = &question->outcomes[solver];
    double end = 0;
    for (const struct run *run = outcome->runs; run < outcome->runs + outcome->planned; run++)
        if (run_has_size(run))
            end = fmax(end, run_extent(run, measure));
    return fmin(end, limit_of(summary, solver, measure));
}

double longest_time(const struct summary *summary, const struct question *question, size_t solver) {
    const struct outcome *outcome = &question->outcomes[solver];
    double limit = limit_of(summary, solver, BY_TIME);
    double end = curve_end(summary, question, solver, BY_TIME);
    for (const struct run *run = outcome->runs; run < outcome->runs + outcome->planned; run++)
        if (run_failed(run) && isfinite(limit))
            end = fmax(end, fmin(run->seconds, limit));
    return end;
}

double known_until(const struct summary *summary, const struct question *question, size_t solver,
                   enum measure measure) {
    const struct outcome *outcome = &question->outcomes[solver];
    const struct result_solver *own = &summary->results->solvers[solver];
    if (outcome->sized && outcome->proved + outcome->claimed == finished_runs(outcome))
        return INFINITY;
    bool cut_short = solver_limit(own, measure == BY_TIME ? BY_STEPS : BY_TIME) > 0 ||
                     summary->view->cut.amount == CUT_EQUAL ||
                     (summary->view->pace && measure == BY_TIME);
    return cut_short && outcome->sized ? curve_end(summary, question, solver, measure)
                                       : limit_of(summary, solver, measure);
}

struct curve curve_of(const struct summary *summary, const struct question *question, size_t solver,
                      const struct grid *grid, double end) {
    const struct outcome *outcome = &question->outcomes[solver];
    struct curve curve = {0};
    (void)summary;
    for (const struct run *run = outcome->runs; run < outcome->runs + outcome->planned; run++) {
        double size = MIN(question->k, question->instance->graph.vertices);
        for (size_t i = 0, next = 0; run_has_size(run) && i < POINTS; i++) {
            for (; next < run->trace_count &&
                   (grid->at[i] >= end ||
                    improvement_at(&run->trace[next], grid->measure) <= grid->at[i]);
                 next++)
                size = fmax(size, run->trace[next].size);
            curve.mean[i] += size;
            curve.variance[i] += size * size;
        }
    }
    double count = known((double)finished_runs(outcome));
    for (size_t i = 0; i < POINTS; i++) {
        curve.mean[i] /= count;
        curve.variance[i] =
            fmax(curve.variance[i] / count - curve.mean[i] * curve.mean[i], 0) / known(count - 1);
    }
    return curve;
}

void explain_curves(const struct summary *summary, struct figure *figure) {
    figure_explain(figure, "A run counts as k vertices until it has an answer.");
    explain_failures(summary, figure);
}

double reach_of(size_t runs) {
    return runs > 1 ? student_quantile(1 - SIGNIFICANT, (unsigned)MIN(runs - 1, 1000)) : NAN;
}
