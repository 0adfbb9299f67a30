#include "enumerate/dense.h"

#include "exact/counts.h"

#include <string.h>

#ifndef __AVX512F__ /* see kernels_for */

/* As the gathering from lists, in roots.c. */
static uint32_t gather_excluded(const struct stage *stage, uint32_t *vertices, uint32_t count,
                                uint32_t least, struct effort *effort) {
    const plex_graph *graph = stage->ranking.graph;
    uint32_t root = vertices[0];
    const uint64_t *far = complement_row(&graph->complement, root);
    uint32_t skipped = root / 64;
    uint32_t words = (uint32_t)bits_words(graph->n) - skipped;
    uint64_t near[MAX_MATRIX_VERTICES / 64];
    memset(near, 0, words * sizeof *near);
    for (uint32_t i = 1; i < count; i++)
        if (!bit_test(far, vertices[i]))
            bit_set(near, vertices[i] - 64 * skipped);
    int32_t most = count_both(near, near, words) - (int32_t)(least + 1 - 2 * stage->k);
    int32_t most_if_far = stage->k > 1 ? most - 2 : -1;
    for (uint32_t v = 0; v < root; v++) {
        int32_t missed = count_both(complement_row(&graph->complement, v) + skipped, near, words);
        vertices[count] = v;
        count += missed <= (bit_test(far, v) ? most_if_far : most);
    }
    effort->work += (uint64_t)root * words;
    return count;
}

static void fill_rows(struct matrix_search *search) {
    const struct complement_matrix from = search->stage->ranking.graph->complement;
    const uint32_t *vertices = search->planted.vertices;
    const struct submatrix *to = search->submatrices;
    uint32_t height = to->height;
    size_t words = to->words;
    for (uint32_t first = 0, end = 0; first < to->width; first = end) {
        uint64_t mask = 0;
        do
            mask |= (uint64_t)1 << vertices[end++] % 64;
        while (end < to->width && continues_run(vertices, end));
        uint32_t shift = first % 64;
        bool spills = shift + (end - first) > 64;
        uint64_t *out = to->rows + first / 64;
        size_t w = vertices[first] / 64;
        for (uint32_t at = 0; at < height; at++, out += words) {
            uint64_t bits = extract(complement_row(&from, vertices[at])[w], mask);
            out[0] |= bits << shift;
            if (spills)
                out[1] |= bits >> (64 - shift);
        }
        if (!collector_spend(search->collector, height))
            return;
    }
}

const struct dense_kernel KERNEL(dense) = {gather_excluded, fill_rows};
#endif
