#include "formats/naming.h"

#include "base/sort.h"

#include "formats/delimited/cells.h"

#include <stdlib.h>
#include <xxhash.h>

/* A short label is held in its slot, so that finding it takes one cache miss and not two. */
struct slot {
    uint64_t label; /* its bytes, with its length in the highest; or LONG_LABEL and its start */
    uint32_t hash;
    uint32_t number; /* plus 1; 0 in an empty slot */
};

#define LONG_LABEL ((uint64_t)1 << 63)

static struct slot slot_of(const char *label, size_t length) {
    struct slot slot = {LONG_LABEL, (uint32_t)XXH3_64bits(label, length), 0};
    if (length < sizeof slot.label) {
        slot.label = (uint64_t)length << 56;
        for (size_t i = 0; i < length; i++)
            slot.label |= (uint64_t)(unsigned char)label[i] << 8 * i;
    }
    return slot;
}

/* The label's slot, or the empty one where it belongs. */
static struct slot *find_slot(const struct naming *naming, struct slot wanted, const char *label,
                              size_t length) {
    for (size_t at = wanted.hash;; at++) {
        struct slot *slot = &naming->slots[at & (naming->slot_count - 1)];
        if (!slot->number || (wanted.label != LONG_LABEL && slot->label == wanted.label))
            return slot;
        if (slot->hash != wanted.hash || !(slot->label & wanted.label & LONG_LABEL))
            continue;
        const char *known = text_string(&naming->strings) + (slot->label - LONG_LABEL);
        if (strnlen(known, length + 1) == length && memcmp(known, label, length) == 0)
            return slot;
    }
}

static bool grow(struct naming *naming) {
    size_t count = MAX(2 * naming->slot_count, 256);
    if (!reserve(&naming->starts, &naming->capacity, count / 2, sizeof *naming->starts))
        return false;
    struct slot *slots = allocate(count, sizeof *slots);
    if (!slots)
        return false;
    for (size_t i = 0; i < naming->slot_count; i++) {
        if (!naming->slots[i].number)
            continue;
        size_t at = naming->slots[i].hash;
        while (slots[at & (count - 1)].number)
            at++;
        slots[at & (count - 1)] = naming->slots[i];
    }
    free(naming->slots);
    naming->slots = slots;
    naming->slot_count = count;
    return true;
}

uint32_t naming_intern(struct naming *naming, const char *label, size_t length) {
    if (2 * naming->count >= naming->slot_count && (naming->count > MAX_VERTICES || !grow(naming)))
        return NO_VERTEX;
    struct slot wanted = slot_of(label, length);
    struct slot *slot = find_slot(naming, wanted, label, length);
    if (!slot->number) {
        wanted.label += wanted.label == LONG_LABEL ? naming->strings.length : 0;
        naming->starts[naming->count++] = naming->strings.length;
        text_append(&naming->strings, label, length);
        text_append(&naming->strings, "", 1);
        if (naming->strings.failed)
            return NO_VERTEX;
        wanted.number = (uint32_t)naming->count;
        *slot = wanted;
    }
    return slot->number - 1;
}

bool naming_has(const struct naming *naming, const char *label, size_t length) {
    return naming->slots && find_slot(naming, slot_of(label, length), label, length)->number;
}

void naming_prefetch(struct naming *naming, const struct scanner *scanner, char delimiter) {
    enum { CACHED_SLOTS = 1 << 16, AHEAD = 256 };
    if (naming->slot_count <= CACHED_SLOTS)
        return;
    const char *end = scanner->source->data + scanner->source->size;
    const char *cell = naming->prefetched ? naming->prefetched : scanner->next;
    cell = MAX(cell, scanner->line.start);
    for (const char *c = cell, *stop = scanner->next + MIN(end - scanner->next, AHEAD); c < stop;
         c++) {
        if (*c != delimiter && *c != '\n' && *c != '\r' && *c != '"')
            continue;
        if (c > cell)
            __builtin_prefetch(
                &naming->slots[XXH3_64bits(cell, (size_t)(c - cell)) & (naming->slot_count - 1)]);
        cell = c + 1;
    }
    naming->prefetched = cell;
}

const char *label_spell(struct span text, char *label, size_t *length) {
    *length = 0;
    for (const char *c = text.start; c < text.end; c++) {
        bool control = (unsigned char)*c < ' ';
        if (control && !is_space(*c))
            return "has a control character";
        if (*c == '\r' && c + 1 < text.end && c[1] == '\n')
            continue;
        if (*length + (control ? 3 : 1) >= MAX_LABEL_LENGTH)
            return "is longer than a label may be (999 bytes)";
        if (control) { /* U+2400 and up */
            label[(*length)++] = '\xe2';
            label[(*length)++] = '\x90';
        }
        label[(*length)++] = (char)(control ? *c | 0x80 : *c);
    }
    return NULL;
}

bool naming_add(struct naming *naming, struct reader *reader, struct span text, uint32_t *number) {
    char label[LABEL_BUFFER];
    size_t length = 0;
    const char *fault = label_spell(text, label, &length);
    if (fault && memchr(text.start, 0, span_length(text)))
        return reader_expected(reader, "a label", text);
    if (fault)
        return reader_fail(reader, "'%.*s' %s", SPAN_SHOWN(text), fault);
    size_t known = naming->count;
    *number = naming_intern(naming, label, length);
    if (*number == NO_VERTEX)
        return known > MAX_VERTICES
                   ? reader_fail(reader, "the file passes the limit of %d vertices", MAX_VERTICES)
                   : fail_memory(reader->error);
    return *number < known || reader_check_utf8(reader, text);
}

/* Writes an accent of Latin-1 the same way whether it is part of its letter or follows it. */
static bool fold_accent(const char *c, char *folded, size_t *length) {
    static const char letters[] = "aaaaaa-ceeeeiiii-nooooo--uuuuy--";
    if (*c == '\xc3' && letters[c[1] & 31] != '-')
        folded[(*length)++] = letters[c[1] & 31];
    else if (*c != '\xcc')
        return false;
    folded[(*length)++] = '\1';
    return true;
}

/* In lower case, without a final full stop, and with one space for any run of white space. */
static size_t fold(const char *label, char *folded) {
    size_t length = 0;
    for (const char *c = label; *c; c++) {
        bool space = *c == ' ' || starts_with(c, "\xc2\xa0");
        if (starts_with(c, "\xe2\x80\x8b") || starts_with(c, "\xef\xbb\xbf")) /* of no width */
            c += 2;
        else if (fold_accent(c, folded, &length))
            c++;
        else if (!space)
            folded[length++] = lower_case(*c);
        else if (length && folded[length - 1] != ' ')
            folded[length++] = ' ';
        c += space && *c != ' ';
    }
    return length - (length > 1 && (folded[length - 1] == '.' || folded[length - 1] == ' '));
}

void naming_note_slips(const struct naming *naming, struct load_report *report) {
    for (const char *const *word = missing_words; *word; word++)
        if (naming_has(naming, *word, strlen(*word))) {
            report_note(report,
                        "'%s' was taken as a vertex; if it marks a missing value, remove its rows",
                        *word);
            break;
        }
    struct naming folded = {0};
    for (uint32_t i = 0; i < naming->count && folded.count == i; i++) {
        const char *label = naming_label(naming, i);
        char lower[LABEL_BUFFER];
        uint32_t twin = naming_intern(&folded, lower, fold(label, lower));
        if (twin >= i)
            continue;
        const char *other = naming_label(naming, twin);
        bool no_break = strstr(label, "\xc2\xa0") || strstr(other, "\xc2\xa0");
        report_note(report, "'%.60s' and '%.60s' were taken as different vertices%s", other, label,
                    no_break ? "; one has a no-break space" : "");
    }
    naming_free(&folded);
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
    free(naming->slots);
    naming->slots = NULL;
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
        sort_with(order, reader->n, sizeof *order, compare_numbered, naming);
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
