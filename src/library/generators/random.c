/* Seeded random graphs, with or without a planted k-plex. */
#include "base/maths.h"
#include "generators/family.h"

#include <stdlib.h>

/* Makes `size` random vertices a k-plex in which groups of k miss each other. */
static bool plant(struct random *random, struct edges *edges, uint32_t n, uint32_t size, uint32_t k,
                  plex_error *error) {
    if (size > n)
        return fail(error, "size must not be above n");
    uint32_t *place = family_shuffled_vertices(random, n);
    uint32_t *members = allocate(size, sizeof *members);
    bool good = place && members;
    size_t kept = 0;
    for (size_t i = 0; good && i < edges->count; i++)
        if (place[edges->items[i].from] >= size || place[edges->items[i].to] >= size)
            edges->items[kept++] = edges->items[i];
    edges->count = kept;
    for (uint32_t v = 0; good && v < n; v++)
        if (place[v] < size)
            members[place[v]] = v;
    for (uint32_t i = 0; good && i < size; i++)
        for (uint32_t j = 0; j < i / k * k; j++)
            edges_push(edges, members[i], members[j]);
    free(place);
    free(members);
    return good || fail_memory(error);
}

/* Jumps from one edge to the next, so the time follows the edges. */
static bool draw_pairs(struct random *random, uint32_t n, double p, struct edges *edges,
                       plex_error *error) {
    if (!family_check_size(p * n * n / 2, error))
        return false;
    double scale = 1 / log_complement(p);
    uint64_t u = 0;
    for (uint32_t v = 1; p > 0 && v < n; u++) {
        u += (uint64_t)fmin(floor_log_complement(random_unit(random), scale), 0x1p60);
        for (; v < n && u >= v; v++)
            u -= v;
        if (v < n)
            edges_push(edges, (uint32_t)u, v);
    }
    return true;
}

static bool build_random(const double *values, struct edges *edges, uint32_t *n,
                         plex_error *error) {
    struct random random = random_stream((uint64_t)values[0], 0);
    *n = (uint32_t)values[1];
    return draw_pairs(&random, *n, values[2], edges, error);
}

static bool build_planted(const double *values, struct edges *edges, uint32_t *n,
                          plex_error *error) {
    struct random random = random_stream((uint64_t)values[0], 1);
    return build_random(values, edges, n, error) &&
           plant(&random, edges, *n, (uint32_t)values[3], (uint32_t)values[4], error);
}

/* Chung and Lu's model: the vertex of rank r is an end in proportion to (r + 1)^(-1/(exponent-1)).
 */
static bool build_powerlaw(const double *values, struct edges *edges, uint32_t *n,
                           plex_error *error) {
    struct random random = random_stream((uint64_t)values[0], 0);
    *n = (uint32_t)values[1];
    if (!family_check_size(values[2], error))
        return false;
    uint32_t *by_rank = family_shuffled_vertices(&random, *n);
    if (!by_rank)
        return fail_memory(error);
    double power = 1 - 1 / (values[5] - 1);
    double range = rounded_pow(*n + 1, power) - 1;
    for (uint64_t i = 0; i < (uint64_t)values[2]; i++) {
        uint32_t ends[2];
        for (size_t end = 0; end < 2; end++)
            ends[end] = (uint32_t)floor_pow(1 + range * random_unit(&random), 1 / power) - 1;
        edges_push(edges, by_rank[MIN(ends[0], *n - 1)], by_rank[MIN(ends[1], *n - 1)]);
    }
    free(by_rank);
    return plant(&random, edges, *n, (uint32_t)values[3], (uint32_t)values[4], error);
}

/* Model RB with BHOSLIB's constants, as a clique problem: a vertex for each value of each variable.
 * A constraint forbids a quarter of two variables' pairs of values, never the hidden solution's. */
static bool build_rb(const double *values, struct edges *edges, uint32_t *n, plex_error *error) {
    struct random random = random_stream((uint64_t)values[0], 0);
    uint32_t variables = (uint32_t)values[1];
    uint32_t domain = (uint32_t)lround(rounded_pow(variables, 0.8));
    uint32_t pairs = domain * domain;
    *n = variables * domain;
    struct pool pool = {0};
    uint32_t *hidden = POOL_ARRAY(&pool, uint32_t, variables);
    uint32_t *tuples = POOL_ARRAY(&pool, uint32_t, pairs);
    uint64_t *conflicts = POOL_ARRAY(&pool, uint64_t, bits_words((size_t)*n * *n));
    bool good = !pool.failed;
    for (uint32_t x = 0; good && x < variables; x++)
        hidden[x] = random_below(&random, domain);
    long constraints = lround(0.8 / -rounded_log(0.75) * variables * rounded_log(variables));
    for (long left = constraints; good && left; left--) {
        uint32_t x = random_below(&random, variables);
        uint32_t y = x + 1 + random_below(&random, variables - 1);
        y -= y < variables ? 0 : variables;
        for (uint32_t t = 0; t + 1 < pairs; t++)
            tuples[t] = t + (t >= hidden[x] * domain + hidden[y]);
        random_shuffle(&random, tuples, pairs - 1, pairs / 4);
        for (uint32_t t = 0; t < pairs / 4; t++) {
            size_t u = x * domain + tuples[t] / domain;
            size_t v = y * domain + tuples[t] % domain;
            bit_set(conflicts, MAX(u, v) * *n + MIN(u, v));
        }
    }
    for (uint32_t v = 0; good && v < *n; v++)
        for (uint32_t u = 0; u < v / domain * domain; u++)
            if (!bit_test(conflicts, (size_t)v * *n + u))
                edges_push(edges, u, v);
    pool_release(&pool);
    return good || fail_memory(error);
}

#define CHANCE \
    { "p", PARAMETER_REAL, REQUIRED, 0, 1, NULL, "chance of each edge" }
#define SIZE(initial) \
    { "size", PARAMETER_COUNT, initial, 0, 20000, NULL, "of the planted k-plex" }
#define PLANTED_K \
    { "k", PARAMETER_COUNT, 2, 1, 20000, NULL, "of the planted k-plex" }

const struct family random_family = {
    "random", "G(n, p)",
    (const struct parameter[]){SEED_PARAMETER, VERTICES_PARAMETER, CHANCE, {0}}, build_random};

const struct family planted_family = {
    "planted", "G(n, p) with a planted k-plex",
    (const struct parameter[]){
        SEED_PARAMETER, VERTICES_PARAMETER, CHANCE, SIZE(REQUIRED), PLANTED_K, {0}},
    build_planted};

const struct family powerlaw_family = {
    "powerlaw", "degrees by a power law, and perhaps a planted k-plex",
    (const struct parameter[]){
        SEED_PARAMETER,
        VERTICES_PARAMETER,
        {"m", PARAMETER_COUNT, REQUIRED, 0, 2e9, NULL, "edges drawn; repeats are dropped"},
        SIZE(0),
        PLANTED_K,
        {"exponent", PARAMETER_REAL, 2.7, 2.05, 10, NULL, "of the degree distribution"},
        {0}},
    build_powerlaw};

const struct family rb_family = {"rb", "Model RB, as in BHOSLIB, with a hidden clique",
                                 (const struct parameter[]){SEED_PARAMETER,
                                                            {"clique", PARAMETER_COUNT, REQUIRED, 2,
                                                             200, NULL, "size of that clique"},
                                                            {0}},
                                 build_rb};
