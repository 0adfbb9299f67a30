#include "catalog/instance.h"
#include "support.h"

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
    cr_assert_eq(
        catalog_published(&catalog, catalog_identify(&catalog, "keller4", 171, 9435), 2).best_known,
        15);
    cr_assert_null(catalog_identify(&catalog, "keller4", 171, 9434));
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
