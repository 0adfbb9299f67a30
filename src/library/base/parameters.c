#include "base/parameters.h"

#include "base/ascii.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

struct parameters parameters_default(const struct parameter *table) {
    struct parameters parameters = {.table = table};
    for (size_t i = 0; table[i].name; i++)
        parameters.values[i] = table[i].initial;
    return parameters;
}

static bool parse_value(const struct parameter *row, const char *value, double *out,
                        plex_error *error) {
    double number = 0;
    if (row->kind == PARAMETER_CHOICE) {
        number = name_lookup(row->choices, value, row->name, error);
        if (number < 0)
            return false;
    } else if (!parse_real(value, &number) || number < row->low || number > row->high ||
               (row->kind == PARAMETER_COUNT && number != floor(number))) {
        return fail(error, "%s must be a %s from %.15g to %.15g, not '%s'", row->name,
                    row->kind == PARAMETER_COUNT ? "whole number" : "number", row->low, row->high,
                    value);
    }
    *out = number;
    return true;
}

bool parameters_set(struct parameters *parameters, const char *key, const char *value,
                    plex_error *error) {
    struct suggestion suggestion = {.typed = key};
    for (size_t i = 0; parameters->table[i].name; i++) {
        const struct parameter *row = &parameters->table[i];
        if (same_ignoring_case(row->name, key))
            return parse_value(row, value, &parameters->values[i], error);
        suggestion_offer(&suggestion, row->name);
    }
    return fail(error, "unknown parameter '%s'%s", key, suggestion_advice(&suggestion));
}

bool parameters_assign(struct parameters *parameters, const char *assignment, plex_error *error) {
    const char *equals = strchr(assignment, '=');
    if (!equals)
        return fail(error, "expected KEY=VALUE, not '%s'", assignment);
    char key[64];
    snprintf(key, sizeof key, "%.*s", (int)(equals - assignment), assignment);
    return parameters_set(parameters, key, equals + 1, error);
}

void parameters_print_value(const struct parameters *parameters, size_t index, struct text *out) {
    const struct parameter *row = &parameters->table[index];
    if (row->kind == PARAMETER_CHOICE)
        text_add(out, row->choices[(size_t)parameters->values[index]]);
    else
        text_printf(out, "%.15g", parameters->values[index]);
}

void parameters_describe(const struct parameter *table, struct text *out) {
    struct parameters defaults = parameters_default(table);
    for (size_t i = 0; table[i].name; i++) {
        text_printf(out, "    %-9s %s (", table[i].name, table[i].help);
        for (size_t c = 0; table[i].choices && table[i].choices[c]; c++)
            text_printf(out, "%s%s", table[i].choices[c], table[i].choices[c + 1] ? "|" : "; ");
        if (isnan(table[i].initial)) {
            text_add(out, "required");
        } else {
            text_add(out, "default ");
            parameters_print_value(&defaults, i, out);
        }
        text_add(out, ")\n");
    }
}
