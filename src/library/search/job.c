#include "search/job.h"

#include "base/clock.h"

#include <stdlib.h>

#define REPORT_SECONDS 0.1

/* The searches recurse, and some systems give a thread as little as 128 KiB. */
enum { THREAD_STACK = 8 << 20 };

void job_init(struct job *job, const plex_graph *graph, const struct job_options *options) {
    *job = (struct job){.graph = graph,
                        .options = *options,
                        .k = MAX(1, MIN(options->k, graph->n)),
                        .upper_bound = graph->n,
                        .wall_start = wall_seconds(),
                        .cpu_start = thread_seconds()};
    job->next_report = job->wall_start + REPORT_SECONDS;
    pthread_mutex_init(&job->lock, NULL);
}

void job_destroy(struct job *job) {
    pthread_mutex_destroy(&job->lock);
    free(job->vertices);
    free(job->trace);
}

double job_seconds(const struct job *job) {
    return job->options.cpu_clock ? thread_seconds() - job->cpu_start
                                  : wall_seconds() - job->wall_start;
}

static void update_over(struct job *job) {
    if (job->out_of_memory || job->out_of_threads || job->size >= job->upper_bound ||
        (job->options.target && job->size >= job->options.target))
        job->over = true;
}

void job_bound(struct job *job, uint32_t bound) {
    pthread_mutex_lock(&job->lock);
    job->upper_bound = MAX(job->size, MIN(job->upper_bound, bound));
    update_over(job);
    pthread_mutex_unlock(&job->lock);
}

void job_out_of_memory(struct job *job) {
    pthread_mutex_lock(&job->lock);
    job->out_of_memory = true;
    update_over(job);
    pthread_mutex_unlock(&job->lock);
}

bool job_succeeded(const struct job *job, plex_error *error) {
    if (job->out_of_memory)
        return fail_memory(error);
    if (job->out_of_threads)
        return fail(error,
                    "cannot start %u threads: the system allows no more, or is out of memory",
                    job_threads(job));
    return true;
}

uint32_t job_threads(const struct job *job) {
    return job->options.steps || job->options.cpu_clock ? 1 : MAX(1, job->options.threads);
}

struct lane lane_start(struct job *job, uint32_t index) {
    return (struct lane){.job = job, .index = index, .stride = 1};
}

void lane_end(struct lane *lane) {
    pthread_mutex_lock(&lane->job->lock);
    lane->job->steps += lane->steps;
    pthread_mutex_unlock(&lane->job->lock);
}

/* A thread's CPU time never exceeds the wall time, so the cheap clock is asked first. */
static bool time_is_up(const struct job *job) {
    double limit = job->options.seconds;
    return limit > 0 && wall_seconds() - job->wall_start >= limit && job_seconds(job) >= limit;
}

/* Under the lock. */
static void report(const struct lane *lane, double seconds) {
    struct job *job = lane->job;
    plex_progress progress = {.size = job->size,
                              .upper_bound = job->upper_bound,
                              .steps = job->steps + lane->steps,
                              .seconds = seconds};
    job->options.on_progress(job->options.listener, &progress);
    job->next_report = wall_seconds() + REPORT_SECONDS;
}

static void report_if_due(const struct lane *lane) {
    struct job *job = lane->job;
    double now = wall_seconds();
    if (now < job->next_report)
        return;
    pthread_mutex_lock(&job->lock);
    if (now >= job->next_report) /* unless another thread has just reported */
        report(lane, job_seconds(job));
    pthread_mutex_unlock(&job->lock);
}

bool lane_check(struct lane *lane) {
    const struct job *job = lane->job;
    if (job->options.on_progress)
        report_if_due(lane);
    uint64_t step_limit =
        job->options.steps ? job->options.steps - MIN(job->steps, job->options.steps) : UINT64_MAX;
    lane->stopped = lane->stopped || lane->steps >= step_limit || job->over ||
                    (job->options.interrupt && *job->options.interrupt) || time_is_up(job);
    lane->next_check = lane->stopped ? 0 : MIN(lane->steps + lane->stride, step_limit);
    return !lane->stopped;
}

bool lane_check_clock(struct lane *lane) {
    const struct job *job = lane->job;
    bool steps_spent = job->options.steps && job->steps + lane->steps >= job->options.steps;
    bool interrupted = job->options.interrupt && *job->options.interrupt;
    if (steps_spent && !job->over && !interrupted && !time_is_up(job))
        return true;
    return lane_check(lane);
}

static bool lane_must_stop(void *lane) {
    return !lane_check_clock(lane);
}

struct watch lane_watch(struct lane *lane) {
    return (struct watch){.must_stop = lane_must_stop, .context = lane};
}

/* The sizes that a climb passed on its way, each a step before the next. Any k vertices are a
 * k-plex, so the trace starts with those, and has no need of smaller ones. */
static void trace_climb(struct job *job, struct improvement top) {
    if (!job->trace_count)
        job->trace[job->trace_count++] = (struct improvement){job->k, 0, 0};
    else if (job->size == job->k && job->trace[0].size == job->k)
        job->trace_count = 1;
    uint64_t since = top.step - MIN(top.step, job->trace[job->trace_count - 1].step);
    for (uint32_t size = MAX(job->size, job->k) + 1; size < top.size; size++)
        job->trace[job->trace_count++] =
            (struct improvement){size, top.step - MIN(since, top.size - size), top.seconds};
}

static void keep(struct lane *lane, const uint32_t *vertices, uint32_t size,
                 const uint32_t *original, bool climbed) {
    struct job *job = lane->job;
    size_t entries = job->trace_count + 1 + (climbed ? size - job->size : 0);
    if (!reserve(&job->vertices, &job->vertices_capacity, size, sizeof *job->vertices) ||
        !reserve(&job->trace, &job->trace_capacity, entries, sizeof *job->trace)) {
        job->out_of_memory = true;
        return;
    }
    for (uint32_t i = 0; i < size; i++)
        job->vertices[i] = original ? original[vertices[i]] : vertices[i];
    struct improvement entry = {size, job->steps + lane->steps, job_seconds(job)};
    if (climbed && size >= job->k)
        trace_climb(job, entry);
    job->size = size;
    job->trace[job->trace_count++] = entry;
    if (job->options.on_progress)
        report(lane, entry.seconds);
}

static void offer(struct lane *lane, const uint32_t *vertices, uint32_t size,
                  const uint32_t *original, bool climbed) {
    struct job *job = lane->job;
    if (size <= job_size(job))
        return;
    pthread_mutex_lock(&job->lock);
    if (size > job->size)
        keep(lane, vertices, size, original, climbed);
    update_over(job);
    pthread_mutex_unlock(&job->lock);
    if (job->over)
        lane_check(lane);
}

void lane_offer(struct lane *lane, const uint32_t *vertices, uint32_t size,
                const uint32_t *original) {
    offer(lane, vertices, size, original, false);
}

void lane_offer_climb(struct lane *lane, const uint32_t *vertices, uint32_t size,
                      const uint32_t *original) {
    offer(lane, vertices, size, original, true);
}

void lane_offer_any(struct lane *lane) {
    uint32_t count = MIN(lane->job->k, lane->job->graph->n);
    if (job_size(lane->job) >= count)
        return;
    uint32_t *vertices = allocate(count, sizeof *vertices);
    for (uint32_t v = 0; vertices && v < count; v++)
        vertices[v] = v;
    if (vertices)
        lane_offer(lane, vertices, count, NULL);
    else
        job_out_of_memory(lane->job);
    free(vertices);
}

struct helper {
    pthread_t thread;
    uint32_t index;
    void (*work)(uint32_t index, void *context);
    void *context;
};

static void *run_helper(void *argument) {
    const struct helper *helper = argument;
    helper->work(helper->index, helper->context);
    return NULL;
}

static bool start_helper(struct helper *helper) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, THREAD_STACK);
    int status = pthread_create(&helper->thread, &attributes, run_helper, helper);
    pthread_attr_destroy(&attributes);
    return status == 0;
}

/* Not OpenMP, whose runtime ends the process when it lacks memory or a thread. */
void job_run_threads(struct job *job, uint32_t threads, void (*work)(uint32_t index, void *context),
                     void *context) {
    struct helper *helpers = threads > 1 ? allocate(threads, sizeof *helpers) : NULL;
    uint32_t started = 1;
    for (; helpers && started < threads; started++) {
        helpers[started] = (struct helper){.index = started, .work = work, .context = context};
        if (!start_helper(&helpers[started]))
            break;
    }
    if (started < threads) {
        pthread_mutex_lock(&job->lock);
        job->out_of_threads = true;
        update_over(job);
        pthread_mutex_unlock(&job->lock);
    }
    work(0, context);
    for (uint32_t index = started; index < threads; index++)
        work(index, context);
    for (uint32_t index = 1; index < started; index++)
        pthread_join(helpers[index].thread, NULL);
    free(helpers);
}

struct lanes {
    struct job *job;
    void (*work)(struct lane *lane, const void *context);
    const void *context;
};

static void run_lane(uint32_t index, void *context) {
    const struct lanes *lanes = context;
    struct lane lane = lane_start(lanes->job, index);
    lanes->work(&lane, lanes->context);
    lane_end(&lane);
}

void job_run_lanes(struct job *job, void (*work)(struct lane *lane, const void *context),
                   const void *context) {
    job_run_threads(job, job_threads(job), run_lane, &(struct lanes){job, work, context});
}
