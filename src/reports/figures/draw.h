/* The two ways of drawing a figure: for files by gnuplot, and for the page by ourselves. In each, a
 * user's text stays text. */
#pragma once

#include "figures/figure.h"

/* A script that makes NAME.svg, .png and .pdf from NAME.dat. The budget is only a comment in it. */
void figure_script(const struct figure *figure, const char *name, const char *budget,
                   struct text *out);
void figure_data(const struct figure *figure, struct text *out);

/* An svg element for each panel, whose points have names and can be filtered, and then the key. */
void figure_html(const struct figure *figure, struct text *out);

/* Whether it is drawn for both columns of a journal's page, and not for one. */
bool figure_is_wide(const struct figure *figure);
