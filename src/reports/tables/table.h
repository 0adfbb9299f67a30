/* A table of values, apart from any way of writing it. */
#pragma once

#include "base/text.h"

enum column_role {
    COLUMN_SHOWN,
    COLUMN_LEADING, /* names the row, and is repeated when a wide table is split */
    COLUMN_JOINED,  /* shown in brackets after the column before it */
    COLUMN_DATA,    /* only in CSV and JSON */
};

struct column {
    const char *key;   /* in CSV and JSON */
    const char *title; /* where it is shown */
    enum column_role role;
    int digits;         /* shown: at most this many decimals or, if negative, significant digits */
    const char *group;  /* a heading over neighbouring columns, or NULL */
    const char *solver; /* whose column it is, or NULL */
    bool opens_group;   /* although the column before it has the same heading */
    bool names_solver;  /* its values are the names of solvers */
    bool math;          /* its title is a variable, and its group a formula */
    bool probability;
    int second_digits; /* in a shown table, those of the column that was joined to it */
};

/* Text, a number, or with NAN nothing. */
struct value {
    const char *text;
    double number;
    bool bold;
    bool exact; /* a whole number, of which CSV too has every digit */
    /* Only for showing, and each may be NULL: what follows the number, what follows the brackets,
     * what stands in its place, and the family of its row. */
    const char *mark, *tail, *instead, *family;
    double second; /* in a shown table, the number in brackets or NAN */
};

/* Zero-initialise to start. Add all columns, then the values row by row. Check `pool.failed` once,
 * at the end. */
struct table {
    const char *name, *title, *caption;
    struct column *columns;
    struct value *values;
    size_t column_count, column_capacity, value_count, value_capacity;
    struct pool pool;
};

void table_column(struct table *table, struct column column);
void table_columns(struct table *table, const struct column *columns, size_t count);
void table_add(struct table *table, struct value value);
void table_text(struct table *table, const char *text); /* which must outlive the table */
void table_numbers(struct table *table, const double *numbers, size_t count);
#define TABLE_NUMBERS(table, ...) \
    table_numbers(table, (const double[]){__VA_ARGS__}, COUNT_OF(((const double[]){__VA_ARGS__})))
void table_free(struct table *table);

static inline size_t table_rows(const struct table *table) {
    return table->column_count ? table->value_count / table->column_count : 0;
}

static inline const struct value *table_at(const struct table *table, size_t row, size_t column) {
    return &table->values[row * table->column_count + column];
}

/* The table as people read it: without data columns, and with each value's `text` set. A number
 * stays beside its text, for sorting. */
struct table table_shown(const struct table *table);

/* Of a shown table: whether a column holds numbers, and its width in characters. */
bool column_is_numeric(const struct table *shown, size_t column);
size_t column_width(const struct table *shown, size_t column);

/* A number as a column of these `digits` shows it. With `fixed`, final zeros stay. */
struct digits {
    char text[48];
};
struct digits digits_of(double number, int digits, bool fixed);

/* In characters, for UTF-8. */
size_t text_width(const char *text);
