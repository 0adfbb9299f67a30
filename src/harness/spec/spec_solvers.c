/* A spec's "solvers", with each parameter that is a list swept. */
#include "base/files.h"
#include "plugin/plugin.h"
#include "spec/spec.h"

#include <string.h>

enum { NAME, SOLVER, SET, LIMIT, COMMAND };

/* From COMMAND on, as command_read wants them. */
static const char *const keys[] = {"name", "solver", "set", "limit", COMMAND_KEYS, NULL};

struct sweep {
    struct spec *spec;
    struct node node, members[COUNT_OF(keys)];
    struct contender common;
    struct setting settings[MAX_SETTINGS];
    size_t count;
};

static bool add_contender(struct sweep *sweep, const char *name, const plex_solver *solver) {
    struct spec *spec = sweep->spec;
    for (size_t i = 0; i < spec->contender_count; i++)
        if (same(spec->contenders[i].name, name))
            return node_fail(sweep->node, "two solvers are called '%s'; give each its own \"name\"",
                             name);
    if (spec->contender_count == MAX_CONTENDERS)
        return node_fail(sweep->node, "the spec has more than %d solvers", MAX_CONTENDERS);
    if (!reserve(&spec->contenders, &spec->contender_capacity, spec->contender_count + 1,
                 sizeof *spec->contenders))
        return fail_memory(spec->document.error);
    struct contender *contender = &spec->contenders[spec->contender_count++];
    *contender = sweep->common;
    contender->name = name;
    contender->sweep = sweep->common.name;
    contender->solver = *solver;
    if (!sweep->members[COMMAND].value)
        return true;
    struct command_context context = {.folder = path_absolute(&spec->shelf.pool, spec->folder),
                                      .example = spec->example,
                                      .seconds = contender->limit.seconds,
                                      .steps = contender->limit.steps,
                                      .settings = sweep->settings,
                                      .setting_count = sweep->count};
    contender->command = POOL_ARRAY(&spec->shelf.pool, struct command, 1);
    return contender->command ? command_read(contender->command, &sweep->members[COMMAND], &context)
                              : fail_memory(spec->document.error);
}

/* Gives each value to `parameter`, and sweeps the parameters after it. */
static bool sweep_from(struct sweep *sweep, struct node parameter, const char *name,
                       const plex_solver *solver) {
    if (!parameter.value)
        return add_contender(sweep, name, solver);
    struct pool *pool = &sweep->spec->shelf.pool;
    bool swept = json_is_array(parameter.value);
    if (swept && !json_array_size(parameter.value))
        return node_fail(parameter, "%s: the list is empty", parameter.key);
    if (parameter.index >= MAX_SETTINGS)
        return node_fail(parameter, "set: more than %d parameters", MAX_SETTINGS);
    FOR_EACH_ITEM (item, parameter) {
        const char *value = node_text(item, pool);
        const char *label = pool_printf(pool, "%s %s=%s", name, parameter.key, value ? value : "");
        plex_solver changed = *solver;
        if (!value || (swept && strpbrk(label, "\n\r\t")))
            return node_fail(item, "%s: expected a number or a line of text", parameter.key);
        if (solver->kind && !plex_solver_set(&changed, parameter.key, value, item.document->error))
            return node_blame(item);
        sweep->settings[parameter.index] = (struct setting){parameter.key, value};
        sweep->count = parameter.index + 1;
        if (!sweep_from(sweep, node_next(parameter), swept ? label : name, &changed))
            return false;
    }
    return true;
}

/* There is one enumerator, which is an exact search, so auto and bnb stand for it too. */
static bool find_enumerator(const char *name, plex_solver *solver, plex_error *error) {
    static const char *const names[] = {ENUMERATOR_NAME, "auto", "bnb", NULL};
    if (name_index(names, name) >= 0)
        return solver_init(solver, "bnb", error);
    if (!plugin_is_named(name) && !solver_init(solver, name, error))
        return false;
    return fail(error,
                "%s cannot enumerate, as \"min_size\" asks: %s looks for one large k-plex. Use "
                "\"" ENUMERATOR_NAME "\", or a \"command\"",
                name,
                plugin_is_named(name) ? "a solver from a file is a local search, which" : "it");
}

/* A file is loaded once, so that all its entries have the same code. */
static bool find_kind(struct spec *spec, const char *name, plex_solver *solver) {
    if (asks_for_count(&spec->example))
        return find_enumerator(name, solver, spec->document.error);
    if (same(name, ENUMERATOR_NAME))
        return fail(spec->document.error,
                    ENUMERATOR_NAME " needs a least size, such as \"min_size\": 10");
    for (size_t i = 0; i < spec->contender_count; i++)
        if (same_or_none(spec->contenders[i].kind, name)) {
            *solver = solver_of_kind(spec->contenders[i].solver.kind);
            return true;
        }
    return solver_choose(solver, name, spec->folder, &spec->shelf.pool, spec->document.error);
}

static bool choose_solver(struct sweep *sweep) {
    struct node *members = sweep->members;
    struct contender *common = &sweep->common;
    if (members[COMMAND].value) {
        if (members[SOLVER].value)
            return node_fail(members[SOLVER], "give either \"solver\" or \"command\", not both");
        return common->name ||
               node_fail(sweep->node, "a solver with a \"command\" needs a \"name\"");
    }
    for (size_t i = COMMAND; keys[i]; i++)
        if (members[i].value)
            return node_fail(members[i], "\"%s\" goes with \"command\"", keys[i]);
    struct node kind = members[SOLVER].value ? members[SOLVER] : members[NAME];
    const char *name = NULL;
    if (!node_string(kind, &name))
        return false;
    if (!name)
        return node_fail(sweep->node, "expected \"solver\", such as \"dccplex\", or \"command\"");
    if (!common->name)
        common->name = name;
    common->kind = name;
    return find_kind(sweep->spec, name, &common->solver) || node_blame(kind);
}

static bool read_solver(struct spec *spec, struct node node) {
    struct sweep sweep = {.spec = spec,
                          .node = node,
                          .common = {.limit = spec->limit, .line = (size_t)node_line(node)}};
    struct node *members = sweep.members;
    struct node object = node;
    if (json_is_string(node.value))
        object.value = NULL;
    if (!node_members(object, keys, members))
        return false;
    if (!object.value)
        members[SOLVER] = node;
    if (!node_name(members[NAME], &sweep.common.name) || !choose_solver(&sweep) ||
        !spec_read_limit(spec, members[LIMIT], &sweep.common.limit))
        return false;
    if (sweep.common.limit.seconds <= 0 && !sweep.common.limit.steps)
        return node_fail(node, "the spec needs a \"limit\", such as \"limit\": {\"seconds\": 10}");
    if (members[SET].value && !json_is_object(members[SET].value))
        return node_fail(members[SET], "set: expected an object, such as {\"check\": \"scc\"}");
    if (asks_for_count(&spec->example) && sweep.common.kind && json_object_size(members[SET].value))
        return node_fail(members[SET], "set: the enumerator has no parameters");
    return sweep_from(&sweep, node_first(members[SET]), sweep.common.name, &sweep.common.solver);
}

bool spec_read_solvers(struct spec *spec, struct node list) {
    FOR_EACH_ITEM (item, list)
        if (!read_solver(spec, item))
            return false;
    return spec->contender_count ||
           node_fail(list, "the spec needs \"solvers\", such as \"solvers\": [\"auto\"]");
}
