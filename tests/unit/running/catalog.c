#include "catalog/instance.h"
#include "support.h"

#include <stdio.h>
#include <string.h>

/* The catalog's fingerprints are those of the DIMACS files. MANN_a9 is numbered differently. */
Test(catalog, constructed_graphs_are_the_dimacs_graphs) {
    struct pool pool = {0};
    struct catalog catalog = catalog_load(&pool);
    size_t checked = 0;
    for (const struct catalog_entry *entry = catalog.entries;
         entry < catalog.entries + catalog.count; entry++) {
        if (!*entry->recipe)
            continue;
        plex_error error;
        plex_graph *graph = graph_of_recipe(entry->recipe);
        cr_expect(entry_check(entry, graph, !same(entry->name, "MANN_a9"), &error), "%s",
                  error.message);
        plex_graph_free(graph);
        checked++;
    }
    cr_assert_geq(checked, 24);
    pool_release(&pool);
}

Test(catalog, published_values_need_the_name_and_the_counts) {
    struct pool pool = {0};
    struct catalog catalog = catalog_load(&pool);
    for (size_t i = 0; i < catalog.value_count; i++)
        cr_expect(catalog_find(&catalog, catalog.values[i].instance) &&
                  catalog.values[i].best_known >= catalog.values[i].dccplex_best);
    const struct catalog_entry *keller = catalog_identify(&catalog, "keller4", 171, 9435);
    struct plex_question question = question_of_k(2);
    cr_assert_eq(catalog_published(&catalog, keller, &question).best_known, 15);
    question.min_size = 12;
    cr_assert_eq(catalog_published(&catalog, keller, &question).best_known, 0);
    cr_assert_null(catalog_identify(&catalog, "keller4", 171, 9434));
    pool_release(&pool);
}

/* A branch moves on, and files are renamed or deleted there. */
Test(catalog, every_github_address_names_a_commit) {
    struct pool pool = {0};
    struct catalog catalog = catalog_load(&pool);
    size_t checked = 0;
    for (size_t i = 0; i < catalog.count; i++) {
        const char *url = catalog.entries[i].url;
        if (!strstr(url, "github"))
            continue;
        char commit[42] = "";
        char next = 0;
        cr_expect(sscanf(url, "https://raw.githubusercontent.com/%*[^/]/%*[^/]/%41[0-9a-f]%c",
                         commit, &next) == 2 &&
                      strlen(commit) == 40 && next == '/',
                  "%s", url);
        checked++;
    }
    cr_assert_geq(checked, 160);
    pool_release(&pool);
}

/* Stored specs name families, so a family's graphs stay what they are. */
Test(catalog, families_keep_their_sizes) {
    static const struct {
        const char *name;
        size_t count;
    } families[] = {{"dimacs", 80}, {"bhoslib", 41}, {"sparse", 31}, {"hard", 30}, {"small", 18}};
    struct pool pool = {0};
    struct catalog catalog = catalog_load(&pool);
    for (size_t f = 0; f < COUNT_OF(families); f++) {
        size_t count = 0;
        for (size_t i = 0; i < catalog.count; i++)
            count += same(catalog.entries[i].family, families[f].name);
        cr_expect_eq(count, families[f].count, "%s has %zu", families[f].name, count);
    }
    pool_release(&pool);
}

Test(generators, follow_their_seed) {
    static const char *const recipes[] = {"random:n=50,p=0.5", "rb:clique=8",
                                          "planted:n=50,p=0.2,size=9,k=2", "powerlaw:n=200,m=900"};
    for (size_t i = 0; i < COUNT_OF(recipes); i++) {
        uint64_t fingerprints[3];
        struct pool pool = {0};
        for (int j = 0; j < 3; j++) {
            plex_graph *graph =
                graph_of_recipe(pool_printf(&pool, "%s,seed=%d", recipes[i], j % 2));
            fingerprints[j] = graph_fingerprint(graph);
            plex_graph_free(graph);
        }
        cr_expect(fingerprints[0] == fingerprints[2] && fingerprints[0] != fingerprints[1]);
        pool_release(&pool);
    }
}

Test(generators, model_rb_hides_a_clique_of_the_given_size) {
    plex_graph *graph = graph_of_recipe("rb:clique=10");
    plex_result *result = solve_with("bnb", graph, (struct job_options){.k = 1});
    cr_assert_eq(result->size, 10);
    plex_result_free(result);
    plex_graph_free(graph);
}
