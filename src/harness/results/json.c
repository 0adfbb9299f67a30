#include "results/json.h"

#include "input/source.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

json_t *json_text(const char *text) {
    char *copy = strdup(text);
    if (!copy)
        return NULL;
    utf8_repair(copy);
    json_t *value = json_string(copy);
    free(copy);
    return value;
}

json_t *json_hash(uint64_t hash) {
    return json_sprintf("%016" PRIx64, hash);
}

bool json_members_agree(const json_t *a, const json_t *b, const char *key) {
    json_t *left = json_object_get(a, key);
    json_t *right = json_object_get(b, key);
    return left == right || json_equal(left, right);
}

bool json_set_text(json_t *object, const char *key, const char *text) {
    return !text || !json_object_set_new(object, key, json_text(text));
}

bool json_set_count(json_t *object, const char *key, uint64_t count) {
    return !json_object_set_new(object, key, json_integer((json_int_t)count));
}

bool json_set_seconds(json_t *object, const char *key, double seconds) {
    return !json_object_set_new(object, key, json_real(round(seconds * 1e6) / 1e6));
}

bool json_set_flag(json_t *object, const char *key, bool flag) {
    return !json_object_set_new(object, key, json_boolean(flag));
}

bool json_list_has(const json_t *list, const json_t *item) {
    for (size_t i = 0; i < json_array_size(list); i++)
        if (json_equal(json_array_get(list, i), (json_t *)item))
            return true;
    return false;
}

static int append_piece(const char *bytes, size_t length, void *text) {
    text_append(text, bytes, length);
    return 0;
}

void text_add_json(struct text *text, const json_t *value, size_t flags) {
    text->failed |= json_dump_callback(value, append_piece, text,
                                       flags | JSON_ENCODE_ANY | JSON_REAL_PRECISION(15)) != 0;
}
