#include "analysis/outcome.h"

#include "base/sort.h"

#define INSTANT 1e-6 /* seconds; no time is less, so that times have ratios */

/* The first release let an outside solver's late answers in. */
static uint32_t size_in_time(const struct result_solver *solver, const struct cell *cell,
                             const struct run *run) {
    if (run->build || solver->kind || solver->seconds <= 0)
        return run->size;
    double deadline = solver->seconds + solver_allowance(solver, cell->instance) -
                      fmax(run->wall_seconds - run->seconds, 0);
    if (run_last_improvement(run).seconds <= deadline)
        return run->size;
    uint32_t size = 0;
    for (size_t i = 0; i < run->trace_count && run->trace[i].seconds <= deadline; i++)
        size = run->trace[i].size;
    return size;
}

static bool is_impossible(const struct cell *cell, const struct run *run) {
    return run->status == STATUS_UNVERIFIED && run->size > cell->known.at_most;
}

uint32_t run_score(const struct summary *summary, const struct cell *cell, const struct run *run) {
    if (!run_has_size(run) || is_impossible(cell, run) || summary->of_counts)
        return 0;
    return size_in_time(&summary->results->solvers[run->solver], cell, run);
}

const struct improvement *run_reaching_target(const struct summary *summary,
                                              const struct cell *cell, const struct run *run) {
    if (!run_has_size(run) || run_score(summary, cell, run) < cell->target)
        return NULL;
    for (size_t i = 0; i < run->trace_count; i++)
        if (run->trace[i].size >= cell->target)
            return &run->trace[i];
    return NULL;
}

/* That a graph differs from one that only looks the same is likelier than that our proof is wrong.
 */
static bool is_refuted(const struct cell *cell, const struct run *run) {
    if (run->complete)
        return !cell->counted.stands || run->count != cell->counted.count;
    uint32_t known_size = run->optimal ? cell->known.certain.size : cell->known.likely.size;
    return run->size < known_size || is_impossible(cell, run);
}

static void describe_sizes(struct outcome *outcome) {
    outcome->best = outcome->worst = NAN;
    for (const struct run *run = outcome->runs; run < outcome->runs + outcome->planned; run++) {
        if (!run_has_size(run))
            continue;
        outcome->sizes[outcome->sized++] = run->size;
        outcome->scheme = run->scheme ? run->scheme : outcome->scheme;
        outcome->best = fmax(outcome->best, run->size);
        outcome->worst = fmin(outcome->worst, run->size);
        outcome->mean += run->size;
        outcome->steps += (double)run->steps;
        outcome->seconds += run->seconds;
        outcome->seconds_to_best += run_last_improvement(run).seconds;
    }
    double sized = known((double)outcome->sized);
    outcome->mean /= sized;
    outcome->steps /= sized;
    outcome->seconds /= sized;
    outcome->seconds_to_best /= sized;
    double squares = 0;
    for (size_t i = 0; i < outcome->sized; i++)
        squares += (outcome->sizes[i] - outcome->mean) * (outcome->sizes[i] - outcome->mean);
    outcome->deviation = outcome->sized > 1 ? sqrt(squares / (sized - 1)) : NAN;
}

static void score_runs(const struct summary *summary, const struct cell *cell,
                       struct outcome *outcome) {
    outcome->best_score = outcome->worst_score = NAN;
    for (const struct run *run = outcome->runs; run < outcome->runs + outcome->planned; run++) {
        if (run->status == STATUS_PENDING)
            continue;
        uint32_t score = run_score(summary, cell, run);
        outcome->scores[outcome->finished++] = score;
        outcome->score += score;
        outcome->best_score = fmax(outcome->best_score, score);
        outcome->worst_score = fmin(outcome->worst_score, score);
        outcome->failed += run_failed(run);
        outcome->timed_out += run->status == STATUS_TIMEOUT || run->status == STATUS_LATE;
        outcome->impossible += is_impossible(cell, run);
        outcome->overtime += run_has_size(run) && !is_impossible(cell, run) &&
                             !summary->of_counts && score < run->size;
        if (run->status == STATUS_UNVERIFIED) {
            outcome->unverified++;
            outcome->above_known += cell->known.likely.size && score > cell->known.likely.size;
        }
    }
    outcome->score /= known((double)outcome->finished);
}

/* `times` has room for the outcome's runs. */
static void judge_proofs(const struct summary *summary, const struct cell *cell,
                         struct outcome *outcome, double *times) {
    size_t count = 0;
    for (const struct run *run = outcome->runs; run < outcome->runs + outcome->planned; run++) {
        if (run->status == STATUS_PENDING)
            continue;
        bool says_so = run_has_size(run) && (run->optimal || run->claimed || run->complete);
        bool refuted = says_so && is_refuted(cell, run);
        bool stands =
            says_so && !refuted && (run->complete || run_score(summary, cell, run) == run->size);
        outcome->refuted += refuted;
        outcome->proved += stands && (run->optimal || run->complete);
        outcome->unverified += stands && run->complete && !cell->counted.confirmed;
        outcome->claimed += stands && run->claimed;
        times[count++] = stands ? fmax(run->seconds, INSTANT) : INFINITY;
    }
    sort_doubles(times, count);
    outcome->proof_seconds = count ? (times[(count - 1) / 2] + times[count / 2]) / 2 : NAN;
}

static bool is_better_witness(const struct run *run, const struct run *best) {
    return run->status == STATUS_OK &&
           (!best || run->size > best->size || (run->size == best->size && !best->line));
}

void sum_up_outcomes(const struct summary *summary, struct cell *cell, struct pool *pool) {
    size_t solvers = summary->results->solver_count;
    const struct outcome *last = &cell->outcomes[solvers - 1];
    double most_seconds = INSTANT;
    double most_steps = 0;
    for (const struct run *run = cell->outcomes->runs; run < last->runs + last->planned; run++) {
        most_seconds = fmax(most_seconds, run->seconds);
        most_steps = fmax(most_steps, (double)run->steps);
        if (!summary->of_counts && is_better_witness(run, cell->best_run))
            cell->best_run = run;
        cell->largest = MAX(cell->largest, run_score(summary, cell, run));
    }
    bool cut_equal = summary->view->cut.amount == CUT_EQUAL;
    for (size_t i = 0; i < solvers; i++) {
        const struct result_solver *solver = &summary->results->solvers[i];
        struct outcome *outcome = &cell->outcomes[i];
        double *room = POOL_ARRAY(pool, double, 3 * outcome->planned);
        if (!room)
            return;
        outcome->sizes = room;
        outcome->scores = room + outcome->planned;
        outcome->stopped_seconds =
            solver->seconds > 0 && !cut_equal ? solver->seconds : most_seconds;
        outcome->stopped_steps = solver->steps && !cut_equal ? (double)solver->steps : most_steps;
        describe_sizes(outcome);
        score_runs(summary, cell, outcome);
        judge_proofs(summary, cell, outcome, room + 2 * outcome->planned);
    }
}
