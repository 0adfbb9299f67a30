/* The ways of writing a table. In each, a user's text stays text. */
#pragma once

#include "tables/table.h"

/* For programs. Every row also carries the budget and, unless they are NULL, the caveats. */
void render_csv(const struct table *table, const char *budget, const char *caveats,
                struct text *out);
void render_json(const struct table *table, const char *budget, const char *caveats,
                 struct text *out);

/* For people. These take a shown table. */
void render_terminal(const struct table *shown, const char *budget, struct text *out);
void render_markdown(const struct table *shown, const char *budget, struct text *out);

/* Without a `number`, the table gets the document's next. */
void render_latex(const struct table *shown, const char *budget, const char *number,
                  struct text *out);

/* Within a float, gives its "table" or "figure" this number, unless that is NULL. */
void add_latex_number(struct text *out, const char *counter, const char *number);

/* Only the table itself, with what the page's filters need. */
void render_html(const struct table *shown, struct text *out);

/* Text that a spreadsheet would take for a formula gets an apostrophe in front. */
void add_csv_text(struct text *out, const char *text);
void add_latex_text(struct text *out, const char *text);
void add_html_text(struct text *out, const char *text);
void add_latex_span(struct text *out, const char *at, const char *end);

/* ` NAME="TEXT"`, unless the text is NULL. */
void add_html_attribute(struct text *out, const char *name, const char *text);

/* Breaks a paragraph into lines for a terminal. */
void add_wrapped(struct text *out, const char *text);
