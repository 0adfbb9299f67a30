/* Sizes against the budget, from the traces. */
#include "figures/figure.h"
#include "figures/grid.h"

enum { MOST_CURVES = 12, MOST_BANDS = 4 };

/* Where each solver's curve ends, or 0 if it has none. */
struct ends {
    double *of;
    double shortest, longest;
};

/* In one cell, or else in those that `counts` marks, or with NULL for both in all. */
static struct ends ends_over(const struct summary *summary, const struct cell *only,
                             const bool *counts, enum measure measure, struct pool *pool) {
    size_t solvers = summary->results->solver_count;
    struct ends ends = {POOL_ARRAY(pool, double, solvers), INFINITY, 0};
    for (size_t solver = 0; ends.of && solver < solvers; solver++) {
        FOR_EACH_CELL (cell, summary)
            if (only ? cell == only : !counts || counts[cell - summary->cells])
                ends.of[solver] = fmax(ends.of[solver], curve_end(summary, cell, solver, measure));
        ends.shortest = fmin(ends.shortest, known(ends.of[solver]));
        ends.longest = fmax(ends.longest, ends.of[solver]);
    }
    return ends;
}

/* The first point at or past the end is drawn at the end, and none after it. */
static void add_curve_point(struct figure *figure, const struct grid *grid, size_t i, double end,
                            struct point point) {
    point.x = fmin(grid->at[i], end);
    if (end > 0 && (!i || grid->at[i - 1] < end))
        figure_point(figure, point);
}

/* Where the climb at the start would flatten the rest, the axis is stretched near the top, so that
 * the last decade has room. A difference of `least` is worth seeing. */
static void stretch_top(struct figure *figure, double end, double least) {
    if (figure->pool.failed)
        return;
    struct panel *panel = &figure->panels[figure->panel_count - 1];
    double top = 0;
    double bottom = INFINITY;
    double late = INFINITY;
    for (const struct series *series = figure->series + panel->first_series;
         series < figure->series + figure->series_count; series++)
        for (size_t i = series->first; i < series->end; i++) {
            const struct point *point = &figure->points[i];
            top = fmax(top, point->y);
            bottom = fmin(bottom, point->y);
            if (point->x >= end / 10)
                late = fmin(late, point->y);
        }
    double unit = fmax(top - late, least);
    if (top - bottom > STRETCH_BEYOND * unit) {
        panel->y.centre = top;
        panel->y.unit = unit / 2;
    }
}

/* The names of the solvers that have run and get no curve, or NULL. */
static const char *without_curves(const struct summary *summary, const struct cell *only,
                                  const struct ends *ends, bool failed, struct pool *pool) {
    struct text names = {0};
    for (size_t solver = 0; solver < summary->results->solver_count; solver++) {
        size_t finished = 0;
        size_t sized = 0;
        FOR_EACH_CELL (cell, summary)
            if (!only || cell == only) {
                finished += cell->outcomes[solver].finished;
                sized += cell->outcomes[solver].sized;
            }
        if (ends->of[solver] == 0 && finished && failed == !sized)
            text_printf(&names, "%s%s", names.length ? ", " : "", solver_name(summary, solver));
    }
    return names.length ? pool_adopt(pool, &names) : NULL;
}

static const char *note_failures(const struct summary *summary, const struct cell *only,
                                 const struct ends *ends, struct pool *pool) {
    const char *names = without_curves(summary, only, ends, true, pool);
    return names ? pool_printf(pool, "all runs failed: %s", names) : NULL;
}

static void explain_sizes(const struct summary *summary, const struct ends *ends,
                          enum measure measure, struct figure *figure) {
    explain_ends(summary, measure, figure);
    explain_curves(summary, figure);
    const char *names = without_curves(summary, NULL, ends, false, &figure->pool);
    if (names)
        figure_explain(figure, pool_printf(&figure->pool, "No %s are recorded for %s.",
                                           measure == BY_STEPS ? "steps" : "times", names));
}

/* Marks the cells in which each solver that has a curve has finished a run. Returns how many. */
static size_t mark_common(const struct summary *summary, const struct ends *ends, bool *common) {
    size_t count = 0;
    FOR_EACH_CELL (cell, summary) {
        bool all = !cell->repeats;
        for (size_t solver = 0; solver < summary->results->solver_count; solver++)
            all &= ends->of[solver] == 0 || cell->outcomes[solver].finished;
        common[cell - summary->cells] = all;
        count += all;
    }
    return count;
}

/* A cell has no target only if all its runs failed. */
static void add_pooled_curve(const struct summary *summary, size_t solver, double end,
                             const bool *counts, const struct grid *grid, struct figure *figure) {
    double means[POINTS] = {0};
    double cells = 0;
    FOR_EACH_CELL (cell, summary) {
        if (cell->repeats || !cell->outcomes[solver].finished ||
            (counts && !counts[cell - summary->cells]))
            continue;
        struct curve curve = curve_of(summary, cell, solver, grid, end);
        double scale = summary->cell_count == 1 ? 1 : 100.0 / MAX(cell->target, 1);
        for (size_t i = 0; i < POINTS; i++)
            means[i] += scale * curve.mean[i];
        cells++;
    }
    figure_series(figure, solver_name(summary, solver), solver, true);
    for (size_t i = 0; i < POINTS; i++)
        add_curve_point(figure, grid, i, end, PLAIN_POINT(.y = means[i] / known(cells)));
}

static bool is_flat(const struct figure *figure) {
    bool flat = true;
    for (size_t i = 1; i < figure->point_count; i++)
        flat &= figure->points[i].y == figure->points[0].y;
    return flat;
}

static void pooled_figure(const struct summary *summary, enum measure measure,
                          struct figure *figure) {
    struct pool *pool = &figure->pool;
    bool *common = POOL_ARRAY(pool, bool, summary->cell_count);
    struct ends ends = ends_over(summary, NULL, NULL, measure, pool);
    if (pool->failed || ends.longest == 0)
        return;
    size_t cells = mark_common(summary, &ends, common);
    const bool *counts = cells ? common : NULL;
    figure->chart = CHART_CURVES;
    figure->title = measure == BY_STEPS ? "Size against steps" : "Size against time";
    figure->caption =
        cells ? pool_printf(pool, "The mean over the %zu of %zu cells that every solver has run.",
                            cells, count_cells(summary))
              : "The curves are over different instances, and cannot be compared.";
    explain_sizes(summary, &ends, measure, figure);
    const char *note = note_failures(summary, NULL, &ends, pool);
    ends = ends_over(summary, NULL, counts, measure, pool);
    if (ends.longest == 0)
        return;
    struct grid grid = grid_for(ends.shortest, ends.longest, measure);
    bool one_cell = summary->cell_count == 1;
    figure_panel(
        figure,
        (struct panel){cells ? NULL : "not on the same instances", budget_axis(measure),
                       AXIS(one_cell ? "mean size (vertices)" : "mean size (% of target)", false),
                       .note = note});
    for (size_t solver = 0; solver < summary->results->solver_count; solver++)
        add_pooled_curve(summary, solver, ends.of[solver], counts, &grid, figure);
    stretch_top(figure, ends.longest, 1);
    if (is_flat(figure))
        figure_free(figure);
}

void progress_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    (void)sheet;
    pooled_figure(summary, BY_TIME, figure);
}

void progress_steps_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    (void)sheet;
    if (summary->measure == BY_STEPS)
        pooled_figure(summary, BY_STEPS, figure);
}

/* A band leaves out the sizes that no mean can have. */
static void add_cell_curve(const struct summary *summary, const struct cell *cell, size_t solver,
                           double end, const struct grid *grid, struct figure *figure) {
    size_t runs = cell->outcomes[solver].finished;
    double factor = summary->results->solver_count <= MOST_BANDS ? reach_of(runs) : NAN;
    struct curve curve = curve_of(summary, cell, solver, grid, end);
    figure_series(figure, solver_name(summary, solver), solver, true);
    for (size_t i = 0; i < POINTS; i++) {
        struct point point = PLAIN_POINT(.y = curve.mean[i]);
        double reach = factor * sqrt(curve.variance[i]);
        if (!isnan(reach)) {
            point.low = fmax(point.y - reach, 0);
            point.high = fmin(point.y + reach, fmax(point.y, cell->instance->graph.vertices));
        }
        add_curve_point(figure, grid, i, end, point);
    }
}

static void add_cell(const struct summary *summary, const struct cell *cell,
                     struct figure *figure) {
    struct pool *pool = &figure->pool;
    struct ends ends = ends_over(summary, cell, NULL, summary->measure, pool);
    if (ends.longest == 0)
        return;
    struct grid grid = grid_for(ends.shortest, ends.longest, summary->measure);
    figure_panel(figure, (struct panel){cell_name(cell, pool), budget_axis(summary->measure),
                                        AXIS("size (vertices)", false),
                                        note_failures(summary, cell, &ends, pool), .cell = cell});
    for (size_t solver = 0; solver < summary->results->solver_count; solver++)
        add_cell_curve(summary, cell, solver, ends.of[solver], &grid, figure);
    stretch_top(figure, ends.longest, 2);
}

void curves_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    size_t solvers = summary->results->solver_count;
    bool too_many = summary->cell_count > (size_t)CURVE_SHEETS * PANELS_A_SHEET;
    if (solvers > MOST_CURVES || (too_many && sheet))
        return;
    size_t place = 0;
    FOR_EACH_CELL (cell, summary)
        if (cell->largest && !(summary->without_ties && all_tie(summary, cell)) &&
            place++ / PANELS_A_SHEET == sheet)
            add_cell(summary, cell, figure);
    if (!figure->point_count)
        return;
    figure->chart = CHART_CURVES;
    figure->title = "Size against the budget, in each cell";
    figure->caption = solvers <= MOST_BANDS
                          ? "The mean over the seeds, in a band that is its 95% interval."
                          : "The mean over the seeds.";
    struct ends ends = ends_over(summary, NULL, NULL, summary->measure, &figure->pool);
    if (ends.of)
        explain_sizes(summary, &ends, summary->measure, figure);
    if (too_many)
        figure_explain(figure, pool_printf(&figure->pool,
                                           "Of the %zu cells only the first are drawn; report with "
                                           "--instance or -k draws others.",
                                           summary->cell_count));
}
