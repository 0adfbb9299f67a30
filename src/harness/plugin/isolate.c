/* One run of a plugin, in a child whose answer is verified again here. */
#include "plugin/exports.h"

#include <stdlib.h>
#include <string.h>

/* In shared memory. The vertices follow the trace. */
struct answer {
    bool solved;
    plex_error error;
    plex_result result;
    struct improvement trace[];
};

struct question {
    const plex_solver *solver;
    const plex_graph *graph;
    struct job_options options;
    struct answer *answer;
};

/* A trace has each size once, but for the first. */
static size_t longest_trace(const plex_graph *graph) {
    return (size_t)graph->n + 2;
}

static uint32_t *vertices_of(const struct question *question) {
    return (uint32_t *)(question->answer->trace + longest_trace(question->graph));
}

static void solve(struct channel *channel, void *context) {
    struct question *question = context;
    struct answer *answer = question->answer;
    struct solver_kind kind = *question->solver->kind;
    plex_solver solver = *question->solver;
    exports_prepare(plugin_of(&solver), channel);
    kind.run = exports_run;
    solver.kind = &kind;
    question->options.interrupt = &channel->interrupt;
    plex_result *result = solver_run(&solver, question->graph, &question->options, &answer->error);
    if (!result)
        return;
    answer->result = *result; /* its scheme is a constant, which the parent has too */
    for (size_t i = 0; i < result->trace_count; i++)
        answer->trace[i] = result->trace[i];
    for (uint32_t i = 0; i < result->size; i++)
        vertices_of(question)[i] = result->vertices[i];
    answer->solved = true;
    plex_result_free(result);
}

static plex_result *copy_result(const struct question *question, plex_error *error) {
    plex_result *result = allocate(1, sizeof *result);
    if (result) {
        *result = question->answer->result;
        result->vertices = allocate(result->size, sizeof *result->vertices);
        result->trace = allocate(result->trace_count, sizeof *result->trace);
    }
    if (result && result->vertices && result->trace) {
        memcpy(result->vertices, vertices_of(question), result->size * sizeof *result->vertices);
        memcpy(result->trace, question->answer->trace, result->trace_count * sizeof *result->trace);
        return result;
    }
    (void)fail_memory(error);
    plex_result_free(result);
    return NULL;
}

/* A stray write may have damaged the child's copy of the graph. */
static bool is_sound(const struct question *question, enum plugin_fault *fault, plex_error *error) {
    const struct answer *answer = question->answer;
    plex_error cause = answer->error;
    if (answer->solved && plex_verify(question->graph, question->options.k, vertices_of(question),
                                      answer->result.size, &cause))
        return true;
    bool memory = same(cause.message, "out of memory");
    *fault = memory ? FAULT_OURS : FAULT_MISUSE;
    return memory ? fail_memory(error)
                  : fail(error, "%s seems to write outside its arrays: %s",
                         question->solver->kind->name, cause.message);
}

plex_result *plugin_run(const plex_solver *solver, const plex_graph *graph,
                        const struct job_options *options, enum plugin_fault *fault,
                        plex_error *error) {
    size_t bytes = sizeof(struct answer) +
                   longest_trace(graph) * (sizeof(struct improvement) + sizeof(uint32_t));
    struct question question = {solver, graph, *options, shared_take(bytes)};
    struct child child = {
        solver->kind->name, MAX(options->threads, 1), options->seconds, options->interrupt, solve,
        &question};
    plex_result *result = NULL;
    *fault = FAULT_OURS;
    if (!question.answer) {
        (void)fail_memory(error);
    } else if (child_run(&child, fault, error) && is_sound(&question, fault, error)) {
        *fault = FAULT_OURS;
        result = copy_result(&question, error);
    }
    shared_release(question.answer, bytes);
    return result;
}
