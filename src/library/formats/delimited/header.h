/* Whether a table's first row holds the names of its columns. Private to this folder. */
#pragma once

#include "formats/delimited/profile.h"

enum first_row {
    FIRST_IS_EDGE,
    FIRST_IS_NAMES,
    FIRST_SEEMS_NAMES, /* which is worth a note */
    FIRST_IS_DOUBTFUL,
};

/* The profile is of the rows below `first`. */
enum first_row judge_first_row(const struct sheet *sheet, const struct cells *first,
                               const struct profile *profile);

/* Names in a comment just before the rows, as BioGRID and SNAP have them; or none. */
void take_commented_names(const struct sheet *sheet, size_t width, struct cells *names);

/* R and pandas may leave out the name of the index, so that each name stands one column early. */
void align_names(const struct sheet *sheet, const struct profile *profile, struct cells *names);
