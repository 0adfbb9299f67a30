/* One call of `enumerate`: what it asks, the limits that keep a first try short, and what came of
 * it. */
#pragma once

#include "cli/input.h"
#include "cli/question.h"

enum ending { ENDED_COMPLETE, ENDED_AT_CAP, ENDED_AT_TIME, ENDED_BY_USER, ENDED_BY_READER };

struct survey {
    struct call *call;
    const struct input *input;
    struct plex_question question;
    uint32_t threads;
    uint64_t top, cap; /* 0 is none */
    double seconds;    /* likewise */
    bool cap_is_default, time_is_default;
    bool chooses_size; /* there is no --min-size, and it is to suit the default cap */

    enum ending ending;
    uint64_t count;
    uint64_t *count_by_size; /* up to `largest` */
    uint32_t largest;
    double seconds_used;
};

/* --- survey_limits.c --- */

/* Reads all flags that need no graph, and fills in the defaults. */
bool survey_from_call(struct survey *survey, struct call *call);

/* Raises the least size, by short trials, until the list is within the cap. */
bool survey_choose_size(struct survey *survey);

/* Help on the defaults. */
void survey_describe_limits(struct text *help);

/* --- survey_words.c --- */

/* Whether --top may have left some sets out. */
bool survey_is_selection(const struct survey *survey);

/* A sentence on what was found, and one on why that is not all, or NULL if it is. */
const char *survey_summary(const struct survey *survey);
const char *survey_warning(const struct survey *survey);

/* Says these on standard error, with advice. Under --quiet it only warns. */
void survey_say(const struct survey *survey);

/* What standard output has before the sets, and after them. */
void survey_add_opening(const struct survey *survey, struct text *out);
void survey_add_closing(const struct survey *survey, struct text *out);
