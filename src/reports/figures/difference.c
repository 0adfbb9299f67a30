/* One solver's size less another's, against the budget. */
#include "analysis/comparison.h"
#include "figures/figure.h"
#include "figures/grid.h"

#include <string.h>

/* Each has a row of questions for each point of the grid. */
struct differences {
    struct grid grid;
    double *values, *variances;
    size_t fewest_runs;
};

/* With too few graphs, the interval is over the seeds. */
static struct estimate estimate_at(const struct summary *summary,
                                   const struct differences *differences, size_t point,
                                   const char *family) {
    size_t row = point * summary->question_count;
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

/* The axis is fitted to the last tenth of the budget, and so may cut off the climb at the start. */
static void add_panel(const struct summary *summary, const struct pair *pair, const char *family,
                      const struct differences *differences, struct figure *figure) {
    struct pool *pool = &figure->pool;
    const struct grid *grid = &differences->grid;
    const char *first = solver_name(summary, pair->first);
    const char *second = solver_name(summary, pair->second);
    struct estimate estimates[POINTS];
    double reach = 0;
    for (size_t i = 0; i < POINTS; i++) {
        const struct estimate *own = &estimates[i];
        estimates[i] = estimate_at(summary, differences, i, family);
        if (grid->at[i] >= grid->at[POINTS - 1] / 10 && compare_means(own->mean, 0))
            reach =
                fmax(reach, fmax(fabs(own->mean), fmax(-own->interval.low, own->interval.high)));
    }
    if (reach == 0)
        return;
    size_t graphs = estimates->graphs;
    figure_panel(
        figure, (struct panel){pool_printf(pool, "%s less%c%s\n%s: %zu graph%s%s", first,
                                           strlen(first) + strlen(second) > 24 ? '\n' : ' ', second,
                                           family ? family : "all", graphs, graphs == 1 ? "" : "s",
                                           graphs < FEWEST_CLUSTERS ? ", band over seeds" : ""),
                               AXIS(axis_name(grid->measure), true),
                               {"vertices", .low = -1.6 * reach, .high = 1.6 * reach},
                               .family = family,
                               .solvers = {first, second},
                               .without_key = true});
    figure_guide(figure, (struct guide){NAN, 0, NAN, .y2 = 0});
    figure_series(figure, pool_printf(pool, "%s less %s", first, second), 0, false);
    for (size_t i = 0; i < POINTS; i++)
        figure_point(figure,
                     (struct point){grid->at[i], estimates[i].mean, estimates[i].interval.low,
                                    estimates[i].interval.high, NULL, NULL});
}

static void add_panels(const struct summary *summary, const struct pair *pair,
                       struct figure *figure) {
    const double ends[] = {curve_end(summary, NULL, pair->first, summary->measure),
                           curve_end(summary, NULL, pair->second, summary->measure)};
    size_t count = summary->question_count;
    struct differences differences = {grid_to(fmin(ends[0], ends[1]), summary->measure),
                                      POOL_ARRAY(&figure->pool, double, POINTS *count),
                                      POOL_ARRAY(&figure->pool, double, POINTS *count), SIZE_MAX};
    if (figure->pool.failed || fmin(ends[0], ends[1]) == 0)
        return;
    for (size_t at = 0; at < count; at++) {
        const struct question *question = &summary->questions[at];
        struct curve first = curve_of(question, pair->first, &differences.grid, ends[0]);
        struct curve second = curve_of(question, pair->second, &differences.grid, ends[1]);
        for (size_t i = 0; i < POINTS; i++) {
            differences.values[i * count + at] = first.mean[i] - second.mean[i];
            differences.variances[i * count + at] = first.variance[i] + second.variance[i];
        }
        if (pair_answered(pair, question))
            differences.fewest_runs =
                MIN(differences.fewest_runs, MIN(question->outcomes[pair->first].sized,
                                                 question->outcomes[pair->second].sized));
    }
    FOR_EACH_FAMILY (family, summary)
        if (!family || summary->pair_count * (summary->family_count + 1) <= PANELS_A_SHEET)
            add_panel(summary, pair, family, &differences, figure);
}

void difference_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    figure->chart = CHART_CURVES;
    figure->title = "Difference against the budget";
    figure->caption =
        "One solver's mean size less another's, had both been stopped at each budget. Above zero "
        "the first is ahead. The band is a 95% interval in which each graph counts once.";
    for (size_t i = sheet * PANELS_A_SHEET;
         i < MIN(summary->pair_count, (sheet + 1) * PANELS_A_SHEET) &&
         summary->view->cut.amount != CUT_EQUAL;
         i++)
        add_panels(summary, &summary->pairs[i], figure);
}
