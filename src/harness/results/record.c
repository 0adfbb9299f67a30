#include "results/record.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

const char *const status_names[] = {"pending",      "ok",           "unverified", "invalid",
                                    "no-answer",    "late",         "crash",      "timeout",
                                    "memory-limit", "output-limit", "error",      NULL};

void run_take_result(struct run *run, const plex_result *result) {
    run->status = STATUS_OK;
    run->size = result->size;
    if (asks_for_count(&run->question)) {
        run->count = result->count;
        run->complete = result->all_listed;
    } else {
        run->upper_bound = result->upper_bound;
        run->optimal = plex_result_optimal(result);
    }
    run->steps = result->steps;
    run->seconds = result->seconds;
    run->wall_seconds = result->wall_seconds;
    run->trace = result->trace;
    run->trace_count = result->trace_count;
    run->scheme = result->scheme;
}

static json_t *trace_to_json(const struct run *run) {
    json_t *trace = json_array();
    for (const struct improvement *at = run->trace; at < run->trace + run->trace_count; at++)
        json_array_append_new(trace, json_pack("[IIf]", (json_int_t)at->size, (json_int_t)at->step,
                                               round(at->seconds * 1e6) / 1e6));
    return trace;
}

static bool count_to_json(const struct run *run, json_t *object) {
    bool good = json_set_flag(object, "complete", run->complete);
    if (run->complete || run_has_size(run))
        good &= json_set_count(object, "count", run->count);
    return good;
}

bool run_to_json(const struct run *run, json_t *object) {
    struct improvement last = run_last_improvement(run);
    return question_store(&run->question, object) && json_set_count(object, "seed", run->seed) &&
           json_set_text(object, "status", status_names[run->status]) &&
           (!asks_for_count(&run->question) || count_to_json(run, object)) &&
           json_set_count(object, "size", run->size) &&
           json_set_flag(object, "optimal", run->optimal) &&
           (!run->claimed || json_set_flag(object, "claimed_optimal", true)) &&
           json_set_count(object, "upper_bound", run->upper_bound) &&
           json_set_count(object, "steps", run->steps) &&
           json_set_seconds(object, "seconds", run->seconds) &&
           json_set_seconds(object, "wall_seconds", run->wall_seconds) &&
           json_set_count(object, "steps_to_best", last.step) &&
           json_set_seconds(object, "seconds_to_best", last.seconds) &&
           json_set_text(object, "scheme", run->scheme) &&
           json_set_text(object, "note", run->note) &&
           json_set_text(object, "parser", run->parser) && json_set_text(object, "raw", run->raw) &&
           (!run->exited || json_set_count(object, "exit_code", run->exit_code)) &&
           json_set_text(object, "version", run->version) &&
           json_set_text(object, "build", run->build) &&
           !json_object_set_new(object, "trace", trace_to_json(run));
}

json_t *labels_to_json(const plex_graph *graph, const uint32_t *vertices, uint32_t size) {
    json_t *list = json_array();
    for (uint32_t i = 0; i < size; i++) {
        char label[LABEL_BUFFER];
        plex_graph_label(graph, vertices[i], label, sizeof label);
        json_array_append_new(list, graph->labels.textual ? json_string(label)
                                                          : json_integer(strtoll(label, NULL, 10)));
    }
    return list;
}

uint64_t labels_hash(const plex_graph *graph) {
    uint64_t hash = 0;
    for (uint32_t v = 0; v < graph->n; v++) {
        char label[LABEL_BUFFER];
        plex_graph_label(graph, v, label, sizeof label);
        hash = XXH3_64bits_withSeed(label, strlen(label), hash);
    }
    return hash;
}
