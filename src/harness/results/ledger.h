/* All that the journals of one folder hold, before anything is decided about what counts. */
#pragma once

#include "input/source.h"
#include "results/journal.h"
#include "results/plan.h"

struct record {
    struct run run;
    const char *instance, *source, *solver, *setup;
    const char *started; /* when the process that made it did */
    struct graph_identity graph;
};

struct ledger {
    const char *path;
    struct plan *plans; /* by ascending sequence, so the last one stands */
    struct record *records;
    struct source *journals;
    size_t plan_count, plan_capacity;
    size_t record_count, record_capacity, journal_count, journal_capacity;
    size_t damaged; /* lines that were skipped */
    plex_error first_damage;
    json_t *plan_records; /* which the plans point into */
    json_t *latest;       /* source -> the position of its latest record */
    json_t *writers;      /* a journal's path -> the machine of its last plan */
    json_t *strings;      /* one copy of each that records repeat */
    struct pool pool;
};

/* The folder need not exist. `own`, unless NULL, is an open journal of it, which is then read
 * through its descriptor. Close the ledger either way. */
bool ledger_open(struct ledger *ledger, const char *folder, const struct journal *own,
                 plex_error *error);

/* The same for one journal in memory. */
bool ledger_read(struct ledger *ledger, const struct source *journal, plex_error *error);
void ledger_close(struct ledger *ledger);

/* The plan that stands, or NULL. */
static inline const struct plan *ledger_plan(const struct ledger *ledger) {
    return ledger->plan_count ? &ledger->plans[ledger->plan_count - 1] : NULL;
}

/* The latest entry of any plan for a solver of this name and setup, or NULL. */
const struct plan_solver *ledger_solver(const struct ledger *ledger, const char *name,
                                        const char *setup);

/* An instance's source, or for one that the planner could not see, that of an earlier plan. */
const char *ledger_source(const struct ledger *ledger, const struct plan_instance *instance);

/* The graph of a plan's instance, as the plan tells, or else its latest run. */
struct graph_identity ledger_graph(const struct ledger *ledger,
                                   const struct plan_instance *instance);

/* Whether both are known, and are the same graph with the same labels. */
bool same_graph(const struct graph_identity *a, const struct graph_identity *b);
