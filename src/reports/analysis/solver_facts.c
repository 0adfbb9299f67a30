#include "analysis/solver_facts.h"

#include <math.h>
#include <string.h>
#include <strings.h>

bool solver_is_exact(const struct result_solver *solver) {
    for (const struct solver_kind *const *kind = solver_kinds; *kind; kind++)
        if (same_or_none((*kind)->name, solver->kind))
            return (*kind)->exact;
    return solver->planned->exact;
}

bool solver_is_anytime(const struct result_solver *solver) {
    return solver->planned->anytime;
}

double solver_allowance(const struct result_solver *solver,
                        const struct result_instance *instance) {
    if (solver->kind || solver->seconds <= 0)
        return 0;
    if (!isnan(solver->planned->allowance))
        return solver->planned->allowance;
    return solver_is_anytime(solver) ? 0 : usual_allowance(solver->seconds, instance->graph.edges);
}

json_t *spec_member(json_t *object, const char *wanted) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (object, key, value)
        if (strcasecmp(key, wanted) == 0)
            return value;
    return NULL;
}

json_t *spec_solver_at(const struct plan *plan, size_t position) {
    json_t *solvers = spec_member(plan->spec, "solvers");
    if (json_is_array(solvers))
        return json_array_get(solvers, position);
    return position == 0 ? solvers : NULL;
}

/* The entry of this name, or else the sweep that the name is a setting of. */
static json_t *spec_entry_named(const struct results *results, const char *name) {
    json_t *sweep = NULL;
    FOR_EACH_PLAN (plan, results)
        for (size_t i = 0; spec_solver_at(plan, i); i++) {
            json_t *entry = spec_solver_at(plan, i);
            const char *own = json_string_value(spec_member(entry, "name"));
            if (own && same(own, name))
                return entry;
            if (own && starts_with(name, own) && name[strlen(own)] == ' ')
                sweep = entry;
        }
    return sweep;
}

bool solver_is_told_seconds(const struct results *results, const struct result_solver *solver) {
    json_t *entry = spec_entry_named(results, solver->planned->name);
    FOR_EACH_JSON (argument, spec_member(entry, "command")) {
        const char *text = json_string_value(argument);
        if (text && (strstr(text, "{seconds}") || (solver->seconds > 0 && strstr(text, "{limit}"))))
            return true;
    }
    return false;
}
