/* Moving a node to a smaller submatrix. See node.h. */
#pragma once

#include "enumerate/node.h"

enum { SPARE_TO_SHRINK = 5 }; /* with fewer, a narrow node has too few below it for that to pay */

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
    if (!shift || shift + word_count(mask) <= 64)
        return;
    for (uint32_t at = 0; at < height; at++)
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
