/* Gathering a root's subproblem with bit matrices. subproblem.c does the same from lists. */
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

enum { THINNED_WORDS = MAX_THINNED / 64 };

/* The edges among a root's neighbours. The root has row 0, which stays empty. */
struct neighborhood {
    uint32_t words;
    uint64_t alive[THINNED_WORDS];
    uint64_t rows[MAX_THINNED][THINNED_WORDS];
};

/* Returns the work. */
static uint64_t fill_neighborhood(struct neighborhood *near, const struct ranking *ranking,
                                  const uint32_t *vertices, uint32_t count, uint32_t *places) {
    uint64_t work = 0;
    memset(near->rows, 0, count * sizeof *near->rows);
    memset(near->alive, 0, sizeof near->alive);
    for (uint32_t i = 1; i < count; i++) {
        places[vertices[i]] = i;
        bit_set(near->alive, i);
    }
    uint32_t found[MAX_THINNED] = {0};
    for (uint32_t i = 1; i < count; i++) {
        uint32_t later = 0;
        FOR_EACH_LATER (u, ranking, vertices[i]) {
            found[later] = places[u];
            later += places[u] != 0;
        }
        work += ranking_later_degree(ranking, vertices[i]) + 2 * later;
        FOR_EACH_IN (j, found, 0, later) {
            bit_set(near->rows[i], j);
            bit_set(near->rows[j], i);
        }
    }
    for (uint32_t i = 1; i < count; i++)
        places[vertices[i]] = 0;
    near->words = (uint32_t)bits_words(count);
    return work;
}

/* Deletes v's edges that are in too few triangles, and v if it then has too few. Returns how many
 * edges that were. */
static int32_t thin_vertex(struct neighborhood *near, uint32_t v, int32_t degree,
                           int32_t triangles) {
    uint32_t words = near->words;
    uint64_t *row = near->rows[v];
    int32_t before = count_both(row, row, words);
    int32_t left = before;
    FOR_EACH_BIT (u, row, words) {
        uint64_t weak = left < degree || count_both(row, near->rows[u], words) < triangles;
        row[u / 64] ^= weak << u % 64;
        near->rows[u][v / 64] ^= weak << v % 64;
        left -= (int32_t)weak;
    }
    if (left >= degree)
        return before - left;
    FOR_EACH_BIT (u, row, words)
        bit_clear(near->rows[u], v);
    bit_clear(near->alive, v);
    return before;
}

uint32_t KERNEL(frame_thin)(const struct ranking *ranking, uint32_t *vertices, uint32_t count,
                            uint32_t least, uint32_t *places, struct effort *effort) {
    int32_t k = (int32_t)effort->lane->job->k;
    int32_t size = (int32_t)least;
    struct neighborhood near;
    uint64_t work = fill_neighborhood(&near, ranking, vertices, count, places);
    int32_t left = (int32_t)count - 1;
    for (int32_t deleted = left; left >= size - k && 2 * deleted >= left;) {
        deleted = 0;
        work += 4 * (uint64_t)left * (uint64_t)left / 3;
        FOR_EACH_BIT (v, near.alive, near.words)
            deleted += thin_vertex(&near, v, size - 2 * k, size - 3 * k);
        left = count_both(near.alive, near.alive, near.words);
    }
    effort_spend(effort, work);
    uint32_t kept = 1;
    FOR_EACH_BIT (v, near.alive, near.words)
        vertices[kept++] = vertices[v];
    return kept;
}
