#include "results/record.h"

#include "formats/source.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const status_names[] = {"pending",      "ok",    "unverified", "invalid",
                                    "no-answer",    "crash", "timeout",    "memory-limit",
                                    "output-limit", "error", NULL};

void run_take_result(struct run *run, const plex_result *result) {
    run->status = STATUS_OK;
    run->size = result->size;
    run->upper_bound = result->upper_bound;
    run->optimal = plex_result_optimal(result);
    run->steps = result->steps;
    run->seconds = result->seconds;
    run->wall_seconds = result->wall_seconds;
    run->trace = result->trace;
    run->trace_count = result->trace_count;
    run->scheme = result->scheme;
}

static json_t *microsecond_real(double seconds) {
    return json_real(round(seconds * 1e6) / 1e6);
}

static void set_text(json_t *object, const char *key, const char *text) {
    if (text)
        json_object_set_new(object, key, json_text(text));
}

void run_to_json(const struct run *run, json_t *object) {
    struct improvement last = run_last_improvement(run);
    json_object_update_new(
        object,
        json_pack("{sI sI ss sI sb sI sI so so sI so}", "k", (json_int_t)run->k, "seed",
                  (json_int_t)run->seed, "status", status_names[run->status], "size",
                  (json_int_t)run->size, "optimal", run->optimal, "upper_bound",
                  (json_int_t)run->upper_bound, "steps", (json_int_t)run->steps, "seconds",
                  microsecond_real(run->seconds), "wall_seconds",
                  microsecond_real(run->wall_seconds), "steps_to_best", (json_int_t)last.step,
                  "seconds_to_best", microsecond_real(last.seconds)));
    set_text(object, "scheme", run->scheme);
    set_text(object, "note", run->note);
    set_text(object, "parser", run->parser);
    set_text(object, "raw", run->raw);
    json_t *trace = json_array();
    for (size_t i = 0; i < run->trace_count; i++)
        json_array_append_new(trace, json_pack("[IIo]", (json_int_t)run->trace[i].size,
                                               (json_int_t)run->trace[i].step,
                                               microsecond_real(run->trace[i].seconds)));
    json_object_set_new(object, "trace", trace);
}

static const char *kept_text(const json_t *object, const char *key, struct pool *pool) {
    const char *text = json_member_string(object, key);
    return text ? pool_string(pool, text) : NULL;
}

static double seconds_of(const json_t *value) {
    return fmin(fmax(json_number_value(value), 0), 1e12);
}

bool run_from_json(struct run *run, json_t *object, struct pool *pool) {
    const char *status = json_member_string(object, "status");
    int index = status ? name_index(status_names, status) : -1;
    json_t *trace = json_object_get(object, "trace");
    if (index <= STATUS_PENDING || !json_is_array(trace) ||
        !json_is_integer(json_object_get(object, "size")))
        return false;
    run->status = (enum status)index;
    run->attempt = (uint32_t)json_member_count(object, "attempt");
    run->size = (uint32_t)json_member_count(object, "size");
    run->upper_bound = (uint32_t)json_member_count(object, "upper_bound");
    run->optimal = json_is_true(json_object_get(object, "optimal"));
    run->steps = json_member_count(object, "steps");
    run->seconds = seconds_of(json_object_get(object, "seconds"));
    run->wall_seconds = seconds_of(json_object_get(object, "wall_seconds"));
    run->scheme = kept_text(object, "scheme", pool);
    run->note = kept_text(object, "note", pool);
    run->parser = kept_text(object, "parser", pool);
    run->raw = kept_text(object, "raw", pool);
    run->trace = POOL_ARRAY(pool, struct improvement, json_array_size(trace));
    run->trace_count = run->trace ? json_array_size(trace) : 0;
    for (size_t i = 0; i < run->trace_count; i++) {
        const json_t *entry = json_array_get(trace, i);
        run->trace[i] = (struct improvement){(uint32_t)json_integer_value(json_array_get(entry, 0)),
                                             (uint64_t)json_integer_value(json_array_get(entry, 1)),
                                             seconds_of(json_array_get(entry, 2))};
    }
    return true;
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

json_t *json_text(const char *text) {
    char *copy = strdup(text);
    if (!copy)
        return NULL;
    utf8_repair(copy);
    json_t *value = json_string(copy);
    free(copy);
    return value;
}

static int append_piece(const char *bytes, size_t length, void *text) {
    text_append(text, bytes, length);
    return 0;
}

void text_add_json(struct text *text, const json_t *value, size_t flags) {
    text->failed |= json_dump_callback(value, append_piece, text,
                                       flags | JSON_ENCODE_ANY | JSON_REAL_PRECISION(15)) != 0;
}
