#include "cli/survey.h"

#include "base/clock.h"
#include "cli/console.h"
#include "cli/destination.h"
#include "cli/draw.h"
#include "enumerate/enumerate.h"

#include <inttypes.h>
#include <unistd.h>

enum { FEW_SETS = 1000, MANY_SETS = 10000000 };
enum { FIRST_TRY_SECONDS = 10, TERMINAL_SECONDS = 60, SCRIPT_SECONDS = 600 };
#define SHARE_FOR_TRIALS 0.3

void survey_describe_limits(struct text *help) {
    text_printf(help,
                "A list can be astronomically long, so by default it stops, with a warning, at\n"
                "  %d sets or %d s        without --min-size; Q is then chosen to suit that\n"
                "  %d sets or %d s        on a terminal\n"
                "  %d sets or %d s   into a file or a pipe\n"
                "Counting and --top have only the time limit. --max-solutions and --time replace\n"
                "these limits, and --all lifts them. Ctrl-C keeps what has been found.\n",
                FEW_SETS, FIRST_TRY_SECONDS, FEW_SETS, TERMINAL_SECONDS, MANY_SETS, SCRIPT_SECONDS);
}

static void set_default_limits(struct survey *survey) {
    const struct call *call = survey->call;
    bool first_try = !survey->question.min_size;
    bool terminal = isatty(STDOUT_FILENO);
    bool prints = !call_value(call, "count");
    bool tabulates = call_value(call, "membership") || call_value(call, "overlap");
    survey->cap_is_default = !survey->cap && !survey->top && (prints || tabulates);
    if (survey->cap_is_default)
        survey->cap = first_try || (terminal && prints) ? FEW_SETS : MANY_SETS;
    survey->chooses_size = first_try && survey->cap_is_default;
    survey->time_is_default = survey->seconds == 0;
    if (survey->time_is_default && first_try)
        survey->seconds = FIRST_TRY_SECONDS;
    else if (survey->time_is_default)
        survey->seconds = terminal ? TERMINAL_SECONDS : SCRIPT_SECONDS;
}

bool survey_from_call(struct survey *survey, struct call *call) {
    *survey = (struct survey){.call = call};
    uint64_t threads = 1;
    if (!question_from_call(call, &survey->question) ||
        !call_count(call, "top", 1, INT32_MAX, &survey->top) ||
        !call_count(call, "max-solutions", 1, INT64_MAX, &survey->cap) ||
        !call_seconds(call, "time", &survey->seconds) ||
        !call_count(call, "threads", 1, MAX_THREADS, &threads))
        return false;
    survey->threads = (uint32_t)threads;
    if (!call_value(call, "all"))
        set_default_limits(survey);
    if (!survey->question.min_size) /* from this size on, every k-plex is connected */
        survey->question.min_size = 2 * survey->question.k - 1;
    return draw_check(call) &&
           destinations_check(call, (const char *[]){"membership", "overlap", "draw", NULL});
}

static uint32_t smallest_found(const plex_result *result) {
    uint32_t size = 1;
    while (!plex_result_count_of_size(result, size))
        size++;
    return size;
}

/* A trial that passes the cap rules out every size up to that of its smallest set. A size at which
 * a trial finds nothing is not taken, since a list that is cut short is of more use than none. */
bool survey_choose_size(struct survey *survey) {
    struct plex_question trial = survey->question;
    uint32_t first = trial.min_size;
    double start = wall_seconds();
    for (bool capped = true; capped;) {
        double left = SHARE_FOR_TRIALS * survey->seconds - (wall_seconds() - start);
        if (left <= 0)
            break;
        struct enumeration_options options = {
            .job = {.seconds = left, .threads = survey->threads, .interrupt = &interrupted},
            .cap = survey->cap};
        plex_result *result =
            enumerate(survey->input->graph, &trial, &options, &survey->call->error);
        if (!result)
            return false;
        capped = plex_result_list_status(result) == PLEX_LIST_CAPPED;
        if (result->count)
            survey->question.min_size = capped ? smallest_found(result) : trial.min_size;
        trial.min_size = survey->question.min_size + 1;
        plex_result_free(result);
    }
    survey->seconds_used = wall_seconds() - start;
    if (survey->question.min_size > first)
        say("note: using --min-size %u, since any less gives more than %" PRIu64 " sets",
            survey->question.min_size, survey->cap);
    return true;
}
