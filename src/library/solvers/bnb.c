/* The exact solver. */
#include "exact/gao.h"
#include "solvers/solver.h"
#include "solvers/turns.h"

enum { RULES };
enum { RULES_MODERN, RULES_GAO };

static const char *const rule_names[] = {"modern", "gao", NULL};

static const struct parameter parameters[] = {
    [RULES] = {"rules", PARAMETER_CHOICE, RULES_MODERN, 0, 0, rule_names, "reductions and bound"},
    {0}};

static void run(struct job *job, const double *values) {
    if ((int)values[RULES] == RULES_MODERN) {
        take_turns(job, AIM_PROOF);
        job->scheme = NULL; /* the local searches are too small a part to describe the run */
        return;
    }
    struct lane lane = lane_start(job, 0);
    gao_search(&(struct effort){.lane = &lane, .budget = UINT64_MAX});
    lane_end(&lane);
}

const struct solver_kind bnb_solver = {"bnb", "exact branch and bound", parameters, run, true};
