/* One run, and its line in the journal. */
#pragma once

#include "results/questions.h"
#include "solvers/solver.h"

enum status {
    STATUS_PENDING,
    STATUS_OK,
    STATUS_UNVERIFIED, /* an outside solver gave a size without a solution */
    STATUS_INVALID,
    STATUS_NO_ANSWER,
    STATUS_LATE, /* its only answers came after the limit */
    STATUS_CRASH,
    STATUS_TIMEOUT,
    STATUS_MEMORY,
    STATUS_OUTPUT,
    STATUS_ERROR,
};

/* Indexed by enum status, and ended by NULL. */
extern const char *const status_names[];

struct run {
    uint32_t instance, solver; /* positions in the results */
    struct plex_question question;
    uint64_t seed;
    uint32_t attempt; /* of two records of one run, the higher attempt counts */
    enum status status;
    uint32_t size, upper_bound; /* the bound is 0 where there is none */
    bool optimal;               /* we have proved it */
    bool claimed;               /* an outside solver says that it has */
    bool exited;                /* an outside solver ended by itself, with `exit_code` */
    uint8_t exit_code;
    bool complete;  /* an enumeration has counted all; it may still have been late */
    uint64_t count; /* unless it is complete, only what it had found so far */
    uint64_t steps;
    double seconds, wall_seconds;
    struct improvement *trace;
    size_t trace_count;
    const char *scheme, *note;   /* may be NULL */
    const char *parser, *raw;    /* for an outside solver: a hash of its patterns, and its folder */
    const char *version, *build; /* of its solver and of plexbench; the first release had none */
    json_t *machine;             /* from the plan of the process that made it, or NULL */
    const char *line;            /* its text in the journal */
    size_t line_length;
};

/* Whether it has an answer. An enumeration has one even if that is not complete. */
static inline bool run_has_size(const struct run *run) {
    return run->status == STATUS_OK || run->status == STATUS_UNVERIFIED;
}

static inline bool run_failed(const struct run *run) {
    return run->status > STATUS_UNVERIFIED;
}

static inline bool same_cell(const struct run *a, const struct run *b) {
    return a->instance == b->instance && same_question(&a->question, &b->question);
}

static inline struct improvement run_last_improvement(const struct run *run) {
    return run->trace_count ? run->trace[run->trace_count - 1] : (struct improvement){0};
}

/* The seconds that an outside solver may take beyond its limit, to start, load the graph and print.
 */
#define LATE_SHARE 0.05
static inline double usual_allowance(double limit, uint64_t edges) {
    return 0.2 + LATE_SHARE * limit + 0.5e-6 * (double)edges;
}

/* Takes the outcome from a result, which must outlive the run. The run has its question. */
void run_take_result(struct run *run, const plex_result *result);

/* Adds the run's question, seed and outcome to a JSON object. False when memory runs out. */
bool run_to_json(const struct run *run, json_t *object);

/* The graph's own labels: numbers, or strings where some label is text. */
json_t *labels_to_json(const plex_graph *graph, const uint32_t *vertices, uint32_t size);

/* A hash of all the graph's labels. */
uint64_t labels_hash(const plex_graph *graph);
