/* The sparse scheme's marks, and how a move changes them.
 *
 * Each member has a slot, and a vertex's mark has a bit for each slot whose member is its
 * neighbour. So one word gives both of its counts, a move walks only the lists of the two vertices
 * that move, and a change of saturation costs nothing. Marks are as narrow as S allows, for the
 * cache's sake. Where S outgrows 64 slots, a mark holds two counts instead: of the neighbours in S,
 * and above that of the saturated ones.
 *
 * Whoever may enter has at least |S| - k neighbours in S. The `near` list holds the outsiders that
 * have `floor` or more, which is kept at or a little below that. Those with a single neighbour in S
 * are too many to list, and are read from the members' adjacency lists when they matter. */
#pragma once

#include "search/schemes.h"

enum layout { SLOTS_8, SLOTS_16, SLOTS_32, SLOTS_64, COUNTS };
enum { MOST_SLOTS = 64, LOWEST_FLOOR = 2, PREFETCHED_LINES = 6 };
#define ONE_SATURATED ((uint64_t)1 << 32)

struct sparse {
    struct state state;
    struct scheme scheme; /* for the present layout */
    enum layout layout;
    uint32_t stride;
    void *marks;

    uint32_t slots[MOST_SLOTS];  /* the member in each, or NO_VERTEX */
    uint64_t used, saturated;    /* sets of slots */
    uint64_t *counted_saturated; /* for COUNTS: the members that the marks take as saturated */
    uint32_t saturated_count;
    uint64_t *members;   /* S as a bit set */
    uint64_t degree_sum; /* of the members */

    struct vertex_list near;
    uint32_t floor;
    bool near_has_fallen;         /* it may also hold vertices below the floor */
    uint64_t scanned_above_floor; /* entries, since the floor was last needed */
    uint64_t *collected;          /* empty between calls */
    uint32_t *found;              /* room for every vertex */
};

ALWAYS_INLINE uint64_t mark_of(const void *marks, uint32_t v, enum layout layout) {
    if (layout == SLOTS_8)
        return ((const uint8_t *)marks)[v];
    if (layout == SLOTS_16)
        return ((const uint16_t *)marks)[v];
    return layout == SLOTS_32 ? ((const uint32_t *)marks)[v] : ((const uint64_t *)marks)[v];
}

ALWAYS_INLINE void mark_store(void *marks, uint32_t v, uint64_t mark, enum layout layout) {
    if (layout == SLOTS_8)
        ((uint8_t *)marks)[v] = (uint8_t)mark;
    else if (layout == SLOTS_16)
        ((uint16_t *)marks)[v] = (uint16_t)mark;
    else if (layout == SLOTS_32)
        ((uint32_t *)marks)[v] = (uint32_t)mark;
    else
        ((uint64_t *)marks)[v] = mark;
}

ALWAYS_INLINE uint32_t neighbors_in_solution(uint64_t mark, enum layout layout) {
    return layout == COUNTS ? (uint32_t)mark : word_count(mark);
}

/* `saturated` is the set of slots. */
ALWAYS_INLINE uint32_t saturated_neighbors(uint64_t mark, uint64_t saturated, enum layout layout) {
    return layout == COUNTS ? (uint32_t)(mark >> 32) : word_count(mark & saturated);
}

static inline bool is_living_outsider(const struct sparse *sparse, uint32_t v) {
    return (sparse->state.core->alive[v / 64] & ~sparse->members[v / 64]) >> v % 64 & 1;
}

static inline void prefetch_list(const plex_graph *graph, uint32_t v) {
    const uint32_t *neighbors = graph_neighbors(graph, v);
    uint32_t degree = graph_degree(graph, v);
    for (uint32_t line = 0; line < PREFETCHED_LINES; line++)
        __builtin_prefetch(neighbors + MIN(16 * line, degree));
}

ALWAYS_INLINE void add_to_neighbors(struct sparse *sparse, uint32_t v, uint64_t change,
                                    enum layout layout) {
    void *marks = sparse->marks;
    FOR_EACH_NEIGHBOR_IN_PASS (u, v, &sparse->state)
        mark_store(marks, u, mark_of(marks, u, layout) + change, layout);
}

/* Gives a new member a slot. Returns what it adds to its neighbours' marks. */
ALWAYS_INLINE uint64_t take_slot(struct sparse *sparse, uint32_t v, enum layout layout) {
    if (layout == COUNTS)
        return 1;
    uint32_t slot = word_first(~sparse->used);
    sparse->slots[slot] = v;
    sparse->used |= (uint64_t)1 << slot;
    return (uint64_t)1 << slot;
}

/* The reverse. Returns what the member has added to its neighbours' marks. */
ALWAYS_INLINE uint64_t free_slot(struct sparse *sparse, uint32_t v, enum layout layout) {
    if (layout == COUNTS) {
        bool saturated = bit_test(sparse->counted_saturated, v);
        bit_clear(sparse->counted_saturated, v);
        return saturated ? ONE_SATURATED + 1 : 1;
    }
    uint32_t slot = 0;
    for (uint32_t i = 0; i < 8U << layout; i++)
        slot |= sparse->slots[i] == v ? i : 0;
    sparse->slots[slot] = NO_VERTEX;
    sparse->used &= ~((uint64_t)1 << slot);
    return (uint64_t)1 << slot;
}

/* Drops from the near list what has fallen below the floor. */
ALWAYS_INLINE void prune_near(struct sparse *sparse, enum layout layout) {
    struct vertex_list near = sparse->near;
    uint32_t kept = 0;
    FOR_EACH_IN_PASS (i, near.count, &sparse->state) {
        uint32_t v = near.items[i];
        near.items[kept] = v;
        kept += neighbors_in_solution(mark_of(sparse->marks, v, layout), layout) >= sparse->floor;
    }
    sparse->near.count = kept;
    sparse->near_has_fallen = false;
}

static inline void remove_from_near(struct sparse *sparse, uint32_t v) {
    struct vertex_list near = sparse->near;
    uint32_t at = 0;
    for (uint32_t i = 0; i < near.count; i++)
        at |= near.items[i] == v ? i : 0;
    near.items[at] = near.items[--sparse->near.count];
}

/* `leaving` is the member that it replaces, or NO_VERTEX. */
ALWAYS_INLINE void enter(struct sparse *sparse, uint32_t v, uint32_t leaving, enum layout layout) {
    const plex_graph *graph = sparse->state.core->graph;
    void *marks = sparse->marks;
    uint32_t floor = sparse->floor;
    prefetch_list(graph, v);
    if (leaving != NO_VERTEX)
        prefetch_list(graph, leaving);
    if (sparse->near_has_fallen) /* or a vertex that rises again would be listed twice */
        prune_near(sparse, layout);
    if (sparse->near.count && neighbors_in_solution(mark_of(marks, v, layout), layout) >= floor)
        remove_from_near(sparse, v);

    uint64_t change = take_slot(sparse, v, layout);
    uint32_t *risen = sparse->found;
    size_t count = 0;
    FOR_EACH_NEIGHBOR_IN_PASS (u, v, &sparse->state) {
        uint64_t mark = mark_of(marks, u, layout) + change;
        mark_store(marks, u, mark, layout);
        risen[count] = u;
        count += neighbors_in_solution(mark, layout) == floor;
    }
    struct vertex_list near = sparse->near;
    FOR_EACH_IN_PASS (i, count, &sparse->state) {
        uint32_t u = risen[i];
        near.items[near.count] = u;
        near.count += is_living_outsider(sparse, u);
    }
    sparse->near = near;
    sparse->degree_sum += graph_degree(graph, v);
    bit_set(sparse->members, v);
}

ALWAYS_INLINE void leave(struct sparse *sparse, uint32_t v, enum layout layout) {
    add_to_neighbors(sparse, v, -free_slot(sparse, v, layout), layout);
    list_push(&sparse->near, v);
    sparse->near_has_fallen = true;
    sparse->degree_sum -= graph_degree(sparse->state.core->graph, v);
    bit_clear(sparse->members, v);
}

/* Brings `saturated` and its count up to date, and for COUNTS the marks. */
ALWAYS_INLINE void find_saturated(struct sparse *sparse, enum layout layout) {
    const struct state *state = &sparse->state;
    uint32_t wanted = state->size - state->k; /* nobody has so many if it wraps round */
    if (layout != COUNTS) {
        uint64_t saturated = 0;
        for (uint64_t rest = sparse->used; rest; rest &= rest - 1) {
            uint64_t mark = mark_of(sparse->marks, sparse->slots[word_first(rest)], layout);
            saturated |= (uint64_t)(word_count(mark) == wanted) << word_first(rest);
        }
        sparse->saturated = saturated;
        sparse->saturated_count = word_count(saturated);
        return;
    }
    sparse->saturated_count = 0;
    for (uint32_t i = 0; i < state->size; i++) {
        uint32_t v = state->members[i];
        bool saturated = neighbors_in_solution(mark_of(sparse->marks, v, COUNTS), COUNTS) == wanted;
        sparse->saturated_count += saturated;
        if (saturated != bit_test(sparse->counted_saturated, v)) {
            (saturated ? bit_set : bit_clear)(sparse->counted_saturated, v);
            add_to_neighbors(sparse, v, saturated ? ONE_SATURATED : -ONE_SATURATED, COUNTS);
        }
    }
}

/* Lists the living outsiders with at least `least` neighbours in S, which is from 1 to |S|. Each is
 * a neighbour of one of any |S| - least + 1 members, so the longest lists are skipped. */
ALWAYS_INLINE uint32_t collect(struct sparse *sparse, uint32_t least, uint32_t *list,
                               enum layout layout) {
    const struct state *state = &sparse->state;
    const plex_graph *graph = state->core->graph;
    const void *marks = sparse->marks;
    for (uint32_t i = 0; i < state->size; i++)
        list[i] = graph_degree(graph, state->members[i]);
    uint32_t longest = select_u32(list, state->size, state->size - least);
    uint32_t count = 0;
    for (uint32_t i = 0; i < state->size; i++) {
        if (graph_degree(graph, state->members[i]) > longest)
            continue;
        FOR_EACH_NEIGHBOR_IN_PASS (u, state->members[i], state)
            if (neighbors_in_solution(mark_of(marks, u, layout), layout) >= least &&
                !bit_test(sparse->collected, u) && is_living_outsider(sparse, u)) {
                bit_set(sparse->collected, u);
                list[count++] = u;
            }
    }
    FOR_EACH_IN_PASS (i, count, state)
        bit_clear(sparse->collected, list[i]);
    return count;
}

/* Makes the near list hold every vertex with `least` neighbours in S. Lowering the floor takes a
 * walk over the members' lists, so it is raised only once it has cost about as much. */
ALWAYS_INLINE void adjust_floor(struct sparse *sparse, uint32_t least, enum layout layout) {
    if (least < sparse->floor) {
        sparse->floor = least;
        sparse->near.count = collect(sparse, least, sparse->near.items, layout);
    }
    sparse->scanned_above_floor += sparse->near.count;
    if (least == sparse->floor) {
        sparse->scanned_above_floor = 0;
    } else if (sparse->scanned_above_floor > sparse->degree_sum) {
        sparse->scanned_above_floor = 0;
        sparse->floor++;
    }
}
