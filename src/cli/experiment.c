#include "cli/experiment.h"

#include "base/files.h"
#include "cli/console.h"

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
    return true;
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

bool experiment_plan(struct experiment *experiment, struct call *call, struct shard shard) {
    if (!agenda_open(&experiment->agenda, &experiment->spec, experiment->folder, shard,
                     call_value(call, "retry"), &call->error))
        return false;
    const struct results *results = &experiment->agenda.results;
    say_absent(&experiment->spec);
    if (results->superseded && results->plan_is_new)
        say("note: %zu recorded runs had another graph, parameter, limit or seed; they stay in the "
            "journal, but do not count",
            results->superseded);
    return true;
}

bool experiment_estimate(const struct experiment *experiment, uint64_t threads, struct call *call) {
    const struct agenda *agenda = &experiment->agenda;
    double seconds = 0;
    if (!agenda_cpu_seconds(agenda, &seconds, &call->error))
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
