/* The schemes' constructors, and what the two list schemes share. Private to this folder. */
#pragma once

#include "base/random.h"
#include "base/sort.h"
#include "search/state.h"

/* Each extends `common` with its own tables. NULL when memory runs out. */
struct state *scratch_new(const struct state *common, struct pool *pool);
struct state *dinu_new(const struct state *common, struct pool *pool);
struct state *simd_new_portable(const struct state *common, struct pool *pool);
struct state *simd_new_avx2(const struct state *common, struct pool *pool);
struct state *simd_new_avx512(const struct state *common, struct pool *pool);
struct state *sparse_new_portable(const struct state *common, struct pool *pool);
struct state *sparse_new_avx2(const struct state *common, struct pool *pool);
struct state *sparse_new_avx512(const struct state *common, struct pool *pool);

typedef uint32_t missing_count(struct state *state, uint32_t vertex);

static inline void list_push(struct vertex_list *list, uint32_t vertex) {
    list->items[list->count++] = vertex;
}

/* Beside a hub of millions one step takes longer than a limit may be
 * overrun. So a pass of more than this many entries asks the core's watch, and is cut short if that
 * stops. The scheme's counts are then wrong, but S is intact and the run makes no further step. */
enum { LONG_PASS = 1 << 18 };

static inline size_t extend_pass(const struct state *state, size_t done, size_t count) {
    if (__builtin_expect(done == count, 1) || watch_stops(state->core->watch, LONG_PASS))
        return done;
    return MIN(count, done + LONG_PASS);
}

/* A pass of i from 0 to count - 1. `break` does not leave it. */
#define FOR_EACH_IN_PASS(i, count, state)                                                        \
    for (size_t(i) = 0, i##_count = (count), i##_end = MIN(i##_count, LONG_PASS); (i) < i##_end; \
         i##_end = extend_pass(state, i, i##_count))                                             \
        for (; (i) < i##_end; (i)++)

/* The same over the neighbours of v. */
#define FOR_EACH_NEIGHBOR_IN_PASS(u, v, state)                                          \
    for (const uint32_t *u##_list = graph_neighbors((state)->core->graph, v); u##_list; \
         u##_list = NULL)                                                               \
        FOR_EACH_IN_PASS (u##_at, graph_degree((state)->core->graph, v), state)         \
            for (uint32_t(u) = u##_list[u##_at], u##_once = 1; u##_once; u##_once = 0)

static inline void clear_lists(struct state *state) {
    for (size_t set = 0; set < COUNT_OF(state->lists); set++)
        state->lists[set].count = 0;
}

/* After scheme.list: once a pass has been cut short, nobody is offered. */
static inline void clear_lists_if_stopped(struct state *state) {
    if (state->core->watch && state->core->watch->stopped)
        clear_lists(state);
}

/* scheme.best, on lists that are filled. */
ALWAYS_INLINE struct choice best_listed(struct state *state, const uint32_t *bonus, uint32_t salt,
                                        missing_count *missing) {
    struct choice choice = {NO_VERTEX, state->lists[ADD_SET].count ? ADD_SET : SWAP_SET};
    const struct vertex_list *list = &state->lists[choice.set];
    uint64_t highest = 0;
    FOR_EACH_IN_PASS (i, list->count, state) {
        uint32_t v = list->items[i];
        uint64_t key = quality_key(bonus[v] + state->k + 1 - missing(state, v), v, salt);
        choice.vertex = key > highest ? v : choice.vertex;
        highest = MAX(key, highest);
    }
    return choice;
}

/* scheme.highest, by way of the lists. */
static inline uint32_t highest_listed(struct state *state, const uint64_t *allowed,
                                      enum vertex_set set, struct ranks ranks) {
    state->scheme->list(state, allowed, set);
    return list_highest(&state->lists[set], ranks);
}

/* scheme.missing_saturated, by its definition. */
static inline uint32_t missing_saturated_counted(struct state *state, uint32_t v) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < state->size; i++) {
        uint32_t member = state->members[i];
        count += member != v && !graph_adjacent(state->core->graph, v, member) &&
                 state->scheme->missing(state, member) == state->k - 1;
    }
    return count;
}

/* scheme.blocker, given the outsider's non-neighbours in S in any order. */
ALWAYS_INLINE uint32_t blocker_among(struct state *state, struct vertex_list strangers,
                                     uint32_t random_bits, missing_count *missing) {
    uint32_t first = NO_VERTEX;
    for (uint32_t i = 0; i < strangers.count; i++)
        if (missing(state, strangers.items[i]) == state->k - 1)
            first = MIN(first, strangers.items[i]);
    if (first != NO_VERTEX || strangers.count < state->k)
        return first;
    return select_u32(strangers.items, strangers.count, scale_below(random_bits, strangers.count));
}
