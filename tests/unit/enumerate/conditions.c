/* Solving under conditions, against brute force. */
#include "masks.h"

#include <stdlib.h>

static uint32_t mask_of(const uint32_t *vertices, uint32_t size) {
    uint32_t mask = 0;
    for (uint32_t i = 0; i < size; i++)
        mask |= 1U << vertices[i];
    return mask;
}

static uint32_t largest_of(const struct masks *sets) {
    uint32_t largest = 0;
    for (size_t i = 0; i < sets->count; i++)
        largest = MAX(largest, word_count(sets->items[i]));
    return largest;
}

static bool lists_the_largest(const plex_result *result, const struct masks *sets) {
    size_t count = plex_result_solution_count(result);
    size_t expected = 0;
    size_t matched = 0;
    for (size_t i = 0; i < sets->count; i++) {
        expected += word_count(sets->items[i]) == result->size;
        for (size_t j = 0; j < count; j++)
            matched += mask_of(plex_result_solution(result, j), result->size) == sets->items[i];
    }
    return count == expected && matched == expected &&
           plex_result_list_status(result) == PLEX_LIST_COMPLETE;
}

static bool trace_ascends_to_the_result(const plex_result *result) {
    bool good = result_last_improvement(result).size == result->size;
    for (size_t i = 1; i < result->trace_count; i++)
        good &= result->trace[i - 1].size < result->trace[i].size &&
                result->trace[i - 1].step <= result->trace[i].step;
    return good && result_last_improvement(result).step <= result->steps;
}

static bool proves(const char *name, uint32_t threads, const plex_graph *graph,
                   const struct plex_question *question, const struct masks *sets) {
    plex_solver solver;
    cr_assert(solver_init(&solver, name, NULL));
    plex_solver_set_threads(&solver, threads);
    plex_solver_set_max_solutions(&solver, 10000);
    plex_result *result = plex_solve_question(&solver, graph, question, 1, NULL);
    bool good = !result && !sets->count;
    if (result)
        good = result->size == largest_of(sets) && plex_result_optimal(result) &&
               lists_the_largest(result, sets) && trace_ascends_to_the_result(result);
    plex_result_free(result);
    return good;
}

/* Only required vertices that are apart may leave it without an answer. */
static bool stays_true_when_stopped(const char *name, uint64_t steps, const plex_graph *graph,
                                    const struct plex_question *question, uint32_t optimum) {
    plex_solver solver;
    cr_assert(solver_init(&solver, name, NULL));
    plex_solver_limit(&solver, 0, steps);
    plex_result *result = plex_solve_question(&solver, graph, question, 1, NULL);
    bool good = !optimum || (question->connected && question->containing_count > 1);
    if (result)
        good = result->size <= optimum && optimum <= result->upper_bound &&
               result->steps <= steps && trace_ascends_to_the_result(result) &&
               question_verify(question, graph, result->vertices, result->size, NULL);
    plex_result_free(result);
    return good;
}

static void check_seeds(bool connected, uint32_t most_required) {
    static const char *const names[] = {"auto", "bnb", "dccplex", "fdts"};
    uint32_t answered = 0;
    for (uint32_t seed = 0; seed < 240; seed++) {
        plex_graph *graph = seed % 4 ? varied_graph(seed, 13) : small_graph(seed);
        struct random random = random_stream(seed, 25);
        struct plex_question question = question_of_k(1 + random_below(&random, 6));
        question.connected = connected;
        uint32_t required[3];
        uint32_t count = most_required && graph->n ? 1 + random_below(&random, most_required) : 0;
        for (uint32_t i = 0; i < count; i++)
            required[i] = random_below(&random, graph->n);
        question_require(&question, required, count);
        struct masks sets = maximal_sets(graph, &question);
        if (graph->n && !proves(names[seed % 2], seed % 7 ? 1 : 3, graph, &question, &sets))
            cr_assert_fail("seed %u: another optimum, or another list", seed);
        if (!stays_true_when_stopped(names[random_below(&random, 4)], 1 + random_below(&random, 40),
                                     graph, &question, largest_of(&sets)))
            cr_assert_fail("seed %u: a wrong set or bound under a step limit", seed);
        answered += sets.count > 0;
        free(sets.items);
        plex_graph_free(graph);
    }
    cr_assert_gt(answered, 100);
}

Test(conditions, connected_optima_equal_brute_force) {
    check_seeds(true, 0);
}

Test(conditions, optima_with_required_vertices_equal_brute_force) {
    check_seeds(false, 3);
}

Test(conditions, connected_optima_with_required_vertices_equal_brute_force) {
    check_seeds(true, 3);
}
