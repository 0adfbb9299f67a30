#include "running/slurm.h"

#include "base/files.h"
#include "results/build.h"
#include "running/copies.h"
#include "running/planning.h"
#include "running/sbatch.h"
#include "system/loader.h"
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

/* The clusters that the user's options or environment choose among, or NULL for the local one. */
static const char *chosen_clusters(const struct submission *submission) {
    const char *clusters = sbatch_value(submission->task_options, SBATCH_CLUSTERS);
    return clusters && *clusters ? clusters : NULL;
}

/* `cluster` is NULL for the local one. */
static bool check_array_size(struct submission *submission, const char *cluster,
                             plex_error *error) {
    enum { DEFAULT_ARRAY_SIZE = 1001 };
    struct pool *pool = &submission->pool;
    const char *local[] = {"scontrol", "show", "config", NULL};
    const char *remote[] = {"scontrol", pool_printf(pool, "--clusters=%s", cluster ? cluster : ""),
                            "show", "config", NULL};
    const char *settings = ask_slurm(cluster ? remote : local, pool);
    const char *line = settings ? strstr(settings, "MaxArraySize") : NULL;
    uint64_t size =
        line ? strtoull(line + strcspn(line, "0123456789"), NULL, 10) : DEFAULT_ARRAY_SIZE;
    return submission->last_shard < size ||
           fail(error,
                "Slurm's MaxArraySize is %" PRIu64 "%s%s%s, so give --shards %" PRIu64
                " or fewer; -j gives each more cores",
                size, line ? "" : " by default", cluster ? " on " : "", cluster ? cluster : "",
                size - (size > 0));
}

bool slurm_check(struct submission *submission, plex_error *error) {
    submission->array = list_shards(submission);
    const char *clusters = chosen_clusters(submission);
    if (!clusters || same(clusters, "all"))
        return check_array_size(submission, NULL, error);
    for (char *rest = (char *)pool_string(&submission->pool, clusters); rest;)
        if (!check_array_size(submission, strsep(&rest, ","), error))
            return false;
    return true;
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

/* The copy is not beside the libraries that the program finds by $ORIGIN, as in a Conda install.
 * The loader is told of them itself, because LD_LIBRARY_PATH would reach outside solvers too. */
static void add_program(struct text *script, const char *program, struct pool *pool) {
    struct loading loading = own_loading(pool);
    if (loading.loader && loading.folders) {
        add_word(script, loading.loader);
        text_add(script, " --library-path ");
        text_add(script,
                 loading.before_environment ? "" : "\"${LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}\"");
        text_add_quoted(script, loading.folders, "'\\''");
        text_add(script,
                 loading.before_environment ? "\"${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}\"" : "");
    }
    add_word(script, program);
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
    add_program(&task, program, pool);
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

/* One call of sbatch. */
struct slurm_job {
    const char *script, *name, *log; /* the last two unless the user gives others */
    const char **options;            /* the user's, then ours; ended by NULL */
    size_t count;
    const char *number, *cluster; /* what sbatch answers; the second is NULL for the local one */
};

/* --parsable gives a line "NUMBER" or "NUMBER;CLUSTER", among any warnings. */
static void read_answer(struct slurm_job *job, const char *answer, struct pool *pool) {
    for (char *rest = (char *)pool_string(pool, answer); rest;) {
        char *cluster = strsep(&rest, "\n");
        const char *number = strsep(&cluster, ";");
        if (*number && !number[strspn(number, "0123456789")]) {
            job->number = number;
            job->cluster = cluster && *cluster ? cluster : NULL;
        }
    }
}

static bool start_job(struct submission *submission, struct slurm_job *job, plex_error *error) {
    enum { MOST_OF_OURS = 10 };
    struct pool *pool = &submission->pool;
    size_t count = MOST_OF_OURS;
    for (const char *const *option = submission->task_options; *option; option++)
        count++;
    for (const char *const *option = submission->report_options; *option; option++)
        count++;
    job->options = POOL_ARRAY(pool, const char *, count);
    if (!job->options)
        return fail_memory(error);
    job->options[job->count++] = find_program(pool, "sbatch", ".");
    job->options[job->count++] = "--parsable";
    return job->options[0] ||
           fail(error, "sbatch is not in PATH; without Slurm, use 'run --shard I/N'");
}

/* Passes on the user's options, but for those of a kind that we give in their place. */
static void add_options(struct slurm_job *job, const char *const *options, bool only_shared,
                        unsigned replaced) {
    while (*options) {
        struct sbatch_option option = sbatch_option(options);
        bool wanted = (!only_shared || option.shared) && !(replaced & 1U << option.kind);
        for (size_t i = 0; i < option.words; i++, options++)
            if (wanted)
                job->options[job->count++] = *options;
    }
}

/* In a pattern for a log, sbatch takes % as the start of a symbol. */
static const char *log_pattern(const char *folder, const char *name, struct pool *pool) {
    struct text pattern = {0};
    for (const char *c = folder; *c; c++)
        text_append(&pattern, *c == '%' ? "%%" : c, *c == '%' ? 2 : 1);
    return path_join(pool, pool_adopt(pool, &pattern), name);
}

/* `own` ends with NULL. */
static bool submit_job(struct submission *submission, struct slurm_job *job, const char *const *own,
                       plex_error *error) {
    struct pool *pool = &submission->pool;
    const char *const *given = job->options + 1;
    /* The user's paths start at the user's folder, and ours are then given in full. */
    bool from_here = sbatch_value(given, SBATCH_OUTPUT) || sbatch_value(given, SBATCH_PATH);
    const char *folder = from_here ? submission->folder : ".";
    if (!sbatch_value(given, SBATCH_JOB_NAME))
        job->options[job->count++] = pool_printf(pool, "--job-name=%s", job->name);
    while (*own)
        job->options[job->count++] = *own++;
    if (!sbatch_value(given, SBATCH_OUTPUT))
        job->options[job->count++] =
            pool_printf(pool, "--output=%s", log_pattern(folder, job->log, pool));
    job->options[job->count++] = path_join(pool, folder, job->script);
    if (pool->failed)
        return fail_memory(error);
    struct text output = {0};
    bool good = run_program(job->options, from_here ? "." : submission->folder, &output, error);
    const char *answer = pool_adopt(pool, &output);
    if (good)
        read_answer(job, answer, pool);
    return good && (job->number || fail(error, "sbatch gave no job number: %s", answer));
}

static bool submit_tasks(struct submission *submission, const char *name, plex_error *error) {
    struct pool *pool = &submission->pool;
    struct slurm_job job = {"task.sh", name, .log = "task-%A-%a.log"};
    if (!start_job(submission, &job, error))
        return false;
    add_options(&job, submission->task_options, false, 1U << SBATCH_ARRAY);
    const char *throttle =
        submission->throttle ? pool_printf(pool, "%%%" PRIu64, submission->throttle) : "";
    const char *own[] = {pool_printf(pool, "--array=%s%s", submission->array, throttle), NULL,
                         NULL};
    if (!sbatch_value(submission->task_options, SBATCH_CPUS))
        own[1] = pool_printf(pool, "--cpus-per-task=%" PRIu64, submission->threads);
    if (!submit_job(submission, &job, own, error))
        return false;
    const char *chosen = chosen_clusters(submission);
    bool one_chosen = chosen && !strchr(chosen, ',') && !same(chosen, "all");
    submission->array_job = job.number;
    submission->cluster = !job.cluster && one_chosen ? chosen : job.cluster;
    return true;
}

/* It goes to the cluster that took the tasks, since their number means nothing on another. */
static bool submit_report(struct submission *submission, const char *name, plex_error *error) {
    struct pool *pool = &submission->pool;
    struct slurm_job job = {"report.sh", pool_printf(pool, "%s-report", name),
                            .log = "report-%j.log"};
    if (!start_job(submission, &job, error))
        return false;
    unsigned replaced = 1U << SBATCH_DEPENDENCY | (submission->cluster ? 1U << SBATCH_CLUSTERS : 0);
    add_options(&job, submission->task_options, true, replaced);
    add_options(&job, submission->report_options, false, replaced);
    const char *further = sbatch_value(submission->report_options, SBATCH_DEPENDENCY);
    if (submission->cluster)
        job.options[job.count++] = pool_printf(pool, "--clusters=%s", submission->cluster);
    const char *dependency =
        pool_printf(pool, "--dependency=afterany:%s%s%s", submission->array_job, further ? "," : "",
                    further ? further : "");
    bool good = submit_job(submission, &job, (const char *[]){dependency, NULL}, error);
    submission->report_job = job.number;
    return good;
}

/* The file "job" has the array as sbatch names it. It is saved first, so that status knows of the
 * tasks whatever becomes of their report. */
bool slurm_submit(struct submission *submission, plex_error *error) {
    struct pool *pool = &submission->pool;
    const char *name = safe_file_name(pool, submission->agenda->spec->name);
    if (!submit_tasks(submission, name, error))
        return false;
    struct text job = {0};
    text_add(&job, submission->array_job);
    if (submission->cluster)
        text_printf(&job, ";%s", submission->cluster);
    if (save_text(path_join(pool, submission->folder, "job"), &job, error) &&
        submit_report(submission, name, error))
        return true;
    return fail(
        error,
        "the tasks are submitted as job %s, but their report is not (see --report-sbatch): %s",
        submission->array_job, pool_string(pool, error->message));
}

bool slurm_count_tasks(const char *folder, size_t *waiting, size_t *running) {
    struct pool pool = {0};
    struct source saved;
    struct slurm_job job = {0};
    const char *states = NULL;
    if (source_open(&saved, path_join(&pool, folder, "slurm/job"), NULL)) {
        read_answer(&job, pool_printf(&pool, "%.*s", (int)MIN(saved.size, 200), saved.data), &pool);
        source_close(&saved);
    }
    if (job.number) {
        const char *jobs = pool_printf(&pool, "--jobs=%s", job.number);
        const char *cluster = job.cluster ? pool_printf(&pool, "--clusters=%s", job.cluster) : NULL;
        states = ask_slurm((const char *[]){"squeue", "--noheader", "--array", "--format=<%t>",
                                            jobs, cluster, NULL},
                           &pool);
    }
    *waiting = *running = 0;
    for (const char *state = states ? strchr(states, '<') : NULL; state;
         state = strchr(state + 1, '<'))
        ++*(starts_with(state, "<R>") ? running : waiting);
    pool_release(&pool);
    return states != NULL;
}
