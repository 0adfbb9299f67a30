#include "cli/overlap.h"

#include "base/random.h"
#include "cli/csv_file.h"

#include <stdlib.h>

enum { FIRST_SLOTS = 256 };

struct shared_pair {
    uint64_t ends; /* the lower vertex in the upper half; 0 in an empty slot */
    uint64_t groups;
};

static struct shared_pair *slot_of(const struct overlap *overlap, uint64_t ends) {
    size_t mask = overlap->slot_count - 1;
    size_t at = (size_t)mix64(ends) & mask;
    while (overlap->slots[at].ends && overlap->slots[at].ends != ends)
        at = (at + 1) & mask;
    return &overlap->slots[at];
}

static bool grow(struct overlap *overlap, plex_error *error) {
    struct overlap larger = *overlap;
    larger.slot_count = MAX(2 * overlap->slot_count, FIRST_SLOTS);
    bool fits = larger.slot_count <= physical_memory() / 3 / sizeof *larger.slots;
    larger.slots = fits ? allocate(larger.slot_count, sizeof *larger.slots) : NULL;
    if (!larger.slots)
        return fail_at(error, overlap->path, 0,
                       "more than %zu pairs share a group, and memory has no room for them; a "
                       "larger --min-size gives fewer",
                       overlap->pair_count);
    for (size_t i = 0; i < overlap->slot_count; i++)
        if (overlap->slots[i].ends)
            *slot_of(&larger, overlap->slots[i].ends) = overlap->slots[i];
    free(overlap->slots);
    overlap->slots = larger.slots;
    overlap->slot_count = larger.slot_count;
    return true;
}

bool overlap_add(struct overlap *overlap, const uint32_t *vertices, uint32_t size,
                 plex_error *error) {
    for (uint32_t i = 0; i < size; i++)
        for (uint32_t j = i + 1; j < size; j++) {
            if (2 * overlap->pair_count >= overlap->slot_count && !grow(overlap, error))
                return false;
            uint64_t ends = (uint64_t)vertices[i] << 32 | vertices[j];
            struct shared_pair *pair = slot_of(overlap, ends);
            overlap->pair_count += !pair->ends;
            pair->ends = ends;
            pair->groups++;
        }
    return true;
}

static int most_shared_first(const void *a, const void *b) {
    const struct shared_pair *first = a;
    const struct shared_pair *second = b;
    if (first->groups != second->groups)
        return first->groups > second->groups ? -1 : 1;
    return (first->ends > second->ends) - (first->ends < second->ends);
}

bool overlap_save(struct overlap *overlap, const plex_graph *graph, const char *state,
                  plex_error *error) {
    struct shared_pair *pairs = overlap->slots;
    size_t count = 0;
    for (size_t i = 0; i < overlap->slot_count; i++)
        if (pairs[i].ends)
            pairs[count++] = pairs[i];
    if (count)
        qsort(pairs, count, sizeof *pairs, most_shared_first);
    struct csv_file csv = {.graph = graph, .state = state};
    if (!csv_file_open(&csv, overlap->path, "vertex_a,vertex_b,groups", error))
        return false;
    for (size_t i = 0; i < count && csv_file_is_good(&csv); i++) {
        csv_file_vertex(&csv, (uint32_t)(pairs[i].ends >> 32));
        csv_file_vertex(&csv, (uint32_t)pairs[i].ends);
        csv_file_count(&csv, pairs[i].groups);
        csv_file_end_row(&csv);
    }
    return csv_file_close(&csv, true, error);
}

void overlap_close(struct overlap *overlap) {
    free(overlap->slots);
}
