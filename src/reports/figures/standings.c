/* The critical-difference diagram, and the effects of a sweep's parameters. */
#include "analysis/standings.h"
#include "analysis/words.h"
#include "figures/figure.h"

/* A bar, to the right of the points, for each largest run of solvers that cannot be told apart. */
static void add_cliques(const struct standings *standings, struct figure *figure) {
    size_t count = standings->count;
    size_t bars = 0;
    for (size_t start = 0, end = 0; start < count; start++) {
        size_t before = end;
        while (end < count &&
               standings->places[end].mean_rank - standings->places[start].mean_rank <=
                   standings->test.critical_difference)
            end++;
        if (end == before || end == start + 1)
            continue;
        double x = (double)count + (0.06 + 0.03 * (double)bars++) * (double)(count - 1);
        figure_guide(figure, (struct guide){x, (double)(count - start) + 0.15, x,
                                            (double)(count - end) + 0.85, .heavy = true});
    }
}

void ranks_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    enum { MOST_SOLVERS = 60 };
    (void)sheet;
    struct pool *pool = &figure->pool;
    struct standings standings = rank_solvers(summary, pool);
    size_t count = standings.count;
    const char **names = POOL_ARRAY(pool, const char *, count);
    if (!names || count < 3 || count > MOST_SOLVERS || standings.all_tie || standings.graphs < 2)
        return;
    double critical = standings.test.critical_difference;
    figure->title = "Critical-difference diagram";
    figure->caption =
        pool_printf(pool,
                    "Mean ranks over %zu graphs; lower is better. A bar on the right joins solvers "
                    "whose ranks are within the critical difference of %.2f, and so do not differ "
                    "significantly at 5%% (Nemenyi). Friedman's test gives %s.",
                    standings.graphs, critical, describe_p(standings.test.p, pool));
    figure_panel(figure,
                 (struct panel){NULL,
                                {"mean rank", .low = 1, .high = (double)count},
                                {.low = NAN, .high = NAN, .names = names, .name_count = count},
                                pool_printf(pool, "critical difference: %.2f", critical),
                                .without_key = true});
    double best = standings.places->mean_rank;
    double top = (double)count + 0.7;
    figure_guide(figure, (struct guide){best, top, best + critical, .y2 = top});
    figure_guide(figure, (struct guide){best, top - 0.15, best, .y2 = top + 0.15});
    figure_guide(figure,
                 (struct guide){best + critical, top - 0.15, best + critical, .y2 = top + 0.15});
    for (size_t i = 0; i < count; i++) {
        const struct place *place = &standings.places[i];
        names[count - 1 - i] = solver_name(summary, place->solver);
        figure_series(figure, names[count - 1 - i], place->solver, true);
        figure_point(figure, PLAIN_POINT(.x = place->mean_rank, .y = (double)(count - i)));
    }
    add_cliques(&standings, figure);
}

void sweep_figure(const struct summary *summary, size_t sheet, struct figure *figure) {
    struct pool *pool = &figure->pool;
    struct effects effects = sweep_effects(summary, pool);
    const char **names = POOL_ARRAY(pool, const char *, effects.count);
    figure->chart = CHART_BARS;
    figure->title = "Effect of each parameter";
    figure->caption = "The mean size of the settings with a value, less that of the whole sweep, "
                      "with a 95% interval over the graphs.";
    for (size_t start = 0, end = 0, place = 0; names && start < effects.count; start = end) {
        const struct effect *first = &effects.items[start];
        bool matters = false;
        for (; end < effects.count && effects.items[end].parameter == first->parameter; end++) {
            names[end] = effects.items[end].value;
            matters |= compare_means(effects.items[end].gain.mean, 0) != 0;
        }
        if (!matters || place++ / PANELS_A_SHEET != sheet)
            continue;
        figure_panel(figure, (struct panel){first->sweep,
                                            {first->parameter, .low = NAN, .high = NAN,
                                             .names = names + start, .name_count = end - start},
                                            AXIS("effect (vertices)", false),
                                            .without_key = true});
        figure_guide(figure, (struct guide){NAN, 0, NAN, .y2 = 0});
        figure_series(figure, first->sweep, 0, false);
        for (size_t i = start; i < end; i++) {
            const struct estimate *gain = &effects.items[i].gain;
            figure_point(figure, (struct point){
                                     (double)(i - start + 1), gain->mean, gain->interval.low,
                                     gain->interval.high,
                                     pool_printf(pool, "%s=%s", first->parameter, names[i]), NULL});
        }
    }
}
