/* The search of a submatrix's open nodes. See node.h. */
#pragma once

#include "enumerate/rules.h"
#include "enumerate/shrink.h"

/* What examining a node returns, other than the candidate to branch on. */
enum { DONE = MAX_HEIGHT + 1, SHRINK };

ALWAYS_INLINE size_t level_size(const struct node *node) {
    return LEVEL_SETS * sizeof(uint64_t) * words_of(node) + 2 * sizeof(number) * columns_of(node);
}

ALWAYS_INLINE struct node node_in(struct matrix_search *search) {
    struct submatrix *matrix = &search->submatrices[search->depth - 1];
    const struct stage *stage = search->stage;
    uint32_t least = MIN(stage_least(stage, search->collector), stage->most + 1);
    return (struct node){.search = search,
                         .matrix = matrix,
                         .seeks_cliques = stage->k == 1,
                         .columns = matrix->columns,
                         .words = matrix->words,
                         .row_words = (uint32_t)bits_words(matrix->height),
                         .need = (int32_t)least - (int32_t)matrix->settled,
                         .room = (int32_t)stage->most - (int32_t)matrix->settled};
}

ALWAYS_INLINE void open_level(struct node *node, uint8_t *level) {
    open_sets(node, (uint64_t *)level);
    node->slack = (lanes *)(level + LEVEL_SETS * sizeof(uint64_t) * words_of(node));
    node->excess = node->slack + columns_of(node) / LANES;
}

ALWAYS_INLINE void store_sets(const struct node *node, uint8_t *level) {
    uint64_t *sets = (uint64_t *)level;
    FOR_EACH_WORD (w, node) {
        sets[MEMBERS * words_of(node) + w] = node->members[w];
        sets[CANDIDATES * words_of(node) + w] = node->candidates[w];
        sets[EXCLUDED * words_of(node) + w] = node->excluded[w];
        sets[COUNTED * words_of(node) + w] = node->counted[w];
    }
}

/* Reports S and C without the row `left_out`, if that is one. */
ALWAYS_INLINE void report(struct node *node, int32_t size, uint32_t left_out) {
    if (size > node->room ||
        collector_count(node->search->collector, (uint32_t)size + node->matrix->settled))
        return;
    uint64_t *set = node->search->output.set;
    FOR_EACH_ROW_WORD (w, node)
        set[w] = inside(node, w) & ~((uint64_t)(left_out / 64 == w) << left_out % 64);
    output_report(node->search);
}

/* With one candidate to spare, a set lacks one that is, or misses, each tight vertex. */
ALWAYS_INLINE void finish_with_one_spare(struct node *node) {
    FOR_EACH_ROW_WORD (w, node) {
        node->rest[w] = node->candidates[w];
        node->some[w] = inside(node, w) & node->tight[w];
    }
    FOR_EACH_BIT (u, node->some, row_words_of(node))
        FOR_EACH_ROW_WORD (w, node)
            node->rest[w] &= row_at(node, u)[w] | only(node, u, w);
    FOR_EACH_ROW_WORD (w, node)
        node->others[w] = inside(node, w) & over(node, node->excess, w, -1);
    FOR_EACH_BIT (v, node->rest, row_words_of(node)) {
        const uint64_t *row = row_at(node, v);
        uint64_t joins = 0;
        FOR_EACH_WORD (w, node)
            joins |= node->excluded[w] & (row[w] | ~node->tight[w]);
        if (joins) {
            FOR_EACH_ROW_WORD (w, node)
                node->some[w] = node->others[w] & (node->tight[w] | ~row[w]) & ~only(node, v, w);
            tally(node, node->some, node->tallied);
            joins = 0;
            FOR_EACH_WORD (w, node)
                joins |= node->excluded[w] & (row[w] | ~node->tight[w]) &
                         ~over(node, node->tallied, w, 0);
        }
        if (!joins)
            report(node, node->need, v);
    }
}

ALWAYS_INLINE bool any_tight(const struct node *node, const uint64_t *set) {
    uint64_t any = 0;
    FOR_EACH_ROW_WORD (w, node)
        any |= set[w] & node->tight[w];
    return any;
}

/* Reduces the node until no rule changes it. */
ALWAYS_INLINE uint32_t examine(struct node *node) {
    if (count_rows(node, node->members, node->members) > node->room)
        return DONE;
    bool crowded = false;
    for (enum outcome outcome = CHANGED; outcome != STABLE;) {
        if (outcome == CLOSED || reduce_by_degree(node) == CLOSED || is_dominated(node))
            return DONE;
        crowded = any_tight(node, node->members);
        if (!crowded && !any_tight(node, node->candidates)) {
            report(node, node->need + node->spare, NO_VERTEX);
            return DONE;
        }
        if (node->spare == 1) {
            finish_with_one_spare(node);
            return DONE;
        }
        if (!NARROW && worth_shrinking(node))
            return SHRINK;
        outcome = crowded ? reduce_by_partition(node) : STABLE;
        if (!NARROW && outcome == STABLE)
            outcome = take_harmless(node); /* so that a smaller submatrix can do without them */
    }
    if (node->seeks_cliques && colouring_closes(node))
        return DONE;
    return NARROW && worth_shrinking(node) ? SHRINK : choose(node, crowded);
}

/* The node goes on with v excluded, and above it comes the one with v taken. */
ALWAYS_INLINE void split(struct node *node, uint32_t v, uint8_t *level) {
    const uint64_t *row = row_at(node, v);
    uint8_t *above = level + level_size(node);
    uint64_t *sets = (uint64_t *)above;
    lanes *slack = (lanes *)(above + LEVEL_SETS * sizeof(uint64_t) * words_of(node));
    lanes *excess = slack + columns_of(node) / LANES;
    FOR_EACH_LANES (i, node) {
        lanes missed = lanes_spread(row, i);
        slack[i] = node->slack[i] + missed;
        excess[i] = node->excess[i];
        node->excess[i] += missed;
    }
    FOR_EACH_WORD (w, node)
        node->rest[w] = over(node, slack, w, -1) & ~only(node, v, w);
    FOR_EACH_ROW_WORD (w, node)
        node->some[w] = ((node->members[w] & row[w]) | only(node, v, w)) & ~over(node, slack, w, 0);
    FOR_EACH_BIT (saturated, node->some, row_words_of(node))
        FOR_EACH_WORD (w, node)
            node->rest[w] &= ~row_at(node, saturated)[w];
    FOR_EACH_WORD (w, node) {
        uint64_t bit = only(node, v, w);
        sets[MEMBERS * words_of(node) + w] = node->members[w] | bit;
        sets[CANDIDATES * words_of(node) + w] = node->candidates[w] & node->rest[w];
        sets[EXCLUDED * words_of(node) + w] = node->excluded[w] & node->rest[w];
        sets[COUNTED * words_of(node) + w] = node->counted[w];
        node->candidates[w] ^= bit;
        node->counted[w] ^= bit;
        node->excluded[w] |= bit;
    }
    store_sets(node, level);
}

static uint32_t search_nodes(struct matrix_search *search, uint32_t most) {
    struct node node = node_in(search);
    struct submatrix *matrix = node.matrix;
    uint8_t *levels = matrix->levels;
    uint32_t top = matrix->top;
    uint32_t bottom = matrix->bottom;
    uint32_t nodes = 0;
    while (top > bottom && nodes < most) {
        uint8_t *level = levels + --top * level_size(&node);
        open_level(&node, level);
        nodes++;
        uint32_t v = examine(&node);
        if (v == SHRINK) {
            shrink(&node);
            break;
        }
        if (v != DONE) {
            split(&node, v, level);
            top += 2;
        }
    }
    matrix->top = top;
    return nodes;
}

static void start(struct matrix_search *search) {
    struct node node = node_in(search);
    struct submatrix *matrix = node.matrix;
    fill_any_nibbles(matrix);
    bits_fill(level_set(matrix, 0, MEMBERS), search->planted.members);
    bits_fill(level_set(matrix, 0, CANDIDATES), matrix->height);
    bits_fill(level_set(matrix, 0, EXCLUDED), matrix->width);
    open_level(&node, matrix->levels);
    FOR_EACH_WORD (w, &node) {
        node.counted[w] = node.candidates[w];
        node.excluded[w] &= ~node.candidates[w];
        node.some[w] = node.members[w];
    }
    tally(&node, node.counted, node.excess);
    lanes slack = lanes_of((int32_t)MIN(search->stage->k - 1, MAX_NUMBER));
    FOR_EACH_LANES (i, &node) {
        node.slack[i] = slack;
        node.excess[i] -= slack;
    }
    matrix->top = take_some(&node) != CLOSED;
    store_sets(&node, matrix->levels);
}
