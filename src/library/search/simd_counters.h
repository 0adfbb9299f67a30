/* The vector scheme's counters, and the two passes over them that make a step.
 *
 * Counters are bit-sliced: plane p holds bit p of every vertex's counter, so one instruction
 * updates a whole vector of vertices, and a row of the complement matrix is the addend.
 *   - `missing` is kept minus k+1, in two's complement. Its top plane is then "missing <= k".
 *     A plane is added whenever a count outgrows the others.
 *   - `missing_saturated` matters only where missing <= k, and is then at most k too. So it is
 *     kept modulo 2^low, where `low` planes are the fewest that can hold k.
 * The first pass follows a move in `missing`, and notes the members whose saturation changed. The
 * second brings `missing_saturated` up to date with their rows, and classifies as it goes.
 *
 * `low` and `words` are arguments so that a caller can make them constants. */
#pragma once

#include "search/simd_masks.h"

enum { MAX_LOW = 32, MAX_PLANES = MAX_LOW + 2 };
enum { FALLING, RISING };
enum { FUSED_PAIRS = 2 }; /* of a falling and a rising row, in the pass that classifies */

/* All that is known about one vector of vertices. */
struct block {
    vector member, outsider, saturated;
    vector missing[MAX_PLANES];
    vector missing_saturated[MAX_LOW];
};

enum { SMALL_K = 5 };

/* See simd_small.h. */
struct small {
    struct tagged {
        const uint64_t *row;
        uint64_t strangers;               /* of a member: the tags of those that it misses */
    } * of;                               /* by tag */
    const uint64_t *rows[SMALL_K + 1][2]; /* k pairs for missing_saturated, then one for missing */
    bool pending;                         /* those rows are not yet counted */
    uint32_t found[SMALL_K], found_for;   /* the tags of the members that this outsider misses */
};

struct simd {
    struct state state;
    struct block *blocks;
    uint32_t words; /* in use in a row: whole vectors */
    uint32_t low, planes;
    const uint64_t *empty_row;
    const uint64_t *(*pending)[2]; /* pairs of rows not yet in missing_saturated; the rest empty */
    uint32_t pending_pairs;
    struct small small;
    struct mask masks[2]; /* scratch */
    uint64_t *reachable;  /* scratch: allowed vertices within N(S) */
    uint32_t *found;      /* scratch: room for every vertex */
};

static inline void add_plane(struct simd *simd) {
    uint32_t top = simd->planes++ - 1;
    for (uint32_t b = 0; b < simd->words / VECTOR_WORDS; b++) {
        vector *planes = simd->blocks[b].missing;
        planes[top + 1] = planes[top] & planes[top - 1];
    }
}

/* Adds the vertices of `up` to some planes of a counter, and takes off those of `down`. */
ALWAYS_INLINE void count_pair(vector *planes, uint32_t count, vector up, vector down) {
    vector active = up ^ down;
    for (uint32_t p = 0; p < count; p++) {
        vector plane = planes[p];
        planes[p] = plane ^ active;
        active = carry_out(plane, down, active);
    }
}

/* Counts the pending pairs, in a pass each, until only `kept` are left. */
ALWAYS_INLINE void count_pending(struct simd *simd, uint32_t kept, uint32_t low, uint32_t words) {
    while (simd->pending_pairs > kept) {
        const uint64_t **pair = simd->pending[--simd->pending_pairs];
        const uint64_t *up = pair[RISING];
        const uint64_t *down = pair[FALLING];
        pair[RISING] = pair[FALLING] = simd->empty_row;
        struct block *block = simd->blocks;
        for (size_t w = 0; w < words; w += VECTOR_WORDS, block++)
            count_pair(block->missing_saturated, low, VECTOR_AT(up, w), VECTOR_AT(down, w));
    }
}

ALWAYS_INLINE void toggle(struct simd *simd, uint32_t v, uint32_t words) {
    size_t at = MIN(v / 64, words - 1) / VECTOR_WORDS;
    vector bit = single_bit(v - at * VECTOR_BITS);
    simd->blocks[at].member ^= bit;
    simd->blocks[at].outsider ^= bit;
}

/* The first pass. Leaves the members whose saturation changed in the first mask. */
ALWAYS_INLINE void count_missing(struct simd *simd, const uint64_t *up, const uint64_t *down,
                                 uint32_t low, uint32_t words) {
    const uint32_t planes = simd->planes;
    struct mask changed = simd->masks[0];
    struct block *block = simd->blocks;
    vector overflow = {0};
    for (size_t start = 0; start < words; start += SUMMARY_WORDS) {
        uint64_t summary = 0;
        size_t end = MIN(words, start + SUMMARY_WORDS);
        for (size_t w = start; w < end; w += VECTOR_WORDS, block++) {
            count_pair(block->missing, planes, VECTOR_AT(up, w), VECTOR_AT(down, w));
            /* No true value is that negative. */
            overflow |= block->missing[planes - 1] & ~block->missing[planes - 2];
            vector saturated = block->member & ~block->missing[0]; /* k-1 is stored as -2 */
            for (uint32_t p = 1; p < low; p++)
                saturated &= block->missing[p];
            vector change = saturated ^ block->saturated;
            block->saturated = saturated;
            VECTOR_AT(changed.words, w) = change;
            summary |= nonzero_words(change) << w % SUMMARY_WORDS;
        }
        changed.summaries[start / SUMMARY_WORDS] = summary;
    }
    if (__builtin_expect(nonzero_words(overflow) != 0, 0))
        add_plane(simd);
}

/* Makes the rows of the first mask's vertices pending. */
ALWAYS_INLINE void note_changes(struct simd *simd, uint32_t words) {
    const struct complement_matrix matrix = simd->state.matrix;
    const struct mask changed = simd->masks[0];
    const struct block *blocks = simd->blocks;
    const uint64_t *(*pending)[2] = simd->pending;
    uint32_t falling = 0;
    uint32_t rising = 0;
    for (uint32_t start = 0; start < words; start += SUMMARY_WORDS)
        for (uint64_t summary = changed.summaries[start / SUMMARY_WORDS]; summary;) {
            uint32_t w = start + word_first(summary);
            uint64_t word = changed.words[w];
            uint32_t bit = word_first(word);
            changed.words[w] = word &= word - 1;
            summary &= summary - !word;
            uint32_t rises = blocks[w / VECTOR_WORDS].saturated[w % VECTOR_WORDS] >> bit & 1;
            pending[falling + ((rising - falling) & -rises)][rises] =
                complement_row(&matrix, w * 64 + bit);
            rising += rises;
            falling += !rises;
        }
    simd->pending_pairs = MAX(falling, rising);
}

ALWAYS_INLINE void moved_with(struct simd *simd, uint32_t entered, uint32_t left, uint32_t low,
                              uint32_t words) {
    uint32_t n = simd->state.core->graph->n;
    const uint64_t *up = complement_row(&simd->state.matrix, MIN(entered, n));
    const uint64_t *down = complement_row(&simd->state.matrix, MIN(left, n));
    count_pending(simd, 0, low, words);
    toggle(simd, entered, words);
    toggle(simd, left, words);
    count_missing(simd, up, down, low, words);
    note_changes(simd, words);
}

/* The allowed vertices with a neighbour in S: those whose `missing` is not |S|. */
static inline const uint64_t *within_reach(struct simd *simd, const uint64_t *allowed) {
    int64_t stored = (int64_t)simd->state.size - simd->state.k - 1;
    if (simd->state.open || stored >= (int64_t)1 << (simd->planes - 1))
        return allowed;
    for (uint32_t w = 0; w < simd->words; w += VECTOR_WORDS) {
        const vector *planes = simd->blocks[w / VECTOR_WORDS].missing;
        vector differs = {0};
        for (uint32_t p = 0; p < simd->planes; p++)
            differs |= ((uint64_t)stored >> p) & 1 ? ~planes[p] : planes[p];
        VECTOR_AT(simd->reachable, w) = VECTOR_AT(allowed, w) & differs;
    }
    return simd->reachable;
}

/* Stores a block's new missing_saturated, and sorts the vertices of `near`, which miss at most k
 * members. Returns the swappable ones, and leaves the addable ones in `near`. */
ALWAYS_INLINE vector classify_block(struct block *block, const vector *sums, uint32_t low,
                                    vector *near) {
    vector misses_k = block->missing[0]; /* k is stored as -1 */
    block->missing_saturated[0] = sums[0];
    for (uint32_t p = 1; p < low; p++) {
        block->missing_saturated[p] = sums[p];
        *near &= ~sums[p];
        misses_k &= block->missing[p];
    }
    vector swap = *near & (misses_k | sums[0]);
    *near ^= swap;
    return swap;
}

/* The second pass. Puts the Add and Swap sets into the masks, and summarises only the latter.
 * Returns whether a vertex is addable. */
ALWAYS_INLINE bool classify_all(struct simd *simd, const uint64_t *allowed, uint32_t low,
                                uint32_t words) {
    count_pending(simd, FUSED_PAIRS, low, words);
    const uint64_t *rows[FUSED_PAIRS][2];
    for (size_t i = 0; i < FUSED_PAIRS; i++)
        for (size_t way = FALLING; way <= RISING; way++) {
            rows[i][way] = simd->pending[i][way];
            simd->pending[i][way] = simd->empty_row;
        }
    simd->pending_pairs = 0;
    uint64_t *adds = simd->masks[ADD_SET].words;
    struct mask swaps = simd->masks[SWAP_SET];
    struct block *block = simd->blocks;
    size_t top = simd->planes - 1;
    vector any = {0};
    for (size_t start = 0; start < words; start += SUMMARY_WORDS) {
        uint64_t summary = 0;
        size_t end = MIN(words, start + SUMMARY_WORDS);
        for (size_t w = start; w < end; w += VECTOR_WORDS, block++) {
            vector near = block->missing[top] & block->outsider & VECTOR_AT(allowed, w);
            vector sums[MAX_LOW];
            sums[0] = block->missing_saturated[0];
            for (uint32_t p = 1; p < low; p++)
                sums[p] = block->missing_saturated[p];
            for (size_t i = 0; i < FUSED_PAIRS; i++)
                count_pair(sums, low, VECTOR_AT(rows[i][RISING], w),
                           VECTOR_AT(rows[i][FALLING], w));
            vector swap = classify_block(block, sums, low, &near);
            VECTOR_AT(adds, w) = near;
            VECTOR_AT(swaps.words, w) = swap;
            any |= near;
            summary |= nonzero_words(swap) << w % SUMMARY_WORDS;
        }
        swaps.summaries[start / SUMMARY_WORDS] = summary;
    }
    return nonzero_words(any) != 0;
}
