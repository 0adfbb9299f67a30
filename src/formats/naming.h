/* From the labels in a file to vertices numbered from 0, in label order. Private to this folder. */
#pragma once

#include "formats/reader.h"

/* Text labels, numbered as they first appear. Zero-initialise to start. */
struct naming {
    struct text strings;
    size_t *starts, count, capacity;
    uint64_t *slots; /* 32 bits of a label's hash, then its number + 1 */
    size_t slot_count;
};

/* The label's number, or NO_VERTEX when memory runs out. */
uint32_t naming_intern(struct naming *naming, const char *label, size_t length);
bool naming_has(const struct naming *naming, const char *label, size_t length);

/* Renumbers the reader's edges, and gives it `n` and `labels`. */
bool naming_finish(struct naming *naming, struct reader *reader);
void naming_free(struct naming *naming);

/* The same for edges whose ends are the labels themselves, none above `highest`. It takes 12 bytes
 * for every 64 possible labels. */
bool name_by_numbers(struct reader *reader, uint32_t highest);
