#include "figures/figure.h"

#include <stdlib.h>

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

static void fit_axis(struct axis *axis, double lowest, double highest) {
    if (axis->names) {
        axis->low = 0.4;
        axis->high = fmax(axis->high, (double)axis->name_count + 0.6);
        return;
    }
    lowest = isnan(axis->low) ? lowest : axis->low;
    highest = isnan(axis->high) ? highest : axis->high;
    double span = axis->log ? log(highest / lowest) : highest - lowest;
    double margin = span > 1e-9 ? span / 25 : 0.5;
    if (axis->log) /* at least a decade, so that it has a tick */
        margin = fmax(margin, (M_LN10 - span) / (isnan(axis->low) && isnan(axis->high) ? 2 : 1));
    if (isnan(axis->low) || span <= 1e-9)
        axis->low = axis->log ? lowest / exp(margin) : lowest - margin;
    if (isnan(axis->high) || span <= 1e-9)
        axis->high = axis->log ? highest * exp(margin) : highest + margin;
}

/* A guide at NAN lies at the edge of its panel. */
static void fit_panel(struct figure *figure, struct panel *panel) {
    double bounds[] = {INFINITY, -INFINITY, INFINITY, -INFINITY};
    for (size_t i = figure->series[panel->first_series].first;
         i < figure->series[panel->end_series - 1].end; i++) {
        const struct point *point = &figure->points[i];
        bounds[0] = fmin(bounds[0], point->x);
        bounds[1] = fmax(bounds[1], point->x);
        bounds[2] = fmin(bounds[2], fmin(point->y, point->low));
        bounds[3] = fmax(bounds[3], fmax(point->y, point->high));
    }
    for (size_t i = panel->first_guide; i < panel->end_guide; i++) {
        bounds[2] = fmin(bounds[2], figure->guides[i].text ? NAN : figure->guides[i].y1);
        bounds[3] = fmax(bounds[3], figure->guides[i].text ? NAN : figure->guides[i].y1);
    }
    fit_axis(&panel->x, bounds[0], bounds[1]);
    fit_axis(&panel->y, bounds[2], bounds[3]);
    for (struct guide *guide = figure->guides + panel->first_guide;
         guide < figure->guides + panel->end_guide; guide++) {
        guide->x1 = isnan(guide->x1) ? panel->x.low : guide->x1;
        guide->y1 = isnan(guide->y1) ? panel->y.low : guide->y1;
        guide->x2 = isnan(guide->x2) ? panel->x.high : guide->x2;
        guide->y2 = isnan(guide->y2) ? panel->y.high : guide->y2;
    }
}

void figure_finish(struct figure *figure) {
    drop_empty_panel(figure);
    for (size_t i = 0; i < figure->panel_count && !figure->pool.failed; i++)
        fit_panel(figure, &figure->panels[i]);
}

void figure_free(struct figure *figure) {
    free(figure->panels);
    free(figure->series);
    free(figure->points);
    free(figure->guides);
    pool_release(&figure->pool);
    *figure = (struct figure){0};
}

bool series_is_in_key(const struct figure *figure, size_t series) {
    for (size_t i = 0; i < series; i++)
        if (same(figure->series[i].name, figure->series[series].name))
            return false;
    return !figure->panels->without_key;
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
