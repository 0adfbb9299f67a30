/* A program that links the installed library, and has names of its own that the library uses too.
 */
#include <plexbench/plexbench.h>
#include <stdlib.h>

void allocate(void) {
    abort();
}

void pool_take(void) {
    abort();
}

int main(void) {
    const uint32_t triangle_with_tail[] = {0, 1, 1, 2, 2, 0, 2, 3};
    plex_graph *graph = plex_graph_from_edges(4, triangle_with_tail, 4, NULL);
    plex_solver *solver = plex_solver_new("bnb", NULL);
    plex_result *result = graph && solver ? plex_solve(solver, graph, 1, 1, NULL) : NULL;
    bool right = result && plex_result_size(result) == 3;
    plex_result_free(result);
    plex_solver_free(solver);
    plex_graph_free(graph);
    return !right;
}
