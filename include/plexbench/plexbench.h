/* plexbench: find and verify large k-plexes.
 *
 * A k-plex is a vertex set in which every member is adjacent to all but at most k-1 of the others.
 * Vertices are numbered 0 to n-1; plex_graph_label gives the name that the file uses.
 *
 * No function prints, exits or keeps global state. One that can fail returns NULL or false and
 * fills in its plex_error, which may be NULL. Any number of threads may share a graph or a solver
 * as long as none changes it. */
#ifndef PLEXBENCH_PLEXBENCH_H
#define PLEXBENCH_PLEXBENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PLEX_API __attribute__((visibility("default")))

typedef struct plex_graph plex_graph;
typedef struct plex_solver plex_solver;
typedef struct plex_result plex_result;

typedef struct plex_error {
    char file[1024];    /* empty when no file is involved */
    uint64_t line;      /* from 1; 0 when no line is involved */
    char message[2048]; /* "file:line: cause", ready to print */
} plex_error;

/* The library's version, such as "0.1.0". */
PLEX_API const char *plex_version(void);

/* Reads a graph in any supported format, compressed or not; "-" is standard input. */
PLEX_API plex_graph *plex_graph_load(const char *path, plex_error *error);

/* Builds a graph from `edge_count` pairs of vertex numbers below `vertex_count`. Loops and
 * duplicates are dropped, and each vertex's label is its number. O(n + m log m). */
PLEX_API plex_graph *plex_graph_from_edges(uint32_t vertex_count, const uint32_t *pairs,
                                           size_t edge_count, plex_error *error);
PLEX_API void plex_graph_free(plex_graph *graph);
PLEX_API uint32_t plex_graph_vertex_count(const plex_graph *graph);
PLEX_API uint64_t plex_graph_edge_count(const plex_graph *graph);

/* Writes the label of `vertex` as snprintf would, and returns its full length. */
PLEX_API size_t plex_graph_label(const plex_graph *graph, uint32_t vertex, char *buffer,
                                 size_t size);

/* A solver by name ("auto", "dccplex", "fdts", "bnb", ...) with its default parameters. */
PLEX_API plex_solver *plex_solver_new(const char *name, plex_error *error);

/* Sets a parameter, as `--set key=value` does. */
PLEX_API bool plex_solver_set(plex_solver *solver, const char *key, const char *value,
                              plex_error *error);

/* Limits each later run, in wall-clock seconds and in steps; 0 is no limit. With neither, "bnb"
 * runs until it has a proof and the other solvers stop after 10 seconds. */
PLEX_API void plex_solver_limit(plex_solver *solver, double seconds, uint64_t steps);
PLEX_API void plex_solver_free(plex_solver *solver);

/* Runs the solver on the calling thread and verifies its answer. Under a step limit the answer is
 * the same on every machine. */
PLEX_API plex_result *plex_solve(const plex_solver *solver, const plex_graph *graph, uint32_t k,
                                 uint64_t seed, plex_error *error);
PLEX_API uint32_t plex_result_size(const plex_result *result);

/* The k-plex in ascending order; it lives as long as the result. */
PLEX_API const uint32_t *plex_result_vertices(const plex_result *result);

/* True only with a proof that no larger k-plex exists. */
PLEX_API bool plex_result_optimal(const plex_result *result);
PLEX_API void plex_result_free(plex_result *result);

/* True if the vertices are distinct and form a k-plex; otherwise the error names one at fault.
 * Linear in the members' degrees. */
PLEX_API bool plex_verify(const plex_graph *graph, uint32_t k, const uint32_t *vertices,
                          uint32_t size, plex_error *error);

#ifdef __cplusplus
}
#endif
#endif
