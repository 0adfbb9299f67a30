#include "running/replay.h"

#include "results/plan.h"
#include "results/solution.h"

#include <inttypes.h>
#include <stdlib.h>

static plex_graph *load_recorded_graph(const struct result_instance *recorded, plex_error *error) {
    struct shelf shelf;
    struct instance instance;
    struct load_report report;
    plex_graph *graph = NULL;
    if (shelf_open(&shelf, error) && plan_instance(recorded->entry, &instance, &shelf, error))
        graph = instance_load(&instance, &report, error);
    if (graph && (!recorded->fingerprint ||
                  graph_fingerprint(graph) != strtoull(recorded->fingerprint, NULL, 16))) {
        error_set(error, instance.path, 0, "the graph has changed since the run");
        plex_graph_free(graph);
        graph = NULL;
    }
    shelf_close(&shelf);
    return graph;
}

static bool verify_recorded(const plex_graph *graph, const struct run *run, const json_t *vertices,
                            plex_error *error) {
    struct solution solution = {0};
    struct text list = {0};
    text_add_json(&list, vertices, JSON_COMPACT | JSON_EMBED);
    const char *text = text_string(&list);
    bool good =
        solution_add_text(&solution, graph, (struct span){text, text + list.length}, BY_LABEL,
                          error) &&
        plex_verify(graph, run->k, solution.vertices, (uint32_t)solution.count, error) &&
        (solution.count == run->size ||
         fail(error, "the record has size %u, but %zu vertices", run->size, solution.count));
    text_free(&list);
    free(solution.vertices);
    return good;
}

static enum replay_outcome repeat(const struct result_solver *recorded, const plex_graph *graph,
                                  const struct run *run, const json_t *vertices,
                                  plex_error *error) {
    /* A proof may come after the last step, so a proved run gets room for it. */
    struct job_options options = {
        .k = run->k, .seed = run->seed, .steps = MAX(run->steps + run->optimal, 1)};
    plex_solver solver;
    plex_result *result = plan_solver(recorded->entry, &solver, error)
                              ? solver_run(&solver, graph, &options, error)
                              : NULL;
    if (!result)
        return REPLAY_IMPOSSIBLE;
    json_t *found = labels_to_json(graph, result->vertices, result->size);
    uint64_t step = result_last_improvement(result).step;
    bool equal = result->size == run->size && json_equal(found, vertices) &&
                 step == run_last_improvement(run).step;
    error_set(error, NULL, 0,
              "the replay gives another solution: size %u at step %" PRIu64
              ", where the record has size %u at step %" PRIu64,
              result->size, step, run->size, run_last_improvement(run).step);
    json_decref(found);
    plex_result_free(result);
    return equal ? REPLAY_SAME : REPLAY_DIFFERS;
}

enum replay_outcome replay_run(const struct results *results, const struct run *run,
                               plex_error *error) {
    plex_graph *graph = load_recorded_graph(&results->instances[run->instance], error);
    if (!graph)
        return REPLAY_IMPOSSIBLE;
    const struct result_solver *solver = &results->solvers[run->solver];
    json_t *record = run_record(run);
    const json_t *vertices = json_object_get(record, "vertices");
    enum replay_outcome outcome = REPLAY_DIFFERS;
    if (solver->kind)
        outcome = repeat(solver, graph, run, vertices, error);
    else if (verify_recorded(graph, run, vertices, error))
        outcome = REPLAY_VERIFIED;
    json_decref(record);
    plex_graph_free(graph);
    return outcome;
}
