#include "report/budget.h"

#include <inttypes.h>

struct budget {
    size_t seeds;
    double seconds;
    uint64_t steps;
};

static struct budget budget_of(const struct summary *summary, size_t solver) {
    const struct result_solver *limits = &summary->results->solvers[solver];
    struct budget budget = {0, limits->seconds, limits->steps};
    FOR_EACH_QUESTION (question, summary)
        budget.seeds = MAX(budget.seeds, question->outcomes[solver].planned);
    return budget;
}

static bool same_budget(struct budget a, struct budget b) {
    return a.seeds == b.seeds && a.seconds == b.seconds && a.steps == b.steps;
}

static void add_budget(struct text *text, struct budget budget) {
    text_printf(text, "%zu seed%s, ", budget.seeds, budget.seeds == 1 ? "" : "s");
    if (budget.steps)
        text_printf(text, "%" PRIu64 " steps%s", budget.steps, budget.seconds > 0 ? " or " : "");
    if (budget.seconds > 0)
        text_printf(text, "%g s", budget.seconds);
    text_add(text, " a run");
}

static void add_gaps(struct text *text, const struct results *results) {
    size_t due = 0;
    size_t pending = 0;
    size_t failed = 0;
    size_t absent = 0;
    for (const struct run *run = results->runs; run < results->runs + results->run_count; run++) {
        bool present = results->instances[run->instance].source != NULL;
        due += present;
        pending += present && run->status == STATUS_PENDING;
        failed += run_failed(run);
    }
    for (size_t i = 0; i < results->instance_count; i++)
        absent += !results->instances[i].source;
    if (pending)
        text_printf(text, "; partial: %zu of %zu runs are done", due - pending, due);
    if (failed)
        text_printf(text, "; failed runs: %zu", failed);
    if (absent)
        text_printf(text, "; absent graphs: %zu", absent);
}

const char *describe_budget(const struct summary *summary, struct pool *pool) {
    struct text text = {0};
    struct budget first = budget_of(summary, 0);
    add_budget(&text, first);
    for (size_t solver = 1; solver < summary->results->solver_count; solver++) {
        struct budget budget = budget_of(summary, solver);
        if (!same_budget(budget, first)) {
            text_printf(&text, "; %s: ", solver_name(summary, solver));
            add_budget(&text, budget);
        }
    }
    add_gaps(&text, summary->results);
    return pool_adopt(pool, &text);
}
