#include "cli/survey.h"

#include "cli/console.h"
#include "results/record.h"

#include <inttypes.h>

/* Indexed by enum ending. */
static const char *const ending_keys[] = {NULL, "max-solutions", "time", "interrupted", "closed"};

bool survey_is_selection(const struct survey *survey) {
    return survey->top && survey->count == survey->top;
}

const char *survey_summary(const struct survey *survey) {
    struct call *call = survey->call;
    const struct plex_question *question = &survey->question;
    bool complete = survey->ending == ENDED_COMPLETE;
    const char *sets =
        pool_printf(&call->pool, "maximal %s%s of at least %u %s%s", question_kind(call, question),
                    survey->count > 1 ? "es" : "", question->min_size,
                    question->min_size == 1 ? "vertex" : "vertices",
                    question_members(call, survey->input->graph, question));
    if (!survey->count)
        return pool_printf(&call->pool, complete ? "There is no %s." : "No %s was found.", sets);
    if (!complete)
        return pool_printf(&call->pool, "%" PRIu64 " %s found so far.", survey->count, sets);
    if (survey->count == 1)
        return pool_printf(&call->pool,
                           survey_is_selection(survey) ? "A largest %s." : "The only %s.", sets);
    return pool_printf(&call->pool,
                       survey_is_selection(survey) ? "The %" PRIu64 " largest %s."
                                                   : "All %" PRIu64 " %s.",
                       survey->count, sets);
}

static const char *cause_of_ending(const struct survey *survey) {
    struct pool *pool = &survey->call->pool;
    if (survey->ending == ENDED_AT_CAP)
        return pool_printf(pool, "there are more than the %s of %" PRIu64,
                           survey->cap_is_default ? "default limit" : "limit", survey->cap);
    if (survey->ending == ENDED_AT_TIME)
        return pool_printf(pool, "the search stopped at the %s of %g s",
                           survey->time_is_default ? "default limit" : "limit", survey->seconds);
    return survey->ending == ENDED_BY_USER ? "the search was interrupted" : "the output was closed";
}

const char *survey_warning(const struct survey *survey) {
    if (survey->ending == ENDED_COMPLETE)
        return NULL;
    return pool_printf(&survey->call->pool, "The list is not complete: %s.",
                       cause_of_ending(survey));
}

static void advise(const struct survey *survey) {
    uint32_t least = survey->question.min_size;
    bool by_default = (survey->ending == ENDED_AT_CAP && survey->cap_is_default) ||
                      (survey->ending == ENDED_AT_TIME && survey->time_is_default);
    bool cut_short = survey->ending != ENDED_COMPLETE && survey->ending != ENDED_BY_READER;
    if (survey->ending == ENDED_COMPLETE && !survey->count && least > 1)
        say("hint: try a smaller --min-size, or --min-size 1 --top 10 for the largest there are");
    else if (cut_short && survey->count && !survey->top)
        say("hint: a larger --min-size gives fewer sets, sooner. The largest so far has %u: try "
            "--min-size %u, or --top 10",
            survey->largest, MAX(survey->largest, least + 1));
    else if (cut_short)
        say("hint: 'plexbench solve' finds a large k-plex quickly, and a --min-size near its size "
            "is the fastest");
    if (by_default)
        say("hint: --all lifts the default limits, and --max-solutions and --time set others");
}

void survey_say(const struct survey *survey) {
    bool quiet = call_value(survey->call, "quiet") != NULL;
    if (!quiet)
        say("%s", survey_summary(survey));
    if (survey->ending != ENDED_COMPLETE)
        say("warning: the list is not complete: %s", cause_of_ending(survey));
    if (!quiet)
        advise(survey);
}

/* Adds the object's members without its braces, and frees it. */
static void add_members(struct text *out, json_t *object) {
    if (object)
        text_add_json(out, object, JSON_EMBED | JSON_ENSURE_ASCII);
    else
        out->failed = true;
    json_decref(object);
}

void survey_add_opening(const struct survey *survey, struct text *out) {
    const struct plex_question *question = &survey->question;
    if (!call_value(survey->call, "json"))
        return;
    text_add(out, "{");
    add_members(
        out, json_pack("{so sI sI sb so so}", "instance", json_text(survey->input->instance.name),
                       "k", (json_int_t)question->k, "min_size", (json_int_t)question->min_size,
                       "connected", question->connected, "containing",
                       labels_to_json(survey->input->graph, question->containing,
                                      question->containing_count),
                       "top", survey->top ? json_integer((json_int_t)survey->top) : json_null()));
    if (!call_value(survey->call, "count"))
        text_add(out, ", \"solutions\": [");
}

static void add_json_closing(const struct survey *survey, struct text *out) {
    json_t *sizes = json_object();
    for (uint32_t size = 1; size <= survey->largest; size++)
        if (survey->count_by_size[size])
            out->failed |= !json_set_count(sizes, pool_printf(&survey->call->pool, "%u", size),
                                           survey->count_by_size[size]);
    json_t *object = json_pack("{sI so sb ss?}", "count", (json_int_t)survey->count,
                               "count_by_size", sizes, "complete", survey->ending == ENDED_COMPLETE,
                               "stopped", ending_keys[survey->ending]);
    out->failed |= !json_set_seconds(object, "seconds", survey->seconds_used);
    text_add(out, call_value(survey->call, "count") ? ", " : "\n], ");
    add_members(out, object);
    text_add(out, "}\n");
}

void survey_add_closing(const struct survey *survey, struct text *out) {
    if (call_value(survey->call, "json")) {
        add_json_closing(survey, out);
        return;
    }
    if (!call_value(survey->call, "count"))
        return;
    text_printf(out, "count      %" PRIu64 "\n", survey->count);
    if (survey->ending == ENDED_COMPLETE)
        text_add(out, "complete   yes\n");
    else
        text_printf(out, "complete   no: %s\n", cause_of_ending(survey));
    for (uint32_t size = survey->largest; size; size--)
        if (survey->count_by_size[size])
            text_printf(out, "size %-5u %" PRIu64 "\n", size, survey->count_by_size[size]);
}
