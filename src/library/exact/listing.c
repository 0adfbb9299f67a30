#include "exact/listing.h"

#include "base/sort.h"

#include <stdlib.h>

bool listing_append(struct listing *listing, const uint32_t *vertices, const uint32_t *original) {
    size_t width = listing->size + 1;
    if (!reserve(&listing->rows, &listing->capacity, (listing->count + 1) * width,
                 sizeof *listing->rows))
        return false;
    uint32_t *row = listing->rows + listing->count++ * width;
    row[0] = listing->size;
    for (uint32_t i = 0; i < listing->size; i++)
        row[i + 1] = original ? original[vertices[i]] : vertices[i];
    sort_u32(row + 1, listing->size);
    return true;
}

/* Under the lock. False if the listing can take no more. */
static bool add_row(struct listing *listing, struct job *job, const uint32_t *vertices,
                    const uint32_t *original) {
    if (listing->count == listing->cap) {
        listing->overflowed = true;
        return false;
    }
    if (!listing_append(listing, vertices, original)) {
        job->out_of_memory = true;
        return false;
    }
    const uint32_t *added = listing_at(listing, listing->count - 1);
    listing->rejected = !plex_verify(job->graph, job->k, added, listing->size, NULL);
    return !listing->rejected;
}

void listing_add(struct listing *listing, struct lane *lane, const uint32_t *vertices,
                 const uint32_t *original) {
    struct job *job = lane->job;
    pthread_mutex_lock(&job->lock);
    if (listing->rejected || !add_row(listing, job, vertices, original))
        job->over = true;
    pthread_mutex_unlock(&job->lock);
    if (job->over)
        lane_check(lane);
}

static int by_vertices(const void *first, const void *second) {
    const uint32_t *a = first;
    const uint32_t *b = second;
    for (uint32_t i = 1; i <= a[0]; i++)
        if (a[i] != b[i])
            return a[i] < b[i] ? -1 : 1;
    return 0;
}

void listing_sort(struct listing *listing) {
    if (listing->count > 1)
        qsort(listing->rows, listing->count, (listing->size + 1) * sizeof *listing->rows,
              by_vertices);
}
