/* Gathering a root's subproblem from the graph's matrix. subproblem.c does the same from lists. */
#include "exact/frame.h"

#include <string.h>

/* The vertices after the root, from the word that it is in. */
struct window {
    const struct complement_matrix *matrix;
    uint32_t skipped, words;
    struct effort *effort;
};

/* Drops from `set` the vertices with more than `most` non-neighbours in `near`. If that is the same
 * set, each that goes lowers `most`. Returns how many are left, at once if fewer than `enough`. */
static int32_t keep_close(const struct window *window, uint64_t *set, const uint64_t *near,
                          int32_t most, int32_t enough) {
    uint32_t words = window->words;
    int32_t size = count_both(set, set, words);
    FOR_EACH_BIT (v, set, words) {
        const uint64_t *row =
            complement_row(window->matrix, 64 * window->skipped + v) + window->skipped;
        bool fails = count_both(row, near, words) > most;
        set[v_word] ^= (uint64_t)fails << v % 64;
        size -= fails;
        most -= fails && set == near;
        window->effort->work += words / 2 + 4;
        if (size < enough)
            return size;
    }
    return size;
}

uint32_t KERNEL(frame_gather)(const struct ranking *ranking, uint32_t root, uint32_t least,
                              uint32_t *vertices, struct effort *effort) {
    const struct complement_matrix *matrix = &ranking->graph->complement;
    int32_t k = (int32_t)effort->lane->job->k;
    int32_t shared = (int32_t)least - 2 * k;
    uint32_t skipped = root / 64;
    uint32_t words = (uint32_t)bits_words(ranking->graph->n) - skipped;
    struct window window = {matrix, skipped, words, effort};
    uint64_t near[MAX_MATRIX_VERTICES / 64] = {0};
    uint64_t far[MAX_MATRIX_VERTICES / 64];
    bits_fill(near, ranking->graph->n - 64 * skipped);
    near[0] &= ~(uint64_t)1 << root % 64;
    for (uint32_t w = 0; w < words; w++) {
        far[w] = near[w] & complement_row(matrix, root)[skipped + w];
        near[w] &= ~far[w];
    }
    int32_t size = count_both(near, near, words);
    for (int32_t before = INT32_MAX; shared > 0 && size < before - before / 16;) {
        before = size;
        size = keep_close(&window, near, near, size - 1 - shared, (int32_t)least - k);
        if (size + k < (int32_t)least)
            return 0;
    }
    if (k == 1)
        memset(far, 0, words * sizeof *far);
    else if (shared + 2 > 0)
        keep_close(&window, far, near, size - shared - 2, 0);
    uint32_t count = 0;
    vertices[count++] = root;
    for (uint32_t w = 0; w < words; w++)
        near[w] |= far[w];
    FOR_EACH_BIT (v, near, words)
        vertices[count++] = 64 * skipped + v;
    return count;
}
