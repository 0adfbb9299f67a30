#include "spec/spec.h"

#include "base/files.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_SEEDS = 25, MAX_LISTED = 10000 };

const char *const output_names[] = {
    "sizes",    "better",  "speedup", "proofs",    "targets", "tests", "pairs",
    "progress", "runtime", "versus",  "solutions", "latex",   "html",  "ranking",
    "profile",  "sweep",   "exact",   "budgets",   "curves",  "rates", NULL};

static bool read_list(struct spec *spec, struct node list, uint64_t low, uint64_t high,
                      struct numbers *numbers) {
    if (!list.value)
        return true;
    size_t size = json_is_array(list.value) ? json_array_size(list.value) : 1;
    if (!size || size > MAX_LISTED)
        return node_fail(list, "%s: expected 1 to %d values", list.key, MAX_LISTED);
    *numbers = (struct numbers){POOL_ARRAY(&spec->shelf.pool, uint64_t, size), 0};
    if (!numbers->items)
        return fail_memory(list.document->error);
    FOR_EACH_ITEM (item, list) {
        uint64_t value = 0;
        if (!node_count(item, low, high, &value))
            return false;
        for (size_t i = 0; i < numbers->count; i++)
            if (numbers->items[i] == value)
                return node_fail(item, "%s: %" PRIu64 " is listed twice", list.key, value);
        numbers->items[numbers->count++] = value;
    }
    return true;
}

bool spec_read_numbers(struct spec *spec, struct node node, struct numbers *numbers) {
    return read_list(spec, node, 1, INT32_MAX, numbers);
}

static bool read_seeds(struct spec *spec, struct node node) {
    uint64_t count = DEFAULT_SEEDS;
    if (json_is_array(node.value) ? !read_list(spec, node, 0, INT64_MAX, &spec->seeds)
                                  : !node_count(node, 1, MAX_SEEDS, &count))
        return false;
    if (spec->seeds.count && !spec->overrides.seeds)
        return true;
    count = spec->overrides.seeds ? spec->overrides.seeds : count;
    spec->seeds = (struct numbers){POOL_ARRAY(&spec->shelf.pool, uint64_t, count), count};
    for (size_t i = 0; spec->seeds.items && i < count; i++)
        spec->seeds.items[i] = i + 1;
    return spec->seeds.items || fail_memory(node.document->error);
}

bool spec_read_limit(const struct spec *spec, struct node node, struct limit *limit) {
    static const char *const keys[] = {"seconds", "steps", NULL};
    struct node members[2];
    struct limit given = {0};
    if (!node_members(node, keys, members) || !node_seconds(members[0], &given.seconds) ||
        !node_count(members[1], 1, INT64_MAX, &given.steps))
        return false;
    if (node.value && !members[0].value && !members[1].value)
        return node_fail(node, "limit: expected \"seconds\", \"steps\" or both");
    if (spec->overrides.limit.seconds > 0 || spec->overrides.limit.steps)
        *limit = spec->overrides.limit;
    else if (node.value)
        *limit = given;
    return true;
}

static bool read_outputs(struct spec *spec, struct node list) {
    spec->outputs = list.value ? json_array() : NULL;
    FOR_EACH_ITEM (item, list) {
        int index = 0;
        if (!node_choice(item, output_names, &index))
            return false;
        json_array_append_new(spec->outputs, json_string(output_names[index]));
    }
    return true;
}

static bool check_contender_name(const struct spec *spec, struct node node) {
    struct suggestion suggestion = {.typed = ""};
    if (!node_string(node, &suggestion.typed))
        return false;
    for (size_t i = 0; i < spec->contender_count; i++) {
        if (same(spec->contenders[i].name, suggestion.typed))
            return true;
        suggestion_offer(&suggestion, spec->contenders[i].name);
    }
    return node_fail(node, "no solver is named '%s'%s", suggestion.typed,
                     suggestion_advice(&suggestion));
}

static bool read_compare(struct spec *spec, struct node list) {
    FOR_EACH_ITEM (pair, list) {
        if (json_array_size(pair.value) != 2)
            return node_fail(pair, "compare: expected pairs of names, such as [[\"A\", \"B\"]]");
        FOR_EACH_CHILD (name, pair)
            if (!check_contender_name(spec, name))
                return false;
    }
    spec->compare = list.value;
    return true;
}

static bool check_run_count(const struct spec *spec, struct node root) {
    double runs = 0;
    for (size_t i = 0; i < spec->instance_count; i++)
        runs += (double)(spec->instances[i].questions.count * spec->contender_count *
                         spec->seeds.count);
    return runs <= MAX_RUNS ||
           node_fail(root, "the spec has %.0f runs; the limit is %d", runs, MAX_RUNS);
}

/* The solvers are read before the instances, and must know what they will be asked. */
static struct plex_question example_of(const struct spec *spec, struct node instances) {
    struct plex_question example = question_of_k(1);
    example.min_size = spec->min_sizes.count > 0;
    FOR_EACH_ITEM (item, instances)
        if (json_object_get(item.value, "min_size"))
            example.min_size = 1;
    return example;
}

static bool read_root(struct spec *spec, enum spec_use use) {
    enum {
        NAME,
        INSTANCES,
        K,
        SEEDS,
        LIMIT,
        SOLVERS,
        MISSING,
        MEMORY,
        TARGET,
        COMPARE,
        OUTPUTS,
        FOLDER,
        MIN_SIZE
    };
    static const char *const keys[] = {"name",     "instances",   "k",       "seeds",
                                       "limit",    "solvers",     "missing", "memory_mb",
                                       "target",   "compare",     "outputs", "folder",
                                       "min_size", "description", "$schema", NULL};
    static const char *const missing_names[] = {"error", "skip", NULL};
    static const char *const target_names[] = {"best-known", "best-seen", NULL};
    struct node root = document_root(&spec->document);
    struct node members[COUNT_OF(keys)];
    const char *folder = NULL;
    int missing = 0;
    int target = 0;
    if (!node_members(root, keys, members) || !node_name(members[NAME], &spec->name) ||
        !spec_read_numbers(spec, members[K], &spec->ks) ||
        !spec_read_numbers(spec, members[MIN_SIZE], &spec->min_sizes) ||
        !read_seeds(spec, members[SEEDS]) || !spec_read_limit(spec, members[LIMIT], &spec->limit) ||
        !node_choice(members[MISSING], missing_names, &missing) ||
        !node_choice(members[TARGET], target_names, &target) ||
        !node_count(members[MEMORY], 1, 1 << 30, &spec->memory_mb) ||
        !read_outputs(spec, members[OUTPUTS]) || !node_string(members[FOLDER], &folder))
        return false;
    if (folder)
        spec->folder = path_join(&spec->shelf.pool, spec->folder, folder);
    spec->skip_missing = missing;
    spec->best_seen = target;
    spec->example = example_of(spec, members[INSTANCES]);
    if (use == SPEC_TO_RUN &&
        !(spec_read_solvers(spec, members[SOLVERS]) && read_compare(spec, members[COMPARE])))
        return false;
    return spec_read_instances(spec, members[INSTANCES], use) && check_run_count(spec, root);
}

bool spec_read(struct spec *spec, const struct source *source, enum spec_use use,
               const struct overrides *overrides, plex_error *error) {
    *spec = (struct spec){.overrides = *overrides, .memory_mb = physical_memory() >> 21};
    if (!document_parse(&spec->document, source, error) || !shelf_open(&spec->shelf, error))
        return false;
    struct pool *pool = &spec->shelf.pool;
    const char *name = path_name(source->path);
    size_t length = utf8_valid_prefix(name, strlen(name) - (ends_with(name, ".json") ? 5 : 0));
    spec->name = pool_printf(pool, "%.*s", (int)length, name);
    spec->folder = path_folder(pool, source->path);
    if (!read_root(spec, use))
        return false;
    spec_find_warnings(spec);
    return !(pool->failed || spec->warnings.failed) || fail_memory(error);
}

bool spec_load(struct spec *spec, const char *path, enum spec_use use,
               const struct overrides *overrides, plex_error *error) {
    struct source source;
    *spec = (struct spec){0};
    return source_open(&source, path, error) && spec_read(spec, &source, use, overrides, error);
}

void spec_close(struct spec *spec) {
    for (size_t i = 0; i < spec->contender_count; i++)
        command_destroy(spec->contenders[i].command);
    free(spec->contenders);
    free(spec->instances);
    text_free(&spec->warnings);
    json_decref(spec->outputs);
    shelf_close(&spec->shelf);
    document_close(&spec->document);
}
