#include "analysis/budget.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

const char *describe_limit(const struct result_solver *solver, struct pool *pool) {
    struct text text = {0};
    if (solver->steps)
        text_printf(&text, "%" PRIu64 " steps%s", solver->steps, solver->seconds > 0 ? " or " : "");
    if (solver->seconds > 0)
        text_printf(&text, "%.15g s", solver->seconds);
    return pool_adopt(pool, &text);
}

static const char *budget_of(const struct summary *summary, size_t solver, struct pool *pool) {
    size_t seeds = 0;
    FOR_EACH_CELL (cell, summary)
        seeds = MAX(seeds, cell->outcomes[solver].planned);
    return pool_printf(pool, "%zu seed%s, %s a run", seeds, seeds == 1 ? "" : "s",
                       describe_limit(&summary->results->solvers[solver], pool));
}

const char *describe_schemes(const struct summary *summary, size_t solver, struct pool *pool) {
    struct text text = {0};
    FOR_EACH_CELL (cell, summary) {
        const char *scheme = cell->outcomes[solver].scheme;
        if (scheme && !strstr(text_string(&text), scheme))
            text_printf(&text, "%s%s", text.length ? " and " : "", scheme);
    }
    return pool_adopt(pool, &text);
}

static void add_cut(struct text *text, const struct view *view) {
    if (view->pace)
        text_add(text, "; timed by their steps, at rates measured apart");
    if (view->cut.amount == CUT_EQUAL)
        text_printf(text, "; cut in each cell to equal %s",
                    view->cut.measure == BY_STEPS ? "steps" : "time");
    if (view->short_runs)
        text_printf(text, "; runs that ended before the cut: %zu", view->short_runs);
}

static void add_gaps(struct text *text, const struct summary *summary) {
    size_t due = 0;
    size_t done = 0;
    size_t failed = 0;
    size_t absent = 0;
    FOR_EACH_CELL (cell, summary) {
        absent += !cell->instance->source &&
                  (cell == summary->cells || cell[-1].instance != cell->instance);
        for (size_t i = 0; cell->instance->source && i < summary->results->solver_count; i++) {
            due += cell->outcomes[i].planned;
            done += cell->outcomes[i].finished;
            failed += cell->outcomes[i].failed;
        }
    }
    if (done < due)
        text_printf(text, "; partial: %zu of %zu runs are done", done, due);
    if (failed)
        text_printf(text, "; failed runs: %zu", failed);
    if (absent)
        text_printf(text, "; absent graphs: %zu", absent);
}

static bool schemes_differ(const struct summary *summary) {
    bool differ = false;
    FOR_EACH_CELL (cell, summary) {
        const char *first = NULL;
        for (size_t i = 0; i < summary->results->solver_count; i++) {
            const char *scheme = cell->outcomes[i].scheme;
            first = first ? first : scheme;
            differ |= scheme && !same(scheme, first);
        }
    }
    return differ;
}

static void add_schemes(struct text *text, const struct summary *summary, struct pool *pool) {
    enum { MOST_NAMED = 4 };
    size_t solvers = summary->results->solver_count;
    text_add(text, "; the updating schemes differ");
    for (size_t solver = 0, named = 0; solvers <= MOST_NAMED && solver < solvers; solver++) {
        const char *schemes = describe_schemes(summary, solver, pool);
        if (*schemes)
            text_printf(text, "%s %s uses %s", named++ ? "," : ":", solver_name(summary, solver),
                        schemes);
    }
}

double largest_allowance(const struct summary *summary, size_t solver) {
    double most = 0;
    FOR_EACH_CELL (cell, summary)
        most = fmax(most, solver_allowance(&summary->results->solvers[solver], cell->instance));
    return most;
}

static void add_allowance(struct text *text, const struct summary *summary) {
    double most = 0;
    for (size_t i = 0; i < summary->results->solver_count; i++)
        most = fmax(most, largest_allowance(summary, i));
    if (most > 0)
        text_printf(text, "; outside solvers get up to %.2g s more, to load", most);
}

const char *describe_budget(const struct summary *summary, bool against_the_clock,
                            struct pool *pool) {
    struct text text = {0};
    const char *first = budget_of(summary, 0, pool);
    text_add(&text, first);
    for (size_t solver = 1; solver < summary->results->solver_count; solver++) {
        const char *budget = budget_of(summary, solver, pool);
        if (!same(budget, first))
            text_printf(&text, "; %s: %s", solver_name(summary, solver), budget);
    }
    add_cut(&text, summary->view);
    add_gaps(&text, summary);
    if (against_the_clock && schemes_differ(summary))
        add_schemes(&text, summary, pool);
    if (summary->view->cut.amount != CUT_EQUAL)
        add_allowance(&text, summary);
    return pool_adopt(pool, &text);
}
