#include "analysis/standings.h"

#include <math.h>
#include <stdlib.h>

/* A proof beats any size, and a size beats a failure. */
static double score_of(const struct outcome *outcome, bool by_proofs) {
    if (by_proofs && isfinite(outcome->proof_seconds))
        return 1e12 - round(log(outcome->proof_seconds) * 1e6);
    return outcome->sized ? round(outcome->mean * 1e9) / 1e9 : -1;
}

static void count_cell(struct standings *standings, const struct question *question,
                       double *scores) {
    double highest = -INFINITY;
    double lowest = INFINITY;
    for (size_t i = 0; i < standings->count; i++) {
        scores[i] = score_of(&question->outcomes[i], standings->by_proofs);
        highest = fmax(highest, scores[i]);
        lowest = fmin(lowest, scores[i]);
    }
    standings->all_tie &= highest == lowest;
    for (size_t i = 0; i < standings->count; i++) {
        const struct outcome *outcome = &question->outcomes[i];
        struct place *place = &standings->places[i];
        place->firsts += scores[i] == highest;
        place->failed += !outcome->sized;
        if (!outcome->sized)
            continue;
        place->mean_gap += question->largest - outcome->mean;
        place->mean_gap_percent +=
            100 * (question->largest - outcome->mean) / MAX(question->largest, 1);
        place->seconds_to_best += outcome->seconds_to_best;
    }
}

static int compare_places(const void *left, const void *right) {
    const struct place *a = left;
    const struct place *b = right;
    int order = compare_means(a->mean_rank, b->mean_rank);
    return order ? order : (a->solver > b->solver) - (a->solver < b->solver);
}

struct standings rank_solvers(const struct summary *summary, struct pool *pool) {
    size_t count = summary->results->solver_count;
    struct standings standings = {POOL_ARRAY(pool, struct place, count), count,
                                  .by_proofs = summary->all_exact, .all_tie = true};
    double *scores = POOL_ARRAY(pool, double, count * summary->question_count);
    double *ranks = POOL_ARRAY(pool, double, count);
    if (pool->failed || count < 2)
        return (struct standings){0};
    FOR_EACH_QUESTION (question, summary) {
        bool finished = question->largest > 0;
        for (size_t i = 0; i < count; i++)
            finished &= question->outcomes[i].sized + question->outcomes[i].failed > 0;
        if (finished)
            count_cell(&standings, question, scores + count * standings.cells++);
    }
    if (!standings.cells)
        return (struct standings){0};
    standings.test = friedman_test(scores, standings.cells, count, ranks);
    for (size_t i = 0; i < count; i++) {
        struct place *place = &standings.places[i];
        double answered = known((double)standings.cells - place->failed);
        place->solver = i;
        place->mean_rank = ranks[i];
        place->mean_gap /= answered;
        place->mean_gap_percent /= answered;
        place->seconds_to_best /= answered;
    }
    qsort(standings.places, count, sizeof *standings.places, compare_places);
    return standings;
}
