#include "oracle.h"

#include "base/sort.h"
#include "graph/edges.h"

#include <stdlib.h>

struct enumeration {
    uint32_t n, k;
    uint32_t neighbors[MAX_ORACLE];
    struct optima optima;
};

static bool is_plex(const struct enumeration *all, uint32_t set) {
    for (uint32_t rest = set; rest; rest &= rest - 1)
        if (word_count(set & ~all->neighbors[word_first(rest)]) > all->k)
            return false;
    return true;
}

/* A subset of a k-plex is one, so each is reached by adding vertices in order. */
static void enumerate(struct enumeration *all, uint32_t set, uint32_t size, uint32_t next) {
    struct optima *optima = &all->optima;
    if (size > optima->size)
        optima->count = 0;
    if (size >= optima->size) {
        if (!reserve(&optima->sets, &optima->capacity, optima->count + 1, sizeof *optima->sets))
            cr_assert_fail("out of memory");
        optima->size = size;
        optima->sets[optima->count++] = set;
    }
    for (uint32_t v = next; v < all->n && size + all->n - v >= optima->size; v++)
        if (is_plex(all, set | 1U << v))
            enumerate(all, set | 1U << v, size + 1, v + 1);
}

struct optima optima_of(const plex_graph *graph, uint32_t k) {
    struct enumeration all = {.n = graph->n, .k = k};
    for (uint32_t v = 0; v < graph->n; v++)
        FOR_EACH_NEIGHBOR (u, graph, v)
            all.neighbors[v] |= 1U << u;
    enumerate(&all, 0, 0, 0);
    sort_u32(all.optima.sets, all.optima.count);
    return all.optima;
}

plex_graph *varied_graph(uint64_t seed, uint32_t most) {
    struct random random = random_stream(seed, 15);
    uint32_t n = most - random_below(&random, most / 2);
    uint32_t parts = random_below(&random, 6) ? 1 : 2;
    uint32_t kinds = random_below(&random, 4) ? n : n / 2 + 1; /* those of one kind are twins */
    uint32_t spot = random_below(&random, 4) ? 0 : n / 2;
    double density = 0.03 + 0.94 * random_unit(&random);
    struct edges edges = {0};
    for (uint32_t v = 0; v < n; v++)
        for (uint32_t u = 0; u < v; u++) {
            uint32_t a = MIN(u % kinds, v % kinds);
            uint32_t b = MAX(u % kinds, v % kinds);
            struct random pair = random_stream(seed * 4096 + a, b);
            if (u % parts == v % parts && random_unit(&pair) < (b < spot ? 0.9 : density))
                edges_push(&edges, u, v);
        }
    return edges_into_graph(&edges, n, NULL, NULL);
}

static struct effort effort_for(struct lane *lane, struct trial trial) {
    return (struct effort){.lane = lane,
                           .budget = trial.slice ? trial.slice : UINT64_MAX,
                           .threads = trial.threads,
                           .few = trial.few,
                           .isa = trial.isa,
                           .left_out = ALL_RULES & ~trial.rules};
}

struct verdict prove(const plex_graph *graph, struct trial trial) {
    struct job job;
    job_init(&job, graph, &(struct job_options){.k = trial.k});
    struct lane lane = lane_start(&job, 0);
    struct effort effort = effort_for(&lane, trial);
    struct prover prover = {0};
    uint32_t lowest_bound = graph->n;
    prover_prepare(&prover, &effort);
    if (!job.over && trial.rules & RULE_TRUSS)
        prover_prune(&prover, &effort);
    for (; !job.over; trial.slice += trial.slice / 4) {
        lowest_bound = job.upper_bound;
        effort = effort_for(&lane, trial);
        prover_lower_ceiling(&prover, &effort);
        lowest_bound = MIN(lowest_bound, job.upper_bound);
        effort = effort_for(&lane, trial);
        prover_advance(&prover, &effort);
    }
    prover_close(&prover, &job);
    lane_end(&lane);
    struct verdict verdict = {job.size, job.steps};
    sort_u32(job.vertices, job.size);
    if (job.out_of_memory || job.size != job.upper_bound || lowest_bound < job.size ||
        !plex_verify(graph, trial.k, job.vertices, job.size, NULL))
        cr_assert_fail("k=%u, rules %x: no proof of a k-plex", trial.k, trial.rules);
    job_destroy(&job);
    return verdict;
}

struct listing list_all(const plex_graph *graph, struct trial trial, uint32_t size, size_t cap) {
    struct job job;
    job_init(&job, graph, &(struct job_options){.k = trial.k});
    struct lane lane = lane_start(&job, 0);
    struct listing listing = {.size = size, .cap = cap};
    trial.slice = 0;
    struct effort effort = effort_for(&lane, trial);
    effort.listing = &listing;
    if (prover_list(&effort) == listing.overflowed)
        cr_assert_fail("k=%u, rules %x: complete or overflowed, not both", trial.k, trial.rules);
    job_destroy(&job);
    return listing;
}

bool lists_optima(struct listing listing, const struct optima *optima) {
    bool equal = listing.count == optima->count;
    uint32_t *sets = calloc(listing.count + 1, sizeof *sets);
    for (size_t i = 0; i < listing.count; i++)
        for (uint32_t j = 0; j < listing.size; j++)
            sets[i] |= 1U << listing_at(&listing, i)[j];
    sort_u32(sets, listing.count);
    for (size_t i = 0; equal && i < listing.count; i++)
        equal = sets[i] == optima->sets[i];
    free(sets);
    free(listing.rows);
    return equal;
}
