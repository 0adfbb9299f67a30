/* A spec's "instances": names, paths, families, globs, recipes and objects. */
#include "base/files.h"
#include "spec/spec.h"

#include <glob.h>
#include <string.h>

/* One entry of the list, before it is expanded. */
struct entry {
    struct spec *spec;
    struct node node, fallback;
    enum spec_use use;
    const char *name;
    struct numbers ks, min_sizes;
    struct spec_instance common;
};

static bool same_source(const struct spec_instance *a, const struct spec_instance *b) {
    return same_or_none(a->graph.path, b->graph.path) &&
           same_or_none(a->graph.recipe, b->graph.recipe) &&
           same_or_none(a->graph.options.member, b->graph.options.member) &&
           same_or_none(a->graph.options.columns, b->graph.options.columns) &&
           a->graph.options.drop_zeros == b->graph.options.drop_zeros &&
           a->graph.options.complement == b->graph.options.complement;
}

static bool check_count(const struct entry *entry, size_t questions) {
    enum { MAX_QUESTIONS = 10000 };
    return questions <= MAX_QUESTIONS ||
           node_fail(entry->node, "an instance may have up to %d pairs of k and min_size",
                     MAX_QUESTIONS);
}

/* A least size that suits one k seldom suits another, so an enumeration may list a graph again. */
static bool list_again(const struct entry *entry, struct spec_instance *known,
                       const struct spec_instance *again) {
    const struct load_options *a = &known->graph.options;
    const struct load_options *b = &again->graph.options;
    if (same_source(known, again) && same_questions(&known->questions, &again->questions))
        return true;
    if (!asks_for_count(&entry->spec->example) || !same_source(known, again) ||
        a->format != b->format || a->header != b->header || !same_or_none(a->encoding, b->encoding))
        return node_fail(
            entry->node,
            "two instances are called '%s'; tell them apart with {\"name\": ..., \"path\": ...}",
            again->graph.name);
    if (again->family && !same_or_none(known->family, again->family))
        return node_fail(entry->node, "'%s' is listed before, but not in the family '%s'",
                         again->graph.name, again->family);
    struct questions both = {POOL_ARRAY(&entry->spec->shelf.pool, struct plex_question,
                                        known->questions.count + again->questions.count),
                             known->questions.count};
    if (!both.items)
        return fail_memory(entry->spec->document.error);
    memcpy(both.items, known->questions.items, both.count * sizeof *both.items);
    for (size_t i = 0; i < again->questions.count; i++)
        if (!questions_have(&known->questions, &again->questions.items[i]))
            both.items[both.count++] = again->questions.items[i];
    known->questions = both;
    return check_count(entry, both.count);
}

static bool append(const struct entry *entry, const struct spec_instance *instance) {
    struct spec *spec = entry->spec;
    const char *name = instance->graph.name;
    for (const char *c = name; *c; c++)
        if ((unsigned char)*c < ' ' || utf8_valid_prefix(name, strlen(name)) < strlen(name))
            return node_fail(entry->node, "'%s' cannot be a name; give the instance a \"name\"",
                             name);
    for (size_t i = 0; i < spec->instance_count; i++)
        if (same(spec->instances[i].graph.name, name))
            return list_again(entry, &spec->instances[i], instance);
    if (!reserve(&spec->instances, &spec->instance_capacity, spec->instance_count + 1,
                 sizeof *spec->instances))
        return fail_memory(spec->document.error);
    spec->instances[spec->instance_count++] = *instance;
    return true;
}

static bool read_entry(struct spec *spec, struct node node, enum spec_use use);

static bool add_one(const struct entry *entry, const char *text, const char *folder) {
    struct spec *spec = entry->spec;
    struct spec_instance instance = entry->common;
    instance.asked = text;
    if (same(text, "-"))
        return node_fail(entry->node, "a spec cannot read a graph from standard input");
    if (!instance_resolve(&instance.graph, &spec->shelf, text, folder, spec->document.error)) {
        bool absent = instance.graph.entry || strchr(text, '/');
        if (absent && entry->fallback.value && entry->use == SPEC_TO_RUN)
            return read_entry(spec, entry->fallback, entry->use);
        if (!absent || !(spec->skip_missing || entry->use == SPEC_TO_FETCH))
            return node_blame(entry->node);
    }
    if (entry->name)
        instance.graph.name = entry->name;
    return append(entry, &instance);
}

/* Sets `*found` to the number of files that match. */
static bool add_files(const struct entry *entry, const char *pattern, size_t *found) {
    struct pool *pool = &entry->spec->shelf.pool;
    struct text folder = {0};
    for (const char *c = entry->spec->folder; *c; c++)
        text_printf(&folder, "%s%c", strchr("*?[\\", *c) ? "\\" : "", *c);
    glob_t matches = {0};
    bool good = true;
    glob(path_join(pool, pool_adopt(pool, &folder), pattern), 0, NULL, &matches);
    for (size_t i = 0; good && i < matches.gl_pathc; i++)
        if (is_file(matches.gl_pathv[i]) && !ends_with(matches.gl_pathv[i], ".json")) {
            good = add_one(entry, pool_string(pool, matches.gl_pathv[i]), ".");
            ++*found;
        }
    globfree(&matches);
    return good;
}

static bool expand(const struct entry *entry, const char *text) {
    struct spec *spec = entry->spec;
    const struct catalog *catalog = &spec->shelf.catalog;
    if (is_file(path_join(&spec->shelf.pool, spec->folder, text)))
        return add_one(entry, text, spec->folder);
    bool is_glob = strpbrk(text, "*?[") != NULL;
    size_t found = 0;
    if (is_glob && !add_files(entry, text, &found))
        return false;
    for (size_t i = 0, files = found; !files && i < catalog->count; i++)
        if (catalog_selects(&catalog->entries[i], text)) {
            if (!add_one(entry, catalog->entries[i].name, spec->folder))
                return false;
            found++;
        }
    if (found)
        return true;
    return is_glob
               ? node_fail(entry->node, "'%s' matches no file and no graph of the catalog", text)
               : add_one(entry, text, spec->folder);
}

/* "A,B" as for --columns, or a list of the two. */
static bool read_columns(struct spec *spec, struct node node, const char **columns) {
    struct pool *pool = &spec->shelf.pool;
    if (!json_is_array(node.value))
        return node_string(node, columns);
    const char *first = node_text(node_first(node), pool);
    const char *second = first ? node_text(node_next(node_first(node)), pool) : NULL;
    if (!second || json_array_size(node.value) != 2)
        return node_fail(node, "columns: expected two names or numbers, such as [2, 3]");
    *columns = pool_printf(pool, "%s,%s", first, second);
    return true;
}

static bool read_object(struct entry *entry, const char **text) {
    enum {
        NAME,
        PATH,
        FAMILY,
        K,
        COMPLEMENT,
        FORMAT,
        HEADER,
        MEMBER,
        ELSE,
        COLUMNS,
        ENCODING,
        DROP_ZEROS,
        MIN_SIZE
    };
    static const char *const keys[] = {"name",     "path",       "family",   "k",    "complement",
                                       "format",   "header",     "member",   "else", "columns",
                                       "encoding", "drop_zeros", "min_size", NULL};
    struct node members[COUNT_OF(keys)];
    struct load_options *options = &entry->common.graph.options;
    int format = FORMAT_AUTO;
    int header = HEADER_AUTO;
    if (!node_members(entry->node, keys, members) || !node_name(members[NAME], &entry->name) ||
        !node_string(members[PATH], text) || !node_name(members[FAMILY], &entry->common.family) ||
        !spec_read_numbers(entry->spec, members[K], &entry->ks) ||
        !spec_read_numbers(entry->spec, members[MIN_SIZE], &entry->min_sizes) ||
        !node_boolean(members[COMPLEMENT], &options->complement) ||
        !node_choice(members[FORMAT], format_names, &format) ||
        !node_choice(members[HEADER], header_names, &header) ||
        !node_string(members[MEMBER], &options->member) ||
        !read_columns(entry->spec, members[COLUMNS], &options->columns) ||
        !node_string(members[ENCODING], &options->encoding) ||
        !node_boolean(members[DROP_ZEROS], &options->drop_zeros))
        return false;
    options->format = (enum format)format;
    options->header = (enum header)header;
    entry->fallback = members[ELSE];
    if (!*text) {
        *text = entry->name;
        entry->name = NULL;
    }
    return true;
}

/* Each k with each least size. */
static bool list_questions(struct entry *entry) {
    struct questions *questions = &entry->common.questions;
    size_t sizes = MAX(entry->min_sizes.count, 1);
    if (!check_count(entry, entry->ks.count * sizes))
        return false;
    questions->count = entry->ks.count * sizes;
    questions->items = POOL_ARRAY(&entry->spec->shelf.pool, struct plex_question, questions->count);
    if (!questions->items)
        return fail_memory(entry->spec->document.error);
    for (size_t i = 0; i < questions->count; i++) {
        questions->items[i] = question_of_k((uint32_t)entry->ks.items[i / sizes]);
        if (entry->min_sizes.count)
            questions->items[i].min_size = (uint32_t)entry->min_sizes.items[i % sizes];
    }
    return same_problem(questions->items, &entry->spec->example) ||
           node_fail(entry->node, "give \"min_size\" for all instances or for none: no table mixes "
                                  "maxima and enumerations, so each needs a spec of its own");
}

static bool read_entry(struct spec *spec, struct node node, enum spec_use use) {
    struct entry entry = {
        .spec = spec, .node = node, .use = use, .ks = spec->ks, .min_sizes = spec->min_sizes};
    const char *text = NULL;
    if (json_is_object(node.value) ? !read_object(&entry, &text) : !node_string(node, &text))
        return false;
    if (!text || !*text)
        return node_fail(node, "an instance needs a \"path\" or a \"name\"");
    if (!entry.ks.count)
        return node_fail(node, "the spec needs \"k\", such as \"k\": [2, 3, 4]");
    return list_questions(&entry) && expand(&entry, text);
}

bool spec_read_instances(struct spec *spec, struct node list, enum spec_use use) {
    FOR_EACH_ITEM (item, list)
        if (!read_entry(spec, item, use))
            return false;
    return spec->instance_count ||
           node_fail(list, "the spec needs \"instances\", such as \"instances\": [\"keller4\"]");
}
