#include "solvers/extension.h"

#include "base/sort.h"

#include <stdlib.h>

struct ties {
    uint32_t members, saturated; /* a vertex's neighbours among these */
    bool is_member, is_saturated, is_preferred;
};

struct extension {
    const plex_graph *graph;
    uint32_t k;
    struct ties *ties;
    uint32_t *members;
    uint32_t size, saturated;
};

static void add(struct extension *set, uint32_t v) {
    set->members[set->size++] = v;
    set->ties[v].is_member = true;
    FOR_EACH_NEIGHBOR (u, set->graph, v)
        set->ties[u].members++;
    for (uint32_t i = 0; set->size >= set->k && i < set->size; i++) {
        struct ties *own = &set->ties[set->members[i]];
        if (own->is_saturated || set->size - own->members < set->k)
            continue;
        own->is_saturated = true;
        set->saturated++;
        FOR_EACH_NEIGHBOR (u, set->graph, set->members[i])
            set->ties[u].saturated++;
    }
}

static bool fits(const struct extension *set, uint32_t v) {
    const struct ties *own = &set->ties[v];
    return !own->is_member && set->size - own->members < set->k && own->saturated == set->saturated;
}

/* A vertex that does not fit never will, so one pass is enough. */
static void add_neighbors(struct extension *set, bool only_preferred) {
    for (uint32_t i = 0; i < set->size; i++)
        FOR_EACH_NEIGHBOR (u, set->graph, set->members[i])
            if (fits(set, u) && (set->ties[u].is_preferred || !only_preferred))
                add(set, u);
}

static uint32_t of_highest_degree(const plex_graph *graph, const uint32_t *vertices,
                                  uint32_t count) {
    uint32_t best = vertices[0];
    for (uint32_t i = 1; i < count; i++)
        if (graph_degree(graph, vertices[i]) > graph_degree(graph, best))
            best = vertices[i];
    return best;
}

static void extend(struct extension *set, const struct plex_question *question,
                   const uint32_t *preferred, uint32_t preferred_count) {
    for (uint32_t i = 0; i < preferred_count; i++)
        set->ties[preferred[i]].is_preferred = true;
    for (uint32_t i = 0; i < question->containing_count; i++)
        add(set, question->containing[i]);
    if (!set->size)
        add(set, of_highest_degree(set->graph, preferred, preferred_count));
    for (uint32_t i = 0; !question->connected && i < preferred_count; i++)
        if (fits(set, preferred[i]))
            add(set, preferred[i]);
    add_neighbors(set, true);
    add_neighbors(set, false);
    if (question->connected)
        return;
    for (uint32_t v = 0; v < set->graph->n; v++)
        if (fits(set, v))
            add(set, v);
}

uint32_t *extend_plex(const plex_graph *graph, const struct plex_question *question,
                      const uint32_t *preferred, uint32_t preferred_count, uint32_t *size) {
    struct extension set = {graph, question->k, .ties = allocate(graph->n, sizeof *set.ties),
                            .members = allocate(graph->n, sizeof *set.members)};
    if (set.ties && set.members) {
        extend(&set, question, preferred, preferred_count);
        sort_u32(set.members, set.size);
        *size = set.size;
    } else {
        free(set.members);
        set.members = NULL;
    }
    free(set.ties);
    return set.members;
}
