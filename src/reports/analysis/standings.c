#include "analysis/standings.h"

#include <math.h>
#include <stdlib.h>

/* One more proof outweighs any times. */
static double merit_of(const struct outcome *outcome, bool by_proofs) {
    if (!by_proofs)
        return outcome->score;
    return isfinite(outcome->proof_seconds) ? 1e12 - round(log(outcome->proof_seconds) * 1e6) : 0;
}

static double seconds_to_best(const struct outcome *outcome) {
    double sum = (double)outcome->failed * outcome->stopped_seconds;
    if (outcome->sized)
        sum += (double)outcome->sized * outcome->seconds_to_best;
    return sum / (double)outcome->finished;
}

/* Adds each solver's merit to those of its graph. */
static void count_cell(struct standings *standings, const struct summary *summary,
                       const struct cell *cell, double *merits) {
    double highest = -INFINITY;
    for (size_t i = 0; i < standings->count; i++)
        highest = fmax(highest, merit_of(&cell->outcomes[i], summary->by_proofs));
    for (size_t i = 0; i < standings->count; i++) {
        const struct outcome *outcome = &cell->outcomes[i];
        struct place *place = &standings->places[i];
        double merit = merit_of(outcome, summary->by_proofs);
        merits[i] += merit;
        place->firsts += merit > 0 && !compare_means(merit, highest);
        place->failed += !outcome->sized;
        place->mean_gap += cell->largest - outcome->score;
        place->mean_gap_percent += 100 * (cell->largest - outcome->score) / cell->largest;
        place->seconds_to_best += seconds_to_best(outcome);
    }
    standings->cells++;
}

static bool is_ranked(const struct cell *cell, size_t solvers) {
    bool ranked = (cell->largest > 0 || asks_for_count(&cell->question)) && !cell->repeats;
    for (size_t i = 0; i < solvers; i++)
        ranked &= cell->outcomes[i].finished > 0;
    return ranked;
}

static int compare_places(const void *left, const void *right) {
    const struct place *a = left;
    const struct place *b = right;
    int order = compare_means(a->mean_rank, b->mean_rank);
    return order ? order : (a->solver > b->solver) - (a->solver < b->solver);
}

struct standings rank_solvers(const struct summary *summary, struct pool *pool) {
    size_t count = summary->results->solver_count;
    struct standings standings = {POOL_ARRAY(pool, struct place, count), count, .all_tie = true};
    double *merits = POOL_ARRAY(pool, double, count * summary->cell_count);
    size_t *blocks = POOL_ARRAY(pool, size_t, summary->cell_count); /* of graphs, from 1 */
    double *ranks = POOL_ARRAY(pool, double, count);
    if (pool->failed || count < 2)
        return (struct standings){0};
    FOR_EACH_CELL (cell, summary) {
        if (!is_ranked(cell, count))
            continue;
        if (!blocks[cell->graph])
            blocks[cell->graph] = ++standings.graphs;
        count_cell(&standings, summary, cell, merits + count * (blocks[cell->graph] - 1));
    }
    if (!standings.cells)
        return (struct standings){0};
    for (size_t i = 0; i < count * standings.graphs; i++) {
        merits[i] = summary->by_proofs ? merits[i] : round(merits[i] * 1e9);
        standings.all_tie &= merits[i] == merits[i - i % count];
    }
    standings.test = friedman_test(merits, standings.graphs, count, ranks);
    for (size_t i = 0; i < count; i++) {
        struct place *place = &standings.places[i];
        place->solver = i;
        place->mean_rank = ranks[i];
        place->mean_gap /= (double)standings.cells;
        place->mean_gap_percent /= (double)standings.cells;
        place->seconds_to_best /= (double)standings.cells;
    }
    qsort(standings.places, count, sizeof *standings.places, compare_places);
    return standings;
}
