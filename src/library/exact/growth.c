/* A k-plex of exactly `goal` vertices is a set of that size with degrees of at least goal - k. So
 * the search gives the neediest member a neighbour, and looks further only when none is in need. */
#include "exact/growth.h"

enum { FREE, MEMBER, BANNED }; /* a ban adds the size of S at which it was made */
enum result { FOUND, EXHAUSTED, STOPPED };

struct growth {
    const plex_graph *graph;
    struct effort *effort;
    const uint32_t *original;
    uint32_t goal, degree, size;
    uint32_t *members, *status, *neighbors_in_solution;
};

static uint32_t need_of(const struct growth *growth, uint32_t v) {
    return growth->degree - MIN(growth->degree, growth->neighbors_in_solution[v]);
}

static enum result extend(struct growth *growth);

static enum result try_vertex(struct growth *growth, uint32_t v) {
    growth->members[growth->size++] = v;
    growth->status[v] = MEMBER;
    FOR_EACH_NEIGHBOR (u, growth->graph, v)
        growth->neighbors_in_solution[u]++;
    growth->effort->work += 2 * (uint64_t)graph_degree(growth->graph, v) + growth->size;
    enum result result = effort_node(growth->effort) ? extend(growth) : STOPPED;
    FOR_EACH_NEIGHBOR (u, growth->graph, v)
        growth->neighbors_in_solution[u]--;
    growth->status[v] = FREE;
    growth->size--;
    return result;
}

/* Tries each vertex of a list, or with NULL each of the graph, and bans it for those after it. */
static enum result try_each(struct growth *growth, const uint32_t *list, uint32_t count) {
    uint32_t ban = BANNED + growth->size;
    enum result result = EXHAUSTED;
    for (uint32_t i = count; result == EXHAUSTED && i--;) {
        uint32_t v = list ? list[i] : i;
        if (v < growth->members[0])
            break;
        if (growth->status[v] == FREE && need_of(growth, v) < growth->goal - growth->size) {
            result = try_vertex(growth, v);
            growth->status[v] = ban;
        }
    }
    for (uint32_t i = 0; i < count; i++)
        if (growth->status[list ? list[i] : i] == ban)
            growth->status[list ? list[i] : i] = FREE;
    growth->effort->work += 2 * (uint64_t)count;
    return result;
}

static enum result extend(struct growth *growth) {
    uint32_t neediest = growth->members[0];
    for (uint32_t i = 1; i < growth->size; i++)
        if (need_of(growth, growth->members[i]) > need_of(growth, neediest))
            neediest = growth->members[i];
    if (need_of(growth, neediest) > growth->goal - growth->size)
        return EXHAUSTED;
    if (growth->size == growth->goal) {
        effort_offer(growth->effort, growth->members, growth->size, growth->original);
        if (growth->effort->lane->stopped)
            return STOPPED;
        return growth->effort->listing ? EXHAUSTED : FOUND;
    }
    if (!need_of(growth, neediest))
        return try_each(growth, NULL, growth->graph->n);
    return try_each(growth, graph_neighbors(growth->graph, neediest),
                    graph_degree(growth->graph, neediest));
}

bool growth_search(struct subproblem *problem, uint32_t root, uint32_t least) {
    const struct job *job = problem->effort->lane->job;
    struct growth growth = {.graph = problem->ranking->graph,
                            .effort = problem->effort,
                            .original = problem->ranking->original,
                            .members = problem->global,
                            .status = problem->local,
                            .neighbors_in_solution = problem->tally};
    enum result result = FOUND;
    while (result == FOUND) {
        growth.goal = MAX(least, effort_least(problem->effort));
        growth.degree = growth.goal - MIN(growth.goal, job->k);
        result = try_vertex(&growth, root);
    }
    return result == EXHAUSTED;
}
