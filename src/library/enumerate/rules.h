/* What closes a node, makes it smaller, or tells how to split it. See node.h. */
#pragma once

#include "enumerate/node.h"

enum outcome { STABLE, CHANGED, CLOSED };

/* Brings the excess up to date with the candidates that have gone. */
ALWAYS_INLINE void recount(struct node *node) {
    uint64_t any = 0;
    FOR_EACH_ROW_WORD (w, node) {
        any |= node->some[w] = node->counted[w] & ~inside(node, w);
        node->counted[w] = inside(node, w);
    }
    if (!any)
        return;
    tally(node, node->some, node->tallied);
    FOR_EACH_LANES (i, node)
        node->excess[i] -= node->tallied[i];
}

/* Makes members of the candidates in `some`, and drops whoever can then no longer join. */
ALWAYS_INLINE enum outcome take_some(struct node *node) {
    tally(node, node->some, node->tallied);
    FOR_EACH_LANES (i, node)
        node->slack[i] -= node->tallied[i];
    uint64_t overdrawn = 0;
    FOR_EACH_ROW_WORD (w, node) {
        node->members[w] |= node->some[w];
        node->candidates[w] &= ~node->some[w];
        overdrawn |= node->members[w] & ~over(node, node->slack, w, -1);
        node->some[w] = node->members[w] & ~over(node, node->slack, w, 0);
    }
    if (overdrawn)
        return CLOSED;
    tally(node, node->some, node->tallied);
    FOR_EACH_WORD (w, node) {
        uint64_t fit = over(node, node->slack, w, -1) & ~over(node, node->tallied, w, 0);
        node->candidates[w] &= fit;
        node->excluded[w] &= fit;
    }
    return CHANGED;
}

/* A vertex can only be in a set, or join one, that leaves out as many candidates as its excess. */
ALWAYS_INLINE enum outcome reduce_by_degree(struct node *node) {
    for (uint64_t dropped = 1; dropped;) {
        int32_t size = 0;
        FOR_EACH_ROW_WORD (w, node)
            size += (int32_t)word_count(inside(node, w));
        node->spare = size - node->need;
        if (node->spare < 0)
            return CLOSED;
        recount(node);
        uint64_t failed = dropped = 0;
        FOR_EACH_WORD (w, node) {
            uint64_t weak = over(node, node->excess, w, MIN(node->spare, MAX_NUMBER));
            failed |= node->members[w] & weak;
            dropped |= node->candidates[w] & weak;
            node->candidates[w] &= ~weak;
            node->excluded[w] &= ~weak;
        }
        if (failed)
            return CLOSED;
    }
    FOR_EACH_WORD (w, node)
        node->tight[w] = over(node, node->excess, w, 0);
    return STABLE;
}

/* Whether an excluded vertex can join every set here: it has no excess, and none of its
 * non-neighbours can run out of slack. */
ALWAYS_INLINE bool is_dominated(struct node *node) {
    uint64_t any = 0;
    FOR_EACH_WORD (w, node)
        any |= node->excluded[w] & ~node->tight[w];
    if (!any)
        return false;
    FOR_EACH_ROW_WORD (w, node)
        node->some[w] = inside(node, w) & over(node, node->excess, w, -1);
    tally(node, node->some, node->tallied);
    any = 0;
    FOR_EACH_WORD (w, node)
        any |= node->excluded[w] & ~node->tight[w] & ~over(node, node->tallied, w, 0);
    return any;
}

/* A candidate that can join every set here is in every maximal one. */
ALWAYS_INLINE enum outcome take_harmless(struct node *node) {
    uint64_t any = 0;
    FOR_EACH_ROW_WORD (w, node) {
        any |= node->candidates[w] & ~node->tight[w];
        node->some[w] = inside(node, w) & node->tight[w];
    }
    if (!any)
        return STABLE;
    tally(node, node->some, node->tallied);
    any = 0;
    FOR_EACH_ROW_WORD (w, node)
        any |= node->some[w] =
            node->candidates[w] & ~node->tight[w] & ~over(node, node->tallied, w, 0);
    return any ? take_some(node) : STABLE;
}

/* A member with slack s admits s of its non-neighbours, however many they are, so it stands for
 * them as their owner. The most crowded goes first. Returns how far the bound is above the need,
 * and leaves in `tallied` how many owners each column misses. */
ALWAYS_INLINE int32_t partition(struct node *node) {
    const number *slack = (const number *)node->slack;
    int32_t gap = node->spare;
    FOR_EACH_ROW_WORD (w, node) {
        node->rest[w] = node->candidates[w];
        node->some[w] = node->members[w] & node->tight[w];
    }
    FOR_EACH_LANES (i, node)
        node->tallied[i] = lanes_of(0);
    FOR_EACH_ROW_WORD (w, node)
        node->others[w] = node->some[w];
    keep_highest(node, node->others, node->excess);
    uint32_t owner = first_of(node, node->others);
    for (int32_t gain = (int32_t)((const number *)node->excess)[owner]; gain > 0;) {
        gap -= gain;
        if (gap < 0)
            return gap;
        const uint64_t *row = row_at(node, owner);
        FOR_EACH_ROW_WORD (w, node) {
            node->rest[w] &= ~row[w];
            node->some[w] &= ~only(node, owner, w);
        }
        FOR_EACH_LANES (i, node)
            node->tallied[i] -= lanes_spread(row, i);
        int32_t best = 0;
        FOR_EACH_BIT (u, node->some, row_words_of(node)) {
            gain = count_rows(node, row_at(node, u), node->rest) - slack[u];
            node->some[u_word] ^= (uint64_t)(gain <= 0) << u % 64;
            best = MAX(best, gain * (1 << 16) + (int32_t)u);
        }
        owner = (uint16_t)best;
        gain = best >> 16;
    }
    tally(node, node->rest, node->loss);
    FOR_EACH_LANES (i, node)
        node->loss[i] -= lanes_max(node->slack[i], lanes_of(0));
    return gap;
}

/* Drops the vertices that would lower the bound by more than the gap: through their non-neighbours
 * in the rest, and the slack that they use of the owners. */
ALWAYS_INLINE enum outcome look_ahead(struct node *node, int32_t gap) {
    FOR_EACH_LANES (i, node)
        node->tallied[i] += lanes_max(node->loss[i], lanes_of(0));
    gap = MIN(gap, MAX_NUMBER - 1);
    uint64_t dropped = 0;
    FOR_EACH_WORD (w, node) {
        uint64_t weak = over(node, node->tallied, w, gap);
        node->excluded[w] &= ~weak;
        if (w >= row_words_of(node))
            continue;
        /* A candidate outside the rest has one owner's slack set aside for it. */
        weak = node->candidates[w] & weak & (node->rest[w] | over(node, node->tallied, w, gap + 1));
        node->candidates[w] ^= weak;
        dropped |= weak;
    }
    return dropped ? CHANGED : STABLE;
}

ALWAYS_INLINE enum outcome reduce_by_partition(struct node *node) {
    int32_t gap = partition(node);
    if (gap < 0)
        return CLOSED;
    enum outcome outcome = look_ahead(node, gap);
    if (outcome != STABLE || gap)
        return outcome;
    /* With no gap, a set has all of the rest. */
    uint64_t any = 0;
    FOR_EACH_ROW_WORD (w, node)
        any |= node->some[w] = node->rest[w];
    return any ? take_some(node) : STABLE;
}

/* A clique has at most one vertex of each class of a colouring. Whether a greedy one of the
 * candidates loses more than they can spare. With any slack, it hardly ever would. */
ALWAYS_INLINE bool colouring_closes(struct node *node) {
    FOR_EACH_ROW_WORD (w, node)
        node->some[w] = node->candidates[w] & node->tight[w];
    int32_t gap = node->spare;
    for (int32_t left = count_rows(node, node->some, node->some); left > gap + 1;) {
        FOR_EACH_ROW_WORD (w, node)
            node->others[w] = node->some[w];
        gap++;
        for (uint64_t any = 1; any; left--, gap--) {
            uint32_t v = first_of(node, node->others);
            any = 0;
            FOR_EACH_ROW_WORD (w, node) {
                node->some[w] &= ~only(node, v, w);
                any |= node->others[w] &= row_at(node, v)[w];
            }
        }
        if (gap < 0)
            return true;
    }
    return false;
}

/* The candidate that the bound is most wrong about: one that it counts in full, with most such
 * non-neighbours beyond its slack. If there is none, one that a member stands for. */
ALWAYS_INLINE uint32_t choose(struct node *node, bool partitioned) {
    FOR_EACH_ROW_WORD (w, node)
        node->some[w] = node->candidates[w];
    if (partitioned) {
        uint64_t any = 0;
        FOR_EACH_ROW_WORD (w, node)
            any |= node->rest[w] & over(node, node->loss, w, 0);
        FOR_EACH_ROW_WORD (w, node)
            node->some[w] = any ? node->rest[w] : node->candidates[w] & ~node->rest[w];
        if (any)
            keep_highest(node, node->some, node->loss);
    }
    keep_highest(node, node->some, node->excess);
    return first_of(node, node->some);
}
