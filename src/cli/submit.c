#include "cli/console.h"
#include "cli/experiment.h"
#include "running/sbatch.h"
#include "running/slurm.h"

#include <stdio.h>
#include <string.h>

static const struct flag flags[] = {
    {"shards", 0, "N", "tasks in the job array (default: 100)"},
    {"threads", 'j', "N", "cores for each task (default: 1, or sbatch's --cpus-per-task)"},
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
    const char *array = sbatch_value(submission->task_options, SBATCH_ARRAY);
    const char *throttle = array ? strchr(array, '%') : NULL;
    bool kept = throttle && !call_value(call, "throttle") &&
                parse_count(throttle + 1, &submission->throttle);
    if (array)
        say("note: --array=%s has no effect%s; --shards and --throttle shape the array", array,
            kept ? " but for its throttle" : "");
    return call_count(call, "throttle", 1, 1000000, &submission->throttle);
}

/* A task uses the cores that the user asks Slurm for, unless -j says fewer. */
static bool read_threads(struct call *call, struct submission *submission) {
    const char *given = sbatch_value(submission->task_options, SBATCH_CPUS);
    uint64_t cpus = 1;
    if (given && !(parse_count(given, &cpus) && cpus))
        return fail(&call->error, "--cpus-per-task: expected a whole number from 1, found '%s'",
                    given);
    submission->threads = MIN(cpus, MAX_THREADS);
    if (!call_count(call, "threads", 1, MAX_THREADS, &submission->threads))
        return false;
    return !given || submission->threads <= cpus ||
           fail(&call->error, "-j %s needs more cores than --cpus-per-task=%s; give one of them",
                call_value(call, "threads"), given);
}

/* What would take the place of our scripts, or part the report from its tasks. */
static bool check_options(struct call *call, const struct submission *submission) {
    const char *const *report = submission->report_options;
    const char *dependency = sbatch_value(report, SBATCH_DEPENDENCY);
    if (sbatch_value(submission->task_options, SBATCH_WRAP) || sbatch_value(report, SBATCH_WRAP))
        return fail(&call->error,
                    "sbatch's --wrap cannot be used: the jobs run plexbench's scripts");
    if (sbatch_value(report, SBATCH_ARRAY))
        return fail(&call->error, "--report-sbatch: the report is one job, and takes no --array");
    if (dependency && strchr(dependency, '?'))
        return fail(&call->error, "--report-sbatch: a --dependency with '?' would let the report "
                                  "start before the tasks end");
    return !sbatch_given(report, SBATCH_CLUSTERS) ||
           same_or_none(sbatch_given(report, SBATCH_CLUSTERS),
                        sbatch_value(submission->task_options, SBATCH_CLUSTERS)) ||
           fail(&call->error, "--report-sbatch: the report runs on the cluster of its tasks; give "
                              "--clusters to --sbatch");
}

static void print_jobs(const struct submission *submission) {
    const char *log = sbatch_value(submission->task_options, SBATCH_OUTPUT);
    printf("Submitted %zu runs as job %s (tasks %s), and the report as job %s",
           submission->agenda->count, submission->array_job, submission->array,
           submission->report_job);
    if (submission->cluster)
        printf(", on the cluster %s", submission->cluster);
    printf(". Logs go to %s\n", log ? log : submission->folder);
}

static enum exit_status submit(struct call *call, struct experiment *experiment,
                               struct submission *submission) {
    if (!submission->task_options || !submission->report_options ||
        !check_options(call, submission) || !read_throttle(call, submission) ||
        !call_count(call, "shards", 1, 1000000, &submission->shards) ||
        !read_threads(call, submission) || !experiment_plan(experiment, call, NULL))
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
    print_jobs(submission);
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
