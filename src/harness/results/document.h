/* A JSON file whose values know their line, for messages. */
#pragma once

#include "input/source.h"

#include <jansson.h>

struct document {
    struct source source;
    json_t *root;
    plex_error *error; /* where the functions below report */
};

struct node {
    const struct document *document;
    json_t *value;   /* NULL past the last child, and for an absent member */
    const char *key; /* its own, or that of the list it is in */
    const char *at;  /* in the text */
    json_t *parent;
    void *member; /* of an object */
    size_t index;
};

/* Takes over the source. Close the document either way. */
bool document_parse(struct document *document, const struct source *source, plex_error *error);
void document_close(struct document *document);
struct node document_root(const struct document *document);

struct node node_first(struct node container);
struct node node_next(struct node child);
#define FOR_EACH_CHILD(child, container) \
    for (struct node child = node_first(container); (child).value; (child) = node_next(child))

/* The same for a list, where any other value stands for a list of one. */
#define FOR_EACH_ITEM(item, list)                                                                  \
    for (struct node item = json_is_array((list).value) ? node_first(list) : (list); (item).value; \
         (item) = json_is_array((list).value) ? node_next(item) : (struct node){0})

uint64_t node_line(struct node node);
#define node_fail(node, ...) \
    fail_at((node).document->error, (node).document->source.path, node_line(node), __VA_ARGS__)

/* Gives the node's place to an error that has none. Returns false. */
bool node_blame(struct node node);

/* Sorts an object's members by `keys`, which ends with NULL, and refuses any other. */
bool node_members(struct node object, const char *const *keys, struct node *members);

/* Each of these leaves its output alone for an absent member. */
bool node_string(struct node node, const char **string);
bool node_name(struct node node, const char **name); /* short, and without control characters */
bool node_boolean(struct node node, bool *value);
bool node_count(struct node node, uint64_t low, uint64_t high, uint64_t *count);
bool node_seconds(struct node node, double *seconds);
bool node_choice(struct node node, const char *const *names, int *index);

/* A string, number or boolean as text; NULL for anything else. */
const char *node_text(struct node node, struct pool *pool);
