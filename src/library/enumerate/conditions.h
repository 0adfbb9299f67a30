/* The largest k-plex that has the required vertices, or is connected, or both. */
#pragma once

#include "graph/question.h"
#include "solvers/solver.h"

/* As solver_run, but the size, the bound and the proof hold under the question's conditions. Also
 * NULL if no set meets them, or none was found within the limits. */
plex_result *solve_under_conditions(const plex_solver *solver, const plex_graph *graph,
                                    const struct plex_question *question,
                                    const struct job_options *options, plex_error *error);

/* As list_optima, for the sets that meet the conditions. */
bool list_under_conditions(const plex_graph *graph, const struct plex_question *question,
                           const struct job_options *options, struct listing *listing,
                           bool *complete, plex_error *error);
