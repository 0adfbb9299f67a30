/* The promise that a step-limited local search keeps its trajectory, and that a trace tells what
 * every shorter run would have found. */
#include "support.h"

#include <inttypes.h>

static const char *const searches[] = {"dccplex",
                                       "dccplex check=scc depth=300",
                                       "dccplex check=cc",
                                       "dccplex select=uniform depth=500",
                                       "fdts update=simd",
                                       "fdts update=simd press=firm depth=200",
                                       "anneal length=3000",
                                       "kick depth=500"};

/* What release 0.1.0 found in 20000 steps: search i with seed i + 1. Never change a row. */
static const struct {
    const char *recipe;
    struct golden {
        uint32_t k, size, steps, steps_to_best, vertices;
    } runs[COUNT_OF(searches)];
} released[] = {
    {"rb:clique=25",
     {
         {2, 33, 20000, 1325, 0x30917269},
         {3, 40, 20000, 3148, 0x716ac7e4},
         {4, 46, 20000, 460, 0x393f7da3},
         {5, 54, 20000, 3495, 0x6c03a2a6},
         {1, 25, 20000, 1940, 0x52a5445c},
         {9, 78, 20000, 9997, 0x7cef8fae},
         {3, 40, 20000, 1038, 0xaf6323a8},
         {20, 135, 20000, 1155, 0x2581b3ff},
     }},
    {"random:n=700,p=0.9",
     {
         {4, 95, 20000, 15664, 0x97a1d114},
         {5, 105, 20000, 6078, 0xb780d58e},
         {1, 57, 20000, 338, 0xfa70bd15},
         {9, 145, 20000, 4658, 0x9557e3a4},
         {3, 85, 20000, 10336, 0x7d75662a},
         {20, 238, 20000, 1448, 0x911b7275},
         {2, 73, 20000, 2169, 0xdbd756a6},
         {2, 72, 20000, 16270, 0x38cf6761},
     }},
    {"random:n=4300,p=0.3",
     {
         {1, 11, 20000, 14844, 0x5e6014e8},
         {9, 26, 20000, 10598, 0xc29974bd},
         {3, 14, 20000, 130, 0xe6a78413},
         {20, 42, 20000, 13642, 0xd8668392},
         {2, 12, 20000, 218, 0x45ff2295},
         {2, 12, 20000, 1289, 0x1e82c4e2},
         {3, 14, 20000, 265, 0x015b0b1a},
         {4, 16, 20000, 9385, 0xf153c80c},
     }},
    {"powerlaw:n=3000,m=15000,size=12,k=2",
     {
         {3, 12, 4004, 1878, 0x7f100173},
         {20, 28, 11220, 10996, 0x20d5130c},
         {2, 8, 20000, 27, 0xeda721e7},
         {2, 12, 1510, 1297, 0x7f100173},
         {3, 9, 20000, 38, 0x66b4f0bb},
         {4, 12, 1052, 861, 0x7f100173},
         {5, 12, 20000, 643, 0x0369d202},
         {1, 7, 20000, 24, 0xd8fd1043},
     }},
    {"mann:points=27",
     {
         {2, 235, 20000, 236, 0xff5d6ee9},
         {2, 236, 20000, 802, 0xd7c8181f},
         {3, 351, 20000, 363, 0x6a07be2b},
         {4, 351, 20000, 359, 0x6a07be2b},
         {5, 351, 20000, 361, 0x6a07be2b},
         {1, 125, 20000, 457, 0x17320221},
         {9, 351, 20000, 370, 0x6a07be2b},
         {3, 351, 20000, 354, 0x6a07be2b},
     }},
    {"keller:dimension=4",
     {
         {3, 21, 20000, 2089, 0x658764a3},
         {4, 23, 20000, 12341, 0x148a5aa6},
         {5, 28, 20000, 154, 0x7b86b2db},
         {1, 11, 20000, 34, 0xf934d256},
         {9, 42, 20000, 1342, 0xe21c03ff},
         {3, 21, 20000, 7380, 0xd0d365b7},
         {20, 72, 20000, 419, 0xf4e9fc0e},
         {2, 15, 20000, 87, 0x4cb28760},
     }},
    {"planted:n=300,p=0.02,size=30,k=2",
     {
         {5, 30, 655, 49, 0x27a457fc},
         {1, 15, 20000, 36, 0xa25109e5},
         {9, 30, 4010, 112, 0x27a457fc},
         {3, 30, 418, 31, 0x27a457fc},
         {20, 30, 2041, 1250, 0x27a457fc},
         {2, 30, 129, 36, 0x27a457fc},
         {2, 30, 3006, 56, 0x27a457fc},
         {3, 30, 504, 36, 0x27a457fc},
     }},
    {"random:n=60,p=0.01",
     {
         {9, 10, 25, 13, 0x50c4f39e},
         {3, 4, 45, 12, 0x000afd72},
         {20, 21, 4103, 103, 0x65b3907c},
         {2, 3, 10, 3, 0x00001d34},
         {2, 3, 16, 11, 0x00001d34},
         {3, 4, 206, 9, 0x00019ff1},
         {4, 5, 3017, 24, 0x00c47599},
         {5, 6, 505, 52, 0x17bf48fb},
     }},
};

static uint32_t hash_vertices(const plex_result *result) {
    uint32_t hash = 0;
    for (uint32_t i = 0; i < result->size; i++)
        hash = hash * 31 + result->vertices[i] + 1;
    return hash;
}

Test(trajectories, are_those_of_the_first_release) {
    for (size_t g = 0; g < COUNT_OF(released); g++) {
        plex_graph *graph = graph_of_recipe(released[g].recipe);
        for (size_t i = 0; i < COUNT_OF(searches); i++) {
            const struct golden *run = &released[g].runs[i];
            plex_result *result =
                solve_with(searches[i], graph, (struct job_options){run->k, i + 1, .steps = 20000});
            cr_expect(result->size == run->size && result->steps == run->steps &&
                          result_last_improvement(result).step == run->steps_to_best &&
                          hash_vertices(result) == run->vertices,
                      "%s on %s", searches[i], released[g].recipe);
            plex_result_free(result);
        }
        plex_graph_free(graph);
    }
}

/* Frees the graph. Returns whether the long run ended with a proof. */
static bool check_every_cut(const char *solver, plex_graph *graph, uint32_t k, uint64_t seed) {
    enum { LONG_RUN = 120 };
    plex_result *whole =
        solve_with(solver, graph, (struct job_options){k, seed, .steps = LONG_RUN});
    bool proved = plex_result_optimal(whole);
    size_t entry = 0;
    for (uint64_t limit = 1; limit < MIN(LONG_RUN, whole->steps + 3); limit++) {
        while (entry + 1 < whole->trace_count && whole->trace[entry + 1].step <= limit)
            entry++;
        plex_result *cut = solve_with(solver, graph, (struct job_options){k, seed, .steps = limit});
        cr_assert(whole->trace[entry].step <= limit && cut->size == whole->trace[entry].size &&
                      plex_result_optimal(cut) == (proved && whole->steps <= limit) &&
                      cut->steps == MIN(limit, whole->steps),
                  "%s, k=%u, seed %" PRIu64 ", cut at %" PRIu64, solver, k, seed, limit);
        plex_result_free(cut);
    }
    plex_result_free(whole);
    plex_graph_free(graph);
    return proved;
}

Test(trajectories, can_be_cut_at_any_step) {
    static const char *const solvers[] = {"dccplex depth=12", "dccplex select=uniform depth=5",
                                          "fdts depth=25",    "fdts press=firm update=simd depth=9",
                                          "anneal length=20", "kick depth=10 rate=0.3"};
    static const char *const recipes[] = {"random:n=90,p=0.9", "random:n=12,p=1", "mann:points=9",
                                          "planted:n=80,p=0.03,size=12,k=2", "random:n=30,p=0"};
    for (size_t i = 0; i < COUNT_OF(solvers); i++) {
        uint32_t proofs = 0;
        for (uint32_t seed = 0; seed < 40; seed++) {
            plex_graph *graph = seed < 3 * COUNT_OF(recipes) ? graph_of_recipe(recipes[seed / 3])
                                                             : small_graph(seed);
            proofs += check_every_cut(solvers[i], graph, 1 + seed % 5, seed);
        }
        cr_assert(proofs > 5 && proofs < 35, "%s: %u proofs", solvers[i], proofs);
    }
}
