#include "cli/solver_choice.h"

bool solver_from_call(struct call *call, plex_solver *solver) {
    const char *name = call_value(call, "solver");
    const char **assignments = call_values(call, "set");
    if (!assignments || !solver_init(solver, name ? name : "auto", &call->error))
        return false;
    for (; *assignments; assignments++)
        if (!solver_assign(solver, *assignments, &call->error))
            return false;
    return true;
}

void solvers_describe(struct text *help) {
    for (const struct solver_kind *const *kind = solver_kinds; *kind; kind++) {
        text_printf(help, "  %s: %s\n", (*kind)->name, (*kind)->help);
        parameters_describe((*kind)->parameters, help);
    }
}
