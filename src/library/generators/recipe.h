/* Graphs from a recipe such as "random:n=500,p=0.9,seed=1". Their labels count from 1. */
#pragma once

#include "base/text.h"
#include "graph/graph.h"

/* Whether the text starts with a family's name and a colon. */
bool is_recipe(const char *text);
bool recipe_check(const char *recipe, plex_error *error);
plex_graph *recipe_build(const char *recipe, plex_error *error);

/* Appends help on every family. */
void recipe_describe(struct text *out);
