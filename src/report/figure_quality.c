/* The figures of solution quality: over time, as a distribution, and solver against solver. */
#include "report/figure.h"

#include <math.h>

enum { TIMES_A_DECADE = 20, FIRST_DECADE = -6, TIMES = 16 * TIMES_A_DECADE };

static double time_at(size_t index) {
    return pow(10, (double)index / TIMES_A_DECADE + FIRST_DECADE);
}

/* The first of the times that is not before `seconds`. */
static size_t time_index(double seconds) {
    double index = ceil((log10(fmax(seconds, 1e-9)) - FIRST_DECADE) * TIMES_A_DECADE - 1e-6);
    return (size_t)fmin(fmax(index, 0), TIMES - 1);
}

/* A mean over runs that grows with time. */
struct curve {
    double gains[TIMES];
    double runs;
    size_t first, last;
};

static void add_curve(struct figure *figure, const char *name, const struct curve *curve) {
    double sum = 0;
    figure_series(figure, name);
    for (size_t i = 0; i <= curve->last && curve->runs > 0; i++) {
        sum += curve->gains[i];
        if (i >= curve->first)
            figure_point(figure, time_at(i), sum / curve->runs, NULL);
    }
}

static void add_progress(struct curve *curve, const struct run *run, double scale) {
    if (!run_has_size(run) || !run->trace_count)
        return;
    curve->runs++;
    curve->first = MAX(curve->first, time_index(run->trace[0].seconds));
    curve->last =
        MAX(curve->last, time_index(fmax(run->seconds, run_last_improvement(run).seconds)));
    for (size_t i = 0; i < run->trace_count; i++)
        curve->gains[time_index(run->trace[i].seconds)] +=
            scale * ((double)run->trace[i].size - (i ? run->trace[i - 1].size : 0));
}

void progress_figure(const struct summary *summary, struct figure *figure) {
    bool lone = summary->question_count == 1;
    figure->title = "Size against time";
    figure_variable(figure, "quantity", lone ? "mean size" : "mean size, in % of the target");
    for (size_t solver = 0; solver < summary->results->solver_count; solver++) {
        struct curve curve = {0};
        FOR_EACH_QUESTION (question, summary)
            for (size_t i = 0; question->target && i < question->outcomes[solver].planned; i++)
                add_progress(&curve, &question->outcomes[solver].runs[i],
                             lone ? 1 : 100.0 / question->target);
        add_curve(figure, solver_name(summary, solver), &curve);
    }
}

static void add_runtime(struct curve *curve, const struct run *run, uint32_t target) {
    const struct improvement *hit = run_reaching(run, target);
    if (run->status == STATUS_PENDING)
        return;
    size_t end = time_index(hit ? hit->seconds : run->seconds);
    curve->runs++;
    curve->first = MIN(curve->first, end ? end - 1 : 0);
    curve->last = MAX(curve->last, MAX(end, time_index(run->seconds)));
    curve->gains[end] += hit ? 100 : 0;
}

void runtime_figure(const struct summary *summary, struct figure *figure) {
    figure->title = "Run-time distribution";
    for (size_t solver = 0; solver < summary->results->solver_count; solver++) {
        struct curve curve = {.first = TIMES};
        FOR_EACH_QUESTION (question, summary)
            for (size_t i = 0; question->target && i < question->outcomes[solver].planned; i++)
                add_runtime(&curve, &question->outcomes[solver].runs[i], question->target);
        add_curve(figure, solver_name(summary, solver), &curve);
    }
}

void versus_figure(const struct summary *summary, const struct pair *pair, struct figure *figure) {
    figure->title = "Solver against solver";
    figure_variable(figure, "first", solver_name(summary, pair->first));
    figure_variable(figure, "second", solver_name(summary, pair->second));
    for (size_t family = 0; family < summary->family_count; family++) {
        figure_series(figure, summary->families[family]);
        FOR_EACH_QUESTION (question, summary)
            if (same(question->family, summary->families[family]))
                figure_point(
                    figure, question->target - question->outcomes[pair->first].mean,
                    question->target - question->outcomes[pair->second].mean,
                    pool_printf(&figure->pool, "%s, k=%u", question->instance->name, question->k));
    }
}
