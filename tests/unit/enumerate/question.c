/* A question's name, and its messages. */
#include "graph/question.h"
#include "support.h"

/* 0 - 1 - 2 - 3 - 4, and 5 alone. */
static plex_graph *path(void) {
    return plex_graph_from_edges(6, (uint32_t[]){0, 1, 1, 2, 2, 3, 3, 4}, 4, NULL);
}

static void expect_name(const struct plex_question *question, const plex_graph *graph,
                        const char *name) {
    struct text text = {0};
    question_describe(question, graph, &text);
    cr_expect_str_eq(text_string(&text), name);
    text_free(&text);
}

Test(question, names_itself) {
    plex_graph *graph = path();
    struct plex_question question = question_of_k(2);
    expect_name(&question, NULL, "k=2");
    question.min_size = 5;
    expect_name(&question, graph, "k=2, q=5");
    question.connected = true;
    uint32_t required[] = {4, 0, 4, 2};
    question_require(&question, required, 4);
    expect_name(&question, graph, "k=2, q=5, connected, containing 0, 2 and 4");
    expect_name(&question, NULL, "k=2, q=5, connected, containing 3 vertices");
    plex_graph_free(graph);
}

Test(question, refuses_a_bad_model_or_parameter) {
    plex_error error;
    cr_expect_null(plex_question_new("plexx", "2", &error));
    cr_expect_not_null(strstr(error.message, "did you mean 'plex'"));
    const char *bad[] = {"0", "", "-1", "2.5", "two", "4294967296"};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        cr_expect_null(plex_question_new("plex", bad[i], &error), "%s", bad[i]);
        cr_expect_not_null(strstr(error.message, "k must be a whole number from 1"));
    }
    plex_question_free(NULL);
}

static void expect_refusal(const char *k, const uint32_t *required, uint32_t count,
                           const char *message) {
    plex_graph *graph = path();
    plex_solver *solver = plex_solver_new("auto", NULL);
    plex_question *question = plex_question_new("plex", k, NULL);
    plex_error error;
    plex_question_set_connected(question, true);
    cr_assert(plex_question_set_containing(question, required, count, NULL));
    cr_expect_null(plex_enumerate(solver, graph, question, count > 0, NULL, NULL, &error));
    cr_expect_str_eq(error.message, message);
    plex_question_free(question);
    plex_solver_free(solver);
    plex_graph_free(graph);
}

Test(question, says_why_nothing_can_be_listed) {
    expect_refusal("2", NULL, 0, "the least size must be at least 1");
    expect_refusal("2", (uint32_t[]){6, 1}, 2, "the graph has no vertex number 6");
    expect_refusal("2", (uint32_t[]){0, 1, 4}, 3,
                   "no 2-plex holds the required vertices: 4 is not adjacent to 2 of the others, "
                   "so k must be at least 3");
    expect_refusal("3", (uint32_t[]){0, 4}, 2,
                   "no connected 3-plex holds both 0 and 4: no path of at most 3 edges joins them");
}

Test(question, verifies_its_conditions) {
    plex_graph *graph = path();
    plex_question *question = plex_question_new("plex", "3", NULL);
    plex_error error;
    const uint32_t apart[] = {4, 0, 1, 3};
    cr_expect(plex_verify_question(graph, question, apart, 4, NULL));
    plex_question_set_connected(question, true);
    cr_expect_not(plex_verify_question(graph, question, apart, 4, &error));
    cr_expect_str_eq(error.message, "the set is not connected: no path within it joins 4 and 0");
    cr_assert(plex_question_set_containing(question, (uint32_t[]){2}, 1, NULL));
    cr_expect_not(plex_verify_question(graph, question, apart + 1, 2, &error));
    cr_expect_str_eq(error.message, "the required vertex 2 is not a member");
    cr_expect(plex_verify_question(graph, question, (uint32_t[]){1, 2, 0}, 3, NULL));
    cr_expect_not(question_verify_maximal(question, graph, (uint32_t[]){1, 2, 0}, 3, &error));
    cr_expect_str_eq(error.message, "the set is not maximal: vertex 3 can join it");
    plex_question_free(question);
    plex_graph_free(graph);
}
