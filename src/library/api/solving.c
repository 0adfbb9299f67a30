/* A solver's settings, and a run as `solve` makes it: the search, then the list of optima. */
#include "enumerate/conditions.h"
#include "exact/optima.h"

#include <stdlib.h>

_Static_assert(ATOMIC_BOOL_LOCK_FREE == 2, "a signal handler must be able to cancel");

struct plex_cancel {
    atomic_bool requested;
};

plex_cancel *plex_cancel_new(plex_error *error) {
    plex_cancel *cancel = allocate(1, sizeof *cancel);
    if (cancel)
        atomic_init(&cancel->requested, false);
    else
        (void)fail_memory(error);
    return cancel;
}

void plex_cancel_request(plex_cancel *cancel) {
    cancel->requested = true;
}

void plex_cancel_free(plex_cancel *cancel) {
    free(cancel);
}

void plex_solver_limit(plex_solver *solver, double seconds, uint64_t steps) {
    solver->options.seconds = seconds > 0 ? seconds : 0;
    solver->options.steps = steps;
}

void plex_solver_set_target(plex_solver *solver, uint32_t size) {
    solver->options.target = size;
}

void plex_solver_set_threads(plex_solver *solver, uint32_t threads) {
    solver->options.threads = MIN(threads, MAX_THREADS);
}

void plex_solver_set_max_solutions(plex_solver *solver, size_t count) {
    solver->max_solutions = count;
}

void plex_solver_set_progress(plex_solver *solver, plex_progress_callback *callback,
                              void *context) {
    solver->options.on_progress = callback;
    solver->options.listener = context;
}

void plex_solver_set_cancel(plex_solver *solver, const plex_cancel *cancel) {
    solver->options.interrupt = cancel ? &cancel->requested : NULL;
}

struct search_so_far {
    const plex_solver *solver;
    const plex_result *result;
};

/* The listing is a job of its own, but the caller sees one run. */
static void on_listing_progress(void *context, const plex_progress *listing) {
    const struct search_so_far *search = context;
    const plex_result *result = search->result;
    const struct job_options *options = &search->solver->options;
    options->on_progress(options->listener,
                         &(plex_progress){.size = result->size,
                                          .upper_bound = result->upper_bound,
                                          .steps = result->steps + listing->steps,
                                          .seconds = result->seconds + listing->seconds});
}

/* Takes what the search has used off the limits. False if nothing is left. */
static bool deduct_search(struct job_options *options, const plex_result *result) {
    if ((options->seconds > 0 && options->seconds <= result->seconds) ||
        (options->steps && options->steps <= result->steps))
        return false;
    if (options->seconds > 0)
        options->seconds -= result->seconds;
    if (options->steps)
        options->steps -= result->steps;
    return true;
}

static bool list_solutions(const plex_solver *solver, const plex_graph *graph,
                           const struct plex_question *question, struct job_options options,
                           plex_result *result, plex_error *error) {
    result->solutions = (struct listing){.size = result->size, .cap = solver->max_solutions};
    result->all_listed = !graph->n;
    options.seconds = solver_seconds(solver, &options);
    if (!graph->n || !plex_result_optimal(result) || !deduct_search(&options, result))
        return true;
    struct search_so_far search = {solver, result};
    if (options.on_progress) {
        options.on_progress = on_listing_progress;
        options.listener = &search;
    }
    if (question_has_conditions(question))
        return list_under_conditions(graph, question, &options, &result->solutions,
                                     &result->all_listed, error);
    return list_optima(graph, &options, &result->solutions, &result->all_listed, error);
}

plex_result *plex_solve_question(const plex_solver *solver, const plex_graph *graph,
                                 const plex_question *question, uint64_t seed, plex_error *error) {
    struct job_options options = solver->options;
    options.k = question->k;
    options.seed = seed;
    plex_result *result = question_has_conditions(question)
                              ? solve_under_conditions(solver, graph, question, &options, error)
                              : solver_run(solver, graph, &options, error);
    if (!result || !solver->max_solutions)
        return result;
    if (list_solutions(solver, graph, question, options, result, error))
        return result;
    plex_result_free(result);
    return NULL;
}

plex_result *plex_solve(const plex_solver *solver, const plex_graph *graph, uint32_t k,
                        uint64_t seed, plex_error *error) {
    struct plex_question question = question_of_k(k);
    return plex_solve_question(solver, graph, &question, seed, error);
}
