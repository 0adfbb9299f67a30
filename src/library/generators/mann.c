/* The MANN graphs: covering a Steiner triple system, as a clique problem. */
#include "generators/family.h"

#include "base/sort.h"

enum { MAX_POINTS = 135, MAX_TRIPLES = MAX_POINTS * (MAX_POINTS - 1) / 6 };

struct system {
    uint32_t points, count;
    uint32_t triples[MAX_TRIPLES][3];
};

static void add_triple(struct system *system, uint32_t a, uint32_t b, uint32_t c) {
    uint32_t *triple = system->triples[system->count++];
    triple[0] = a;
    triple[1] = b;
    triple[2] = c;
    sort_u32(triple, 3);
}

/* Bose's construction on three groups of five points. */
static void start_with_fifteen(struct system *system) {
    system->points = 15;
    for (uint32_t group = 0; group < 15; group += 5)
        for (uint32_t gap = 2; gap; gap--)
            for (uint32_t j = 0; j < 5; j++)
                add_triple(system, group + (j + gap) % 5, group + (j + 5 - gap) % 5,
                           (group + 5) % 15 + j);
    for (uint32_t j = 0; j < 5; j++)
        add_triple(system, j, 5 + j, 10 + j);
}

/* The product with the system on three points. */
static void treble(struct system *system) {
    static const uint8_t orders[6][3] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                         {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    uint32_t points = system->points;
    uint32_t count = system->count;
    for (uint32_t shift = points; shift < 3 * points; shift += points)
        for (uint32_t t = 0; t < count; t++) {
            const uint32_t *triple = system->triples[t];
            add_triple(system, triple[0] + shift, triple[1] + shift, triple[2] + shift);
        }
    for (size_t o = 0; o < COUNT_OF(orders); o++)
        for (uint32_t t = 0; t < count; t++) {
            const uint32_t *triple = system->triples[t];
            add_triple(system, triple[orders[o][0]], triple[orders[o][1]] + points,
                       triple[orders[o][2]] + 2 * points);
        }
    for (uint32_t p = 0; p < points; p++)
        add_triple(system, p, p + points, p + 2 * points);
    system->points *= 3;
}

/* A vertex for each point, then three for each triple. Those three miss each other, and each
 * misses its point. */
static bool build(const double *values, struct edges *edges, uint32_t *n, plex_error *error) {
    uint32_t points = (uint32_t)values[0];
    struct system system = {.points = 1};
    if (points % 5 == 0)
        start_with_fifteen(&system);
    while (3 * system.points <= points)
        treble(&system);
    if (system.points != points)
        return fail(error, "points must be 3, 9, 15, 27, 45, 81 or 135");
    *n = points + 3 * system.count;
    for (uint32_t v = 0; v < *n; v++)
        for (uint32_t u = 0; u < v; u++) {
            uint32_t place = v - points;
            if (v < points || (u < points ? system.triples[place / 3][place % 3] != u
                                          : (u - points) / 3 != place / 3))
                edges_push(edges, u, v);
        }
    return true;
}

const struct family mann_family = {
    "mann", "the covering problem of a Steiner triple system",
    (const struct parameter[]){
        {"points", PARAMETER_COUNT, REQUIRED, 3, MAX_POINTS, NULL, "3, 9, 15, 27, 45, 81 or 135"},
        {0}},
    build};
