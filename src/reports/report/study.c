#include "report/study.h"

#include "base/machine.h"

#include <string.h>

static bool sum_up(struct study *study, size_t i, const struct study_request *request) {
    study->views[i] =
        view_of(&study->results, i < request->cut_count ? request->cuts[i] : (struct cut){0},
                &study->pools[i]);
    study->views[i].pace = request->pace ? &study->pace : NULL;
    study->views[i].counts = &study->counts;
    if (study->pools[i].failed)
        return false;
    bool good =
        !study->views[i].results.run_count || summary_init(&study->summaries[i], &study->views[i]);
    study->summaries[i].without_ties = request->without_ties;
    return good;
}

bool study_open(struct study *study, const struct study_request *request, plex_error *error) {
    memset(study, 0, sizeof *study);
    if (!results_open(&study->results, request->folders, request->folder_count,
                      request->with_earlier, error))
        return false;
    study->counts = gather_counts(&study->results, &study->results.pool);
    if (!results_select(&study->results, &request->selection, error))
        return false;
    results_spread_times(&study->results);
    if (request->pace && !(results_open(&study->pace, &request->pace, 1, false, error) &&
                           results_pace(&study->results, &study->pace, error)))
        return false;
    study->count = request->cut_count + (request->cut_count != 1);
    bool good = true;
#pragma omp parallel for schedule(dynamic) reduction(& : good) num_threads((int)MIN(usable_cores(), study->count))
    for (size_t i = 0; i < study->count; i++)
        good &= sum_up(study, i, request);
    for (size_t i = 0; good && i < study->count; i++)
        if (!study->views[i].results.run_count)
            return fail(error, "--at-steps: none of these solvers reports its steps");
    return good || fail_memory(error);
}

void study_close(struct study *study) {
    for (size_t i = 0; i < study->count; i++) {
        pool_release(&study->summaries[i].pool);
        pool_release(&study->pools[i]);
    }
    results_close(&study->results);
    results_close(&study->pace);
}
