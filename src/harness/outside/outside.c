#include "outside/outside.h"

#include "base/clock.h"
#include "base/files.h"
#include "outside/count.h"
#include "outside/judge.h"

#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <sys/wait.h>

static const char *raw_folder(const struct outside_run *outside) {
    return path_join(outside->pool, outside->results_folder, outside->run->raw);
}

static const char *answer_file(const struct outside_run *outside) {
    return command_answer_file(outside->command, &outside->run->question, outside->run->seed,
                               outside->pool);
}

/* A run that has failed already only gets the end of its standard error. */
bool outside_parse(struct outside_run *outside, plex_error *error) {
    struct run *run = outside->run;
    struct transcript transcript;
    bool good = transcript_open(&transcript, raw_folder(outside), answer_file(outside),
                                run->seconds, error);
    if (good && run->exited && !outside->command->succeeds[run->exit_code]) {
        run->status = STATUS_CRASH;
        run->note =
            pool_printf(outside->pool, "its exit status was %d (\"exit_codes\")", run->exit_code);
    }
    if (good && !run_failed(run)) {
        good = asks_for_count(&run->question) ? judge_count(outside, &transcript)
                                              : judge_answers(outside, &transcript);
        good = good || fail_memory(error);
    }
    if (good && (run->status == STATUS_CRASH || run->status == STATUS_NO_ANSWER)) {
        const char *tail = transcript_tail(&transcript, STREAM_ERROR, outside->pool);
        if (*tail)
            run->note =
                pool_printf(outside->pool, "%s; its standard error ends: %s", run->note, tail);
    }
    transcript_close(&transcript);
    return good;
}

static const char *describe_failure(const struct keeper_request *request,
                                    struct keeper_outcome outcome, struct pool *pool) {
    switch (outcome.status) {
    case STATUS_TIMEOUT:
        if (outcome.stalled)
            return pool_printf(
                pool,
                "it was stopped after %.4g s of wall time, in which its clock got only to %.3g s",
                request->backstop, outcome.seconds);
        return pool_printf(pool, "it was stopped after %.4g s (\"timeout\")%s", request->timeout,
                           request->stop_at > 0
                               ? ""
                               : "; one that searches until it is stopped needs \"anytime\": true");
    case STATUS_MEMORY:
        return pool_printf(pool, "it used over %" PRIu64 " MiB (\"memory_mb\")",
                           request->memory_bytes >> 20);
    case STATUS_OUTPUT:
        return pool_printf(pool, "it printed over %" PRIu64 " MiB (\"output_mb\")",
                           request->output_bytes >> 20);
    default:
        return pool_printf(pool, "signal %d ended it", WTERMSIG(outcome.wait_status));
    }
}

/* A shell passes on a signal that has ended its child as 128 more. */
static bool was_shot(const struct command *command, struct keeper_outcome outcome) {
    int status = outcome.wait_status;
    int signal = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status) - 128;
    return outcome.status == STATUS_OK && !outcome.stopped &&
           (WIFSIGNALED(status) || !command->succeeds[WEXITSTATUS(status)]) &&
           (signal == SIGTERM || signal == SIGKILL || signal == SIGINT || signal == SIGHUP);
}

static bool run_undisturbed(const struct command *command, const struct keeper_request *request,
                            struct keeper_outcome *outcome, plex_error *error) {
    enum { TRIES = 4 };
    bool shot_before = false; /* twice is the solver's own doing, or the lack of memory's */
    for (int attempt = 0; attempt < TRIES && !*request->interrupt; attempt++) {
        if (!keeper_run(request, outcome, error))
            return false;
        bool shot = was_shot(command, *outcome);
        if (outcome->status != STATUS_PENDING && (!shot || shot_before))
            return true;
        shot_before |= shot;
        sleep_seconds(0.1); /* the same signal may be on its way to us */
    }
    outcome->status = STATUS_PENDING;
    return true;
}

/* The output may be judged again, so it is on the disk before the run is in the journal. */
static bool sync_output(const struct keeper_request *request, struct pool *pool,
                        plex_error *error) {
    const char *const names[] = {"stdout", "stderr", "times", request->answer_file};
    for (size_t i = 0; i < COUNT_OF(names) && names[i]; i++) {
        const char *path = path_join(pool, request->folder, names[i]);
        if (is_file(path) && !sync_path(path))
            return fail_errno(error, path, "write");
    }
    return sync_path(request->folder) || fail_errno(error, request->folder, "write");
}

/* Late enough that a busy machine does not bring a run there. */
static double backstop(const struct outside_run *outside) {
    const struct command *command = outside->command;
    double longest = fmax(command_timeout(command, outside->graph), command_stop_time(command));
    return 10 * longest * fmax(outside->runs_per_core, 1) + 5;
}

bool outside_execute(struct outside_run *outside, const char *graph_file,
                     const atomic_bool *interrupt, plex_error *error) {
    const struct command *command = outside->command;
    struct run *run = outside->run;
    struct keeper_request request = {
        .arguments =
            command_arguments(command, graph_file, &run->question, run->seed, outside->pool),
        .folder = raw_folder(outside),
        .answer_file = answer_file(outside),
        .timeout = command_timeout(command, outside->graph),
        .backstop = backstop(outside),
        .stop_at = command_stop_time(command),
        .grace = command->grace,
        .memory_bytes = (command->memory_mb ? command->memory_mb : outside->memory_mb) << 20,
        .output_bytes = command->output_mb << 20,
        .interrupt = interrupt};
    struct keeper_outcome outcome = {0};
    if (outside->pool->failed)
        return fail_memory(error);
    if (!make_folders(request.folder, error) ||
        !run_undisturbed(command, &request, &outcome, error))
        return false;
    if (outcome.status == STATUS_PENDING) {
        run->note = "it was suspended or signalled again and again";
        return true;
    }
    if (!sync_output(&request, outside->pool, error))
        return false;
    run->seconds = outcome.seconds;
    run->wall_seconds = outcome.wall_seconds;
    run->exited = outcome.status == STATUS_OK && !outcome.stopped && WIFEXITED(outcome.wait_status);
    run->exit_code = (uint8_t)WEXITSTATUS(outcome.wait_status);
    if (outcome.status != STATUS_OK || !(outcome.stopped || run->exited)) {
        run->status = outcome.status == STATUS_OK ? STATUS_CRASH : outcome.status;
        run->note = describe_failure(&request, outcome, outside->pool);
    }
    return run->status > STATUS_CRASH || outside_parse(outside, error);
}
