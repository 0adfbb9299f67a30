#include "report/table.h"

#include <math.h>
#include <stdlib.h>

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

static void add_shown_number(struct text *text, double number, int digits) {
    if (digits < 0 && fabs(number) < pow(10, -digits) - 1) {
        text_printf(text, "%.*g", -digits, number);
        return;
    }
    text_printf(text, "%.*f", MAX(digits, 0), number);
    for (char last = '0'; digits > 0 && isfinite(number) && !text->failed && last == '0';) {
        last = text->data[text->length - 1];
        if (last == '0' || last == '.')
            text->data[--text->length] = 0;
    }
}

static const char *shown_text(const struct table *table, size_t row, size_t column,
                              struct pool *pool) {
    const struct value *value = table_at(table, row, column);
    const struct column *own = &table->columns[column];
    struct text text = {0};
    if (value->text)
        text_add(&text, value->text);
    else if (!isnan(value->number))
        add_shown_number(&text, value->number, own->digits);
    if (column + 1 < table->column_count && own[1].role == COLUMN_JOINED &&
        !isnan(value[1].number)) {
        text_add(&text, "(");
        add_shown_number(&text, value[1].number, own[1].digits);
        text_add(&text, ")");
    }
    text_add(&text, value->mark ? value->mark : "");
    return pool_adopt(pool, &text);
}

static bool is_shown(const struct column *column) {
    return column->role == COLUMN_SHOWN || column->role == COLUMN_LEADING;
}

struct table table_shown(const struct table *table) {
    struct table shown = {table->name, table->title, .caption = table->caption};
    for (size_t column = 0; column < table->column_count; column++)
        if (is_shown(&table->columns[column]))
            table_column(&shown, table->columns[column]);
    for (size_t row = 0; row < table_rows(table); row++)
        for (size_t column = 0; column < table->column_count; column++)
            if (is_shown(&table->columns[column])) {
                struct value value = *table_at(table, row, column);
                value.text = shown_text(table, row, column, &shown.pool);
                table_add(&shown, value);
            }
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
