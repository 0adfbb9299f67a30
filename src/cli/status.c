#include "cli/call.h"
#include "cli/console.h"
#include "results/progress.h"
#include "running/slurm.h"

#include <math.h>
#include <stdio.h>

enum { FAILURES_SHOWN = 10, FAILURES_LISTED = 1000 };

static const struct flag flags[] = {{"json", 0, NULL, "print one JSON object"}, {0}};

struct overview {
    const struct results *results;
    struct progress progress;
    bool submitted; /* and Slurm still knows of it */
    size_t waiting, running;
    const char *state;
    double seconds_left; /* by the wall clock; NAN if nothing runs */
    const char *aside;
};

static struct overview overview_of(const struct results *results, struct pool *pool) {
    struct overview view = {results, progress_of(results, pool),
                            .aside = results_describe_aside(results, pool)};
    const struct tally *all = &view.progress.all;
    view.submitted = slurm_count_tasks(results->ledgers->path, &view.waiting, &view.running);
    double threads = (double)MAX(view.progress.threads, view.running);
    view.seconds_left = threads > 0 ? all->seconds_left / threads : NAN;
    if (threads > 0)
        view.state = "running";
    else if (view.waiting)
        view.state = "waiting";
    else
        view.state = all->done == all->planned ? "finished" : "stopped";
    if (all->done == all->planned)
        view.seconds_left = 0;
    return view;
}

static void set_time(json_t *object, const char *key, double seconds) {
    if (isnan(seconds) || !json_set_seconds(object, key, seconds))
        json_object_set_new(object, key, json_null());
}

static json_t *tally_to_json(const char *name, const struct tally *tally) {
    json_t *object = json_object();
    json_set_text(object, "name", name);
    json_set_count(object, "planned", tally->planned);
    json_set_count(object, "done", tally->done);
    json_set_count(object, "failed", tally->failed);
    json_set_count(object, "pending", tally->planned - tally->done);
    set_time(object, "cpu_seconds_left", tally->seconds_left);
    return object;
}

static json_t *failure_to_json(const struct results *results, const struct run *run) {
    json_t *object = json_object();
    json_set_text(object, "instance", results->instances[run->instance].name);
    question_store(&run->question, object);
    json_set_text(object, "solver", results->solvers[run->solver].name);
    json_set_count(object, "seed", run->seed);
    json_set_text(object, "status", status_names[run->status]);
    json_set_text(object, "note", run->note);
    return object;
}

static void print_as_json(const struct overview *view, const char *name) {
    const struct results *results = view->results;
    json_t *object = tally_to_json(name, &view->progress.all);
    json_t *solvers = json_array();
    json_t *failures = json_array();
    for (size_t i = 0; i < results->solver_count; i++)
        json_array_append_new(solvers,
                              tally_to_json(results->solvers[i].name, &view->progress.solvers[i]));
    FOR_EACH_RUN (run, results)
        if (run_failed(run) && json_array_size(failures) < FAILURES_LISTED)
            json_array_append_new(failures, failure_to_json(results, run));
    json_set_text(object, "state", view->state);
    set_time(object, "seconds_left", view->seconds_left);
    json_set_count(object, "processes", view->progress.writers);
    if (view->submitted) {
        json_set_count(object, "tasks_waiting", view->waiting);
        json_set_count(object, "tasks_running", view->running);
    }
    json_object_set_new(object, "solvers", solvers);
    json_object_set_new(object, "failures", failures);
    print_json(object);
}

static void print_failures(const struct results *results) {
    struct pool pool = {0};
    size_t count = 0;
    FOR_EACH_RUN (run, results)
        if (run_failed(run) && count++ < FAILURES_SHOWN)
            printf("%s%s: %s%s%s\n", count == 1 ? "\n" : "", describe_run(results, run, &pool),
                   status_names[run->status], run->note ? ": " : "", run->note ? run->note : "");
    if (count > FAILURES_SHOWN)
        printf("and %zu more\n", count - FAILURES_SHOWN);
    pool_release(&pool);
}

static void print_for_people(const struct overview *view, const char *name) {
    const struct tally *all = &view->progress.all;
    printf("%s: %s, %zu of %zu runs done, %zu failed\n", name, view->state, all->done, all->planned,
           all->failed);
    if (view->submitted && view->running + view->waiting)
        printf("Slurm's tasks: %zu running, %zu waiting\n", view->running, view->waiting);
    if (all->seconds_left > 0)
        printf("Left: about %s of CPU time", duration_of(all->seconds_left).text);
    if (view->seconds_left > 0)
        printf(", or %s at this pace", duration_of(view->seconds_left).text);
    if (all->done < all->planned)
        puts(isnan(all->seconds_left) ? "The time left is not known yet" : "");
    if (view->aside)
        puts(view->aside);
    printf("\n%9s %9s %7s  %s\n", "done", "of", "failed", "solver");
    for (size_t i = 0; i < view->results->solver_count; i++) {
        const struct tally *tally = &view->progress.solvers[i];
        printf("%9zu %9zu %7zu  %s\n", tally->done, tally->planned, tally->failed,
               view->results->solvers[i].name);
    }
    print_failures(view->results);
}

static enum exit_status run(struct call *call) {
    struct results results;
    enum exit_status status = EXIT_BAD_INPUT;
    if (results_open(&results, call->operands, 1, false, &call->error)) {
        struct overview view = overview_of(&results, &call->pool);
        const char *name = results.plans->name;
        status = !call->pool.failed || fail_memory(&call->error) ? EXIT_DONE : EXIT_FAILED;
        if (status == EXIT_DONE)
            (call_value(call, "json") ? print_as_json : print_for_people)(&view, name);
    }
    results_close(&results);
    return status;
}

const struct subcommand status_command = {
    "status", "DIR [--json]", "Show how far an experiment is, and what failed", flags, 1, 1, run,
    NULL};
