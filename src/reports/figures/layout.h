/* Where a figure's text and markers stand, for both ways of drawing it. Lengths are in ems. Text is
 * broken into lines and the margins grow with it, so that no name is cut off. */
#pragma once

#include "figures/figure.h"

/* An estimate of a line's width in DejaVu Sans, which is wider than most fonts. */
double text_ems(const char *text);

enum { MOST_TICKS = 16 };
struct ticks {
    size_t count; /* 0 for an axis of names */
    double values[MOST_TICKS];
    char labels[MOST_TICKS][32]; /* such as 0.5, 200, 10k or 25M */
};

/* Round values whose labels do not touch along an axis of this length. */
struct ticks axis_ticks(const struct axis *axis, double length, bool upright);

enum alignment { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

/* One line of text. */
struct label {
    const char *text;
    double x, y;      /* a place, in shares of the axes */
    double right, up; /* from there to the middle of the line's height */
    enum alignment alignment;
    bool upright;
    struct label *next;
};

struct lettering {
    struct ticks x, y;
    struct label *labels; /* all other text of the panel */
};

/* All panels of a figure have one size, and the same margins around their axes. */
struct layout {
    double width, height;
    double left, right, top, bottom;
    struct lettering *panels;
};

/* A panel is as wide as asked, unless its text cannot fit. Check pool->failed afterwards. */
struct layout lay_out(const struct figure *figure, double width, double axis_height,
                      struct pool *pool);

/* The middle of a series' line or marker in the key. */
struct sample {
    size_t series;
    double right, up;
};

/* Its places are from the lower left corner of the figure. */
struct key {
    double height;
    struct sample *samples;
    size_t count;
    struct label *labels;
};

struct key lay_out_key(const struct figure *figure, double width, struct pool *pool);

/* Places along a series' line, of which the last is its end. Returns how many. */
enum { MOST_MARKERS = 9 };
size_t place_markers(const struct figure *figure, const struct panel *panel, size_t series,
                     struct point markers[MOST_MARKERS]);
