/* The ways of writing a table. In each, a user's text stays text. */
#pragma once

#include "report/table.h"

/* For programs. Every row also carries the budget. */
void render_csv(const struct table *table, const char *budget, struct text *out);
void render_json(const struct table *table, const char *budget, struct text *out);

/* For people. These take a shown table. */
void render_terminal(const struct table *shown, const char *budget, struct text *out);
void render_markdown(const struct table *shown, const char *budget, struct text *out);
void render_latex(const struct table *shown, const char *budget, struct text *out);
void render_html(const struct table *shown, const char *budget, struct text *out);

/* Text that a spreadsheet would take for a formula gets an apostrophe in front. */
void add_csv_text(struct text *out, const char *text);
void add_latex_text(struct text *out, const char *text);
void add_html_text(struct text *out, const char *text);
