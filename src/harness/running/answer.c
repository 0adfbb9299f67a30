#include "running/answer.h"

#include "enumerate/enumerate.h"

plex_result *answer_question(const plex_solver *solver, const plex_graph *graph,
                             const struct plex_question *question, struct job_options options,
                             plex_error *error) {
    options.k = question->k;
    if (asks_for_count(question))
        return enumerate(graph, question, &(struct enumeration_options){.job = options}, error);
    return solver_run(solver, graph, &options, error);
}

bool answer_is_final(const plex_result *result, const struct plex_question *question) {
    return asks_for_count(question) ? result->all_listed : plex_result_optimal(result);
}
