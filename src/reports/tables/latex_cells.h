/* The cells of a LaTeX table. Numbers are padded with invisible digits, so that their decimal
 * points stand in line without a further package. */
#pragma once

#include "tables/table.h"

/* The most that any cell of a column has of each part. */
struct padding {
    size_t decimals;     /* with the point */
    size_t second_width; /* with the brackets */
    bool marked;
    const char *tail;
};

struct padding padding_of(const struct table *shown, size_t column);
void add_latex_cell(struct text *out, const struct table *shown, size_t row, size_t column,
                    const struct padding *padding);
