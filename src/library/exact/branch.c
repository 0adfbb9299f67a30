/* Branch and bound on a tree's open nodes, compiled once for each instruction set, and within that
 * once for each small width. */
#include "exact/kernel.h"
#include "exact/relaxation.h"
#include "exact/sorting.h"

#ifndef __AVX512F__ /* see kernel_for */

/* What examining a node returns, other than the candidate to branch on. */
enum { DONE = MAX_SUBPROBLEM, SHRINK };

enum {
    FIRST_STEPS = 10,   /* of the relaxation at a node */
    LATER_STEPS = 4,    /* after a reduction has changed the node */
    RELAXED_K = 8,      /* below this the partition is nearly as tight, and cheaper */
    RELAXED_SLACK = 30, /* the same while k times the members that count is no more than this */
};

static const struct scale whole_prices = {0, 0};
static const struct scale fine_prices = {2, PRICE_BITS - 2};

/* A candidate that counts in full and has most such strangers beyond its slack. Dropping it lowers
 * the bound by one, and taking it by most. */
ALWAYS_INLINE uint32_t choose_by_worth(struct node *node, uint32_t words) {
    const struct tree *tree = node->tree;
    uint64_t rest[MAX_WORDS];
    for (uint32_t w = 0; w < words; w++)
        rest[w] = node->candidates[w] & above(tree->worth, w, 0);
    count_in(node, rest, tree->counted, words);
    const uint64_t *eligible = count_both(rest, rest, words) ? rest : node->candidates;
    uint64_t best = 0;
    FOR_EACH_BIT (v, eligible, words) {
        uint64_t over = (uint16_t)(tree->counted[v] - tree->slack[v] + MAX_SUBPROBLEM);
        best = MAX(best, over << 32 | (uint64_t)(tree->excess[v] + tree->slack[v]) << 16 | v);
    }
    node->work += 2 * (uint64_t)count_both(eligible, eligible, words);
    return (uint16_t)best;
}

ALWAYS_INLINE bool worth_shrinking(const struct node *node, uint32_t words) {
    uint32_t count = (uint32_t)count_both(node->candidates, node->candidates, words);
    return words > 1 && node->rules & RULE_SHRINKING && bits_words(count) < words &&
           4 * count <= 3 * node->frame->width;
}

ALWAYS_INLINE bool worth_relaxing(const struct node *node) {
    uint64_t k = node->tree->effort->lane->job->k;
    if (!(node->rules & RULE_RELAXATION) || !node->limits)
        return false;
    return !(node->rules & RULE_PARTITION) ||
           (k >= RELAXED_K && node->limits > 1 && k * node->limits > RELAXED_SLACK);
}

/* Rows of more than `most` words, and many times the candidates that are needed. */
ALWAYS_INLINE bool is_vast(const struct node *node, uint32_t words, uint32_t most) {
    return words > most && count_both(node->candidates, node->candidates, words) > 8 * node->need;
}

/* Reduces the node until no rule changes it. */
ALWAYS_INLINE uint32_t examine(struct node *node, uint32_t words) {
    int32_t gap = 0;
    bool relaxed = false;
    uint32_t steps = FIRST_STEPS;
    for (enum outcome outcome = TAKEN; outcome != STABLE;) {
        if (outcome == CLOSED || (outcome == TAKEN && !count_slack(node, words)) ||
            !count_limits(node, words))
            return DONE;
        if (words > MAX_NIBBLED / 64 && worth_shrinking(node, words))
            return SHRINK;
        /* In a vast node the lookahead finds most of what the degrees do, far sooner. But without
         * a limit it could be a k-plex, which only they show. */
        if (!node->limits || !is_vast(node, words, 16)) {
            outcome = reduce_by_degree(node, words);
            if (outcome == STABLE)
                outcome = take_harmless(node, words);
            if (outcome != STABLE)
                continue;
        } else {
            FOR_EACH_PART(i, words)
            PART(node->tree->excess, i) = counts_of(0);
        }
        relaxed = worth_relaxing(node);
        if (relaxed) {
            gap = relax(node, steps, words);
            steps = LATER_STEPS;
            outcome = reduce_by_worth(node, &gap, fine_prices, words);
        } else {
            gap = partition(node, words);
            outcome = reduce_by_worth(node, &gap, whole_prices, words);
        }
    }
    if (node->rules & RULE_STARS &&
        stars_close(node, gap, relaxed ? WHOLE_PRICE * 3 / 4 : 1, words))
        return DONE;
    if (worth_shrinking(node, words))
        return SHRINK;
    return relaxed ? choose_by_shares(node, words) : choose_by_worth(node, words);
}

/* The highest open node is closed, moved to a smaller frame, or split in two: it goes on without a
 * candidate, and above it comes the node with that candidate taken. */
ALWAYS_INLINE void visit(struct tree *tree, uint32_t rules, uint32_t words) {
    uint32_t level = tree->top - 1;
    struct node node = {.tree = tree,
                        .frame = &tree->frames[tree->frame_of[level]],
                        .members = tree_members(tree, level),
                        .candidates = tree_candidates(tree, level),
                        .rules = rules};
    uint32_t v = examine(&node, words);
    if (v == DONE) {
        tree->top--;
    } else if (v == SHRINK) {
        if (!KERNEL(frame_shrink)(tree, node.limits)) {
            job_out_of_memory(tree->effort->lane->job);
            lane_check(tree->effort->lane);
        }
    } else {
        bit_clear(node.candidates, v);
        memcpy(tree_members(tree, level + 1), node.members, words * sizeof(uint64_t));
        memcpy(tree_candidates(tree, level + 1), node.candidates, words * sizeof(uint64_t));
        bit_set(tree_members(tree, level + 1), v);
        tree->frame_of[tree->top++] = tree->frame_of[level];
        if (rules & RULE_DOMINANCE && !is_vast(&node, words, 4))
            drop_dominated(&node, v, words);
    }
    tree->effort->work += 2 * node.work + 64;
}

#define VISIT(name, words)                                                          \
    static __attribute__((noinline)) void name(struct tree *tree, uint32_t rules) { \
        visit(tree, rules, words);                                                  \
    }
#define WORDS_NOW (tree->frames[tree->frame_of[tree->top - 1]].words)

/* Each copy takes long to compile with the sanitizers, which learn no more from five than one. */
#if defined(__SANITIZE_ADDRESS__)
VISIT(visit_any, WORDS_NOW)
#define VISITS visit_any
#elif defined(WITH_LOOK_UP)
VISIT(visit_1, 1)
VISIT(visit_2, 2)
VISIT(visit_3, 3)
VISIT(visit_4, 4)
VISIT(visit_wide, MAX(5, WORDS_NOW))
#define VISITS visit_1, visit_2, visit_3, visit_4, visit_wide
#else
VISIT(visit_1, 1)
VISIT(visit_2, 2)
VISIT(visit_wide, MAX(3, WORDS_NOW))
#define VISITS visit_1, visit_2, visit_wide
#endif

static void search(struct tree *tree, const _Atomic int32_t *calls) {
    static void (*const visits[])(struct tree *, uint32_t) = {VISITS};
    /* Dominance keeps one of several equally good k-plexes, which does not do for a list. */
    uint32_t rules =
        ALL_RULES & ~tree->effort->left_out & ~(tree->effort->listing ? RULE_DOMINANCE : 0U);
    while (tree->top > tree->bottom && effort_node(tree->effort)) {
        uint32_t words = WORDS_NOW;
        visits[MIN(words, COUNT_OF(visits)) - 1](tree, rules);
        if (atomic_load_explicit(calls, memory_order_relaxed) > 0)
            return;
    }
}

const struct kernel KERNEL(exact_kernel) = {
    KERNEL(frame_gather), KERNEL(frame_thin), KERNEL(frame_plant), KERNEL(frame_greedy), search,
    KERNEL(sort_distinct)};
#endif
