/* A sweep's columns are called "NAME key=value key=value", with the keys that its spec gives lists.
 */
#include "analysis/standings.h"

#include <math.h>
#include <string.h>

enum { MOST_KEYS = 32 };

struct sweep {
    const struct summary *summary;
    const char *name;
    const char *keys[MOST_KEYS];
    size_t key_count;
    const char *(
        *values)[MOST_KEYS]; /* for each solver; the first is NULL if it is not of this sweep */
    bool *members;
    struct pool *pool;
};

static bool split_name(const struct sweep *sweep, const char *name, const char **values) {
    if (!starts_with(name, sweep->name))
        return false;
    name += strlen(sweep->name);
    for (size_t i = 0; i < sweep->key_count; i++) {
        const char *opening = pool_printf(sweep->pool, " %s=", sweep->keys[i]);
        if (!starts_with(name, opening))
            return false;
        name += strlen(opening);
        const char *end = i + 1 < sweep->key_count
                              ? strstr(name, pool_printf(sweep->pool, " %s=", sweep->keys[i + 1]))
                              : name + strlen(name);
        if (!end)
            return false;
        values[i] = pool_printf(sweep->pool, "%.*s", (int)(end - name), name);
        name = end;
    }
    return true;
}

static struct effect effect_of(const struct sweep *sweep, size_t key, const char *value,
                               double *gains) {
    const struct summary *summary = sweep->summary;
    struct effect effect = {sweep->name, sweep->keys[key], .value = value,
                            .members = sweep->members};
    FOR_EACH_CELL (cell, summary) {
        double sums[2] = {0}; /* of all settings, and of those with the value */
        double counts[2] = {0};
        for (size_t solver = 0; solver < summary->results->solver_count; solver++)
            for (size_t own = 0; own < 2 && sweep->values[solver][0]; own++)
                if (!own || same(sweep->values[solver][key], value)) {
                    sums[own] += cell->outcomes[solver].score;
                    counts[own]++;
                }
        gains[cell - summary->cells] =
            counts[0] > counts[1] ? sums[1] / counts[1] - sums[0] / counts[0] : NAN;
        effect.settings = (size_t)counts[1];
    }
    effect.gain = estimate_mean(summary, gains, NULL, NULL);
    return effect;
}

static void add_effects(const struct sweep *sweep, struct effects *effects, size_t capacity) {
    size_t solvers = sweep->summary->results->solver_count;
    double *gains = POOL_ARRAY(sweep->pool, double, sweep->summary->cell_count);
    for (size_t key = 0; gains && key < sweep->key_count; key++)
        for (size_t solver = 0; solver < solvers && effects->count < capacity; solver++) {
            const char *value = sweep->values[solver][0] ? sweep->values[solver][key] : NULL;
            for (size_t earlier = 0; value && earlier < solver; earlier++)
                if (sweep->values[earlier][0] && same(sweep->values[earlier][key], value))
                    value = NULL;
            if (value) {
                effects->items[effects->count] = effect_of(sweep, key, value, gains);
                effects->count += effects->items[effects->count].gain.cells > 0;
            }
        }
}

static void read_sweep(struct sweep *sweep, json_t *entry) {
    const struct results *results = sweep->summary->results;
    const json_t *name = spec_member(entry, "name");
    sweep->name = json_string_value(name ? name : spec_member(entry, "solver"));
    sweep->key_count = 0;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (spec_member(entry, "set"), key, value)
        if (sweep->name && json_is_array(value) && sweep->key_count < MOST_KEYS)
            sweep->keys[sweep->key_count++] = key;
    for (size_t i = 0; sweep->key_count && i < results->solver_count; i++)
        if (!same(results->solvers[i].name, results->solvers[i].planned->name) ||
            !split_name(sweep, results->solvers[i].name, sweep->values[i]))
            sweep->values[i][0] = NULL;
    sweep->members = POOL_ARRAY(sweep->pool, bool, results->solver_count);
    for (size_t i = 0; sweep->members && sweep->key_count && i < results->solver_count; i++)
        sweep->members[i] = sweep->values[i][0] != NULL;
}

struct effects sweep_effects(const struct summary *summary, struct pool *pool) {
    size_t capacity = summary->results->solver_count * MOST_KEYS;
    struct effects effects = {POOL_ARRAY(pool, struct effect, capacity), 0};
    struct sweep sweep = {summary, .pool = pool};
    sweep.values = pool_take(pool, summary->results->solver_count, sizeof *sweep.values);
    json_t *seen = json_array();
    FOR_EACH_PLAN (plan, summary->results) {
        for (size_t i = 0; !pool->failed && spec_solver_at(plan, i); i++) {
            json_t *entry = spec_solver_at(plan, i);
            if (json_list_has(seen, entry) || json_array_append_new(seen, json_deep_copy(entry)))
                continue;
            read_sweep(&sweep, entry);
            add_effects(&sweep, &effects, capacity);
        }
    }
    json_decref(seen);
    return effects;
}
