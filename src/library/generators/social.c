/* Graphs like social networks: overlapping communities, on random links with power-law degrees.
 * They have hubs, and peeling hardly shrinks them.
 *
 * All fractions are in fixed point, so a recipe gives the same graph on every machine. */
#include "generators/family.h"

#include <stdlib.h>

enum { SEED, VERTICES, DENSITY, COMMUNITIES, LARGEST, LINKS };
enum { SMALLEST = 8, MOST_MEMBERS = 5000 };

/* Powers, in 32nds. A rank is n times a uniform fraction to such a power, which favours the low. */
enum {
    LINK_SKEW = 72,
    MEMBER_SKEW = 40,
    SIZE_TAIL = 19,     /* a size is SMALLEST over a uniform fraction to this power */
    DENSITY_DECAY = 14, /* a density falls with this power of the size */
};

enum { FRACTION_BITS = 31 };
#define ONE ((uint64_t)1 << FRACTION_BITS)

static uint64_t random_fraction(struct random *random) {
    return random_next(random) >> (64 - FRACTION_BITS);
}

static uint64_t times(uint64_t fraction, uint64_t factor) {
    return fraction * factor >> FRACTION_BITS;
}

/* Rounded down. The library's root is only a first guess. */
static uint64_t square_root(uint64_t fraction) {
    uint64_t square = fraction << FRACTION_BITS;
    uint64_t root = (uint64_t)(int64_t)sqrt((double)(int64_t)square) + 1;
    while (root * root > square)
        root--;
    return root;
}

/* `fraction` is at most ONE, and `exponent` is in 32nds. */
static uint64_t power(uint64_t fraction, uint32_t exponent) {
    uint64_t result = ONE;
    for (; exponent >= 32; exponent -= 32)
        result = times(result, fraction);
    for (; exponent; exponent = exponent * 2 % 32) {
        fraction = square_root(fraction);
        if (exponent >= 16)
            result = times(result, fraction);
    }
    return result;
}

static uint32_t skewed_rank(struct random *random, uint32_t n, uint32_t skew) {
    return (uint32_t)times(power(random_fraction(random), skew), n);
}

struct community {
    uint32_t size;
    uint64_t density; /* a fraction */
};

static struct community draw_community(struct random *random, const double *values) {
    uint64_t size = SMALLEST * ONE / MAX(1, power(random_fraction(random), SIZE_TAIL));
    size = MIN(size, (uint64_t)values[LARGEST]);
    /* The parameter is for 30 members, whose decay is 14/25. Each community has from half to one
     * and a half times the density of its size. */
    uint64_t usual = times((uint64_t)(values[DENSITY] * (double)ONE),
                           power(SMALLEST * ONE / size, DENSITY_DECAY));
    uint64_t density = times(usual * 25 / 14, ONE / 2 + random_fraction(random));
    return (struct community){(uint32_t)size, MIN(density, ONE * 9 / 10)};
}

static uint64_t community_count(const double *values) {
    return (uint64_t)values[VERTICES] * (uint64_t)values[COMMUNITIES] / 1000;
}

/* `shapes` is the stream that the communities will be drawn from. */
static uint64_t expected_edges(struct random shapes, const double *values) {
    uint64_t edges = (uint64_t)values[VERTICES] * (uint64_t)values[LINKS];
    for (uint64_t left = community_count(values); left && edges <= MAX_EDGES; left--) {
        struct community community = draw_community(&shapes, values);
        edges += times(community.density, community.size * (community.size - 1) / 2) + 1;
    }
    return edges;
}

static void add_community(struct random *random, struct community community,
                          const uint32_t *by_rank, uint32_t n, struct edges *edges) {
    uint32_t members[MOST_MEMBERS];
    for (uint32_t i = 0; i < community.size; i++)
        members[i] = by_rank[skewed_rank(random, n, MEMBER_SKEW)];
    for (uint32_t i = 0; i < community.size; i++)
        for (uint32_t j = 0; j < i; j++)
            if (random_fraction(random) < community.density)
                edges_push(edges, members[i], members[j]);
}

static bool build_social(const double *values, struct edges *edges, uint32_t *n,
                         plex_error *error) {
    struct random random = random_stream((uint64_t)values[SEED], 0);
    struct random shapes = random_stream((uint64_t)values[SEED], 1);
    *n = (uint32_t)values[VERTICES];
    uint64_t expected = expected_edges(shapes, values);
    if (!family_check_size((double)expected, error))
        return false;
    if (!reserve(&edges->items, &edges->capacity, expected + expected / 256, sizeof *edges->items))
        return fail_memory(error);
    uint32_t *by_rank = family_shuffled_vertices(&random, *n);
    if (!by_rank)
        return fail_memory(error);
    for (uint64_t left = (uint64_t)*n * (uint64_t)values[LINKS]; left; left--) {
        uint32_t from = skewed_rank(&random, *n, LINK_SKEW);
        uint32_t to = skewed_rank(&random, *n, LINK_SKEW);
        edges_push(edges, from, to);
    }
    /* In a loop of its own, so that the cache misses overlap. */
    for (size_t i = 0; i < edges->count; i++)
        edges->items[i] = (struct edge){by_rank[edges->items[i].from], by_rank[edges->items[i].to]};
    for (uint64_t left = community_count(values); left; left--)
        add_community(&random, draw_community(&shapes, values), by_rank, *n, edges);
    free(by_rank);
    return true;
}

static const struct parameter parameters[] = {
    [SEED] = SEED_PARAMETER,
    [VERTICES] = VERTICES_PARAMETER,
    [DENSITY] = {"density", PARAMETER_REAL, 0.55, 0, 1, NULL,
                 "of a community of 30; larger ones are sparser"},
    [COMMUNITIES] = {"communities", PARAMETER_COUNT, 70, 0, 1000, NULL, "for each 1000 vertices"},
    [LARGEST] = {"largest", PARAMETER_COUNT, 400, SMALLEST, MOST_MEMBERS, NULL,
                 "most members of a community"},
    [LINKS] = {"links", PARAMETER_COUNT, 5, 0, 1000, NULL,
               "edges outside the communities, for each vertex"},
    {0}};

const struct family social_family = {"social", "overlapping communities, with hubs", parameters,
                                     build_social};
