/* A tabu search among the k-plexes that some automorphisms leave as they are.
 *
 * Those are unions of orbits. All vertices of an orbit miss equally many of another, so the orbits
 * make a small graph with weights on its vertices and edges. */
#pragma once

#include "base/random.h"
#include "graph/graph.h"

enum { MAX_ORBITS = 2048, ORBIT_LANES = 16 };

struct quotient;

/* One orbit enters, and those leave that must. */
typedef void orbit_step(struct quotient *quotient, struct random *random);
orbit_step quotient_step_portable, quotient_step_avx2, quotient_step_avx512;

struct quotient {
    orbit_step *step;
    const plex_graph *graph;
    struct complement_matrix matrix;
    uint32_t k;
    uint32_t *orbit_of;       /* of each vertex; NO_VERTEX if its orbit is no k-plex */
    uint32_t *queue, *firsts; /* scratch; a vertex of each orbit */
    uint32_t count, stride;   /* orbits, and the same rounded up to whole vectors */

    /* Rows of `stride` numbers. A vertex of orbit a misses misses[a][b] of orbit b, if that is
     * another, and missed[b][a] is the same. */
    int16_t *misses, *missed;
    int16_t *weight;
    int16_t
        *slack; /* how many more of S each vertex of an orbit may miss; below 0, how many fewer */
    int16_t *lost; /* the weight of the members that have too little slack for an orbit */
    int16_t *wait; /* steps until it may enter; -1 for a member, and for the padding */
    int16_t *gain;
    int16_t most_excess; /* times any weight, that fits into these numbers */

    uint32_t *members, *near; /* orbits; scratch */
    uint32_t member_count, size;
    uint64_t work; /* so far, in about nanoseconds */
};

/* For a graph of at most MAX_SYMMETRIC_VERTICES. Check pool->failed afterwards. */
void quotient_init(struct quotient *quotient, const plex_graph *graph, uint32_t k,
                   struct pool *pool);

/* Takes the orbits of these permutations that are k-plexes. False if they are too many, or together
 * have fewer than `least` vertices. */
bool quotient_find_orbits(struct quotient *quotient, const uint32_t *generators, uint32_t count,
                          uint32_t least);

/* Then fills in the tables, for an empty S. */
void quotient_build(struct quotient *quotient);

/* Lists the vertices of these orbits in ascending order, and returns their number. */
uint32_t quotient_vertices(struct quotient *quotient, const uint32_t *orbits, uint32_t count,
                           uint32_t *vertices);
