/* The search of a submatrix's open nodes. See node.h. */
#pragma once

#include "enumerate/rules.h"

/* What examining a node returns, other than the candidate to branch on. */
enum { DONE = MAX_HEIGHT + 1, SHRINK };

enum { SPARE_TO_SHRINK = 5 }; /* with fewer, a narrow node has too few below it for that to pay */

ALWAYS_INLINE size_t level_size(const struct node *node) {
    return LEVEL_SETS * sizeof(uint64_t) * words_of(node) + 2 * sizeof(number) * columns_of(node);
}

ALWAYS_INLINE struct node node_in(struct matrix_search *search) {
    struct submatrix *matrix = &search->submatrices[search->depth - 1];
    const struct stage *stage = search->stage;
    uint32_t least = MIN(stage_least(stage, search->collector), stage->most + 1);
    return (struct node){.search = search,
                         .matrix = matrix,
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

/* Sets `some` to the rows that a smaller submatrix needs: the candidates, and the members that have
 * slack and can run out of it. */
ALWAYS_INLINE bool worth_shrinking(struct node *node) {
    if (columns_of(node) == 32 || (NARROW && node->spare < SPARE_TO_SHRINK))
        return false;
    uint32_t height = 0;
    uint32_t width = 0;
    FOR_EACH_ROW_WORD (w, node) {
        uint64_t open = over(node, node->excess, w, -1) & over(node, node->slack, w, 0);
        node->some[w] = node->candidates[w] | (node->members[w] & open);
        height += word_count(node->some[w]);
    }
    FOR_EACH_WORD (w, node)
        width += word_count(node->excluded[w]);
    uint32_t columns = columns_for(height, height + width);
    return columns <= MAX_NARROW_COLUMNS ? columns < columns_of(node)
                                         : 2 * columns <= columns_of(node);
}

/* Reduces the node until no rule changes it. */
ALWAYS_INLINE uint32_t examine(struct node *node) {
    if (count_rows(node, node->members, node->members) > node->room)
        return DONE;
    for (enum outcome outcome = CHANGED; outcome != CLOSED;) {
        if (reduce_by_degree(node) == CLOSED || is_dominated(node))
            break;
        uint64_t crowded = 0;
        uint64_t tight = 0;
        FOR_EACH_ROW_WORD (w, node) {
            crowded |= node->members[w] & node->tight[w];
            tight |= inside(node, w) & node->tight[w];
        }
        if (!tight) {
            report(node, node->need + node->spare, NO_VERTEX);
            break;
        }
        if (node->spare == 1) {
            finish_with_one_spare(node);
            break;
        }
        if (!NARROW && worth_shrinking(node))
            return SHRINK;
        int32_t gap = node->spare;
        bool partitioned = crowded;
        if (partitioned) {
            gap = partition(node);
            if (gap < 0)
                break;
            outcome = look_ahead(node, gap);
            if (outcome == STABLE && !gap)
                outcome = force_rest(node);
            if (outcome != STABLE)
                continue;
        }
        if (!NARROW) {
            outcome = take_harmless(node);
            if (outcome != STABLE)
                continue;
        }
        return NARROW && worth_shrinking(node) ? SHRINK : choose(node, partitioned);
    }
    return DONE;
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

/* Appends the columns of `mask` to the rows of `to`, which has `filled` columns so far. `sources`
 * are the places of its rows in the node's submatrix. */
ALWAYS_INLINE void pack_columns(const struct node *node, const uint32_t *sources, uint32_t w,
                                uint64_t mask, struct submatrix *to, uint32_t filled) {
    const uint64_t *from = node->matrix->rows + w;
    uint64_t *out = to->rows + filled / 64;
    uint32_t shift = filled % 64;
    size_t words = to->words;
    uint32_t height = to->height;
    for (uint32_t at = 0; at < height; at++)
        out[at * words] |= extract(from[(size_t)sources[at] * words_of(node)], mask) << shift;
    for (uint32_t at = 0; shift + word_count(mask) > 64 && at < height; at++)
        out[at * words + 1] |=
            extract(from[(size_t)sources[at] * words_of(node)], mask) >> (64 - shift);
}

/* Gives each column of `to`, which has its place in the node's submatrix for a name, its real name
 * and its counts. No column needs more slack than a number can hold. */
ALWAYS_INLINE void copy_columns(const struct node *node, struct submatrix *to) {
    const number *slack = (const number *)node->slack;
    const number *excess = (const number *)node->excess;
    const uint32_t *names = node->matrix->names;
    uint32_t *sources = to->names;
    uint8_t *numbers = to->levels + to->set_bytes;
    uint32_t width = to->width;
    uint32_t columns = to->columns;
    bool narrow = NARROW || to->narrow;
    for (uint32_t at = 0; at < width; at++) {
        uint32_t v = sources[at];
        sources[at] = names[v];
        if (narrow) {
            int32_t unused = MAX(slack[v] - INT8_MAX, 0);
            ((int8_t *)numbers)[at] = (int8_t)(slack[v] - unused);
            ((int8_t *)numbers)[columns + at] = (int8_t)(excess[v] + unused);
        } else {
            ((number *)numbers)[at] = slack[v];
            ((number *)numbers)[columns + at] = excess[v];
        }
    }
}

static void fill_any_nibbles(struct submatrix *matrix) {
    if (matrix->columns == 32)
        fill_nibbles(matrix, 32);
    else if (matrix->columns == 64)
        fill_nibbles(matrix, 64);
    else
        fill_nibbles(matrix, matrix->columns);
}

/* Moves the node to a new submatrix of the rows in `some` and the excluded columns. */
ALWAYS_INLINE void shrink(struct node *node) {
    struct matrix_search *search = node->search;
    uint32_t height = (uint32_t)count_rows(node, node->some, node->some);
    uint32_t width = height + (uint32_t)count_both(node->excluded, node->excluded, words_of(node));
    struct submatrix *to = matrix_search_push(search, height, width);
    if (!to)
        return;
    uint32_t settled = node->matrix->settled;
    FOR_EACH_ROW_WORD (w, node)
        node->rest[w] = node->members[w] & ~node->some[w];
    FOR_EACH_BIT (v, node->rest, row_words_of(node))
        search->settled[settled++] = node->matrix->names[v];
    to->settled = settled;
    uint32_t *sources = to->names;
    uint32_t filled = 0;
    FOR_EACH_BIT (v, node->some, row_words_of(node))
        sources[filled++] = v;
    FOR_EACH_BIT (v, node->excluded, words_of(node))
        sources[filled++] = v;
    uint64_t *members = level_set(to, 0, MEMBERS);
    filled = 0;
    FOR_EACH_ROW_WORD (w, node) {
        if (!node->some[w])
            continue;
        uint64_t bits = extract(node->members[w], node->some[w]);
        members[filled / 64] |= bits << filled % 64;
        members[filled / 64 + 1] |= bits >> 1 >> (63 - filled % 64);
        pack_columns(node, sources, w, node->some[w], to, filled);
        filled += word_count(node->some[w]);
    }
    FOR_EACH_WORD (w, node) {
        if (node->excluded[w])
            pack_columns(node, sources, w, node->excluded[w], to, filled);
        filled += word_count(node->excluded[w]);
    }
    uint64_t *counted = level_set(to, 0, COUNTED);
    bits_fill(counted, height);
    bits_fill(level_set(to, 0, EXCLUDED), width);
    for (uint32_t w = 0; w < to->words; w++) {
        level_set(to, 0, CANDIDATES)[w] = counted[w] & ~members[w];
        level_set(to, 0, EXCLUDED)[w] &= ~counted[w];
    }
    copy_columns(node, to);
    fill_any_nibbles(to);
    search->collector->effort->work += (uint64_t)height * words_of(node);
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
