#include "analysis/speeds.h"

#include <math.h>

void ratios_add(struct ratios *ratios, double ratio, const struct cell *cell) {
    if (!isfinite(log(ratio)))
        return;
    if (!ratios->lowest_at || ratio < ratios->lowest) {
        ratios->lowest = ratio;
        ratios->lowest_at = cell;
    }
    if (ratio > ratios->highest) {
        ratios->highest = ratio;
        ratios->highest_at = cell;
    }
    ratios->count++;
    ratios->log_sum += log(ratio);
}

double ratios_mean(const struct ratios *ratios) {
    return exp(ratios->log_sum / known(ratios->count));
}

bool seeks_proofs(const struct summary *summary, size_t solver) {
    const struct result_solver *own = &summary->results->solvers[solver];
    return summary->any_exact && (solver_is_exact(own) || same_or_none(own->kind, "auto"));
}

size_t first_prover(const struct summary *summary) {
    size_t solver = 0;
    while (solver < summary->results->solver_count && !seeks_proofs(summary, solver))
        solver++;
    return solver;
}

size_t count_provers(const struct summary *summary) {
    size_t count = 0;
    for (size_t solver = 0; solver < summary->results->solver_count; solver++)
        count += seeks_proofs(summary, solver);
    return count;
}

size_t count_solved(const struct summary *summary, size_t solver) {
    size_t count = 0;
    FOR_EACH_CELL (cell, summary)
        count += !cell->repeats && isfinite(cell->outcomes[solver].proof_seconds);
    return count;
}

double proof_ratio(const struct outcome *first, const struct outcome *second) {
    if (isinf(first->proof_seconds) && isinf(second->proof_seconds))
        return NAN;
    double ratio = proof_or_limit(second) / proof_or_limit(first);
    if ((isinf(first->proof_seconds) && ratio > 1) || (isinf(second->proof_seconds) && ratio < 1))
        return 1;
    return ratio;
}

static const struct outcome *best_other(const struct summary *summary, const struct cell *cell,
                                        size_t first) {
    const struct outcome *best = NULL;
    for (size_t solver = 0; solver < summary->results->solver_count; solver++) {
        const struct outcome *outcome = &cell->outcomes[solver];
        if (solver != first && seeks_proofs(summary, solver) &&
            (!best || isnan(best->proof_seconds) || outcome->proof_seconds < best->proof_seconds))
            best = outcome;
    }
    return best;
}

struct duel duel_of(const struct summary *summary, size_t first, size_t second,
                    const char *family) {
    struct duel duel = {0};
    FOR_EACH_CELL (cell, summary) {
        const struct outcome *a = &cell->outcomes[first];
        const struct outcome *b =
            second == BEST_OTHER ? best_other(summary, cell, first) : &cell->outcomes[second];
        if (!b || !in_family(cell, family) || isnan(proof_ratio(a, b)))
            continue;
        duel.only_first += isinf(b->proof_seconds) != 0;
        duel.only_second += isinf(a->proof_seconds) != 0;
        duel.faster += a->proof_seconds < b->proof_seconds;
        duel.slower += a->proof_seconds > b->proof_seconds;
        ratios_add(&duel.ratios, proof_ratio(a, b), cell);
    }
    return duel;
}

static bool is_scratch(const struct result_solver *solver) {
    return same_or_none(plan_parameter(solver->planned, "update"), "scratch");
}

static bool same_trajectory(const struct result_solver *a, const struct result_solver *b) {
    static const char *const of_speed[] = {"update", "isa", "rho0", NULL};
    for (size_t i = 0; i < a->planned->parameter_count; i++) {
        const struct plan_parameter *own = &a->planned->parameters[i];
        if (name_index(of_speed, own->key) < 0 &&
            !same_or_none(own->value, plan_parameter(b->planned, own->key)))
            return false;
    }
    return a->kind && same_or_none(a->kind, b->kind) && same_or_none(a->version, b->version);
}

static void add_speedups(const struct summary *summary, size_t solver, size_t baseline,
                         struct speedups *speedups) {
    const struct cell *end = summary->cells + summary->cell_count;
    for (const struct cell *cell = summary->cells; cell < end;) {
        const struct cell *first = cell;
        struct ratios own = {0};
        struct ratios base = {0};
        for (; cell < end && cell->instance == first->instance; cell++)
            if (!cell->repeats && step_rate(&cell->outcomes[solver]) > 0 &&
                step_rate(&cell->outcomes[baseline]) > 0) {
                ratios_add(&own, step_rate(&cell->outcomes[solver]), cell);
                ratios_add(&base, step_rate(&cell->outcomes[baseline]), cell);
            }
        if (own.count > 0)
            speedups->items[speedups->count++] =
                (struct speedup){first, solver, baseline, ratios_mean(&own), ratios_mean(&base)};
    }
}

struct speedups speedups_of(const struct summary *summary, struct pool *pool) {
    const struct results *results = summary->results;
    struct speedups speedups = {
        POOL_ARRAY(pool, struct speedup, results->solver_count * summary->cell_count), 0};
    for (size_t solver = 0; speedups.items && solver < results->solver_count; solver++)
        for (size_t other = 0;
             other < results->solver_count && !is_scratch(&results->solvers[solver]); other++)
            if (is_scratch(&results->solvers[other]) &&
                same_trajectory(&results->solvers[solver], &results->solvers[other])) {
                add_speedups(summary, solver, other, &speedups);
                break;
            }
    return speedups;
}
