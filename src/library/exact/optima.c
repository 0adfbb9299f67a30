#include "exact/optima.h"

#include "exact/prover.h"

#include <stdlib.h>

/* If the whole graph is a k-plex, there is no other of its size. */
static bool list_whole_graph(struct effort *effort) {
    uint32_t n = effort->lane->job->graph->n;
    uint32_t *all = allocate(n, sizeof *all);
    if (!all) {
        effort_fail(effort);
        return false;
    }
    for (uint32_t v = 0; v < n; v++)
        all[v] = v;
    listing_add(effort->listing, effort->lane, all, all);
    free(all);
    return true;
}

bool list_optima(const plex_graph *graph, const struct job_options *options,
                 struct listing *listing, bool *complete, plex_error *error) {
    struct job job;
    job_init(&job, graph, options);
    job.options.target = 0;
    struct lane lane = lane_start(&job, 0);
    struct effort effort = {
        .lane = &lane, .budget = UINT64_MAX, .threads = job_threads(&job), .listing = listing};
    *complete = listing->size == graph->n ? list_whole_graph(&effort) : prover_list(&effort);
    bool good = job_succeeded(&job, error);
    job_destroy(&job);
    if (!good || !listing->rejected)
        return good;
    const uint32_t *last = listing_at(listing, listing->count - 1);
    return plex_verify(graph, options->k, last, listing->size, error) && fail_memory(error);
}
