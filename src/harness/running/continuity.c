#include "running/continuity.h"

#include "base/files.h"
#include "plugin/plugin.h"
#include "results/build.h"
#include "results/lineage.h"
#include "running/planning.h"
#include "running/replay.h"

#include <string.h>
#include <sys/stat.h>
#include <time.h>

static bool has_runs_from_another_file(const struct ledger *ledger,
                                       const struct plan_instance *instance) {
    for (size_t i = 0; instance->source && i < ledger->record_count; i++)
        if (same(ledger->records[i].instance, instance->name) &&
            !same(ledger->records[i].source, instance->source))
            return true;
    return false;
}

/* A later reader may make another graph of a file, or refuse it. The catalog's graphs are checked
 * against their counts. */
static bool was_read_by_another_build(const struct ledger *ledger,
                                      const struct plan_instance *instance) {
    const json_t *latest =
        instance->source ? json_object_get(ledger->latest, instance->source) : NULL;
    return latest && instance->path && !instance->catalog &&
           !same_or_none(ledger->records[json_integer_value(latest)].run.build, build_name);
}

void identify_graphs(struct agenda *agenda, const struct ledger *ledger) {
    for (size_t i = 0; i < agenda->plan.instance_count; i++) {
        struct plan_instance *planned = &agenda->plan.instances[i];
        struct graph_identity before = ledger_graph(ledger, planned);
        bool doubted = was_read_by_another_build(ledger, planned);
        if (!doubted && (before.fingerprint || !has_runs_from_another_file(ledger, planned)))
            continue;
        struct load_report report;
        plex_error fault;
        plex_graph *graph = instance_load(&agenda->spec->instances[i].graph, &report, &fault);
        if (graph)
            planned->graph = identity_of(graph, &agenda->spec->shelf.pool);
        if (doubted && !graph)
            text_printf(&agenda->notes,
                        "warning: the runs on %s may be on a wrong graph, since its file is now "
                        "refused: %s\n",
                        planned->name, fault.message);
        else if (doubted && !same_or_none(before.fingerprint, planned->graph.fingerprint))
            text_printf(
                &agenda->notes,
                "warning: an earlier build read %s as another graph, so its runs are done again\n",
                planned->name);
        plex_graph_free(graph);
    }
}

/* Whether the solver has today's setup, but for parameters that it lacked and that are now at their
 * defaults, and for the name of its file. */
static bool has_same_setup(const struct plan_solver *earlier, const struct plan_solver *today,
                           const plex_solver *solver) {
    if (same_or_none(earlier->setup, today->setup))
        return true;
    if (!earlier->setup || !earlier->kind || !today->kind || earlier->seconds != today->seconds ||
        earlier->steps != today->steps)
        return false;
    bool renamed = plugin_of(solver) && same_own_code(earlier->code.version, today->code.version);
    size_t common = 0;
    for (size_t i = 0; i < today->parameter_count; i++) {
        const char *value = plan_parameter(earlier, today->parameters[i].key);
        bool is_default = solver->parameters.values[i] == solver->parameters.table[i].initial;
        if (value ? !same(value, today->parameters[i].value) : !is_default)
            return false;
        common += value != NULL;
    }
    if (common < earlier->parameter_count)
        return false;
    return same(earlier->kind, today->kind) || renamed;
}

void match_setups(struct agenda *agenda, const struct ledger *ledger) {
    for (size_t i = 0; i < agenda->plan.solver_count; i++) {
        struct plan_solver *today = &agenda->plan.solvers[i];
        for (size_t p = ledger->plan_count; p--;) {
            const struct plan_solver *earlier = plan_find_solver(&ledger->plans[p], today->name);
            /* An older entry of the same setup may lack a parameter that has since been set. */
            if (earlier && earlier == ledger_solver(ledger, today->name, earlier->setup) &&
                has_same_setup(earlier, today, &agenda->spec->contenders[i].solver)) {
                today->setup = earlier->setup;
                break;
            }
        }
    }
}

static bool graphs_agree(const struct ledger *ledger, const struct plan_instance *own,
                         const struct plan_instance *standing) {
    const char *other = ledger_source(ledger, standing);
    if (!own->source || !other)
        return plan_same_reading(own, standing);
    struct graph_identity graphs[] = {ledger_graph(ledger, own), ledger_graph(ledger, standing)};
    if (same(own->source, other) || same_graph(&graphs[0], &graphs[1]))
        return true;
    return !graphs[1].fingerprint && own->catalog && plan_same_reading(own, standing);
}

bool check_shard(struct agenda *agenda, const struct ledger *ledger, plex_error *error) {
    static const char advice[] = "a shard does not redefine an experiment: use another folder, or "
                                 "first run or submit the spec whole";
    const struct plan *plan = &agenda->plan;
    const struct plan *standing = ledger_plan(ledger);
    if (!agenda->wishes.shard.count || !standing)
        return true;
    for (size_t i = 0; i < plan->instance_count; i++) {
        const struct plan_instance *own = &plan->instances[i];
        const struct plan_instance *other = plan_find_instance(standing, own->name);
        if (other && !graphs_agree(ledger, own, other))
            return fail_at(error, agenda->folder, 0, "'%s' is another graph here, and %s",
                           own->name, advice);
    }
    for (size_t i = 0; i < plan->solver_count; i++) {
        const struct plan_solver *own = &plan->solvers[i];
        const struct plan_solver *other = plan_find_solver(standing, own->name);
        if (other && !same_or_none(own->setup, other->setup) && !agenda->standings[i].redo)
            return fail_at(
                error, agenda->folder, 0,
                "'%s' has other parameters, limits or programs here, and %s, or give --redo",
                own->name, advice);
    }
    agenda->plan_is_part = !plan_is_part_of(standing, plan);
    return !agenda->plan_is_part || plan_is_part_of(plan, standing) ||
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

/* A solver of the spec, beside the runs that the folder has of it. */
struct column {
    size_t index;
    const struct contender *contender;
    const struct plan_solver *earlier; /* its last entry in a plan, or NULL */
    struct plan_code today;
    size_t sized, due;
    double seconds; /* of the runs with a size */
    bool from_early_release, gained_parameter;
    const char *first_started; /* when the first of its plans was made */
};

static void survey(const struct agenda *agenda, struct column *column) {
    FOR_EACH_RUN (run, &agenda->results) {
        if (run->solver != column->index)
            continue;
        bool wanted = run->status == STATUS_PENDING || (agenda->wishes.retry && run_failed(run));
        column->due += wanted && spec_has_graph(agenda->spec, run->instance);
        column->sized += run_has_size(run);
        column->seconds += run_has_size(run) ? run->seconds : 0;
        column->from_early_release |= run_has_size(run) && is_early_release(run->build);
    }
}

/* Early releases did not look for the files that an outside solver uses, so only their times tell.
 */
static void warn_of_newer_files(struct agenda *agenda, const struct column *column) {
    FOR_EACH_CODE_FILE (file, &column->today.files) {
        struct stat status;
        struct tm parts;
        char written[32] = "";
        if (stat(file->path, &status) == 0 && gmtime_r(&status.st_mtime, &parts))
            strftime(written, sizeof written, "%FT%TZ", &parts);
        bool is_named = (size_t)(file - column->today.files.items) <
                        column->contender->command->code.named_count;
        if (!is_named && column->first_started && strcmp(written, column->first_started) >= 0)
            text_printf(&agenda->notes,
                        "warning: %s uses %s, which may have changed since its earlier runs; if "
                        "so, give --redo '%s'\n",
                        column->contender->name, file->path, column->contender->sweep);
    }
}

static bool is_in_a_version(const struct agenda *agenda, const char *path) {
    for (size_t i = 0; i < agenda->plan.solver_count; i++)
        FOR_EACH_CODE_FILE (file, &agenda->plan.solvers[i].code.files)
            if (same(file->path, path))
                return true;
    return false;
}

/* Whether the list has files of this one's name, and none of them with its contents. */
static bool is_edited(const struct code_file *file, const struct code_files *before) {
    bool known = false;
    FOR_EACH_CODE_FILE (other, before) {
        if (other->hash == file->hash && same(path_name(other->path), path_name(file->path)))
            return false;
        known |= same(path_name(other->path), path_name(file->path));
    }
    return known;
}

/* A script may compute the name of the code that it uses. */
static void warn_of_nearby_edits(struct agenda *agenda, const struct column *column) {
    enum { NAMED = 3 };
    struct text names = {0};
    size_t count = 0;
    FOR_EACH_CODE_FILE (file, &column->today.nearby)
        if (is_edited(file, &column->earlier->code.nearby) &&
            !is_in_a_version(agenda, file->path) && count++ < NAMED)
            text_printf(&names, "%s%s", names.length ? ", " : "", file->path);
    if (count > NAMED)
        text_printf(&names, " and %zu more", count - NAMED);
    if (count)
        text_printf(&agenda->notes,
                    "warning: code near %s was edited after its earlier runs: %s. If it uses that, "
                    "give --redo '%s', and name it in \"files\"\n",
                    column->contender->name, text_string(&names), column->contender->sweep);
    text_free(&names);
}

enum continuation { CONTINUES, CHANGED, MAY_HAVE_CHANGED };

enum { MOST_SECONDS_OF_REPLAY = 60 };

/* The time for replaying a sample of a column: a tenth of what its new runs will take. */
static double seconds_for_sample(const struct column *column) {
    if (!column->due)
        return 0.25;
    double tenth = column->seconds / (double)MAX(column->sized, 1) * (double)column->due / 10;
    return MIN(MAX(tenth, 2), MOST_SECONDS_OF_REPLAY);
}

/* Whether today's code, which has another version, may add runs to the column. */
static enum continuation judge_continuation(struct agenda *agenda, const struct column *column) {
    const struct contender *contender = column->contender;
    const struct plan_code *earlier = &column->earlier->code;
    const char *recorded = earlier->version;
    bool same_as_early =
        recorded && column->from_early_release &&
        same_or_none(recorded, early_version(contender, &agenda->spec->shelf.pool));
    if (contender->command && recorded && !same_as_early)
        return CHANGED;
    if (contender->command) {
        warn_of_newer_files(agenda, column);
        return CONTINUES;
    }
    if (recorded && contender->limit.seconds > 0) /* its speed counts */
        return CHANGED;
    /* Where the moves are promised, a sample checks the promise. Else each run is the evidence. */
    bool promised = same_as_early || same_own_code(recorded, column->today.version) ||
                    has_promised_moves(contender->solver.kind->name, earlier);
    if (!promised && !column->gained_parameter && !column->from_early_release)
        return CHANGED;
    bool needs_all = !promised && (column->due || column->gained_parameter);
    enum recheck outcome =
        replay_column(agenda->spec, &agenda->results, column->index,
                      needs_all ? MOST_SECONDS_OF_REPLAY : seconds_for_sample(column));
    agenda->standings[column->index].sampled = outcome == RECHECK_SAMPLE_SAME;
    if (outcome == RECHECK_DIFFERS)
        return CHANGED;
    return outcome == RECHECK_ALL_SAME || promised ? CONTINUES : MAY_HAVE_CHANGED;
}

/* Today's code, in a column that also keeps the runs of `earlier`. */
static struct plan_code continued(struct plan_code today, const struct plan_code *earlier,
                                  struct pool *pool) {
    today.unnamed = earlier->unnamed || !earlier->version;
    today.also = POOL_ARRAY(pool, const char *, earlier->also_count + 1);
    for (size_t i = 0; today.also && i <= earlier->also_count; i++) {
        const char *version = i < earlier->also_count ? earlier->also[i] : earlier->version;
        if (version && !same(version, today.version))
            today.also[today.also_count++] = version;
    }
    if (!today.files.count) /* a submitted object stands for its source */
        today.files = earlier->files;
    return today;
}

static const char *what_has_changed(const struct column *column, struct pool *pool) {
    const struct plan_code *earlier = &column->earlier->code;
    const struct contender *contender = column->contender;
    const struct code_file *file = code_files_difference(&earlier->files, &column->today.files);
    if (file && earlier->files.count && column->today.files.count)
        return path_name(file->path);
    if (contender->command)
        return pool_printf(pool, "the code of %s", contender->name);
    const char *kind = contender->solver.kind->name;
    if (!plugin_of(&contender->solver))
        return pool_printf(pool, "the code of %s",
                           column->earlier->kind ? column->earlier->kind : kind);
    if (same_own_code(earlier->version, column->today.version) ||
        same_or_none(earlier->version, early_version(contender, pool)))
        return pool_printf(pool, "plexbench's code under %s", kind);
    return earlier->files.count ? pool_printf(pool, "the way of compiling %s", kind) : kind;
}

/* The code that the column is to hold. */
static struct plan_code decide(struct agenda *agenda, struct column *column) {
    struct pool *pool = &agenda->spec->shelf.pool;
    struct standing *standing = &agenda->standings[column->index];
    struct plan_code earlier = column->earlier->code;
    survey(agenda, column);
    if (plan_holds_version(&earlier, column->today.version)) {
        if (standing->redo)
            return column->today;
        if (column->sized && column->due)
            warn_of_nearby_edits(agenda, column);
        if (column->sized && earlier.nearby.count)
            column->today.nearby = earlier.nearby;
        return continued(column->today, &earlier, pool);
    }
    if (!column->sized && !(earlier.version && agenda->wishes.shard.count))
        return column->today;
    standing->redo |= !earlier.version && agenda->wishes.redo_changed;
    if (!earlier.version && !column->due && !standing->redo)
        return earlier;
    enum continuation verdict = standing->redo ? CHANGED : judge_continuation(agenda, column);
    if (verdict == CONTINUES && !column->due && !column->gained_parameter &&
        !column->contender->command) {
        earlier.changed = NULL;
        return earlier;
    }
    if (verdict == CONTINUES) {
        standing->unnamed = !earlier.version;
        standing->continued = earlier.version && !column->contender->command;
        return continued(column->today, &earlier, pool);
    }
    const char *what = what_has_changed(column, pool);
    standing->earlier = earlier.version ? earlier.version : "unknown";
    standing->change = verdict == CHANGED
                           ? describe_change(what, pool)
                           : pool_printf(pool, "%s may have changed since these runs", what);
    standing->redo |= agenda->wishes.redo_changed;
    earlier.changed = standing->change;
    return standing->redo ? column->today : earlier;
}

static const char *first_started(const struct ledger *ledger, const struct plan_solver *solver) {
    for (size_t i = 0; i < ledger->record_count; i++)
        if (same(ledger->records[i].solver, solver->name) &&
            same(ledger->records[i].setup, solver->setup))
            return ledger->records[i].started;
    return NULL;
}

bool settle_versions(struct agenda *agenda, struct ledger *ledger, plex_error *error) {
    struct plan *plan = &agenda->plan;
    struct pool *pool = &agenda->spec->shelf.pool;
    struct column *columns = POOL_ARRAY(pool, struct column, plan->solver_count);
    if (!columns)
        return fail_memory(error);
    for (size_t i = 0; i < plan->solver_count; i++) {
        struct plan_solver *solver = &plan->solvers[i];
        const struct plan_solver *earlier = ledger_solver(ledger, solver->name, solver->setup);
        columns[i] = (struct column){.index = i,
                                     .contender = &agenda->spec->contenders[i],
                                     .earlier = earlier,
                                     .today = solver->code};
        agenda->standings[i].version = solver->code.version;
        agenda->standings[i].replaced =
            !earlier && plan_find_solver(ledger_plan(ledger), solver->name);
        if (!earlier)
            continue;
        solver->code = earlier->code;
        columns[i].gained_parameter = solver->parameter_count > earlier->parameter_count;
        if (!solver->kind)
            columns[i].first_started = first_started(ledger, solver);
    }
    if (!results_of_ledger(&agenda->results, ledger, plan, error))
        return false;
    bool moved = false;
    for (size_t i = 0; i < plan->solver_count; i++) {
        if (!columns[i].earlier)
            continue;
        struct plan_code *code = &plan->solvers[i].code;
        struct plan_code decided = decide(agenda, &columns[i]);
        moved |= agenda->standings[i].redo || !same_or_none(decided.version, code->version);
        *code = decided;
    }
    if (pool->failed)
        return fail_memory(error);
    if (!moved)
        return true;
    results_give_back(&agenda->results, ledger);
    return results_of_ledger(&agenda->results, ledger, plan, error);
}
