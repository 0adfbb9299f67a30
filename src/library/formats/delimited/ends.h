/* Which two columns of a table are the ends of an edge. Each pair gets points for what speaks for
 * it and loses some for what speaks against it, and the best is taken only if it is clearly so.
 * Private to this folder. */
#pragma once

#include "formats/delimited/column_names.h"
#include "formats/delimited/profile.h"

struct candidate {
    size_t from, to;
    double points;
    double doubt;    /* the points that its columns lost, each by itself */
    uint64_t shared; /* labels */
    enum pairing pairing;
};

struct verdict {
    struct candidate best, rival; /* without a rival, its points are far below 0 */
    bool clear;
    bool firm; /* more rows would hardly change it */
};

/* `names` has one for each column, or none. The profile has two columns or more. */
struct verdict judge_ends(const struct profile *profile, const struct cells *names);

/* Whether anything speaks for the pair but its place. */
static inline bool candidate_is_supported(const struct candidate *candidate) {
    return candidate->shared || candidate->pairing >= PAIRED_LIKELY;
}

/* Whether the column counts up by even steps, as an index or a clock does. */
bool column_is_index(const struct profile *profile, size_t column);
