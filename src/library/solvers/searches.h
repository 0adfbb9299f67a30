/* The local searches, one round at a time, so that `auto` can mix them. Each round starts after
 * walk_restart. */
#pragma once

#include "search/interface.h"
#include "solvers/solver.h"

/* Parameter rows that every local search has. */
#define UPDATE_PARAMETER(initial)                                \
    {                                                            \
        "update", PARAMETER_CHOICE, initial, 0, 0, update_names, \
            "how the Add and Swap sets are kept"                 \
    }
#define ISA_PARAMETER \
    { "isa", PARAMETER_CHOICE, ISA_AUTO, 0, 0, isa_names, "instruction set of the vector code" }

/* A vertex that leaves stays out for the tenure, plus a step for each Swap that was on offer. */
enum { SHORT_TENURE = 3 };
#define TENURE_PARAMETER \
    { "tenure", PARAMETER_COUNT, SHORT_TENURE, 1, TABU_DAYS, NULL, "least steps before a return" }

enum check_rule {
    CHECK_DCC, /* a vertex waits for `threshold` neighbours to be added */
    CHECK_SCC, /* for one neighbour to be added */
    CHECK_CC,  /* for one neighbour to enter or leave */
};

enum selection { SELECT_QUALITY, SELECT_UNIFORM };

struct dccplex_settings {
    enum check_rule check;
    enum selection select;
    uint64_t depth;
};

void dccplex_round(struct walk *walk, const struct dccplex_settings *settings);

#define ANNEAL_HOT 0.01
#define ANNEAL_COLD 0.0001

struct anneal_settings {
    uint64_t length;
    double hot, cold;
    uint32_t tenure;
};

void anneal_round(struct walk *walk, const struct anneal_settings *settings);

#define KICK_RATE 0.01

struct kick_settings {
    uint64_t depth;
    double rate;
    uint32_t tenure;
};

void kick_round(struct walk *walk, const struct kick_settings *settings);
