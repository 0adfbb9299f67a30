/* What a table's rows and columns mean: whether the first row holds names, and which columns are
 * the ends and the weight. Where the evidence is not clear, this asks. Private to this folder. */
#pragma once

#include "formats/delimited/sheet.h"

#define NO_COLUMN SIZE_MAX

struct layout {
    const struct sheet *sheet;
    size_t from, to;
    size_t weight;      /* or NO_COLUMN */
    size_t width;       /* the columns that hold anything, as far as the rows were looked at */
    size_t narrowest;   /* the fewest cells in one of those rows */
    struct cells names; /* one for each column, or none */
    bool numeric;       /* the labels are numbers, and any other label is a fault */
};

/* Leaves the scanner before the first edge, and notes what it has assumed. */
bool layout_decide(struct reader *reader, const struct sheet *sheet, struct layout *layout);

/* Sets `from`, `to` and `weight` as --columns says. `by_name` tells whether it used a name. */
bool layout_follow_option(struct reader *reader, struct layout *layout, bool *by_name);

/* Notes which columns were taken and which were ignored, if any were. */
void layout_note_columns(struct reader *reader, const struct layout *layout);

/* Such as "2 ('user') and 3 ('friend')". */
void layout_add_pair(struct text *text, const struct layout *layout, size_t from, size_t to);
