/* A program of release 6ab1c20. It is compiled against that release's header, calls each of its
 * functions, and expects what that release's library gave. */
#include "check.h"

static const struct {
    const char *solver, *key, *value;
    uint32_t k;
    const char *labels;
} runs[] = {
    {"dccplex", "depth", "500", 2, "15 16 22 25 39 48 54 69 77 86 91 96 104 111 114 133 137 146"},
    {"dccplex", "check", "scc", 3,
     "6 8 14 18 21 22 31 45 46 62 72 79 81 86 91 99 100 103 104 111 137 144"},
    {"fdts", "depth", "700", 2, "1 2 8 17 26 42 44 46 66 83 86 101 109 110 116 121 132 137"},
    {"anneal", "length", "1000", 4,
     "3 8 14 16 18 22 35 38 45 46 62 72 77 86 91 99 100 103 111 114 128 136 137 144 146"},
    {"kick", "tenure", "5", 3,
     "6 8 14 18 21 22 31 45 46 62 72 79 81 86 91 99 100 103 104 111 137 144"},
};

/* Two thirds of all pairs, by a linear congruential generator. */
static plex_graph *scrambled_graph(void) {
    enum { N = 150 };
    static uint32_t pairs[N * N];
    size_t count = 0;
    uint32_t state = 1;
    for (uint32_t u = 0; u < N; u++)
        for (uint32_t v = 0; v < u; v++) {
            state = state * 1664525 + 1013904223;
            pairs[2 * count] = u;
            pairs[2 * count + 1] = v;
            count += (state >> 16) % 3 != 0;
        }
    return plex_graph_from_edges(N, pairs, count, NULL);
}

static void makes_the_same_moves(void) {
    plex_graph *graph = scrambled_graph();
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        plex_solver *solver = plex_solver_new(runs[i].solver, NULL);
        CHECK(plex_solver_set(solver, runs[i].key, runs[i].value, NULL));
        plex_solver_limit(solver, 0, 3000);
        plex_result *result = plex_solve(solver, graph, runs[i].k, 7, NULL);
        char labels[400] = "";
        for (size_t member = 0, used = 0; member < plex_result_size(result); member++) {
            if (member)
                labels[used++] = ' ';
            used += plex_graph_label(graph, plex_result_vertices(result)[member], labels + used,
                                     sizeof labels - used);
        }
        CHECK_THAT(strcmp(labels, runs[i].labels) == 0, "run %zu: %s", i, labels);
        plex_result_free(result);
        plex_solver_free(solver);
    }
    plex_graph_free(graph);
}

static void loads_proves_and_verifies(void) {
    plex_graph *graph = plex_graph_load(FIXTURES "/graphs/labels.csv", NULL);
    CHECK(plex_graph_vertex_count(graph) == 5 && plex_graph_edge_count(graph) == 5);
    plex_solver *solver = plex_solver_new("bnb", NULL);
    plex_result *result = plex_solve(solver, graph, 1, 1, NULL);
    CHECK(plex_result_size(result) == 3 && plex_result_optimal(result));
    CHECK(plex_verify(graph, 1, plex_result_vertices(result), 3, NULL));
    CHECK(*plex_version());
    plex_result_free(result);
    plex_solver_free(solver);
    plex_graph_free(graph);
}

static void fills_an_error_of_the_same_layout(void) {
    struct {
        plex_error error;
        char after[64];
    } room;
    memset(&room, 'x', sizeof room);
    const char *path = FIXTURES "/refused/not-a-number.clq";
    CHECK(!plex_graph_load(path, &room.error));
    CHECK(strcmp(room.error.file, path) == 0 && room.error.line == 3);
    CHECK(strncmp(room.error.message, path, strlen(path)) == 0 && room.after[0] == 'x');
}

int main(void) {
    RUN(makes_the_same_moves);
    RUN(loads_proves_and_verifies);
    RUN(fills_an_error_of_the_same_layout);
    return end_tests();
}
