/* Sizes against the budget, from the traces. */
#include "figures/figure.h"
#include "figures/grid.h"

enum { MOST_CURVES = 12 };

/* The first point at or past the end is drawn at the end, and none after it. */
static void add_curve_point(struct figure *figure, const struct grid *grid, size_t i, double end,
                            struct point point) {
    point.x = fmin(grid->at[i], end);
    if (i ? grid->at[i - 1] < end : end >= grid->at[0])
        figure_point(figure, point);
}

/* The climb at the start would flatten the rest. So the axes begin a little below where the lowest
 * curve is at a tenth of its length, and a little before the first curve comes into sight. */
static void zoom_in(struct figure *figure, size_t first_series) {
    if (figure->pool.failed || first_series >= figure->series_count)
        return;
    const struct point *all = figure->points + figure->series[first_series].first;
    const struct point *end = figure->points + figure->point_count;
    double top = 0;
    double low = INFINITY;
    for (const struct series *series = figure->series + first_series;
         series < figure->series + figure->series_count; series++)
        for (size_t i = series->first; i < series->end; i++) {
            top = fmax(top, figure->points[i].y);
            if (figure->points[i].x >= figure->points[series->end - 1].x / 10)
                low = fmin(low, figure->points[i].y);
        }
    struct panel *panel = &figure->panels[figure->panel_count - 1];
    panel->y.low = fmax(low - fmax((top - low) / 2, 0.04 * top), 0);
    for (const struct point *point = all; point < end; point++)
        if (point->y >= panel->y.low)
            panel->x.low = fmin(panel->x.low, point->x / 1.5);
    panel->x.low = fmax(panel->x.low, all < end ? all->x : NAN);
}

static bool all_answered(const struct summary *summary, const struct question *question,
                         const double *ends) {
    bool answered = question->target > 0;
    for (size_t solver = 0; solver < summary->results->solver_count; solver++)
        answered &= ends[solver] == 0 || question->outcomes[solver].sized;
    return answered;
}

static void add_pooled_curve(const struct summary *summary, size_t solver, const double *ends,
                             bool common, const struct grid *grid, struct figure *figure) {
    double means[POINTS] = {0};
    double cells = 0;
    FOR_EACH_QUESTION (question, summary) {
        const struct outcome *outcome = &question->outcomes[solver];
        if (!outcome->sized || !question->target ||
            (common && !all_answered(summary, question, ends)))
            continue;
        struct curve curve = curve_of(question, solver, grid, ends[solver]);
        for (size_t i = 0; i < POINTS; i++)
            means[i] +=
                curve.mean[i] * (summary->question_count == 1 ? 1 : 100.0 / question->target);
        cells++;
    }
    figure_series(figure, solver_name(summary, solver), solver, true);
    for (size_t i = 0; i < POINTS; i++)
        add_curve_point(figure, grid, i, ends[solver], PLAIN_POINT(.y = means[i] / known(cells)));
}

static bool is_flat(const struct figure *figure) {
    bool flat = true;
    for (size_t i = 1; i < figure->point_count; i++)
        flat &= figure->points[i].y == figure->points[0].y;
    return flat;
}

static void pooled_figure(const struct summary *summary, enum measure measure,
                          struct figure *figure) {
    size_t solvers = summary->results->solver_count;
    double *ends = POOL_ARRAY(&figure->pool, double, solvers);
    double end = 0;
    for (size_t solver = 0; ends && solver < solvers; solver++)
        end = fmax(end, ends[solver] = curve_end(summary, NULL, solver, measure));
    if (end == 0)
        return;
    size_t common = 0;
    FOR_EACH_QUESTION (question, summary)
        common += all_answered(summary, question, ends);
    struct grid grid = grid_to(end, measure);
    figure->chart = CHART_CURVES;
    figure->title = measure == BY_STEPS ? "Size against steps" : "Size against time";
    figure->caption =
        common ? pool_printf(&figure->pool,
                             "The mean over the %zu of %zu cells that every solver has answered. A "
                             "run without an answer yet counts as k vertices.",
                             common, summary->question_count)
               : "The curves are over different instances, and cannot be compared.";
    figure_panel(
        figure,
        (struct panel){
            common ? NULL : "not on the same instances", AXIS(axis_name(measure), true),
            .y = AXIS(summary->question_count == 1 ? "mean size" : "mean size, in % of the target",
                      false)});
    for (size_t solver = 0; solver < solvers; solver++)
        add_pooled_curve(summary, solver, ends, common > 0, &grid, figure);
    zoom_in(figure, 0);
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

static void add_cell_curve(const struct summary *summary, const struct question *question,
                           size_t solver, const struct grid *grid, struct figure *figure) {
    const struct outcome *outcome = &question->outcomes[solver];
    double end = curve_end(summary, question, solver, grid->measure);
    double factor =
        summary->results->solver_count <= MOST_CURVES / 3 ? reach_of(outcome->sized) : NAN;
    struct curve curve = curve_of(question, solver, grid, end);
    figure_series(figure, solver_name(summary, solver), solver, true);
    for (size_t i = 0; i < POINTS; i++) {
        double reach = factor * sqrt(curve.variance[i]);
        add_curve_point(figure, grid, i, end,
                        (struct point){0, curve.mean[i], curve.mean[i] - reach,
                                       curve.mean[i] + reach, NULL, NULL});
    }
}

void curves_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    size_t solvers = summary->results->solver_count;
    size_t place = 0;
    figure->chart = CHART_CURVES;
    figure->title = "Size against the budget, in each cell";
    figure->caption = solvers <= MOST_CURVES / 3
                          ? "The mean over the seeds, in a band that is its 95% interval. A run "
                            "without an answer yet counts as k vertices."
                          : "The mean over the seeds. A run without an answer yet counts as k "
                            "vertices. Bands are drawn for up to four solvers.";
    if (summary->question_count > CURVE_SHEETS * PANELS_A_SHEET) {
        figure->caption = pool_printf(&figure->pool,
                                      "%s Of the %zu cells only the first are drawn; report with "
                                      "--instance or -k draws others.",
                                      figure->caption, summary->question_count);
        if (sheet)
            return;
    }
    FOR_EACH_QUESTION (question, summary) {
        if (!question->largest || solvers > MOST_CURVES ||
            (summary->without_ties && all_tie(summary, question)) ||
            place++ / PANELS_A_SHEET != sheet)
            continue;
        double end = 0;
        for (size_t solver = 0; solver < solvers; solver++)
            end = fmax(end, curve_end(summary, question, solver, summary->measure));
        if (end == 0)
            continue;
        struct grid grid = grid_to(end, summary->measure);
        figure_panel(figure, (struct panel){question_name(question, &figure->pool),
                                            AXIS(axis_name(summary->measure), true),
                                            AXIS("size", false), .question = question});
        size_t first = figure->series_count;
        for (size_t solver = 0; solver < solvers; solver++)
            add_cell_curve(summary, question, solver, &grid, figure);
        zoom_in(figure, first);
    }
}
