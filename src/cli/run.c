#include "base/clock.h"
#include "base/machine.h"
#include "cli/console.h"
#include "cli/experiment.h"
#include "cli/input.h"
#include "cli/report.h"
#include "running/copies.h"
#include "running/runner.h"

#include <signal.h>
#include <string.h>

static const struct flag flags[] = {
    {"threads", 'j', "N", "runs at a time (default: one for each core that it may use)"},
    {"dry-run", 0, NULL, "show the number of runs and their CPU time, and stop"},
    {"shard", 0, "I/N", "do part I of N, in a journal of its own, and do not report"},
    EXPERIMENT_FLAGS,
    {0}};

static void describe(struct text *help) {
    text_add(
        help,
        "Each finished run is saved at once. The same command again does only what is missing.\n"
        "'plexbench init' writes a spec to start from.\n");
}

static bool read_shard(struct call *call, struct shard *shard) {
    const char *value = call_value(call, "shard");
    const char *slash = value ? strchr(value, '/') : NULL;
    return !value ||
           (slash &&
            parse_count(pool_printf(&call->pool, "%.*s", (int)(slash - value), value),
                        &shard->index) &&
            parse_count(slash + 1, &shard->count) && shard->index &&
            shard->index <= shard->count) ||
           fail(&call->error, "--shard: expected I/N with I from 1 to N, found '%s'", value);
}

static void on_load(const struct instance *instance, const struct load_report *report,
                    const plex_error *error) {
    if (error)
        say("plexbench: %s", error->message);
    else
        say_load_notes(instance, report);
}

static void on_run(const struct runner *runner, const struct run *run) {
    enum { FAILURES_SHOWN = 10 };
    const struct agenda *agenda = runner->agenda;
    const char *instance = agenda->results.instances[run->instance].name;
    struct pool pool = {0};
    if (!run_has_size(run) && runner->failed + runner->given_up <= FAILURES_SHOWN)
        say("%s: %s%s%s", describe_run(&agenda->results, run, &pool), status_names[run->status],
            run->note ? ": " : "", run->note ? run->note : "");
    size_t left = agenda->count - runner->done - runner->unloadable - runner->given_up;
    double pace = (wall_seconds() - runner->start) / (double)MAX(runner->done, 1);
    show_progress("%zu of %zu runs, about %s left (%s, %s)", agenda->planned - left,
                  agenda->planned, duration_of(pace * (double)left).text, instance,
                  question_name(&run->question, &pool));
    pool_release(&pool);
}

static enum exit_status conclude(struct call *call, const struct experiment *experiment,
                                 const struct runner *runner) {
    size_t failed = runner->failed + runner->agenda->failed;
    if (runner->unloadable) {
        error_set(&call->error, NULL, 0,
                  "%zu runs were left out, because their graph could not be read",
                  runner->unloadable);
        return EXIT_BAD_INPUT;
    }
    bool good =
        experiment_is_whole(experiment, &call->error) &&
        (!runner->given_up || fail(&call->error, "%zu runs were left out; the same command goes on",
                                   runner->given_up)) &&
        (!failed ||
         fail(&call->error, "%zu runs failed; runs.csv says why, and --retry does them again",
              failed));
    return good ? EXIT_DONE : EXIT_FAILED;
}

static void say_start(const struct agenda *agenda) {
    uint32_t threads = agenda->wishes.threads;
    uint32_t cores = usable_cores();
    say("%s: %zu runs, %zu to do, %u at a time", agenda->spec->name, agenda->planned, agenda->count,
        threads);
    if (MIN(threads, agenda->count) > cores)
        say("warning: %u runs at a time share %u core%s. A solver that goes by the wall clock then "
            "gets less time than its limit",
            threads, cores, cores == 1 ? "" : "s");
}

static enum exit_status execute(struct call *call, struct experiment *experiment,
                                struct runner *runner) {
    struct agenda *agenda = runner->agenda;
    if (!experiment_plan(experiment, call, runner->journal))
        return EXIT_BAD_INPUT;
    if (!agenda_record_plan(agenda, runner->journal, &call->error) ||
        !keep_sources(agenda->spec, agenda->folder, &call->error))
        return EXIT_FAILED;
    say_start(agenda);
    console_catch_interrupt(true);
    if (!runner_execute(runner, &call->error) ||
        (console_signalled() == SIGTERM && !runner_withdraw_latest(runner, &call->error)) ||
        !journal_close(runner->journal, &call->error))
        return EXIT_FAILED;
    if (console_signalled()) {
        say("Stopped. %zu runs are saved in %s; the same command%s resumes.",
            agenda->done + runner->done, experiment->folder,
            *agenda->wishes.redo ? " without --redo" : "");
        return EXIT_INTERRUPTED;
    }
    enum exit_status status =
        agenda->wishes.shard.count ? EXIT_DONE : report_folder(experiment->folder, &call->error);
    return status == EXIT_DONE ? conclude(call, experiment, runner) : status;
}

static enum exit_status run_experiment(struct call *call, struct experiment *experiment) {
    struct wishes *wishes = &experiment->agenda.wishes;
    uint64_t threads = MIN(usable_cores(), MAX_THREADS);
    if (!call_count(call, "threads", 1, MAX_THREADS, &threads) || !read_shard(call, &wishes->shard))
        return EXIT_BAD_INPUT;
    wishes->threads = (uint32_t)threads;
    if (call_value(call, "dry-run"))
        return experiment_plan(experiment, call, NULL) &&
                       experiment_estimate(experiment, threads, call)
                   ? EXIT_DONE
                   : EXIT_BAD_INPUT;
    struct journal journal;
    struct runner runner = {&experiment->agenda, &journal, &interrupted, on_load, .on_run = on_run};
    enum exit_status status =
        journal_open(&journal, experiment->folder, wishes->shard, &call->error)
            ? execute(call, experiment, &runner)
            : EXIT_BAD_INPUT;
    journal_close(&journal, NULL);
    runner_close(&runner);
    return status;
}

static enum exit_status run(struct call *call) {
    struct experiment experiment;
    enum exit_status status =
        experiment_open(&experiment, call) ? run_experiment(call, &experiment) : EXIT_BAD_INPUT;
    experiment_close(&experiment);
    return status;
}

const struct subcommand run_command = {
    "run", "SPEC [FLAG]...", "Run or resume an experiment, then report", flags, 1, 1,
    run,   describe};
