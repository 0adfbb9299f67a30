/* The orbit search, in turns, so that `auto` can mix it with the others. */
#pragma once

#include "search/walk.h"
#include "solvers/quotient.h"
#include "solvers/sampler.h"

enum { FAVOURITES = 6, SUBGROUP_GENERATORS = 2 };

struct subgroup {
    uint32_t *generators, count;
    uint64_t shape;       /* a hash of its orbits' sizes, which conjugate subgroups share */
    uint64_t trials, sum; /* of the sizes that they ended with */
    uint32_t best;
    double freedom; /* orbits for each vertex */
};

/* One thread's. Zero-initialise to start. */
struct orbit_search {
    struct walk
        walk; /* for sets whose symmetry is released; it has the lane and the random numbers */
    struct sampler sampler;
    struct quotient quotient;
    uint32_t *vertices;
    uint32_t best; /* the largest size that this search has found */
    uint64_t work_to_best;

    struct subgroup newcomer, favourites[FAVOURITES];
    uint32_t favourite_count;
    uint64_t work_on_favourites;

    struct trial {
        struct subgroup *subgroup;
        uint64_t steps_left; /* 0 between trials */
        uint64_t work_before;
        uint32_t size, orbit_count;
        uint32_t *orbits; /* of its best set */
    } trial;
    struct pool pool;
};

/* The work of an ordinary step on so many vertices, in about nanoseconds. */
static inline uint64_t vector_step_work(uint32_t n) {
    return 128 + n / 16;
}

/* Searches for about so much work, or until the lane stops. It takes only a part of that while
 * another search is ahead, or when it has long found nothing. */
void orbits_turn(struct orbit_search *search, const struct group *group, struct lane *lane,
                 uint64_t work);
void orbits_close(struct orbit_search *search);
