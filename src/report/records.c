#include "report/records.h"

#include "base/files.h"
#include "report/render.h"

#include <inttypes.h>

static void add_run(const struct results *results, const struct run *run, struct text *out) {
    struct improvement last = run_last_improvement(run);
    add_csv_text(out, results->instances[run->instance].name);
    text_printf(out, ",%u,", run->k);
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
    const char *texts[] = {run->scheme, run->note, run->raw};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        text_add(out, ",");
        add_csv_text(out, texts[i] ? texts[i] : "");
    }
    text_add(out, "\n");
}

bool save_runs(const struct results *results, const char *path, plex_error *error) {
    struct text text = {0};
    text_add(&text, "instance,k,solver,seed,status,size,steps,seconds,seconds_to_best,steps_to_"
                    "best,wall_seconds,optimal,upper_bound,scheme,note,raw\n");
    for (size_t i = 0; i < results->run_count; i++)
        if (results->runs[i].status != STATUS_PENDING)
            add_run(results, &results->runs[i], &text);
    return save_text(path, &text, error);
}

static bool save_solution(const struct summary *summary, const struct question *question,
                          const char *folder, plex_error *error) {
    const struct run *run = question->best_run;
    uint32_t published = question->published.best_known;
    bool optimal = false;
    for (size_t solver = 0; solver < summary->results->solver_count; solver++)
        optimal |= question->outcomes[solver].proved > 0;
    json_t *record = run_record(run);
    json_t *certificate = json_pack(
        "{ss ss* sI sI sb so* ss sI sI sO?}", "instance", question->instance->name, "fingerprint",
        question->instance->graph.fingerprint, "k", (json_int_t)run->k, "size",
        (json_int_t)run->size, "optimal", optimal, "best_published",
        published ? json_integer(published) : NULL, "solver", solver_name(summary, run->solver),
        "seed", (json_int_t)run->seed, "step", (json_int_t)run_last_improvement(run).step,
        "vertices", json_object_get(record, "vertices"));
    struct text text = {0};
    struct pool pool = {0};
    text_add_json(&text, certificate, JSON_COMPACT);
    text_add(&text, "\n");
    bool good = save_text(pool_printf(&pool, "%s/%s.k%u.json", folder,
                                      safe_file_name(&pool, question->instance->name), run->k),
                          &text, error);
    pool_release(&pool);
    json_decref(certificate);
    json_decref(record);
    return good;
}

bool save_solutions(const struct summary *summary, const char *folder, plex_error *error) {
    bool good = make_folders(folder, error);
    FOR_EACH_QUESTION (question, summary)
        good = good && (!question->best_run || save_solution(summary, question, folder, error));
    return good;
}

json_t *provenance_of(const struct summary *summary) {
    const struct results *results = summary->results;
    json_t *specs = json_array();
    json_t *graphs = json_array();
    json_t *solvers = json_array();
    for (size_t i = 0; i < json_array_size(results->plans); i++) {
        const json_t *plan = json_array_get(results->plans, i);
        json_array_append_new(specs,
                              json_pack("{sO? sO?}", "started", json_object_get(plan, "started"),
                                        "spec", json_object_get(plan, "spec")));
    }
    for (size_t i = 0; i < results->instance_count; i++) {
        const struct result_instance *instance = &results->instances[i];
        json_array_append_new(
            graphs,
            instance->graph.fingerprint
                ? json_pack("{ss sI sI ss}", "name", instance->name, "vertices",
                            (json_int_t)instance->graph.vertices, "edges",
                            (json_int_t)instance->graph.edges, "fingerprint",
                            instance->graph.fingerprint)
                : json_pack("{ss sb}", "name", instance->name, "absent", !instance->source));
    }
    for (size_t i = 0; i < results->solver_count; i++)
        json_array_append(solvers, results->solvers[i].entry);
    return json_pack("{ss ss sO so so so}", "name", summary->title, "budget", summary->budget,
                     "machines", results->plans, "experiments", specs, "solvers", solvers, "graphs",
                     graphs);
}
