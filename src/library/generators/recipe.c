#include "generators/recipe.h"

#include "generators/family.h"

#include <stdio.h>
#include <string.h>

static const struct family *const families[] = {
    &hamming_family, &johnson_family, &keller_family, &mann_family,     &cfat_family,
    &random_family,  &planted_family, &rb_family,     &powerlaw_family, &social_family};

static const struct family *family_of(const char *recipe, plex_error *error) {
    const char *names[COUNT_OF(families) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(families); i++)
        names[i] = families[i]->name;
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(recipe, ":"), recipe);
    int index = name_lookup(names, name, "family", error);
    return index < 0 ? NULL : families[index];
}

bool is_recipe(const char *text) {
    return strchr(text, ':') && family_of(text, NULL);
}

static const struct family *parse(const char *recipe, struct parameters *parameters,
                                  plex_error *error) {
    const struct family *family = family_of(recipe, error);
    if (!family)
        return NULL;
    *parameters = parameters_default(family->parameters);
    for (const char *at = recipe + strcspn(recipe, ":"); *at && at[1]; at += strcspn(at, ",")) {
        char assignment[128];
        at++;
        snprintf(assignment, sizeof assignment, "%.*s", (int)strcspn(at, ","), at);
        if (!parameters_assign(parameters, assignment, error))
            return NULL;
    }
    for (size_t i = 0; family->parameters[i].name; i++)
        if (isnan(parameters->values[i])) {
            error_set(error, NULL, 0, "the family %s needs %s=... (%s)", family->name,
                      family->parameters[i].name, family->parameters[i].help);
            return NULL;
        }
    return family;
}

bool recipe_check(const char *recipe, plex_error *error) {
    struct parameters parameters;
    return parse(recipe, &parameters, error) != NULL;
}

plex_graph *recipe_build(const char *recipe, plex_error *error) {
    struct parameters parameters;
    const struct family *family = parse(recipe, &parameters, error);
    struct edges edges = {0};
    uint32_t n = 0;
    plex_graph *graph = NULL;
    if (family && family->build(parameters.values, &edges, &n, error))
        graph = edges_into_graph(&edges, n, NULL, error);
    edges_free(&edges);
    if (graph)
        graph->labels.first = 1;
    else
        error_locate(error, recipe, 0);
    return graph;
}

void recipe_describe(struct text *out) {
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        text_printf(out, "  %s: %s\n", families[i]->name, families[i]->help);
        parameters_describe(families[i]->parameters, out);
    }
}
