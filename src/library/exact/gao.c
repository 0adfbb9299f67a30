/* It works on adjacency lists. The living vertices (members and candidates) are a prefix of one
 * array, so a deletion is a swap, and backtracking revives the vertices just past the prefix. */
#include "exact/gao.h"

#include "exact/ranking.h"
#include "graph/core.h"

struct gao {
    const plex_graph *graph;
    const uint32_t *original;
    struct effort *effort;
    uint32_t k, living, size;
    uint32_t *order, *position;
    uint32_t *members, *neighbors_in_solution;
    uint32_t *degree; /* among the living */
    bool *is_member;
    bool *untested;    /* it has lost a neighbour since its last neighbourhood test */
    uint32_t *shared;  /* scratch for that test: 0 outside the neighbourhood */
    uint32_t *discard; /* the same */
};

static bool alive(const struct gao *gao, uint32_t v) {
    return gao->position[v] < gao->living;
}

static void delete_vertex(struct gao *gao, uint32_t v) {
    uint32_t last = gao->order[--gao->living];
    gao->order[gao->position[last] = gao->position[v]] = last;
    gao->order[gao->position[v] = gao->living] = v;
    FOR_EACH_NEIGHBOR (u, gao->graph, v) {
        gao->degree[u]--;
        gao->untested[u] = true;
    }
    effort_spend(gao->effort, graph_degree(gao->graph, v));
}

static void revive_until(struct gao *gao, uint32_t living) {
    for (; gao->living < living; gao->living++)
        FOR_EACH_NEIGHBOR (u, gao->graph, gao->order[gao->living])
            gao->degree[u]++;
}

/* Whether `degree` neighbours of v survive when those with fewer than degree - k neighbours among
 * them are discarded again and again. */
static bool passes_neighborhood_test(struct gao *gao, uint32_t v, uint32_t degree) {
    if (degree <= gao->k)
        return true;
    uint32_t needed = degree - gao->k + 1; /* `shared` counts from 1 */
    uint32_t discarded = 0;
    uint64_t work = 0;
    FOR_EACH_NEIGHBOR (u, gao->graph, v)
        gao->shared[u] = alive(gao, u);
    FOR_EACH_NEIGHBOR (u, gao->graph, v) {
        if (!gao->shared[u])
            continue;
        uint32_t count = 1;
        FOR_EACH_NEIGHBOR (w, gao->graph, u)
            count += gao->shared[w] != 0;
        work += graph_degree(gao->graph, u);
        gao->shared[u] = count;
        if (count < needed)
            gao->discard[discarded++] = u;
    }
    for (uint32_t i = 0; i < discarded && gao->degree[v] - discarded >= degree; i++)
        FOR_EACH_NEIGHBOR (w, gao->graph, gao->discard[i])
            if (gao->shared[w] >= needed && --gao->shared[w] < needed)
                gao->discard[discarded++] = w;
    FOR_EACH_NEIGHBOR (u, gao->graph, v)
        gao->shared[u] = 0;
    effort_spend(gao->effort, work);
    return gao->degree[v] - discarded >= degree;
}

/* One pass over the living. False if a member fails. */
static bool sweep(struct gao *gao, uint32_t degree, bool thorough) {
    for (uint32_t i = gao->living; i-- && !gao->effort->lane->stopped;) {
        uint32_t v = gao->order[i];
        bool fails = gao->degree[v] < degree ||
                     (!gao->is_member[v] && gao->neighbors_in_solution[v] + gao->k <= gao->size);
        if (!fails && thorough && gao->untested[v]) {
            gao->untested[v] = false;
            fails = !passes_neighborhood_test(gao, v, degree);
        }
        if (fails && gao->is_member[v])
            return false;
        if (fails)
            delete_vertex(gao, v);
    }
    effort_spend(gao->effort, gao->living);
    return true;
}

/* False if no larger k-plex is left. */
static bool reduce(struct gao *gao) {
    uint32_t best = job_size(gao->effort->lane->job);
    for (bool thorough = false; gao->living > best;) {
        uint32_t before = gao->living;
        if (!sweep(gao, degree_to_beat(best, gao->k), thorough))
            return false;
        if (thorough && gao->living == before)
            return true;
        thorough = gao->living == before;
    }
    return false;
}

/* The candidate with most candidate neighbours, preferring those without slack. */
static uint32_t choose(const struct gao *gao) {
    uint32_t chosen = NO_VERTEX;
    uint64_t highest = 0;
    for (uint32_t i = 0; i < gao->living; i++) {
        uint32_t v = gao->order[i];
        bool tight = gao->neighbors_in_solution[v] + gao->k == gao->size + 1;
        uint64_t key = (uint64_t)tight << 32 | (gao->degree[v] - gao->neighbors_in_solution[v] + 1);
        if (!gao->is_member[v] && key > highest) {
            chosen = v;
            highest = key;
        }
    }
    return chosen;
}

static void include(struct gao *gao, uint32_t v) {
    gao->members[gao->size++] = v;
    gao->is_member[v] = true;
    FOR_EACH_NEIGHBOR (u, gao->graph, v)
        gao->neighbors_in_solution[u]++;
    lane_offer(gao->effort->lane, gao->members, gao->size, gao->original);
    for (uint32_t m = 0; m < gao->size; m++) {
        uint32_t u = gao->members[m];
        if (gao->neighbors_in_solution[u] + gao->k > gao->size ||
            (u != v && graph_adjacent(gao->graph, u, v)))
            continue;
        for (uint32_t i = gao->living; i--;) /* u has just become saturated */
            if (!gao->is_member[gao->order[i]] && !graph_adjacent(gao->graph, u, gao->order[i]))
                delete_vertex(gao, gao->order[i]);
    }
}

static void exclude_last_member(struct gao *gao) {
    uint32_t v = gao->members[--gao->size];
    gao->is_member[v] = false;
    FOR_EACH_NEIGHBOR (u, gao->graph, v)
        gao->neighbors_in_solution[u]--;
    delete_vertex(gao, v);
}

/* `living_before` has room for an entry for each member. True if the search was completed. */
static bool branch(struct gao *gao, uint32_t *living_before) {
    while (effort_node(gao->effort)) {
        uint32_t v = reduce(gao) ? choose(gao) : NO_VERTEX;
        if (gao->effort->lane->stopped)
            break;
        if (v != NO_VERTEX) {
            living_before[gao->size] = gao->living;
            include(gao, v);
        } else if (gao->size) {
            revive_until(gao, living_before[gao->size - 1]);
            exclude_last_member(gao);
        } else {
            return true;
        }
    }
    return false;
}

void gao_search(struct effort *effort) {
    struct job *job = effort->lane->job;
    struct ranking ranking = ranking_new(job->graph, NULL, effort);
    if (!ranking.graph)
        return;
    uint32_t n = ranking.graph->n;
    struct pool pool = {0};
    struct gao gao = {ranking.graph, ranking.original, effort, job->k, .living = n};
    uint32_t *living_before = NULL;
    uint32_t **arrays[] = {&gao.order,  &gao.position, &gao.members, &gao.neighbors_in_solution,
                           &gao.degree, &gao.shared,   &gao.discard, &living_before};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = POOL_ARRAY(&pool, uint32_t, n);
    gao.is_member = POOL_ARRAY(&pool, bool, n);
    gao.untested = POOL_ARRAY(&pool, bool, n);
    for (uint32_t v = 0; !pool.failed && v < n; v++) {
        gao.order[n - 1 - v] = v; /* sweeps go backwards, and so start with the weakest */
        gao.position[v] = n - 1 - v;
        gao.degree[v] = graph_degree(gao.graph, v);
        gao.untested[v] = true;
    }
    if (pool.failed)
        job_out_of_memory(job);
    else if (!job->over && branch(&gao, living_before))
        job_bound(job, 0);
    pool_release(&pool);
    ranking_free(&ranking);
}
