#include "exact/prover.h"

/* About what counting all triangles takes. */
static uint64_t pruning_work(const struct ranking *ranking) {
    uint64_t work = 16 * ranking->graph->m;
    for (uint32_t v = 0; v < ranking->graph->n; v++) {
        uint64_t later = ranking_later_degree(ranking, v);
        work += 2 * later * (graph_degree(ranking->graph, v) - later);
    }
    return work;
}

/* Each root is reduced anyway, so the whole graph is only once the proof has taken far longer. */
static void plan_pruning(struct prover *prover, uint32_t size) {
    prover->proof.pause_size = size;
    prover->proof.pause_work = prover->proof.work + 4 * pruning_work(&prover->ranking);
}

void prover_prepare(struct prover *prover, struct effort *effort) {
    const struct job *job = effort->lane->job;
    prover->ranking = opening_rank(&prover->opening, effort);
    if (prover->ranking.graph) {
        /* First the k-plexes that must be connected, which are within two hops of their root. */
        prover->proof = sweep_new(effort->listing ? 1 : 2 * job->k - 1, prover->ranking.graph->n);
        plan_pruning(prover, 0);
    }
    lane_check(effort->lane);
}

void prover_prune(struct prover *prover, struct effort *effort) {
    struct ranking *before = &prover->ranking;
    uint32_t size = job_size(effort->lane->job);
    struct ranking after = ranking_pruned(before, effort);
    if (after.graph && after.graph->m < before->graph->m - before->graph->m / 16) {
        uint32_t roots = 0;
        for (uint32_t v = 0; v < prover->proof.roots && roots < after.graph->n; v++)
            roots += before->original[v] == after.original[roots];
        prover->proof.roots = roots;
        if (prover->retired.graph)
            ranking_free(before);
        else
            prover->retired = *before;
        prover->ranking = after;
        sweep_free(&prover->ceiling);
        prover->ceiling.floor = 0;
    } else {
        ranking_free(&after);
    }
    plan_pruning(prover, size);
}

/* A sweep is done: nothing reaches its floor, unless it was found. */
static bool conclude(const struct sweep *sweep, struct effort *effort) {
    if (!effort_step(effort))
        return false;
    if (!effort->listing)
        job_bound(effort->lane->job, sweep->floor - 1);
    lane_check(effort->lane);
    return true;
}

void prover_advance(struct prover *prover, struct effort *effort) {
    struct sweep *proof = &prover->proof;
    while (!prover->finished && lane_check(effort->lane) && effort_spend(effort, 0)) {
        descend_from_roots(proof, &prover->ranking, effort);
        if (proof->tasks || !lane_check(effort->lane))
            return;
        if (!proof->roots && conclude(proof, effort)) {
            prover->finished = proof->floor <= effort_least(effort);
            proof->floor = 1;
            proof->roots = prover->ranking.graph->n;
        } else if (job_size(effort->lane->job) > proof->pause_size &&
                   proof->work >= proof->pause_work) {
            prover_prune(prover, effort);
        }
    }
}

void prover_lower_ceiling(struct prover *prover, struct effort *effort) {
    const struct job *job = effort->lane->job;
    struct sweep *ceiling = &prover->ceiling;
    while (effort_uses(effort, RULE_CEILING) && effort_spend(effort, 0)) {
        uint32_t lowest = MAX(prover->proof.floor, effort_least(effort)) + 1;
        uint32_t bound = job->upper_bound;
        if (bound < lowest)
            return;
        if (ceiling->floor < lowest || ceiling->floor > bound) {
            uint32_t step = (bound - lowest) / 3 + 1;
            prover->ceiling_step = prover->ceiling_step ? MIN(prover->ceiling_step, step) : step;
            sweep_free(ceiling);
            /* The roots that the proof has done hold nothing of this size. */
            *ceiling =
                sweep_new(bound + 1 - prover->ceiling_step, sweep_open_roots(&prover->proof));
        }
        descend_from_roots(ceiling, &prover->ranking, effort);
        if (sweep_open_roots(ceiling) || !lane_check(effort->lane) || !conclude(ceiling, effort))
            return;
        if (prover->ceiling_work && ceiling->work > 2 * prover->ceiling_work)
            prover->ceiling_step = (prover->ceiling_step + 1) / 2;
        prover->ceiling_work = ceiling->work;
    }
}

/* A k-plex has at most k more members than its earliest one has later neighbours. */
static uint32_t degree_bound(const struct ranking *ranking, uint32_t roots, uint32_t k) {
    uint32_t bound = 0;
    for (uint32_t root = 0; root < roots; root++)
        bound = MAX(bound, ranking_later_degree(ranking, root) + k);
    return bound;
}

/* A k-plex takes at most k vertices from each class of a colouring. The run is over by now, so of a
 * massive graph only the end is coloured, where the degrees bound least. */
static uint32_t colouring_bound(const struct ranking *ranking, struct job *job) {
    enum { MOST_WORK = 24000000, VERTEX_WORK = 256 };
    uint32_t n = ranking->graph->n;
    uint32_t first = n;
    for (uint64_t work = 0; first && work < MOST_WORK;)
        work += VERTEX_WORK + ranking_later_degree(ranking, --first);
    struct pool pool = {0};
    uint32_t *colour = POOL_ARRAY(&pool, uint32_t, n - first);
    uint32_t *blocked_for = POOL_ARRAY(&pool, uint32_t, (size_t)n - first + 1);
    uint32_t *sizes = POOL_ARRAY(&pool, uint32_t, n - first);
    uint32_t bound = pool.failed ? n : 0;
    for (uint32_t v = n; !pool.failed && v-- > first;) {
        FOR_EACH_LATER (u, ranking, v)
            blocked_for[colour[u - first]] = v + 1;
        while (blocked_for[colour[v - first]] == v + 1)
            colour[v - first]++;
        bound += ++sizes[colour[v - first]] <= job->k;
    }
    if (pool.failed)
        job_out_of_memory(job);
    pool_release(&pool);
    return MAX(bound, degree_bound(ranking, first, job->k));
}

static void prover_free(struct prover *prover) {
    sweep_free(&prover->proof);
    sweep_free(&prover->ceiling);
    ranking_free(&prover->ranking);
    ranking_free(&prover->retired);
}

void prover_close(struct prover *prover, struct job *job) {
    const struct ranking *ranking = &prover->ranking;
    if (ranking->graph && !job->over) {
        uint32_t open = degree_bound(ranking, sweep_open_roots(&prover->proof), job->k);
        uint32_t coloured = colouring_bound(ranking, job);
        uint32_t bound = MIN(MAX(open, prover->proof.floor - 1), coloured);
        /* A longer run does not come here at this step, so this may not be a proof. */
        job_bound(job, MAX(bound, job_size(job) + 1));
    }
    prover_free(prover);
}

bool prover_list(struct effort *effort) {
    struct prover prover = {0};
    prover_prepare(&prover, effort);
    prover_advance(&prover, effort);
    prover_free(&prover);
    if (!effort->listing->rejected)
        listing_sort(effort->listing);
    return prover.finished;
}
