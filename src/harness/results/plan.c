#include "results/plan.h"

#include "base/files.h"

#include <string.h>

const struct plan_instance *plan_find_instance(const struct plan *plan, const char *name) {
    for (size_t i = 0; plan && name && i < plan->instance_count; i++)
        if (same_or_none(plan->instances[i].name, name))
            return &plan->instances[i];
    return NULL;
}

const struct plan_solver *plan_find_solver(const struct plan *plan, const char *name) {
    for (size_t i = 0; plan && name && i < plan->solver_count; i++)
        if (same_or_none(plan->solvers[i].name, name))
            return &plan->solvers[i];
    return NULL;
}

const char *plan_parameter(const struct plan_solver *solver, const char *key) {
    for (size_t i = 0; i < solver->parameter_count; i++)
        if (same(solver->parameters[i].key, key))
            return solver->parameters[i].value;
    return NULL;
}

static bool same_numbers(const uint64_t *a, size_t a_count, const uint64_t *b, size_t b_count) {
    return a_count == b_count && (!a_count || !memcmp(a, b, a_count * sizeof *a));
}

static bool same_instance(const struct plan_instance *a, const struct plan_instance *b) {
    return same_or_none(a->name, b->name) && same_or_none(a->source, b->source) &&
           same_or_none(a->path, b->path) && same_questions(&a->questions, &b->questions);
}

static bool same_code(const struct plan_code *a, const struct plan_code *b) {
    if (a->files.count != b->files.count)
        return false;
    for (size_t i = 0; i < a->files.count; i++)
        if (!same(a->files.items[i].path, b->files.items[i].path))
            return false;
    return same_or_none(a->version, b->version) && a->also_count == b->also_count &&
           a->unnamed == b->unnamed && same_or_none(a->changed, b->changed);
}

static bool same_solver(const struct plan_solver *a, const struct plan_solver *b) {
    return same_or_none(a->name, b->name) && same_or_none(a->setup, b->setup) &&
           same_or_none(a->parser, b->parser) && same_code(&a->code, &b->code);
}

bool plans_differ(const struct plan *a, const struct plan *b) {
    if (!b || !same_or_none(a->name, b->name) || !json_equal(a->spec, b->spec) ||
        !same_numbers(a->seeds, a->seed_count, b->seeds, b->seed_count) ||
        a->instance_count != b->instance_count || a->solver_count != b->solver_count)
        return true;
    for (size_t i = 0; i < a->instance_count; i++)
        if (!same_instance(&a->instances[i], &b->instances[i]))
            return true;
    for (size_t i = 0; i < a->solver_count; i++)
        if (!same_solver(&a->solvers[i], &b->solvers[i]))
            return true;
    return false;
}

/* Each search starts where the last has ended, since both lists mostly have one order. */
static bool is_subset(const uint64_t *part, size_t part_count, const uint64_t *whole,
                      size_t whole_count) {
    for (size_t i = 0, at = 0; i < part_count; i++) {
        size_t tried = 0;
        for (; tried < whole_count && whole[at] != part[i]; tried++)
            at = (at + 1) % whole_count;
        if (tried == whole_count)
            return false;
    }
    return true;
}

bool plan_is_part_of(const struct plan *part, const struct plan *whole) {
    for (size_t i = 0; i < part->solver_count; i++)
        if (!plan_find_solver(whole, part->solvers[i].name))
            return false;
    for (size_t i = 0; i < part->instance_count; i++) {
        const struct plan_instance *own = &part->instances[i];
        const struct plan_instance *other = plan_find_instance(whole, own->name);
        if (!other)
            return false;
        for (size_t j = 0; j < own->questions.count; j++)
            if (!questions_have(&other->questions, &own->questions.items[j]))
                return false;
    }
    return is_subset(part->seeds, part->seed_count, whole->seeds, whole->seed_count);
}

bool plan_holds_version(const struct plan_code *code, const char *version) {
    for (size_t i = 0; version && i < code->also_count; i++)
        if (same(code->also[i], version))
            return true;
    return same_or_none(code->version, version) || (!version && code->unnamed);
}

bool plan_same_reading(const struct plan_instance *a, const struct plan_instance *b) {
    const struct load_options *left = &a->options;
    const struct load_options *right = &b->options;
    return same_or_none(a->catalog, b->catalog) && left->format == right->format &&
           left->header == right->header && same_or_none(left->member, right->member) &&
           left->complement == right->complement && same_or_none(left->columns, right->columns) &&
           same_or_none(left->encoding, right->encoding) && left->drop_zeros == right->drop_zeros;
}

bool plan_locate_graph(const struct plan_instance *planned, struct instance *instance,
                       struct shelf *shelf, plex_error *error) {
    const char *path = planned->path;
    *instance = (struct instance){
        .name = planned->name,
        .recipe = planned->recipe,
        .entry = planned->catalog ? catalog_find(&shelf->catalog, planned->catalog) : NULL,
        .options = planned->options};
    if (path)
        instance->path = is_file(path) ? path : shelf_find(shelf, graph_stem(&shelf->pool, path));
    if (instance->entry && !instance->path && !instance->recipe) {
        instance->path = shelf_find(shelf, instance->entry->name);
        instance->recipe =
            !instance->path && *instance->entry->recipe ? instance->entry->recipe : NULL;
    }
    return instance->path || instance->recipe ||
           fail(error,
                "the graph of %s is gone; name the folder that holds it in PLEXBENCH_INSTANCES",
                instance->name);
}

bool plan_apply_parameters(const struct plan_solver *planned, plex_solver *solver,
                           plex_error *error) {
    for (size_t i = 0; i < planned->parameter_count; i++) {
        const struct plan_parameter *parameter = &planned->parameters[i];
        if (!same(parameter->key, "isa") &&
            !plex_solver_set(solver, parameter->key, parameter->value, error))
            return false;
    }
    return true;
}
