#include "exact/frame.h"

#include <string.h>

/* Sets `packed`, which is zero, to the bits of `row` at the places of `mask`. */
ALWAYS_INLINE void pack_row(uint64_t *packed, const uint64_t *row, const uint64_t *mask,
                            const uint16_t *used_words, uint32_t used) {
    uint64_t word = 0;
    uint32_t filled = 0;
    for (uint32_t i = 0; i < used; i++) {
        uint64_t bits = extract(row[used_words[i]], mask[used_words[i]]);
        uint32_t before = filled;
        word |= bits << before;
        filled += word_count(mask[used_words[i]]);
        if (filled >= 64) {
            *packed++ = word;
            filled -= 64;
            word = bits >> 1 >> (63 - before);
        }
    }
    if (filled)
        *packed = word;
}

static uint32_t list_used_words(const uint64_t *mask, size_t words, uint16_t *used_words) {
    uint32_t used = 0;
    for (size_t w = 0; w < words; w++)
        if (mask[w])
            used_words[used++] = (uint16_t)w;
    return used;
}

/* The columns' part of the matrix is symmetric, so four rows give a line of nibbles. */
static void fill_nibbles(struct frame *frame) {
#ifdef WITH_LOOK_UP
    uint32_t words = frame->words;
    byte_counts *out = (byte_counts *)frame->nibbles;
    for (uint32_t v = 0; frame->width <= MAX_NIBBLED && v < 64 * words; v += 4)
        for (uint32_t i = 0; i < BYTE_PARTS * words; i++) {
            byte_counts nibbles = {0};
            for (uint32_t bit = 4; v < frame->width && bit--;)
                nibbles = nibbles + nibbles - spread_bytes(row_of(frame, v + bit, words), i);
            *out++ = nibbles;
        }
#else
    (void)frame;
#endif
}

bool KERNEL(frame_shrink)(struct tree *tree, uint32_t limits) {
    uint32_t level = tree->top - 1;
    const struct frame *old = &tree->frames[tree->frame_of[level]];
    struct frame *frame = &tree->frames[tree->frame_of[level] + 1];
    uint64_t *members = tree_members(tree, level);
    uint64_t *candidates = tree_candidates(tree, level);
    uint32_t width = (uint32_t)count_both(candidates, candidates, old->words);
    if (!frame_reserve(frame, width, width + limits))
        return false;
    uint16_t used_words[MAX_WORDS];
    uint32_t used = list_used_words(candidates, old->words, used_words);
    uint32_t at = 0;
    FOR_EACH_BIT (v, candidates, old->words) {
        pack_row(frame->rows + (size_t)at * frame->words, row_of(old, v, old->words), candidates,
                 used_words, used);
        frame->names[at] = old->names[v];
        frame->shares[at] = old->shares[v];
        frame->capacity[at++] = tree->slack[v];
    }
    for (const struct limit *limit = tree->limits; limit < tree->limits + limits; limit++) {
        pack_row(frame->rows + (size_t)at * frame->words, limit->row, candidates, used_words, used);
        frame->prices[at] = old->prices[limit->index];
        frame->capacity[at++] = limit->slack;
    }
    frame->height = at;
    frame->settled = frame_name(old, members, tree->settled, old->settled);
    fill_nibbles(frame);
    memset(members, 0, frame->words * sizeof *members);
    memset(candidates, 0, frame->words * sizeof *candidates);
    bits_fill(candidates, width);
    tree->frame_of[level]++;
    tree->effort->work += (uint64_t)at * (2 * used + 4);
    return true;
}

/* The columns come in ascending order here. */
static void fill_from_matrix(struct tree *tree, const uint32_t *vertices, uint32_t count) {
    const plex_graph *graph = tree->ranking->graph;
    struct frame *frame = tree->frames;
    uint64_t mask[MAX_MATRIX_VERTICES / 64];
    uint16_t used_words[MAX_MATRIX_VERTICES / 64];
    uint32_t words = (uint32_t)bits_words(graph->n);
    memset(mask, 0, words * sizeof *mask);
    for (uint32_t i = frame->settled; i < count; i++)
        bit_set(mask, vertices[i]);
    uint32_t used = list_used_words(mask, words, used_words);
    uint32_t at = 0;
    FOR_EACH_BIT (v, mask, words)
        frame->names[at++] = v;
    for (at = 0; at < count; at++) {
        uint32_t v = at < frame->width ? frame->names[at] : vertices[at - frame->width];
        pack_row(frame->rows + (size_t)at * frame->words, complement_row(&graph->complement, v),
                 mask, used_words, used);
    }
    tree->effort->work += (uint64_t)count * (2 * used + 4);
}

static void fill_from_lists(struct tree *tree, const uint32_t *vertices, uint32_t count) {
    const struct ranking *ranking = tree->ranking;
    struct frame *frame = tree->frames;
    size_t words = frame->words;
    uint32_t width = frame->width;
    uint32_t *places = tree->places;
    for (uint32_t at = 0; at < count; at++)
        bits_fill(frame->rows + at * words, width);
    for (uint32_t at = 0; at < width; at++) {
        frame->names[at] = vertices[frame->settled + at];
        places[frame->names[at]] = at + 1;
        ranking_prefetch(ranking, frame->names[at]);
        bit_clear(frame->rows + at * words, at);
    }
    uint64_t work = count * words;
    int16_t *found = tree->counted;
    for (uint32_t at = 0; at < width; at++) {
        uint32_t later = 0;
        FOR_EACH_LATER (u, ranking, frame->names[at]) {
            found[later] = (int16_t)(places[u] - 1);
            later += places[u] != 0;
        }
        work += ranking_later_degree(ranking, frame->names[at]) + 2 * later;
        while (later--) {
            bit_clear(frame->rows + at * words, (size_t)found[later]);
            bit_clear(frame->rows + (size_t)found[later] * words, at);
        }
    }
    for (uint32_t i = 0; i < frame->settled; i++)
        FOR_EACH_NEIGHBOR (u, ranking->graph, vertices[i])
            if (places[u])
                bit_clear(frame->rows + (width + i) * words, places[u] - 1);
    for (uint32_t at = 0; at < width; at++)
        places[frame->names[at]] = 0;
    tree->effort->work += work;
}

bool KERNEL(frame_plant)(struct tree *tree, const uint32_t *vertices, uint32_t members,
                         uint32_t count) {
    const plex_graph *graph = tree->ranking->graph;
    struct frame *frame = tree->frames;
    uint32_t width = count - members;
    if (!frame_reserve(frame, width, count))
        return false;
    frame->settled = members;
    frame->height = count;
    memcpy(tree->settled, vertices, members * sizeof *vertices);
    if (graph->complement.rows)
        fill_from_matrix(tree, vertices, count);
    else
        fill_from_lists(tree, vertices, count);
    fill_nibbles(frame);
    /* No vertex can use more slack than this. */
    int16_t slack = (int16_t)MIN(tree->effort->lane->job->k - 1, MAX_SUBPROBLEM);
    uint32_t need = tree_least(tree) - MIN(members, tree_least(tree));
    for (uint32_t at = 0; at < count; at++)
        frame->capacity[at] = slack;
    for (uint32_t at = 0; at < width; at++)
        frame->shares[at] = (int16_t)(WHOLE_SHARE * MIN(need, width) / width);
    for (uint32_t i = 0; i < members; i++) {
        FOR_EACH_PART(part, frame->words)
        PART(frame->capacity, part) += spread(row_of(frame, width + i, frame->words), part);
        for (uint32_t j = 0; j < members; j++)
            if (j != i && !graph_adjacent(graph, vertices[i], vertices[j]))
                frame->capacity[width + i]--;
    }
    return tree_start(tree);
}

void KERNEL(frame_greedy)(struct tree *tree) {
    const struct frame *frame = tree->frames;
    uint32_t words = frame->words;
    int16_t *strangers = tree->counted;
    uint64_t *left = tree_candidates(tree, 0);
    count_strangers(frame, left, left, strangers, words);
    FOR_EACH_PART(i, words)
    PART(strangers, i) |= ~spread(left, i);
    for (uint32_t size = frame->width; size >= tree_least(tree); size--) {
        counts highest = counts_of(0);
        FOR_EACH_PART(i, words)
        highest = counts_max(highest, PART(strangers, i));
        int32_t most = 0;
        for (int i = 0; i < COUNTS; i++)
            most = MAX(most, highest[i]);
        tree->effort->work += 16 + 8 * words;
        if (most <= frame->capacity[0]) {
            effort_offer(tree->effort, tree->settled, frame_name(frame, left, tree->settled, 0),
                         tree->ranking->original);
            return;
        }
        uint32_t w = 0;
        while (!above(strangers, w, most - 1))
            w++;
        uint32_t worst = 64 * w + word_first(above(strangers, w, most - 1));
        bit_clear(left, worst);
        strangers[worst] = -1;
        FOR_EACH_PART(i, words)
        PART(strangers, i) += spread(row_of(frame, worst, words), i);
    }
}
