/* The public API. */
#include <criterion/criterion.h>
#include <plexbench/plexbench.h>
#include <string.h>

static const uint32_t square_with_tail[] = {0, 1, 1, 2, 2, 3, 3, 0, 3, 4};

Test(library, solves_and_verifies) {
    plex_graph *graph = plex_graph_from_edges(5, square_with_tail, 5, NULL);
    plex_solver *solver = plex_solver_new("bnb", NULL);
    plex_result *result = plex_solve(solver, graph, 2, 1, NULL);
    cr_assert(plex_result_size(result) == 4 && plex_result_optimal(result));
    cr_assert(plex_verify(graph, 2, plex_result_vertices(result), 4, NULL));
    cr_assert_not(plex_verify(graph, 1, plex_result_vertices(result), 4, NULL));
    cr_assert_not(plex_verify(graph, 2, (const uint32_t[]){0, 0}, 2, NULL));
    cr_assert_not(plex_verify(graph, 2, (const uint32_t[]){0, 5}, 2, NULL));
    plex_result_free(result);
    plex_solver_free(solver);
    plex_graph_free(graph);
}

Test(library, returns_errors) {
    plex_error error;
    cr_assert_null(plex_graph_from_edges(4, square_with_tail, 5, &error));
    cr_assert_null(plex_solver_new("dcplex", &error));
    cr_assert(strstr(error.message, "'dccplex'"));
    plex_solver *solver = plex_solver_new("dccplex", &error);
    cr_assert_not(plex_solver_set(solver, "depth", "0", &error));
    cr_assert_null(plex_graph_load(FIXTURES "/refused/not-a-number.clq", &error));
    cr_assert_eq(error.line, 3);
    plex_solver_free(solver);
}
