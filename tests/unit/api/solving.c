/* Solvers and their results, on one thread. */
#include "check.h"

static const uint32_t square_with_tail[] = {0, 1, 1, 2, 2, 3, 3, 0, 3, 4};
static const uint32_t pentagon[] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 0};

static void solves_and_verifies(void) {
    plex_graph *graph = plex_graph_from_edges(5, square_with_tail, 5, NULL);
    plex_solver *solver = plex_solver_new("bnb", NULL);
    plex_result *result = plex_solve(solver, graph, 2, 1, NULL);
    CHECK(plex_result_size(result) == 4 && plex_result_optimal(result));
    CHECK(plex_result_upper_bound(result) == 4);
    CHECK(plex_verify(graph, 2, plex_result_vertices(result), 4, NULL));
    CHECK(!plex_verify(graph, 1, plex_result_vertices(result), 4, NULL));
    CHECK(!plex_verify(graph, 2, (const uint32_t[]){0, 0}, 2, NULL));
    CHECK(!plex_verify(graph, 2, (const uint32_t[]){0, 5}, 2, NULL));
    plex_result_free(result);
    plex_solver_free(solver);
    plex_graph_free(graph);
}

static void returns_errors(void) {
    plex_error error;
    CHECK(!plex_graph_from_edges(4, square_with_tail, 5, &error));
    CHECK(!plex_graph_generate("kellar:dimension=4", &error) && strstr(error.message, "'keller'"));
    CHECK(!plex_solver_new("dcplex", &error) && strstr(error.message, "'dccplex'"));
    plex_solver *solver = plex_solver_new("dccplex", &error);
    CHECK(!plex_solver_set(solver, "depth", "0", &error));
    plex_graph *graph = plex_graph_from_edges(5, pentagon, 5, NULL);
    CHECK(!plex_solve(solver, graph, 0, 1, &error) && strstr(error.message, "at least 1"));
    plex_graph_free(graph);
    plex_solver_free(solver);
    plex_result_free(NULL);
    plex_cancel_free(NULL);
}

/* The optimum is 21. */
static void gives_bound_steps_and_trace(void) {
    plex_graph *graph = plex_graph_generate("keller:dimension=4", NULL);
    plex_solver *solver = plex_solver_new("bnb", NULL);
    plex_solver_limit(solver, 0, 20000);
    plex_result *result = plex_solve(solver, graph, 3, 1, NULL);
    CHECK(plex_result_steps(result) == 20000 && !plex_result_optimal(result));
    CHECK(plex_result_upper_bound(result) > 21 && plex_result_upper_bound(result) < 171);
    uint32_t size = 0;
    uint64_t step = 0;
    double seconds = 0;
    size_t count = 0;
    for (; plex_result_trace(result, count, NULL, NULL, NULL); count++) {
        uint32_t size_before = size;
        uint64_t step_before = step;
        plex_result_trace(result, count, &size, &step, &seconds);
        CHECK(size > size_before && step >= step_before);
    }
    CHECK(count > 1 && size == plex_result_size(result));
    CHECK(seconds > 0 && seconds <= plex_result_seconds(result));

    plex_solver_limit(solver, 0, step);
    plex_result *shorter = plex_solve(solver, graph, 3, 1, NULL);
    CHECK(plex_result_size(shorter) == size);
    plex_result_free(shorter);
    plex_result_free(result);
    plex_solver_free(solver);
    plex_graph_free(graph);
}

static void stops_at_the_target(void) {
    plex_graph *graph = plex_graph_generate("keller:dimension=4", NULL);
    plex_solver *solver = plex_solver_new("dccplex", NULL);
    plex_solver_limit(solver, 0, 1000000);
    plex_solver_set_target(solver, 13);
    plex_result *result = plex_solve(solver, graph, 2, 1, NULL);
    CHECK(plex_result_size(result) == 13 && plex_result_steps(result) < 10000);
    plex_result_free(result);
    plex_solver_free(solver);
    plex_graph_free(graph);
}

static plex_result *listed(const plex_graph *graph, uint32_t k, size_t most, uint64_t steps) {
    plex_solver *solver = plex_solver_new("bnb", NULL);
    plex_solver_set_max_solutions(solver, most);
    plex_solver_limit(solver, 0, steps);
    plex_result *result = plex_solve(solver, graph, k, 1, NULL);
    plex_solver_free(solver);
    return result;
}

/* Frees the result. */
static bool has_list(plex_result *result, size_t count, plex_list_status status) {
    bool has = plex_result_solution_count(result) == count &&
               plex_result_solution(result, count - 1) && !plex_result_solution(result, count) &&
               plex_result_list_status(result) == status;
    plex_result_free(result);
    return has;
}

static void lists_all_maximum_plexes(void) {
    static const uint32_t paths[][3] = {{0, 1, 2}, {0, 1, 4}, {0, 3, 4}, {1, 2, 3}, {2, 3, 4}};
    plex_graph *graph = plex_graph_from_edges(5, pentagon, 5, NULL);
    plex_result *result = listed(graph, 2, SIZE_MAX, 0);
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        CHECK(memcmp(plex_result_solution(result, i), paths[i], sizeof paths[i]) == 0);
    CHECK(has_list(result, 5, PLEX_LIST_COMPLETE));
    CHECK(has_list(listed(graph, 2, 5, 0), 5, PLEX_LIST_COMPLETE));
    CHECK(has_list(listed(graph, 2, 4, 0), 4, PLEX_LIST_CAPPED));
    CHECK(has_list(listed(graph, 2, 0, 0), 1, PLEX_LIST_UNFINISHED));
    CHECK(has_list(listed(graph, 9, 5, 0), 1, PLEX_LIST_COMPLETE));
    plex_graph_free(graph);
    graph = plex_graph_from_edges(0, NULL, 0, NULL);
    CHECK(has_list(listed(graph, 2, 5, 0), 1, PLEX_LIST_COMPLETE));
    plex_graph_free(graph);
    graph = plex_graph_generate("keller:dimension=4", NULL);
    CHECK(has_list(listed(graph, 3, 5, 100), 1, PLEX_LIST_UNFINISHED));
    plex_graph_free(graph);
}

static void keep_progress(void *context, const plex_progress *progress) {
    plex_progress *last = context;
    CHECK(progress->size >= last->size && progress->size <= progress->upper_bound);
    CHECK(progress->steps >= last->steps && progress->seconds >= last->seconds);
    *last = *progress;
}

static void progress_changes_nothing(void) {
    plex_graph *graph = plex_graph_generate("random:n=200,p=0.8", NULL);
    plex_solver *solver = plex_solver_new("auto", NULL);
    plex_solver_limit(solver, 0, 20000);
    plex_result *unwatched = plex_solve(solver, graph, 2, 1, NULL);
    plex_progress last = {0};
    plex_solver_set_progress(solver, keep_progress, &last);
    plex_result *watched = plex_solve(solver, graph, 2, 1, NULL);
    CHECK(last.size == plex_result_size(watched) && last.size == plex_result_size(unwatched));
    CHECK(memcmp(plex_result_vertices(watched), plex_result_vertices(unwatched),
                 last.size * sizeof(uint32_t)) == 0);
    plex_result_free(watched);
    plex_result_free(unwatched);
    plex_solver_free(solver);
    plex_graph_free(graph);
}

int main(void) {
    RUN(solves_and_verifies);
    RUN(returns_errors);
    RUN(gives_bound_steps_and_trace);
    RUN(stops_at_the_target);
    RUN(lists_all_maximum_plexes);
    RUN(progress_changes_nothing);
    return end_tests();
}
