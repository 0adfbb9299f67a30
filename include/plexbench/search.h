/* Write a local search for plexbench in one file. `plexbench init --solver mine.c` gives a start.
 *
 * You define plex_round, and perhaps plex_declare. plexbench peels the graph, constructs a k-plex
 * S, and calls plex_round to move it about, over and over until a limit. It records and verifies
 * the best S. A call that breaks a rule below ends the run with a message.
 *
 * Every answer is the same under all updating schemes and on all machines. So a run can be replayed
 * if it takes its random numbers from here, and never reads a clock. */
#ifndef PLEXBENCH_SEARCH_H
#define PLEXBENCH_SEARCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* It rises when something is added. plexbench loads files of its own version and of earlier ones.
 */
#define PLEX_SEARCH_VERSION 1

#ifndef PLEX_CALL
#define PLEX_CALL
extern const uint32_t plex_search_version;
__attribute__((weak, visibility("default"))) const uint32_t plex_search_version =
    PLEX_SEARCH_VERSION;
#endif

/* One thread's search. */
typedef struct plex_search plex_search;

#define PLEX_NONE UINT32_MAX /* no vertex */

/* --- What you define --- */

/* One round. S starts as a maximal k-plex, and no vertex is forbidden. Return to get a new one. */
__attribute__((visibility("default"))) void plex_round(plex_search *s);

/* Optional: declares up to 32 parameters, with the three functions that follow. */
__attribute__((visibility("default"))) void plex_declare(void);

void plex_integer(const char *name, double initial, double low, double high, const char *help);
void plex_real(const char *name, double initial, double low, double high, const char *help);

/* `choices` is such as "dcc|scc". The value is a position from 0, and the first is the default. */
void plex_choice(const char *name, const char *choices, const char *help);

/* A parameter's value in this run. It is looked up by name, so ask once a round. */
double plex_parameter(plex_search *s, const char *name);

/* --- The graph --- */

/* Vertices are numbered from 0 to below this count, and may be renumbered between rounds. */
PLEX_CALL uint32_t plex_vertex_count(plex_search *s);
PLEX_CALL uint64_t plex_edge_count(plex_search *s); /* within PLEX_CORE */
PLEX_CALL uint32_t plex_k(plex_search *s);
PLEX_CALL bool plex_adjacent(plex_search *s, uint32_t u, uint32_t v);

/* In ascending order, and valid for this round. Some may be outside PLEX_CORE. */
PLEX_CALL const uint32_t *plex_neighbors(plex_search *s, uint32_t v, uint32_t *count);

/* --- Sets of vertices --- */

/* The first three share out the outsiders that have a neighbour in S and are not forbidden. (While
 * the best k-plex is small enough to be disconnected, some rounds ask for no neighbour.) */
typedef enum plex_set {
    PLEX_ADDS,    /* can enter as S is */
    PLEX_SWAPS,   /* can enter in place of their plex_blocker */
    PLEX_OTHERS,  /* need more room */
    PLEX_MEMBERS, /* S */
    PLEX_CORE     /* all that peeling has left; no other may enter */
} plex_set;

PLEX_CALL uint32_t plex_count(plex_search *s, plex_set set);
PLEX_CALL bool plex_has(plex_search *s, plex_set set, uint32_t v);

/* For an index below plex_count. Members are in an order that follows the moves, and the other sets
 * ascend. */
PLEX_CALL uint32_t plex_vertex(plex_search *s, plex_set set, uint32_t index);

/* For a vertex of the core: how many other members it is not adjacent to (NNS), and how many of
 * those are saturated, which means that they miss k-1 already (NNC). */
PLEX_CALL uint32_t plex_missing(plex_search *s, uint32_t v);
PLEX_CALL uint32_t plex_missing_saturated(plex_search *s, uint32_t v);

/* --- Choosing. Each gives PLEX_NONE if there is no such vertex. `random` is 32 random bits. --- */

/* A uniform choice. */
PLEX_CALL uint32_t plex_pick(plex_search *s, plex_set set, uint32_t random);

/* The vertex of PLEX_ADDS, or failing that of PLEX_SWAPS, with the highest bonus[v] less
 * plex_missing(v), ties at random. Bonuses are below 2^31; NULL means that all are 0. */
PLEX_CALL uint32_t plex_best(plex_search *s, const uint32_t *bonus, uint32_t random);

/* The vertex of highest value, ties at random. `values` is from plex_array or plex_frequency. */
PLEX_CALL uint32_t plex_highest(plex_search *s, plex_set set, const uint32_t *values);

/* A member that must leave before the outsider can enter: its first saturated non-neighbour, or
 * else a random non-neighbour if it has k or more. */
PLEX_CALL uint32_t plex_blocker(plex_search *s, uint32_t outsider, uint32_t random);

/* --- Moving --- */

/* One step, after which S must be a k-plex. Either vertex may be PLEX_NONE, or both. A forbidden
 * vertex may enter. False, with nothing changed, when the run is over: return then. */
PLEX_CALL bool plex_move(plex_search *s, uint32_t enter, uint32_t leave);

/* Removes a member to make room for the coming step. That is no step of its own. */
PLEX_CALL void plex_drop(plex_search *s, uint32_t member);

PLEX_CALL uint64_t plex_steps(plex_search *s);     /* of this thread, with the constructions */
PLEX_CALL uint32_t plex_best_size(plex_search *s); /* of the run so far */

/* --- Forbidding. A vertex is forbidden while any of the three ways says so. --- */

/* A tabu list: forbids v until so many more steps are made, at most 4096. If it is on the list
 * already, that stands. */
PLEX_CALL void plex_tabu(plex_search *s, uint32_t v, uint32_t steps);

/* Configuration checking: forbids v until plex_notify has named its neighbours so many times. */
PLEX_CALL void plex_wait(plex_search *s, uint32_t v, uint32_t changes);
PLEX_CALL void plex_notify(plex_search *s, uint32_t changed);

/* For a rule of your own. */
PLEX_CALL void plex_ban(plex_search *s, uint32_t v, bool banned);

/* Aspiration: while it is on, PLEX_ADDS holds forbidden vertices too. It is off at first. */
PLEX_CALL void plex_aspire(plex_search *s, bool on);

/* --- State, and random numbers --- */

/* `size` bytes for each vertex, which are 0 when the run starts, and follow the vertex when it is
 * renumbered. Ask again in each round, by the same name. A search may have 16 arrays. */
PLEX_CALL void *plex_array(plex_search *s, const char *name, size_t size);

/* Such an array, of how often each vertex has moved. Construction prefers low values, and you may
 * change them. */
PLEX_CALL uint32_t *plex_frequency(plex_search *s);

PLEX_CALL uint64_t plex_random(plex_search *s);
PLEX_CALL double plex_random_unit(plex_search *s); /* in [0, 1) */

#ifdef __cplusplus
}
#endif
#endif
