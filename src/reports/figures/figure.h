/* A figure, apart from any way of drawing it: panels, each with series of points. */
#pragma once

#include "analysis/summary.h"
#include "tables/table.h"

/* Each has a script in plots/. */
enum chart {
    CHART_POINTS,
    CHART_CURVES, /* with a band where the points have one */
    CHART_STAIRS,
    CHART_BARS, /* points with an interval */
};

/* An axis grows to hold all that is drawn along it, with a margin, so that nothing is cut off. */
struct axis {
    const char *label;
    bool log;
    double low, high; /* values that it holds besides, or NAN */
    bool whole;       /* its values are counts */

    /* Unless `unit` is 0, it is linear within a unit of `centre` and logarithmic beyond. */
    double centre, unit;

    const char *const *names; /* of the values 1, 2, ..., or NULL for numbers */
    size_t name_count;
};

/* An axis is worth stretching if what matters has less than a part in this many of it. */
enum { STRETCH_BEYOND = 4 };

/* The `unit` for an axis on which a few large values would crowd the others at zero, else 0. A
 * difference of `least` is worth seeing. */
double stretch_unit(const double *values, size_t count, double least, struct pool *pool);

struct point {
    double x, y;
    double low, high;        /* around y, or NAN */
    const char *label;       /* or NULL */
    const struct cell *cell; /* or NULL */
};

struct series {
    const char *name;
    size_t style;
    bool is_solver;    /* its name is a solver's */
    size_t first, end; /* among the figure's points */
};

/* A line between two places. An end at NAN lies at the edge of its panel. */
struct guide {
    double x1, y1, x2, y2;
    bool heavy; /* a line that is not just a help */
};

struct panel {
    const char *title; /* or NULL */
    struct axis x, y;
    const char *note;        /* under the title, or NULL */
    const struct cell *cell; /* what it is about, for the page's filters; each may be NULL */
    const char *family, *solvers[2];
    bool without_key;
    size_t first_series, end_series, first_guide, end_guide;
};

/* Zero-initialise to start. Check `pool.failed` once, at the end. */
struct figure {
    const char *title, *caption;
    enum chart chart;
    bool pools_k; /* a point stands for all k of its cell's graph */
    struct panel *panels;
    struct series *series;
    struct point *points;
    struct guide *guides;
    size_t panel_count, series_count, point_count, guide_count;
    size_t panel_capacity, series_capacity, point_capacity, guide_capacity;
    struct pool pool;
};

#define AXIS(text, logarithmic) ((struct axis){text, logarithmic, .low = NAN, .high = NAN})

/* From 0 at the axis' low end to 1 at its high end, and back. */
double axis_share(const struct axis *axis, double value);
double axis_value(const struct axis *axis, double share);

/* Each adds to the latest of the kind above it. A series or a panel that gets no point is replaced
 * by the next, and a point that is not finite is left out. */
void figure_panel(struct figure *figure, struct panel panel);
void figure_series(struct figure *figure, const char *name, size_t style, bool is_solver);
void figure_point(struct figure *figure, struct point point);
void figure_guide(struct figure *figure, struct guide guide);
#define PLAIN_POINT(...) ((struct point){.low = NAN, .high = NAN, __VA_ARGS__})

/* Adds a sentence to the caption, unless it is there already. */
void figure_explain(struct figure *figure, const char *sentence);

/* Says in the caption how failed runs count in a size, if there are any. */
void explain_failures(const struct summary *summary, struct figure *figure);

/* Drops what stayed empty, and sets the axes' ranges. */
void figure_finish(struct figure *figure);
void figure_free(struct figure *figure);

static inline bool has_lines(const struct figure *figure) {
    return figure->chart == CHART_CURVES || figure->chart == CHART_STAIRS;
}

/* A row for each point. */
void figure_table(const struct figure *figure, struct table *table);

/* Each fills sheet number `sheet`, from 0, of its kind. It leaves the figure without a point if
 * there is no such sheet, or if that has nothing to show. */
typedef void figure_maker(const struct summary *summary, size_t sheet, struct figure *figure);
figure_maker progress_figure, progress_steps_figure, curves_figure, difference_figure;
figure_maker runtime_figure, versus_figure, profile_figure, speedup_figure;
figure_maker ranks_figure, sweep_figure;
figure_maker cactus_figure, duel_figure, time_profile_figure;

enum { PANELS_A_SHEET = 12, CURVE_SHEETS = 14 };
