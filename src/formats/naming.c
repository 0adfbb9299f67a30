#include "formats/naming.h"

#include <stdlib.h>
#include <xxhash.h>

static uint32_t hash_of(const char *label, size_t length) {
    return (uint32_t)XXH3_64bits(label, length);
}

/* The label's slot, or the empty one where it belongs. */
static uint64_t *find_slot(const struct naming *naming, const char *label, size_t length) {
    uint32_t hash = hash_of(label, length);
    for (size_t at = hash;; at++) {
        uint64_t *slot = &naming->slots[at & (naming->slot_count - 1)];
        if (!*slot)
            return slot;
        if (*slot >> 32 != hash)
            continue;
        const char *known = naming->strings.data + naming->starts[(uint32_t)*slot - 1];
        if (strncmp(known, label, length) == 0 && !known[length])
            return slot;
    }
}

static bool grow(struct naming *naming) {
    size_t count = MAX(2 * naming->slot_count, 256);
    uint64_t *slots = allocate(count, sizeof *slots);
    if (!slots)
        return false;
    for (size_t i = 0; i < naming->slot_count; i++) {
        size_t at = naming->slots[i] >> 32;
        while (naming->slots[i] && slots[at & (count - 1)])
            at++;
        slots[at & (count - 1)] |= naming->slots[i];
    }
    free(naming->slots);
    naming->slots = slots;
    naming->slot_count = count;
    return true;
}

uint32_t naming_intern(struct naming *naming, const char *label, size_t length) {
    if (2 * naming->count >= naming->slot_count && (naming->count > MAX_VERTICES || !grow(naming)))
        return NO_VERTEX;
    uint64_t *slot = find_slot(naming, label, length);
    if (!*slot) {
        if (!reserve(&naming->starts, &naming->capacity, naming->count + 1, sizeof(size_t)))
            return NO_VERTEX;
        naming->starts[naming->count++] = naming->strings.length;
        text_append(&naming->strings, label, length);
        text_append(&naming->strings, "", 1);
        if (naming->strings.failed)
            return NO_VERTEX;
        *slot = (uint64_t)hash_of(label, length) << 32 | naming->count;
    }
    return (uint32_t)*slot - 1;
}

bool naming_has(const struct naming *naming, const char *label, size_t length) {
    return naming->slots && *find_slot(naming, label, length);
}

static int compare_numbered(const void *a, const void *b, void *context) {
    const struct naming *naming = context;
    return label_compare(naming->strings.data + naming->starts[*(const uint32_t *)a],
                         naming->strings.data + naming->starts[*(const uint32_t *)b]);
}

/* Up to 15 digits, which every JSON reader holds exactly. */
static bool is_plain_number(const char *label) {
    size_t length = strlen(label);
    return length <= 15 && strspn(label, "0123456789") == length && (*label != '0' || length == 1);
}

bool naming_finish(struct naming *naming, struct reader *reader) {
    struct pool pool = {0};
    uint32_t *order = POOL_ARRAY(&pool, uint32_t, naming->count);
    uint32_t *rank = POOL_ARRAY(&pool, uint32_t, naming->count);
    struct labels *labels = &reader->labels;
    labels->starts = allocate(naming->count, sizeof *labels->starts);
    bool good = !pool.failed && labels->starts;
    if (good) {
        reader->n = (uint32_t)naming->count;
        for (uint32_t i = 0; i < reader->n; i++)
            order[i] = i;
        qsort_r(order, reader->n, sizeof *order, compare_numbered, naming);
        labels->strings = naming->strings.data;
        naming->strings = (struct text){0};
        for (uint32_t v = 0; v < reader->n; v++) {
            rank[order[v]] = v;
            labels->starts[v] = naming->starts[order[v]];
            labels->textual |= !is_plain_number(labels->strings + labels->starts[v]);
        }
        for (size_t i = 0; i < reader->edges.count; i++) {
            struct edge *edge = &reader->edges.items[i];
            *edge = (struct edge){rank[edge->from], rank[edge->to]};
        }
    }
    pool_release(&pool);
    return good || fail_memory(reader->error);
}

void naming_free(struct naming *naming) {
    text_free(&naming->strings);
    free(naming->starts);
    free(naming->slots);
    *naming = (struct naming){0};
}

static uint32_t rank_of(const uint64_t *used, const uint32_t *before, uint32_t label) {
    return before[label / 64] + word_count(used[label / 64] & (((uint64_t)1 << label % 64) - 1));
}

bool name_by_numbers(struct reader *reader, uint32_t highest) {
    struct pool pool = {0};
    size_t words = (size_t)highest / 64 + 1;
    uint64_t *used = POOL_ARRAY(&pool, uint64_t, words);
    uint32_t *before = POOL_ARRAY(&pool, uint32_t, words + 1);
    struct edges *edges = &reader->edges;
    for (size_t i = 0; !pool.failed && i < edges->count; i++) {
        bit_set(used, edges->items[i].from);
        bit_set(used, edges->items[i].to);
    }
    for (size_t w = 0; !pool.failed && w < words; w++)
        before[w + 1] = before[w] + word_count(used[w]);
    uint32_t *numbers = pool.failed ? NULL : allocate(before[words], sizeof *numbers);
    if (numbers) {
        FOR_EACH_BIT (label, used, words)
            numbers[reader->n++] = label;
        bool gapless = reader->n && highest - numbers[0] == reader->n - 1;
        for (size_t i = 0; i < edges->count; i++) {
            struct edge *edge = &edges->items[i];
            *edge = gapless ? (struct edge){edge->from - numbers[0], edge->to - numbers[0]}
                            : (struct edge){rank_of(used, before, edge->from),
                                            rank_of(used, before, edge->to)};
        }
        reader->labels.numbers = numbers;
    }
    pool_release(&pool);
    return numbers || fail_memory(reader->error);
}
