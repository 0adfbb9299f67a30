/* A point for each cell or graph. */
#include "analysis/speeds.h"
#include "base/sort.h"
#include "figures/figure.h"

/* Gives both axes of the only panel one range, with a diagonal, and says what lies on its sides. */
static void square_up(struct figure *figure, const char *above, const char *below) {
    double low = INFINITY;
    double high = -INFINITY;
    if (!figure->point_count || figure->pool.failed)
        return;
    struct panel *panel = figure->panels;
    for (const struct point *point = figure->points; point < figure->points + figure->point_count;
         point++) {
        low = fmin(low, fmin(point->x, point->y));
        high = fmax(high, fmax(point->x, point->y));
    }
    high = figure->edge > 0 ? figure->edge : high;
    double span = panel->x.log ? fmax(log(high / low), M_LN10) : fmax(high - low, 1);
    const double shares[] = {-0.14, 1.14, -0.09, 1.09}; /* the range, then where the text stands */
    double places[COUNT_OF(shares)];
    for (size_t i = 0; i < COUNT_OF(shares); i++)
        places[i] = panel->x.log ? low * exp(shares[i] * span) : low + shares[i] * span;
    panel->x.low = panel->y.low = places[0];
    panel->x.high = panel->y.high = places[1];
    figure_guide(figure, (struct guide){NAN, NAN, NAN, .y2 = NAN});
    figure_guide(figure, (struct guide){places[2], places[3], .text = above, .rightward = true});
    figure_guide(figure, (struct guide){places[3], places[2], .text = below});
}

static struct point gaps_of(const struct question *question, const struct pair *pair) {
    return PLAIN_POINT(.x = question->target - question->outcomes[pair->first].mean,
                       .y = question->target - question->outcomes[pair->second].mean,
                       .question = question);
}

/* Where the axes end if a few large gaps would crowd the others into a corner, else 0. */
static double edge_for(const struct summary *summary, const struct pair *pair, struct pool *pool) {
    double *gaps = POOL_ARRAY(pool, double, summary->question_count);
    size_t count = 0;
    FOR_EACH_QUESTION (question, summary)
        if (gaps && pair_answered(pair, question))
            gaps[count++] = fmax(gaps_of(question, pair).x, gaps_of(question, pair).y);
    sort_doubles(gaps, count);
    double edge = count ? 2 * fmax(gaps[count * 4 / 5], 0) + 2 : 0;
    return count && gaps[count - 1] > 3 * edge ? edge : 0;
}

void versus_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    if (sheet >= summary->pair_count)
        return;
    struct pool *pool = &figure->pool;
    const struct pair *pair = &summary->pairs[sheet];
    const char *first = solver_name(summary, pair->first);
    const char *second = solver_name(summary, pair->second);
    figure->title = pool_printf(pool, "%s against %s", first, second);
    figure->caption =
        "A point for each instance and k, at how far each solver's mean size is below the target.";
    figure_panel(
        figure,
        (struct panel){NULL, AXIS(pool_printf(pool, "%s: vertices below the target", first), false),
                       AXIS(pool_printf(pool, "%s: vertices below the target", second), false),
                       .solvers = {first, second}});
    bool differ = false;
    figure->edge = edge_for(summary, pair, pool);
    for (size_t family = 0; family <= summary->family_count; family++) {
        const char *name = summary->families[family];
        figure_series(figure, name ? name : "off the scale", family, false);
        FOR_EACH_QUESTION (question, summary) {
            struct point point = gaps_of(question, pair);
            if (figure->edge > 0 && fmax(point.x, point.y) > figure->edge
                    ? name != NULL
                    : !name || !in_family(question, name))
                continue;
            differ |= compare_means(point.x, point.y) != 0;
            point.label = question_name(question, pool);
            figure_point(figure, point);
        }
    }
    square_up(figure, pool_printf(pool, "%s is better", first),
              pool_printf(pool, "%s is better", second));
    if (!differ)
        figure_free(figure);
}

static void add_proof_times(const struct summary *summary, size_t first, size_t second,
                            size_t timeouts, struct figure *figure) {
    static const char *const names[] = {"both prove it", "one times out", "both time out"};
    figure_series(figure, names[timeouts], timeouts, false);
    FOR_EACH_QUESTION (question, summary) {
        const struct outcome *a = &question->outcomes[first];
        const struct outcome *b = &question->outcomes[second];
        if ((size_t)(isinf(a->proof_seconds) != 0) + (isinf(b->proof_seconds) != 0) == timeouts)
            figure_point(figure, PLAIN_POINT(.x = proof_or_limit(a), .y = proof_or_limit(b),
                                             .label = question_name(question, &figure->pool),
                                             .question = question));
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
    const char *names[] = {solver_name(summary, first), solver_name(summary, second)};
    figure->title = pool_printf(pool, "Time against time: %s and %s", names[0], names[1]);
    figure->caption = "A point for each instance and k, at the seconds to each solver's proof. One "
                      "without a proof stands at the time at which it was stopped.";
    figure_panel(figure,
                 (struct panel){NULL, AXIS(pool_printf(pool, "%s: seconds", names[0]), true),
                                AXIS(pool_printf(pool, "%s: seconds", names[1]), true),
                                .solvers = {names[0], names[1]}});
    for (size_t timeouts = 0; timeouts < 3; timeouts++)
        add_proof_times(summary, first, second, timeouts, figure);
    square_up(figure, pool_printf(pool, "%s is faster", names[0]),
              pool_printf(pool, "%s is faster", names[1]));
}

/* The paper's Figure 2. */
void speedup_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    (void)sheet;
    struct speedups speedups = speedups_of(summary, &figure->pool);
    figure->title = "Speedup against density";
    figure->caption = "A point for each graph: steps a second over those of straightforward "
                      "updating, in geometric mean over k.";
    figure_panel(figure,
                 (struct panel){NULL,
                                {"density", .low = 0, .high = 1.02},
                                .y = AXIS("steps a second, over straightforward updating", true)});
    figure_guide(figure, (struct guide){NAN, 1, NAN, .y2 = 1});
    for (size_t i = 0, style = 0; i < speedups.count; i++) {
        const struct speedup *own = &speedups.items[i];
        if (!i || own[-1].solver != own->solver)
            figure_series(figure, solver_name(summary, own->solver), style++, true);
        figure_point(figure, PLAIN_POINT(.x = instance_density(own->question->instance),
                                         .y = own->own / own->straightforward,
                                         .label = own->question->instance->name,
                                         .question = own->question));
    }
    figure->pools_k = true;
}
