#include "solvers/quotient.h"

#include "base/cpu.h"

#include <string.h>

enum { UNSEEN = MAX_ORBITS };

void quotient_init(struct quotient *quotient, const plex_graph *graph, uint32_t k,
                   struct pool *pool) {
    size_t most = MIN(graph->n + ORBIT_LANES, MAX_ORBITS);
    *quotient =
        (struct quotient){.graph = graph, .matrix = graph_complement_matrix(graph, pool), .k = k};
    quotient->step = quotient_step_portable;
#ifdef __x86_64__
    if (isa_available(ISA_AVX2))
        quotient->step = isa_available(ISA_AVX512) ? quotient_step_avx512 : quotient_step_avx2;
#endif
    uint32_t **of_vertices[] = {&quotient->orbit_of, &quotient->queue, &quotient->firsts,
                                &quotient->members, &quotient->near};
    int16_t **of_orbits[] = {&quotient->weight, &quotient->slack, &quotient->lost, &quotient->wait,
                             &quotient->gain};
    for (size_t i = 0; i < COUNT_OF(of_vertices); i++)
        *of_vertices[i] = POOL_ARRAY(pool, uint32_t, graph->n + 1);
    for (size_t i = 0; i < COUNT_OF(of_orbits); i++)
        *of_orbits[i] = POOL_ARRAY(pool, int16_t, most);
    quotient->misses = POOL_ARRAY(pool, int16_t, most * most);
    quotient->missed = POOL_ARRAY(pool, int16_t, most * most);
}

/* Lists the orbit of v in `queue`, marks it as dropped, and returns its size. */
static uint32_t list_orbit(struct quotient *quotient, const uint32_t *generators, uint32_t count,
                           uint32_t v) {
    size_t n = quotient->graph->n;
    uint32_t size = 1;
    quotient->queue[0] = v;
    quotient->orbit_of[v] = NO_VERTEX;
    for (uint32_t at = 0; at < size; at++)
        for (size_t i = 0; i < count; i++) {
            uint32_t image = generators[i * n + quotient->queue[at]];
            quotient->queue[size] = image;
            size += quotient->orbit_of[image] == UNSEEN;
            quotient->orbit_of[image] = NO_VERTEX;
        }
    return size;
}

bool quotient_find_orbits(struct quotient *quotient, const uint32_t *generators, uint32_t count,
                          uint32_t least) {
    uint32_t n = quotient->graph->n;
    uint32_t total = 0;
    uint32_t heaviest = 1;
    quotient->count = 0;
    quotient->work += 8 * (uint64_t)count * n;
    for (uint32_t v = 0; v < n; v++)
        quotient->orbit_of[v] = UNSEEN;
    for (uint32_t v = 0; v < n; v++) {
        if (quotient->orbit_of[v] != UNSEEN)
            continue;
        uint32_t size = list_orbit(quotient, generators, count, v);
        uint32_t missing = 0;
        for (uint32_t i = 0; i < size; i++)
            missing += bit_test(complement_row(&quotient->matrix, v), quotient->queue[i]);
        if (missing >= quotient->k)
            continue;
        if (quotient->count == MAX_ORBITS)
            return false;
        uint32_t orbit = quotient->count++;
        for (uint32_t i = 0; i < size; i++)
            quotient->orbit_of[quotient->queue[i]] = orbit;
        quotient->firsts[orbit] = v;
        quotient->weight[orbit] = (int16_t)size;
        quotient->slack[orbit] = (int16_t)(quotient->k - 1 - missing);
        total += size;
        heaviest = MAX(heaviest, size);
    }
    quotient->most_excess = (int16_t)(INT16_MAX / heaviest);
    return total >= MAX(least, 1) && quotient->count < n;
}

void quotient_build(struct quotient *quotient) {
    size_t stride = quotient->stride =
        (quotient->count + ORBIT_LANES - 1) / ORBIT_LANES * ORBIT_LANES;
    memset(quotient->misses, 0, quotient->count * stride * sizeof *quotient->misses);
    memset(quotient->missed, 0, quotient->count * stride * sizeof *quotient->missed);
    for (uint32_t a = 0; a < quotient->count; a++) {
        uint32_t first = quotient->firsts[a];
        FOR_EACH_BIT (u, complement_row(&quotient->matrix, first), quotient->matrix.stride) {
            uint32_t b = quotient->orbit_of[u];
            if (b != NO_VERTEX && b != a)
                quotient->missed[b * stride + a] = ++quotient->misses[a * stride + b];
        }
        quotient->work +=
            stride / 4 + 4 * (quotient->graph->n - graph_degree(quotient->graph, first));
    }
    for (uint32_t a = 0; a < stride; a++) {
        quotient->lost[a] = 0;
        quotient->wait[a] = a < quotient->count ? 0 : -1;
        if (a >= quotient->count)
            quotient->weight[a] = quotient->slack[a] = 0;
    }
    quotient->member_count = quotient->size = 0;
}

uint32_t quotient_vertices(struct quotient *quotient, const uint32_t *orbits, uint32_t count,
                           uint32_t *vertices) {
    uint32_t *chosen = quotient->queue;
    memset(chosen, 0, quotient->count * sizeof *chosen);
    for (uint32_t i = 0; i < count; i++)
        chosen[orbits[i]] = 1;
    uint32_t size = 0;
    for (uint32_t v = 0; v < quotient->graph->n; v++)
        if (quotient->orbit_of[v] != NO_VERTEX && chosen[quotient->orbit_of[v]])
            vertices[size++] = v;
    quotient->work += 2 * (uint64_t)quotient->graph->n;
    return size;
}
