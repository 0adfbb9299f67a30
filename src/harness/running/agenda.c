#include "running/agenda.h"

#include "running/continuity.h"
#include "running/planning.h"

#include <stdlib.h>

static void consider(struct agenda *agenda, struct task task) {
    const struct run *run = task.run;
    struct standing *standing = &agenda->standings[run->solver];
    const char *parser = agenda->plan.solvers[run->solver].parser;
    bool answered = run->exited || (run->status >= STATUS_OK && run->status <= STATUS_LATE);
    bool due = standing->redo || run->status == STATUS_PENDING;
    task.parse_only =
        !due && answered && parser && run->parser && run->raw && !same(parser, run->parser);
    due |= !task.parse_only && agenda->wishes.retry && run_failed(run);
    bool withheld = due && standing->earlier && !standing->redo;
    agenda->planned++;
    standing->withheld += withheld;
    if ((due && !withheld) || task.parse_only) {
        agenda->tasks[agenda->count++] = task;
    } else {
        agenda->done += run->status != STATUS_PENDING;
        agenda->failed += run_failed(run);
    }
}

static bool list_tasks(struct agenda *agenda, plex_error *error) {
    const struct results *results = &agenda->results;
    struct shard shard = agenda->wishes.shard;
    agenda->tasks = allocate(results->run_count, sizeof *agenda->tasks);
    if (!agenda->tasks)
        return fail_memory(error);
    size_t solvers = agenda->spec->contender_count;
    size_t seeds = agenda->spec->seeds.count;
    for (size_t round = 0; round < results->run_count / solvers; round++) {
        const struct run *cell = &results->runs[round / seeds * seeds * solvers];
        struct task task = {.round = round};
        if (!spec_has_graph(agenda->spec, cell->instance) ||
            (shard.count && task_shard(&task, shard.count) != shard.index))
            continue;
        /* The solvers take turns at going first. */
        for (size_t turn = 0; turn < solvers; turn++) {
            task.run = &cell[(round + turn) % solvers * seeds + round % seeds];
            consider(agenda, task);
        }
    }
    return true;
}

bool agenda_open(struct agenda *agenda, const struct journal *own, plex_error *error) {
    struct spec *spec = agenda->spec;
    agenda->standings = POOL_ARRAY(&spec->shelf.pool, struct standing, spec->contender_count);
    if (!agenda->standings)
        return fail_memory(error);
    struct ledger ledger = {0};
    bool good = plan_from_spec(&agenda->plan, spec, agenda->wishes.threads, error) &&
                find_redone(agenda, error) && ledger_open(&ledger, agenda->folder, own, error);
    if (good) {
        identify_graphs(agenda, &ledger);
        match_setups(agenda, &ledger);
    }
    good = good && check_shard(agenda, &ledger, error) && settle_versions(agenda, &ledger, error);
    ledger_close(&ledger);
    if (good)
        agenda->plan_is_new = !agenda->plan_is_part &&
                              plans_differ(&agenda->plan, ledger_plan(agenda->results.ledgers));
    return good && list_tasks(agenda, error);
}

void agenda_close(struct agenda *agenda) {
    free(agenda->tasks);
    text_free(&agenda->notes);
    results_close(&agenda->results);
    json_decref(agenda->plan.machine);
}

bool agenda_record_plan(struct agenda *agenda, struct journal *journal, plex_error *error) {
    if (!agenda->count && !agenda->plan_is_new)
        return true;
    const struct plan *last = ledger_plan(agenda->results.ledgers);
    if (!agenda->plan_is_part)
        agenda->plan.sequence = (last ? last->sequence : 0) % INT64_MAX + 1;
    json_t *record = plan_to_json(&agenda->plan);
    bool good = record ? journal_append(journal, record, error) : fail_memory(error);
    json_decref(record);
    return good;
}
