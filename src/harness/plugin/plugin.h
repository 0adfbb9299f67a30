/* A solver from a user's file: C source written against <plexbench/search.h>, or a shared object.
 *
 * Its functions are only ever called in a child process, one for each run. So a crash or an endless
 * loop costs that run alone, and its static variables start anew. */
#pragma once

#include "solvers/solver.h"

struct plex_search;

struct plugin {
    struct outer_solver outer; /* its name is that of the file, without folders */
    void (*round)(struct plex_search *search);
    size_t declared;    /* its own parameters, which `update` and `isa` follow */
    uint64_t digest;    /* of its source, or else of the shared object */
    const char *source; /* the text of the C file, or NULL */
    const char *object; /* the bytes of the shared object */
    size_t object_size;
};

enum plugin_fault { FAULT_OURS, FAULT_MISUSE, FAULT_CRASH, FAULT_HANG };

/* Whether a solver's name is that of a file. */
bool plugin_is_named(const char *name);

/* Compiles the file unless that is done, and loads it for good. The compiler's messages go to
 * standard error. The plugin lives as long as the pool. */
const struct plugin *plugin_load(const char *path, struct pool *pool, plex_error *error);

/* As solver_init, for the name of a file too. A relative one is taken from `folder`. */
bool solver_choose(plex_solver *solver, const char *name, const char *folder, struct pool *pool,
                   plex_error *error);

/* NULL for a built-in solver, and for none. */
static inline const struct plugin *plugin_of(const plex_solver *solver) {
    return solver->kind && !solver->kind->run ? (const struct plugin *)solver->kind : NULL;
}

/* solver_run for a plugin, which also tells whose fault a failure is. */
plex_result *plugin_run(const plex_solver *solver, const plex_graph *graph,
                        const struct job_options *options, enum plugin_fault *fault,
                        plex_error *error);
