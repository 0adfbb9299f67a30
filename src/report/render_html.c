#include "report/render.h"

#include <math.h>
#include <string.h>

void add_html_text(struct text *out, const char *text) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    for (; *text; text++) {
        const char *found = strchr(special, *text);
        if (found)
            text_add(out, entities[found - special]);
        else
            text_append(out, text, 1);
    }
}

static void add_head(const struct table *shown, struct text *out) {
    text_add(out, "<thead><tr>");
    for (size_t column = 0; column < shown->column_count; column++) {
        const struct column *own = &shown->columns[column];
        text_printf(out, "<th scope=\"col\"%s><button>",
                    column_is_numeric(shown, column) ? " class=\"number\"" : "");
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

void render_html(const struct table *shown, const char *budget, struct text *out) {
    text_printf(out, "<section id=\"%s\"><h2>%s</h2>\n<p>", shown->name, shown->title);
    add_html_text(out, shown->caption);
    text_add(out, " <span class=\"budget\">");
    add_html_text(out, budget);
    text_add(out, ".</span></p>\n<div class=\"scroll\"><table>");
    add_head(shown, out);
    text_add(out, "<tbody>\n");
    for (size_t row = 0; row < table_rows(shown); row++) {
        text_add(out, "<tr>");
        for (size_t column = 0; column < shown->column_count; column++) {
            const struct value *value = table_at(shown, row, column);
            text_add(out, value->bold ? "<td class=\"best\"" : "<td");
            if (!isnan(value->number))
                text_printf(out, " data-value=\"%.10g\"", fmin(value->number, 1e300));
            text_add(out, ">");
            add_html_text(out, value->text);
            text_add(out, "</td>");
        }
        text_add(out, "</tr>\n");
    }
    text_add(out, "</tbody></table></div></section>\n");
}
