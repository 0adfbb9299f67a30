/* Puts a question to the library. */
#pragma once

#include "results/questions.h"
#include "solvers/solver.h"

/* As solver_run, whose options need no k. An enumeration is only counted, and needs no solver. */
plex_result *answer_question(const plex_solver *solver, const plex_graph *graph,
                             const struct plex_question *question, struct job_options options,
                             plex_error *error);

/* Whether more steps would have changed nothing: it has a proof, or a complete count. */
bool answer_is_final(const plex_result *result, const struct plex_question *question);
