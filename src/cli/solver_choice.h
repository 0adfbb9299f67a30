/* The flags --solver and --set. */
#pragma once

#include "cli/call.h"
#include "solvers/solver.h"

bool solver_from_call(struct call *call, plex_solver *solver);

/* Help on the solvers and their parameters. */
void solvers_describe(struct text *help);

/* The same for the file that --solver names, if it names one. */
bool solver_file_describe(struct call *call, struct text *help);
