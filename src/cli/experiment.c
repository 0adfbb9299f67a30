#include "cli/experiment.h"

#include "base/files.h"
#include "cli/console.h"
#include "running/estimate.h"

bool experiment_open(struct experiment *experiment, struct call *call) {
    struct overrides overrides = {0};
    *experiment = (struct experiment){.folder = call_value(call, "output")};
    if (!call_seconds(call, "time", &overrides.limit.seconds) ||
        !call_count(call, "steps", 1, INT64_MAX, &overrides.limit.steps) ||
        !call_count(call, "seeds", 1, MAX_SEEDS, &overrides.seeds) ||
        !spec_load(&experiment->spec, call->operands[0], SPEC_TO_RUN, &overrides, &call->error))
        return false;
    if (!experiment->folder)
        experiment->folder =
            path_join(&call->pool, "results", safe_file_name(&call->pool, experiment->spec.name));
    experiment->agenda =
        (struct agenda){&experiment->spec, experiment->folder,
                        .wishes = {.retry = call_value(call, "retry"),
                                   .redo_changed = call_value(call, "redo-changed"),
                                   .redo = call_values(call, "redo")}};
    return experiment->agenda.wishes.redo != NULL;
}

static void say_absent(const struct spec *spec) {
    enum { NAMED = 8 };
    struct text names = {0};
    size_t count = 0;
    for (size_t i = 0; i < spec->instance_count; i++) {
        const struct instance *graph = &spec->instances[i].graph;
        if (!graph->path && !graph->recipe && count++ < NAMED)
            text_printf(&names, "%s%s", names.length ? ", " : "", graph->name);
    }
    if (count > NAMED)
        text_printf(&names, " and %zu more", count - NAMED);
    if (count)
        say("note: skipping what is absent: %s; get it with 'plexbench fetch %s'",
            text_string(&names), spec->document.source.path);
    text_free(&names);
}

static void say_standing(const struct standing *standing, const struct contender *contender) {
    const char *name = contender->name;
    if (standing->earlier && standing->redo)
        say("note: %s is done again at version %s; its runs of version %s stay, and 'report "
            "--versions' shows them",
            name, standing->version, standing->earlier);
    else if (standing->earlier)
        say("note: %s has changed: its runs are of version %s, and this is %s (%s). They still "
            "count%s; "
            "--redo '%s' repeats it",
            name, standing->earlier, standing->version, standing->change,
            standing->withheld ? ", and none is added" : "", contender->sweep);
    else if (standing->continued)
        say("note: %s has version %s here. %s, so new ones join them", name, standing->version,
            standing->sampled ? "A sample of its earlier runs replays" : "Its earlier runs replay");
    else if (standing->unnamed)
        say("warning: the build of %s's earlier runs is unknown. They still count, beside the new "
            "ones; --redo '%s' repeats them",
            name, contender->sweep);
    else if (standing->replaced)
        say("note: %s has changed its parameters, limit or program, and so is done again", name);
}

bool experiment_plan(struct experiment *experiment, struct call *call, const struct journal *own) {
    struct agenda *agenda = &experiment->agenda;
    say_lines(&experiment->spec.warnings);
    if (!agenda_open(agenda, own, &call->error))
        return false;
    say_lines(&agenda->notes);
    say_absent(&experiment->spec);
    for (size_t i = 0; i < experiment->spec.contender_count; i++)
        say_standing(&agenda->standings[i], &experiment->spec.contenders[i]);
    const char *aside = results_describe_aside(&agenda->results, &call->pool);
    if (aside && agenda->plan_is_new)
        say("note: %s. They stay in the journal", aside);
    if (agenda->plan_is_part)
        say("note: the experiment in %s is larger than this spec's, and stays so",
            experiment->folder);
    return true;
}

bool experiment_is_whole(const struct experiment *experiment, plex_error *error) {
    for (size_t i = 0; i < experiment->spec.contender_count; i++)
        if (experiment->agenda.standings[i].withheld)
            return fail(error,
                        "%zu runs of %s are left out, because one column never holds two versions "
                        "of a solver; give --redo '%s', or finish with the earlier version",
                        experiment->agenda.standings[i].withheld,
                        experiment->spec.contenders[i].name, experiment->spec.contenders[i].sweep);
    return true;
}

bool experiment_estimate(const struct experiment *experiment, uint64_t threads, struct call *call) {
    const struct agenda *agenda = &experiment->agenda;
    double seconds = 0;
    if (!estimate_agenda(agenda, &seconds, &call->error))
        return false;
    printf("%zu runs, %zu of them still to do\nCPU time: up to about %s, or %s with %u at a time\n",
           agenda->planned, agenda->count, duration_of(seconds).text,
           duration_of(seconds / (double)threads).text, (unsigned)threads);
    return true;
}

void experiment_close(struct experiment *experiment) {
    agenda_close(&experiment->agenda);
    spec_close(&experiment->spec);
}
