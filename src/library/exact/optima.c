#include "exact/optima.h"

#include "exact/prover.h"

bool list_optima(const plex_graph *graph, const struct job_options *options,
                 struct listing *listing, bool *complete, plex_error *error) {
    struct job job;
    job_init(&job, graph, options);
    job.options.target = 0;
    struct lane lane = lane_start(&job, 0);
    struct effort effort = {.lane = &lane, .budget = UINT64_MAX, .listing = listing};
    *complete = prover_list(&effort, job_threads(&job));
    bool good = job_succeeded(&job, error);
    job_destroy(&job);
    for (size_t i = 0; good && i < listing->count; i++)
        good = plex_verify(graph, options->k, listing_at(listing, i), listing->size, error);
    return good;
}
