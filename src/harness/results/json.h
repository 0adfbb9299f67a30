/* What the harness needs of JSON beyond Jansson. */
#pragma once

#include "base/text.h"

#include <jansson.h>

/* A string that JSON can hold: bytes that are not UTF-8 become '?'. */
json_t *json_text(const char *text);

/* A hash, as 16 hexadecimal digits. */
json_t *json_hash(uint64_t hash);

/* A member that is a string, or NULL. */
static inline const char *json_member_string(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

static inline uint64_t json_member_count(const json_t *object, const char *key) {
    json_int_t value = json_integer_value(json_object_get(object, key));
    return (uint64_t)MAX(value, 0);
}

static inline bool json_member_true(const json_t *object, const char *key) {
    return json_is_true(json_object_get(object, key));
}

/* Whether both objects have the same value for the key, or both have none. */
bool json_members_agree(const json_t *a, const json_t *b, const char *key);

/* Each adds a member, and is false when memory runs out. A NULL text adds nothing. */
bool json_set_text(json_t *object, const char *key, const char *text);
bool json_set_count(json_t *object, const char *key, uint64_t count);
bool json_set_seconds(json_t *object, const char *key, double seconds); /* to the microsecond */
bool json_set_flag(json_t *object, const char *key, bool flag);

/* Whether a list has an item equal to `item`. */
bool json_list_has(const json_t *list, const json_t *item);

#define FOR_EACH_JSON(item, list)                                                       \
    for (json_t *item##_list = (list), *(item) = NULL; item##_list; item##_list = NULL) \
        for (size_t item##_at = 0; ((item) = json_array_get(item##_list, item##_at)); item##_at++)

/* Appends the value; on one line, unless the flags indent it. */
void text_add_json(struct text *text, const json_t *value, size_t flags);
