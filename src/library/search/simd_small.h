/* The vector scheme's step for a small k and at most SUMMARY_WORDS words: one pass, and no branch
 * that depends on the move.
 *
 * A member misses at most k-1 others, which fit into one word. Those words tell whose saturation
 * a move changes, without a look at the counters. So the move is left pending as k pairs of rows,
 * of which any may be empty, and the pass that classifies also counts them.
 *
 * A vertex's tag is its number plus 1, and 0 is no vertex. `k` is an argument so that a caller can
 * make it a constant. */
#pragma once

#include "base/random.h"
#include "search/simd_counters.h"

enum { TAGS = 4, TAG_BITS = 16, TAG_MASK = 0xffff };

/* `yes` if the condition holds, else `no`, without a branch. */
ALWAYS_INLINE uint64_t either(bool condition, uint64_t yes, uint64_t no) {
    return no ^ ((yes ^ no) & -(uint64_t)condition);
}

ALWAYS_INLINE bool tags_saturated(uint64_t tags, uint32_t k) {
    return k == 1 || tags >> TAG_BITS * (k - 2);
}

ALWAYS_INLINE uint64_t tags_without(uint64_t tags, uint64_t tag) {
    const uint64_t ones = 0x0001000100010001;
    uint64_t difference = tags ^ tag * ones;
    uint64_t equal = (difference - ones) & ~difference & ones << (TAG_BITS - 1);
    uint64_t below = ((equal & -equal) >> (TAG_BITS - 1)) - 1;
    return (tags & below) | (tags >> TAG_BITS & ~below);
}

/* A place in a mask of SUMMARY_WORDS words. */
struct cursor {
    uint64_t summary; /* of the words after it */
    uint64_t word;    /* what is left of word w */
    uint32_t w;
};

/* The tag of the next vertex, or 0. */
ALWAYS_INLINE uint32_t take_tag(const uint64_t *mask, struct cursor *at) {
    const uint64_t guard = (uint64_t)1 << 63;
    uint32_t next = word_first(at->summary | guard);
    bool spent = !at->word;
    uint64_t word = at->word | (mask[next] & -(uint64_t)(spent & (at->summary != 0)));
    at->w = (uint32_t)either(spent, next, at->w);
    at->summary &= at->summary - spent;
    at->word = word & (word - 1);
    return (at->w * 64 + word_first(word | guard) + 1) & -(uint32_t)(word != 0);
}

/* Notes the first k members that an outsider misses. False if there are more. */
ALWAYS_INLINE bool find_strangers(struct simd *simd, uint32_t outsider, uint32_t k) {
    const uint64_t *row = complement_row(&simd->state.matrix, outsider);
    uint64_t *mask = simd->masks[0].words;
    const struct block *block = simd->blocks;
    uint64_t summary = 0;
    for (size_t w = 0, words = simd->words; w < words; w += VECTOR_WORDS, block++) {
        vector strangers = VECTOR_AT(row, w) & block->member;
        VECTOR_AT(mask, w) = strangers;
        summary |= nonzero_words(strangers) << w;
    }
    struct cursor at = {.summary = summary};
    for (uint32_t i = 0; i < k; i++)
        simd->small.found[i] = take_tag(mask, &at);
    simd->small.found_for = outsider;
    return !(at.summary | at.word);
}

/* scheme.blocker, after find_strangers has found all. */
ALWAYS_INLINE uint32_t small_blocker(const struct simd *simd, uint32_t random_bits, uint32_t k) {
    const uint32_t *found = simd->small.found;
    uint64_t tag = either(found[k - 1], found[scale_below(random_bits, k)], 0);
    for (uint32_t i = k; i--;)
        tag =
            either(k == 1 || tags_saturated(simd->small.of[found[i]].strangers, k), found[i], tag);
    return (uint32_t)tag - 1;
}

/* Counts the pending move, and does what classify_all does. */
ALWAYS_INLINE bool small_pass(struct simd *simd, const uint64_t *allowed, uint32_t k,
                              uint32_t planes) {
    const uint32_t low = bit_width(k);
    const uint64_t *rows[SMALL_K + 1][2];
    for (uint32_t i = 0; i <= k; i++)
        for (size_t way = FALLING; way <= RISING; way++)
            rows[i][way] = simd->small.rows[i][way];
    uint64_t *adds = simd->masks[ADD_SET].words;
    uint64_t *swaps = simd->masks[SWAP_SET].words;
    struct block *block = simd->blocks;
    vector any = {0};
    vector overflow = {0};
    uint64_t summary = 0;
    for (size_t w = 0, words = simd->words; w < words; w += VECTOR_WORDS, block++) {
        vector sums[SMALL_K];
        for (uint32_t p = 0; p < low; p++)
            sums[p] = block->missing_saturated[p];
        for (uint32_t i = 0; i < k; i++)
            count_pair(sums, low, VECTOR_AT(rows[i][RISING], w), VECTOR_AT(rows[i][FALLING], w));
        count_pair(block->missing, planes, VECTOR_AT(rows[k][RISING], w),
                   VECTOR_AT(rows[k][FALLING], w));
        overflow |= block->missing[planes - 1] & ~block->missing[planes - 2];
        vector near = block->missing[planes - 1] & block->missing[planes - 2] & block->outsider &
                      VECTOR_AT(allowed, w);
        vector swap = classify_block(block, sums, low, &near);
        VECTOR_AT(adds, w) = near;
        VECTOR_AT(swaps, w) = swap;
        any |= near;
        summary |= nonzero_words(swap) << w;
    }
    simd->masks[SWAP_SET].summaries[0] = summary;
    if (__builtin_expect(nonzero_words(overflow) != 0, 0))
        add_plane(simd);
    return nonzero_words(any) != 0;
}

ALWAYS_INLINE bool small_classify(struct simd *simd, const uint64_t *allowed, uint32_t k) {
    if (__builtin_expect(!simd->small.pending, 0))
        for (uint32_t i = 0; i <= k; i++)
            simd->small.rows[i][FALLING] = simd->small.rows[i][RISING] = simd->empty_row;
    simd->small.pending = false;
    switch (simd->planes) { /* constants unroll the loop over the planes */
    case 5:
        return small_pass(simd, allowed, k, 5);
    case 6:
        return small_pass(simd, allowed, k, 6);
    case 7:
        return small_pass(simd, allowed, k, 7);
    default:
        return small_pass(simd, allowed, k, simd->planes);
    }
}

/* A tag's row if it is wanted, else the empty row. */
ALWAYS_INLINE const uint64_t *row_if(bool wanted, const struct tagged *of, uint64_t tag) {
    return of[tag & -(uint64_t)wanted].row;
}

/* The last move must have been counted. */
ALWAYS_INLINE void small_moved(struct simd *simd, uint32_t entered, uint32_t left, uint32_t k) {
    struct small *small = &simd->small;
    struct tagged *of = small->of;
    const uint32_t in = entered + 1;
    const uint32_t out = left + 1;
    uint64_t gained = 0;
    if (in) {
        if (small->found_for != entered)
            find_strangers(simd, entered, k);
        for (uint32_t i = 0; i < MIN(k, TAGS); i++)
            gained |= (uint64_t)small->found[i] << TAG_BITS * i;
        if (k > TAGS) /* only a Swap has k, and then one of them leaves */
            gained = either(small->found[TAGS] == out, gained,
                            tags_without(gained, out) | (uint64_t)small->found[TAGS]
                                                            << TAG_BITS * (TAGS - 1));
        else
            gained = tags_without(gained, out);
    }
    small->found_for = NO_VERTEX;
    uint64_t lost = of[out].strangers;
    small->rows[k][FALLING] = of[out].row;
    small->rows[k][RISING] = of[in].row;
    small->rows[k - 1][FALLING] = row_if(tags_saturated(lost, k), of, out);
    small->rows[k - 1][RISING] = row_if(tags_saturated(gained, k), of, in);
    for (uint32_t i = 0; i + 1 < k; i++) {
        uint64_t tag = lost >> TAG_BITS * i & TAG_MASK;
        small->rows[i][FALLING] = row_if(tags_saturated(of[tag].strangers, k), of, tag);
        of[tag].strangers = k == 2 ? 0 : tags_without(of[tag].strangers, out);
    }
    for (uint32_t i = 0; i + 1 < k; i++) {
        uint64_t tag = gained >> TAG_BITS * i & TAG_MASK;
        of[tag].strangers = of[tag].strangers << TAG_BITS | in;
        small->rows[i][RISING] = row_if(tags_saturated(of[tag].strangers, k), of, tag);
    }
    of[in].strangers = gained;
    of[0].strangers = 0;
    small->pending = true;
    toggle(simd, entered, simd->words);
    toggle(simd, left, simd->words);
}
