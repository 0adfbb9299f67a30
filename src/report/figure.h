/* A figure: series of points, and the gnuplot script of plots/ that draws them. */
#pragma once

#include "report/summary.h"

/* Zero-initialise to start. */
struct figure {
    const char *script; /* its name in plots/, without ".gp" */
    const char *name;   /* of its files */
    const char *title;
    struct text variables; /* gnuplot assignments, for the script */
    struct text data;      /* a block of points for each series */
    size_t series;
    const char *next_series;
    struct pool pool;
};

/* A series that gets no point is left out. */
void figure_series(struct figure *figure, const char *name);

/* `label` may be NULL. A point that is not finite is left out. */
void figure_point(struct figure *figure, double x, double y, const char *label);
void figure_variable(struct figure *figure, const char *name, const char *text);

/* Writes the script and the data into the folder. */
bool figure_save(struct figure *figure, const char *budget, const char *folder, plex_error *error);

/* Makes SVG, PNG and PDF from the saved script. */
bool figure_draw(struct figure *figure, const char *gnuplot, const char *folder, plex_error *error);
void figure_free(struct figure *figure);

/* Each fills a figure, and leaves it without a series if it does not apply to these runs. */
typedef void figure_maker(const struct summary *summary, struct figure *figure);
figure_maker speedup_figure, progress_figure, runtime_figure;
void versus_figure(const struct summary *summary, const struct pair *pair, struct figure *figure);
