#include "running/continuity.h"

#include "results/build.h"
#include "running/planning.h"
#include "running/replay.h"

#include <string.h>

static json_t *list_of(const json_t *plan, const char *key) {
    return json_object_get(plan, key);
}

static bool has_runs_from_another_file(const struct ledger *ledger, const json_t *instance) {
    const char *name = json_member_string(instance, "name");
    const char *source = json_member_string(instance, "source");
    for (size_t i = 0; source && i < ledger->record_count; i++)
        if (same(ledger->records[i].instance, name) && !same(ledger->records[i].source, source))
            return true;
    return false;
}

/* A later reader may make another graph of a file, or refuse it. The catalog's graphs are checked
 * against their counts. */
static bool was_read_by_another_build(const struct ledger *ledger, const json_t *instance) {
    const char *source = json_member_string(instance, "source");
    const json_t *latest = source ? json_object_get(ledger->latest, source) : NULL;
    return latest && json_object_get(instance, "path") && !json_object_get(instance, "catalog") &&
           !same_or_none(ledger->records[json_integer_value(latest)].run.build, build_name);
}

void identify_graphs(struct agenda *agenda, const struct ledger *ledger) {
    FOR_EACH_JSON (entry, list_of(agenda->plan, "instances")) {
        struct graph_identity before = ledger_graph(ledger, entry);
        bool doubted = was_read_by_another_build(ledger, entry);
        if (!doubted && (before.fingerprint || !has_runs_from_another_file(ledger, entry)))
            continue;
        const struct instance *instance = &agenda->spec->instances[entry_at].graph;
        struct load_report report;
        plex_error fault;
        plex_graph *graph = instance_load(instance, &report, &fault);
        if (graph)
            add_graph_identity(entry, graph);
        if (doubted && !graph)
            text_printf(&agenda->notes,
                        "warning: the runs on %s may be on a wrong graph, since its file is now "
                        "refused: %s\n",
                        instance->name, fault.message);
        else if (doubted &&
                 !same_or_none(before.fingerprint, json_member_string(entry, "fingerprint")))
            text_printf(
                &agenda->notes,
                "warning: an earlier build read %s as another graph, so its runs are done again\n",
                instance->name);
        plex_graph_free(graph);
    }
}

static bool is_subset(json_t *part, const json_t *whole) {
    bool subset = true;
    FOR_EACH_JSON (item, part)
        subset = subset &&
                 (json_equal(item, json_array_get(whole, item_at)) || json_list_has(whole, item));
    return subset;
}

/* Whether each run of the first plan is one of the second, by names and numbers alone. */
static bool is_part_of(const json_t *part, const json_t *whole) {
    bool within = is_subset(list_of(part, "seeds"), list_of(whole, "seeds"));
    FOR_EACH_JSON (entry, list_of(part, "solvers"))
        within = within && json_named(list_of(whole, "solvers"), json_member_string(entry, "name"));
    FOR_EACH_JSON (entry, list_of(part, "instances")) {
        const json_t *other =
            json_named(list_of(whole, "instances"), json_member_string(entry, "name"));
        within = within && is_subset(list_of(entry, "k"), list_of(other, "k"));
    }
    return within;
}

static bool graphs_agree(const struct ledger *ledger, const json_t *own, const json_t *standing) {
    const char *source = json_member_string(own, "source");
    const char *other = ledger_source(ledger, standing);
    if (!source || !other)
        return plan_same_reading(own, standing);
    struct graph_identity graphs[] = {ledger_graph(ledger, own), ledger_graph(ledger, standing)};
    if (same(source, other) || same_graph(&graphs[0], &graphs[1]))
        return true;
    return !graphs[1].fingerprint && json_object_get(own, "catalog") &&
           plan_same_reading(own, standing);
}

bool check_shard(struct agenda *agenda, const struct ledger *ledger, plex_error *error) {
    static const char advice[] = "a shard does not redefine an experiment: use another folder, or "
                                 "first run or submit the spec whole";
    const json_t *standing = ledger_plan(ledger);
    if (!agenda->wishes.shard.count || !standing)
        return true;
    FOR_EACH_JSON (entry, list_of(agenda->plan, "instances")) {
        const char *name = json_member_string(entry, "name");
        const json_t *other = json_named(list_of(standing, "instances"), name);
        if (other && !graphs_agree(ledger, entry, other))
            return fail_at(error, agenda->folder, 0, "'%s' is another graph here, and %s", name,
                           advice);
    }
    FOR_EACH_JSON (entry, list_of(agenda->plan, "solvers")) {
        const char *name = json_member_string(entry, "name");
        const json_t *other = json_named(list_of(standing, "solvers"), name);
        if (other && !json_members_agree(entry, other, "setup") &&
            !agenda->standings[entry_at].redo)
            return fail_at(
                error, agenda->folder, 0,
                "'%s' has other parameters, limits or programs here, and %s, or give --redo", name,
                advice);
    }
    agenda->plan_is_part = !is_part_of(standing, agenda->plan);
    return !agenda->plan_is_part || is_part_of(agenda->plan, standing) ||
           fail_at(error, agenda->folder, 0,
                   "the experiment here has other graphs, k, seeds or solvers, and %s", advice);
}

/* By its name in the tables, else by that of its sweep, else by what it is. */
static bool answers_to(const struct contender *contender, const char *name, int way) {
    if (way == 0)
        return same(contender->name, name);
    if (way == 1)
        return same_or_none(contender->sweep, name);
    return same_or_none(contender->kind, name) ||
           (contender->solver.kind && same(contender->solver.kind->name, name));
}

bool find_redone(struct agenda *agenda, plex_error *error) {
    const struct spec *spec = agenda->spec;
    for (const char *const *name = agenda->wishes.redo; *name; name++) {
        bool found = false;
        for (int way = 0; way < 3 && !found; way++)
            for (size_t i = 0; i < spec->contender_count; i++)
                if (answers_to(&spec->contenders[i], *name, way))
                    found = agenda->standings[i].redo = true;
        struct suggestion suggestion = {.typed = *name};
        for (size_t i = 0; i < spec->contender_count; i++)
            suggestion_offer(&suggestion, spec->contenders[i].name);
        if (!found)
            return fail(error, "--redo: the spec has no solver '%s'%s", *name,
                        suggestion_advice(&suggestion));
    }
    return true;
}

static bool set_version(json_t *entry, const char *version, bool unnamed) {
    json_object_del(entry, "version");
    json_object_del(entry, "unnamed");
    return json_set_text(entry, "version", version) &&
           (!unnamed || json_set_flag(entry, "unnamed", true));
}

/* What a column holds, and what it lacks. */
struct column {
    size_t sized, due;
    const struct run *witness; /* the run that tells most about its code in little time */
};

static bool tells_more(const struct run *run, const struct run *other) {
    struct improvement own = run_last_improvement(run);
    struct improvement others = run_last_improvement(other);
    return own.seconds < 1 && others.seconds < 1 ? own.step > others.step
                                                 : own.seconds < others.seconds;
}

static struct column survey(const struct agenda *agenda, size_t solver) {
    struct column column = {0};
    FOR_EACH_RUN (run, &agenda->results) {
        if (run->solver != solver)
            continue;
        bool present = spec_has_graph(agenda->spec, run->instance);
        column.sized += run_has_size(run);
        column.due +=
            present && (run->status == STATUS_PENDING || (agenda->wishes.retry && run_failed(run)));
        if (present && run->status == STATUS_OK &&
            (!column.witness || tells_more(run, column.witness)))
            column.witness = run;
    }
    return column;
}

/* Runs that name no version may be of this one, unless one of them comes out otherwise now. */
static bool may_be_this_version(const struct agenda *agenda, size_t solver, const struct run *run) {
    const struct contender *contender = &agenda->spec->contenders[solver];
    if (contender->command || !run)
        return true;
    struct load_report report;
    plex_graph *graph = instance_load(&agenda->spec->instances[run->instance].graph, &report, NULL);
    bool agrees = !graph || replay_search(&contender->solver, graph, run,
                                          run_last_improvement(run).step, NULL) == REPLAY_SAME;
    plex_graph_free(graph);
    return agrees;
}

/* The entry has the version of the folder's runs. Returns whether it is to have today's. */
static bool decide(struct agenda *agenda, size_t solver, const json_t *entry) {
    struct standing *standing = &agenda->standings[solver];
    const char *recorded = json_member_string(entry, "version");
    struct column column = survey(agenda, solver);
    if (same_or_none(recorded, standing->version))
        return standing->redo;
    if (!column.sized && !(recorded && agenda->wishes.shard.count))
        return true;
    if (!recorded && !standing->redo && !agenda->wishes.redo_changed) {
        standing->unnamed = column.due && may_be_this_version(agenda, solver, column.witness);
        standing->earlier = column.due && !standing->unnamed ? "unknown" : NULL;
        return standing->unnamed;
    }
    standing->earlier = pool_string(&agenda->spec->shelf.pool, recorded ? recorded : "unknown");
    standing->redo |= agenda->wishes.redo_changed;
    return standing->redo;
}

bool settle_versions(struct agenda *agenda, struct ledger *ledger, plex_error *error) {
    json_t *solvers = list_of(agenda->plan, "solvers");
    bool good = true;
    FOR_EACH_JSON (entry, solvers) {
        struct standing *standing = &agenda->standings[entry_at];
        const char *name = json_member_string(entry, "name");
        const json_t *before = ledger_solver(ledger, name, json_member_string(entry, "setup"));
        standing->version =
            contender_version(&agenda->spec->contenders[entry_at], &agenda->spec->shelf.pool);
        standing->replaced = !before && json_named(list_of(ledger_plan(ledger), "solvers"), name);
        if (before)
            good &= set_version(entry, json_member_string(before, "version"),
                                json_member_true(before, "unnamed"));
    }
    if (!results_of_ledger(&agenda->results, ledger, agenda->plan, error))
        return false;
    bool moved = false;
    FOR_EACH_JSON (entry, solvers)
        if (decide(agenda, entry_at, entry)) {
            good &= set_version(entry, agenda->standings[entry_at].version,
                                agenda->standings[entry_at].unnamed);
            moved = true;
        }
    if (moved)
        results_give_back(&agenda->results, ledger);
    return (good || fail_memory(error)) &&
           (!moved || results_of_ledger(&agenda->results, ledger, agenda->plan, error));
}
