#include "tables/table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void table_column(struct table *table, struct column column) {
    if (reserve(&table->columns, &table->column_capacity, table->column_count + 1, sizeof column))
        table->columns[table->column_count++] = column;
    else
        table->pool.failed = true;
}

void table_columns(struct table *table, const struct column *columns, size_t count) {
    for (size_t i = 0; i < count; i++)
        table_column(table, columns[i]);
}

void table_add(struct table *table, struct value value) {
    if (reserve(&table->values, &table->value_capacity, table->value_count + 1, sizeof value))
        table->values[table->value_count++] = value;
    else
        table->pool.failed = true;
}

void table_text(struct table *table, const char *text) {
    table_add(table, (struct value){.text = text, .number = NAN});
}

void table_numbers(struct table *table, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        table_add(table, (struct value){.number = numbers[i]});
}

void table_free(struct table *table) {
    free(table->columns);
    free(table->values);
    pool_release(&table->pool);
    *table = (struct table){0};
}

struct digits digits_of(double number, int digits, bool fixed) {
    struct digits shown;
    int decimals = digits;
    if (digits < 0) {
        snprintf(shown.text, sizeof shown.text, "%.*e", -digits - 1, isfinite(number) ? number : 0);
        decimals = MAX(-digits - 1 - (int)strtol(strchr(shown.text, 'e') + 1, NULL, 10), 0);
    }
    if (fabs(number) * pow(10, decimals) < 0.5)
        number = 0; /* and not -0 */
    if (decimals > 9 || fabs(number) > 1e20) {
        snprintf(shown.text, sizeof shown.text, "%.2g", number);
        return shown;
    }
    char *end = shown.text + snprintf(shown.text, sizeof shown.text, "%.*f", decimals, number);
    while (!fixed && strchr(shown.text, '.') && (end[-1] == '0' || end[-1] == '.'))
        *--end = 0;
    return shown;
}

static struct value shown_value(const struct table *table, size_t row, size_t column,
                                struct pool *pool) {
    struct value value = *table_at(table, row, column);
    const struct column *own = &table->columns[column];
    bool joined = column + 1 < table->column_count && own[1].role == COLUMN_JOINED;
    struct text text = {0};
    value.second = joined ? table_at(table, row, column + 1)->number : NAN;
    if (value.instead || value.text)
        text_add(&text, value.instead ? value.instead : value.text);
    else if (own->probability && value.number < 0.001)
        text_add(&text, "< 0.001");
    else if (!isnan(value.number))
        text_add(&text, digits_of(value.number, own->digits, !own->probability).text);
    text_add(&text, value.mark ? value.mark : "");
    if (!isnan(value.second))
        text_printf(&text, "(%s)", digits_of(value.second, own[1].digits, false).text);
    text_add(&text, value.tail ? value.tail : "");
    value.text = pool_adopt(pool, &text);
    return value;
}

static bool is_shown(const struct column *column) {
    return column->role == COLUMN_SHOWN || column->role == COLUMN_LEADING;
}

struct table table_shown(const struct table *table) {
    struct table shown = {table->name, table->title, .caption = table->caption};
    for (size_t column = 0; column < table->column_count; column++)
        if (is_shown(&table->columns[column])) {
            struct column own = table->columns[column];
            own.second_digits =
                column + 1 < table->column_count ? table->columns[column + 1].digits : 0;
            table_column(&shown, own);
        }
    for (size_t row = 0; row < table_rows(table); row++)
        for (size_t column = 0; column < table->column_count; column++)
            if (is_shown(&table->columns[column]))
                table_add(&shown, shown_value(table, row, column, &shown.pool));
    return shown;
}

bool column_is_numeric(const struct table *shown, size_t column) {
    for (size_t row = 0; row < table_rows(shown); row++)
        if (!isnan(table_at(shown, row, column)->number))
            return true;
    return false;
}

size_t column_width(const struct table *shown, size_t column) {
    size_t width = 0;
    for (size_t row = 0; row < table_rows(shown); row++)
        width = MAX(width, text_width(table_at(shown, row, column)->text));
    return width;
}

size_t text_width(const char *text) {
    size_t width = 0;
    for (; *text; text++)
        width += ((unsigned char)*text & 0xc0) != 0x80;
    return width;
}
