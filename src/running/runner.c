#include "running/runner.h"

#include "base/clock.h"
#include "base/files.h"
#include "base/sort.h"
#include "outside/outside.h"
#include "running/cache.h"

#include <inttypes.h>
#include <stdlib.h>

/* One task while it is being done. */
struct attempt {
    const struct runner *runner;
    const struct contender *contender;
    const struct result_instance *instance;
    const struct result_solver *solver;
    struct cached *cached;
    struct run run;
    struct pool pool;
};

/* A run that was cut short is not recorded, and so is done again later. */
static bool record(struct attempt *attempt, const uint32_t *vertices, plex_error *error) {
    if (*attempt->runner->stop || attempt->run.status == STATUS_PENDING) {
        attempt->run.status = STATUS_PENDING;
        return true;
    }
    const plex_graph *graph = attempt->cached->graph;
    json_t *line = json_pack("{si ss ss ss}", "format", JOURNAL_FORMAT, "type", "run", "instance",
                             attempt->instance->name, "solver", attempt->solver->name);
    run_to_json(&attempt->run, line);
    json_t *rest = json_pack(
        "{sI ss ss sI sI so so}", "attempt", (json_int_t)attempt->run.attempt, "source",
        attempt->instance->source, "setup", attempt->solver->setup, "n", (json_int_t)graph->n, "m",
        (json_int_t)graph->m, "fingerprint",
        json_sprintf("%016" PRIx64, attempt->cached->fingerprint), "vertices",
        labels_to_json(graph, vertices, attempt->run.status == STATUS_OK ? attempt->run.size : 0));
    bool good = json_object_update_new(line, rest)
                    ? fail_memory(error)
                    : journal_append(attempt->runner->journal, line, error);
    json_decref(line);
    return good;
}

static bool run_built_in(struct attempt *attempt, plex_error *error) {
    struct run *run = &attempt->run;
    struct job_options options = {.k = run->k,
                                  .seed = run->seed,
                                  .seconds = attempt->contender->limit.seconds,
                                  .steps = attempt->contender->limit.steps,
                                  .cpu_clock = true,
                                  .interrupt = attempt->runner->stop};
    plex_error fault;
    plex_result *result =
        solver_run(&attempt->contender->solver, attempt->cached->graph, &options, &fault);
    if (result) {
        run_take_result(run, result);
    } else {
        run->status = STATUS_ERROR;
        run->note = pool_string(&attempt->pool, fault.message);
    }
    bool good = record(attempt, result ? result->vertices : NULL, error);
    plex_result_free(result);
    return good;
}

static bool start_outside(struct attempt *attempt, struct outside_run *outside, plex_error *error) {
    struct pool *pool = &attempt->pool;
    struct run *run = &attempt->run;
    enum written_format format = outside->command->format;
    const char *instance = pool_printf(
        pool, "%s-%.8s", safe_file_name(pool, attempt->instance->name), attempt->instance->source);
    const char *graph_file =
        path_absolute(pool, pool_printf(pool, "%s/converted/%s%s", outside->results_folder,
                                        instance, written_format_suffixes[format]));
    run->raw = pool_printf(pool, "raw/%s/%s-%.8s/k%u-seed%" PRIu64 "-try%u", instance,
                           safe_file_name(pool, attempt->solver->name), attempt->solver->setup,
                           run->k, run->seed, run->attempt);
    return cached_convert(attempt->cached, format, graph_file, error) &&
           outside_execute(outside, graph_file, attempt->runner->stop, error);
}

static bool run_outside(struct attempt *attempt, const struct task *task, plex_error *error) {
    struct run *run = &attempt->run;
    struct outside_run outside = {.command = attempt->contender->command,
                                  .graph = attempt->cached->graph,
                                  .results_folder = attempt->runner->agenda->folder,
                                  .run = run,
                                  .pool = &attempt->pool};
    run->parser = json_member_string(attempt->solver->entry, "parser");
    run->raw = task->run->raw;
    run->seconds = task->run->seconds;
    run->wall_seconds = task->run->wall_seconds;
    bool good = (task->parse_only && outside_parse(&outside, NULL)) ||
                start_outside(attempt, &outside, error);
    sort_u32(outside.solution.vertices, outside.solution.count);
    good = good && record(attempt, outside.solution.vertices, error);
    free(outside.solution.vertices);
    return good;
}

static bool do_task(struct runner *runner, struct cache *cache, const struct task *task,
                    plex_error *error) {
    const struct run *planned = task->run;
    const struct agenda *agenda = runner->agenda;
    struct attempt attempt = {runner,
                              &agenda->spec->contenders[planned->solver],
                              &agenda->results.instances[planned->instance],
                              &agenda->results.solvers[planned->solver],
                              cache_acquire(cache, planned->instance),
                              .run = {planned->instance, planned->solver, planned->k, planned->seed,
                                      .attempt = planned->attempt + 1}};
    bool good = true;
    if (attempt.cached->graph)
        good = attempt.contender->command ? run_outside(&attempt, task, error)
                                          : run_built_in(&attempt, error);
    pthread_mutex_lock(&cache->lock);
    runner->unloadable += !attempt.cached->graph;
    if (good && attempt.run.status != STATUS_PENDING) {
        runner->done++;
        runner->failed += run_failed(&attempt.run);
        runner->on_run(runner, &attempt.run);
    }
    pthread_mutex_unlock(&cache->lock);
    pool_release(&attempt.pool);
    return good;
}

bool runner_execute(struct runner *runner, plex_error *error) {
    const struct agenda *agenda = runner->agenda;
    struct cache cache;
    if (!cache_open(&cache, agenda->spec))
        return fail_memory(error);
    cache.on_load = runner->on_load;
    for (size_t i = 0; i < agenda->count; i++)
        cache.graphs[agenda->tasks[i].run->instance].users++;
    runner->start = wall_seconds();
    atomic_bool broken = false;
#pragma omp parallel for num_threads((int)runner->threads) schedule(monotonic : dynamic)
    for (size_t i = 0; i < agenda->count; i++) {
        plex_error fault;
        if (!*runner->stop && !do_task(runner, &cache, &agenda->tasks[i], &fault) &&
            !atomic_exchange(&broken, true)) {
            *error = fault;
            *runner->stop = true;
        }
        cache_release(&cache, agenda->tasks[i].run->instance);
    }
    cache_close(&cache);
    return !broken;
}
