/* The plan: the journal record that says which runs an experiment consists of, and on what.
 *
 * An instance's `source` is a hash of its file and the way of reading it. A solver's `setup` is a
 * hash of its parameters and limits, and its `version` one of its code. A recorded run counts while
 * its graph, its setup and its version are those of the plan that stands.
 *
 * A plan owns nothing: its strings and lists live in a pool or in the record that it was read
 * from. Any string may be NULL in a damaged one. */
#pragma once

#include "catalog/instance.h"
#include "plugin/code_files.h"
#include "results/record.h"

enum { MAX_RUNS = 10000000, MAX_CONTENDERS = 1000 };

/* What a spec and a plan call the built-in solver of enumerations. */
#define ENUMERATOR_NAME "enumerate"

/* A graph as a run saw it. All is unset where nothing is known. */
struct graph_identity {
    const char *fingerprint;
    const char *labels; /* a hash, which the runs of the first release lack */
    uint32_t vertices;
    uint64_t edges;
    const char *shape; /* see results/shape.h; NULL in older journals */
};

struct plan_instance {
    const char *name;
    const char *family;                  /* NULL if the spec gives none */
    const char *path, *recipe, *catalog; /* where the graph comes from; each may be NULL */
    const char *source;                  /* NULL if the graph was absent */
    struct load_options options;
    struct questions questions;
    struct graph_identity graph; /* only if its file or reader is not that of the earlier runs */
};

/* Which code a column's runs are of. */
struct plan_code {
    const char *version; /* NULL in plans of the first release */
    const char **also;   /* other versions that make the same moves, and whose runs count too */
    size_t also_count;
    bool unnamed;             /* so do runs that name no version */
    struct code_files files;  /* of a user's solver or an outside one */
    struct code_files nearby; /* what an outside solver might use unseen, as its first run had it */
    const char *changed;      /* how the code has changed since those runs, or NULL */
};

struct plan_parameter {
    const char *key, *value;
};

struct plan_solver {
    const char *name, *setup;
    double seconds; /* its limits */
    uint64_t steps;
    struct plan_code code;

    const char *kind; /* a built-in solver or a user's file; NULL for an outside solver */
    struct plan_parameter *parameters; /* all of that kind's */
    size_t parameter_count;

    const char *parser; /* a hash of the way of reading an outside solver's answers */
    bool anytime, exact;
    double allowance; /* NAN where the spec gives none */
};

struct plan {
    uint64_t sequence; /* the plan with the highest stands */
    const char *name, *started;
    bool best_seen; /* the target of a success is the best size seen, not the best known */
    const uint64_t *seeds;
    struct plan_instance *instances;
    struct plan_solver *solvers;
    size_t seed_count, instance_count, solver_count;
    json_t *machine;
    json_t *spec, *outputs, *compare; /* as the user wrote them; the last two may be NULL */
};

/* NULL if there is none of this name. So it is if the plan is NULL. */
const struct plan_instance *plan_find_instance(const struct plan *plan, const char *name);
const struct plan_solver *plan_find_solver(const struct plan *plan, const char *name);

/* The value of a solver's parameter, or NULL. */
const char *plan_parameter(const struct plan_solver *solver, const char *key);

/* Whether two plans differ in more than who made them, and when. */
bool plans_differ(const struct plan *a, const struct plan *b);

/* Whether each run of the first plan is one of the second, by names and numbers alone. */
bool plan_is_part_of(const struct plan *part, const struct plan *whole);

/* Whether a column takes runs of this version, which is NULL if they name none. */
bool plan_holds_version(const struct plan_code *code, const char *version);

/* Whether both ask for the same graph, should its file be the same. */
bool plan_same_reading(const struct plan_instance *a, const struct plan_instance *b);

/* Finds the graph on this machine. */
bool plan_locate_graph(const struct plan_instance *planned, struct instance *instance,
                       struct shelf *shelf, plex_error *error);

bool plan_apply_parameters(const struct plan_solver *planned, plex_solver *solver,
                           plex_error *error);

/* The stored form, in plan_json.c. Check pool->failed after reading; the others are NULL or false
 * when memory runs out. */
struct plan plan_from_json(const json_t *record, struct pool *pool);
json_t *plan_to_json(const struct plan *plan);
json_t *plan_solver_to_json(const struct plan_solver *solver);

/* Appends the entries that a spec needs for the instance. */
bool plan_instance_to_spec(const struct plan_instance *instance, json_t *entries);
bool graph_identity_to_json(const struct graph_identity *graph, json_t *object);
