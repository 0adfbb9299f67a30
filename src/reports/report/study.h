/* The runs that a report is about: chosen from result folders, and summed up at each budget. */
#pragma once

#include "analysis/summary.h"

enum { MOST_CUTS = 32 };

struct study_request {
    const char *const *folders;
    size_t folder_count;
    struct selection selection;
    struct cut cuts[MOST_CUTS];
    size_t cut_count;
    const char *pace; /* a result folder, or NULL */
    bool with_earlier, without_ties;
};

/* A single cut takes the place of the whole. Otherwise the whole comes after the cuts. */
struct study {
    struct results results;
    struct view views[MOST_CUTS + 1];
    struct summary summaries[MOST_CUTS + 1];
    size_t count;
    struct results pace;
    struct known_counts counts;
    struct pool pools[MOST_CUTS + 1];
};

/* Close the study either way. It must stay where it is. */
bool study_open(struct study *study, const struct study_request *request, plex_error *error);
void study_close(struct study *study);

static inline const struct summary *study_main(const struct study *study) {
    return &study->summaries[study->count - 1];
}
