/* Labels and other text of a user's in a picture or on its page. */
#pragma once

#include "base/text.h"
#include "graph/graph.h"

enum { FONT_SIZE = 12 }; /* pixels, as in picture.css */

/* If the UTF-8 at `at` starts with a character that acts on the text around it, or that XML cannot
 * hold, this gives its code and returns its bytes. Otherwise it returns 0. */
size_t control_length(const char *at, uint32_t *code);

/* Such characters, but for a line feed, and bytes that are not UTF-8 become '?'. */
void replace_controls(char *text);

/* As add_html_text, after replace_controls. */
void add_markup_text(struct text *out, const char *text);

/* An estimate in pixels that is seldom too small. */
int pixel_width(const char *text);

/* The text, or if it is wider than `room` pixels, its two ends with an ellipsis between them. */
struct short_text {
    char text[256];
};
struct short_text shortened(const char *text, int room);

/* Of the label as add_label shows it. */
int label_width(const plex_graph *graph, uint32_t v);

/* A <text> with these attributes. If the label is shortened, its tooltip has all of it. */
void add_label(struct text *out, const plex_graph *graph, uint32_t v, const char *attributes, ...)
    PRINTF_LIKE(4, 5);
