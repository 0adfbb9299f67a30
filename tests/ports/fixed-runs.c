/* Prints what must be the same on every system: the fingerprints of generated graphs, and the
 * outcomes of step-limited runs on them. tests/ports/run compares the outputs of two builds. */
#include "generators/recipe.h"
#include "solvers/group.h"
#include "solvers/solver.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* Between them they have frames of one to five and more words, and both ways of gathering. */
static const char *const recipes[] = {
    "random:n=60,p=0.8",
    "random:n=125,p=0.9",
    "planted:n=190,p=0.7,size=24",
    "rb:clique=22",
    "random:n=700,p=0.9",
    "random:n=5000,p=0.02",
    "powerlaw:n=40000,m=200000,size=12",
    "social:n=3000",
};

/* A name, and at most one assignment. */
static const char *const solvers[][2] = {
    {"dccplex"},
    {"dccplex", "update=dinu"},
    {"fdts"},
    {"fdts", "update=simd"},
    {"dccplex", "update=sparse"},
    {"anneal"},
    {"kick"},
    {"bnb"},
    {"auto"},
};

static _Noreturn void stop(const plex_error *error) {
    fprintf(stderr, "%s\n", error->message);
    exit(1);
}

static plex_graph *print_graph(const char *recipe) {
    plex_error error;
    plex_graph *graph = recipe_build(recipe, &error);
    if (!graph)
        stop(&error);
    printf("%s %016" PRIx64 "\n", recipe, graph_fingerprint(graph));
    return graph;
}

static void print_run(const plex_graph *graph, uint32_t k, uint64_t steps, const char *name,
                      const char *assignment) {
    plex_error error;
    plex_solver solver;
    if (!solver_init(&solver, name, &error))
        stop(&error);
    if (assignment && !solver_assign(&solver, assignment, &error))
        stop(&error);
    struct job_options options = {.k = k, .seed = 1, .steps = steps};
    plex_result *result = solver_run(&solver, graph, &options, &error);
    if (!result)
        stop(&error);
    printf("  k=%u %s %s: %" PRIu64 " steps, bound %u, improved at", k, name,
           assignment ? assignment : "", result->steps, result->upper_bound);
    for (size_t i = 0; i < result->trace_count; i++)
        printf(" %" PRIu64, result->trace[i].step);
    printf(", vertices");
    for (uint32_t i = 0; i < result->size; i++)
        printf(" %u", result->vertices[i]);
    printf("\n");
    plex_result_free(result);
}

int main(void) {
    static const uint32_t ks[] = {1, 2, 5, 12};
    for (size_t r = 0; r < COUNT_OF(recipes); r++) {
        plex_graph *graph = print_graph(recipes[r]);
        for (size_t i = 0; i < COUNT_OF(ks); i++)
            for (size_t s = 0; s < COUNT_OF(solvers); s++)
                print_run(graph, ks[i], 5000, solvers[s][0], solvers[s][1]);
        plex_graph_free(graph);
    }
    if (nauty_version) {
        printf("With nauty %s\n", nauty_version);
        plex_graph *graph = print_graph("hamming:length=8,distance=3");
        for (size_t i = 0; i < COUNT_OF(ks); i++) {
            print_run(graph, ks[i], 5000, "orbits", NULL);
            print_run(graph, ks[i], 200000, "auto", NULL);
        }
        plex_graph_free(graph);
    }
    return 0;
}
