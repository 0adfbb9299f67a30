/* Branch and bound within one subproblem, compiled once for each instruction set.
 *
 * A node is two bit sets: the members S and the candidates C. Everything else is counted afresh,
 * a few population counts for each vertex. A vertex's slack is the number of further non-neighbours
 * that it can take in S. */
#include "base/vector.h"
#include "exact/subproblem.h"

#include <string.h>

struct node {
    struct subproblem *problem;
    uint64_t *members, *candidates;
    uint64_t *rest, *owners; /* of the partition; they borrow the next level's sets */
    uint32_t *slack;
    uint32_t *strangers; /* non-neighbours in S and C */
    uint32_t k, least, size, total;
};

enum outcome { CLOSED, CHANGED, STABLE };

ALWAYS_INLINE const uint64_t *row_of(const struct subproblem *problem, uint32_t v, uint32_t words) {
    return problem->rows + (size_t)v * words;
}

ALWAYS_INLINE uint32_t count_both(const uint64_t *a, const uint64_t *b, uint32_t words) {
    uint32_t count = 0;
    for (uint32_t w = 0; w < words; w++)
        count += word_count(a[w] & b[w]);
    return count;
}

static void offer(struct subproblem *problem, const uint64_t *members, const uint64_t *more) {
    uint32_t size = 0;
    for (uint32_t v = 0; v < problem->count; v++)
        if (bit_test(members, v) || bit_test(more, v))
            problem->spare[size++] = problem->global[v];
    lane_offer(problem->effort->lane, problem->spare, size, problem->ranking->original);
}

/* Drops the candidates that cannot be added, or whose degree is too low. */
ALWAYS_INLINE enum outcome reduce_by_degree(struct node *node, uint32_t words) {
    const struct subproblem *problem = node->problem;
    uint64_t *candidates = node->candidates;
    FOR_EACH_BIT (u, node->members, words) {
        const uint64_t *row = row_of(problem, u, words);
        node->slack[u] = node->k - 1 - count_both(row, node->members, words);
        for (uint32_t w = 0; !node->slack[u] && w < words; w++)
            candidates[w] &= ~row[w];
    }
    node->size = count_both(node->members, node->members, words);
    uint32_t before = node->size + count_both(candidates, candidates, words);
    uint32_t total = before;
    FOR_EACH_BIT (v, candidates, words) {
        const uint64_t *row = row_of(problem, v, words);
        uint32_t missing = count_both(row, node->members, words);
        uint32_t strangers = missing + count_both(row, candidates, words);
        node->slack[v] = node->k - 1 - missing;
        node->strangers[v] = strangers;
        if (missing >= node->k || strangers + node->least >= total + node->k) {
            bit_clear(candidates, v);
            total--;
        }
    }
    problem->effort->work += (uint64_t)before * (2 * words + 2);
    node->total = total;
    if (total < node->least)
        return CLOSED;
    FOR_EACH_BIT (u, node->members, words) {
        node->strangers[u] =
            node->k - 1 - node->slack[u] + count_both(row_of(problem, u, words), candidates, words);
        if (node->strangers[u] + node->least >= total + node->k)
            return CLOSED;
    }
    return total < before ? CHANGED : STABLE;
}

/* A member with slack s admits s of its non-adjacent candidates, however many they are. Takes such
 * parts out of `rest`, the most crowded first, and returns how many vertices they can give. */
ALWAYS_INLINE uint32_t partition(struct node *node, uint32_t words) {
    uint32_t *crowded = node->problem->spare;
    uint32_t count = 0;
    memcpy(node->rest, node->candidates, words * sizeof(uint64_t));
    memset(node->owners, 0, words * sizeof(uint64_t));
    FOR_EACH_BIT (u, node->members, words) {
        crowded[count] = u;
        count += node->strangers[u] >= node->k;
    }
    for (uint32_t admitted = 0;;) {
        uint32_t owner = NO_VERTEX;
        uint32_t best_part = 1;
        uint32_t best_slack = 1;
        uint32_t kept = 0;
        for (uint32_t i = 0; i < count; i++) {
            uint32_t u = crowded[i];
            uint32_t part = count_both(row_of(node->problem, u, words), node->rest, words);
            if (part * best_slack > best_part * node->slack[u]) {
                owner = u;
                best_part = part;
                best_slack = node->slack[u];
            }
            crowded[kept] = u;
            kept += part > node->slack[u];
        }
        node->problem->effort->work += (uint64_t)count * (words + 2);
        if (owner == NO_VERTEX)
            return admitted;
        count = kept;
        admitted += best_slack;
        bit_set(node->owners, owner);
        for (uint32_t w = 0; w < words; w++)
            node->rest[w] &= ~row_of(node->problem, owner, words)[w];
    }
}

/* The partition bound, and the same bound with each candidate taken into S. */
ALWAYS_INLINE enum outcome reduce_by_partition(struct node *node, uint32_t words) {
    uint32_t base = node->size + partition(node, words);
    uint32_t rest = count_both(node->rest, node->rest, words);
    enum outcome outcome = STABLE;
    FOR_EACH_BIT (v, node->candidates, words) {
        if (base + rest < node->least)
            return CLOSED;
        const uint64_t *row = row_of(node->problem, v, words);
        uint32_t strangers = count_both(row, node->rest, words);
        uint32_t in_rest = bit_test(node->rest, v);
        uint32_t lost = count_both(row, node->owners, words) + in_rest +
                        (strangers - MIN(strangers, node->slack[v]));
        if (base + rest + 1 < node->least + lost) {
            bit_clear(node->candidates, v);
            bit_clear(node->rest, v);
            rest -= in_rest;
            outcome = CHANGED;
        }
    }
    node->problem->effort->work += (uint64_t)node->total * (2 * words + 2);
    return outcome;
}

/* A candidate fits every k-plex here if neither it nor a non-neighbour can run out of slack. */
ALWAYS_INLINE enum outcome take_harmless(struct node *node, uint32_t words) {
    uint64_t *tight = node->rest;
    memset(tight, 0, words * sizeof(uint64_t));
    FOR_EACH_BIT (u, node->members, words)
        tight[u_word] |= (uint64_t)(node->strangers[u] >= node->k) << u % 64;
    FOR_EACH_BIT (v, node->candidates, words)
        tight[v_word] |= (uint64_t)(node->strangers[v] >= node->k) << v % 64;
    if (!count_both(tight, tight, words)) {
        offer(node->problem, node->members, node->candidates);
        return CLOSED;
    }
    enum outcome outcome = STABLE;
    FOR_EACH_BIT (v, node->candidates, words)
        if (node->strangers[v] < node->k &&
            !count_both(row_of(node->problem, v, words), tight, words)) {
            bit_clear(node->candidates, v);
            bit_set(node->members, v);
            outcome = CHANGED;
        }
    return outcome;
}

/* The candidate that is likeliest to fail. */
ALWAYS_INLINE uint32_t choose(const struct node *node, uint32_t words) {
    uint32_t chosen = NO_VERTEX;
    uint64_t highest = 0;
    FOR_EACH_BIT (v, node->candidates, words) {
        uint64_t key = (uint64_t)(node->k - node->slack[v]) << 32 | node->strangers[v];
        chosen = key > highest ? v : chosen;
        highest = MAX(key, highest);
    }
    return chosen;
}

/* Reduces the node to a fixed point. Returns the candidate to branch on, or NO_VERTEX. */
ALWAYS_INLINE uint32_t examine_with(struct node *node, uint32_t words) {
    enum outcome outcome = CHANGED;
    while (outcome == CHANGED) {
        outcome = reduce_by_degree(node, words);
        if (outcome == STABLE)
            outcome = reduce_by_partition(node, words);
        if (outcome == STABLE)
            outcome = take_harmless(node, words);
    }
    return outcome == CLOSED ? NO_VERTEX : choose(node, words);
}

static __attribute__((noinline)) uint32_t examine(struct subproblem *problem, uint64_t *level) {
    const struct job *job = problem->effort->lane->job;
    size_t words = problem->words;
    struct node node = {.problem = problem,
                        .members = level,
                        .candidates = level + words,
                        .rest = level + 2 * words,
                        .owners = level + 3 * words,
                        .slack = problem->queue,
                        .strangers = problem->strangers,
                        .k = job->k,
                        .least = MAX(problem->least, job_size(job) + 1)};
    switch (words) {
    case 1:
        return examine_with(&node, 1);
    case 2:
        return examine_with(&node, 2);
    case 3:
        return examine_with(&node, 3);
    default:
        return examine_with(&node, problem->words);
    }
}

static void start_at_root(struct subproblem *problem) {
    memset(problem->stack, 0, problem->words * sizeof(uint64_t));
    bits_fill(problem->stack + problem->words, problem->count);
    bit_set(problem->stack, 0);
    bit_clear(problem->stack + problem->words, 0);
}

/* Each level first includes its branching vertex, one level down, and then goes on without it. */
bool KERNEL(subproblem_search)(struct subproblem *problem) {
    size_t words = problem->words;
    start_at_root(problem);
    for (uint64_t *level = problem->stack; effort_node(problem->effort);) {
        uint32_t v = examine(problem, level);
        if (v != NO_VERTEX) {
            bit_clear(level + words, v);
            memcpy(level + 2 * words, level, 2 * words * sizeof *level);
            level += 2 * words;
            bit_set(level, v);
        } else if (level == problem->stack) {
            return true;
        } else {
            level -= 2 * words;
        }
    }
    return false;
}

void KERNEL(subproblem_greedy)(struct subproblem *problem) {
    uint32_t words = problem->words;
    uint32_t k = problem->effort->lane->job->k;
    uint32_t *strangers = problem->strangers;
    uint64_t *left = problem->stack;
    bits_fill(left, problem->count);
    for (uint32_t v = 0; v < problem->count; v++)
        strangers[v] = count_both(row_of(problem, v, words), left, words);
    for (uint32_t size = problem->count; size >= problem->least; size--) {
        uint32_t worst = 0; /* its count, then its number */
        FOR_EACH_BIT (v, left, words)
            worst = MAX(worst, strangers[v] * MAX_SUBPROBLEM + v);
        problem->effort->work += 2 * (uint64_t)size;
        if (worst / MAX_SUBPROBLEM < k) {
            offer(problem, left, left);
            return;
        }
        bit_clear(left, worst % MAX_SUBPROBLEM);
        FOR_EACH_BIT (v, row_of(problem, worst % MAX_SUBPROBLEM, words), words)
            strangers[v]--;
    }
}
