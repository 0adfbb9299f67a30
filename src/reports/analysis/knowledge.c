#include "analysis/knowledge.h"

#include "system/embedded.h"

#include <stdlib.h>
#include <string.h>

static bool both_have(const char *a, const char *b) {
    return a && b && same(a, b);
}

/* Runs of earlier releases have no shape, and show a copy only if it is numbered alike. */
static bool graphs_are_copies(const struct graph_identity *a, const struct graph_identity *b) {
    return a->edges == b->edges &&
           (both_have(a->fingerprint, b->fingerprint) || both_have(a->shape, b->shape));
}

static size_t count_solvers_run(const struct summary *summary, const struct cell *cell) {
    size_t count = 0;
    for (size_t solver = 0; solver < summary->results->solver_count; solver++) {
        const struct outcome *outcome = &cell->outcomes[solver];
        bool any = false;
        for (size_t i = 0; i < outcome->planned; i++)
            any |= outcome->runs[i].status != STATUS_PENDING;
        count += any;
    }
    return count;
}

/* Of the copies of a cell, the first that most solvers have run stands for all. That choice does
 * not depend on what they found. */
void find_repeats(struct summary *summary) {
    for (size_t i = 0; i < summary->cell_count; i++) {
        struct cell *cell = &summary->cells[i];
        cell->graph = i;
        for (struct cell *other = summary->cells; other < cell; other++) {
            if (other->instance != cell->instance &&
                !graphs_are_copies(&other->instance->graph, &cell->instance->graph))
                continue;
            cell->graph = MIN(cell->graph, other->graph);
            if (!same_question(&other->question, &cell->question) || other->repeats)
                continue;
            other->repeats = count_solvers_run(summary, cell) > count_solvers_run(summary, other);
            cell->repeats |= !other->repeats;
        }
    }
}

/* A k-plex of `size` vertices exists in the graph, and none is above `bound`, unless that is 0. */
struct fact {
    struct graph_identity graph;
    uint32_t k, size, bound;
    const char *source;
};

/* A k-plex is one for every larger k too. Copies may differ in their isolated vertices, which only
 * a k-plex of up to k vertices can hold. */
static void learn(struct summary *summary, const struct fact *fact) {
    for (size_t i = 0; i < summary->cell_count; i++) {
        struct cell *cell = &summary->cells[i];
        struct knowledge *own = &cell->known;
        const struct graph_identity *graph = &cell->instance->graph;
        if (!graphs_are_copies(&fact->graph, graph))
            continue;
        struct known_size found = {MIN(fact->size, graph->vertices), fact->source};
        if (fact->k <= cell->question.k && found.size > own->likely.size)
            own->likely = found;
        if (!both_have(fact->graph.fingerprint, graph->fingerprint))
            continue;
        if (fact->k <= cell->question.k && found.size > own->certain.size)
            own->certain = found;
        if (fact->k >= cell->question.k && fact->bound)
            own->at_most = MIN(own->at_most, fact->bound);
    }
}

/* Neighbouring records are mostly of one cell, and are taken together. */
static void learn_from_runs(struct summary *summary, const struct ledger *ledger) {
    struct fact fact = {.source = "is verified"};
    for (const struct record *record = ledger->records;
         record < ledger->records + ledger->record_count; record++) {
        const struct run *run = &record->run;
        if (run->status != STATUS_OK)
            continue;
        if (run->question.k != fact.k ||
            !both_have(record->graph.fingerprint, fact.graph.fingerprint)) {
            learn(summary, &fact);
            fact = (struct fact){record->graph, run->question.k, .source = fact.source};
        }
        fact.size = MAX(fact.size, run->size);
        if (run->upper_bound && (!fact.bound || run->upper_bound < fact.bound))
            fact.bound = run->upper_bound;
    }
    learn(summary, &fact);
}

/* The graph of the catalog's entry, with the shape of an instance that is this very graph. */
static struct graph_identity identity_of(const struct summary *summary,
                                         const struct catalog_entry *entry) {
    FOR_EACH_CELL (cell, summary)
        if (cell->instance->graph.edges == entry->edges &&
            both_have(cell->instance->graph.fingerprint, entry->fingerprint))
            return cell->instance->graph;
    return (struct graph_identity){0};
}

/* Each line of the list is "FINGERPRINT K SIZE". */
static void learn_from_certificates(struct summary *summary, struct graph_identity graph) {
    const char *line = strstr(embedded_file("certificates.txt"), graph.fingerprint);
    for (; line; line = strstr(line, graph.fingerprint)) {
        char *rest = NULL;
        struct fact fact = {graph, .source = "is certified in instances/records"};
        fact.k = (uint32_t)strtoul(line + strlen(graph.fingerprint), &rest, 10);
        fact.size = (uint32_t)strtoul(rest, &rest, 10);
        learn(summary, &fact);
        line = rest;
    }
}

static void learn_from_catalog(struct summary *summary, const struct catalog *catalog,
                               const struct catalog_entry *entry) {
    struct graph_identity graph = identity_of(summary, entry);
    if (!graph.fingerprint)
        return;
    for (const struct published *value = catalog->values;
         value < catalog->values + catalog->value_count; value++)
        if (same(value->instance, entry->name))
            learn(summary, &(struct fact){graph, value->k, value->best_known,
                                          value->optimal ? value->best_known : 0, "is published"});
    learn_from_certificates(summary, graph);
}

void gather_knowledge(struct summary *summary, const struct catalog *catalog) {
    for (size_t i = 0; i < summary->cell_count; i++) {
        struct cell *cell = &summary->cells[i];
        cell->known = (struct knowledge){.likely = {cell->published.best_known, "is published"},
                                         .at_most = UINT32_MAX};
    }
    for (size_t i = 0; i < summary->results->ledger_count; i++)
        learn_from_runs(summary, &summary->results->ledgers[i]);
    for (size_t i = 0; i < catalog->count; i++)
        learn_from_catalog(summary, catalog, &catalog->entries[i]);
    for (size_t i = 0; i < summary->cell_count; i++) {
        struct knowledge *own = &summary->cells[i].known;
        /* A bound below a k-plex that exists is wrong, and refutes nothing. */
        if (own->at_most < own->certain.size)
            own->at_most = UINT32_MAX;
    }
}
