/* From the labels in a file to vertices numbered from 0, in label order. Private to this folder. */
#pragma once

#include "formats/reader.h"

/* Text labels, numbered as they first appear. Zero-initialise to start. */
struct naming {
    struct text strings;
    size_t *starts, count, capacity;
    struct slot *slots;
    size_t slot_count;
    const char *prefetched; /* in the source */
};

/* The label's number, or NO_VERTEX when memory runs out. */
uint32_t naming_intern(struct naming *naming, const char *label, size_t length);
bool naming_has(const struct naming *naming, const char *label, size_t length);

static inline const char *naming_label(const struct naming *naming, uint32_t number) {
    return naming->strings.data + naming->starts[number];
}

/* Copies text into a buffer of LABEL_BUFFER bytes. So that a label stays on one line, a tab or a
 * line break becomes its symbol in Unicode. Returns why the text is no label, or NULL. */
const char *label_spell(struct span text, char *label, size_t *length);

/* Numbers text from the file as a label, or fails with the cause. */
bool naming_add(struct naming *naming, struct reader *reader, struct span text, uint32_t *number);

/* Call for each row of a delimited file. Once the slots outgrow the cache, this fetches those of
 * the cells just ahead, so that the time for a label does not grow with the graph. */
void naming_prefetch(struct naming *naming, const struct scanner *scanner, char delimiter);

/* Labels are exact, but "Ada" beside "ada" or "Ada." is likelier a slip than two vertices, and NA
 * likelier a gap than a vertex. */
void naming_note_slips(const struct naming *naming, struct load_report *report);

/* Renumbers the reader's edges, and gives it `n` and `labels`. Only naming_free may follow. */
bool naming_finish(struct naming *naming, struct reader *reader);
void naming_free(struct naming *naming);

/* The same for edges whose ends are the labels themselves, none above `highest`. It takes 12 bytes
 * for every 64 possible labels. */
bool name_by_numbers(struct reader *reader, uint32_t highest);
