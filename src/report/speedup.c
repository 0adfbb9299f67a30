/* The paper's Figure 2, and its table: steps a second over those of straightforward updating. */
#include "report/figure.h"
#include "report/tables.h"

#define NO_BASELINE SIZE_MAX

static bool is_scratch(const struct result_solver *solver) {
    const char *update = json_member_string(json_object_get(solver->entry, "set"), "update");
    return update && same(update, "scratch");
}

static bool same_trajectory(const struct result_solver *a, const struct result_solver *b) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (json_object_get(a->entry, "set"), key, value)
        if (name_index((const char *const[]){"update", "isa", "rho0", NULL}, key) < 0 &&
            !json_equal(value, json_object_get(json_object_get(b->entry, "set"), key)))
            return false;
    return a->kind && b->kind && same(a->kind, b->kind);
}

static size_t baseline_of(const struct results *results, size_t solver) {
    const struct result_solver *own = &results->solvers[solver];
    for (size_t other = 0; other < results->solver_count && !is_scratch(own); other++)
        if (is_scratch(&results->solvers[other]) && same_trajectory(own, &results->solvers[other]))
            return other;
    return NO_BASELINE;
}

/* Steps a second on one instance, in geometric mean over k. */
struct rates {
    const struct result_instance *instance;
    double own, baseline;
};

/* Takes the questions of one instance, from `*question` on. */
static struct rates next_rates(const struct summary *summary, const struct question **question,
                               size_t solver, size_t baseline) {
    struct rates rates = {(*question)->instance, 0, 0};
    double count = 0;
    for (; *question < summary->questions + summary->question_count &&
           (*question)->instance == rates.instance;
         ++*question) {
        const struct outcome *outcomes = (*question)->outcomes;
        double own = log(outcomes[solver].steps / outcomes[solver].seconds);
        double base = log(outcomes[baseline].steps / outcomes[baseline].seconds);
        if (isfinite(own) && isfinite(base)) {
            rates.own += own;
            rates.baseline += base;
            count++;
        }
    }
    return (struct rates){rates.instance, exp(rates.own / known(count)),
                          exp(rates.baseline / known(count))};
}

typedef void rates_visitor(const struct summary *summary, size_t solver, size_t baseline,
                           struct rates rates, void *context);

static void visit_rates(const struct summary *summary, size_t solver, rates_visitor *visit,
                        void *context) {
    size_t baseline = baseline_of(summary->results, solver);
    for (const struct question *question = summary->questions;
         baseline != NO_BASELINE && question < summary->questions + summary->question_count;) {
        struct rates rates = next_rates(summary, &question, solver, baseline);
        if (!isnan(rates.own))
            visit(summary, solver, baseline, rates, context);
    }
}

static void add_row(const struct summary *summary, size_t solver, size_t baseline,
                    struct rates rates, void *table) {
    table_text(table, rates.instance->name);
    TABLE_NUMBERS(table, rates.instance->graph.vertices, instance_density(rates.instance));
    table_text(table, solver_name(summary, solver));
    TABLE_NUMBERS(table, round(rates.own));
    table_text(table, solver_name(summary, baseline));
    TABLE_NUMBERS(table, round(rates.baseline), rates.own / rates.baseline);
}

void speedup_table(const struct summary *summary, struct table *table) {
    static const struct column columns[] = {INSTANCE_COLUMN,
                                            {"vertices", .title = "vertices"},
                                            {"density", "density", .digits = -3},
                                            {"solver", .title = "solver"},
                                            {"steps_per_second", .title = "steps/s"},
                                            {"baseline", .title = "baseline"},
                                            {"baseline_steps_per_second", .title = "steps/s"},
                                            {"ratio", "ratio", .digits = -3}};
    table->title = "Speed of the updating schemes";
    table->caption = "Steps a second, against the same solver with straightforward updating, in "
                     "geometric mean over k.";
    table_columns(table, columns, COUNT_OF(columns));
    for (size_t solver = 0; solver < summary->results->solver_count; solver++)
        visit_rates(summary, solver, add_row, table);
}

static void add_point(const struct summary *summary, size_t solver, size_t baseline,
                      struct rates rates, void *figure) {
    (void)summary, (void)solver, (void)baseline;
    figure_point(figure, instance_density(rates.instance), rates.own / rates.baseline,
                 rates.instance->name);
}

void speedup_figure(const struct summary *summary, struct figure *figure) {
    figure->title = "Speedup against density";
    for (size_t solver = 0; solver < summary->results->solver_count; solver++) {
        figure_series(figure, solver_name(summary, solver));
        visit_rates(summary, solver, add_point, figure);
    }
}
