#include "running/slurm.h"

#include "base/files.h"
#include "base/spawn.h"

#include <inttypes.h>
#include <string.h>

static void add_word(struct text *script, const char *word) {
    text_add(script, " ");
    text_add_quoted(script, word, "'\\''");
}

static const char *list_shards(struct submission *submission) {
    bool *due = POOL_ARRAY(&submission->pool, bool, submission->shards + 2);
    for (size_t i = 0; due && i < submission->agenda->count; i++)
        due[task_shard(&submission->agenda->tasks[i], submission->shards)] = true;
    struct text list = {0};
    for (uint64_t shard = 1; due && shard <= submission->shards; shard++)
        if (due[shard] && !due[shard - 1])
            text_printf(&list, "%s%" PRIu64, list.length ? "," : "", shard);
        else if (due[shard] && !due[shard + 1])
            text_printf(&list, "-%" PRIu64, shard);
    return pool_adopt(&submission->pool, &list);
}

static void add_run_options(struct text *script, const struct submission *submission) {
    const struct overrides *overrides = &submission->agenda->spec->overrides;
    text_printf(script, " -j %" PRIu64 " --shard \"$SLURM_ARRAY_TASK_ID/%" PRIu64 "\"",
                submission->threads, submission->shards);
    if (overrides->limit.seconds > 0)
        text_printf(script, " --time %.15g", overrides->limit.seconds);
    if (overrides->limit.steps)
        text_printf(script, " --steps %" PRIu64, overrides->limit.steps);
    if (overrides->seeds)
        text_printf(script, " --seeds %" PRIu64, overrides->seeds);
    text_add(script, submission->retry ? " --retry\n" : "\n");
}

bool slurm_write_scripts(struct submission *submission, plex_error *error) {
    struct pool *pool = &submission->pool;
    const char *results = path_absolute(pool, submission->agenda->folder);
    submission->folder = path_join(pool, results, "slurm");
    submission->array = list_shards(submission);
    struct text task = {0};
    struct text report = {0};
    /* Relative folders in PATH and PLEXBENCH_INSTANCES keep their meaning. */
    text_add(&task, "#!/bin/sh\ncd");
    add_word(&task, path_absolute(pool, "."));
    text_add(&task, " || exit\nexec");
    add_word(&task, submission->program);
    text_add(&report, text_string(&task));
    text_add(&task, " run");
    add_word(&task, path_absolute(pool, submission->agenda->spec->document.source.path));
    text_add(&task, " -o");
    add_word(&task, results);
    add_run_options(&task, submission);
    text_add(&report, " report");
    add_word(&report, results);
    text_add(&report, "\n");
    bool good = make_folders(submission->folder, error) &&
                save_text(path_join(pool, submission->folder, "task.sh"), &task, error) &&
                save_text(path_join(pool, submission->folder, "report.sh"), &report, error);
    text_free(&task);
    text_free(&report);
    return good && (!pool->failed || fail_memory(error));
}

/* Returns the job's number, or NULL. `own` ends with the script and NULL. */
static const char *sbatch(struct submission *submission, const char *const *own,
                          plex_error *error) {
    enum { OWN_AT_MOST = 8 };
    struct pool *pool = &submission->pool;
    size_t count = 0;
    while (submission->sbatch_options[count])
        count++;
    const char **arguments = POOL_ARRAY(pool, const char *, count + OWN_AT_MOST);
    const char *program = find_program(pool, "sbatch", ".");
    if (!arguments || !program) {
        error_set(error, NULL, 0, "sbatch is not in PATH; without Slurm, use 'run --shard I/N'");
        return NULL;
    }
    arguments[0] = program;
    arguments[1] = "--parsable";
    memcpy(arguments + 2, submission->sbatch_options, count * sizeof *arguments);
    for (count += 2; *own; own++)
        arguments[count++] = *own;
    struct text output = {0};
    bool good = run_program(arguments, submission->folder, &output, error);
    while (output.length && output.data[output.length - 1] == '\n')
        output.data[--output.length] = 0;
    const char *newline = strrchr(text_string(&output), '\n'); /* warnings come first */
    const char *line = newline ? newline + 1 : text_string(&output);
    const char *job = pool_printf(pool, "%.*s", (int)strspn(line, "0123456789"), line);
    good = good && (*job || fail(error, "sbatch gave no job number: %s", text_string(&output)));
    text_free(&output);
    return good ? job : NULL;
}

bool slurm_submit(struct submission *submission, plex_error *error) {
    struct pool *pool = &submission->pool;
    const char *name = safe_file_name(pool, submission->agenda->spec->name);
    submission->array_job =
        sbatch(submission,
               (const char *[]){pool_printf(pool, "--job-name=%s", name),
                                pool_printf(pool, "--array=%s", submission->array),
                                pool_printf(pool, "--cpus-per-task=%" PRIu64, submission->threads),
                                "--output=task-%A-%a.log", "task.sh", NULL},
               error);
    if (submission->array_job)
        submission->report_job = sbatch(
            submission,
            (const char *[]){pool_printf(pool, "--job-name=%s-report", name),
                             pool_printf(pool, "--dependency=afterany:%s", submission->array_job),
                             "--output=report-%j.log", "report.sh", NULL},
            error);
    return submission->report_job != NULL;
}
