#include "tables/render.h"

#include <math.h>
#include <string.h>

void add_html_text(struct text *out, const char *text) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    while (*text) {
        size_t plain = strcspn(text, special);
        text_append(out, text, plain);
        text += plain;
        if (*text)
            text_add(out, entities[strchr(special, *text++) - special]);
    }
}

void add_html_attribute(struct text *out, const char *name, const char *text) {
    if (!text)
        return;
    text_printf(out, " %s=\"", name);
    add_html_text(out, text);
    text_add(out, "\"");
}

static void add_head(const struct table *shown, struct text *out) {
    text_add(out, "<thead><tr>");
    for (size_t column = 0; column < shown->column_count; column++) {
        const struct column *own = &shown->columns[column];
        text_printf(out, "<th scope=\"col\"%s",
                    column_is_numeric(shown, column) ? " class=\"number\"" : "");
        add_html_attribute(out, "data-solver", own->solver);
        text_add(out, "><button>");
        if (own->group) {
            text_add(out, "<small>");
            add_html_text(out, own->group);
            text_add(out, "</small> ");
        }
        add_html_text(out, own->title);
        text_add(out, "</button></th>");
    }
    text_add(out, "</tr></thead>\n");
}

static void open_row(const struct table *shown, size_t row, struct text *out) {
    size_t solvers = 0;
    text_add(out, "<tr");
    for (size_t column = 0; column < shown->column_count; column++) {
        const struct value *value = table_at(shown, row, column);
        add_html_attribute(out, "data-family", value->family);
        if (shown->columns[column].names_solver)
            add_html_attribute(out, solvers++ ? "data-rival" : "data-solver", value->text);
        else if (shown->columns[column].role == COLUMN_LEADING &&
                 same(shown->columns[column].key, "k"))
            add_html_attribute(out, "data-k", value->text);
    }
    text_add(out, ">");
}

void render_html(const struct table *shown, struct text *out) {
    text_add(out, "<table>");
    add_head(shown, out);
    text_add(out, "<tbody>\n");
    for (size_t row = 0; row < table_rows(shown); row++) {
        open_row(shown, row, out);
        for (size_t column = 0; column < shown->column_count; column++) {
            const struct value *value = table_at(shown, row, column);
            text_add(out, value->bold ? "<td class=\"best\""
                                      : (value->instead ? "<td class=\"instead\"" : "<td"));
            if (!isnan(value->number))
                text_printf(out, " data-value=\"%.6g\"", fmin(value->number, 1e300));
            text_add(out, ">");
            add_html_text(out, value->text);
            text_add(out, "</td>");
        }
        text_add(out, "</tr>\n");
    }
    text_add(out, "</tbody></table>");
}
