#include "exact/prover.h"

#include "base/cpu.h"
#include "exact/growth.h"

#include <stdlib.h>

struct kernels {
    greedy_function *greedy;
    search_function *search;
};

static struct kernels kernels(void) {
    switch (isa_resolve(ISA_AUTO)) {
#ifdef __x86_64__
    case ISA_AVX512:
        return (struct kernels){subproblem_greedy_avx512, subproblem_search_avx512};
    case ISA_AVX2:
        return (struct kernels){subproblem_greedy_avx2, subproblem_search_avx2};
#endif
    default:
        return (struct kernels){subproblem_greedy_portable, subproblem_search_portable};
    }
}

static const struct ranking *current(const struct prover *prover) {
    return prover->smaller.graph ? &prover->smaller : &prover->first;
}

static uint32_t least_connected(const struct job *job) {
    return MAX(job_size(job) + 1, 2 * job->k - 1);
}

/* Looks greedily around the last vertices, for about as long as one reduction would take. */
static void improve_greedily(const struct ranking *ranking, struct effort *effort) {
    struct job *job = effort->lane->job;
    struct subproblem problem;
    greedy_function *greedy = kernels().greedy;
    uint64_t allowance = 8 * ranking->graph->m;
    uint64_t end = effort->work + allowance;
    if (!subproblem_init(&problem, ranking, effort))
        job_out_of_memory(job);
    for (uint32_t root = ranking->graph->n;
         root-- && effort->work < end && !job->over && !effort->lane->stopped;)
        if (subproblem_build(&problem, root, least_connected(job)) == BUILT)
            greedy(&problem);
    subproblem_destroy(&problem);
}

void prover_prepare(struct prover *prover, struct effort *effort) {
    struct job *job = effort->lane->job;
    prover->first = ranking_new(job->graph, NULL, effort);
    if (prover->first.graph && !job->over)
        improve_greedily(&prover->first, effort);
    if (prover->first.graph && !job->over && !effort->lane->stopped) {
        uint64_t start = effort->work;
        prover->pruned_for = job_size(job);
        struct ranking pruned = ranking_pruned(&prover->first, effort);
        if (pruned.graph && pruned.graph->m == prover->first.graph->m) {
            ranking_free(&pruned);
        } else {
            ranking_free(&prover->first);
            if (pruned.graph)
                prover->first = ranking_new(pruned.graph, pruned.original, effort);
            ranking_free(&pruned);
        }
        prover->pruning_work = effort->work - start;
    }
    if (prover->first.graph)
        prover->pending = prover->first.graph->n;
    else
        job_out_of_memory(job);
}

/* Prunes for the new best size. The order stays, and so do the roots that are done. */
static void prune_again(struct prover *prover, struct effort *effort) {
    const struct ranking *before = current(prover);
    uint64_t start = effort->work;
    prover->pruned_for = job_size(effort->lane->job);
    struct ranking after = ranking_pruned(before, effort);
    if (!after.graph)
        return;
    uint32_t pending = 0;
    for (uint32_t v = 0; v < prover->pending && pending < after.graph->n; v++)
        pending += before->original[v] == after.original[pending];
    ranking_free(&prover->smaller);
    prover->smaller = after;
    prover->pending = pending;
    prover->pruning_work = effort->work - start;
}

static bool solve_root(const struct prover *prover, struct subproblem *problem,
                       struct kernels kernel, uint32_t root) {
    const struct job *job = problem->effort->lane->job;
    uint32_t least = prover->small_sizes ? job_size(job) + 1 : least_connected(job);
    if (!effort_spend(problem->effort, 4))
        return false;
    if (prover->small_sizes && least + 1 >= 2 * job->k)
        return true;
    enum building built = prover->small_sizes && graph_density(problem->ranking->graph) < 0.1
                              ? TOO_LARGE
                              : subproblem_build(problem, root, least);
    if (built == TOO_LARGE)
        return growth_search(problem, root, least);
    return built == HOPELESS || kernel.search(problem);
}

/* The roots that the threads share. */
struct sweep {
    const struct prover *prover;
    _Atomic int64_t next;
    atomic_bool wants_pruning;
};

/* Returns one more than the root that it had to leave unfinished, or 0. */
static uint32_t sweep_roots(struct sweep *sweep, struct effort *effort) {
    const struct prover *prover = sweep->prover;
    struct job *job = effort->lane->job;
    struct kernels kernel = kernels();
    struct subproblem problem;
    if (!subproblem_init(&problem, current(prover), effort))
        job_out_of_memory(job);
    uint64_t start = effort->work;
    uint32_t unfinished = 0;
    while (!job->over && !unfinished && !sweep->wants_pruning) {
        int64_t root = --sweep->next;
        if (root < 0)
            break;
        if (!solve_root(prover, &problem, kernel, (uint32_t)root))
            unfinished = (uint32_t)root + 1;
        if (job_size(job) > prover->pruned_for && effort->work - start > prover->pruning_work / 2)
            sweep->wants_pruning = true;
    }
    subproblem_destroy(&problem);
    return unfinished;
}

static uint32_t sweep_in_threads(struct sweep *sweep, struct effort *effort, uint32_t threads) {
    uint32_t unfinished = 0;
    const struct effort start = *effort;
    struct job *job = effort->lane->job;
#pragma omp parallel for num_threads((int)threads) reduction(max : unfinished) if (threads > 1)
    for (uint32_t index = 0; index < threads; index++) {
        struct lane lane = lane_start(job, index);
        struct effort own = {&lane, start.work, start.budget, 0};
        uint32_t left = sweep_roots(sweep, index ? &own : effort);
        unfinished = MAX(unfinished, left);
        if (index)
            lane_end(&lane);
    }
    return unfinished;
}

void prover_advance(struct prover *prover, struct effort *effort, uint32_t threads) {
    struct job *job = effort->lane->job;
    while (!job->over && effort_spend(effort, 0)) {
        struct sweep sweep = {prover, prover->pending, false};
        uint32_t unfinished = sweep_in_threads(&sweep, effort, threads);
        prover->pending = (uint32_t)MAX((int64_t)unfinished, sweep.next);
        if (unfinished || job->over)
            return;
        if (prover->pending) {
            prune_again(prover, effort);
        } else if (prover->small_sizes) {
            job_bound(job, 0);
        } else {
            job_bound(job, 2 * job->k - 2);
            prover->small_sizes = true;
            prover->pending = current(prover)->graph->n;
        }
    }
}

/* A k-plex takes at most k vertices from each class of a colouring. */
static uint32_t colouring_bound(const struct ranking *ranking, uint32_t k) {
    uint32_t n = ranking->graph->n;
    struct pool pool = {0};
    uint32_t *colour = POOL_ARRAY(&pool, uint32_t, n);
    uint32_t *blocked_for = POOL_ARRAY(&pool, uint32_t, (size_t)n + 1);
    uint32_t *sizes = POOL_ARRAY(&pool, uint32_t, n);
    uint32_t bound = pool.failed ? n : 0;
    for (uint32_t v = n; !pool.failed && v--;) {
        FOR_EACH_LATER (u, ranking, v)
            blocked_for[colour[u]] = v + 1;
        while (blocked_for[colour[v]] == v + 1)
            colour[v]++;
        bound += ++sizes[colour[v]] <= k;
    }
    pool_release(&pool);
    return bound;
}

void prover_close(struct prover *prover, struct job *job) {
    const struct ranking *ranking = current(prover);
    if (ranking->graph && !job->over && !prover->small_sizes) {
        uint32_t bound = 2 * job->k - 2;
        for (uint32_t root = 0; root < prover->pending; root++)
            bound = MAX(bound, ranking_later_degree(ranking, root) + job->k);
        job_bound(job, MIN(bound, colouring_bound(ranking, job->k)));
    }
    ranking_free(&prover->first);
    ranking_free(&prover->smaller);
}
