/* A solver from a user's file: C source written against <plexbench/search.h>, or a shared object.
 *
 * Its functions are only ever called in a child process, one for each run. So a crash or an endless
 * loop costs that run alone, and its static variables start anew. */
#pragma once

#include "plugin/code_files.h"
#include "solvers/solver.h"

struct plex_search;

struct plugin {
    struct outer_solver outer; /* its name is that of the file, without folders */
    void (*round)(struct plex_search *search);
    size_t declared;                   /* its own parameters, which `update` and `isa` follow */
    uint64_t digest;                   /* of all that it is made of */
    uint64_t early_digest;             /* see plugin/compile.h */
    struct code_files files;           /* none for an object that stands for its source */
    const struct toolchain *toolchain; /* NULL unless it was compiled here */
    const char *object;                /* the bytes of the shared object */
    size_t object_size;
};

enum plugin_fault { FAULT_OURS, FAULT_MISUSE, FAULT_CRASH, FAULT_HANG };

/* Whether a solver's name is that of a file. */
bool plugin_is_named(const char *name);

/* Compiles the file unless that is done, and loads it for good. The compiler's messages go to
 * standard error. The plugin lives as long as the pool. */
const struct plugin *plugin_load(const char *path, struct pool *pool, plex_error *error);

/* Copies its files into a result folder, which later edits do not reach. Nothing loads them there
 * unless the user names one. */
bool plugin_keep(const struct plugin *plugin, const char *folder, const char *version,
                 plex_error *error);

/* Where a result folder keeps the file of this name. */
const char *plugin_kept_path(const char *folder, const char *version, const char *name,
                             struct pool *pool);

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
