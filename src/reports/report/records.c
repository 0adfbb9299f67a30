#include "report/records.h"

#include "analysis/budget.h"
#include "base/files.h"
#include "system/batch.h"
#include "tables/render.h"
#include "tables/tables.h"

#include <inttypes.h>

static void add_run(const struct results *results, const struct run *run, struct text *out) {
    struct improvement last = run_last_improvement(run);
    add_csv_text(out, results->instances[run->instance].name);
    text_printf(out, ",%u,", run->question.k);
    add_csv_text(out, results->solvers[run->solver].name);
    text_printf(out, ",%" PRIu64 ",%s,", run->seed, status_names[run->status]);
    if (run_has_size(run))
        text_printf(out, "%u,%" PRIu64 ",%.6f,%.6f,%" PRIu64 ",", run->size, run->steps,
                    run->seconds, last.seconds, last.step);
    else
        text_printf(out, ",,%.6f,,,", run->seconds);
    text_printf(out, "%.6f,%s,", run->wall_seconds, run->optimal ? "true" : "false");
    if (run->upper_bound)
        text_printf(out, "%u", run->upper_bound);
    const char *texts[] = {run->scheme,  run->note, run->raw, run->claimed ? "true" : "false",
                           run->version, run->build};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        text_add(out, ",");
        add_csv_text(out, texts[i] ? texts[i] : "");
    }
    text_add(out, "\n");
}

/* A count that is not complete is left out, so that nobody takes it for one. */
static void add_enumeration(const struct results *results, const struct run *run,
                            struct text *out) {
    add_csv_text(out, results->instances[run->instance].name);
    text_printf(out, ",%u,%u,", run->question.k, run->question.min_size);
    add_csv_text(out, results->solvers[run->solver].name);
    text_printf(out, ",%" PRIu64 ",%s,%s,", run->seed, status_names[run->status],
                run->complete ? "true" : "false");
    if (run->complete)
        text_printf(out, "%" PRIu64, run->count);
    text_printf(out, ",%" PRIu64 ",%.6f,%.6f", run->steps, run->seconds, run->wall_seconds);
    const char *texts[] = {run->note, run->raw, run->version, run->build};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        text_add(out, ",");
        add_csv_text(out, texts[i] ? texts[i] : "");
    }
    text_add(out, "\n");
}

static bool save_runs(const struct summary *summary, const char *path, plex_error *error) {
    static const char of_maxima[] =
        "instance,k,solver,seed,status,size,steps,seconds,seconds_to_best,steps_to_best,"
        "wall_seconds,optimal,upper_bound,scheme,note,raw,claimed_optimal,version,build\n";
    static const char of_counts[] =
        "instance,k,min_size,solver,seed,status,complete,count,steps,seconds,wall_seconds,"
        "note,raw,version,build\n";
    struct text text = {0};
    text_add(&text, summary->of_counts ? of_counts : of_maxima);
    FOR_EACH_RUN (run, summary->results)
        if (run->status != STATUS_PENDING)
            (summary->of_counts ? add_enumeration : add_run)(summary->results, run, &text);
    return save_text(path, &text, error);
}

bool save_records(const struct summary *summary, const char *folder, plex_error *error) {
    struct table table = {0};
    struct text csv = {0};
    struct text json = {0};
    (summary->of_counts ? count_summary_table : summary_table)(summary, &table);
    render_csv(&table, summary->budget, NULL, &csv);
    render_json(&table, summary->budget, NULL, &json);
    csv.failed |= table.pool.failed;
    bool good = make_folders(folder, error) &&
                save_runs(summary, path_join(&table.pool, folder, "runs.csv"), error) &&
                save_text(path_join(&table.pool, folder, "summary.csv"), &csv, error) &&
                save_text(path_join(&table.pool, folder, "summary.json"), &json, error);
    text_free(&csv);
    text_free(&json);
    table_free(&table);
    return good;
}

bool save_json(const char *path, const json_t *value, plex_error *error) {
    struct text text = {0};
    text_add_json(&text, value, JSON_INDENT(1));
    text_add(&text, "\n");
    return save_text(path, &text, error);
}

static bool save_solution(const struct summary *summary, const struct cell *cell,
                          const char *folder, struct batch *batch, plex_error *error) {
    const struct run *run = cell->best_run;
    uint32_t published = cell->published.best_known;
    bool optimal = false;
    for (size_t solver = 0; solver < summary->results->solver_count; solver++)
        optimal |= cell->outcomes[solver].proved > 0;
    json_t *record = run_record(run);
    json_t *certificate = json_pack(
        "{ss ss* sI sI sb so* ss sI sI sO?}", "instance", cell->instance->name, "fingerprint",
        cell->instance->graph.fingerprint, "k", (json_int_t)run->question.k, "size",
        (json_int_t)run->size, "optimal", optimal, "best_published",
        published ? json_integer(published) : NULL, "solver", solver_name(summary, run->solver),
        "seed", (json_int_t)run->seed, "step", (json_int_t)run_last_improvement(run).step,
        "vertices", json_object_get(record, "vertices"));
    struct text text = {0};
    struct pool pool = {0};
    text_add_json(&text, certificate, JSON_COMPACT);
    text_add(&text, "\n");
    bool good = batch_add(batch,
                          pool_printf(&pool, "%s/%s.%s.json", folder,
                                      safe_file_name(&pool, cell->instance->name),
                                      question_file_name(&run->question, &pool)),
                          &text, error);
    pool_release(&pool);
    json_decref(certificate);
    json_decref(record);
    return good;
}

bool save_solutions(const struct summary *summary, const char *folder, plex_error *error) {
    struct batch batch = {0};
    bool good = make_folders(folder, error);
    FOR_EACH_CELL (cell, summary)
        good = good && (!cell->best_run || !cell->best_run->line ||
                        save_solution(summary, cell, folder, &batch, error));
    return batch_commit(&batch, good ? error : NULL) && good;
}

/* Those that made the runs, or before any run, those that made the plans. */
static json_t *list_machines(const struct results *results) {
    json_t *machines = json_array();
    const json_t *last = NULL;
    FOR_EACH_RUN (run, results) {
        if (run->machine && run->machine != last && !json_list_has(machines, run->machine))
            json_array_append(machines, run->machine);
        last = run->machine;
    }
    if (!json_array_size(machines))
        FOR_EACH_PLAN (plan, results)
            json_array_append(machines, plan->machine);
    return machines;
}

static json_t *graph_to_json(const struct result_instance *instance) {
    json_t *graph = json_object();
    json_set_text(graph, "name", instance->name);
    if (instance->graph.fingerprint) {
        json_set_count(graph, "vertices", instance->graph.vertices);
        json_set_count(graph, "edges", instance->graph.edges);
        json_set_text(graph, "fingerprint", instance->graph.fingerprint);
    } else {
        json_set_flag(graph, "absent", !instance->source);
    }
    return graph;
}

json_t *provenance_of(const struct summary *summary) {
    const struct results *results = summary->results;
    json_t *specs = json_array();
    json_t *graphs = json_array();
    json_t *solvers = json_array();
    FOR_EACH_PLAN (plan, results)
        json_array_append_new(specs,
                              json_pack("{ss? sO?}", "started", plan->started, "spec", plan->spec));
    FOR_EACH_CELL (cell, summary)
        if (cell == summary->cells || cell[-1].instance != cell->instance)
            json_array_append_new(graphs, graph_to_json(cell->instance));
    for (size_t i = 0; i < results->solver_count; i++) {
        json_t *entry = plan_solver_to_json(results->solvers[i].planned);
        json_object_del(entry, "version");
        json_set_text(entry, "version", results->solvers[i].version);
        json_set_text(entry, "column", results->solvers[i].name);
        json_array_append_new(solvers, entry);
    }
    struct text caveats = {0};
    add_caveats(summary, &caveats);
    json_t *provenance = json_object();
    json_set_text(provenance, "name", summary->title);
    json_set_text(provenance, "budget", summary->budget);
    json_set_text(provenance, "notes", text_string(&caveats));
    json_object_set_new(provenance, "machines", list_machines(results));
    json_object_set_new(provenance, "experiments", specs);
    json_object_set_new(provenance, "solvers", solvers);
    json_object_set_new(provenance, "graphs", graphs);
    text_free(&caveats);
    return provenance;
}
