/* The default solver: a portfolio of local searches, in turns with the exact search. */
#include "solvers/solver.h"
#include "solvers/turns.h"

static const struct parameter parameters[] = {{0}};

static void run(struct job *job, const double *values) {
    (void)values;
    take_turns(job, AIM_SIZE);
}

const struct solver_kind auto_solver = {
    "auto", "reduces, proves where that is cheap, and mixes the local searches", parameters, run,
    false};
