#include "running/slurm.h"

#include "base/files.h"
#include "results/build.h"
#include "running/copies.h"
#include "running/planning.h"
#include "system/spawn.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <xxhash.h>

static void add_word(struct text *script, const char *word) {
    text_add(script, " ");
    text_add_quoted(script, word, "'\\''");
}

static const char *list_shards(struct submission *submission) {
    bool *due = POOL_ARRAY(&submission->pool, bool, submission->shards + 2);
    for (size_t i = 0; due && i < submission->agenda->count; i++) {
        uint64_t shard = task_shard(&submission->agenda->tasks[i], submission->shards);
        due[shard] = true;
        submission->last_shard = MAX(submission->last_shard, shard);
    }
    struct text list = {0};
    for (uint64_t shard = 1; due && shard <= submission->shards; shard++)
        if (due[shard] && !due[shard - 1])
            text_printf(&list, "%s%" PRIu64, list.length ? "," : "", shard);
        else if (due[shard] && !due[shard + 1])
            text_printf(&list, "-%" PRIu64, shard);
    return pool_adopt(&submission->pool, &list);
}

/* What one of Slurm's commands prints, or NULL. */
static const char *ask_slurm(const char **arguments, struct pool *pool) {
    struct text output = {0};
    arguments[0] = find_program(pool, arguments[0], ".");
    bool good = arguments[0] && run_program(arguments, ".", &output, NULL);
    const char *answer = pool_adopt(pool, &output);
    return good ? answer : NULL;
}

bool slurm_check(struct submission *submission, plex_error *error) {
    enum { DEFAULT_ARRAY_SIZE = 1001 };
    submission->array = list_shards(submission);
    const char *settings =
        ask_slurm((const char *[]){"scontrol", "show", "config", NULL}, &submission->pool);
    const char *line = settings ? strstr(settings, "MaxArraySize") : NULL;
    uint64_t size =
        line ? strtoull(line + strcspn(line, "0123456789"), NULL, 10) : DEFAULT_ARRAY_SIZE;
    return submission->last_shard < size ||
           fail(error,
                "Slurm's MaxArraySize is %" PRIu64 "%s, so give --shards %" PRIu64
                " or fewer; -j gives each more cores",
                size, line ? "" : " by default", size - (size > 0));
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
    for (const char *const *name = submission->agenda->wishes.redo; *name; name++) {
        text_add(script, " --redo");
        add_word(script, *name);
    }
    text_add(script, submission->agenda->wishes.redo_changed ? " --redo-changed" : "");
    text_add(script, submission->agenda->wishes.retry ? " --retry\n" : "\n");
}

/* Each copy is named after its content, because the tasks of an earlier submission may still wait.
 */
static const char *copy_spec(struct submission *submission, plex_error *error) {
    json_t *frozen = frozen_spec(submission->agenda->spec);
    if (!freeze_solvers(submission->agenda->spec, frozen, submission->folder, error)) {
        json_decref(frozen);
        return NULL;
    }
    struct text text = {0};
    text_add_json(&text, frozen, JSON_INDENT(1));
    text_add(&text, "\n");
    json_decref(frozen);
    const char *path = pool_printf(&submission->pool, "%s/spec-%08x.json", submission->folder,
                                   (uint32_t)XXH3_64bits(text.data, text.length));
    struct spec check = {0};
    bool good = save_text(path, &text, error) &&
                spec_load(&check, path, SPEC_TO_RUN, &submission->agenda->spec->overrides, error);
    spec_close(&check);
    return good ? path : NULL;
}

static const char *copy_program(struct submission *submission, plex_error *error) {
    struct source program;
    if (!source_open(&program, "/proc/self/exe", error))
        return NULL;
    const char *path = pool_printf(&submission->pool, "%s/plexbench-%s-%08x", submission->folder,
                                   build_name, (uint32_t)XXH3_64bits(program.data, program.size));
    struct text bytes = {0};
    text_append(&bytes, program.data, program.size);
    source_close(&program);
    bool good = (is_file(path) || save_text(path, &bytes, error)) &&
                (chmod(path, 0755) == 0 || fail_errno(error, path, "make it executable"));
    text_free(&bytes);
    return good ? path : NULL;
}

bool slurm_write_scripts(struct submission *submission, plex_error *error) {
    struct pool *pool = &submission->pool;
    const char *results = path_absolute(pool, submission->agenda->folder);
    submission->folder = path_join(pool, results, "slurm");
    const char *spec = make_folders(submission->folder, error) &&
                               keep_sources(submission->agenda->spec, results, error)
                           ? copy_spec(submission, error)
                           : NULL;
    const char *program = spec ? copy_program(submission, error) : NULL;
    if (!program)
        return false;
    struct text task = {0};
    struct text report = {0};
    /* Relative folders in PATH and PLEXBENCH_INSTANCES keep their meaning. */
    text_add(&task, "#!/bin/sh\ncd");
    add_word(&task, path_absolute(pool, "."));
    text_add(&task, " || exit\nexec");
    add_word(&task, program);
    text_add(&report, text_string(&task));
    text_add(&task, " run");
    add_word(&task, spec);
    text_add(&task, " -o");
    add_word(&task, results);
    add_run_options(&task, submission);
    text_add(&report, " report");
    add_word(&report, results);
    text_add(&report, "\n");
    bool good = save_text(path_join(pool, submission->folder, "task.sh"), &task, error) &&
                save_text(path_join(pool, submission->folder, "report.sh"), &report, error);
    text_free(&task);
    text_free(&report);
    return good && (!pool->failed || fail_memory(error));
}

/* The options that say who may run where, which the report job needs as much as the tasks. Returns
 * how many arguments this one takes up, or 0 for any other. */
static size_t shared_option(const char *const *option) {
    static const char *const names[] = {
        "--account",  "-A", "--partition",   "-p",      "--qos",    "-q",
        "--clusters", "-M", "--reservation", "--wckey", "--export", "--constraint",
        "-C"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!starts_with(*option, names[i]))
            continue;
        char next = option[0][strlen(names[i])];
        if (!next && option[1])
            return 2;
        if (next == '=' || (next && names[i][1] != '-'))
            return 1;
    }
    return 0;
}

static size_t count_options(const char *const *options) {
    size_t count = 0;
    while (options[count])
        count++;
    return count;
}

/* Returns the job's number, or NULL. `own` ends with the script and NULL. */
static const char *sbatch(struct submission *submission, bool report, const char *const *own,
                          plex_error *error) {
    struct pool *pool = &submission->pool;
    const char **arguments =
        POOL_ARRAY(pool, const char *,
                   count_options(submission->task_options) +
                       count_options(submission->report_options) + count_options(own) + 3);
    const char *program = find_program(pool, "sbatch", ".");
    if (!arguments || !program) {
        error_set(error, NULL, 0, "sbatch is not in PATH; without Slurm, use 'run --shard I/N'");
        return NULL;
    }
    size_t count = 0;
    arguments[count++] = program;
    arguments[count++] = "--parsable";
    size_t wanted = 0;
    for (const char *const *option = submission->task_options; *option; option++) {
        if (!wanted)
            wanted = report ? shared_option(option) : 1;
        if (wanted) {
            arguments[count++] = *option;
            wanted--;
        }
    }
    for (const char *const *option = submission->report_options; report && *option; option++)
        arguments[count++] = *option;
    while (*own)
        arguments[count++] = *own++;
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
    const char *throttle =
        submission->throttle ? pool_printf(pool, "%%%" PRIu64, submission->throttle) : "";
    submission->array_job =
        sbatch(submission, false,
               (const char *[]){pool_printf(pool, "--job-name=%s", name),
                                pool_printf(pool, "--array=%s%s", submission->array, throttle),
                                pool_printf(pool, "--cpus-per-task=%" PRIu64, submission->threads),
                                "--output=task-%A-%a.log", "task.sh", NULL},
               error);
    if (submission->array_job)
        submission->report_job = sbatch(
            submission, true,
            (const char *[]){pool_printf(pool, "--job-name=%s-report", name),
                             pool_printf(pool, "--dependency=afterany:%s", submission->array_job),
                             "--output=report-%j.log", "report.sh", NULL},
            error);
    if (!submission->report_job) {
        if (submission->array_job)
            error_set(error, NULL, 0,
                      "the tasks are submitted as job %s, but their report is not (see "
                      "--report-sbatch): %s",
                      submission->array_job, error->message);
        return false;
    }
    struct text job = {0};
    text_add(&job, submission->array_job);
    return save_text(path_join(pool, submission->folder, "job"), &job, error);
}

bool slurm_count_tasks(const char *folder, size_t *waiting, size_t *running) {
    struct pool pool = {0};
    struct source job;
    const char *states = NULL;
    if (source_open(&job, path_join(&pool, folder, "slurm/job"), NULL)) {
        const char *jobs = pool_printf(&pool, "--jobs=%.*s", (int)MIN(job.size, 20), job.data);
        states = ask_slurm(
            (const char *[]){"squeue", "--noheader", "--array", "--format=<%t>", jobs, NULL},
            &pool);
        source_close(&job);
    }
    *waiting = *running = 0;
    for (const char *state = states ? strchr(states, '<') : NULL; state;
         state = strchr(state + 1, '<'))
        ++*(starts_with(state, "<R>") ? running : waiting);
    pool_release(&pool);
    return states != NULL;
}
