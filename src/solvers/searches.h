/* The local searches, one round at a time, so that `auto` can mix them. Each round starts after
 * walk_restart. */
#pragma once

#include "search/walk.h"
#include "solvers/solver.h"

/* Parameter rows that every local search has. */
#define UPDATE_PARAMETER(initial)                                \
    {                                                            \
        "update", PARAMETER_CHOICE, initial, 0, 0, update_names, \
            "how the Add and Swap sets are kept"                 \
    }
#define ISA_PARAMETER \
    { "isa", PARAMETER_CHOICE, ISA_AUTO, 0, 0, isa_names, "instruction set of the vector code" }

enum selection { SELECT_QUALITY, SELECT_UNIFORM };

struct dccplex_settings {
    enum check_rule check;
    enum selection select;
    uint64_t depth;
};

void dccplex_round(struct walk *walk, const struct dccplex_settings *settings);
void fdts_round(struct walk *walk, uint64_t depth);
