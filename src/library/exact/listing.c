#include "exact/listing.h"

#include "base/sort.h"

#include <stdlib.h>

void listing_add(struct listing *listing, struct lane *lane, const uint32_t *vertices,
                 const uint32_t *original) {
    struct job *job = lane->job;
    pthread_mutex_lock(&job->lock);
    if (listing->count == listing->cap) {
        listing->overflowed = true;
        job->over = true;
    } else if (!reserve(&listing->vertices, &listing->capacity,
                        (listing->count + 1) * listing->size, sizeof *listing->vertices)) {
        job->out_of_memory = true;
        job->over = true;
    } else {
        uint32_t *kept = listing->vertices + listing->count++ * listing->size;
        for (uint32_t i = 0; i < listing->size; i++)
            kept[i] = original[vertices[i]];
        sort_u32(kept, listing->size);
    }
    pthread_mutex_unlock(&job->lock);
    if (job->over)
        lane_check(lane);
}

static int by_vertices(const void *first, const void *second, void *size) {
    const uint32_t *a = first;
    const uint32_t *b = second;
    for (uint32_t i = 0; i < *(uint32_t *)size; i++)
        if (a[i] != b[i])
            return a[i] < b[i] ? -1 : 1;
    return 0;
}

void listing_sort(struct listing *listing) {
    if (listing->count > 1)
        qsort_r(listing->vertices, listing->count, listing->size * sizeof *listing->vertices,
                by_vertices, &listing->size);
}
