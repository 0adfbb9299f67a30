#include "outside/count.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* No program gets so far, and a table holds any smaller number exactly. */
static const uint64_t TOO_MANY = 1000000000000000;

static struct span last_value(const struct matches *matches) {
    struct span value = matches->items[matches->count - 1].value;
    while (value.start < value.end && isspace((unsigned char)*value.start))
        value.start++;
    while (value.start < value.end && isspace((unsigned char)value.end[-1]))
        value.end--;
    return value;
}

static bool last_number(const struct matches *matches, uint64_t *number) {
    uint64_t value = 0;
    if (!matches->count || !span_whole_number(last_value(matches), &value) || value >= TOO_MANY)
        return false;
    *number = value;
    return true;
}

/* NULL if the count is complete. A program that does not say so must have ended by itself, and
 * before any limit that it was told, by whichever clock it goes. */
static const char *why_incomplete(const struct outside_run *outside, const struct matches *claims) {
    const struct command *command = outside->command;
    const struct command_context *limit = &command->context;
    const struct run *run = outside->run;
    if (command->patterns[PATTERN_COMPLETE].text)
        return claims->count ? NULL : "it does not call its count complete";
    if (!run->exited)
        return "it was stopped, so its count is not complete";
    bool knows_time = limit->seconds > 0 &&
                      (command_passes(command, "seconds") || command_passes(command, "limit"));
    bool knows_steps =
        limit->steps && (command_passes(command, "steps") || command_passes(command, "limit"));
    if ((knows_time && fmax(run->seconds, run->wall_seconds) >= limit->seconds) ||
        (knows_steps && run->steps >= limit->steps))
        return "it reached its limit, so its count is not taken for complete";
    return NULL;
}

static enum status decide(struct outside_run *outside, const struct transcript *transcript,
                          const struct matches *matches) {
    const struct command_context *limit = &outside->command->context;
    const struct matches *counts = &matches[PATTERN_COUNT];
    struct run *run = outside->run;
    if (!counts->count) {
        run->note = "no pattern finds a count in its output";
        return STATUS_NO_ANSWER;
    }
    struct span text = last_value(counts);
    if (!last_number(counts, &run->count)) {
        run->note = pool_printf(outside->pool, "'%.*s' is no count", SPAN_SHOWN(text));
        return STATUS_INVALID;
    }
    last_number(&matches[PATTERN_STEPS], &run->steps);
    run->note = why_incomplete(outside, &matches[PATTERN_COMPLETE]);
    run->complete = !run->note;
    if (!run->complete)
        return STATUS_OK;
    double seconds = transcript_time(transcript, text.end);
    double deadline = command_deadline(outside->command, outside->graph);
    if (seconds > deadline)
        run->note = pool_printf(outside->pool,
                                "its count came after %.3g s, past the limit of %.15g s and %.3g s "
                                "for loading (\"allowance\")",
                                seconds, limit->seconds, deadline - limit->seconds);
    else if (limit->steps && (double)run->steps > (double)limit->steps * (1 + LATE_SHARE) + 1)
        run->note = pool_printf(
            outside->pool, "its count came after %" PRIu64 " steps, past the limit", run->steps);
    return run->note ? STATUS_LATE : STATUS_OK;
}

bool judge_count(struct outside_run *outside, const struct transcript *transcript) {
    struct span output = transcript_span(transcript, STREAM_ERROR, STREAM_FILE);
    struct matches matches[PATTERN_KINDS] = {0};
    plex_error fault;
    bool searched = true;
    for (size_t kind = 0; searched && kind < PATTERN_KINDS; kind++)
        searched =
            pattern_find_all(&outside->command->patterns[kind], output, &matches[kind], &fault);
    if (searched) {
        outside->run->status = decide(outside, transcript, matches);
    } else {
        outside->run->status = STATUS_NO_ANSWER;
        outside->run->note = pool_string(outside->pool, fault.message);
    }
    for (size_t kind = 0; kind < PATTERN_KINDS; kind++)
        free(matches[kind].items);
    return !outside->pool->failed;
}
