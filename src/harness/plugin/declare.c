#include "plugin/declare.h"

#include "plugin/child.h"
#include "solvers/searches.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define WORD_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

static struct declarations *collected; /* while plex_declare runs */

static struct declaration *declare(const char *name, enum parameter_kind kind, const char *help) {
    if (!collected)
        child_refuse("'%s' is declared outside plex_declare", name);
    if (collected->count == MAX_DECLARED)
        child_refuse("plex_declare: more than %d parameters", MAX_DECLARED);
    struct declaration *row = &collected->rows[collected->count++];
    if (!isalpha((unsigned char)*name) || name[strspn(name, WORD_LETTERS)] ||
        strlen(name) >= sizeof row->name)
        child_refuse(
            "plex_declare: '%s' is no name: use a letter, then up to %zu letters, digits or _",
            name, sizeof row->name - 2);
    bool taken = name_index((const char *[]){"update", "isa", NULL}, name) >= 0;
    for (const struct declaration *other = collected->rows; other < row; other++)
        taken |= strcasecmp(other->name, name) == 0;
    if (taken)
        child_refuse("plex_declare: there is a parameter '%s' already", name);
    row->kind = kind;
    snprintf(row->name, sizeof row->name, "%s", name);
    snprintf(row->help, sizeof row->help, "%s", help ? help : "");
    row->help[strcspn(row->help, "\n")] = 0;
    return row;
}

static void bound(struct declaration *row, double initial, double low, double high) {
    if (!isfinite(low) || !isfinite(high) || !(low <= initial && initial <= high))
        child_refuse("plex_declare: %s needs a default, then a lowest and a highest value around "
                     "it, not %g, %g, %g",
                     row->name, initial, low, high);
    row->initial = initial;
    row->low = low;
    row->high = high;
}

void plex_real(const char *name, double initial, double low, double high, const char *help) {
    bound(declare(name, PARAMETER_REAL, help), initial, low, high);
}

void plex_integer(const char *name, double initial, double low, double high, const char *help) {
    bound(declare(name, PARAMETER_COUNT, help), initial, low, high);
    if (initial != floor(initial) || low != floor(low) || high != floor(high))
        child_refuse("plex_declare: %s needs whole numbers, or else plex_real", name);
}

/* Whether no two words are the same, and none is empty. */
static bool choices_differ(const char *choices) {
    for (const char *word = choices;; word += strcspn(word, "|") + 1) {
        size_t length = strcspn(word, "|");
        for (const char *other = choices; other < word; other += strcspn(other, "|") + 1)
            if (strcspn(other, "|") == length && strncasecmp(word, other, length) == 0)
                return false;
        if (!length || !word[length])
            return length;
    }
}

void plex_choice(const char *name, const char *choices, const char *help) {
    struct declaration *row = declare(name, PARAMETER_CHOICE, help);
    if (choices[strspn(choices, WORD_LETTERS "|.-")] || strlen(choices) >= sizeof row->choices ||
        !choices_differ(choices))
        child_refuse("plex_declare: the choices of %s must be different words, such as \"old|new\"",
                     name);
    snprintf(row->choices, sizeof row->choices, "%s", choices);
}

void declarations_collect(struct declarations *declarations, void (*declare_all)(void)) {
    collected = declarations;
    declare_all();
    collected = NULL;
}

static const char *const *split_choices(const char *choices, struct pool *pool) {
    const char **words = POOL_ARRAY(pool, const char *, strlen(choices) + 1);
    char *rest = (char *)pool_string(pool, choices);
    for (size_t i = 0; !pool->failed && rest; i++)
        words[i] = strsep(&rest, "|");
    return words;
}

const struct parameter *declarations_table(const struct declarations *declarations,
                                           struct pool *pool) {
    struct parameter *table = POOL_ARRAY(pool, struct parameter, declarations->count + 3);
    if (!table)
        return NULL;
    for (size_t i = 0; i < declarations->count; i++) {
        const struct declaration *row = &declarations->rows[i];
        table[i] = (struct parameter){pool_string(pool, row->name),
                                      row->kind,
                                      row->initial,
                                      row->low,
                                      row->high,
                                      *row->choices ? split_choices(row->choices, pool) : NULL,
                                      pool_string(pool, row->help)};
    }
    table[declarations->count] = (struct parameter)UPDATE_PARAMETER(UPDATE_AUTO);
    table[declarations->count + 1] = (struct parameter)ISA_PARAMETER;
    return table;
}
