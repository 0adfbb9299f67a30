#include "tables/latex_cells.h"

#include "tables/render.h"

#include <math.h>
#include <string.h>

#define SMALLEST_P 0.001

static struct digits first_number(const struct column *column, const struct value *value) {
    if (column->probability)
        return digits_of(fmax(value->number, SMALLEST_P), 3, true);
    return digits_of(value->number, column->digits, true);
}

static size_t decimals_in(const char *number) {
    return strlen(number) - strcspn(number, ".");
}

static bool is_number(const struct value *value) {
    return isfinite(value->number) && !value->instead;
}

struct padding padding_of(const struct table *shown, size_t column) {
    const struct column *own = &shown->columns[column];
    struct padding padding = {.tail = ""};
    for (size_t row = 0; row < table_rows(shown); row++) {
        const struct value *value = table_at(shown, row, column);
        if (!is_number(value))
            continue;
        padding.decimals = MAX(padding.decimals, decimals_in(first_number(own, value).text));
        if (!isnan(value->second))
            padding.second_width =
                MAX(padding.second_width,
                    strlen(digits_of(value->second, own->second_digits, true).text) + 2);
        padding.marked |= value->mark && *value->mark;
        if (value->tail && strlen(value->tail) > strlen(padding.tail))
            padding.tail = value->tail;
    }
    return padding;
}

static void add_phantom(struct text *out, const char *start, size_t width) {
    if (!width)
        return;
    text_printf(out, "\\hphantom{%s", start);
    for (size_t i = strlen(start); i < width; i++)
        text_add(out, "0");
    text_add(out, "}");
}

static void add_number(struct text *out, const struct column *column, const struct value *value,
                       const struct padding *padding) {
    struct digits number = first_number(column, value);
    size_t decimals = decimals_in(number.text);
    bool negative = *number.text == '-';
    text_printf(out, "%s%s%s", column->probability && value->number < SMALLEST_P ? "$<$" : "",
                negative ? "$-$" : "", number.text + negative);
    add_phantom(out, decimals ? "" : ".", padding->decimals - decimals);
    if (value->mark && *value->mark) {
        text_add(out, "\\rlap{\\textsuperscript{");
        add_latex_text(out, value->mark);
        text_add(out, "}}");
    }
    text_add(out, padding->marked ? "\\enspace" : (padding->second_width ? "\\," : ""));
    if (isnan(value->second)) {
        add_phantom(out, "()", padding->second_width);
    } else {
        struct digits second = digits_of(value->second, column->second_digits, true);
        add_phantom(out, "", padding->second_width - strlen(second.text) - 2);
        text_printf(out, "(%s)", second.text);
    }
    if (!*padding->tail)
        return;
    text_add(out, "\\rlap{");
    add_latex_text(out, value->tail ? value->tail : "");
    text_add(out, "}\\hphantom{");
    add_latex_text(out, padding->tail);
    text_add(out, "}");
}

void add_latex_cell(struct text *out, const struct table *shown, size_t row, size_t column,
                    const struct padding *padding) {
    const struct value *value = table_at(shown, row, column);
    /* This bold is as wide as the plain type. */
    text_add(out, value->bold ? "{\\fontseries{b}\\selectfont " : "");
    if (is_number(value))
        add_number(out, &shown->columns[column], value, padding);
    else if (isinf(value->number) && !value->instead)
        text_add(out, "$\\infty$");
    else
        add_latex_text(out, value->text);
    text_add(out, value->bold ? "}" : "");
}
