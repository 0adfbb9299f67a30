/* The exact solver. */
#include "exact/gao.h"
#include "exact/prover.h"
#include "solvers/solver.h"

enum { RULES };
enum { RULES_MODERN, RULES_GAO };

static const char *const rule_names[] = {"modern", "gao", NULL};

static const struct parameter parameters[] = {
    [RULES] = {"rules", PARAMETER_CHOICE, RULES_MODERN, 0, 0, rule_names, "reductions and bound"},
    {0}};

static void run(struct job *job, const double *values) {
    struct lane lane = lane_start(job, 0);
    struct effort effort = {.lane = &lane, .budget = UINT64_MAX};
    if ((int)values[RULES] == RULES_GAO) {
        gao_search(&effort);
    } else {
        struct prover prover = {0};
        prover_prepare(&prover, &effort);
        prover_advance(&prover, &effort, job_threads(job));
        prover_close(&prover, job);
    }
    lane_end(&lane);
}

const struct solver_kind bnb_solver = {"bnb", "exact branch and bound", parameters, run, true};
