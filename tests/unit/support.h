/* Small graphs and brute force, for the tests. */
#pragma once

#include "base/random.h"
#include "solvers/solver.h"

#include <criterion/criterion.h>

plex_graph *graph_of_recipe(const char *recipe);

/* At most 16 vertices. Some are edgeless, complete or disconnected. */
plex_graph *small_graph(uint64_t seed);

/* The largest k-plex, from all subsets. */
uint32_t brute_force(const plex_graph *graph, uint32_t k);

/* `solver` is a name and then assignments, such as "dccplex check=scc". */
plex_result *solve_with(const char *solver, const plex_graph *graph, struct job_options options);
