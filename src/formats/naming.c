#include "formats/naming.h"

#include "formats/cells.h"

#include <ctype.h>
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
    if (!reserve(&naming->starts, &naming->capacity, count / 2, sizeof *naming->starts))
        return false;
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
            folded[length++] = (char)tolower((unsigned char)*c);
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
