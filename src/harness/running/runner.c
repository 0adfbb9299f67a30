#include "running/runner.h"

#include "base/clock.h"
#include "base/files.h"
#include "base/machine.h"
#include "base/sort.h"
#include "outside/outside.h"
#include "plugin/plugin.h"
#include "results/build.h"
#include "running/answer.h"
#include "running/cache.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define LATEST_SECONDS 0.3

struct ending {
    struct run run;
    json_t *identity;
    double time;
};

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

/* Takes over the list of vertices. */
static bool write_run(const struct runner *runner, const struct run *run, const json_t *identity,
                      json_t *vertices, plex_error *error) {
    const struct result_instance *instance = &runner->agenda->results.instances[run->instance];
    const struct result_solver *solver = &runner->agenda->results.solvers[run->solver];
    json_t *line = json_object();
    json_t *graph = json_deep_copy(identity); /* threads share the original */
    bool good = json_set_count(line, "format", format_for(&run->question)) &&
                json_set_text(line, "type", "run") &&
                json_set_text(line, "instance", instance->name) &&
                json_set_text(line, "solver", solver->name) && run_to_json(run, line) &&
                json_set_count(line, "attempt", run->attempt) &&
                json_set_text(line, "source", instance->source) &&
                json_set_text(line, "setup", solver->setup) && !json_object_update(line, graph) &&
                !json_object_set(line, "vertices", vertices);
    good = good ? journal_append(runner->journal, line, error) : fail_memory(error);
    json_decref(graph);
    json_decref(vertices);
    json_decref(line);
    return good;
}

/* A run that was cut short is not recorded, and so is done again later. */
static bool record(struct attempt *attempt, const uint32_t *vertices, plex_error *error) {
    struct run *run = &attempt->run;
    if (*attempt->runner->stop)
        run->status = STATUS_PENDING;
    return run->status == STATUS_PENDING ||
           write_run(attempt->runner, run, attempt->cached->identity,
                     labels_to_json(attempt->cached->graph, vertices,
                                    run->status == STATUS_OK ? run->size : 0),
                     error);
}

static bool run_built_in(struct attempt *attempt, plex_error *error) {
    struct run *run = &attempt->run;
    struct job_options options = {.k = run->question.k,
                                  .seed = run->seed,
                                  .seconds = attempt->contender->limit.seconds,
                                  .steps = attempt->contender->limit.steps,
                                  .cpu_clock = true,
                                  .interrupt = attempt->runner->stop};
    plex_error fault;
    static const enum status statuses[] = {[FAULT_OURS] = STATUS_ERROR,
                                           [FAULT_MISUSE] = STATUS_INVALID,
                                           [FAULT_CRASH] = STATUS_CRASH,
                                           [FAULT_HANG] = STATUS_TIMEOUT};
    const plex_solver *solver = &attempt->contender->solver;
    const plex_graph *graph = attempt->cached->graph;
    enum plugin_fault whose = FAULT_OURS;
    plex_result *result = plugin_of(solver)
                              ? plugin_run(solver, graph, &options, &whose, &fault)
                              : answer_question(solver, graph, &run->question, options, &fault);
    if (result) {
        run_take_result(run, result);
    } else {
        run->status = statuses[whose];
        run->note = pool_string(&attempt->pool, fault.message);
    }
    bool good = record(attempt, result ? result->vertices : NULL, error);
    plex_result_free(result);
    return good;
}

static bool start_outside(struct attempt *attempt, struct outside_run *outside, plex_error *error) {
    struct pool *pool = &attempt->pool;
    struct run *run = &attempt->run;
    const struct command *command = outside->command;
    const char *instance = pool_printf(
        pool, "%s-%.8s", safe_file_name(pool, attempt->instance->name), attempt->instance->source);
    const char *graph_file = path_absolute(
        pool, pool_printf(pool, "%s/converted/%s-%.8s%s", outside->results_folder, instance,
                          json_member_string(attempt->cached->identity, "fingerprint"),
                          written_format_suffixes[command->format]));
    run->raw = pool_printf(pool, "raw/%s/%s-%.8s-%.7s/%s-seed%" PRIu64 "-try%u", instance,
                           safe_file_name(pool, attempt->solver->name), attempt->solver->setup,
                           run->version, question_file_name(&run->question, pool), run->seed,
                           run->attempt);
    bool good = !code_is_unchanged(&command->code) ||
                (cached_convert(attempt->cached, command->format, graph_file, error) &&
                 outside_execute(outside, graph_file, attempt->runner->stop, error));
    if (!code_is_unchanged(&command->code)) {
        run->status = STATUS_PENDING;
        run->note = "its program or script has changed during the experiment";
    }
    return good;
}

/* It stays a run of the code that made its output. */
static bool parse_again(struct outside_run *outside, const struct run *earlier) {
    struct run *run = outside->run;
    struct run fresh = *run;
    run->raw = earlier->raw;
    run->seconds = earlier->seconds;
    run->wall_seconds = earlier->wall_seconds;
    run->exited = earlier->exited;
    run->exit_code = earlier->exit_code;
    run->version = earlier->version;
    run->build = earlier->build;
    if (outside_parse(outside, NULL))
        return true;
    *run = fresh;
    return false;
}

static bool run_outside(struct attempt *attempt, const struct task *task, plex_error *error) {
    const struct agenda *agenda = attempt->runner->agenda;
    struct run *run = &attempt->run;
    struct outside_run outside = {.command = attempt->contender->command,
                                  .graph = attempt->cached->graph,
                                  .results_folder = agenda->folder,
                                  .memory_mb = attempt->runner->memory_mb,
                                  .runs_per_core = attempt->runner->runs_per_core,
                                  .run = run,
                                  .pool = &attempt->pool};
    run->parser = attempt->solver->planned->parser;
    bool parsed = task->parse_only && parse_again(&outside, task->run);
    bool good = true;
    if (!parsed && !same_or_none(attempt->solver->version, run->version))
        run->note = "its output is gone, and it may have changed since; --redo repeats it";
    else if (!parsed)
        good = start_outside(attempt, &outside, error);
    sort_u32(outside.solution.vertices, outside.solution.count);
    good = good && record(attempt, outside.solution.vertices, error);
    free(outside.solution.vertices);
    return good;
}

static void note_ending(struct runner *runner, const struct attempt *attempt) {
    const struct run *run = &attempt->run;
    double now = wall_seconds();
    size_t old = 0;
    for (; old < runner->ending_count && runner->endings[old].time < now - LATEST_SECONDS; old++)
        json_decref(runner->endings[old].identity);
    if (old)
        memmove(runner->endings, runner->endings + old,
                (runner->ending_count -= old) * sizeof *runner->endings);
    if (reserve(&runner->endings, &runner->ending_capacity, runner->ending_count + 1,
                sizeof *runner->endings))
        runner->endings[runner->ending_count++] =
            (struct ending){{run->instance, run->solver, run->question, run->seed, run->attempt + 1,
                             .version = run->version, .build = run->build},
                            json_deep_copy(attempt->cached->identity),
                            now};
}

bool runner_withdraw_latest(struct runner *runner, plex_error *error) {
    double since = wall_seconds() - LATEST_SECONDS;
    bool good = true;
    for (size_t i = 0; good && i < runner->ending_count; i++)
        if (runner->endings[i].time >= since) {
            good = write_run(runner, &runner->endings[i].run, runner->endings[i].identity,
                             json_array(), error);
            runner->done--;
        }
    return good;
}

void runner_close(struct runner *runner) {
    for (size_t i = 0; i < runner->ending_count; i++)
        json_decref(runner->endings[i].identity);
    free(runner->endings);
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
                              .run = {planned->instance, planned->solver, planned->question,
                                      planned->seed, .attempt = planned->attempt + 1,
                                      .version = agenda->standings[planned->solver].version,
                                      .build = build_name}};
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
        if (attempt.contender->command && !task->parse_only)
            note_ending(runner, &attempt);
    } else if (good && attempt.cached->graph && !*runner->stop) {
        runner->given_up++;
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
    uint32_t threads = (uint32_t)MAX(MIN(agenda->wishes.threads, agenda->count), 1);
    runner->memory_mb = MAX((physical_memory() >> 21) / threads, 1);
    runner->runs_per_core = (double)threads / usable_cores();
    runner->start = wall_seconds();
    atomic_bool broken = false;
#pragma omp parallel for num_threads((int)threads) schedule(monotonic : dynamic)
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
