/* A k-plex of exactly `goal` vertices is a set of that size with degrees of at least goal - k. So
 * the search gives the neediest member a neighbour, and looks further only when none is in need. */
#include "exact/growth.h"

#include <stdlib.h>

enum { FREE, MEMBER, BANNED };
enum result { FOUND, EXHAUSTED, STOPPED };

/* The vertices that may follow one member. Each is tried, and then banned for those after it. */
struct options {
    const uint32_t *list; /* ascending; NULL for all vertices */
    uint32_t left;        /* this many at its start are not tried yet */
    uint32_t unseen;      /* no vertex from this on can join any more */
    uint32_t bans;        /* there were so many before the first was tried */
};

struct growth {
    const plex_graph *graph;
    struct effort *effort;
    const uint32_t *original;
    uint32_t goal, degree, size, bans;
    uint32_t *members, *banned, *status, *neighbors_in_solution;
    struct options *options; /* for each member */
};

static uint32_t need_of(const struct growth *growth, uint32_t v) {
    return growth->degree - MIN(growth->degree, growth->neighbors_in_solution[v]);
}

static uint32_t neediest_member(struct growth *growth) {
    uint32_t neediest = growth->members[0];
    if (!growth->degree)
        return neediest;
    for (uint32_t i = 1; i < growth->size; i++)
        if (need_of(growth, growth->members[i]) > need_of(growth, neediest))
            neediest = growth->members[i];
    growth->effort->work += growth->size;
    return neediest;
}

/* Makes v a member, with its options. Returns whether S is a k-plex of the size. */
static bool take(struct growth *growth, uint32_t v) {
    const plex_graph *graph = growth->graph;
    uint32_t unseen = growth->size ? growth->options[growth->size - 1].unseen : graph->n;
    struct options *options = &growth->options[growth->size];
    *options = (struct options){.unseen = unseen, .bans = growth->bans};
    growth->members[growth->size++] = v;
    growth->status[v] = MEMBER;
    FOR_EACH_NEIGHBOR (u, graph, v)
        growth->neighbors_in_solution[u]++;
    growth->effort->work += 2 * (uint64_t)graph_degree(graph, v);

    uint32_t neediest = neediest_member(growth);
    if (need_of(growth, neediest) > growth->goal - growth->size)
        return false;
    if (growth->size == growth->goal)
        return true;
    options->list = need_of(growth, neediest) ? graph_neighbors(graph, neediest) : NULL;
    options->left = options->list ? graph_degree(graph, neediest) : unseen;
    return false;
}

/* Lifts the bans of the last member's options, and bans that member instead. */
static void retreat(struct growth *growth) {
    uint32_t v = growth->members[--growth->size];
    while (growth->bans > growth->options[growth->size].bans)
        growth->status[growth->banned[--growth->bans]] = FREE;
    FOR_EACH_NEIGHBOR (u, growth->graph, v)
        growth->neighbors_in_solution[u]--;
    growth->status[v] = growth->size ? BANNED : FREE;
    if (growth->size)
        growth->banned[growth->bans++] = v;
}

/* The last member's next option, or NO_VERTEX. */
static uint32_t next_option(struct growth *growth) {
    struct options *options = &growth->options[growth->size - 1];
    uint32_t root = growth->members[0];
    uint32_t missing = growth->goal - growth->size;
    if (growth->graph->n - root - growth->bans < growth->goal)
        return NO_VERTEX;
    while (options->left) {
        options->left--;
        uint32_t v = options->list ? options->list[options->left] : options->left;
        growth->effort->work += 2;
        if (v < root)
            break;
        if (!options->list)
            options->unseen = v;
        if (growth->status[v] == FREE && need_of(growth, v) < missing)
            return v;
    }
    return NO_VERTEX;
}

static enum result grow_from(struct growth *growth, uint32_t root) {
    struct effort *effort = growth->effort;
    enum result result = EXHAUSTED;
    uint32_t v = root;
    do {
        if (v == NO_VERTEX) {
            retreat(growth);
        } else if (!effort_node(effort)) {
            result = STOPPED;
        } else if (take(growth, v)) {
            effort_offer(effort, growth->members, growth->size, growth->original);
            if (effort->lane->stopped)
                result = STOPPED;
            else if (!effort->listing)
                result = FOUND;
        }
        v = result == EXHAUSTED && growth->size ? next_option(growth) : NO_VERTEX;
    } while (growth->size);
    return result;
}

bool growth_search(struct subproblem *problem, uint32_t root, uint32_t least) {
    struct effort *effort = problem->effort;
    struct growth growth = {.graph = problem->ranking->graph,
                            .effort = effort,
                            .original = problem->ranking->original,
                            .members = problem->global,
                            .banned = problem->queue,
                            .status = problem->local,
                            .neighbors_in_solution = problem->tally};
    size_t capacity = 0;
    enum result result = FOUND;
    while (result == FOUND) {
        growth.goal = MAX(least, effort_least(effort));
        growth.degree = growth.goal - MIN(growth.goal, effort->lane->job->k);
        if (reserve(&growth.options, &capacity, growth.goal, sizeof *growth.options)) {
            result = grow_from(&growth, root);
        } else {
            effort_fail(effort);
            result = STOPPED;
        }
    }
    free(growth.options);
    return result == EXHAUSTED;
}
