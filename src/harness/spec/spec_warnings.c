/* What a spec varies or limits, but never tells an outside solver. Its runs would be repeats, or
 * answers to another question, so the user hears of it before they start. */
#include "spec/spec.h"

#include <string.h>

/* The solvers of one sweep have the same faults, which are told once. */
static void warn(struct spec *spec, const struct contender *contender, const char *fault) {
    const char *line =
        pool_printf(&spec->shelf.pool, "warning: %s:%zu: the command of %s %s\n",
                    spec->document.source.path, contender->line, contender->sweep, fault);
    if (!strstr(text_string(&spec->warnings), line))
        text_add(&spec->warnings, line);
}

static void check_settings(struct spec *spec, const struct contender *contender) {
    struct pool *pool = &spec->shelf.pool;
    const struct command *command = contender->command;
    for (size_t i = 0; i < command->context.setting_count; i++) {
        const char *key = command->context.settings[i].key;
        bool swept =
            strstr(contender->name + strlen(contender->sweep), pool_printf(pool, " %s=", key));
        const char *effect = swept ? "its columns differ in name only" : "that value is never used";
        if (is_own_placeholder(command, key))
            warn(spec, contender,
                 pool_printf(pool,
                             "never gets the \"%s\" of \"set\", because {%s} is the run's own; %s",
                             key, key, effect));
        else if (!command_passes(command, key))
            warn(spec, contender, pool_printf(pool, "has no {%s}, so %s", key, effect));
    }
}

/* The value that all questions have under a key, or 0 if they differ in it. */
static uint64_t only_value(const struct spec *spec,
                           uint32_t (*value_of)(const struct plex_question *)) {
    uint32_t value = 0;
    for (size_t i = 0; i < spec->instance_count; i++) {
        const struct questions *questions = &spec->instances[i].questions;
        for (size_t j = 0; j < questions->count; j++) {
            if (value && value != value_of(&questions->items[j]))
                return 0;
            value = value_of(&questions->items[j]);
        }
    }
    return value;
}

static uint32_t k_of(const struct plex_question *question) {
    return question->k;
}

static uint32_t min_size_of(const struct plex_question *question) {
    return question->min_size;
}

/* Whether a solver without the placeholder can know the only value: it is written out, as in "-k3".
 * A solver for cliques need not be told that k is 1, nor one that counts all sets their least size.
 */
static bool knows(const struct command *command, uint64_t value) {
    for (const char **argument = command->arguments + 1; value && *argument; argument++) {
        uint64_t number = 0;
        if (parse_count(*argument + strcspn(*argument, "0123456789/"), &number) && number == value)
            return true;
    }
    return value == 1;
}

static void check_limit(struct spec *spec, const struct contender *contender) {
    const struct command *command = contender->command;
    bool timed = contender->limit.seconds > 0;
    bool gets_limit = command_passes(command, "limit");
    if (timed && !gets_limit && !command_passes(command, "seconds") && !command_is_stopped(command))
        warn(spec, contender,
             "has no {seconds} or {limit}, so it does not know when to stop; if we are to stop it, "
             "give \"anytime\": true or a \"timeout\"");
    if (contender->limit.steps && (timed || !gets_limit) && !command_passes(command, "steps"))
        warn(spec, contender, "has no {steps}, so it does not know its limit of steps");
    bool may_stop =
        gets_limit || command_passes(command, "seconds") || command_passes(command, "steps");
    if (may_stop && asks_for_count(&spec->example) && !command->patterns[PATTERN_COMPLETE].text)
        warn(spec, contender,
             "is told its limit, but has no pattern \"complete\", so a count that it stops early "
             "may be taken for the whole");
}

void spec_find_warnings(struct spec *spec) {
    for (size_t i = 0; i < spec->contender_count; i++) {
        const struct contender *contender = &spec->contenders[i];
        const struct command *command = contender->command;
        if (!command)
            continue;
        if (!command_passes(command, "graph"))
            warn(spec, contender, "has no {graph}, so it never sees the graph");
        if (!command_passes(command, "k") && !knows(command, only_value(spec, k_of)))
            warn(spec, contender, "has no {k}, so it answers the same question at every k");
        bool counts = asks_for_count(&spec->example);
        if (counts && !command_passes(command, "min_size") &&
            !knows(command, only_value(spec, min_size_of)))
            warn(spec, contender, "has no {min_size}, so it does not know which sets to count");
        /* A count is the same for all seeds, which only repeat the timing. */
        if (!counts && !command_passes(command, "seed") && spec->seeds.count > 1)
            warn(spec, contender,
                 pool_printf(&spec->shelf.pool,
                             "has no {seed}, so its %zu seeds may be one run, repeated",
                             spec->seeds.count));
        check_limit(spec, contender);
        check_settings(spec, contender);
    }
}
