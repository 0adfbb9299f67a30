#include "analysis/agreement.h"

#include <inttypes.h>

/* The counts of one kind of solver. */
struct votes {
    const struct run *first; /* NULL if there is none */
    bool split, two_programs;
};

static bool is_about(const struct known_count *known, const struct result_instance *instance,
                     const struct plex_question *question) {
    return same_question(&known->question, question) &&
           same_or_none(known->fingerprint, instance->graph.fingerprint);
}

static const struct known_count *search(const struct known_counts *counts,
                                        const struct result_instance *instance,
                                        const struct plex_question *question) {
    for (size_t i = 0; counts && i < counts->count; i++)
        if (is_about(&counts->items[i], instance, question))
            return &counts->items[i];
    return NULL;
}

struct known_count find_count(const struct known_counts *counts,
                              const struct result_instance *instance,
                              const struct plex_question *question) {
    const struct known_count *known = search(counts, instance, question);
    return known ? *known : (struct known_count){0};
}

/* The settings of a sweep have one version, and so confirm nothing. */
static void add_vote(struct votes *votes, const struct run *run) {
    if (!votes->first)
        votes->first = run;
    votes->split |= run->count != votes->first->count;
    votes->two_programs |= !same_or_none(run->version, votes->first->version);
}

static const char *list_claims(const struct results *results, const struct run *const *runs,
                               size_t count, uint64_t at_least, struct pool *pool) {
    enum { MOST_LISTED = 8 };
    const struct run *listed[MOST_LISTED];
    size_t told = 0;
    struct text text = {0};
    for (size_t i = 0; i < count; i++) {
        bool is_new = runs[i]->complete;
        for (size_t j = 0; j < told; j++)
            is_new &= listed[j]->solver != runs[i]->solver || listed[j]->count != runs[i]->count;
        if (!is_new)
            continue;
        if (told == MOST_LISTED) {
            text_add(&text, ", and so on");
            break;
        }
        text_printf(&text, "%s%s counts %" PRIu64, told ? ", " : "",
                    results->solvers[runs[i]->solver].name, runs[i]->count);
        listed[told++] = runs[i];
    }
    if (at_least)
        text_printf(&text,
                    ", and the built-in enumerator had found %" PRIu64 " when it was stopped",
                    at_least);
    return pool_adopt(pool, &text);
}

/* A count that came late solves nothing, but is evidence like any other. */
static void weigh(struct known_count *known, const struct results *results,
                  const struct run *const *runs, size_t count, struct pool *pool) {
    struct votes ours = {0};
    struct votes outside = {0};
    for (size_t i = 0; i < count; i++)
        if (results->solvers[runs[i]->solver].kind && !runs[i]->complete)
            known->at_least = MAX(known->at_least, runs[i]->count);
    for (size_t i = 0; i < count; i++)
        if (runs[i]->complete && runs[i]->count >= known->at_least)
            add_vote(results->solvers[runs[i]->solver].kind ? &ours : &outside, runs[i]);
    const struct votes *deciding = ours.first ? &ours : &outside;
    known->stands = deciding->first && !deciding->split;
    known->confirmed = known->stands && (ours.first || outside.two_programs);
    known->count = known->stands ? deciding->first->count : 0;
    for (size_t i = 0; i < count; i++)
        known->differs |= runs[i]->complete && (!known->stands || runs[i]->count != known->count);
    if (known->differs)
        known->claims = list_claims(results, runs, count, ours.first ? 0 : known->at_least, pool);
}

/* The positions at which the cells' runs start, and then the number of runs. */
static size_t *list_starts(const struct results *results, size_t *cells, struct pool *pool) {
    size_t *starts = POOL_ARRAY(pool, size_t, results->run_count + 1);
    for (size_t i = 0; starts && i < results->run_count; i++)
        if (!i || !same_cell(&results->runs[i - 1], &results->runs[i]))
            starts[(*cells)++] = i;
    if (starts)
        starts[*cells] = results->run_count;
    return starts;
}

/* A graph may be there under several names, whose runs are weighed together. */
struct known_counts gather_counts(const struct results *results, struct pool *pool) {
    struct known_counts counts = {0};
    if (!results->run_count || !asks_for_count(&results->runs->question))
        return counts;
    size_t cells = 0;
    size_t *starts = list_starts(results, &cells, pool);
    const struct run **runs = POOL_ARRAY(pool, const struct run *, results->run_count);
    counts.items = POOL_ARRAY(pool, struct known_count, cells);
    for (size_t cell = 0; !pool->failed && cell < cells; cell++) {
        const struct run *first = &results->runs[starts[cell]];
        const struct result_instance *instance = &results->instances[first->instance];
        if (search(&counts, instance, &first->question))
            continue;
        struct known_count *known = &counts.items[counts.count++];
        *known = (struct known_count){instance->graph.fingerprint, .question = first->question};
        size_t count = 0;
        for (size_t other = cell; other < cells; other++) {
            const struct run *run = &results->runs[starts[other]];
            if (is_about(known, &results->instances[run->instance], &run->question))
                for (; run < results->runs + starts[other + 1]; run++)
                    runs[count++] = run;
        }
        weigh(known, results, runs, count, pool);
    }
    return counts;
}
