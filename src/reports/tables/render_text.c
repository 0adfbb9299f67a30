/* Plain text and Markdown. */
#include "tables/render.h"

#include <stdlib.h>
#include <string.h>

enum { WRAP_AT = 100, MOST_TERMINAL_ROWS = 200 };

void add_wrapped(struct text *out, const char *text) {
    for (size_t column = 0; *text; text += strspn(text, " ")) {
        size_t length = strcspn(text, " ");
        if (column)
            text_add(out, column + length >= WRAP_AT ? "\n" : " ");
        column = (column + length >= WRAP_AT ? 0 : column) + length + 1;
        text_append(out, text, length);
        text += length;
    }
    text_add(out, "\n");
}

struct place {
    size_t width;
    bool right;
};

static void add_padded(struct text *out, const char *text, struct place place, size_t column) {
    int padding = (int)(place.width - text_width(text));
    text_printf(out, "%*s%s%*s", (column ? 2 : 0) + (place.right ? padding : 0), "", text,
                place.right ? 0 : padding, "");
}

static void end_line(struct text *out) {
    while (out->length && out->data[out->length - 1] == ' ')
        out->length--;
    text_add(out, "\n");
}

static void add_terminal_head(const struct table *shown, const struct place *places,
                              struct text *out) {
    bool grouped = false;
    for (size_t column = 0; column < shown->column_count; column++)
        grouped |= shown->columns[column].group != NULL;
    for (int line = !grouped; line < 2; line++) {
        for (size_t column = 0; column < shown->column_count; column++) {
            const char *text = line ? shown->columns[column].title : shown->columns[column].group;
            add_padded(out, text ? text : "", places[column], column);
        }
        end_line(out);
    }
}

void render_terminal(const struct table *shown, const char *budget, struct text *out) {
    struct place *places = allocate(shown->column_count, sizeof *places);
    if (!places) {
        out->failed = true;
        return;
    }
    for (size_t column = 0; column < shown->column_count; column++) {
        const struct column *own = &shown->columns[column];
        size_t head = MAX(text_width(own->title), text_width(own->group ? own->group : ""));
        size_t body = column_width(shown, column);
        places[column] = (struct place){MAX(head, body), column_is_numeric(shown, column)};
    }
    text_printf(out, "%s (%s)\n", shown->title, budget);
    add_wrapped(out, shown->caption);
    text_add(out, "\n");
    add_terminal_head(shown, places, out);
    for (size_t row = 0; row < MIN(table_rows(shown), MOST_TERMINAL_ROWS); row++) {
        for (size_t column = 0; column < shown->column_count; column++)
            add_padded(out, table_at(shown, row, column)->text, places[column], column);
        end_line(out);
    }
    if (table_rows(shown) > MOST_TERMINAL_ROWS)
        text_printf(out, "... and %zu more rows in tables/%s.md\n",
                    table_rows(shown) - MOST_TERMINAL_ROWS, shown->name);
    text_add(out, "\n");
    free(places);
}

static void add_markdown_text(struct text *out, const char *text) {
    for (; *text; text++)
        if (*text == '<')
            text_add(out, "&lt;");
        else
            text_printf(out, "%s%c", strchr("\\`*_[]|&$~", *text) ? "\\" : "", *text);
}

static void add_markdown_head(const struct table *shown, struct text *out) {
    for (const struct column *column = shown->columns;
         column < shown->columns + shown->column_count; column++) {
        text_add(out, "| ");
        if (column->group) {
            add_markdown_text(out, column->group);
            text_add(out, ": ");
        }
        add_markdown_text(out, column->title);
        text_add(out, " ");
    }
    text_add(out, "|\n");
    for (size_t column = 0; column < shown->column_count; column++)
        text_add(out, column_is_numeric(shown, column) ? "|--:" : "|---");
    text_add(out, "|\n");
}

void render_markdown(const struct table *shown, const char *budget, struct text *out) {
    text_add(out, "**");
    add_markdown_text(out, shown->title);
    text_add(out, "** (");
    add_markdown_text(out, budget);
    text_add(out, "). ");
    add_markdown_text(out, shown->caption);
    text_add(out, "\n\n");
    add_markdown_head(shown, out);
    for (size_t row = 0; row < table_rows(shown); row++) {
        for (size_t column = 0; column < shown->column_count; column++) {
            const struct value *value = table_at(shown, row, column);
            text_add(out, value->bold ? "| **" : "| ");
            add_markdown_text(out, value->text);
            text_add(out, value->bold ? "** " : " ");
        }
        text_add(out, "|\n");
    }
}
