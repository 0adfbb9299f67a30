#include "enumerate/lists.h"

#include "base/sort.h"
#include "exact/tree.h"

#include <stdlib.h>
#include <string.h>

/* A matrix pays if it has few rows, or their degrees are at least one in THIN of its height. */
enum { FEW_ROWS = 192, THIN = 16 };

/* The vertices before the root are excluded too, without a mark. */
enum mark { FREE = 0, MEMBER = 1, TRIED = 2, SEEN = 4 };

/* An open node. Each of its sets but S itself has one of these vertices: the neighbours of some
 * members or, if `member` is NO_VERTEX, any. They are taken in turn, and then excluded. */
struct branching {
    uint32_t member, members_end; /* places in `members` */
    uint32_t at;                  /* the next place in that member's list, or the next vertex */
    uint32_t excluded_before;
};

bool list_search_init(struct list_search *search, struct matrix_search *matrices) {
    *search = (struct list_search){matrices->stage, matrices->collector, matrices, .root = 0};
    uint32_t n = search->stage->ranking.graph->n;
    uint32_t **arrays[] = {&search->ties, &search->members, &search->excluded, &search->saturated,
                           &search->scratch};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = POOL_ARRAY(&search->pool, uint32_t, n);
    search->marks = POOL_ARRAY(&search->pool, uint8_t, n);
    return !search->pool.failed;
}

void list_search_destroy(struct list_search *search) {
    free(search->open);
    pool_release(&search->pool);
}

static const plex_graph *graph_of(const struct list_search *search) {
    return search->stage->ranking.graph;
}

static bool is_free(const struct list_search *search, uint32_t v) {
    return v > search->root && search->marks[v] == FREE;
}

static void take(struct list_search *search, uint32_t v) {
    search->marks[v] = MEMBER;
    search->members[search->size++] = v;
    FOR_EACH_NEIGHBOR (u, graph_of(search), v)
        search->ties[u]++;
    search->collector->effort->work += 2 * (uint64_t)graph_degree(graph_of(search), v);
}

static uint32_t drop_last(struct list_search *search) {
    uint32_t v = search->members[--search->size];
    search->marks[v] = FREE;
    FOR_EACH_NEIGHBOR (u, graph_of(search), v)
        search->ties[u]--;
    return v;
}

static void exclude_last(struct list_search *search) {
    uint32_t v = drop_last(search);
    search->marks[v] = TRIED;
    search->excluded[search->excluded_count++] = v;
}

/* False if a member misses too many. */
static bool find_saturated(struct list_search *search) {
    search->saturated_count = 0;
    search->collector->effort->work += search->size;
    for (uint32_t i = 0; i < search->size; i++) {
        uint32_t missed = search->size - search->ties[search->members[i]];
        if (missed > search->stage->k)
            return false;
        if (missed == search->stage->k)
            search->saturated[search->saturated_count++] = search->members[i];
    }
    return true;
}

/* For a vertex that is no member. */
static bool can_join(const struct list_search *search, uint32_t v) {
    if (search->size - search->ties[v] >= search->stage->k)
        return false;
    for (uint32_t i = 0; search->ties[v] < search->size && i < search->saturated_count; i++) {
        search->collector->effort->work += 8;
        if (!graph_adjacent(graph_of(search), search->saturated[i], v))
            return false;
    }
    return true;
}

/* The place of the member of least degree among those with fewer ties than this, or NO_VERTEX. */
static uint32_t sparsest_member(const struct list_search *search, uint32_t ties) {
    uint32_t best = NO_VERTEX;
    uint32_t best_degree = UINT32_MAX;
    for (uint32_t i = 0; i < search->size; i++) {
        uint32_t degree = graph_degree(graph_of(search), search->members[i]);
        if (search->ties[search->members[i]] < ties && degree < best_degree) {
            best = i;
            best_degree = degree;
        }
    }
    return best;
}

/* Covers all that can join a set of k or more: they are next to each saturated member, and to one
 * of any k members. */
static struct branching joiners(const struct list_search *search) {
    if (!search->saturated_count)
        return (struct branching){.member = 0, .members_end = search->stage->k};
    uint32_t member = sparsest_member(search, search->size - search->stage->k + 1);
    return (struct branching){.member = member, .members_end = member + 1};
}

/* The next of a branching's vertices, or NO_VERTEX. Some may come more than once. */
static uint32_t next_of(const struct list_search *search, struct branching *branching) {
    const plex_graph *graph = graph_of(search);
    search->collector->effort->work += 2;
    if (branching->member == NO_VERTEX)
        return branching->at < graph->n ? branching->at++ : NO_VERTEX;
    for (; branching->member < branching->members_end; branching->member++, branching->at = 0) {
        uint32_t v = search->members[branching->member];
        if (branching->at < graph_degree(graph, v))
            return graph_neighbors(graph, v)[branching->at++];
    }
    return NO_VERTEX;
}

/* How many vertices, up to `enough`, the root reaches through members, or also through free ones.
 */
static uint32_t reach(struct list_search *search, uint32_t enough, bool through_free) {
    uint32_t *queue = search->scratch;
    uint32_t count = 0;
    queue[count++] = search->root;
    search->marks[search->root] |= SEEN;
    for (uint32_t i = 0; i < count && count < enough; i++) {
        const uint32_t *list = graph_neighbors(graph_of(search), queue[i]);
        uint32_t left = graph_degree(graph_of(search), queue[i]);
        for (; left && count < enough; left--) {
            uint32_t u = list[left - 1];
            search->collector->effort->work++;
            if (search->marks[u] == MEMBER || (through_free && is_free(search, u))) {
                search->marks[u] |= SEEN;
                queue[count++] = u;
            }
        }
    }
    for (uint32_t i = 0; i < count; i++)
        search->marks[queue[i]] ^= SEEN;
    return count;
}

/* From a single start, a connected search only ever takes neighbours. */
static bool is_connected(struct list_search *search) {
    return search->stage->required < 2 || reach(search, search->size, false) == search->size;
}

static bool has_room(struct list_search *search, uint32_t least) {
    if (search->size >= least)
        return true;
    if (search->stage->connected)
        return reach(search, least, true) == least;
    return graph_of(search)->n - search->root - search->excluded_count >= least;
}

static bool is_maximal(const struct list_search *search) {
    struct branching all = joiners(search);
    for (uint32_t v = next_of(search, &all); v != NO_VERTEX; v = next_of(search, &all))
        if (search->marks[v] != MEMBER && can_join(search, v))
            return false;
    return true;
}

static void report(struct list_search *search) {
    if (collector_count(search->collector, search->size))
        return;
    for (uint32_t i = 0; i < search->size; i++)
        search->scratch[i] = search->stage->ranking.original[search->members[i]];
    sort_u32(search->scratch, search->size);
    collector_add(search->collector, search->scratch, search->size);
}

static struct branching choose_branching(const struct list_search *search, uint32_t least) {
    const struct stage *stage = search->stage;
    uint32_t needy = sparsest_member(search, least - stage->k);
    if (needy != NO_VERTEX)
        return (struct branching){.member = needy, .members_end = needy + 1};
    if (search->size >= stage->k)
        return joiners(search);
    if (stage->connected)
        return (struct branching){.member = 0, .members_end = search->size};
    const struct branching *parent = search->depth ? &search->open[search->depth - 1] : NULL;
    bool goes_on = parent && parent->member == NO_VERTEX;
    return (struct branching){.member = NO_VERTEX, .at = goes_on ? parent->at : search->root};
}

/* The node, in the scratch. The excluded vertices are first put at its far end. */
static struct node_list list_node(struct list_search *search, struct branching all) {
    uint32_t *vertices = search->scratch;
    uint32_t n = graph_of(search)->n;
    uint32_t height = search->size;
    uint32_t end = n;
    memcpy(vertices, search->members, height * sizeof *vertices);
    for (uint32_t v = next_of(search, &all); v != NO_VERTEX; v = next_of(search, &all)) {
        if (search->marks[v] & (MEMBER | SEEN) || !can_join(search, v))
            continue;
        vertices[is_free(search, v) ? height++ : --end] = v;
        search->marks[v] |= SEEN;
    }
    memmove(vertices + height, vertices + end, (n - end) * sizeof *vertices);
    struct node_list node = {vertices, search->size, height, height + (n - end)};
    for (uint32_t i = node.members; i < node.width; i++)
        search->marks[vertices[i]] ^= SEEN;
    return node;
}

/* Whether the candidates have enough neighbours for a matrix of them to be mostly of use. */
static bool suits_matrix(const struct list_search *search, struct node_list node) {
    uint64_t degrees = 0;
    for (uint32_t i = node.members; i < node.height; i++)
        degrees += graph_degree(graph_of(search), node.vertices[i]);
    return node.height <= FEW_ROWS || (uint64_t)node.height * node.height <= THIN * degrees;
}

/* While any vertex can join, a matrix must hold the whole graph. Its bounds pay for that unless
 * the graph is thin, or the members need hardly any neighbours. */
static bool graph_suits_matrix(const struct list_search *search, uint32_t least) {
    const plex_graph *graph = graph_of(search);
    if (graph->n <= FEW_ROWS)
        return true;
    if (search->depth && !search->stage->connected)
        return false; /* it has been refused at the root */
    bool bounded = least > search->stage->k + 2 && graph->m > 4 * (uint64_t)graph->n;
    return graph->n <= MAX_SUBPROBLEM && least + 1 < 2 * search->stage->k &&
           (graph->complement.rows || bounded);
}

/* A matrix knows nothing of connectedness, so that must be certain. */
static bool stays_connected(struct list_search *search) {
    if (!is_connected(search))
        return false;
    for (uint32_t v = search->root; search->size < search->stage->k && v < graph_of(search)->n; v++)
        if (is_free(search, v) && !search->ties[v])
            return false;
    return true;
}

/* Returns whether the matrices have searched the node. */
static bool hand_over(struct list_search *search, uint32_t least) {
    bool any_can_join = search->size < search->stage->k;
    if (!effort_uses(search->collector->effort, RULE_MATRIX) ||
        (any_can_join && !graph_suits_matrix(search, least)) ||
        (search->stage->connected && !stays_connected(search)))
        return false;
    struct node_list node =
        list_node(search, any_can_join ? (struct branching){.member = NO_VERTEX} : joiners(search));
    if (node.height < least)
        return true;
    if (!matrix_can_hold(node) || !(any_can_join || suits_matrix(search, node)))
        return false;
    matrix_search_node(search->matrices, node);
    return true;
}

/* Looks at the node whose members have just been taken. Returns whether it is now open. */
static bool enter(struct list_search *search) {
    const struct stage *stage = search->stage;
    uint32_t least = stage_least(stage, search->collector);
    if (!collector_node(search->collector, 16) || least > stage->most)
        return false;
    if (search->size > stage->most || !find_saturated(search) || !has_room(search, least))
        return false;
    if (search->size >= least && is_maximal(search)) {
        if (!stage->connected || is_connected(search))
            report(search);
        return false;
    }
    if (hand_over(search, least))
        return false;
    struct branching branching = choose_branching(search, least);
    branching.excluded_before = search->excluded_count;
    if (!reserve(&search->open, &search->capacity, search->depth + 1, sizeof *search->open)) {
        collector_give_up(search->collector);
        return false;
    }
    search->open[search->depth++] = branching;
    return true;
}

static uint32_t next_branch(struct list_search *search, struct branching *branching) {
    find_saturated(search);
    uint32_t v = next_of(search, branching);
    while (v != NO_VERTEX && !(is_free(search, v) && can_join(search, v)))
        v = next_of(search, branching);
    return v;
}

void list_search_root(struct list_search *search, uint32_t root) {
    search->root = root;
    take(search, root);
    uint32_t first_required = stage_first_required(search->stage);
    for (uint32_t v = MAX(first_required, root + 1); v < graph_of(search)->n; v++)
        take(search, v);
    enter(search);
    while (search->depth && collector_spend(search->collector, 0) &&
           hand_may_go_on(search->matrices->hand)) {
        struct branching *branching = &search->open[search->depth - 1];
        uint32_t v = next_branch(search, branching);
        if (v != NO_VERTEX) {
            take(search, v);
            if (!enter(search))
                exclude_last(search);
            continue;
        }
        while (search->excluded_count > branching->excluded_before)
            search->marks[search->excluded[--search->excluded_count]] = FREE;
        if (--search->depth)
            exclude_last(search);
    }
    while (search->size)
        drop_last(search);
}
