/* The lists against brute force, set for set. */
#include "masks.h"

#include "base/sort.h"
#include "enumerate/enumerate.h"

#include <stdlib.h>

static bool keep_mask(void *masks, uint32_t thread, const uint32_t *vertices, uint32_t size,
                      uint32_t *min_size) {
    (void)thread;
    bool ascends = size >= *min_size;
    uint32_t mask = 0;
    for (uint32_t i = 0; i < size; i++) {
        ascends &= !i || vertices[i - 1] < vertices[i];
        mask |= 1U << vertices[i];
    }
    push(masks, ascends ? mask : 0);
    return true;
}

static bool counts_agree(const plex_result *result, const struct masks *sets) {
    uint64_t by_size[MAX_ORACLE + 2] = {0};
    uint32_t largest = 0;
    for (size_t i = 0; i < sets->count; i++) {
        by_size[word_count(sets->items[i])]++;
        largest = MAX(largest, word_count(sets->items[i]));
    }
    bool equal = plex_result_count(result) == sets->count && plex_result_size(result) == largest &&
                 plex_result_list_status(result) == PLEX_LIST_COMPLETE;
    for (uint32_t size = 0; size < COUNT_OF(by_size); size++)
        equal &= plex_result_count_of_size(result, size) == by_size[size];
    return equal;
}

static bool lists_these(const plex_graph *graph, const struct plex_question *question,
                        struct enumeration_options options, const struct masks *expected) {
    plex_result *counted = enumerate(graph, question, &options, NULL);
    struct masks found = {0};
    options.sink = (struct set_sink){.take = keep_mask, .context = &found};
    plex_result *listed = enumerate(graph, question, &options, NULL);
    sort_u32(found.items, found.count);
    bool equal = counted && listed && found.count == expected->count;
    for (size_t i = 0; equal && i < found.count; i++)
        equal = found.items[i] == expected->items[i];
    equal = equal && counts_agree(counted, expected) && counts_agree(listed, expected);
    plex_result_free(counted);
    plex_result_free(listed);
    free(found.items);
    return equal;
}

/* Returns the number of sets. */
static size_t check_question(const plex_graph *graph, const struct plex_question *question,
                             uint32_t seed) {
    struct masks expected = maximal_sets(graph, question);
    struct enumeration_options options = {.job.threads = seed % 5 ? 1 : 3,
                                          .isa = seed / 5 % 2 ? ISA_AUTO : ISA_PORTABLE};
    bool good = !expected.count;
    if (question_can_hold(question, graph, NULL)) {
        good = lists_these(graph, question, options, &expected);
        options.left_out = RULE_MATRIX;
        good &= lists_these(graph, question, options, &expected);
    }
    if (!good)
        cr_assert_fail("seed %u, k=%u, q=%u, connected %d, %u required: another list", seed,
                       question->k, question->min_size, question->connected,
                       question->containing_count);
    free(expected.items);
    return expected.count;
}

static void check_seeds(uint32_t seeds, bool connected, uint32_t most_required) {
    size_t sets = 0;
    for (uint32_t seed = 0; seed < seeds; seed++) {
        plex_graph *graph = seed % 4 ? varied_graph(seed, 14) : small_graph(seed);
        struct random random = random_stream(seed, 24);
        struct plex_question question = question_of_k(1 + random_below(&random, 6));
        question.connected = connected;
        question.min_size = seed % 3 ? 1 + random_below(&random, 2 * question.k + 3) : 1;
        uint32_t required[4];
        uint32_t count = most_required && graph->n ? 1 + random_below(&random, most_required) : 0;
        for (uint32_t i = 0; i < count; i++)
            required[i] = random_below(&random, graph->n);
        question_require(&question, required, count);
        sets += check_question(graph, &question, seed);
        plex_graph_free(graph);
    }
    cr_assert_gt(sets, seeds);
}

Test(enumerate, lists_equal_brute_force) {
    check_seeds(600, false, 0);
}

Test(enumerate, connected_lists_equal_brute_force) {
    check_seeds(600, true, 0);
}

Test(enumerate, lists_with_required_vertices_equal_brute_force) {
    check_seeds(600, false, 4);
}

Test(enumerate, connected_lists_with_required_vertices_equal_brute_force) {
    check_seeds(600, true, 4);
}

Test(enumerate, the_check_of_maximality_equals_brute_force) {
    for (uint32_t seed = 0; seed < 120; seed++) {
        plex_graph *graph = varied_graph(seed, 8);
        struct plex_question question = question_of_k(1 + seed % 4);
        question.connected = seed / 4 % 2;
        question.min_size = 1 + seed % 3;
        question_require(&question, (uint32_t[]){2}, seed / 8 % 2);
        struct masks expected = maximal_sets(graph, &question);
        size_t passed = 0;
        for (uint64_t set = 1; set < 1U << graph->n; set++) {
            uint32_t vertices[MAX_ORACLE];
            uint32_t size = 0;
            FOR_EACH_BIT (v, &set, 1)
                vertices[size++] = v;
            bool maximal = passed < expected.count && expected.items[passed] == set;
            if (question_verify_maximal(&question, graph, vertices, size, NULL) != maximal)
                cr_assert_fail("seed %u, set %x", seed, (unsigned)set);
            passed += maximal;
        }
        cr_assert_eq(passed, expected.count);
        free(expected.items);
        plex_graph_free(graph);
    }
}
