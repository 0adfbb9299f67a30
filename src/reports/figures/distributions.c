/* Staircases: the share of runs or cells that are within a time, a gap or a factor. */
#include "analysis/speeds.h"
#include "base/sort.h"
#include "figures/figure.h"

enum { MOST_STAIRS = 200 };

/* From `start` to `end`, each finite value lifts the stairs by `rise`. This sorts the values. */
static void add_stairs(struct figure *figure, double *values, size_t count, double rise,
                       double start, double end) {
    sort_doubles(values, count);
    size_t reached = 0;
    while (reached < count && values[reached] <= start)
        reached++;
    figure_point(figure, PLAIN_POINT(.x = count ? start : NAN, .y = rise * (double)reached));
    for (; reached < count && values[reached] <= end; reached++)
        if (count <= MOST_STAIRS || reached % (count / MOST_STAIRS) == 0)
            figure_point(figure,
                         PLAIN_POINT(.x = values[reached], .y = rise * (double)(reached + 1)));
    figure_point(figure, PLAIN_POINT(.x = count ? end : NAN, .y = rise * (double)reached));
}

/* Whether every solver that has run at all has finished a run of this cell. */
static bool is_common(const struct summary *summary, const struct question *question,
                      const bool *ran) {
    bool common = question->largest > 0;
    for (size_t i = 0; i < summary->results->solver_count; i++)
        common &= !ran[i] || question->outcomes[i].sized + question->outcomes[i].failed;
    return common;
}

/* A value for each run or cell of each solver, over the cells that they have in common. */
struct samples {
    double *values; /* `room` for each solver */
    size_t *counts;
    size_t room, cells;
    double lowest, highest; /* of those that are finite and positive */
};

/* Appends one solver's values of a cell. */
typedef void sampler(const struct summary *summary, const struct question *question, size_t solver,
                     double *values, size_t *count);

static struct samples take_samples(const struct summary *summary, sampler *sample, bool provers,
                                   struct pool *pool) {
    size_t solvers = summary->results->solver_count;
    struct samples samples = {.counts = POOL_ARRAY(pool, size_t, solvers), .lowest = INFINITY};
    bool *ran = POOL_ARRAY(pool, bool, solvers);
    FOR_EACH_QUESTION (question, summary) {
        size_t most = 0;
        for (size_t i = 0; ran && i < solvers; i++) {
            ran[i] |= question->outcomes[i].sized + question->outcomes[i].failed &&
                      (!provers || seeks_proofs(summary, i));
            most = MAX(most, question->outcomes[i].planned);
        }
        samples.room += most;
    }
    samples.values = POOL_ARRAY(pool, double, solvers *samples.room);
    FOR_EACH_QUESTION (question, summary) {
        if (pool->failed || !is_common(summary, question, ran))
            continue;
        samples.cells++;
        for (size_t i = 0; i < solvers; i++)
            if (ran[i])
                sample(summary, question, i, samples.values + i * samples.room, &samples.counts[i]);
    }
    for (size_t i = 0; !pool->failed && i < solvers * samples.room; i++)
        if (isfinite(samples.values[i]) && samples.values[i] > 0) {
            samples.lowest = fmin(samples.lowest, samples.values[i]);
            samples.highest = fmax(samples.highest, samples.values[i]);
        }
    return samples;
}

static void add_shares(const struct summary *summary, const struct samples *samples, struct axis x,
                       const char *of, struct figure *figure) {
    figure->chart = CHART_STAIRS;
    figure_panel(figure, (struct panel){NULL, x, .y = {of, .low = -2, .high = 102}});
    for (size_t i = 0; i < summary->results->solver_count; i++) {
        figure_series(figure, solver_name(summary, i), i, true);
        add_stairs(figure, samples->values + i * samples->room, samples->counts[i],
                   100 / known((double)samples->counts[i]), x.low, x.high);
    }
}

static void times_to_target(const struct summary *summary, const struct question *question,
                            size_t solver, double *values, size_t *count) {
    const struct outcome *outcome = &question->outcomes[solver];
    (void)summary;
    for (const struct run *run = outcome->runs; run < outcome->runs + outcome->planned; run++) {
        const struct improvement *hit = run_reaching(run, question->target);
        if (run->status != STATUS_PENDING)
            values[(*count)++] = hit ? fmax(hit->seconds, 1e-6) : INFINITY;
    }
}

void runtime_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    (void)sheet;
    struct samples samples = take_samples(summary, times_to_target, false, &figure->pool);
    double end = samples.highest;
    FOR_EACH_RUN (run, summary->results)
        end = fmax(end, run->seconds);
    figure->title = "Run-time distribution";
    figure->caption =
        pool_printf(&figure->pool,
                    "Over the %zu of %zu cells that every solver has run. The target is the best "
                    "known size, or the best seen where none is known or the spec says so.",
                    samples.cells, summary->question_count);
    if (samples.highest > 0)
        add_shares(
            summary, &samples,
            (struct axis){"seconds", true, fmin(samples.lowest / 1.5, end / 10), .high = end},
            "runs that have reached the target, in %", figure);
}

static void size_gap(const struct summary *summary, const struct question *question, size_t solver,
                     double *values, size_t *count) {
    double best = 0;
    for (size_t i = 0; i < summary->results->solver_count; i++)
        best = fmax(best, question->outcomes[i].mean);
    double mean = question->outcomes[solver].mean;
    values[(*count)++] =
        isnan(mean) ? INFINITY : (compare_means(best, mean) ? 100 * (best - mean) / best : 0);
}

void profile_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    (void)sheet;
    struct samples samples = take_samples(summary, size_gap, false, &figure->pool);
    figure->title = "Performance profile of the sizes";
    figure->caption = pool_printf(&figure->pool,
                                  "The share of the %zu cells in which a solver's mean size is "
                                  "within a gap of the best solver's. Higher is better.",
                                  samples.cells);
    if (samples.highest > 0 && samples.cells > 1)
        add_shares(summary, &samples,
                   (struct axis){"gap to the best mean size, in %", false, 0,
                                 .high = 1.05 * samples.highest},
                   "cells within the gap, in %", figure);
}

static void time_factor(const struct summary *summary, const struct question *question,
                        size_t solver, double *values, size_t *count) {
    double fastest = INFINITY;
    for (size_t i = 0; i < summary->results->solver_count; i++)
        if (seeks_proofs(summary, i))
            fastest = fmin(fastest, question->outcomes[i].proof_seconds);
    values[(*count)++] =
        isinf(fastest) ? INFINITY : question->outcomes[solver].proof_seconds / fastest;
}

void time_profile_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    (void)sheet;
    struct samples samples = take_samples(summary, time_factor, true, &figure->pool);
    figure->title = "Performance profile of the proofs";
    figure->caption =
        pool_printf(&figure->pool,
                    "The share of the %zu cells that a solver proves within a factor of the "
                    "fastest solver's time (Dolan and Moré, 2002). Higher is better.",
                    samples.cells);
    if (samples.highest > 0 && samples.cells > 1 && count_provers(summary) > 1)
        add_shares(summary, &samples,
                   (struct axis){"time over the fastest solver's", true, 1,
                                 .high = fmax(1.5 * samples.highest, 10)},
                   "cells proved, in %", figure);
}

static void proof_time(const struct summary *summary, const struct question *question,
                       size_t solver, double *values, size_t *count) {
    (void)summary;
    values[(*count)++] = question->outcomes[solver].proof_seconds;
}

void cactus_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    (void)sheet;
    struct samples samples = take_samples(summary, proof_time, true, &figure->pool);
    if (samples.highest == 0 || samples.cells < 2)
        return;
    double end = samples.highest;
    for (size_t i = 0; i < summary->results->solver_count; i++)
        end = fmax(end, seeks_proofs(summary, i) ? summary->results->solvers[i].seconds : 0);
    double start = fmin(samples.lowest / 1.5, end / 10);
    figure->chart = CHART_STAIRS;
    figure->title = "Cactus plot";
    figure->caption = pool_printf(&figure->pool,
                                  "How many of the %zu cells each solver proves within a time. A "
                                  "curve that stays below the dashed line has time-outs.",
                                  samples.cells);
    figure_panel(figure, (struct panel){NULL,
                                        {"seconds", true, start, .high = end},
                                        .y = {"cells proved", .low = 0,
                                              .high = 1.04 * (double)samples.cells}});
    figure_guide(figure,
                 (struct guide){NAN, (double)samples.cells, NAN, .y2 = (double)samples.cells});
    for (size_t i = 0; i < summary->results->solver_count; i++) {
        figure_series(figure, solver_name(summary, i), i, true);
        add_stairs(figure, samples.values + i * samples.room, samples.counts[i], 1, start, end);
    }
}
