/* In a k-plex of q vertices that is as sparse as it may be, two members share about (q-k)²/q
 * neighbours. A vertex that shares so many with one of a few neighbours is a seed. The vertices
 * that share nearly so many with it are its community, which is then peeled to a k-plex,
 * and searched briefly. */
#include "exact/scout.h"

#include "exact/kernel.h"

enum {
    BLOCK = 256,
    SCATTER = 1000000007, /* a prime above any count of blocks */
    PROBES = 3,
    HUB = 1024, /* a degree above this takes too long to read, and says little */
    MOST_MEMBERS = 512,
    SEARCH_WORK = 60000, /* of branch and bound in a community */
    MISS = 64,           /* the work of fetching a list */
};

/* One thread's workspace. */
struct lookout {
    const plex_graph *graph;
    struct effort *effort;
    uint32_t least_degree, shared; /* for the present best size */
    uint32_t usual_degree;
    uint64_t *near;  /* all zero between uses */
    uint64_t *known; /* those in a community that it has seen */
    uint8_t *tally;  /* all zero between uses */
    struct tree tree;
};

static bool may_be_member(const struct lookout *lookout, uint32_t v) {
    uint32_t degree = graph_degree(lookout->graph, v);
    return degree >= lookout->least_degree && degree <= HUB;
}

static uint32_t probe_of(const plex_graph *graph, uint32_t v, uint32_t i) {
    return graph_neighbors(graph, v)[graph_degree(graph, v) * i / PROBES];
}

static bool is_seed(struct lookout *lookout, uint32_t v) {
    const plex_graph *graph = lookout->graph;
    uint64_t *near = lookout->near;
    uint32_t most = 0;
    FOR_EACH_NEIGHBOR (u, graph, v)
        bit_set(near, u);
    for (uint32_t i = 0; i < PROBES; i++) {
        uint32_t u = probe_of(graph, v, i);
        if (!may_be_member(lookout, u))
            continue;
        uint32_t shared = 0;
        FOR_EACH_NEIGHBOR (w, graph, u)
            shared += bit_test(near, w);
        most = MAX(most, shared);
        lookout->effort->work += MISS + graph_degree(graph, u);
    }
    FOR_EACH_NEIGHBOR (u, graph, v)
        near[u / 64] = 0;
    lookout->effort->work += MISS + 2 * graph_degree(graph, v);
    /* With many neighbours to share, it is in a community that is large but sparse. */
    return most >= lookout->shared && 2 * most + lookout->usual_degree >= graph_degree(graph, v);
}

/* Returns their count. */
static uint32_t list_community(struct lookout *lookout, uint32_t seed, uint32_t *members) {
    const plex_graph *graph = lookout->graph;
    uint8_t *tally = lookout->tally;
    uint8_t needed = (uint8_t)MIN(lookout->shared * 3 / 4, UINT8_MAX / 2);
    uint32_t count = 0;
    FOR_EACH_NEIGHBOR (u, graph, seed)
        graph_prefetch(graph, u);
    FOR_EACH_NEIGHBOR (u, graph, seed) {
        if (!may_be_member(lookout, u))
            continue;
        FOR_EACH_NEIGHBOR (w, graph, u) {
            uint8_t before = tally[w];
            tally[w] = (uint8_t)(before + (before < needed));
            if (before + 1 == needed && count < MOST_MEMBERS && may_be_member(lookout, w))
                members[count++] = w;
        }
        lookout->effort->work += MISS + 4 * graph_degree(graph, u);
    }
    FOR_EACH_NEIGHBOR (u, graph, seed)
        if (may_be_member(lookout, u))
            FOR_EACH_NEIGHBOR (w, graph, u)
                tally[w] = 0;
    return count;
}

static void search_community(struct lookout *lookout, uint32_t seed) {
    uint32_t members[MOST_MEMBERS];
    uint32_t count = list_community(lookout, seed, members);
    if (count < effort_least(lookout->effort))
        return;
    for (uint32_t i = 0; i < count; i++)
        bit_set(lookout->known, members[i]);
    const struct kernel *kernel = kernel_for(lookout->effort->isa);
    if (!kernel->plant(&lookout->tree, members, 0, count)) {
        effort_fail(lookout->effort);
        return;
    }
    kernel->greedy(&lookout->tree);

    /* In a tight community peeling falls short by several vertices. */
    static const _Atomic int32_t no_calls;
    uint64_t budget = lookout->effort->budget;
    lookout->effort->budget = lookout->effort->work + SEARCH_WORK;
    if (count <= 4 * effort_least(lookout->effort) && tree_start(&lookout->tree))
        kernel->search(&lookout->tree, &no_calls);
    lookout->effort->budget = budget;
}

static void aim_above_best(struct lookout *lookout) {
    uint64_t k = lookout->effort->lane->job->k;
    uint64_t size = MAX(effort_least(lookout->effort), k + 2);
    lookout->least_degree = (uint32_t)(size - k);
    uint64_t degree = lookout->usual_degree;
    uint64_t above_chance = 2 + 3 * degree * degree / lookout->graph->n;
    lookout->shared = (uint32_t)MAX(above_chance, (size - k) * (size - k) / size);
}

/* A vertex with far more neighbours than it needs is in many communities. */
static void search_block(struct lookout *lookout, uint32_t first) {
    enum { AHEAD = 4 };
    const plex_graph *graph = lookout->graph;
    aim_above_best(lookout);
    uint64_t most_degree = 2 * (uint64_t)effort_least(lookout->effort) + lookout->usual_degree;
    uint32_t tried[BLOCK] = {0};
    uint32_t count = 0;
    for (uint32_t v = first; v < MIN(first + BLOCK, graph->n); v++) {
        tried[count] = v;
        count += may_be_member(lookout, v) && graph_degree(graph, v) <= most_degree &&
                 !bit_test(lookout->known, v);
    }
    lookout->effort->work += 4 * BLOCK;
    for (uint32_t i = 0; i < count && effort_spend(lookout->effort, 0); i++) {
        graph_prefetch(graph, tried[MIN(i + 3 * AHEAD, count - 1)]);
        for (uint32_t j = 0; j < PROBES; j++) {
            __builtin_prefetch(
                &graph->offsets[probe_of(graph, tried[MIN(i + 2 * AHEAD, count - 1)], j)]);
            graph_prefetch(graph, probe_of(graph, tried[MIN(i + AHEAD, count - 1)], j));
        }
        if (is_seed(lookout, tried[i])) {
            search_community(lookout, tried[i]);
            aim_above_best(lookout);
        }
    }
}

static uint32_t block_count(const plex_graph *graph) {
    return (graph->n + BLOCK - 1) / BLOCK;
}

static void search_blocks(struct effort *effort, void *context) {
    struct scout *scout = context;
    const plex_graph *graph = effort->lane->job->graph;
    struct ranking unordered = {.graph = (plex_graph *)graph, .later = graph->offsets};
    struct pool pool = {0};
    struct lookout lookout = {.graph = graph, .effort = effort};
    lookout.usual_degree = (uint32_t)(2 * graph->m / graph->n);
    lookout.near = POOL_ARRAY(&pool, uint64_t, bits_words(graph->n));
    lookout.known = POOL_ARRAY(&pool, uint64_t, bits_words(graph->n));
    lookout.tally = POOL_ARRAY(&pool, uint8_t, graph->n);
    if (!tree_init(&lookout.tree, &unordered, effort) || pool.failed)
        effort_fail(effort);
    while (effort_spend(effort, 0)) {
        uint64_t block = scout->blocks++;
        if (block >= block_count(graph))
            break;
        search_block(&lookout, (uint32_t)(block * SCATTER % block_count(graph)) * BLOCK);
    }
    tree_destroy(&lookout.tree);
    pool_release(&pool);
}

void scout_advance(struct scout *scout, struct effort *effort) {
    uint32_t blocks = block_count(effort->lane->job->graph);
    if (scout->blocks < blocks && effort_uses(effort, RULE_GREEDY) && !effort->listing)
        effort_spread(effort, blocks - scout->blocks, search_blocks, scout);
}
