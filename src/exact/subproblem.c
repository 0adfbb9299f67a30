#include "exact/subproblem.h"

#include <stdlib.h>
#include <string.h>

bool subproblem_init(struct subproblem *problem, const struct ranking *ranking,
                     struct effort *effort) {
    *problem = (struct subproblem){.ranking = ranking, .effort = effort};
    uint32_t **arrays[] = {&problem->global, &problem->local, &problem->tally,
                           &problem->queue,  &problem->spare, &problem->strangers};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = POOL_ARRAY(&problem->pool, uint32_t, (size_t)ranking->graph->n + 1);
    return !problem->pool.failed;
}

void subproblem_destroy(struct subproblem *problem) {
    free(problem->rows);
    free(problem->stack);
    pool_release(&problem->pool);
}

static void admit(struct subproblem *problem, uint32_t v) {
    problem->global[problem->count++] = v;
    problem->local[v] = problem->count;
}

/* Drops the root's neighbours that have fewer than `needed` neighbours among the others, in sweeps.
 * False as soon as fewer than `enough` are left. */
static bool thin_neighbors(struct subproblem *problem, uint32_t needed, uint32_t enough) {
    const struct ranking *ranking = problem->ranking;
    uint32_t *local = problem->local;
    uint32_t *shared = problem->queue;
    for (uint32_t before = UINT32_MAX; needed && problem->count < before - before / 8;) {
        before = problem->count;
        memset(shared, 0, ((size_t)before + 1) * sizeof *shared);
        uint64_t work = 0;
        uint32_t kept = 1;
        for (uint32_t i = 1; i < before; i++) {
            uint32_t u = problem->global[i];
            uint32_t later = 0;
            FOR_EACH_LATER (w, ranking, u) {
                problem->spare[later] = local[w];
                later += local[w] != 0;
            }
            work += ranking_later_degree(ranking, u);
            local[u] = 0;
            if (shared[i + 1] + later < needed)
                continue;
            while (later)
                shared[problem->spare[--later]]++;
            problem->global[kept++] = u;
            local[u] = kept;
        }
        problem->count = kept;
        effort_spend(problem->effort, work);
        if (kept <= enough)
            return false;
    }
    return true;
}

/* Admits the later non-neighbours that share at least `needed` of the root's neighbours. */
static void admit_second_hop(struct subproblem *problem, uint32_t needed) {
    const plex_graph *graph = problem->ranking->graph;
    uint32_t root = problem->global[0];
    uint32_t seen = 0;
    uint64_t work = 0;
    for (uint32_t i = 1; i < problem->count; i++) {
        const uint32_t *list = graph_neighbors(graph, problem->global[i]);
        for (uint32_t at = graph_degree(graph, problem->global[i]); list[--at] > root; work++) {
            problem->queue[seen] = list[at];
            seen += !problem->tally[list[at]]++;
        }
    }
    FOR_EACH_LATER (u, problem->ranking, root)
        problem->tally[u] = 0;
    for (uint32_t i = 0; i < seen; i++) {
        uint32_t w = problem->queue[i];
        if (problem->tally[w] >= needed)
            admit(problem, w);
        problem->tally[w] = 0;
    }
    effort_spend(problem->effort, work);
}

static enum building fill_matrix(struct subproblem *problem) {
    size_t count = problem->count;
    size_t words = problem->words = (uint32_t)bits_words(count);
    if (count > MAX_SUBPROBLEM)
        return TOO_LARGE;
    if (!reserve(&problem->rows, &problem->rows_capacity, count * words, sizeof(uint64_t)) ||
        !reserve(&problem->stack, &problem->stack_capacity, 2 * (count + 2) * words,
                 sizeof(uint64_t)))
        return TOO_LARGE;
    uint64_t *rows = problem->rows;
    for (size_t i = 0; i < count; i++) {
        bits_fill(rows + i * words, count);
        bit_clear(rows + i * words, i);
    }
    uint64_t work = count * words;
    for (size_t i = 0; i < count; i++) {
        uint32_t later = 0;
        FOR_EACH_LATER (w, problem->ranking, problem->global[i]) {
            problem->spare[later] = problem->local[w] - 1;
            later += problem->local[w] != 0;
        }
        work += ranking_later_degree(problem->ranking, problem->global[i]) + 2 * later;
        while (later--) {
            bit_clear(rows + i * words, problem->spare[later]);
            bit_clear(rows + problem->spare[later] * words, i);
        }
    }
    effort_spend(problem->effort, work);
    return BUILT;
}

enum building subproblem_build(struct subproblem *problem, uint32_t root, uint32_t least) {
    const struct ranking *ranking = problem->ranking;
    uint32_t k = problem->effort->lane->job->k;
    if (ranking_later_degree(ranking, root) + k < least)
        return HOPELESS;
    problem->least = least;
    problem->count = 0;
    admit(problem, root);
    FOR_EACH_LATER (u, ranking, root)
        admit(problem, u);
    /* Two members share least - 2k neighbours if they are adjacent, and two more if not. */
    bool hopeful =
        thin_neighbors(problem, least > 2 * k ? least - 2 * k : 0, least - MIN(k, least));
    if (least + 1 < 2 * k) {
        for (uint32_t v = root + 1; v < ranking->graph->n; v++)
            if (!problem->local[v])
                admit(problem, v);
    } else if (hopeful && k > 1) {
        admit_second_hop(problem, least + 2 - 2 * k);
    }
    enum building outcome = hopeful && problem->count >= least ? fill_matrix(problem) : HOPELESS;
    for (uint32_t i = 0; i < problem->count; i++)
        problem->local[problem->global[i]] = 0;
    return outcome;
}
