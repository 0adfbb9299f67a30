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
        if (is_own_placeholder(key))
            warn(spec, contender,
                 pool_printf(pool,
                             "never gets the \"%s\" of \"set\", because {%s} is the run's own; %s",
                             key, key, effect));
        else if (!command_passes(command, key))
            warn(spec, contender, pool_printf(pool, "has no {%s}, so %s", key, effect));
    }
}

/* Whether a solver without {k} can know k: there is only one, and it is written out, as in "-k3". A
 * solver for cliques need not be told that it is 1. */
static bool knows_k(struct spec *spec, const struct command *command) {
    uint64_t k = 0;
    for (size_t i = 0; i < spec->instance_count; i++) {
        const struct questions *questions = &spec->instances[i].questions;
        for (size_t j = 0; j < questions->count; j++) {
            if (k && k != questions->items[j].k)
                return false;
            k = questions->items[j].k;
        }
    }
    for (const char **argument = command->arguments + 1; *argument; argument++) {
        uint64_t number = 0;
        if (parse_count(*argument + strcspn(*argument, "0123456789/"), &number) && number == k)
            return true;
    }
    return k == 1;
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
}

void spec_find_warnings(struct spec *spec) {
    for (size_t i = 0; i < spec->contender_count; i++) {
        const struct contender *contender = &spec->contenders[i];
        const struct command *command = contender->command;
        if (!command)
            continue;
        if (!command_passes(command, "graph"))
            warn(spec, contender, "has no {graph}, so it never sees the graph");
        if (!command_passes(command, "k") && !knows_k(spec, command))
            warn(spec, contender, "has no {k}, so it answers the same question at every k");
        if (!command_passes(command, "seed") && spec->seeds.count > 1)
            warn(spec, contender,
                 pool_printf(&spec->shelf.pool,
                             "has no {seed}, so its %zu seeds may be one run, repeated",
                             spec->seeds.count));
        check_limit(spec, contender);
        check_settings(spec, contender);
    }
}
