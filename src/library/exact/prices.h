/* Bounds from the members' slack.
 *
 * Put any price on each member's slack. A candidate's worth is then 1 less the prices of the
 * members that it misses, and no k-plex takes more candidates than the price of all slack plus all
 * positive worth. What that has beyond the need is the gap. All is in whole numbers, so nothing is
 * rounded. */
#pragma once

#include "exact/node.h"

/* Prices are counted in 1 << (level_bits + step_bits). */
struct scale {
    int level_bits, step_bits;
};

/* The worth that is lost, in steps, if a candidate is taken: only `slack` of its strangers can
 * stay. That holds for the strangers above each level of worth. */
ALWAYS_INLINE void count_losses(struct node *node, struct scale scale, uint32_t words) {
    const struct tree *tree = node->tree;
    FOR_EACH_PART(i, words)
    PART(tree->loss, i) = counts_of(0);
    for (int level = 1; node->rules & RULE_LOOKAHEAD && level <= 1 << scale.level_bits; level++) {
        uint64_t set[MAX_WORDS];
        for (uint32_t w = 0; w < words; w++)
            set[w] = node->candidates[w] & above(tree->worth, w, (level << scale.step_bits) - 1);
        count_in(node, set, tree->counted, words);
        FOR_EACH_PART(i, words)
        PART(tree->loss, i) += counts_max(
            PART(tree->counted, i) - counts_max(PART(tree->slack, i), counts_of(0)), counts_of(0));
    }
}

/* Drops the candidates whose taking would lose more than the gap, and takes those whose dropping
 * would. */
ALWAYS_INLINE enum outcome reduce_by_worth(struct node *node, int32_t *gap, struct scale scale,
                                           uint32_t words) {
    const struct tree *tree = node->tree;
    enum outcome outcome = STABLE;
    for (int32_t lost = 1; lost;) {
        if (*gap < 0)
            return CLOSED;
        count_losses(node, scale, words);
        counts odd = counts_of(*gap & ((1 << scale.step_bits) - 1));
        counts steps = counts_of(MIN(*gap >> scale.step_bits, INT16_MAX));
        FOR_EACH_PART(i, words)
        PART(tree->trial, i) =
            counts_min(PART(tree->loss, i) - steps, counts_of(1)) -
            ((odd + counts_min(PART(tree->worth, i), counts_of(0))) >> scale.step_bits);
        uint64_t weak[MAX_WORDS];
        uint64_t any = 0;
        for (uint32_t w = 0; w < words; w++) {
            any |= weak[w] = node->candidates[w] & above(tree->trial, w, 0);
            node->candidates[w] ^= weak[w];
        }
        node->work += 8 * words;
        if (!any)
            break;
        outcome = DROPPED;
        sums worth = {0};
        FOR_EACH_PART(i, words)
        worth += products(counts_max(PART(tree->worth, i), counts_of(0)), spread(weak, i));
        lost = -total_of(worth);
        *gap -= lost;
    }
    if (!(node->rules & RULE_FORCING) || *gap >> (scale.level_bits + scale.step_bits))
        return outcome;
    uint64_t needed[MAX_WORDS];
    for (uint32_t w = 0; w < words; w++)
        needed[w] = node->candidates[w] & above(tree->worth, w, *gap);
    return take(node, needed, words) == TAKEN ? TAKEN : outcome;
}

/* Prices of 0 or 1. A member with slack s admits s of its strangers, however many they are, so it
 * takes them out of the count. The most crowded goes first. Returns the gap. */
ALWAYS_INLINE int32_t partition(struct node *node, uint32_t words) {
    const struct tree *tree = node->tree;
    uint64_t rest[MAX_WORDS];
    memcpy(rest, node->candidates, words * sizeof *rest);
    FOR_EACH_PART(i, words)
    PART(tree->worth, i) = counts_of(1);
    const struct limit *from = tree->limits;
    int32_t gap = -node->need;
    for (uint32_t count = node->rules & RULE_PARTITION ? node->limits : 0; count;
         from = tree->crowded) {
        uint32_t kept = 0;
        uint64_t best = 0; /* how crowded, then the place */
        for (uint32_t i = 0; i < count; i++) {
            struct limit limit = from[i];
            int32_t part = count_both(limit.row, rest, words);
            uint64_t key = (uint64_t)(((uint32_t)part << 16) / (uint32_t)limit.slack) << 16 | kept;
            best = MAX(best, part > limit.slack ? key : 0);
            tree->crowded[kept] = limit;
            kept += part > limit.slack;
        }
        node->work += (uint64_t)count * (words + 3);
        if (!kept)
            break;
        struct limit owner = tree->crowded[(uint16_t)best];
        count = kept - 1;
        tree->crowded[(uint16_t)best] = tree->crowded[count];
        gap += owner.slack;
        for (uint32_t w = 0; w < words; w++)
            rest[w] &= ~owner.row[w];
        FOR_EACH_PART(i, words)
        PART(tree->worth, i) += spread(owner.row, i);
    }
    return gap + count_both(rest, rest, words);
}

/* A candidate and one more of its strangers than it has slack cannot all be taken. Whether disjoint
 * such stars, among the candidates worth `worth` or more, lose more than the gap. */
ALWAYS_INLINE bool stars_close(struct node *node, int32_t gap, int32_t worth, uint32_t words) {
    const struct tree *tree = node->tree;
    uint64_t left[MAX_WORDS];
    for (uint32_t w = 0; w < words; w++)
        left[w] = node->candidates[w] & above(tree->worth, w, worth - 1);
    int32_t wanted = gap / worth + 1;
    int32_t size = count_both(left, left, words);
    for (int32_t slack = 0; wanted * (slack + 2) <= size; slack++) {
        uint64_t centers[MAX_WORDS];
        for (uint32_t w = 0; w < words; w++)
            centers[w] = left[w] & above(tree->slack, w, slack - 1) & ~above(tree->slack, w, slack);
        node->work += 4 * words + (uint64_t)count_both(centers, centers, words) * (words + 4);
        FOR_EACH_BIT (v, centers, words) {
            const uint64_t *row = row_of(node->frame, v, words);
            if (!bit_test(left, v) || count_both(row, left, words) <= slack)
                continue;
            bit_clear(left, v);
            for (uint32_t w = 0, leaves = (uint32_t)slack + 1; leaves; w++)
                for (uint64_t rest = row[w] & left[w]; rest && leaves; rest &= rest - 1, leaves--)
                    left[w] ^= rest & -rest;
            size -= slack + 2;
            if (!--wanted)
                return true;
            if (wanted * (slack + 2) > size)
                return false;
        }
    }
    return false;
}
