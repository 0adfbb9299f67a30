/* What a reader must know about the runs, beyond their budget. */
#include "analysis/budget.h"

#include <inttypes.h>

static void add_journal_caveats(const struct results *results, struct text *out) {
    for (const struct ledger *ledger = results->ledgers;
         ledger < results->ledgers + results->ledger_count; ledger++)
        if (ledger->damaged)
            text_printf(out, "warning: %s (%zu such lines in all)\n", ledger->first_damage.message,
                        ledger->damaged);
    struct pool pool = {0};
    const char *aside = results_describe_aside(results, &pool);
    if (aside)
        text_printf(out, "note: %s%s\n", aside,
                    results->aside[ASIDE_VERSION] + results->aside[ASIDE_SETUP]
                        ? " ('report --versions' shows earlier versions and settings)"
                        : "");
    pool_release(&pool);
}

static bool machines_differ(const struct results *results) {
    const json_t *first = NULL;
    FOR_EACH_RUN (run, results) {
        if (run->status == STATUS_PENDING || !run->machine)
            continue;
        first = first ? first : run->machine;
        if (!json_members_agree(first, run->machine, "cpu") ||
            !json_members_agree(first, run->machine, "isa") ||
            !json_members_agree(first, run->machine, "compiler"))
            return true;
    }
    return false;
}

static void add_machine_caveats(const struct summary *summary, struct text *out) {
    size_t unknown = 0;
    size_t crowded = 0;
    FOR_EACH_RUN (run, summary->results) {
        if (run->status == STATUS_PENDING)
            continue;
        unknown += !run->build;
        crowded += run->raw && json_member_count(run->machine, "threads") >
                                   json_member_count(run->machine, "cores");
    }
    if (unknown)
        text_printf(out,
                    "note: the build of %zu runs is unknown, because the release that made them "
                    "did not record it\n",
                    unknown);
    const struct results *pace = summary->view->pace;
    if (machines_differ(pace ? pace : summary->results))
        text_printf(out,
                    "%s: the runs %scome from different processors or compilers, so their times%s "
                    "are not alike; see the provenance\n",
                    summary->measure == BY_TIME ? "warning" : "note", pace ? "of the pace " : "",
                    summary->measure == BY_TIME ? " and what they reach in them" : "");
    if (crowded)
        text_printf(out,
                    "warning: %zu runs of outside solvers were made with more threads than cores\n",
                    crowded);
}

static void add_answer_caveats(const struct summary *summary, struct text *out) {
    FOR_EACH_QUESTION (question, summary)
        for (size_t i = 0; i < summary->results->solver_count; i++)
            if (question->outcomes[i].refuted)
                text_printf(out,
                            "warning: %s, k=%u: %s calls a smaller size optimal, but a k-plex of "
                            "%u is verified\n",
                            question->instance->name, question->k, solver_name(summary, i),
                            question->best_run->size);
    FOR_EACH_QUESTION (question, summary)
        if (question->best_run && question->published.best_known &&
            question->best_run->size > question->published.best_known)
            text_printf(out, "%s, k=%u: %u is above the best we found published, %u\n",
                        question->instance->name, question->k, question->best_run->size,
                        question->published.best_known);
}

void add_caveats(const struct summary *summary, struct text *out) {
    const struct view *view = summary->view;
    add_journal_caveats(summary->results, out);
    add_machine_caveats(summary, out);
    if (view->dropped)
        text_printf(out, "note: left out of the cut, for lack of a count of steps: %s\n",
                    view->dropped);
    if (view->guessed)
        text_printf(out,
                    "warning: %zu runs of auto from the first release have coarse traces, and may "
                    "be cut a few vertices too low\n",
                    view->guessed);
    add_answer_caveats(summary, out);
}
