/* Typed parameters. One table row gives a parameter's name, default, range and help. */
#pragma once

#include "base/text.h"

enum { MAX_PARAMETERS = 34 };

enum parameter_kind { PARAMETER_CHOICE, PARAMETER_COUNT, PARAMETER_REAL };

/* Tables end with a row whose name is NULL. */
struct parameter {
    const char *name;
    enum parameter_kind kind;
    double initial, low, high;  /* a choice's value is its index; a NAN default means required */
    const char *const *choices; /* ended by NULL */
    const char *help;
};

struct parameters {
    const struct parameter *table;
    double values[MAX_PARAMETERS];
};

struct parameters parameters_default(const struct parameter *table);
bool parameters_set(struct parameters *parameters, const char *key, const char *value,
                    plex_error *error);

/* Takes "key=value". */
bool parameters_assign(struct parameters *parameters, const char *assignment, plex_error *error);

/* Appends the value of one parameter as parameters_set would accept it. */
void parameters_print_value(const struct parameters *parameters, size_t index, struct text *out);

/* Appends one line of help for each parameter. */
void parameters_describe(const struct parameter *table, struct text *out);
