/* One run, and its line in the journal. */
#pragma once

#include "base/text.h"
#include "solvers/solver.h"

#include <jansson.h>

enum status {
    STATUS_PENDING,
    STATUS_OK,
    STATUS_UNVERIFIED, /* an outside solver gave a size without a solution */
    STATUS_INVALID,
    STATUS_NO_ANSWER,
    STATUS_CRASH,
    STATUS_TIMEOUT,
    STATUS_MEMORY,
    STATUS_OUTPUT,
    STATUS_ERROR,
};

/* Indexed by enum status, and ended by NULL. */
extern const char *const status_names[];

struct run {
    uint32_t instance, solver; /* positions in the results */
    uint32_t k;
    uint64_t seed;
    uint32_t attempt; /* of two records of one run, the higher attempt counts */
    enum status status;
    uint32_t size, upper_bound; /* the bound is 0 where there is none */
    bool optimal;
    uint64_t steps;
    double seconds, wall_seconds;
    struct improvement *trace;
    size_t trace_count;
    const char *scheme, *note; /* may be NULL */
    const char *parser, *raw;  /* for an outside solver: a hash of its patterns, and its folder */
    const char *line;          /* its text in the journal */
    size_t line_length;
};

static inline bool run_has_size(const struct run *run) {
    return run->status == STATUS_OK || run->status == STATUS_UNVERIFIED;
}

static inline bool run_failed(const struct run *run) {
    return run->status > STATUS_UNVERIFIED;
}

static inline struct improvement run_last_improvement(const struct run *run) {
    return run->trace_count ? run->trace[run->trace_count - 1] : (struct improvement){0};
}

/* Takes the outcome from a result, which must outlive the run. */
void run_take_result(struct run *run, const plex_result *result);

/* Adds the run's k, seed and outcome to a JSON object. */
void run_to_json(const struct run *run, json_t *object);

/* The reverse. Strings and the trace go into the pool. False if the object is no whole record. */
bool run_from_json(struct run *run, json_t *object, struct pool *pool);

/* The graph's own labels: numbers, or strings where some label is text. */
json_t *labels_to_json(const plex_graph *graph, const uint32_t *vertices, uint32_t size);

/* A string that JSON can hold: bytes that are not UTF-8 become '?'. */
json_t *json_text(const char *text);

/* A member that is a string, or NULL. */
static inline const char *json_member_string(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

static inline uint64_t json_member_count(const json_t *object, const char *key) {
    json_int_t value = json_integer_value(json_object_get(object, key));
    return (uint64_t)MAX(value, 0);
}

/* Appends the value on one line. */
void text_add_json(struct text *text, const json_t *value, size_t flags);
