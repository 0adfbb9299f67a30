/* plexbench: find and verify large k-plexes.
 *
 * A k-plex is a vertex set in which every member is adjacent to all but at most k-1 of the others.
 * Vertices are numbered 0 to n-1; plex_graph_label gives the name that the file uses.
 *
 * No function prints, exits, keeps global state or depends on the locale. One that can fail returns
 * NULL or false and fills in its plex_error, which may be NULL. If memory ran out, the message ends
 * in "out of memory" (for archives, see "Memory" in the manual's library.md). Any number of threads
 * may share a graph, a solver or a result as long as none changes it. The functions that free take
 * NULL too. */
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
typedef struct plex_cancel plex_cancel;
typedef struct plex_question plex_question;
typedef struct plex_result plex_result;

typedef struct plex_error {
    char file[1024];    /* empty when no file is involved */
    uint64_t line;      /* from 1; 0 when no line is involved */
    char message[2048]; /* "file:line: cause", ready to print */
} plex_error;

/* The library's version, such as "0.1.0". */
PLEX_API const char *plex_version(void);

/* --- Graphs --- */

/* Reads a graph in any supported format, compressed or not; "-" is standard input. What had to be
 * guessed is in plex_graph_note. */
PLEX_API plex_graph *plex_graph_load(const char *path, plex_error *error);

/* The same with options: NULL, or a list of "key=value" that ends with NULL. Of two with the same
 * key the later counts, and an unknown key is an error.
 *
 *   format=NAME        the file's format, such as "csv", if it is not to be detected
 *   header=yes|no      whether an edge list's first row is a header
 *   columns=A,B[,W]    a table's columns for the ends and the weight: names, or numbers from 1
 *   drop_zeros=yes|no  whether an entry of weight 0 is no edge
 *   encoding=NAME      the file's encoding, such as "CP1251", if it is not Unicode
 *   member=NAME        the file to read in an archive
 *   complement=yes|no  whether to take the complement, as for .mis files */
PLEX_API plex_graph *plex_graph_load_with(const char *path, const char *const *options,
                                          plex_error *error);

/* Builds a graph from `edge_count` pairs of vertex numbers below `vertex_count`. Loops and
 * duplicates are dropped, and each vertex's label is its number. O(n + m log m). */
PLEX_API plex_graph *plex_graph_from_edges(uint32_t vertex_count, const uint32_t *pairs,
                                           size_t edge_count, plex_error *error);

/* Builds a graph from a recipe such as "random:n=500,p=0.9,seed=1". Its labels count from 1. */
PLEX_API plex_graph *plex_graph_generate(const char *recipe, plex_error *error);

/* Results do not refer to their graph, and may outlive it. */
PLEX_API void plex_graph_free(plex_graph *graph);

/* These count what is left without loops, duplicates and directions. O(1). */
PLEX_API uint32_t plex_graph_vertex_count(const plex_graph *graph);
PLEX_API uint64_t plex_graph_edge_count(const plex_graph *graph);

/* Writes the label of `vertex` as snprintf would, and returns its full length. It is UTF-8, and
 * empty if there is no such vertex. */
PLEX_API size_t plex_graph_label(const plex_graph *graph, uint32_t vertex, char *buffer,
                                 size_t size);

/* Note number `index`, from 0, on what was guessed or dropped in loading; NULL past the last. It is
 * a line of UTF-8 to show to the user, and lives as long as the graph. The wording may change. */
PLEX_API const char *plex_graph_note(const plex_graph *graph, size_t index);

/* --- Solvers. Each setting holds for all later runs. --- */

/* A solver by name ("auto", "dccplex", "fdts", "bnb", ...) with its default parameters. */
PLEX_API plex_solver *plex_solver_new(const char *name, plex_error *error);

/* Sets a parameter, as `--set key=value` does. After an error the solver is as it was. */
PLEX_API bool plex_solver_set(plex_solver *solver, const char *key, const char *value,
                              plex_error *error);

/* Limits each run, in wall-clock seconds and in steps; 0 is no limit. With neither, "bnb" runs
 * until it has a proof and the other solvers stop after 10 seconds. */
PLEX_API void plex_solver_limit(plex_solver *solver, double seconds, uint64_t steps);

/* Ends a run as soon as it has a k-plex of at least this size. 0, the default, is no target. */
PLEX_API void plex_solver_set_target(plex_solver *solver, uint32_t size);

/* Uses up to so many threads, the calling one among them. The default is 1; 0 counts as 1, and more
 * than 1024 as 1024. A run with a step limit uses one, so that it can be repeated. */
PLEX_API void plex_solver_set_threads(plex_solver *solver, uint32_t threads);

/* Once a run has proved the optimum, it lists up to `count` maximum k-plexes in what is left of its
 * limits: see plex_result_solution. 0, the default, is no list. */
PLEX_API void plex_solver_set_max_solutions(plex_solver *solver, size_t count);

/* How far a run has come. Later releases may add fields at the end. */
typedef struct plex_progress {
    uint32_t size;        /* of the best k-plex so far */
    uint32_t upper_bound; /* no k-plex is larger */
    uint64_t steps;       /* with several threads, only some of their steps */
    double seconds;
    uint64_t count; /* of the sets that plex_enumerate has found */
    double done;    /* a rough guess at the share of its work that is done, rising from 0 to 1 */
} plex_progress;

typedef void plex_progress_callback(void *context, const plex_progress *progress);

/* Has `callback` called whenever the best k-plex grows, and up to ten times a second in between.
 * NULL, the default, is none. A run's calls never overlap, but may come from any of its threads.
 * The search waits for each, and is otherwise unchanged. The callback must return, and may not call
 * plex_solve. To end the run, it calls plex_cancel_request. */
PLEX_API void plex_solver_set_progress(plex_solver *solver, plex_progress_callback *callback,
                                       void *context);

/* Lets `cancel` end the runs, which it must outlive. NULL is the default. */
PLEX_API void plex_solver_set_cancel(plex_solver *solver, const plex_cancel *cancel);

/* Results do not refer to their solver, and may outlive it. */
PLEX_API void plex_solver_free(plex_solver *solver);

/* --- Cancelling --- */

/* A switch that ends runs. Several solvers may share one. */
PLEX_API plex_cancel *plex_cancel_new(plex_error *error);

/* Ends the runs that use the switch, now and later, as a limit would: each returns its best k-plex
 * so far, and no error. This does not wait, and is safe in any thread and in a signal handler. */
PLEX_API void plex_cancel_request(plex_cancel *cancel);

/* No run may be using it. */
PLEX_API void plex_cancel_free(plex_cancel *cancel);

/* --- Solving --- */

/* Runs the solver and verifies its answer. Fails if k is 0, or for lack of memory or threads. No
 * thread outlives the call.
 *
 * A run that only a step limit or a target ends, on one thread, is a function of the graph, k, the
 * seed and the solver's settings: apart from its times, the result is the same on every machine.
 * For "dccplex", "fdts", "anneal" and "kick" its k-plex is also the same in every release. The
 * exception is a graph that looks symmetric, as any regular one does. There "auto", "bnb" and
 * "orbits" agree only between builds that have the same version of nauty, or none. */
PLEX_API plex_result *plex_solve(const plex_solver *solver, const plex_graph *graph, uint32_t k,
                                 uint64_t seed, plex_error *error);

/* The number of vertices in the best k-plex. */
PLEX_API uint32_t plex_result_size(const plex_result *result);

/* The k-plex in ascending order; it lives as long as the result. */
PLEX_API const uint32_t *plex_result_vertices(const plex_result *result);

/* True only with a proof that no larger k-plex exists. */
PLEX_API bool plex_result_optimal(const plex_result *result);

/* No k-plex is larger, by proof. It is the size if that is optimal, and at worst n. */
PLEX_API uint32_t plex_result_upper_bound(const plex_result *result);

/* What the search took, without any listing: the steps of all threads, and wall-clock seconds. */
PLEX_API uint64_t plex_result_steps(const plex_result *result);
PLEX_API double plex_result_seconds(const plex_result *result);

/* Improvement number `index`, from 0: a size, and when it was first reached. The sizes ascend to
 * the result's. False past the last. Any of the three pointers may be NULL. With several threads,
 * `step` counts only some of their steps. */
PLEX_API bool plex_result_trace(const plex_result *result, size_t index, uint32_t *size,
                                uint64_t *step, double *seconds);

/* The k-plexes that were listed, or else the result's own: there is always one. Each has the
 * result's size, is verified, ascends, and lives as long as the result. They are in lexicographic
 * order, and past the last comes NULL. */
PLEX_API size_t plex_result_solution_count(const plex_result *result);
PLEX_API const uint32_t *plex_result_solution(const plex_result *result, size_t index);

typedef enum plex_list_status {
    PLEX_LIST_UNFINISHED, /* no list was asked for, the optimum is not proved, or it was stopped */
    PLEX_LIST_CAPPED,     /* there are more than were asked for */
    PLEX_LIST_COMPLETE
} plex_list_status;

/* Whether those are all the maximum k-plexes, or whether plex_enumerate found all its sets. */
PLEX_API plex_list_status plex_result_list_status(const plex_result *result);

/* Frees its vertices and solutions too. */
PLEX_API void plex_result_free(plex_result *result);

/* True if the vertices are distinct and form a k-plex; otherwise the error names one at fault, or
 * says that memory ran out. Linear in the members' degrees. */
PLEX_API bool plex_verify(const plex_graph *graph, uint32_t k, const uint32_t *vertices,
                          uint32_t size, plex_error *error);

/* --- Questions --- */

/* What is asked of a graph: a model and its parameter, such as "plex" and "2" for k = 2. */
PLEX_API plex_question *plex_question_new(const char *model, const char *parameter,
                                          plex_error *error);

/* Admits only sets that have all these vertices. They are copied, and replace any given before. */
PLEX_API bool plex_question_set_containing(plex_question *question, const uint32_t *vertices,
                                           uint32_t count, plex_error *error);

/* Admits only connected sets. Maximal then means that no larger connected one contains the set. */
PLEX_API void plex_question_set_connected(plex_question *question, bool connected);

/* Results do not refer to their question, and may outlive it. */
PLEX_API void plex_question_free(plex_question *question);

/* As plex_solve, for the question's model and conditions: the bound, the proof and the list hold
 * under them. It also fails if no set meets them, or if a limit came before the first was found. */
PLEX_API plex_result *plex_solve_question(const plex_solver *solver, const plex_graph *graph,
                                          const plex_question *question, uint64_t seed,
                                          plex_error *error);

/* As plex_verify, for the question's model and conditions. */
PLEX_API bool plex_verify_question(const plex_graph *graph, const plex_question *question,
                                   const uint32_t *vertices, uint32_t size, plex_error *error);

/* --- Enumerating --- */

/* Gets one set, in ascending order; the array lives until the call returns. It returns false to end
 * the run. It may raise *min_size, and then gets no smaller set: to keep the N largest, raise it
 * above the smallest of those kept, which saves most of the search. */
typedef bool plex_set_callback(void *context, const uint32_t *vertices, uint32_t size,
                               uint32_t *min_size);

/* Finds each maximal set of at least `min_size` vertices once, in memory that does not grow with
 * their number. With a NULL callback they are only counted. Calls never overlap each other or those
 * for progress, but may come from any thread. On one thread their order is always the same.
 *
 * Any solver will do: it gives the limits, threads, progress and cancel, and its max_solutions, if
 * not 0, caps the count. Without a limit the run goes on until the list is complete, which
 * plex_result_list_status tells. The result's own k-plex is the largest found, and is verified;
 * with no set, its size is 0.
 *
 * Fails if `min_size` is 0, if no set can hold the required vertices, or for lack of memory or
 * threads. */
PLEX_API plex_result *plex_enumerate(const plex_solver *solver, const plex_graph *graph,
                                     const plex_question *question, uint32_t min_size,
                                     plex_set_callback *callback, void *context, plex_error *error);

/* How many sets plex_enumerate found, and how many of them have this size. 0 for other results. */
PLEX_API uint64_t plex_result_count(const plex_result *result);
PLEX_API uint64_t plex_result_count_of_size(const plex_result *result, uint32_t size);

#ifdef __cplusplus
}
#endif
#endif
