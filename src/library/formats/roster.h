/* The vertices of a format that declares each with an id, and perhaps with a caption that a person
 * knows it by. Edges go by the ids, and answers by the captions. Private to this folder. */
#pragma once

#include "formats/naming.h"

/* A vertex may have a caption of each kind, such as a name and a label. The first is preferred. */
enum { CAPTION_KINDS = 2 };

struct roster_entry {
    uint64_t awaited_since;         /* the line of the first edge to it, until it is declared */
    size_t captions[CAPTION_KINDS]; /* positions in `captions`, plus 1; or 0 */
};

/* Set `reader`, and zero the rest, to start. */
struct roster {
    struct reader *reader;
    struct naming ids;
    struct roster_entry *entries;
    size_t capacity;
    struct text captions;
};

/* Vertices are numbered as their ids first appear. */
bool roster_declare(struct roster *roster, struct span id, uint32_t *vertex);

/* An edge's end, which may be declared later. */
bool roster_mention(struct roster *roster, struct span id, uint32_t *vertex);

/* A caption that is blank or too long counts as none, and so does a second one of its kind. */
bool roster_caption(struct roster *roster, uint32_t vertex, size_t kind, struct span caption);
bool roster_has_caption(const struct roster *roster, uint32_t vertex, size_t kind);

/* Chooses the labels, renumbers the reader's edges, and gives it `n` and `labels`. */
bool roster_finish(struct roster *roster);
void roster_free(struct roster *roster);
