/* CSV and JSON. */
#include "results/record.h"
#include "tables/render.h"

#include <math.h>
#include <string.h>

void add_csv_text(struct text *out, const char *text) {
    bool quoted = strpbrk(text, "\",;\r\n") != NULL;
    text_add(out, quoted ? "\"" : "");
    text_add(out, *text && strchr("=+-@\t\r", *text) ? "'" : "");
    while (*text) {
        size_t plain = strcspn(text, "\"");
        text_append(out, text, plain);
        text += plain;
        text_add(out, *text ? "\"\"" : "");
        text += *text != 0;
    }
    text_add(out, quoted ? "\"" : "");
}

static void add_csv_value(struct text *out, const struct value *value) {
    if (value->text)
        add_csv_text(out, value->text);
    else if (!isnan(value->number))
        text_printf(out, value->exact ? "%.0f" : "%.10g", value->number);
}

void render_csv(const struct table *table, const char *budget, const char *caveats,
                struct text *out) {
    for (size_t line = 0; line <= table_rows(table); line++) {
        for (size_t column = 0; column < table->column_count; column++) {
            if (line)
                add_csv_value(out, table_at(table, line - 1, column));
            else
                add_csv_text(out, table->columns[column].key);
            text_add(out, ",");
        }
        add_csv_text(out, line ? budget : "budget");
        if (caveats) {
            text_add(out, ",");
            add_csv_text(out, line ? caveats : "caveats");
        }
        text_add(out, "\n");
    }
}

static json_t *value_to_json(const struct value *value) {
    if (value->text)
        return json_text(value->text);
    if (!isfinite(value->number))
        return json_null();
    bool whole = value->number == floor(value->number) && fabs(value->number) < 1e15;
    return whole ? json_integer((json_int_t)value->number) : json_real(value->number);
}

void render_json(const struct table *table, const char *budget, const char *caveats,
                 struct text *out) {
    text_add(out, "[");
    for (size_t row = 0; row < table_rows(table); row++) {
        json_t *object = json_object();
        for (size_t column = 0; column < table->column_count; column++)
            json_object_set_new(object, table->columns[column].key,
                                value_to_json(table_at(table, row, column)));
        json_object_set_new(object, "budget", json_text(budget));
        if (caveats)
            json_object_set_new(object, "caveats", json_text(caveats));
        text_add(out, row ? ",\n" : "\n");
        text_add_json(out, object, 0);
        json_decref(object);
    }
    text_add(out, "\n]\n");
}
