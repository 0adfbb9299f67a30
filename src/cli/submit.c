#include "cli/console.h"
#include "cli/experiment.h"
#include "running/slurm.h"

#include <stdio.h>
#include <string.h>

static const struct flag flags[] = {
    {"shards", 0, "N", "tasks in the job array (default: 100)"},
    {"threads", 'j', "N", "cores for each task (default: 1)"},
    {"throttle", 0, "N", "run at most N tasks at a time"},
    {"sbatch", 0, "OPTION", "for the tasks, such as --sbatch=--time=4:00:00; may be repeated"},
    {"report-sbatch", 0, "OPTION", "the same for the report job"},
    {"dry-run", 0, NULL, "write the job scripts, but do not submit them"},
    EXPERIMENT_FLAGS,
    {0}};

static void describe(struct text *help) {
    text_add(
        help,
        "The tasks use copies of this program and of the spec, which later edits do not reach. "
        "DIR,\n"
        "the graphs and outside solvers must be on a file system that the nodes share. Of "
        "--sbatch,\n"
        "the report job gets only the account, partition, qos, cluster, reservation and the like.\n"
        "When the jobs have ended, submitting again runs only what is missing.\n");
}

/* With the plan in the journal, a report knows the runs of tasks that never started. */
static bool record_plan(struct experiment *experiment, plex_error *error) {
    struct journal journal;
    bool good = journal_open(&journal, experiment->folder, (struct shard){0}, error) &&
                agenda_record_plan(&experiment->agenda, &journal, error) &&
                journal_close(&journal, error);
    journal_close(&journal, NULL);
    return good;
}

/* The array is ours to make, but a throttle in the user's --array is kept. */
static bool read_throttle(struct call *call, struct submission *submission) {
    for (const char *const *option = submission->task_options; *option; option++)
        if (starts_with(*option, "--array") || starts_with(*option, "-a")) {
            const char *throttle = strchr(*option, '%');
            if (!throttle || !parse_count(throttle + 1, &submission->throttle))
                say("note: %s has no effect; --shards and --throttle shape the array", *option);
        }
    return call_count(call, "throttle", 1, 1000000, &submission->throttle);
}

static enum exit_status submit(struct call *call, struct experiment *experiment,
                               struct submission *submission) {
    if (!submission->task_options || !submission->report_options ||
        !read_throttle(call, submission) ||
        !call_count(call, "shards", 1, 1000000, &submission->shards) ||
        !call_count(call, "threads", 1, MAX_THREADS, &submission->threads) ||
        !experiment_plan(experiment, call, NULL))
        return EXIT_BAD_INPUT;
    if (!experiment_is_whole(experiment, &call->error))
        return EXIT_FAILED;
    if (!experiment->agenda.count) {
        printf("All %zu runs are done; 'plexbench report %s' shows them.\n",
               experiment->agenda.planned, experiment->folder);
        return EXIT_DONE;
    }
    if (!slurm_check(submission, &call->error))
        return EXIT_BAD_INPUT;
    if (!slurm_write_scripts(submission, &call->error))
        return EXIT_FAILED;
    if (call_value(call, "dry-run")) {
        printf("The scripts for tasks %s are in %s\n", submission->array, submission->folder);
        return experiment_estimate(experiment, submission->shards * submission->threads, call)
                   ? EXIT_DONE
                   : EXIT_BAD_INPUT;
    }
    if (!record_plan(experiment, &call->error) || !slurm_submit(submission, &call->error))
        return EXIT_FAILED;
    printf("Submitted %zu runs as job %s (tasks %s), and the report as job %s. Logs go to %s\n",
           experiment->agenda.count, submission->array_job, submission->array,
           submission->report_job, submission->folder);
    return EXIT_DONE;
}

static enum exit_status run(struct call *call) {
    struct experiment experiment;
    struct submission submission = {&experiment.agenda, .shards = 100, .threads = 1,
                                    .task_options = call_values(call, "sbatch"),
                                    .report_options = call_values(call, "report-sbatch")};
    enum exit_status status = experiment_open(&experiment, call)
                                  ? submit(call, &experiment, &submission)
                                  : EXIT_BAD_INPUT;
    pool_release(&submission.pool);
    experiment_close(&experiment);
    return status;
}

const struct subcommand submit_command = {
    "submit",
    "SPEC [FLAG]...",
    "Submit an experiment to Slurm, with a report job after it",
    flags,
    1,
    1,
    run,
    describe};
