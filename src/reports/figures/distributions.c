/* Staircases: the share of runs or cells that are within a time, a gap or a factor. */
#include "analysis/speeds.h"
#include "base/sort.h"
#include "figures/grid.h"

enum { MOST_STAIRS = 200 };
static const double INSTANT = 1e-6; /* seconds */

/* From `start` to `end`, or to the last finite value if that is later, each such value lifts the
 * stairs by `rise`. This sorts the values. */
static void add_stairs(struct figure *figure, double *values, size_t count, double rise,
                       double start, double end) {
    sort_doubles(values, count);
    size_t reached = 0;
    while (reached < count && values[reached] <= start)
        reached++;
    figure_point(figure, PLAIN_POINT(.x = count ? start : NAN, .y = rise * (double)reached));
    size_t finite = reached;
    while (finite < count && isfinite(values[finite]))
        finite++;
    for (; reached < finite; reached++)
        if (finite <= MOST_STAIRS || reached % (finite / MOST_STAIRS) == 0)
            figure_point(figure,
                         PLAIN_POINT(.x = values[reached], .y = rise * (double)(reached + 1)));
    end = fmax(end, finite ? values[finite - 1] : start);
    figure_point(figure, PLAIN_POINT(.x = count ? end : NAN, .y = rise * (double)reached));
}

/* Whether the cell counts, and every solver that has run at all has finished a run of it. */
static bool is_common(const struct summary *summary, const struct cell *cell, const bool *ran) {
    bool common = !cell->repeats;
    for (size_t i = 0; i < summary->results->solver_count; i++)
        common &= !ran[i] || cell->outcomes[i].finished;
    return common;
}

/* A value for each run or cell of each solver, over the cells that they have in common. */
struct samples {
    double *values; /* `room` for each solver */
    size_t *counts;
    double *ends; /* of each solver's stairs: how far its runs went */
    size_t room, cells;
    double lowest, highest; /* of those that are finite and positive */
};

/* Appends one solver's values of a cell. Returns how far along the axis its runs there went. */
typedef double sampler(const struct summary *summary, const struct cell *cell, size_t solver,
                       double *values, size_t *count);

static struct samples take_samples(const struct summary *summary, sampler *sample, bool provers,
                                   struct pool *pool) {
    size_t solvers = summary->results->solver_count;
    struct samples samples = {.counts = POOL_ARRAY(pool, size_t, solvers),
                              .ends = POOL_ARRAY(pool, double, solvers),
                              .lowest = INFINITY};
    bool *ran = POOL_ARRAY(pool, bool, solvers);
    FOR_EACH_CELL (cell, summary) {
        size_t most = 0;
        for (size_t i = 0; ran && i < solvers; i++) {
            ran[i] |= cell->outcomes[i].finished && (!provers || seeks_proofs(summary, i));
            most = MAX(most, cell->outcomes[i].planned);
        }
        samples.room += most;
    }
    samples.values = POOL_ARRAY(pool, double, solvers *samples.room);
    FOR_EACH_CELL (cell, summary) {
        if (pool->failed || !is_common(summary, cell, ran))
            continue;
        samples.cells++;
        for (size_t i = 0; i < solvers; i++)
            if (ran[i])
                samples.ends[i] = fmax(samples.ends[i],
                                       sample(summary, cell, i, samples.values + i * samples.room,
                                              &samples.counts[i]));
    }
    for (size_t i = 0; !pool->failed && i < solvers * samples.room; i++)
        if (isfinite(samples.values[i]) && samples.values[i] > 0) {
            samples.lowest = fmin(samples.lowest, samples.values[i]);
            samples.highest = fmax(samples.highest, samples.values[i]);
        }
    return samples;
}

/* No stairs go beyond `end`. They rise to 100%, or unless `as_shares` to the number of values. */
static void add_all_stairs(const struct summary *summary, const struct samples *samples,
                           double start, double end, bool as_shares, struct figure *figure) {
    figure->chart = CHART_STAIRS;
    for (size_t i = 0; i < summary->results->solver_count; i++) {
        figure_series(figure, solver_name(summary, i), i, true);
        add_stairs(figure, samples->values + i * samples->room, samples->counts[i],
                   as_shares ? 100 / known((double)samples->counts[i]) : 1, start,
                   fmax(start, fmin(samples->ends[i], end)));
    }
}

static struct axis share_axis(const char *label) {
    return (struct axis){label, .low = 0, .high = 100};
}

/* A little before the first stair, and before the end of the shortest stairs. */
static double first_time(const struct summary *summary, const struct samples *samples) {
    double first = samples->lowest;
    for (size_t i = 0; i < summary->results->solver_count; i++)
        first = fmin(first, known(samples->ends[i]));
    return first / 1.5;
}

static double times_to_target(const struct summary *summary, const struct cell *cell, size_t solver,
                              double *values, size_t *count) {
    const struct outcome *outcome = &cell->outcomes[solver];
    for (const struct run *run = outcome->runs; run < outcome->runs + outcome->planned; run++) {
        const struct improvement *hit = run_reaching_target(summary, cell, run);
        if (run->status != STATUS_PENDING)
            values[(*count)++] = hit ? fmax(hit->seconds, INSTANT) : INFINITY;
    }
    return longest_time(summary, cell, solver);
}

void runtime_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    (void)sheet;
    struct samples samples = take_samples(summary, times_to_target, false, &figure->pool);
    if (samples.highest == 0)
        return;
    figure->title = "Run-time distribution";
    figure->caption = pool_printf(
        &figure->pool,
        "The share of runs that have reached the target, over the %zu of %zu cells that every "
        "solver has run. The target is the best known size, or the best seen where none is known "
        "or the spec says so. A failed run never reaches it.",
        samples.cells, count_cells(summary));
    explain_ends(summary, BY_TIME, figure);
    figure_panel(figure, (struct panel){.x = budget_axis(BY_TIME),
                                        .y = share_axis("runs at the target (%)")});
    add_all_stairs(summary, &samples, first_time(summary, &samples), INFINITY, true, figure);
}

/* A gap is known however wide it is, so the stairs have no end. */
static double size_gap(const struct summary *summary, const struct cell *cell, size_t solver,
                       double *values, size_t *count) {
    double best = 0;
    for (size_t i = 0; i < summary->results->solver_count; i++)
        best = fmax(best, cell->outcomes[i].score);
    double own = cell->outcomes[solver].score;
    double gap = compare_means(best, own) ? 100 * (best - own) / best : 0;
    values[(*count)++] = own > 0 ? gap : INFINITY;
    return INFINITY;
}

void profile_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    (void)sheet;
    struct samples samples = take_samples(summary, size_gap, false, &figure->pool);
    size_t count = summary->results->solver_count * samples.room;
    bool differ = false;
    for (size_t i = 0; samples.values && i < count; i++)
        differ |= samples.values[i] > 0;
    if (!differ || samples.cells < 2 || summary->results->solver_count < 2)
        return;
    figure->title = "Performance profile of the sizes";
    figure->caption = pool_printf(&figure->pool,
                                  "The share of the %zu cells in which a solver's mean size is "
                                  "within a gap of the best solver's. Higher is better.",
                                  samples.cells);
    explain_failures(summary, figure);
    struct axis gaps = AXIS("gap to the best mean size (%)", false);
    gaps.unit = stretch_unit(samples.values, count, 0.1, &figure->pool);
    figure_panel(figure, (struct panel){.x = gaps, .y = share_axis("cells within the gap (%)")});
    add_all_stairs(summary, &samples, 0, samples.highest > 0 ? 1.05 * samples.highest : 1, true,
                   figure);
}

/* Only a missing proof that another solver has makes the stairs end. */
static double time_factor(const struct summary *summary, const struct cell *cell, size_t solver,
                          double *values, size_t *count) {
    double fastest = INFINITY;
    for (size_t i = 0; i < summary->results->solver_count; i++)
        if (seeks_proofs(summary, i))
            fastest = fmin(fastest, cell->outcomes[i].proof_seconds);
    double own = cell->outcomes[solver].proof_seconds;
    values[(*count)++] = isinf(fastest) ? INFINITY : own / fastest;
    if (isfinite(own) || isinf(fastest))
        return 0;
    return fmax(longest_time(summary, cell, solver) / fastest, 1);
}

void time_profile_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    (void)sheet;
    struct samples samples = take_samples(summary, time_factor, true, &figure->pool);
    if (samples.highest == 0 || samples.cells < 2 || count_provers(summary) < 2)
        return;
    struct pool *pool = &figure->pool;
    const struct wording *words = summary->words;
    figure->title = pool_printf(pool, "Performance profile of the %ss", words->proof);
    figure->caption = pool_printf(
        pool,
        "The share of the %zu cells that a solver %s within a factor of the fastest solver's "
        "time (Dolan and Moré, 2002). Higher is better. The curve of a solver that lacks another's "
        "%s ends at the largest factor for which it ran.",
        samples.cells, words->proves, words->proof);
    for (size_t i = 0; i < summary->results->solver_count; i++)
        samples.ends[i] = samples.ends[i] > 0 ? samples.ends[i] : INFINITY;
    figure_panel(
        figure, (struct panel){.x = {"time, as a multiple of the fastest", true, 1, .high = 10},
                               .y = share_axis(pool_printf(pool, "cells %s (%%)", words->proved))});
    add_all_stairs(summary, &samples, 1, fmax(1.5 * samples.highest, 10), true, figure);
}

static double proof_time(const struct summary *summary, const struct cell *cell, size_t solver,
                         double *values, size_t *count) {
    values[(*count)++] = cell->outcomes[solver].proof_seconds;
    return longest_time(summary, cell, solver);
}

void cactus_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    (void)sheet;
    struct samples samples = take_samples(summary, proof_time, true, &figure->pool);
    if (samples.highest == 0 || samples.cells < 2)
        return;
    double cells = (double)samples.cells;
    figure->title = "Cactus plot";
    figure->caption = pool_printf(&figure->pool,
                                  "How many of the %zu cells each solver %s within a time. A "
                                  "curve ends with its solver's longest run, and below the line at "
                                  "the top if it leaves cells without a %s.",
                                  samples.cells, summary->words->proves, summary->words->proof);
    const char *label = pool_printf(&figure->pool, "cells %s", summary->words->proved);
    figure_panel(figure, (struct panel){.x = budget_axis(BY_TIME),
                                        .y = {label, .low = 0, .high = cells, .whole = true}});
    figure_guide(figure, (struct guide){NAN, cells, NAN, .y2 = cells});
    add_all_stairs(summary, &samples, first_time(summary, &samples), INFINITY, false, figure);
}
