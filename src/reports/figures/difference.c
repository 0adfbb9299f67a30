/* One solver's size less another's, against the budget. */
#include "analysis/comparison.h"
#include "figures/figure.h"
#include "figures/grid.h"

/* Each has a row of cells for each point of the grid. */
struct differences {
    struct grid grid;
    double *values, *variances;
    size_t fewest_runs;
    bool held; /* in some cell, a solver was stopped before the grid's end */
};

/* With too few graphs, the interval is over the seeds. */
static struct estimate estimate_at(const struct summary *summary,
                                   const struct differences *differences, size_t point,
                                   const char *family) {
    size_t row = point * summary->cell_count;
    struct estimate estimate = estimate_mean(summary, differences->values + row, family, NULL);
    if (estimate.graphs < FEWEST_CLUSTERS) {
        struct estimate variance =
            estimate_mean(summary, differences->variances + row, family, NULL);
        double reach =
            reach_of(differences->fewest_runs) * sqrt(variance.mean / (double)variance.cells);
        estimate.interval = (struct interval){estimate.mean - reach, estimate.mean + reach};
    }
    return estimate;
}

/* The largest budget at which the runs of a cell can be compared. 0 if there is none. */
static double common_end(const struct summary *summary, const struct cell *cell,
                         const struct pair *pair) {
    const size_t solvers[] = {pair->first, pair->second};
    double known_of_both = INFINITY;
    for (size_t i = 0; i < COUNT_OF(solvers); i++) {
        const struct outcome *outcome = &cell->outcomes[solvers[i]];
        if (!outcome->finished ||
            (outcome->sized && curve_end(summary, cell, solvers[i], summary->measure) == 0 &&
             outcome->proved < outcome->sized))
            return 0;
        known_of_both =
            fmin(known_of_both, known_until(summary, cell, solvers[i], summary->measure));
    }
    return known_of_both;
}

/* Where one solver was stopped, the other is stopped too, so that neither gains by a longer run. */
static void compare_cell(const struct summary *summary, const struct cell *cell,
                         const struct pair *pair, struct differences *differences) {
    double end = common_end(summary, cell, pair);
    struct grid grid = differences->grid;
    for (size_t i = 0; i < POINTS; i++)
        grid.at[i] = fmin(grid.at[i], end);
    struct curve first = curve_of(summary, cell, pair->first, &grid,
                                  curve_end(summary, cell, pair->first, grid.measure));
    struct curve second = curve_of(summary, cell, pair->second, &grid,
                                   curve_end(summary, cell, pair->second, grid.measure));
    for (size_t i = 0; i < POINTS; i++) {
        size_t at = i * summary->cell_count + (size_t)(cell - summary->cells);
        differences->values[at] = end > 0 ? first.mean[i] - second.mean[i] : NAN;
        differences->variances[at] = end > 0 ? first.variance[i] + second.variance[i] : NAN;
    }
    if (end == 0)
        return;
    differences->held |= end < differences->grid.at[POINTS - 1];
    differences->fewest_runs =
        MIN(differences->fewest_runs,
            MIN(cell->outcomes[pair->first].finished, cell->outcomes[pair->second].finished));
}

/* A panel ends with the longest run that has its counterpart. */
static double panel_end(const struct summary *summary, const struct pair *pair,
                        const char *family) {
    double end = 0;
    FOR_EACH_CELL (cell, summary) {
        double longest = fmax(curve_end(summary, cell, pair->first, summary->measure),
                              curve_end(summary, cell, pair->second, summary->measure));
        if (in_family(cell, family))
            end = fmax(end, fmin(longest, common_end(summary, cell, pair)));
    }
    return end;
}

/* Where early differences would flatten those of the last decade, it is stretched near zero. */
static struct axis difference_axis(const struct estimate *estimates, const struct grid *grid) {
    struct axis axis = AXIS("difference (vertices)", false);
    double whole = 0;
    double late = 0.1; /* less is not worth the room */
    for (size_t i = 0; i < POINTS; i++) {
        const struct estimate *own = &estimates[i];
        double reach = fmax(fabs(own->mean), fmax(-own->interval.low, own->interval.high));
        whole = fmax(whole, reach);
        late = grid->at[i] >= grid->at[POINTS - 1] / 10 ? fmax(late, reach) : late;
    }
    axis.unit = whole > 2 * STRETCH_BEYOND * late ? late / 2 : 0;
    return axis;
}

static void add_panel(const struct summary *summary, const struct pair *pair, const char *family,
                      struct differences *differences, struct figure *figure) {
    struct pool *pool = &figure->pool;
    double end = panel_end(summary, pair, family);
    if (end == 0)
        return;
    const struct grid *grid = &differences->grid;
    differences->grid = grid_for(end, end, summary->measure);
    differences->fewest_runs = SIZE_MAX;
    FOR_EACH_CELL (cell, summary)
        if (in_family(cell, family))
            compare_cell(summary, cell, pair, differences);
    struct estimate estimates[POINTS];
    bool differ = false;
    for (size_t i = 0; i < POINTS; i++) {
        estimates[i] = estimate_at(summary, differences, i, family);
        differ |= compare_means(estimates[i].mean, 0) != 0;
    }
    if (!differ)
        return;
    const char *first = solver_name(summary, pair->first);
    const char *second = solver_name(summary, pair->second);
    const char *name = pool_printf(pool, "%s less %s", first, second);
    size_t graphs = estimates->graphs;
    figure_panel(
        figure, (struct panel){pool_printf(pool, "%s\n%s: %zu graph%s%s", name,
                                           family ? family : "all", graphs, graphs == 1 ? "" : "s",
                                           graphs < FEWEST_CLUSTERS ? "\nband over the seeds" : ""),
                               budget_axis(grid->measure), difference_axis(estimates, grid),
                               .family = family, .solvers = {first, second}, .without_key = true});
    figure_guide(figure, (struct guide){NAN, 0, NAN, .y2 = 0});
    figure_series(figure, name, 0, false);
    for (size_t i = 0; i < POINTS; i++)
        figure_point(figure,
                     (struct point){grid->at[i], estimates[i].mean, estimates[i].interval.low,
                                    estimates[i].interval.high, NULL, NULL});
}

void difference_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    size_t count = POINTS * summary->cell_count;
    struct differences differences = {.values = POOL_ARRAY(&figure->pool, double, count),
                                      .variances = POOL_ARRAY(&figure->pool, double, count)};
    if (figure->pool.failed || summary->view->cut.amount == CUT_EQUAL)
        return;
    bool by_family = summary->pair_count * (summary->family_count + 1) <= PANELS_A_SHEET;
    for (size_t i = sheet * PANELS_A_SHEET;
         i < MIN(summary->pair_count, (sheet + 1) * PANELS_A_SHEET); i++)
        FOR_EACH_FAMILY (family, summary)
            if (!family || by_family)
                add_panel(summary, &summary->pairs[i], family, &differences, figure);
    figure->chart = CHART_CURVES;
    figure->title = "Difference against the budget";
    figure->caption =
        "One solver's mean size less another's, had both been stopped at each budget. Above zero "
        "the first is ahead. The band is a 95% interval in which each graph counts once.";
    if (differences.held)
        figure_explain(figure, "In a cell where one solver was stopped earlier, both keep the "
                               "sizes that they had then.");
    explain_curves(summary, figure);
}
