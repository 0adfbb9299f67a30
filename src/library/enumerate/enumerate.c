#include "enumerate/enumerate.h"

#include "base/sort.h"
#include "enumerate/roots.h"

#include <stdlib.h>

struct enumeration {
    /* The calling thread writes these all the time, so what the others read is kept well away. */
    struct effort effort;
    struct lane lane;

    const struct plex_question *question;
    const struct enumeration_options *options;

    /* The share done is `before`, and `span` times the share of the present stage. */
    double before, span;
    struct share share;

    struct collection collection;
    struct job job;
};

static void on_progress(void *context, const plex_progress *search) {
    struct enumeration *run = context;
    double of_stage = run->share.all ? (double)run->share.done / (double)run->share.all : 0;
    plex_progress progress = *search;
    progress.count = run->collection.count;
    progress.done = run->before + run->span * of_stage;
    run->options->job.on_progress(run->options->job.listener, &progress);
}

static void run_stage(struct enumeration *run, struct stage stage, double span) {
    stage.k = run->job.k;
    stage.least = MAX(stage.least, run->collection.least);
    run->before += run->span;
    run->span = span;
    run->share.all = 0;
    run->share.done = 0;
    if (stage.least > stage.most || run->lane.stopped)
        return;
    /* This is how the reductions learn which sizes are of interest. */
    run->effort.listing = &(struct listing){.size = stage.least};
    stage_prepare(&stage, run->question, &run->effort);
    if (stage.ranking.graph)
        enumerate_roots(&stage, &run->collection, &run->effort,
                        run->options->job.on_progress ? &run->share : NULL);
    ranking_free(&stage.ranking);
    run->effort.listing = NULL;
}

static bool is_plex(const plex_graph *graph, uint32_t k) {
    for (uint32_t v = 0; v < graph->n; v++)
        if (graph->n - graph_degree(graph, v) > k)
            return false;
    return true;
}

/* Appends all that can be reached from the `count` vertices, and returns the new count. */
static uint32_t fill_component(const plex_graph *graph, uint32_t *vertices, uint32_t count,
                               uint64_t *reached, struct collector *collector) {
    for (uint32_t i = 0; i < count; i++)
        bit_set(reached, vertices[i]);
    for (uint32_t i = 0; i < count && collector_spend(collector, 8); i++) {
        FOR_EACH_NEIGHBOR (u, graph, vertices[i])
            if (!bit_test(reached, u)) {
                bit_set(reached, u);
                vertices[count++] = u;
            }
        collector->effort->work += graph_degree(graph, vertices[i]);
    }
    return count;
}

/* Reports the components of at most `most` vertices, which must be k-plexes. Without `connected`,
 * the whole graph counts as one. */
static void report_components(struct enumeration *run, uint32_t most) {
    const plex_graph *graph = run->job.graph;
    const struct plex_question *question = run->question;
    struct collector collector;
    struct pool pool = {0};
    uint32_t *vertices = POOL_ARRAY(&pool, uint32_t, graph->n);
    uint64_t *reached = POOL_ARRAY(&pool, uint64_t, bits_words(graph->n));
    if (!collector_open(&collector, &run->collection, &run->effort, most) || pool.failed)
        collector_give_up(&collector);
    uint32_t first = question->containing_count ? question->containing[0] : 0;
    uint32_t end = question->containing_count ? first + 1 : graph->n;
    for (uint32_t v = first; v < end && collector_spend(&collector, 1); v++) {
        if (bit_test(reached, v))
            continue;
        uint32_t size = question->connected ? 1 : graph->n;
        for (uint32_t i = 0; i < size; i++)
            vertices[i] = question->connected ? v : i;
        size = fill_component(graph, vertices, size, reached, &collector);
        if (size <= most && collector_node(&collector, size)) {
            sort_u32(vertices, size);
            collector_add(&collector, vertices, size);
        }
    }
    collector_close(&collector);
    pool_release(&pool);
}

/* Any k vertices are a k-plex, and whoever joins k or more has a neighbour among them. So a maximal
 * connected k-plex is a maximal k-plex that is connected, or else a component of fewer than k. */
static void search(struct enumeration *run) {
    const plex_graph *graph = run->job.graph;
    uint32_t k = run->job.k;
    bool connected = run->question->connected;
    if (is_plex(graph, k)) {
        report_components(run, graph->n);
        return;
    }
    bool has_small = k > 1 && run->question->min_size <= 2 * k - 2;
    run_stage(run, (struct stage){.least = 2 * k - 1, .most = graph->n}, has_small ? 0.5 : 1);
    run_stage(run, (struct stage){.least = k, .most = 2 * k - 2, .connected = connected},
              has_small ? 0.5 : 0);
    if (connected && run->collection.least < k && !run->lane.stopped)
        report_components(run, k - 1);
}

static plex_result *take_result(struct enumeration *run, plex_error *error) {
    struct collection *collection = &run->collection;
    plex_result *result = result_of_job(&run->job, error);
    if (!result)
        return NULL;
    result->count = collection->count;
    result->count_by_size = collection->count_by_size;
    collection->count_by_size = NULL;
    result->solutions.overflowed = collection->capped;
    result->all_listed = !collection->cut_short;
    if (result->all_listed)
        result->upper_bound = MIN(result->upper_bound, MAX(result->size, collection->least - 1));
    if (!result->size || question_verify_maximal(run->question, run->job.graph, result->vertices,
                                                 result->size, error))
        return result;
    plex_result_free(result);
    return NULL;
}

plex_result *enumerate(const plex_graph *graph, const struct plex_question *question,
                       const struct enumeration_options *options, plex_error *error) {
    if (!question->min_size) {
        (void)fail(error, "the least size must be at least 1");
        return NULL;
    }
    if (!question_can_hold(question, graph, error))
        return NULL;
    struct enumeration run = {.question = question, .options = options};
    struct job_options limits = options->job;
    limits.k = question->k;
    limits.target = 0;
    limits.on_progress = limits.on_progress ? on_progress : NULL;
    limits.listener = &run;
    job_init(&run.job, graph, &limits);
    run.collection.job = &run.job;
    run.collection.options = options;
    run.collection.least = question->min_size;
    run.lane = lane_start(&run.job, 0);
    run.effort = (struct effort){.lane = &run.lane,
                                 .budget = UINT64_MAX,
                                 .threads = job_threads(&run.job),
                                 .isa = options->isa,
                                 .left_out = options->left_out};
    search(&run);
    /* Nothing else is maximal if the whole graph is, and finding that ends the job. */
    if (run.lane.stopped && (!graph->n || run.job.size < graph->n))
        run.collection.cut_short = true;
    lane_end(&run.lane);
    plex_result *result = take_result(&run, error);
    free(run.collection.count_by_size);
    job_destroy(&run.job);
    return result;
}
