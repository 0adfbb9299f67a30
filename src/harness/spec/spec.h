/* An experiment's spec, validated in full. docs/specs.md describes the keys. */
#pragma once

#include "catalog/instance.h"
#include "outside/command.h"
#include "results/plan.h"

enum { MAX_SEEDS = 1000000 };

/* Zero is no limit. */
struct limit {
    double seconds;
    uint64_t steps;
};

struct numbers {
    uint64_t *items;
    size_t count;
};

struct spec_instance {
    struct instance graph; /* without a path or a recipe if it is absent and may be skipped */
    const char *asked;     /* the path, name or recipe that it was found by */
    const char *family;    /* NULL if the spec gives none */
    struct questions questions;
};

struct contender {
    const char *name;
    const char *sweep; /* the name without the swept parameters */
    const char *kind;  /* what the spec gives as its "solver", or NULL */
    struct limit limit;
    plex_solver solver;
    struct command *command; /* NULL for a built-in solver or a file of C */
    size_t line;             /* of its entry in the spec */
};

/* From the command line. Zero keeps what the spec says. */
struct overrides {
    struct limit limit;
    uint64_t seeds;
};

struct spec {
    struct document document;
    struct shelf shelf;
    struct overrides overrides;
    const char *name, *folder;
    struct numbers ks, min_sizes, seeds;
    struct plex_question example; /* of the problem that all its questions are of */
    struct limit limit;
    bool skip_missing, best_seen;
    uint64_t memory_mb;
    struct spec_instance *instances;
    struct contender *contenders;
    size_t instance_count, instance_capacity, contender_count, contender_capacity;
    json_t *outputs, *compare; /* lists of names and of pairs of names; NULL for the default */
    struct text warnings;      /* whole lines, to be shown before the runs */
};

static inline bool spec_has_graph(const struct spec *spec, size_t instance) {
    return spec->instances[instance].graph.path || spec->instances[instance].graph.recipe;
}

/* The outputs that a spec can choose among. Ended by NULL. */
extern const char *const output_names[];

enum spec_use {
    SPEC_TO_RUN,
    SPEC_TO_FETCH, /* graphs may be absent, and solvers are not looked at */
};

/* Close the spec either way. */
bool spec_load(struct spec *spec, const char *path, enum spec_use use,
               const struct overrides *overrides, plex_error *error);

/* The same, and takes over the source. */
bool spec_read(struct spec *spec, const struct source *source, enum spec_use use,
               const struct overrides *overrides, plex_error *error);
void spec_close(struct spec *spec);

/* Shared by the spec's files. */
bool spec_read_numbers(struct spec *spec, struct node node, struct numbers *numbers); /* from 1 */
bool spec_read_limit(const struct spec *spec, struct node node, struct limit *limit);
bool spec_read_instances(struct spec *spec, struct node list, enum spec_use use);
bool spec_read_solvers(struct spec *spec, struct node list);
void spec_find_warnings(struct spec *spec);
