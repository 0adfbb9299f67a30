#include "figures/figure.h"

#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

#define APPEND(figure, list, kind, item)                                               \
    do {                                                                               \
        (figure)->pool.failed |= !reserve(&(figure)->list, &(figure)->kind##_capacity, \
                                          (figure)->kind##_count + 1, sizeof(item));   \
        if (!(figure)->pool.failed)                                                    \
            (figure)->list[(figure)->kind##_count++] = (item);                         \
    } while (0)

static void drop_empty_series(struct figure *figure) {
    if (figure->series_count &&
        figure->series[figure->series_count - 1].first == figure->point_count)
        figure->series_count--;
}

static void drop_empty_panel(struct figure *figure) {
    drop_empty_series(figure);
    if (!figure->panel_count)
        return;
    struct panel *panel = &figure->panels[figure->panel_count - 1];
    panel->end_series = figure->series_count;
    panel->end_guide = figure->guide_count;
    if (panel->first_series == panel->end_series) {
        figure->guide_count = panel->first_guide;
        figure->panel_count--;
    }
}

void figure_panel(struct figure *figure, struct panel panel) {
    drop_empty_panel(figure);
    panel.first_series = figure->series_count;
    panel.first_guide = figure->guide_count;
    APPEND(figure, panels, panel, panel);
}

void figure_series(struct figure *figure, const char *name, size_t style, bool is_solver) {
    drop_empty_series(figure);
    struct series series = {name, style, is_solver, figure->point_count, figure->point_count};
    APPEND(figure, series, series, series);
}

void figure_point(struct figure *figure, struct point point) {
    if (!isfinite(point.x) || !isfinite(point.y))
        return;
    APPEND(figure, points, point, point);
    if (!figure->pool.failed)
        figure->series[figure->series_count - 1].end = figure->point_count;
}

void figure_guide(struct figure *figure, struct guide guide) {
    APPEND(figure, guides, guide, guide);
}

void figure_explain(struct figure *figure, const char *sentence) {
    if (!strstr(figure->caption, sentence))
        figure->caption = pool_printf(&figure->pool, "%s %s", figure->caption, sentence);
}

void explain_failures(const struct summary *summary, struct figure *figure) {
    bool any = false;
    FOR_EACH_RUN (run, summary->results)
        any |= run_failed(run);
    if (any)
        figure_explain(figure, "A failed run counts as 0 vertices.");
}

static double scaled(const struct axis *axis, double value) {
    if (axis->unit > 0)
        return asinh((value - axis->centre) / axis->unit);
    return axis->log ? log(value) : value;
}

static double unscaled(const struct axis *axis, double place) {
    if (axis->unit > 0)
        return axis->centre + axis->unit * sinh(place);
    return axis->log ? exp(place) : place;
}

double axis_share(const struct axis *axis, double value) {
    double low = scaled(axis, axis->low);
    return (scaled(axis, value) - low) / (scaled(axis, axis->high) - low);
}

double axis_value(const struct axis *axis, double share) {
    double low = scaled(axis, axis->low);
    return unscaled(axis, low + share * (scaled(axis, axis->high) - low));
}

double stretch_unit(const double *values, size_t count, double least, struct pool *pool) {
    double *positive = POOL_ARRAY(pool, double, count);
    size_t kept = 0;
    for (size_t i = 0; positive && i < count; i++)
        if (isfinite(values[i]) && values[i] > 0)
            positive[kept++] = values[i];
    if (!kept)
        return 0;
    sort_doubles(positive, kept);
    double usual = fmax(positive[(kept - 1) / 2], least);
    return positive[kept - 1] > 2 * STRETCH_BEYOND * usual ? usual / 2 : 0;
}

static void hold(struct axis *axis, double value) {
    axis->low = fmin(axis->low, value);
    axis->high = fmax(axis->high, value);
}

static void add_margins(struct axis *axis) {
    if (axis->names) {
        hold(axis, 0.5);
        hold(axis, (double)axis->name_count + 0.5);
    }
    double low = scaled(axis, axis->low);
    double high = scaled(axis, axis->high);
    double margin = high - low > 1e-9 ? (high - low) / 25 : 0.5;
    if (axis->log) /* at least a decade, so that it has a tick */
        margin = fmax(margin, (M_LN10 - (high - low)) / 2);
    axis->low = unscaled(axis, low - margin);
    axis->high = unscaled(axis, high + margin);
}

static void fit_panel(struct figure *figure, struct panel *panel) {
    for (size_t i = figure->series[panel->first_series].first;
         i < figure->series[panel->end_series - 1].end; i++) {
        const struct point *point = &figure->points[i];
        hold(&panel->x, point->x);
        hold(&panel->y, point->y);
        hold(&panel->y, point->low);
        hold(&panel->y, point->high);
    }
    for (size_t i = panel->first_guide; i < panel->end_guide; i++) {
        const struct guide *guide = &figure->guides[i];
        hold(&panel->x, guide->x1);
        hold(&panel->x, guide->x2);
        hold(&panel->y, guide->y1);
        hold(&panel->y, guide->y2);
    }
    add_margins(&panel->x);
    add_margins(&panel->y);
    for (size_t i = panel->first_guide; i < panel->end_guide; i++) {
        struct guide *guide = &figure->guides[i];
        guide->x1 = isnan(guide->x1) ? panel->x.low : guide->x1;
        guide->y1 = isnan(guide->y1) ? panel->y.low : guide->y1;
        guide->x2 = isnan(guide->x2) ? panel->x.high : guide->x2;
        guide->y2 = isnan(guide->y2) ? panel->y.high : guide->y2;
    }
}

static void name_scale(struct figure *figure, struct axis *axis) {
    if (axis->unit == 0)
        return;
    axis->label = pool_printf(&figure->pool, "%s, asinh\u00a0scale", axis->label);
    figure_explain(figure, axis->centre == 0
                               ? "An asinh scale is linear near zero and logarithmic far from it."
                               : "An asinh scale is linear near the largest size and logarithmic "
                                 "far from it.");
}

void figure_finish(struct figure *figure) {
    drop_empty_panel(figure);
    for (size_t i = 0; i < figure->panel_count && !figure->pool.failed; i++) {
        fit_panel(figure, &figure->panels[i]);
        name_scale(figure, &figure->panels[i].x);
        name_scale(figure, &figure->panels[i].y);
    }
}

void figure_free(struct figure *figure) {
    free(figure->panels);
    free(figure->series);
    free(figure->points);
    free(figure->guides);
    pool_release(&figure->pool);
    *figure = (struct figure){0};
}

void figure_table(const struct figure *figure, struct table *table) {
    static const char *const keys[] = {"panel", "series", "point", "x", "y", "low", "high"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        table_column(table, (struct column){keys[i], .role = COLUMN_DATA});
    for (const struct panel *panel = figure->panels; panel < figure->panels + figure->panel_count;
         panel++)
        for (const struct series *series = figure->series + panel->first_series;
             series < figure->series + panel->end_series; series++)
            for (const struct point *point = figure->points + series->first;
                 point < figure->points + series->end; point++) {
                table_text(table, panel->title);
                table_text(table, series->name);
                table_text(table, point->label);
                TABLE_NUMBERS(table, point->x, point->y, point->low, point->high);
            }
}
