#include "formats/roster.h"

#include <stdio.h>
#include <stdlib.h>

bool roster_mention(struct roster *roster, struct span id, uint32_t *vertex) {
    struct reader *reader = roster->reader;
    size_t known = roster->ids.count;
    if (!span_length(id))
        return reader_fail(reader, "a vertex's id is empty");
    if (!naming_add(&roster->ids, reader, id, vertex))
        return false;
    if (*vertex < known)
        return true;
    if (!reserve(&roster->entries, &roster->capacity, known + 1, sizeof *roster->entries))
        return fail_memory(reader->error);
    roster->entries[known] = (struct roster_entry){.awaited_since = MAX(reader->scanner.number, 1)};
    return true;
}

bool roster_declare(struct roster *roster, struct span id, uint32_t *vertex) {
    if (!roster_mention(roster, id, vertex))
        return false;
    if (!roster->entries[*vertex].awaited_since)
        return reader_fail(roster->reader, "a second vertex has the id '%.*s'", SPAN_SHOWN(id));
    roster->entries[*vertex].awaited_since = 0;
    return true;
}

bool roster_caption(struct roster *roster, uint32_t vertex, size_t kind, struct span caption) {
    caption = span_trimmed(caption);
    size_t *position = &roster->entries[vertex].captions[kind];
    if (*position || !span_length(caption))
        return true;
    if (!reader_check_utf8(roster->reader, caption))
        return false;
    char label[LABEL_BUFFER];
    size_t length = 0;
    if (!label_spell(caption, label, &length)) {
        *position = roster->captions.length + 1;
        text_append(&roster->captions, label, length);
        text_append(&roster->captions, "", 1);
    }
    return !roster->captions.failed || fail_memory(roster->reader->error);
}

bool roster_has_caption(const struct roster *roster, uint32_t vertex, size_t kind) {
    return roster->entries[vertex].captions[kind];
}

/* The caption, or else the id. */
static const char *caption_of(const struct roster *roster, uint32_t vertex, size_t kind) {
    size_t position = roster->entries[vertex].captions[kind];
    return position ? roster->captions.data + position - 1 : naming_label(&roster->ids, vertex);
}

/* Marks the vertices whose caption is another's too. Returns how many have one of their own. */
static size_t find_shared(const struct roster *roster, size_t kind, bool *shared,
                          uint32_t *owners) {
    struct naming seen = {0};
    size_t own = 0;
    for (uint32_t v = 0; v < roster->ids.count; v++) {
        const char *caption = caption_of(roster, v, kind);
        size_t known = seen.count;
        uint32_t number = naming_intern(&seen, caption, strlen(caption));
        shared[v] = number != known;
        if (number == known)
            owners[number] = v;
        else if (number != NO_VERTEX)
            shared[owners[number]] = true;
    }
    for (uint32_t v = 0; v < roster->ids.count; v++)
        own += !shared[v] && roster->entries[v].captions[kind];
    naming_free(&seen);
    return own;
}

/* False if two labels would still be the same. */
static bool label_by_captions(const struct roster *roster, size_t kind, const bool *shared,
                              struct naming *labels) {
    for (uint32_t v = 0; v < roster->ids.count; v++) {
        char both[LABEL_BUFFER];
        const char *label = caption_of(roster, v, kind);
        if (shared[v] && roster->entries[v].captions[kind]) {
            if (snprintf(both, sizeof both, "%s (%s)", label, naming_label(&roster->ids, v)) >=
                MAX_LABEL_LENGTH)
                return false;
            label = both;
        }
        if (naming_intern(labels, label, strlen(label)) != v)
            return false;
    }
    return true;
}

/* Captions serve if most vertices have one of their own; otherwise they name classes. */
static bool choose_labels(struct roster *roster, bool *shared, uint32_t *owners) {
    struct reader *reader = roster->reader;
    size_t n = roster->ids.count;
    size_t kind = 0;
    size_t most = 0;
    for (size_t other = 0; roster->captions.length && other < CAPTION_KINDS && most < n; other++) {
        size_t own = find_shared(roster, other, shared, owners);
        kind = own > most ? other : kind;
        most = MAX(most, own);
    }
    if (most && most < n)
        find_shared(roster, kind, shared, owners);
    struct naming labels = {0};
    bool captioned = most && 2 * most >= n && label_by_captions(roster, kind, shared, &labels);
    if (captioned && most < n)
        report_note(reader->report,
                    "the label is missing or shared at %zu of the vertices, so theirs show the id",
                    n - most);
    else if (!captioned && roster->captions.length)
        report_note(reader->report,
                    "the labels do not tell the vertices apart, so answers use the ids");
    bool good = naming_finish(captioned ? &labels : &roster->ids, reader);
    naming_free(&labels);
    return good;
}

bool roster_finish(struct roster *roster) {
    struct reader *reader = roster->reader;
    if (!roster->ids.count)
        return reader_fail(reader, "the file declares no vertex");
    for (uint32_t v = 0; v < roster->ids.count; v++)
        if (roster->entries[v].awaited_since) {
            reader->scanner.number = roster->entries[v].awaited_since;
            return reader_fail(reader, "an edge leads to '%.60s', but no vertex has that id",
                               naming_label(&roster->ids, v));
        }
    struct pool pool = {0};
    bool *shared = POOL_ARRAY(&pool, bool, roster->ids.count);
    uint32_t *owners = POOL_ARRAY(&pool, uint32_t, roster->ids.count);
    bool good = pool.failed ? fail_memory(reader->error) : choose_labels(roster, shared, owners);
    pool_release(&pool);
    return good;
}

void roster_free(struct roster *roster) {
    naming_free(&roster->ids);
    free(roster->entries);
    text_free(&roster->captions);
}
