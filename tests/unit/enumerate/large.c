/* Graphs beyond brute force, which reach every width of matrix and the sharing of open nodes. */
#include "support.h"

#include "enumerate/enumerate.h"
#include "exact/rules.h"
#include "graph/edges.h"

/* Of a list, whatever its order. */
struct digest {
    const plex_graph *graph;
    const struct plex_question *question;
    uint64_t count, hash, steps;
    bool all_maximal;
};

static bool digest_set(void *context, uint32_t thread, const uint32_t *vertices, uint32_t size,
                       uint32_t *min_size) {
    (void)thread, (void)min_size;
    struct digest *digest = context;
    uint64_t hash = 0;
    for (uint32_t i = 0; i < size; i++) {
        hash = (hash + vertices[i] + 1) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 29;
    }
    digest->hash += hash;
    if (digest->count++ % 64 == 0)
        digest->all_maximal &=
            question_verify_maximal(digest->question, digest->graph, vertices, size, NULL);
    return true;
}

static struct digest digest_of(const plex_graph *graph, const struct plex_question *question,
                               struct enumeration_options options) {
    struct digest digest = {graph, question, .all_maximal = true};
    options.sink = (struct set_sink){.take = digest_set, .context = &digest};
    plex_result *result = enumerate(graph, question, &options, NULL);
    cr_assert(result && result->all_listed && result->count == digest.count);
    cr_expect(digest.all_maximal);
    digest.steps = result->steps;
    plex_result_free(result);
    return digest;
}

/* Each instruction set takes the same steps, and threads find the same sets. */
static struct digest digest_in_all_ways(const plex_graph *graph,
                                        const struct plex_question *question) {
    struct digest first = digest_of(graph, question, (struct enumeration_options){0});
    struct digest portable =
        digest_of(graph, question, (struct enumeration_options){.isa = ISA_PORTABLE});
    struct digest shared =
        digest_of(graph, question, (struct enumeration_options){.job.threads = 4});
    cr_expect(portable.hash == first.hash && portable.steps == first.steps);
    cr_expect(shared.hash == first.hash && shared.count == first.count);
    return first;
}

Test(enumerate, matrices_find_what_the_lists_find) {
    const struct {
        const char *recipe;
        uint32_t k, min_size;
        bool connected, required;
    } cases[] = {
        {"random:n=300,p=0.2,seed=1", 1, 1, false, false},
        {"random:n=400,p=0.04,seed=2", 2, 4, false, false},
        {"random:n=250,p=0.03,seed=3", 2, 1, false, false},
        {"random:n=100,p=0.3,seed=4", 2, 6, false, false},
        {"random:n=200,p=0.08,seed=5", 3, 6, false, false},
        {"random:n=140,p=0.015,seed=6", 3, 4, false, false},
        {"random:n=250,p=0.012,seed=7", 5, 1, true, false},
        {"random:n=300,p=0.15,seed=8", 3, 6, false, true},
        {"random:n=60,p=0.2,seed=9", 5, 7, true, true},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        plex_graph *graph = graph_of_recipe(cases[i].recipe);
        struct plex_question question = {
            .k = cases[i].k, .min_size = cases[i].min_size, .connected = cases[i].connected};
        uint32_t required = 7;
        question_require(&question, &required, cases[i].required);
        struct digest matrices = digest_in_all_ways(graph, &question);
        struct digest lists =
            digest_of(graph, &question, (struct enumeration_options){.left_out = RULE_MATRIX});
        cr_expect(lists.count > 0 && lists.count == matrices.count && lists.hash == matrices.hash,
                  "%s", cases[i].recipe);
        plex_graph_free(graph);
    }
}

/* Complete, but for `parts` independent sets of `size` vertices. */
static plex_graph *nearly_complete(uint32_t n, uint32_t parts, uint32_t size) {
    struct edges edges = {0};
    for (uint32_t v = 0; v < n; v++)
        for (uint32_t u = 0; u < v; u++)
            if (v >= parts * size || u / size != v / size)
                edges_push(&edges, u, v);
    return edges_into_graph(&edges, n, NULL, NULL);
}

/* A maximal k-plex has k vertices of each part, and all others. */
Test(enumerate, counts_beyond_a_byte_are_right) {
    const struct {
        uint32_t n, parts, size, k;
        uint64_t count;
    } cases[] = {
        {126, 6, 2, 1, 64},      {127, 5, 3, 2, 243},      {128, 2, 6, 3, 400},
        {300, 4, 4, 3, 256},     {200, 1, 131, 130, 131},  {140, 1, 129, 127, 8256},
        {300, 1, 260, 259, 260}, {126, 1, 126, 124, 7875},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        plex_graph *graph = nearly_complete(cases[i].n, cases[i].parts, cases[i].size);
        struct plex_question question = {.k = cases[i].k, .min_size = 1};
        cr_expect_eq(digest_in_all_ways(graph, &question).count, cases[i].count, "case %zu", i);
        plex_graph_free(graph);
    }
}

/* Each subset of the clique can be extended by any of many excluded vertices. */
Test(enumerate, a_clique_with_many_followers_is_not_tried_in_subsets) {
    enum { CLIQUE = 40, FOLLOWERS = 3000 };
    struct edges edges = {0};
    for (uint32_t u = 0; u < CLIQUE; u++)
        for (uint32_t v = u + 1; v < CLIQUE + FOLLOWERS; v++)
            edges_push(&edges, u, v);
    plex_graph *graph = edges_into_graph(&edges, CLIQUE + FOLLOWERS, NULL, NULL);
    struct plex_question question = {.k = 1, .min_size = 1};
    struct enumeration_options options = {.job.steps = 100 * FOLLOWERS};
    cr_expect_eq(digest_of(graph, &question, options).count, FOLLOWERS);
    plex_graph_free(graph);
}
