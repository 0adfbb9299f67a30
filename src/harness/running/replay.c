#include "running/replay.h"

#include "plugin/plugin.h"
#include "results/build.h"
#include "results/solution.h"
#include "running/answer.h"
#include "running/planning.h"

#include <inttypes.h>
#include <stdlib.h>

static plex_graph *load_recorded_graph(const struct result_instance *recorded, plex_error *error) {
    struct shelf shelf;
    struct instance instance;
    struct load_report report;
    plex_graph *graph = NULL;
    if (shelf_open(&shelf, error) && plan_locate_graph(recorded->planned, &instance, &shelf, error))
        graph = instance_load(&instance, &report, error);
    if (graph && (!recorded->graph.fingerprint ||
                  graph_fingerprint(graph) != strtoull(recorded->graph.fingerprint, NULL, 16))) {
        error_set(error, instance.path, 0, "the graph has changed since the run");
        plex_graph_free(graph);
        graph = NULL;
    }
    shelf_close(&shelf);
    return graph;
}

static bool verify_recorded(const plex_graph *graph, const struct run *run, plex_error *error) {
    struct solution solution = {0};
    json_t *record = run_record(run);
    bool good =
        solution_add_json(&solution, graph, json_object_get(record, "vertices"), error) &&
        question_verify(&run->question, graph, solution.vertices, (uint32_t)solution.count,
                        error) &&
        (solution.count == run->size ||
         fail(error, "the record has size %u, but %zu vertices", run->size, solution.count));
    json_decref(record);
    free(solution.vertices);
    return good;
}

/* A proof may come after the last step, so a proved run gets room for it. */
static uint64_t steps_to_repeat(const struct run *run) {
    return MAX(run->steps + (run->optimal || run->complete), 1);
}

static plex_result *search_again(const plex_solver *solver, const plex_graph *graph,
                                 const struct run *run, uint64_t steps, plex_error *error) {
    return answer_question(solver, graph, &run->question,
                           (struct job_options){.seed = run->seed, .steps = steps}, error);
}

static bool same_answer(const plex_result *result, const plex_graph *graph, const struct run *run,
                        plex_error *error) {
    json_t *record = run_record(run);
    json_t *found = labels_to_json(graph, result->vertices, result->size);
    uint64_t step = result_last_improvement(result).step;
    bool equal = result->size == run->size &&
                 json_equal(found, json_object_get(record, "vertices")) &&
                 step == run_last_improvement(run).step;
    if (!equal)
        error_set(error, NULL, 0,
                  "the replay gives another solution: size %u at step %" PRIu64
                  ", where the record has size %u at step %" PRIu64,
                  result->size, step, run->size, run_last_improvement(run).step);
    json_decref(found);
    json_decref(record);
    return equal;
}

/* Whether the result has each improvement that the run made within so many steps. */
static bool has_improvements(const plex_result *result, const struct run *run, uint64_t steps) {
    size_t at = 0;
    for (size_t i = 0; i < run->trace_count && run->trace[i].step <= steps; i++) {
        while (at < result->trace_count && result->trace[at].size < run->trace[i].size)
            at++;
        bool found = at < result->trace_count && result->trace[at].step == run->trace[i].step;
        if (!found && run->trace[i].size > run->question.k)
            return false;
    }
    return true;
}

/* Repeats the run, or as much of it as took so many seconds. */
static bool begins_alike(const plex_solver *solver, const plex_graph *graph, const struct run *run,
                         double seconds) {
    bool whole = run->seconds <= seconds;
    uint64_t steps = whole ? steps_to_repeat(run)
                           : 1 + (uint64_t)((double)run->steps * (seconds / run->seconds));
    plex_result *result = search_again(solver, graph, run, steps, NULL);
    bool alike = result && has_improvements(result, run, steps);
    if (alike && steps >= run_last_improvement(run).step)
        alike = same_answer(result, graph, run, NULL);
    if (alike && whole && run->optimal)
        alike = plex_result_optimal(result);
    if (alike && whole && run->complete)
        alike = result->all_listed && result->count == run->count && result->steps == run->steps;
    plex_result_free(result);
    return alike;
}

static double seconds_to_load(const struct results *results, const struct run *run) {
    return 2e-8 * (double)results->instances[run->instance].graph.edges;
}

enum recheck replay_column(const struct spec *spec, const struct results *results, size_t solver,
                           double seconds) {
    enum { SAMPLE = 16 };
    const double to_start = 1e-3;
    size_t count = 0;
    double total = 0;
    uint32_t loaded = UINT32_MAX;
    FOR_EACH_RUN (run, results)
        if (run->solver == solver && run->status != STATUS_PENDING) {
            total += to_start + run->seconds +
                     (run->instance != loaded ? seconds_to_load(results, run) : 0);
            loaded = run->instance;
            count++;
        }
    bool all = total <= seconds;
    size_t stride = all ? 1 : MAX((count + SAMPLE - 1) / SAMPLE, 1);
    double each = all ? seconds : seconds / (double)MIN(count, SAMPLE);
    size_t seen = 0;
    size_t confirmed = 0;
    bool differs = false;
    plex_graph *graph = NULL;
    loaded = UINT32_MAX;
    FOR_EACH_RUN (run, results) {
        if (differs || run->solver != solver || run->status == STATUS_PENDING || seen++ % stride)
            continue;
        if (run->status != STATUS_OK || !spec_has_graph(spec, run->instance) ||
            seconds_to_load(results, run) > seconds)
            continue;
        if (run->instance != loaded) {
            struct load_report report;
            plex_graph_free(graph);
            graph = instance_load(&spec->instances[run->instance].graph, &report, NULL);
            loaded = run->instance;
        }
        differs = graph && !begins_alike(&spec->contenders[solver].solver, graph, run, each);
        confirmed += graph != NULL;
    }
    plex_graph_free(graph);
    if (differs)
        return RECHECK_DIFFERS;
    return all && confirmed == count ? RECHECK_ALL_SAME : RECHECK_SAMPLE_SAME;
}

static enum replay_outcome repeat(const struct result_solver *recorded, plex_solver solver,
                                  const plex_graph *graph, const struct run *run,
                                  plex_error *error) {
    if (!plan_apply_parameters(recorded->planned, &solver, error))
        return REPLAY_IMPOSSIBLE;
    plex_result *result = search_again(&solver, graph, run, steps_to_repeat(run), error);
    if (!result)
        return REPLAY_IMPOSSIBLE;
    enum replay_outcome outcome =
        same_answer(result, graph, run, error) ? REPLAY_SAME : REPLAY_DIFFERS;
    plex_result_free(result);
    /* A later auto or bnb may search otherwise, and the record is then none the worse. */
    if (outcome == REPLAY_DIFFERS && (solver.kind->exact || same(solver.kind->name, "auto")) &&
        !same_or_none(run->version, built_in_version(solver.kind)))
        return verify_recorded(graph, run, error) ? REPLAY_OUTDATED : REPLAY_DIFFERS;
    return outcome;
}

/* Any version must come to the same count, in whatever steps. */
static enum replay_outcome count_again(const plex_graph *graph, const struct run *run,
                                       plex_error *error) {
    plex_result *result = search_again(NULL, graph, run, 0, error);
    if (!result)
        return REPLAY_IMPOSSIBLE;
    bool equal = result->count == run->count;
    if (!equal)
        error_set(error, NULL, 0,
                  "the replay counts %" PRIu64 " sets, where the record has %" PRIu64,
                  result->count, run->count);
    plex_result_free(result);
    return equal ? REPLAY_SAME : REPLAY_DIFFERS;
}

static bool can_replay(const struct results *results, const struct run *run, plex_error *error) {
    const struct result_solver *recorded = &results->solvers[run->solver];
    if (!asks_for_count(&run->question))
        return true;
    if (!recorded->kind)
        return fail(error,
                    "%s is an outside solver, which is not run again, and a count has no set to "
                    "verify; the report checks it against the other counts",
                    recorded->name);
    return run->complete ||
           fail(error, "this run of %s was stopped by its limit, so it has no count to confirm",
                recorded->name);
}

enum replay_outcome replay_run(const struct results *results, const struct run *run,
                               const plex_solver *loaded, plex_error *error) {
    if (!can_replay(results, run, error))
        return REPLAY_IMPOSSIBLE;
    plex_graph *graph = load_recorded_graph(&results->instances[run->instance], error);
    if (!graph)
        return REPLAY_IMPOSSIBLE;
    const struct result_solver *recorded = &results->solvers[run->solver];
    enum replay_outcome outcome = REPLAY_IMPOSSIBLE;
    plex_solver solver;
    if (asks_for_count(&run->question))
        outcome = count_again(graph, run, error);
    else if (loaded)
        outcome = repeat(recorded, *loaded, graph, run, error);
    else if (!recorded->kind || plugin_is_named(recorded->kind))
        outcome = verify_recorded(graph, run, error) ? REPLAY_VERIFIED : REPLAY_DIFFERS;
    else if (solver_init(&solver, recorded->kind, error))
        outcome = repeat(recorded, solver, graph, run, error);
    plex_graph_free(graph);
    return outcome;
}

void replay_compare_machines(const struct results *results, const struct run *run,
                             struct text *out) {
    const char *kind = results->solvers[run->solver].kind;
    plex_solver solver;
    if (!run->build)
        text_printf(out, "note: the run's build is unknown, and this is build %s\n", build_name);
    else if (!same(run->build, build_name))
        text_printf(out, "note: the run was made by another build, %s, and this is %s\n",
                    run->build, build_name);
    const char *today = same_or_none(kind, ENUMERATOR_NAME) ? enumerator_version : NULL;
    if (kind && solver_init(&solver, kind, NULL))
        today = built_in_version(solver.kind);
    if (run->version && today && !same(run->version, today))
        text_printf(out, "note: the code of %s has changed, from version %s to %s\n", kind,
                    run->version, today);
    json_t *here = describe_machine(0);
    static const char *const keys[][2] = {
        {"cpu", "CPU"}, {"isa", "instruction set"}, {"compiler", "compiler"}, {"nauty", "nauty"}};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const char *then = json_member_string(run->machine, keys[i][0]);
        const char *now = json_member_string(here, keys[i][0]);
        if (then && now && !same(then, now))
            text_printf(out, "note: the run had another %s, %s, and this is %s\n", keys[i][1], then,
                        now);
    }
    json_decref(here);
}
