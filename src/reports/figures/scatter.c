/* A point for each cell or graph. */
#include "analysis/speeds.h"
#include "figures/grid.h"

/* Gives both axes of the only panel one range, with a diagonal. */
static void square_up(struct figure *figure) {
    if (!figure->point_count || figure->pool.failed)
        return;
    struct panel *panel = figure->panels;
    for (const struct point *point = figure->points; point < figure->points + figure->point_count;
         point++) {
        panel->x.low = panel->y.low = fmin(panel->x.low, fmin(point->x, point->y));
        panel->x.high = panel->y.high = fmax(panel->x.high, fmax(point->x, point->y));
    }
    figure_guide(figure, (struct guide){NAN, NAN, NAN, .y2 = NAN});
}

static struct point gaps_of(const struct cell *cell, const struct pair *pair) {
    return PLAIN_POINT(.x = cell->target - cell->outcomes[pair->first].score,
                       .y = cell->target - cell->outcomes[pair->second].score, .cell = cell);
}

static void stretch_gaps(struct figure *figure) {
    size_t count = figure->point_count;
    double *gaps = POOL_ARRAY(&figure->pool, double, count);
    if (figure->pool.failed)
        return;
    for (size_t i = 0; i < count; i++)
        gaps[i] = fmax(fabs(figure->points[i].x), fabs(figure->points[i].y));
    figure->panels->x.unit = figure->panels->y.unit = stretch_unit(gaps, count, 1, &figure->pool);
}

static struct axis gap_axis(const char *solver, struct pool *pool) {
    return AXIS(pool_printf(pool, "%s: gap (vertices)", solver), false);
}

void versus_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    if (sheet >= summary->pair_count)
        return;
    struct pool *pool = &figure->pool;
    const struct pair *pair = &summary->pairs[sheet];
    const char *first = solver_name(summary, pair->first);
    const char *second = solver_name(summary, pair->second);
    figure->title = pool_printf(pool, "%s against %s", first, second);
    figure->caption = "A point for each instance and k, at the gap by which each solver's mean "
                      "size is below the target.";
    explain_failures(summary, figure);
    figure_panel(figure,
                 (struct panel){NULL, gap_axis(first, pool), gap_axis(second, pool),
                                pool_printf(pool, "above the diagonal, %s is better", first),
                                .solvers = {first, second}});
    bool differ = false;
    for (size_t family = 0; family < summary->family_count; family++) {
        figure_series(figure, summary->families[family], family, false);
        FOR_EACH_CELL (cell, summary) {
            if (!in_family(cell, summary->families[family]) || !cell->target)
                continue;
            struct point point = gaps_of(cell, pair);
            differ |= compare_means(point.x, point.y) != 0;
            point.label = cell_name(cell, pool);
            figure_point(figure, point);
        }
    }
    if (!differ) {
        figure_free(figure);
        return;
    }
    stretch_gaps(figure);
    square_up(figure);
}

/* Where a solver without a proof stands: beyond every proof, so that it never looks the faster. */
static double time_without_proof(const struct summary *summary, const size_t solvers[2]) {
    double stopped = 0;
    double proved = 0;
    FOR_EACH_CELL (cell, summary)
        for (size_t i = 0; i < 2; i++) {
            const struct outcome *outcome = &cell->outcomes[solvers[i]];
            if (isinf(outcome->proof_seconds))
                stopped = fmax(stopped, outcome->stopped_seconds);
            else
                proved = fmax(proved, outcome->proof_seconds);
        }
    return stopped > proved || stopped == 0 ? stopped : 2 * proved;
}

/* `beyond` is 0 if both prove all. */
static void add_proof_times(const struct summary *summary, const size_t solvers[2], double beyond,
                            struct figure *figure) {
    enum { FAILURE = 3 };
    const char *const names[] = {
        pool_printf(&figure->pool, "both %s it", summary->words->prove), "one times out",
        "both time out", [FAILURE] = summary->of_counts ? "failed or wrong" : "runs failed"};
    for (size_t kind = 0; kind < COUNT_OF(names); kind++) {
        figure_series(figure, names[kind], kind, false);
        FOR_EACH_CELL (cell, summary) {
            double times[2];
            size_t unproved = 0;
            bool failed = false;
            for (size_t i = 0; i < 2; i++) {
                const struct outcome *outcome = &cell->outcomes[solvers[i]];
                bool lacks = isinf(outcome->proof_seconds);
                times[i] = lacks ? beyond : outcome->proof_seconds;
                unproved += lacks;
                if (summary->of_counts) /* a count has no part, so a time-out is no failure */
                    failed |= lacks && (outcome->failed > outcome->timed_out || outcome->refuted);
                else
                    failed |= lacks && outcome->failed;
            }
            if (!cell->repeats && kind == (failed ? FAILURE : unproved))
                figure_point(figure,
                             PLAIN_POINT(.x = times[0], .y = times[1],
                                         .label = cell_name(cell, &figure->pool), .cell = cell));
        }
    }
}

void duel_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    size_t first = first_prover(summary);
    size_t second = first + 1;
    for (size_t skipped = 0; second < summary->results->solver_count; second++)
        if (seeks_proofs(summary, second) && skipped++ == sheet)
            break;
    if (second >= summary->results->solver_count ||
        duel_of(summary, first, second, NULL).ratios.count == 0)
        return;
    struct pool *pool = &figure->pool;
    const size_t solvers[] = {first, second};
    const char *names[] = {solver_name(summary, first), solver_name(summary, second)};
    figure->title = pool_printf(pool, "Time against time: %s and %s", names[0], names[1]);
    const char *proof = summary->words->proof;
    figure->caption = pool_printf(pool, "A point for each %s, at the time to each solver's %s.",
                                  summary->words->cell, proof);
    double beyond = time_without_proof(summary, solvers);
    figure_panel(
        figure,
        (struct panel){
            NULL, AXIS(pool_printf(pool, "%s: time (s)", names[0]), true),
            AXIS(pool_printf(pool, "%s: time (s)", names[1]), true),
            pool_printf(pool, "above the diagonal, %s is faster%s", names[0],
                        beyond > 0 ? pool_printf(pool, "\non the outer lines, no %s", proof) : ""),
            .solvers = {names[0], names[1]}});
    if (beyond > 0) {
        figure_explain(figure, pool_printf(pool,
                                           "A solver without a %s stands on the line at the top or "
                                           "on the right, whenever it stopped.",
                                           proof));
        figure_guide(figure, (struct guide){NAN, beyond, beyond, .y2 = beyond});
        figure_guide(figure, (struct guide){beyond, NAN, beyond, .y2 = beyond});
    }
    add_proof_times(summary, solvers, beyond, figure);
    square_up(figure);
}

/* The paper's Figure 2. */
void speedup_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    (void)sheet;
    struct speedups speedups = speedups_of(summary, &figure->pool);
    figure->title = "Speedup against density";
    figure->caption = "A point for each graph: steps a second over those of straightforward "
                      "updating, in geometric mean over k.";
    figure_panel(figure, (struct panel){NULL,
                                        {"edge density", .low = 0, .high = 1},
                                        .y = AXIS("speedup (ratio of steps/s)", true)});
    figure_guide(figure, (struct guide){NAN, 1, NAN, .y2 = 1});
    for (size_t i = 0, style = 0; i < speedups.count; i++) {
        const struct speedup *own = &speedups.items[i];
        if (!i || own[-1].solver != own->solver)
            figure_series(figure, solver_name(summary, own->solver), style++, true);
        figure_point(figure, PLAIN_POINT(.x = instance_density(own->cell->instance),
                                         .y = own->own / own->straightforward,
                                         .label = own->cell->instance->name, .cell = own->cell));
    }
    figure->pools_k = true;
}
