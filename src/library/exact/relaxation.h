/* Fractional prices, from the linear relaxation: give each candidate a share from 0 to 1, so that
 * no member's strangers have more than its slack. A few primal-dual steps (Chambolle and Pock,
 * 2011) go on from where the last node ended. Any prices give a true bound, so they need not
 * converge. */
#pragma once

#include "exact/prices.h"

enum {
    PRICE_BITS = 10,
    WHOLE_PRICE = 1 << PRICE_BITS,
    MOST_PRICES = 30 * WHOLE_PRICE, /* all together, so that a worth fits 16 bits */
};

struct relaxation {
    uint32_t rows; /* a multiple of four */
    counts *masks; /* each row's strangers, as by spread */
    int16_t *shares;
    float prices[MAX_PRICED], rates[MAX_PRICED], slack[MAX_PRICED];
    int32_t whole_slack[MAX_PRICED], loads[MAX_PRICED];
};

ALWAYS_INLINE void relaxation_start(struct relaxation *lp, const struct node *node, uint32_t limits,
                                    uint32_t words) {
    const struct tree *tree = node->tree;
    lp->rows = (limits + 3) & ~3U;
    lp->masks = (counts *)tree->masks;
    lp->shares = node->frame->shares;
    int32_t strangers = 0;
    for (uint32_t r = 0; r < limits; r++)
        strangers += tree->limits[r].strangers;
    /* A share moves by a quarter of its worth. The steps are then stable if a price moves by at
     * most 4 / (its strangers * the rows that each is in) of its overload, which is `rate` in our
     * units. */
    float rate =
        1 / (1 + (float)strangers / (float)count_both(node->candidates, node->candidates, words));
    for (uint32_t r = 0; r < lp->rows; r++) {
        const struct limit *limit = &tree->limits[MIN(r, limits - 1)];
        bool real = r < limits;
        lp->prices[r] = real ? node->frame->prices[limit->index] : 0;
        lp->rates[r] = real ? rate / (float)limit->strangers : 0;
        lp->whole_slack[r] = limit->slack;
        lp->slack[r] = (float)(limit->slack * WHOLE_SHARE);
        FOR_EACH_PART(i, words)
        lp->masks[r * words * PARTS + i] = spread(limit->row, i);
    }
    FOR_EACH_PART(i, words)
    PART(lp->shares, i) &= spread(node->candidates, i);
}

/* Sets each candidate's worth at the present prices, and returns the bound. */
ALWAYS_INLINE int32_t appraise(const struct relaxation *lp, const struct node *node, int16_t *worth,
                               uint32_t words) {
    int32_t prices[MAX_PRICED];
    int32_t all = 0;
    int32_t bound = 0;
    for (uint32_t r = 0; r < lp->rows; r += 4)
        for (uint32_t j = r; j < r + 4; j++) {
            all += prices[j] = (int32_t)lp->prices[j];
            bound += prices[j] * lp->whole_slack[j];
        }
    if (all > MOST_PRICES) {
        bound = all = 0;
        for (uint32_t r = 0; r < lp->rows; r++) {
            all += prices[r] = MIN(prices[r], MOST_PRICES - all);
            bound += prices[r] * lp->whole_slack[r];
        }
    }
    sums positive = {0};
    for (uint32_t w = 0; w < words; w++) {
        counts left[PARTS];
        for (uint32_t i = 0; i < PARTS; i++)
            left[i] = spread(node->candidates, w * PARTS + i) & WHOLE_PRICE;
        for (uint32_t r = 0; r < lp->rows; r++)
            for (uint32_t i = 0; i < PARTS; i++)
                left[i] -= lp->masks[(r * words + w) * PARTS + i] & counts_of(prices[r]);
        for (uint32_t i = 0; i < PARTS; i++) {
            PART(worth, w * PARTS + i) = left[i];
            positive += products(counts_max(left[i], counts_of(0)), counts_of(1));
        }
    }
    return bound + total_of(positive);
}

/* Shares follow their worth, and prices the load that the next shares are expected to give. */
ALWAYS_INLINE void relaxation_step(struct relaxation *lp, const int16_t *worth, int16_t *expected,
                                   uint32_t words) {
    FOR_EACH_PART(i, words) {
        counts old = PART(lp->shares, i);
        counts share =
            counts_min(counts_max(old + PART(worth, i), counts_of(0)), counts_of(WHOLE_SHARE));
        PART(lp->shares, i) = share;
        PART(expected, i) = old - share - share;
    }
    for (uint32_t r = 0; r < lp->rows; r += 4) {
        sums loads[4] = {{0}};
        FOR_EACH_PART(i, words)
        for (uint32_t j = 0; j < 4; j++)
            loads[j] += products(lp->masks[(r + j) * words * PARTS + i], PART(expected, i));
        totals(loads, lp->loads + r);
    }
    for (uint32_t r = 0; r < lp->rows; r += 4)
        for (uint32_t j = r; j < r + 4; j++) {
            float price = lp->prices[j] + lp->rates[j] * ((float)lp->loads[j] - lp->slack[j]);
            price = price > 0 ? price : 0;
            lp->prices[j] = price < WHOLE_PRICE ? price : WHOLE_PRICE;
        }
}

/* Leaves the worth at the best prices met, and returns their gap. */
ALWAYS_INLINE int32_t relax(struct node *node, uint32_t steps, uint32_t words) {
    struct tree *tree = node->tree;
    uint32_t limits = MIN(node->limits, MAX_PRICED);
    struct relaxation lp;
    relaxation_start(&lp, node, limits, words);
    int32_t gap = INT32_MAX;
    for (uint32_t step = 0; step < steps; step++) {
        int16_t *worth = tree->trial;
        int32_t now = appraise(&lp, node, worth, words) - node->need * WHOLE_PRICE;
        node->work += 16 + (uint64_t)lp.rows * (words + 1);
        if (now < gap) {
            gap = now;
            tree->trial = tree->worth;
            tree->worth = worth;
        }
        if (gap < 0)
            break;
        relaxation_step(&lp, worth, tree->counted, words);
    }
    for (uint32_t r = 0; r < limits; r++)
        node->frame->prices[tree->limits[r].index] = lp.prices[r];
    return gap;
}

/* The candidate that the relaxation is most wrong about: its share times what its strangers' shares
 * have beyond its slack. Either branch then changes the bound. */
ALWAYS_INLINE uint32_t choose_by_shares(struct node *node, uint32_t words) {
    enum { BITS = 3, STEP = WHOLE_SHARE >> BITS };
    const struct tree *tree = node->tree;
    const int16_t *shares = node->frame->shares;
    int16_t *load = tree->loss;
    FOR_EACH_PART(i, words)
    PART(load, i) = counts_of(0);
    uint64_t set[MAX_WORDS];
    for (int bit = 0; bit <= BITS; bit++) {
        FOR_EACH_PART(i, words)
        PART(tree->trial, i) = (PART(shares, i) + STEP / 2) & (int16_t)(STEP << bit);
        for (uint32_t w = 0; w < words; w++)
            set[w] = node->candidates[w] & above(tree->trial, w, 0);
        count_in(node, set, tree->counted, words);
        FOR_EACH_PART(i, words)
        PART(load, i) += counts_min(PART(tree->counted, i), counts_of(2047)) << bit;
    }
    for (uint32_t w = 0; w < words; w++)
        set[w] = node->candidates[w] & above(shares, w, 0);
    const uint64_t *eligible = count_both(set, set, words) ? set : node->candidates;
    uint64_t best = 0;
    FOR_EACH_BIT (v, eligible, words) {
        int32_t over = load[v] - (tree->slack[v] << BITS);
        uint64_t key = over > 0 ? (uint64_t)(over + 1) * (uint64_t)(shares[v] + STEP / 8) << 15
                                : (uint64_t)(tree->excess[v] + MAX_SUBPROBLEM);
        best = MAX(best, key << 16 | v);
    }
    node->work += 2 * (uint64_t)count_both(eligible, eligible, words);
    return (uint16_t)best;
}
