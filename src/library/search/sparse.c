/* The scheme for large cores, compiled once for each instruction set: its answers, from the marks
 * of sparse_marks.h. No step does work in proportion to n. */
#include "base/vector.h"
#include "search/sparse_marks.h"

#include <string.h>

#define SPARSE(state) ((struct sparse *)(state))

static void use_layout(struct sparse *sparse, enum layout layout);

static uint32_t neighbors_of(const struct sparse *sparse, uint32_t v) {
    return neighbors_in_solution(mark_of(sparse->marks, v, sparse->layout), sparse->layout);
}

static uint32_t missing(struct state *state, uint32_t v) {
    return state->size - (state->position[v] != 0) - neighbors_of(SPARSE(state), v);
}

static uint32_t missing_saturated(struct state *state, uint32_t v) {
    struct sparse *sparse = SPARSE(state);
    find_saturated(sparse, sparse->layout);
    bool itself = state->position[v] && missing(state, v) == state->k - 1;
    uint64_t mark = mark_of(sparse->marks, v, sparse->layout);
    return sparse->saturated_count - itself -
           saturated_neighbors(mark, sparse->saturated, sparse->layout);
}

/* Moves to the next layout, when all slots are taken. */
static void widen(struct sparse *sparse, enum layout narrow) {
    uint32_t members[MOST_SLOTS];
    uint32_t count = word_count(sparse->used);
    memcpy(members, sparse->slots, sizeof members);
    for (uint32_t i = 0; i < count; i++)
        add_to_neighbors(sparse, members[i], -free_slot(sparse, members[i], narrow), narrow);
    use_layout(sparse, narrow + 1);
    for (uint32_t i = 0; i < count; i++)
        add_to_neighbors(sparse, members[i], take_slot(sparse, members[i], narrow + 1), narrow + 1);
}

ALWAYS_INLINE void moved(struct sparse *sparse, uint32_t entered, uint32_t left,
                         enum layout layout) {
    if (layout != COUNTS && entered != NO_VERTEX && word_count(sparse->used) == 8U << layout) {
        widen(sparse, layout);
        sparse->scheme.moved(&sparse->state, entered, left);
        return;
    }
    if (entered != NO_VERTEX)
        enter(sparse, entered, left, layout);
    if (left != NO_VERTEX)
        leave(sparse, left, layout);
    if (!sparse->state.size) { /* all marks are zero */
        sparse->near.count = 0;
        sparse->floor = LOWEST_FLOOR;
        use_layout(sparse, SLOTS_8);
    }
}

/* After find_saturated. */
ALWAYS_INLINE enum vertex_set set_of_mark(const struct sparse *sparse, uint64_t mark,
                                          enum layout layout) {
    return classify(sparse->state.size - neighbors_in_solution(mark, layout),
                    sparse->saturated_count - saturated_neighbors(mark, sparse->saturated, layout),
                    sparse->state.k);
}

/* Appends each allowed outsider of a list to the list of its set. */
ALWAYS_INLINE void share_out(struct sparse *sparse, struct vertex_list from,
                             const uint64_t *allowed, enum layout layout) {
    FOR_EACH_IN_PASS (i, from.count, &sparse->state) {
        uint32_t v = from.items[i];
        enum vertex_set set = set_of_mark(sparse, mark_of(sparse->marks, v, layout), layout);
        struct vertex_list *to = &sparse->state.lists[set];
        to->items[to->count] = v;
        to->count += (uint32_t)bit_test(allowed, v) & !bit_test(sparse->members, v);
    }
}

/* The outsiders with two neighbours or more in S whose counts would let them enter, allowed or not.
 * Prunes the near list on its way. */
ALWAYS_INLINE struct vertex_list scan_near(struct sparse *sparse, enum layout layout) {
    const struct state *state = &sparse->state;
    uint32_t least = MAX(state->size, state->k + LOWEST_FLOOR) - state->k;
    find_saturated(sparse, layout);
    adjust_floor(sparse, least, layout);
    const void *marks = sparse->marks;
    const uint64_t saturated = sparse->saturated;
    const uint32_t least_saturated = MAX(sparse->saturated_count, 1) - 1;
    const uint32_t floor = sparse->floor;
    const struct vertex_list near = sparse->near;
    uint32_t *found = sparse->found;
    size_t kept = 0;
    size_t count = 0;
    FOR_EACH_IN_PASS (i, near.count, state) {
        uint32_t v = near.items[i];
        uint64_t mark = mark_of(marks, v, layout);
        uint32_t neighbors = neighbors_in_solution(mark, layout);
        near.items[kept] = found[count] = v;
        kept += neighbors >= floor;
        count += (neighbors >= least) &
                 (saturated_neighbors(mark, saturated, layout) >= least_saturated);
    }
    sparse->near.count = (uint32_t)kept;
    sparse->near_has_fallen = false;
    return (struct vertex_list){found, (uint32_t)count};
}

/* The set of the outsiders whose only neighbour in S is this member. After find_saturated. */
ALWAYS_INLINE enum vertex_set set_of_pendants(const struct sparse *sparse, uint32_t member,
                                              enum layout layout) {
    const struct state *state = &sparse->state;
    uint32_t neighbors = neighbors_in_solution(mark_of(sparse->marks, member, layout), layout);
    bool saturated = neighbors + state->k == state->size;
    return classify(state->size - 1, sparse->saturated_count - saturated, state->k);
}

/* Whether a neighbour of a member has no other in S, and is an allowed outsider. */
ALWAYS_INLINE bool is_pendant(const struct sparse *sparse, uint32_t v, const uint64_t *allowed,
                              enum layout layout) {
    return (neighbors_in_solution(mark_of(sparse->marks, v, layout), layout) == 1) &
           (uint32_t)bit_test(allowed, v) & is_living_outsider(sparse, v);
}

ALWAYS_INLINE void list(struct sparse *sparse, const uint64_t *allowed, enum vertex_set last,
                        enum layout layout) {
    struct state *state = &sparse->state;
    clear_lists(state);
    if (state->open || last == NEITHER_SET) {
        struct vertex_list all = {state->core->vertices, state->open ? state->core->count : 0};
        if (!state->open && state->size)
            all = (struct vertex_list){sparse->found, collect(sparse, 1, sparse->found, layout)};
        find_saturated(sparse, layout);
        share_out(sparse, all, allowed, layout);
        return;
    }
    share_out(sparse, scan_near(sparse, layout), allowed, layout);
    for (uint32_t i = 0; state->size <= state->k + 1 && i < state->size; i++) {
        enum vertex_set set = set_of_pendants(sparse, state->members[i], layout);
        if (set > last)
            continue;
        struct vertex_list to = state->lists[set];
        FOR_EACH_NEIGHBOR_IN_PASS (u, state->members[i], state) {
            to.items[to.count] = u;
            to.count += is_pendant(sparse, u, allowed, layout);
        }
        state->lists[set] = to;
    }
}

static uint32_t highest_hash(const uint32_t *vertices, size_t count, uint32_t salt) {
    uint32_t highest = 0;
    for (size_t i = 0; i < count; i++)
        highest = MAX(highest, (uint32_t)quality_key(0, vertices[i], salt));
    return highest;
}

/* The pendant of a set that ranks highest without a bonus, or NO_VERTEX. Only the hash tells them
 * apart, and the neighbour of highest hash is a pendant as a rule, so few marks are read. */
ALWAYS_INLINE uint32_t best_pendant(struct sparse *sparse, const uint64_t *allowed,
                                    enum vertex_set set, uint32_t salt, enum layout layout) {
    const struct state *state = &sparse->state;
    const plex_graph *graph = state->core->graph;
    uint64_t top = 0;
    for (uint32_t i = 0; i < state->size; i++) {
        uint32_t member = state->members[i];
        uint32_t degree = graph_degree(graph, member);
        if (!degree || set_of_pendants(sparse, member, layout) != set)
            continue;
        uint32_t hash = highest_hash(graph_neighbors(graph, member), degree, salt);
        uint32_t v = vertex_of_hash(hash, salt);
        if (quality_key(1, v, salt) < top)
            continue;
        __builtin_prefetch(&graph->offsets[v]);
        if (is_pendant(sparse, v, allowed, layout)) {
            top = quality_key(1, v, salt);
            continue;
        }
        FOR_EACH_NEIGHBOR_IN_PASS (u, member, state)
            if (quality_key(1, u, salt) > top && is_pendant(sparse, u, allowed, layout))
                top = quality_key(1, u, salt);
    }
    return top ? vertex_of_hash((uint32_t)top, salt) : NO_VERTEX;
}

#define ADDABLE ((uint64_t)1 << 63) /* above every quality_key, as bonuses are below 2^31 */

ALWAYS_INLINE struct choice best(struct sparse *sparse, const uint64_t *allowed,
                                 const uint32_t *bonus, uint32_t salt, enum layout layout) {
    struct state *state = &sparse->state;
    bool with_bonus = bonus != state->zeros;
    bool with_pendants = state->size <= state->k + 1;
    if (state->open || (with_bonus && with_pendants)) {
        state->scheme->list(state, allowed, SWAP_SET);
        return best_listed(state, bonus, salt, missing);
    }
    struct vertex_list found = scan_near(sparse, layout);
    const uint32_t size = state->size;
    const uint32_t k = state->k;
    uint64_t top = 0;
    FOR_EACH_IN_PASS (i, found.count, state) {
        uint32_t v = found.items[i];
        uint64_t mark = mark_of(sparse->marks, v, layout);
        uint32_t slack = neighbors_in_solution(mark, layout) + k - size;
        bool addable = (slack != 0) & (saturated_neighbors(mark, sparse->saturated, layout) ==
                                       sparse->saturated_count);
        uint64_t key = quality_key((with_bonus ? bonus[v] : 0) + slack + 1, v, salt);
        key |= addable ? ADDABLE : 0;
        key &= -(uint64_t)bit_test(allowed, v);
        top = MAX(top, key);
    }
    struct choice choice = {top ? vertex_of_hash((uint32_t)top, salt) : NO_VERTEX,
                            top & ADDABLE ? ADD_SET : SWAP_SET};
    if (choice.set != ADD_SET && size <= k) {
        uint32_t pendant = best_pendant(sparse, allowed, ADD_SET, salt, layout);
        if (pendant != NO_VERTEX)
            return (struct choice){pendant, ADD_SET};
    }
    if (!top && with_pendants)
        choice.vertex = best_pendant(sparse, allowed, SWAP_SET, salt, layout);
    return choice;
}

ALWAYS_INLINE uint32_t blocker(struct sparse *sparse, uint32_t outsider, uint32_t random_bits,
                               enum layout layout) {
    struct state *state = &sparse->state;
    struct vertex_list strangers = {sparse->found, 0};
    if (layout == COUNTS) {
        for (uint32_t i = 0; i < state->size; i++)
            if (!graph_adjacent(state->core->graph, outsider, state->members[i]))
                list_push(&strangers, state->members[i]);
    } else {
        uint64_t slots = sparse->used & ~mark_of(sparse->marks, outsider, layout);
        for (; slots; slots &= slots - 1)
            list_push(&strangers, sparse->slots[word_first(slots)]);
    }
    return blocker_among(state, strangers, random_bits, missing);
}

/* The functions above for one layout, which the compiler then knows. */
#define DEFINE_LAYOUT(layout)                                                                 \
    static void moved_##layout(struct state *state, uint32_t entered, uint32_t left) {        \
        moved(SPARSE(state), entered, left, layout);                                          \
    }                                                                                         \
    static void list_##layout(struct state *state, const uint64_t *allowed,                   \
                              enum vertex_set last) {                                         \
        list(SPARSE(state), allowed, last, layout);                                           \
        clear_lists_if_stopped(state);                                                        \
    }                                                                                         \
    static struct choice best_##layout(struct state *state, const uint64_t *allowed,          \
                                       const uint32_t *bonus, uint32_t salt) {                \
        return best(SPARSE(state), allowed, bonus, salt, layout);                             \
    }                                                                                         \
    static uint32_t blocker_##layout(struct state *state, uint32_t outsider, uint32_t bits) { \
        return blocker(SPARSE(state), outsider, bits, layout);                                \
    }                                                                                         \
    static const struct scheme scheme_##layout = {"sparse",                                   \
                                                  false,                                      \
                                                  1,                                          \
                                                  moved_##layout,                             \
                                                  list_##layout,                              \
                                                  best_##layout,                              \
                                                  highest_listed,                             \
                                                  blocker_##layout,                           \
                                                  missing,                                    \
                                                  missing_saturated}

DEFINE_LAYOUT(SLOTS_8);
DEFINE_LAYOUT(SLOTS_16);
DEFINE_LAYOUT(SLOTS_32);
DEFINE_LAYOUT(SLOTS_64);
DEFINE_LAYOUT(COUNTS);

static void use_layout(struct sparse *sparse, enum layout layout) {
    static const struct scheme *const schemes[] = {
        &scheme_SLOTS_8, &scheme_SLOTS_16, &scheme_SLOTS_32, &scheme_SLOTS_64, &scheme_COUNTS};
    sparse->layout = layout;
    sparse->scheme = *schemes[layout];
    sparse->scheme.stride = sparse->stride;
}

/* A step reads about k + 2 adjacency lists at most. */
static uint32_t choose_stride(const struct state *state) {
    enum { LONGEST_STRIDE = 32, ENTRIES_BETWEEN_LOOKS = 1 << 20 };
    const plex_graph *graph = state->core->graph;
    uint32_t longest = 1;
    for (uint32_t v = 0; v < graph->n; v++)
        longest = MAX(longest, graph_degree(graph, v));
    uint64_t entries = (uint64_t)longest * (state->k + 2);
    return (uint32_t)MIN(1 + ENTRIES_BETWEEN_LOOKS / entries, LONGEST_STRIDE);
}

struct state *KERNEL(sparse_new)(const struct state *common, struct pool *pool) {
    struct sparse *sparse = POOL_ARRAY(pool, struct sparse, 1);
    if (!sparse)
        return NULL;
    size_t n = common->core->graph->n;
    sparse->state = *common;
    sparse->state.scheme = &sparse->scheme;
    sparse->marks = POOL_ARRAY(pool, uint64_t, n);
    sparse->counted_saturated = POOL_ARRAY(pool, uint64_t, bits_words(n));
    sparse->members = POOL_ARRAY(pool, uint64_t, bits_words(n));
    sparse->collected = POOL_ARRAY(pool, uint64_t, bits_words(n));
    sparse->near.items = POOL_ARRAY(pool, uint32_t, n + 1);
    sparse->found = POOL_ARRAY(pool, uint32_t, n + 1);
    if (pool->failed)
        return NULL;
    sparse->stride = choose_stride(common);
    memset(sparse->slots, 0xff, sizeof sparse->slots);
    sparse->floor = LOWEST_FLOOR;
    use_layout(sparse, SLOTS_8);
    return &sparse->state;
}
