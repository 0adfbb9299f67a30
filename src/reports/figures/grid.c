#include "figures/grid.h"

#include "analysis/distributions.h"

struct grid grid_to(double end, enum measure measure) {
    struct grid grid = {.measure = measure};
    double start = fmin(fmax(end / pow(10, DECADES), measure == BY_STEPS ? 10 : 1e-4), end / 10);
    for (size_t i = 0; i < POINTS; i++)
        grid.at[i] = end * pow(start / end, (double)(POINTS - 1 - i) / (POINTS - 1));
    return grid;
}

double curve_end(const struct summary *summary, const struct question *only, size_t solver,
                 enum measure measure) {
    const struct result_solver *own = &summary->results->solvers[solver];
    double end = 0;
    FOR_EACH_QUESTION (question, summary)
        for (size_t i = 0; (!only || question == only) && i < question->outcomes[solver].planned;
             i++)
            if (run_has_size(&question->outcomes[solver].runs[i]))
                end = fmax(end, run_extent(&question->outcomes[solver].runs[i], measure));
    return end > 0 && solver_limit(own, measure) > 0 && summary->view->cut.amount != CUT_EQUAL
               ? solver_limit(own, measure)
               : end;
}

struct curve curve_of(const struct question *question, size_t solver, const struct grid *grid,
                      double end) {
    const struct outcome *outcome = &question->outcomes[solver];
    struct curve curve = {0};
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
    double count = known((double)outcome->sized);
    for (size_t i = 0; i < POINTS; i++) {
        curve.mean[i] /= count;
        curve.variance[i] =
            fmax(curve.variance[i] / count - curve.mean[i] * curve.mean[i], 0) / known(count - 1);
    }
    return curve;
}

double reach_of(size_t runs) {
    return runs > 1 ? student_quantile(1 - SIGNIFICANT, (unsigned)MIN(runs - 1, 1000)) : NAN;
}
