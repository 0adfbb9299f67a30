/* A plan as a journal stores it. Keys may be added, and none may change. */
#include "results/journal.h"
#include "results/plan.h"

#include <math.h>
#include <stdlib.h>

static const uint64_t *read_numbers(json_t *list, size_t *count, struct pool *pool) {
    uint64_t *numbers = POOL_ARRAY(pool, uint64_t, json_array_size(list));
    FOR_EACH_JSON (item, numbers ? list : NULL)
        numbers[(*count)++] = (uint64_t)json_integer_value(item);
    return numbers;
}

/* Format 1 has a list "k", and later ones a list of objects. */
static struct questions read_questions(const json_t *entry, struct pool *pool) {
    json_t *objects = json_object_get(entry, "questions");
    json_t *list = objects ? objects : json_object_get(entry, "k");
    struct questions questions = {POOL_ARRAY(pool, struct plex_question, json_array_size(list)), 0};
    FOR_EACH_JSON (item, questions.items ? list : NULL)
        questions.items[questions.count++] =
            objects ? question_stored(item) : question_of_k((uint32_t)json_integer_value(item));
    return questions;
}

static int read_choice(const json_t *entry, const char *key, const char *const *names) {
    const char *name = json_member_string(entry, key);
    return name ? MAX(name_index(names, name), 0) : 0;
}

static struct plan_instance read_instance(const json_t *entry, struct pool *pool) {
    struct plan_instance instance = {
        .name = json_member_string(entry, "name"),
        .family = json_member_string(entry, "family"),
        .path = json_member_string(entry, "path"),
        .recipe = json_member_string(entry, "recipe"),
        .catalog = json_member_string(entry, "catalog"),
        .source = json_member_string(entry, "source"),
        .options = {.format = (enum format)read_choice(entry, "format", format_names),
                    .header = (enum header)read_choice(entry, "header", header_names),
                    .member = json_member_string(entry, "member"),
                    .complement = json_member_true(entry, "complement"),
                    .columns = json_member_string(entry, "columns"),
                    .encoding = json_member_string(entry, "encoding"),
                    .drop_zeros = json_member_true(entry, "drop_zeros")},
        .graph = {.fingerprint = json_member_string(entry, "fingerprint"),
                  .labels = json_member_string(entry, "labels"),
                  .vertices = (uint32_t)json_member_count(entry, "n"),
                  .edges = json_member_count(entry, "m"),
                  .shape = json_member_string(entry, "shape")}};
    instance.questions = read_questions(entry, pool);
    return instance;
}

static struct code_files read_files(json_t *list, struct pool *pool) {
    struct code_files files = {0};
    FOR_EACH_JSON (item, list) {
        const char *hash = json_member_string(item, "hash");
        struct code_file file = {json_member_string(item, "path"),
                                 hash ? strtoull(hash, NULL, 16) : 0, json_member_true(item, "c")};
        if (file.path)
            code_files_push(&files, file, pool);
    }
    return files;
}

static struct plan_code read_code(const json_t *entry, struct pool *pool) {
    json_t *also = json_object_get(entry, "also");
    struct plan_code code = {.version = json_member_string(entry, "version"),
                             .also = POOL_ARRAY(pool, const char *, json_array_size(also)),
                             .unnamed = json_member_true(entry, "unnamed"),
                             .files = read_files(json_object_get(entry, "files"), pool),
                             .nearby = read_files(json_object_get(entry, "nearby"), pool),
                             .changed = json_member_string(entry, "changed")};
    FOR_EACH_JSON (version, code.also ? also : NULL)
        if (json_is_string(version))
            code.also[code.also_count++] = json_string_value(version);
    return code;
}

static struct plan_solver read_solver(const json_t *entry, struct pool *pool) {
    json_t *set = json_object_get(entry, "set");
    const json_t *allowance = json_object_get(entry, "allowance");
    struct plan_solver solver = {.name = json_member_string(entry, "name"),
                                 .setup = json_member_string(entry, "setup"),
                                 .seconds = json_number_value(json_object_get(entry, "seconds")),
                                 .steps = json_member_count(entry, "steps"),
                                 .code = read_code(entry, pool),
                                 .kind = json_member_string(entry, "solver"),
                                 .parameters =
                                     POOL_ARRAY(pool, struct plan_parameter, json_object_size(set)),
                                 .parser = json_member_string(entry, "parser"),
                                 .anytime = json_member_true(entry, "anytime"),
                                 .exact = json_member_true(entry, "exact"),
                                 .allowance = allowance ? json_number_value(allowance) : NAN};
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (set, key, value)
        if (solver.parameters && json_is_string(value))
            solver.parameters[solver.parameter_count++] =
                (struct plan_parameter){key, json_string_value(value)};
    return solver;
}

struct plan plan_from_json(const json_t *record, struct pool *pool) {
    json_t *instances = json_object_get(record, "instances");
    json_t *solvers = json_object_get(record, "solvers");
    struct plan plan = {
        .sequence = json_member_count(record, "sequence"),
        .name = json_member_string(record, "name"),
        .started = json_member_string(record, "started"),
        .best_seen = same_or_none(json_member_string(record, "target"), "best-seen"),
        .instances = POOL_ARRAY(pool, struct plan_instance, json_array_size(instances)),
        .solvers = POOL_ARRAY(pool, struct plan_solver, json_array_size(solvers)),
        .machine = json_object_get(record, "machine"),
        .spec = json_object_get(record, "spec"),
        .outputs = json_object_get(record, "outputs"),
        .compare = json_object_get(record, "compare")};
    plan.seeds = read_numbers(json_object_get(record, "seeds"), &plan.seed_count, pool);
    FOR_EACH_JSON (entry, plan.instances ? instances : NULL)
        plan.instances[plan.instance_count++] = read_instance(entry, pool);
    FOR_EACH_JSON (entry, plan.solvers ? solvers : NULL)
        plan.solvers[plan.solver_count++] = read_solver(entry, pool);
    return plan;
}

/* The value if it is whole. Otherwise it is freed. */
static json_t *finished(json_t *value, bool whole) {
    if (whole)
        return value;
    json_decref(value);
    return NULL;
}

/* Both take over the value, and are false if it is NULL. */
static bool put(json_t *object, const char *key, json_t *value) {
    return json_object_set_new(object, key, value) == 0;
}

static bool push(json_t *list, json_t *value) {
    return json_array_append_new(list, value) == 0;
}

static bool put_if_true(json_t *object, const char *key, bool flag) {
    return !flag || json_set_flag(object, key, true);
}

static bool put_shared(json_t *object, const char *key, json_t *value) {
    return !value || put(object, key, json_incref(value));
}

static json_t *write_numbers(const uint64_t *numbers, size_t count) {
    json_t *list = json_array();
    bool good = true;
    for (size_t i = 0; i < count; i++)
        good &= push(list, json_integer((json_int_t)numbers[i]));
    return finished(list, good);
}

static unsigned format_of(const struct plan_instance *instance) {
    return instance->questions.count ? format_for(instance->questions.items) : FIRST_FORMAT;
}

static bool put_questions(json_t *entry, const struct plan_instance *instance) {
    const struct questions *questions = &instance->questions;
    bool only_k = format_of(instance) == FIRST_FORMAT;
    json_t *list = json_array();
    bool good = true;
    for (size_t i = 0; i < questions->count; i++) {
        json_t *item = only_k ? json_integer(questions->items[i].k) : json_object();
        good &= only_k || question_store(&questions->items[i], item);
        good &= push(list, item);
    }
    return put(entry, only_k ? "k" : "questions", finished(list, good));
}

bool graph_identity_to_json(const struct graph_identity *graph, json_t *object) {
    bool good = json_set_count(object, "n", graph->vertices);
    good &= json_set_count(object, "m", graph->edges);
    good &= json_set_text(object, "fingerprint", graph->fingerprint);
    good &= json_set_text(object, "labels", graph->labels);
    good &= json_set_text(object, "shape", graph->shape);
    return good;
}

/* The keys that an instance has in a spec too: with one question or, for NULL, with all. */
static json_t *write_entry(const struct plan_instance *instance,
                           const struct plex_question *question) {
    const struct load_options *options = &instance->options;
    json_t *entry = json_object();
    bool good = json_set_text(entry, "name", instance->name);
    good &= json_set_text(entry, "family", instance->family);
    good &= question ? question_store(question, entry) : put_questions(entry, instance);
    good &= json_set_text(entry, "path", instance->path);
    good &= json_set_text(entry, "format", format_names[options->format]);
    good &= json_set_text(entry, "header", header_names[options->header]);
    good &= json_set_text(entry, "member", options->member);
    good &= json_set_flag(entry, "complement", options->complement);
    good &= json_set_text(entry, "columns", options->columns);
    good &= json_set_text(entry, "encoding", options->encoding);
    good &= put_if_true(entry, "drop_zeros", options->drop_zeros);
    return finished(entry, good);
}

/* A spec combines each k with each least size, so any other list takes an entry for each question.
 */
bool plan_instance_to_spec(const struct plan_instance *instance, json_t *entries) {
    if (format_of(instance) == FIRST_FORMAT)
        return push(entries, write_entry(instance, NULL));
    bool good = true;
    for (size_t i = 0; i < instance->questions.count; i++)
        good &= push(entries, write_entry(instance, &instance->questions.items[i]));
    return good;
}

static json_t *write_instance(const struct plan_instance *instance) {
    json_t *entry = write_entry(instance, NULL);
    bool good = json_set_text(entry, "source", instance->source);
    good &= json_set_text(entry, "recipe", instance->recipe);
    good &= json_set_text(entry, "catalog", instance->catalog);
    if (instance->graph.fingerprint)
        good &= graph_identity_to_json(&instance->graph, entry);
    return finished(entry, good);
}

static json_t *write_file(const struct code_file *file) {
    json_t *item = json_object();
    bool good = json_set_text(item, "path", file->path);
    good &= put(item, "hash", json_hash(file->hash));
    good &= put_if_true(item, "c", file->is_c);
    return finished(item, good);
}

static bool put_files(json_t *entry, const char *key, const struct code_files *files) {
    bool good = !files->count || put(entry, key, json_array());
    FOR_EACH_CODE_FILE (file, files)
        good &= push(json_object_get(entry, key), write_file(file));
    return good;
}

static bool write_code(const struct plan_code *code, json_t *entry) {
    bool good = json_set_text(entry, "version", code->version);
    good &= !code->also_count || put(entry, "also", json_array());
    for (size_t i = 0; i < code->also_count; i++)
        good &= push(json_object_get(entry, "also"), json_text(code->also[i]));
    good &= put_if_true(entry, "unnamed", code->unnamed);
    good &= put_files(entry, "files", &code->files);
    good &= json_set_text(entry, "changed", code->changed);
    return good;
}

json_t *plan_solver_to_json(const struct plan_solver *solver) {
    json_t *entry = json_object();
    bool good = json_set_text(entry, "name", solver->name);
    good &= put(entry, "seconds", json_real(solver->seconds));
    good &= json_set_count(entry, "steps", solver->steps);
    good &= json_set_text(entry, "solver", solver->kind);
    good &= !solver->kind || put(entry, "set", json_object());
    for (size_t i = 0; solver->kind && i < solver->parameter_count; i++)
        good &= json_set_text(json_object_get(entry, "set"), solver->parameters[i].key,
                              solver->parameters[i].value);
    good &= json_set_text(entry, "parser", solver->parser);
    good &= put_if_true(entry, "anytime", solver->anytime);
    good &= isnan(solver->allowance) || json_set_seconds(entry, "allowance", solver->allowance);
    good &= put_if_true(entry, "exact", solver->exact);
    good &= json_set_text(entry, "setup", solver->setup);
    good &= write_code(&solver->code, entry);
    return finished(entry, good);
}

json_t *plan_to_json(const struct plan *plan) {
    json_t *record = json_object();
    bool good = json_set_count(record, "format",
                               plan->instance_count ? format_of(plan->instances) : FIRST_FORMAT);
    good &= json_set_text(record, "type", "plan");
    good &= json_set_count(record, "sequence", plan->sequence);
    good &= json_set_text(record, "started", plan->started);
    good &= json_set_text(record, "name", plan->name);
    good &= put_shared(record, "machine", plan->machine);
    good &= put(record, "seeds", write_numbers(plan->seeds, plan->seed_count));
    good &= json_set_text(record, "target", plan->best_seen ? "best-seen" : "best-known");
    good &= put_shared(record, "outputs", plan->outputs);
    good &= put_shared(record, "compare", plan->compare);
    good &= put(record, "instances", json_array());
    for (size_t i = 0; i < plan->instance_count; i++)
        good &= push(json_object_get(record, "instances"), write_instance(&plan->instances[i]));
    good &= put(record, "solvers", json_array());
    for (size_t i = 0; i < plan->solver_count; i++) {
        json_t *entry = plan_solver_to_json(&plan->solvers[i]);
        good &= put_files(entry, "nearby", &plan->solvers[i].code.nearby);
        good &= push(json_object_get(record, "solvers"), entry);
    }
    good &= put_shared(record, "spec", plan->spec);
    return finished(record, good);
}
