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

double curve_end(const struct summary *summary, const struct cell *cell, size_t solver,
                 enum measure measure) {
    const struct outcome *outcome = &cell->outcomes[solver];
    double end = 0;
    for (const struct run *run = outcome->runs; run < outcome->runs + outcome->planned; run++)
        if (run_has_size(run))
            end = fmax(end, run_extent(run, measure));
    return fmin(end, limit_of(summary, solver, measure));
}

double longest_time(const struct summary *summary, const struct cell *cell, size_t solver) {
    const struct outcome *outcome = &cell->outcomes[solver];
    double limit = limit_of(summary, solver, BY_TIME);
    double end = curve_end(summary, cell, solver, BY_TIME);
    for (const struct run *run = outcome->runs; run < outcome->runs + outcome->planned; run++)
        if (run_failed(run) && isfinite(limit))
            end = fmax(end, fmin(run->seconds, limit));
    return end;
}

/* Whether something other than its limit in this measure may have stopped a solver's runs. */
static bool is_cut_short(const struct summary *summary, size_t solver, enum measure measure) {
    enum measure other = measure == BY_TIME ? BY_STEPS : BY_TIME;
    return solver_limit(&summary->results->solvers[solver], other) > 0 ||
           summary->view->cut.amount == CUT_EQUAL || (summary->view->pace && measure == BY_TIME);
}

double known_until(const struct summary *summary, const struct cell *cell, size_t solver,
                   enum measure measure) {
    const struct outcome *outcome = &cell->outcomes[solver];
    if (outcome->sized && outcome->proved + outcome->claimed == outcome->finished)
        return INFINITY;
    return outcome->sized && is_cut_short(summary, solver, measure)
               ? curve_end(summary, cell, solver, measure)
               : limit_of(summary, solver, measure);
}

void explain_ends(const struct summary *summary, enum measure measure, struct figure *figure) {
    double first_stop = INFINITY;
    FOR_EACH_RUN (run, summary->results)
        if (run_has_size(run) && !run->optimal && !run->claimed &&
            is_cut_short(summary, run->solver, measure) &&
            run_extent(run, measure) < limit_of(summary, run->solver, measure))
            first_stop = fmin(first_stop, known(run_extent(run, measure)));
    figure_explain(figure, "A curve ends with its solver's longest run.");
    if (isinf(first_stop))
        return;
    int decimals = measure == BY_STEPS ? 0 : MAX(1 - (int)floor(log10(first_stop)), 0);
    figure_explain(figure,
                   pool_printf(&figure->pool,
                               "Runs were stopped from %.*f %s on and keep their last size, "
                               "so beyond that a curve is a lower bound.",
                               decimals, first_stop, measure == BY_STEPS ? "steps" : "s"));
}

struct curve curve_of(const struct summary *summary, const struct cell *cell, size_t solver,
                      const struct grid *grid, double end) {
    const struct outcome *outcome = &cell->outcomes[solver];
    struct curve curve = {0};
    for (const struct run *run = outcome->runs; run < outcome->runs + outcome->planned; run++) {
        double score = run_score(summary, cell, run);
        double size = MIN(cell->question.k, cell->instance->graph.vertices);
        for (size_t i = 0, next = 0; score > 0 && i < POINTS; i++) {
            for (; next < run->trace_count &&
                   (grid->at[i] >= end ||
                    improvement_at(&run->trace[next], grid->measure) <= grid->at[i]);
                 next++)
                size = fmax(size, fmin(run->trace[next].size, score));
            curve.mean[i] += size;
            curve.variance[i] += size * size;
        }
    }
    double count = known((double)outcome->finished);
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
