/* The two ways of drawing a figure: for files by gnuplot, and for the page by ourselves. In each, a
 * user's text stays text. */
#pragma once

#include "figures/figure.h"

/* A script that makes NAME.svg, .png and .pdf from NAME.dat. */
void figure_script(const struct figure *figure, const char *name, const char *budget,
                   struct text *out);
void figure_data(const struct figure *figure, struct text *out);

/* An svg element for each panel, whose points have names and can be filtered, and then the key. */
void figure_html(const struct figure *figure, struct text *out);

/* Round values for an axis of numbers. Returns how many. */
enum { MOST_TICKS = 16 };
size_t axis_ticks(const struct axis *axis, double ticks[MOST_TICKS]);

/* Such as 0.5, 200, 10k or 25M. */
struct tick_label {
    char text[32];
};
struct tick_label tick_label(double value);
