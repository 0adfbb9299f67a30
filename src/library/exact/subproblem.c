#include "exact/subproblem.h"

/* Paths and cycles, and anything in a graph of very low degrees, are found sooner by following
 * lists than in a matrix wider than this. */
enum { MAX_THIN = 192 };
enum { MOST_SIFTED = SIEVE / 8 };

/* Whether the root has enough later neighbours for a k-plex of `least` vertices. */
static bool root_may_reach(const struct ranking *ranking, uint32_t root, uint32_t least,
                           const struct effort *effort) {
    return ranking->reach[root] >= least &&
           (ranking_later_degree(ranking, root) + effort->lane->job->k >= least ||
            !effort_uses(effort, RULE_CORE));
}

bool subproblem_init(struct subproblem *problem, const struct ranking *ranking,
                     struct effort *effort) {
    *problem = (struct subproblem){ranking, effort, kernel_for(effort->isa), .count = 0};
    uint32_t **arrays[] = {&problem->global, &problem->local, &problem->tally, &problem->queue};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = POOL_ARRAY(&problem->pool, uint32_t, (size_t)ranking->graph->n + 1);
    problem->gathered = POOL_ARRAY(&problem->pool, uint8_t, ranking->graph->n);
    problem->sieve = POOL_ARRAY(&problem->pool, uint8_t, SIEVE);
    return !problem->pool.failed;
}

void subproblem_destroy(struct subproblem *problem) {
    pool_release(&problem->pool);
}

static void admit(struct subproblem *problem, uint32_t v) {
    problem->global[problem->count++] = v;
}

/* How many later neighbours of v are marked, by their numbers within the mask. */
ALWAYS_INLINE uint32_t count_later(const struct ranking *ranking, uint32_t v, const uint8_t *marks,
                                   uint32_t mask) {
    const uint32_t *list = ranking->graph->neighbors + ranking->later[v];
    size_t left = ranking_later_degree(ranking, v);
    uint32_t count = 0;
    for (; left >= 4; left -= 4, list += 4)
        count += (uint32_t)(marks[list[0] & mask] + marks[list[1] & mask] + marks[list[2] & mask] +
                            marks[list[3] & mask]);
    while (left--)
        count += marks[*list++ & mask];
    return count;
}

/* How many of the root's later neighbours could be the first of `enough` of them. */
static uint32_t count_openers(const struct ranking *ranking, uint32_t root, uint32_t enough) {
    uint32_t degree = ranking_later_degree(ranking, root);
    return degree < enough ? 0 : degree + 1 - MAX(enough, 1);
}

/* In a massive graph each list is a cache miss, and so is finding it. The roots come in descending
 * order, so each asks for one stage of what those after it will read: the later neighbours of
 * its openers, or if `enough` is 1, the whole lists of the second hop. */
ALWAYS_INLINE void prefetch_below(const struct ranking *ranking, uint32_t root, uint32_t enough) {
    enum { STAGE = 2 };
    const plex_graph *graph = ranking->graph;
    if (root < 4 * STAGE)
        return;
    ranking_prefetch(ranking, root - 4 * STAGE);
    uint32_t start = ranking->later[root - 2 * STAGE];
    FOR_EACH_IN (u, graph->neighbors, start,
                 start + count_openers(ranking, root - 2 * STAGE, enough)) {
        __builtin_prefetch(&ranking->later[u]);
        __builtin_prefetch(&graph->offsets[u + 1]);
    }
    start = ranking->later[root - STAGE];
    FOR_EACH_IN (u, graph->neighbors, start, start + count_openers(ranking, root - STAGE, enough))
        if (enough > 1)
            ranking_prefetch(ranking, u);
        else
            graph_prefetch(graph, u);
}

/* The first of the root's neighbours in a k-plex has all its `needed` neighbours after it. This
 * drops those before the first that might, and for most roots of a massive graph that is all. It
 * counts in a table that fits the cache, and so may count too many. False if it was all. */
static bool sift_neighbors(struct subproblem *problem, uint32_t root, uint32_t needed,
                           uint32_t enough, uint32_t *dropped) {
    const struct ranking *ranking = problem->ranking;
    const uint32_t *list = ranking->graph->neighbors + ranking->later[root];
    uint8_t *sieve = problem->sieve;
    uint32_t openers = count_openers(ranking, root, enough);
    uint64_t work = 2 * (uint64_t)ranking_later_degree(ranking, root);
    FOR_EACH_LATER (u, ranking, root)
        sieve[u % SIEVE] = true;
    uint32_t at = 0;
    for (; at < openers; at++) {
        uint32_t degree = ranking_later_degree(ranking, list[at]);
        work += 16 + degree / 2;
        if (degree >= needed && count_later(ranking, list[at], sieve, SIEVE - 1) >= needed)
            break;
    }
    FOR_EACH_LATER (u, ranking, root)
        sieve[u % SIEVE] = false;
    effort_spend(problem->effort, work);
    *dropped = at;
    return at < openers;
}

/* One sweep, which drops the root's neighbours that have fewer than `needed` neighbours among the
 * others. False if fewer than `enough` are left. */
static bool thin_once(struct subproblem *problem, uint32_t needed, uint32_t enough) {
    const struct ranking *ranking = problem->ranking;
    const uint32_t *neighbors = ranking->graph->neighbors;
    uint8_t *gathered = problem->gathered;
    uint32_t *global = problem->global;
    uint32_t *earlier = problem->tally;
    uint32_t before = problem->count;
    uint32_t kept = 1;
    uint64_t work = 0;
    for (uint32_t i = 1; i < before; i++) {
        uint32_t u = global[i];
        uint32_t shared = earlier[u];
        earlier[u] = gathered[u] = 0;
        if (kept + before - i <= enough || shared + before - i <= needed)
            continue;
        __builtin_prefetch(neighbors + ranking->later[global[MIN(i + 2, before - 1)]]);
        work += 8 + ranking_later_degree(ranking, u) / 2;
        if (shared < needed && shared + count_later(ranking, u, gathered, UINT32_MAX) < needed)
            continue;
        FOR_EACH_LATER (w, ranking, u)
            earlier[w] += gathered[w];
        work += ranking_later_degree(ranking, u);
        global[kept++] = u;
    }
    problem->count = kept;
    effort_spend(problem->effort, work);
    return kept > enough;
}

static bool thin_neighbors(struct subproblem *problem, uint32_t needed, uint32_t enough) {
    for (uint32_t before = UINT32_MAX; needed && problem->count < before - before / 8;) {
        before = problem->count;
        for (uint32_t i = 1; i < before; i++)
            problem->gathered[problem->global[i]] = true;
        if (!thin_once(problem, needed, enough))
            return false;
    }
    return true;
}

static bool is_massive(const struct subproblem *problem) {
    return problem->ranking->graph->n > effort_few(problem->effort);
}

/* Counts for each later vertex its neighbours among the root's, and lists those that have any.
 * Returns the length of that list. */
static uint32_t tally_second_hop(struct subproblem *problem) {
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
    effort_spend(problem->effort, work);
    return seen;
}

/* The same for at most MOST_SIFTED entries, but it may leave out those with fewer than `needed`.
 * They are counted in the sieve first, which spares nearly all cache misses. */
static uint32_t sift_second_hop(struct subproblem *problem, uint32_t needed) {
    const plex_graph *graph = problem->ranking->graph;
    uint32_t root = problem->global[0];
    uint8_t *sieve = problem->sieve;
    uint32_t entries[MOST_SIFTED];
    uint32_t count = 0;
    for (uint32_t i = 1; i < problem->count; i++) {
        const uint32_t *list = graph_neighbors(graph, problem->global[i]);
        for (uint32_t at = graph_degree(graph, problem->global[i]); list[--at] > root;)
            entries[count++] = list[at];
    }
    uint8_t most = (uint8_t)MIN(needed, UINT8_MAX);
    for (uint32_t i = 0; i < count; i++) {
        uint8_t *hits = &sieve[entries[i] % SIEVE];
        *hits = (uint8_t)(*hits + (*hits < most));
    }
    uint32_t seen = 0;
    for (uint32_t i = 0; i < count; i++)
        if (sieve[entries[i] % SIEVE] == most && !problem->tally[entries[i]]++)
            problem->queue[seen++] = entries[i];
    for (uint32_t i = 0; i < count; i++)
        sieve[entries[i] % SIEVE] = 0;
    effort_spend(problem->effort, 16 * problem->count + 3 * count);
    return seen;
}

static bool second_hop_is_short(const struct subproblem *problem) {
    uint64_t entries = 0;
    for (uint32_t i = 1; i < problem->count; i++)
        entries += graph_degree(problem->ranking->graph, problem->global[i]);
    return entries <= MOST_SIFTED;
}

/* Admits the later non-neighbours that share at least `needed` of the root's neighbours. */
static void admit_second_hop(struct subproblem *problem, uint32_t needed) {
    bool sifting = needed > 1 && is_massive(problem) && second_hop_is_short(problem);
    uint32_t seen = sifting ? sift_second_hop(problem, needed) : tally_second_hop(problem);
    if (seen)
        FOR_EACH_LATER (u, problem->ranking, problem->global[0])
            problem->tally[u] = 0;
    for (uint32_t i = 0; i < seen; i++) {
        uint32_t w = problem->queue[i];
        if (problem->tally[w] >= needed)
            admit(problem, w);
        problem->tally[w] = 0;
    }
}

/* Three members that are adjacent share least - 3k neighbours. */
static bool thin_by_triangles(struct subproblem *problem, uint32_t least) {
    uint32_t k = problem->effort->lane->job->k;
    if (least <= 3 * k || problem->count > MAX_THINNED || !is_massive(problem))
        return true;
    problem->count = problem->kernel->thin(problem->ranking, problem->global, problem->count, least,
                                           problem->local, problem->effort);
    return problem->count + k > least;
}

static void gather_from_lists(struct subproblem *problem, uint32_t root, uint32_t least) {
    const struct ranking *ranking = problem->ranking;
    uint32_t k = problem->effort->lane->job->k;
    /* Two members share least - 2k neighbours if they are adjacent, and two more if not. */
    uint32_t needed = least > 2 * k ? least - 2 * k : 0;
    uint32_t enough = least - MIN(k, least);
    uint32_t dropped = 0;
    if (needed && is_massive(problem) && !sift_neighbors(problem, root, needed, enough, &dropped))
        return;
    admit(problem, root);
    FOR_EACH_IN (u, ranking->graph->neighbors, ranking->later[root] + dropped,
                 ranking->graph->offsets[root + 1])
        admit(problem, u);
    if (!thin_neighbors(problem, needed, enough) || !thin_by_triangles(problem, least)) {
        problem->count = 0;
        return;
    }
    uint32_t near = problem->count;
    if (k > 1)
        admit_second_hop(problem, least + 2 - 2 * k);
    /* What the second hop cannot give to a k-plex, the neighbours must. */
    uint32_t lack = k - 1 - MIN(problem->count - near, k - 1);
    if (lack && least + lack > 2 * k && is_massive(problem) &&
        !sift_neighbors(problem, root, least + lack - 2 * k, enough + lack, &dropped))
        problem->count = 0;
}

bool subproblem_gather(struct subproblem *problem, uint32_t root, uint32_t least) {
    const struct ranking *ranking = problem->ranking;
    struct effort *effort = problem->effort;
    uint32_t k = effort->lane->job->k;
    problem->count = 0;
    if (is_massive(problem))
        prefetch_below(ranking, root, least > 2 * k ? least - k : 1);
    if (!root_may_reach(ranking, root, least, effort))
        return false;
    if (least + 1 < 2 * k || !effort_uses(effort, RULE_COMMON_NEIGHBORS)) {
        uint32_t count = ranking->graph->n - root;
        bool thin = least <= k + 2 || ranking->graph->m <= 4 * (uint64_t)ranking->graph->n;
        problem->too_large = count > (thin ? MAX_THIN : MAX_SUBPROBLEM);
        if (problem->too_large)
            return true;
        for (uint32_t v = root; v < ranking->graph->n; v++)
            admit(problem, v);
        effort->work += count;
    } else if (ranking->graph->complement.rows) {
        problem->count = problem->kernel->gather(ranking, root, least, problem->global, effort);
    } else {
        gather_from_lists(problem, root, least);
    }
    problem->too_large = problem->count > MAX_SUBPROBLEM;
    return problem->count >= least;
}
