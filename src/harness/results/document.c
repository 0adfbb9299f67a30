#include "results/document.h"

#include <inttypes.h>
#include <string.h>

/* The text is valid JSON, so these need only tell tokens apart. */
static const char *skip_any(const char *at, const char *end, const char *characters) {
    while (at < end && strchr(characters, *at))
        at++;
    return at;
}

static const char *skip_value(const char *at, const char *end) {
    for (size_t depth = 0; at < end; at++) {
        if (!depth && strchr(",:]}", *at))
            break;
        depth += *at == '[' || *at == '{';
        depth -= *at == ']' || *at == '}';
        if (*at == '"')
            for (at++; *at != '"'; at++)
                at += *at == '\\';
    }
    return at;
}

static const char *end_of(const struct document *document) {
    return document->source.data + document->source.size;
}

bool document_parse(struct document *document, const struct source *source, plex_error *error) {
    *document = (struct document){.source = *source, .error = error};
    if (!source_decode(&document->source, error))
        return false;
    json_error_t fault;
    document->root =
        json_loadb(document->source.data, document->source.size, JSON_REJECT_DUPLICATES, &fault);
    return document->root || fail_at(error, source->path, (uint64_t)MAX(fault.line, 1),
                                     "this is not valid JSON: %s", fault.text);
}

void document_close(struct document *document) {
    json_decref(document->root);
    source_close(&document->source);
}

struct node document_root(const struct document *document) {
    return (struct node){document, document->root, "the file",
                         .at = skip_any(document->source.data, end_of(document), " \t\r\n")};
}

/* Fills in a child whose text starts after the separator at `at`. */
static struct node child_after(struct node child, const char *at) {
    const char *end = end_of(child.document);
    child.value = json_is_array(child.parent) ? json_array_get(child.parent, child.index)
                                              : json_object_iter_value(child.member);
    if (child.value && child.member) {
        child.key = json_object_iter_key(child.member);
        at = skip_value(at + 1, end);
    }
    child.at = child.value ? skip_any(at + 1, end, " \t\r\n") : at;
    return child;
}

struct node node_first(struct node container) {
    return child_after((struct node){container.document, .key = container.key,
                                     .parent = container.value,
                                     .member = json_object_iter(container.value)},
                       container.at);
}

struct node node_next(struct node child) {
    child.index++;
    child.member = json_object_iter_next(child.parent, child.member);
    return child_after(child, skip_value(child.at, end_of(child.document)));
}

uint64_t node_line(struct node node) {
    return source_line_at(&node.document->source, node.at);
}

bool node_blame(struct node node) {
    error_locate(node.document->error, node.document->source.path, node_line(node));
    return false;
}

bool node_members(struct node object, const char *const *keys, struct node *members) {
    for (size_t i = 0; keys[i]; i++)
        members[i] = (struct node){object.document, .key = keys[i], .at = object.at};
    if (object.value && !json_is_object(object.value))
        return node_fail(object, "%s: expected an object, in { }", object.key);
    FOR_EACH_CHILD (child, object) {
        int index = name_lookup(keys, child.key, "key", object.document->error);
        if (index < 0)
            return node_blame(child);
        if (members[index].value)
            return node_fail(child, "the key '%s' is given twice", keys[index]);
        members[index] = child;
    }
    return true;
}

bool node_string(struct node node, const char **string) {
    if (json_is_string(node.value))
        *string = json_string_value(node.value);
    else if (node.value)
        return node_fail(node, "%s: expected text in quotes", node.key);
    return true;
}

bool node_name(struct node node, const char **name) {
    enum { LONGEST = 200 };
    if (!node_string(node, name))
        return false;
    bool good = !node.value || (**name && strlen(*name) <= LONGEST);
    for (const char *c = node.value ? *name : ""; *c; c++)
        good &= (unsigned char)*c >= ' ';
    return good || node_fail(node, "%s: expected 1 to %d bytes without control characters",
                             node.key, LONGEST);
}

bool node_boolean(struct node node, bool *value) {
    if (json_is_boolean(node.value))
        *value = json_is_true(node.value);
    else if (node.value)
        return node_fail(node, "%s: expected true or false", node.key);
    return true;
}

const char *node_text(struct node node, struct pool *pool) {
    if (json_is_integer(node.value))
        return pool_printf(pool, "%" JSON_INTEGER_FORMAT, json_integer_value(node.value));
    if (json_is_real(node.value))
        return pool_printf(pool, "%.15g", json_real_value(node.value));
    if (json_is_boolean(node.value))
        return json_is_true(node.value) ? "true" : "false";
    return json_string_value(node.value);
}

bool node_count(struct node node, uint64_t low, uint64_t high, uint64_t *count) {
    struct pool pool = {0};
    const char *text = node_text(node, &pool);
    bool good =
        !node.value || (text && parse_count(text, count) && *count >= low && *count <= high);
    pool_release(&pool);
    return good || node_fail(node, "%s: expected a whole number from %" PRIu64 " to %" PRIu64,
                             node.key, low, high);
}

bool node_seconds(struct node node, double *seconds) {
    struct pool pool = {0};
    const char *text = node_text(node, &pool);
    bool good =
        !node.value || (text && parse_real(text, seconds) && *seconds > 0 && *seconds <= 1e9);
    pool_release(&pool);
    return good || node_fail(node, "%s: expected a number of seconds above 0", node.key);
}

bool node_choice(struct node node, const char *const *names, int *index) {
    const char *name = NULL;
    if (!node_string(node, &name))
        return false;
    if (name)
        *index = name_lookup(names, name, node.key, node.document->error);
    return *index >= 0 || node_blame(node);
}
