/* Choosing solvers, instances and questions. */
#include "analysis/view.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#define LEFT_OUT UINT32_MAX

/* Published values go only with a graph that has the catalog's name and counts. */
const char *instance_family(const struct result_instance *instance, const struct catalog *catalog,
                            const struct catalog_entry **entry) {
    const char *name = instance->planned->catalog;
    const char *family = instance->planned->family;
    *entry = NULL;
    if (instance->graph.fingerprint)
        *entry = catalog_identify(catalog, name ? name : instance->name, instance->graph.vertices,
                                  instance->graph.edges);
    else if (name && !instance->planned->options.complement)
        *entry = catalog_find(catalog, name);
    if (family)
        return family;
    return *entry ? (*entry)->family : "other";
}

/* A name also takes its solver's earlier versions. Only if it is nobody's is it a sweep or a glob.
 */
static bool names_solver(const struct results *results, size_t solver, const char *text,
                         bool loosely) {
    const char *name = results->solvers[solver].name;
    if (!loosely)
        return same(name, text) ||
               same(results->solvers[results->solvers[solver].successor].name, text);
    return fnmatch(text, name, 0) == 0 || (starts_with(name, text) && name[strlen(text)] == ' ');
}

/* `places` gets each solver's new position. */
static bool choose_solvers(const struct results *results, const char *const *names,
                           uint32_t *places, plex_error *error) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < results->solver_count; i++)
        places[i] = *names ? LEFT_OUT : i;
    for (; *names; names++) {
        bool found = false;
        for (int loosely = 0; loosely < 2 && !found; loosely++)
            for (size_t i = 0; i < results->solver_count; i++)
                if (names_solver(results, i, *names, loosely)) {
                    found = true;
                    places[i] = places[i] == LEFT_OUT ? count++ : places[i];
                }
        struct suggestion suggestion = {.typed = *names};
        for (size_t i = 0; i < results->solver_count; i++)
            suggestion_offer(&suggestion, results->solvers[i].name);
        if (!found)
            return fail(error, "--solver: these runs have no solver '%s'%s", *names,
                        suggestion_advice(&suggestion));
    }
    return true;
}

static bool choose_instances(struct results *results, const char *const *names, bool *chosen,
                             plex_error *error) {
    struct catalog catalog = catalog_load(&results->pool);
    for (size_t i = 0; i < results->instance_count; i++)
        chosen[i] = !*names;
    for (; *names; names++) {
        bool found = false;
        struct suggestion suggestion = {.typed = *names};
        for (size_t i = 0; i < results->instance_count; i++) {
            const struct result_instance *instance = &results->instances[i];
            const struct catalog_entry *entry = NULL;
            suggestion_offer(&suggestion, instance->name);
            if (same(*names, instance->name) ||
                fnmatch(*names, instance->name, FNM_CASEFOLD) == 0 ||
                strcasecmp(*names, instance_family(instance, &catalog, &entry)) == 0)
                found = chosen[i] = true;
        }
        if (!found)
            return fail(error, "--instance: these runs have no instance or family '%s'%s", *names,
                        suggestion_advice(&suggestion));
    }
    return true;
}

static bool check_questions(const struct results *results, const struct selection *selection,
                            plex_error *error) {
    for (size_t i = 0; i < selection->ks.count; i++) {
        bool found = false;
        FOR_EACH_RUN (run, results)
            found |= run->question.k == selection->ks.items[i];
        if (!found)
            return fail(error, "-k: none of these runs has k = %" PRIu64, selection->ks.items[i]);
    }
    for (size_t i = 0; i < selection->min_sizes.count; i++) {
        bool found = false;
        FOR_EACH_RUN (run, results)
            found |= asks_for_count(&run->question) &&
                     run->question.min_size == selection->min_sizes.items[i];
        if (!found)
            return fail(error, "--min-size: none of these runs has a least size of %" PRIu64,
                        selection->min_sizes.items[i]);
    }
    return true;
}

static bool takes(const struct chosen_values *chosen, uint32_t value) {
    bool found = !chosen->count;
    for (size_t i = 0; i < chosen->count; i++)
        found |= chosen->items[i] == value;
    return found;
}

bool results_select(struct results *results, const struct selection *selection, plex_error *error) {
    uint32_t *places = POOL_ARRAY(&results->pool, uint32_t, results->solver_count);
    bool *chosen = POOL_ARRAY(&results->pool, bool, results->instance_count);
    struct result_solver *before =
        POOL_ARRAY(&results->pool, struct result_solver, results->solver_count);
    if (results->pool.failed)
        return fail_memory(error);
    if (!choose_solvers(results, selection->solvers, places, error) ||
        !choose_instances(results, selection->instances, chosen, error) ||
        !check_questions(results, selection, error))
        return false;
    size_t count = results->solver_count;
    memcpy(before, results->solvers, count * sizeof *before);
    for (size_t i = 0; i < count; i++) {
        results->solver_count -= places[i] == LEFT_OUT;
        before[i].successor =
            places[before[i].successor] == LEFT_OUT ? places[i] : places[before[i].successor];
        if (places[i] != LEFT_OUT)
            results->solvers[places[i]] = before[i];
    }
    size_t kept = 0;
    FOR_EACH_RUN (run, results)
        if (places[run->solver] != LEFT_OUT && chosen[run->instance] &&
            takes(&selection->ks, run->question.k) &&
            takes(&selection->min_sizes, run->question.min_size)) {
            results->runs[kept] = *run;
            results->runs[kept].solver = places[run->solver];
            kept++;
        }
    results->run_count = kept;
    if (*selection->solvers)
        results_sort(results);
    return kept || fail(error, "no run fits all of --solver, --instance%s",
                        selection->min_sizes.count ? ", -k and --min-size" : " and -k");
}
