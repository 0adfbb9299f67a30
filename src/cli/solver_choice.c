#include "cli/solver_choice.h"

#include "plugin/plugin.h"

bool solver_from_call(struct call *call, plex_solver *solver) {
    const char *name = call_value(call, "solver");
    const char **assignments = call_values(call, "set");
    if (!assignments ||
        !solver_choose(solver, name ? name : "auto", ".", &call->pool, &call->error))
        return false;
    for (; *assignments; assignments++)
        if (!solver_assign(solver, *assignments, &call->error))
            return false;
    return true;
}

static void describe_kind(const struct solver_kind *kind, struct text *help) {
    text_printf(help, "  %s: %s\n", kind->name, kind->help);
    parameters_describe(kind->parameters, help);
}

void solvers_describe(struct text *help) {
    for (const struct solver_kind *const *kind = solver_kinds; *kind; kind++)
        describe_kind(*kind, help);
    text_add(help,
             "  FILE.c or FILE.so: a solver of your own, from 'plexbench init --solver FILE.c'.\n"
             "    With --solver FILE.c, this help lists its parameters.\n");
}

bool solver_file_describe(struct call *call, struct text *help) {
    const char *name = call_value(call, "solver");
    if (!name || !plugin_is_named(name))
        return true;
    const struct plugin *plugin = plugin_load(name, &call->pool, &call->error);
    if (plugin)
        describe_kind(&plugin->outer.kind, help);
    return plugin != NULL;
}
