#include "results/line.h"

#include <math.h>
#include <stdlib.h>

static double seconds_of(double value) {
    return fmin(fmax(value, 0), 1e12);
}

static bool add_improvement(struct line *line, double size, uint64_t step, double seconds) {
    if (!reserve(&line->trace, &line->trace_capacity, line->trace_count + 1, sizeof *line->trace))
        return false;
    line->trace[line->trace_count++] =
        (struct improvement){(uint32_t)fmin(fmax(size, 0), INT32_MAX), step, seconds_of(seconds)};
    return true;
}

static bool take(struct span *rest, char wanted) {
    bool found = rest->start < rest->end && *rest->start == wanted;
    rest->start += found;
    return found;
}

/* Appends up to 18 digits to the value, and returns how many. */
static int append_digits(struct span *rest, uint64_t *value) {
    int count = 0;
    for (; count < 18 && rest->start < rest->end && (unsigned)(*rest->start - '0') < 10; count++)
        *value = *value * 10 + (uint64_t)(*rest->start++ - '0');
    return count;
}

/* A quotient of two exact numbers is rounded as strtod would round it. */
static bool take_seconds(struct span *rest, double *seconds) {
    static const double powers[] = {1,   1e1, 1e2, 1e3,  1e4,  1e5, 1e6,
                                    1e7, 1e8, 1e9, 1e10, 1e11, 1e12};
    uint64_t digits = 0;
    uint64_t exponent = 0;
    int whole = append_digits(rest, &digits);
    int decimals = take(rest, '.') ? append_digits(rest, &digits) : 0;
    if (take(rest, 'e') && !(take(rest, '-') && append_digits(rest, &exponent)))
        return false;
    exponent += (uint64_t)decimals;
    *seconds = (double)digits / powers[exponent % COUNT_OF(powers)];
    return whole && whole + decimals <= 15 && exponent < COUNT_OF(powers);
}

static bool take_improvement(struct line *line, struct span *rest) {
    uint64_t size = 0;
    uint64_t step = 0;
    double seconds = 0;
    return take(rest, '[') && append_digits(rest, &size) && take(rest, ',') &&
           append_digits(rest, &step) && take(rest, ',') && take_seconds(rest, &seconds) &&
           take(rest, ']') && add_improvement(line, (double)size, step, seconds);
}

static bool take_vertex(struct line *line, struct span *rest) {
    (void)line;
    return append_digits(rest, &(uint64_t){0});
}

/* If the rest has a list that begins with `opening`, and whose items are all in the form that we
 * write, moves past its items, and keeps the text before them. */
static bool take_list(struct line *line, struct span *rest, const char *opening,
                      bool (*take_item)(struct line *, struct span *)) {
    const char *found = memmem(rest->start, span_length(*rest), opening, strlen(opening));
    if (!found)
        return false;
    const char *items = found + strlen(opening);
    struct span after = {items, rest->end};
    do {
        if (!take_item(line, &after))
            return false;
    } while (take(&after, ','));
    text_append(&line->rest, rest->start, (size_t)(items - rest->start));
    *rest = after;
    return true;
}

/* Whether it starts as the runs that we write do, in any format. */
static bool starts_as_run(struct span text) {
    static const char before[] = "{\"format\":";
    static const char after[] = ",\"type\":\"run\",";
    return span_length(text) > sizeof before + sizeof after &&
           !memcmp(text.start, before, strlen(before)) &&
           !memcmp(text.start + strlen(before) + 1, after, strlen(after));
}

void line_parse(struct line *line, struct span text) {
    json_decref(line->object);
    line->text = text;
    line->rest.length = line->trace_count = 0;
    if (starts_as_run(text) && take_list(line, &text, ",\"trace\":[", take_improvement))
        take_list(line, &text, ",\"vertices\":[", take_vertex);
    else
        line->trace_count = 0;
    text_append(&line->rest, text.start, span_length(text));
    line->object = json_loadb(text_string(&line->rest), line->rest.length, 0, NULL);
    FOR_EACH_JSON (entry, json_object_get(line->object, "trace"))
        add_improvement(line, json_number_value(json_array_get(entry, 0)),
                        (uint64_t)json_integer_value(json_array_get(entry, 1)),
                        json_number_value(json_array_get(entry, 2)));
}

void line_free(struct line *line) {
    json_decref(line->object);
    free(line->trace);
    text_free(&line->rest);
}

static const char *pooled(const json_t *object, const char *key, struct pool *pool) {
    const char *text = json_member_string(object, key);
    return text ? pool_string(pool, text) : NULL;
}

bool run_from_line(struct run *run, const struct line *line, struct pool *pool) {
    const json_t *object = line->object;
    const char *status = json_member_string(object, "status");
    int index = status ? name_index(status_names, status) : -1;
    if (index < 0 || !json_is_array(json_object_get(object, "trace")) ||
        !json_is_integer(json_object_get(object, "size")))
        return false;
    *run = (struct run){
        .question = question_stored(object),
        .seed = json_member_count(object, "seed"),
        .attempt = (uint32_t)json_member_count(object, "attempt"),
        .status = (enum status)index,
        .size = (uint32_t)json_member_count(object, "size"),
        .upper_bound = (uint32_t)json_member_count(object, "upper_bound"),
        .optimal = json_member_true(object, "optimal"),
        .claimed = json_member_true(object, "claimed_optimal"),
        .exited = json_object_get(object, "exit_code") != NULL,
        .exit_code = (uint8_t)json_member_count(object, "exit_code"),
        .complete = json_member_true(object, "complete"),
        .count = json_member_count(object, "count"),
        .steps = json_member_count(object, "steps"),
        .seconds = seconds_of(json_number_value(json_object_get(object, "seconds"))),
        .wall_seconds = seconds_of(json_number_value(json_object_get(object, "wall_seconds"))),
        .trace = POOL_ARRAY(pool, struct improvement, line->trace_count),
        .note = pooled(object, "note", pool),
        .raw = pooled(object, "raw", pool),
        .line = line->text.start,
        .line_length = span_length(line->text)};
    if (run->trace && line->trace_count) {
        run->trace_count = line->trace_count;
        memcpy(run->trace, line->trace, line->trace_count * sizeof *run->trace);
    }
    return true;
}
