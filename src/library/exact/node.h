/* A node while it is examined, and the reductions that need no more than counting. Only the two bit
 * sets last; all else is counted afresh, for all columns at once. */
#pragma once

#include "exact/frame.h"

#include <string.h>

struct node {
    struct tree *tree;
    struct frame *frame;
    uint64_t *members, *candidates;
    int32_t need;    /* candidates that a k-plex of interest takes */
    uint32_t limits; /* in tree->limits */
    uint32_t rules;
    uint64_t work;
};

/* In order of precedence: DROPPED means fewer candidates, and TAKEN also more members. */
enum outcome { STABLE, DROPPED, TAKEN, CLOSED };

ALWAYS_INLINE void count_in(struct node *node, const uint64_t *set, int16_t *out, uint32_t words) {
    node->work += count_strangers(node->frame, set, node->candidates, out, words);
}

ALWAYS_INLINE enum outcome take(struct node *node, const uint64_t *set, uint32_t words) {
    uint64_t any = 0;
    for (uint32_t w = 0; w < words; w++) {
        any |= set[w];
        node->members[w] |= set[w];
        node->candidates[w] &= ~set[w];
    }
    return any ? TAKEN : STABLE;
}

/* False if the member has too many non-neighbours. If it has no slack, its strangers go. */
ALWAYS_INLINE bool note_member(struct node *node, uint32_t index, uint32_t words) {
    const uint64_t *row = row_of(node->frame, index, words);
    int32_t slack = node->frame->capacity[index] - count_both(row, node->members, words);
    for (uint32_t w = 0; w < words; w++)
        node->candidates[w] &= ~(row[w] & -(uint64_t)(slack == 0));
    node->tree->limits[node->limits++] = (struct limit){row, index, (int16_t)slack, 0};
    return slack >= 0;
}

/* Counts all slack, and drops the candidates that cannot be added. False if S is no k-plex. */
ALWAYS_INLINE bool count_slack(struct node *node, uint32_t words) {
    const struct frame *frame = node->frame;
    int16_t *slack = node->tree->slack;
    bool good = true;
    node->limits = 0;
    for (uint32_t index = frame->width; index < frame->height; index++)
        good &= note_member(node, index, words);
    FOR_EACH_BIT (u, node->members, words)
        good &= note_member(node, u, words);
    count_in(node, node->members, slack, words);
    FOR_EACH_PART(i, words)
    PART(slack, i) = PART(frame->capacity, i) - PART(slack, i);
    for (uint32_t w = 0; w < words; w++)
        node->candidates[w] &= above(slack, w, -1);
    node->need = (int32_t)(tree_least(node->tree) - frame->settled) -
                 count_both(node->members, node->members, words);
    node->work += (uint64_t)node->limits * (words + 1);
    return good;
}

/* Keeps the members that have more strangers than slack. False if there are too few candidates, or
 * too few neighbours for a member. */
ALWAYS_INLINE bool count_limits(struct node *node, uint32_t words) {
    struct limit *limits = node->tree->limits;
    uint32_t kept = 0;
    int32_t excess = 0;
    for (uint32_t i = 0; i < node->limits; i++) {
        struct limit limit = limits[i];
        limit.strangers = (int16_t)count_both(limit.row, node->candidates, words);
        excess = MAX(excess, limit.strangers - limit.slack);
        limits[kept] = limit;
        kept += limit.strangers > limit.slack;
    }
    node->work += (uint64_t)node->limits * (words + 1);
    node->limits = kept;
    int32_t spare = count_both(node->candidates, node->candidates, words) - node->need;
    return spare >= (node->rules & RULE_DEGREE ? excess : 0);
}

/* Counts the strangers beyond each candidate's slack, all of which must go if it is taken. */
ALWAYS_INLINE enum outcome reduce_by_degree(struct node *node, uint32_t words) {
    int16_t *excess = node->tree->excess;
    count_in(node, node->candidates, excess, words);
    FOR_EACH_PART(i, words)
    PART(excess, i) -= PART(node->tree->slack, i);
    int32_t spare = count_both(node->candidates, node->candidates, words) - node->need;
    uint64_t any = 0;
    for (uint32_t w = 0; node->rules & RULE_DEGREE && w < words; w++) {
        uint64_t weak = node->candidates[w] & above(excess, w, spare);
        node->candidates[w] ^= weak;
        any |= weak;
    }
    return any ? DROPPED : STABLE;
}

static inline void offer_all(struct node *node) {
    struct tree *tree = node->tree;
    uint32_t size = frame_name(node->frame, node->members, tree->settled, node->frame->settled);
    size = frame_name(node->frame, node->candidates, tree->settled, size);
    effort_offer(tree->effort, tree->settled, size, tree->ranking->original);
}

/* A candidate fits every k-plex here if neither it nor a non-neighbour can run out of slack. If no
 * vertex can, S and C together are a k-plex. */
ALWAYS_INLINE enum outcome take_harmless(struct node *node, uint32_t words) {
    const struct tree *tree = node->tree;
    uint64_t tight[MAX_WORDS];
    uint64_t harmless[MAX_WORDS];
    for (uint32_t w = 0; w < words; w++) {
        tight[w] = node->candidates[w] & above(tree->excess, w, 0);
        harmless[w] = node->candidates[w] & ~tight[w];
    }
    if (!node->limits && !count_both(tight, tight, words)) {
        offer_all(node);
        return CLOSED;
    }
    if (!(node->rules & RULE_HARMLESS) || !count_both(harmless, harmless, words))
        return STABLE;
    for (uint32_t i = 0; i < node->limits; i++)
        for (uint32_t w = 0; w < words; w++)
            harmless[w] &= ~tree->limits[i].row[w];
    FOR_EACH_BIT (v, harmless, words)
        harmless[v_word] ^= (uint64_t)(count_both(row_of(node->frame, v, words), tight, words) != 0)
                            << v % 64;
    return take(node, harmless, words);
}

/* Drops the candidates that v, which is no candidate any more, could replace in any k-plex. */
ALWAYS_INLINE void drop_dominated(struct node *node, uint32_t v, uint32_t words) {
    const struct tree *tree = node->tree;
    const uint64_t *row = row_of(node->frame, v, words);
    uint64_t worse[MAX_WORDS];
    for (uint32_t w = 0; w < words; w++)
        worse[w] = node->candidates[w] & ~above(tree->slack, w, tree->slack[v]);
    for (uint32_t at = 0; at < words; at++)
        for (uint64_t rest = row[at] & node->candidates[at]; rest; rest &= rest - 1) {
            const uint64_t *other = row_of(node->frame, 64 * at + word_first(rest), words);
            uint64_t any = 0;
            for (uint32_t w = 0; w < words; w++)
                any |= worse[w] &= other[w] | (w == at ? rest & -rest : 0);
            node->work += words;
            if (!any)
                return;
        }
    for (uint32_t i = 0; i < node->limits; i++)
        for (uint32_t w = 0; bit_test(tree->limits[i].row, v) && w < words; w++)
            worse[w] &= tree->limits[i].row[w];
    for (uint32_t w = 0; w < words; w++)
        node->candidates[w] &= ~worse[w];
}
