#include "enumerate/output.h"

#include "base/sort.h"
#include "enumerate/matrices.h"

#include <string.h>

void output_init(struct output *output, uint32_t height, struct pool *pool) {
    *output = (struct output){0};
    uint32_t **lists[] = {&output->ascending,    &output->rank_of,     &output->listed,
                          &output->place_of_row, &output->row_of_rank, &output->vertices};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        *lists[i] = POOL_ARRAY(pool, uint32_t, height);
    uint64_t **sets[] = {&output->set, &output->set_before, &output->marked, &output->ranks};
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        *sets[i] = POOL_ARRAY(pool, uint64_t, bits_words(MAX(height, MAX_NARROW_COLUMNS)));
}

static void rank_planted(struct output *output, const struct node_list *node,
                         const uint32_t *original) {
    for (uint32_t at = 0; at < node->height; at++)
        output->ascending[at] = original[node->vertices[at]];
    sort_u32(output->ascending, node->height);
    for (uint32_t at = 0; at < node->height; at++)
        output->rank_of[at] = (uint32_t)lower_bound_u32(output->ascending, node->height,
                                                        original[node->vertices[at]]);
    output->ranked = true;
}

static void enter(struct output *output, uint32_t planted_at, uint32_t row) {
    uint32_t rank = output->rank_of[planted_at];
    bit_set(output->ranks, rank);
    output->row_of_rank[rank] = row;
}

/* Lists the submatrix's vertices, and marks them all. The settled ones share a spare row. */
static void list_vertices(struct matrix_search *search, const struct submatrix *matrix) {
    struct output *output = &search->output;
    if (!output->ranked)
        rank_planted(output, &search->planted, search->stage->ranking.original);
    for (uint32_t i = 0; i < matrix->settled; i++)
        enter(output, search->settled[i], matrix->height);
    for (uint32_t row = 0; row < matrix->height; row++)
        enter(output, matrix->names[row], row);
    size_t words = bits_words(search->planted.height);
    uint32_t count = 0;
    FOR_EACH_BIT (rank, output->ranks, words) {
        output->listed[count] = output->ascending[rank];
        output->place_of_row[output->row_of_rank[rank]] = count++;
    }
    memset(output->ranks, 0, words * sizeof *output->ranks);
    bits_fill(output->marked, count);
    bits_fill(output->set_before, matrix->height);
    output->matrix = matrix;
}

void output_report(struct matrix_search *search) {
    const struct submatrix *matrix = &search->submatrices[search->depth - 1];
    struct output *output = &search->output;
    if (output->matrix != matrix)
        list_vertices(search, matrix);
    size_t row_words = bits_words(matrix->height);
    for (size_t w = 0; w < row_words; w++) {
        uint64_t changed = output->set[w] ^ output->set_before[w];
        output->set_before[w] = output->set[w];
        for (; changed; changed &= changed - 1) {
            uint32_t place = output->place_of_row[64 * w + word_first(changed)];
            output->marked[place / 64] ^= (uint64_t)1 << place % 64;
        }
    }
    size_t words = bits_words(matrix->settled + matrix->height);
    uint32_t *end = output->vertices;
    for (size_t w = 0; w < words; w++) {
        const uint32_t *listed = output->listed + 64 * w;
        for (uint64_t rest = output->marked[w]; rest; rest &= rest - 1)
            *end++ = listed[word_first(rest)];
    }
    collector_add(search->collector, output->vertices, (uint32_t)(end - output->vertices));
}
