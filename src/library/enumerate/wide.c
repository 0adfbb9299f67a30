/* The search on submatrices of any size, with counts of 16 bits. A node is changed in place. */
#include "enumerate/bytes.h"

#ifndef __AVX512F__ /* see kernels_for */
typedef int16_t number;
typedef counts lanes;
enum { LANES = COUNTS, MAX_NUMBER = INT16_MAX, NARROW = false, COLUMNS = 0 };

#define lanes_of counts_of
#define lanes_spread spread
#define lanes_max counts_max
#define SET(name) uint64_t *name
#define NUMBERS(name) lanes *name

ALWAYS_INLINE lanes lanes_highest(lanes values) {
    int16_t highest = INT16_MIN;
    for (int i = 0; i < LANES; i++)
        highest = MAX(highest, values[i]);
    return counts_of(highest);
}

#include "enumerate/node.h"

ALWAYS_INLINE uint64_t word_above(const struct node *node, const lanes *numbers, uint32_t w,
                                  lanes limit) {
    (void)node;
    return above((const int16_t *)numbers, w, limit[0]);
}

ALWAYS_INLINE void add_bytes(lanes *out, bytes sums) {
#ifdef __AVX2__
    out[0] += (lanes)_mm256_cvtepu8_epi16(_mm256_castsi256_si128((__m256i)sums));
    out[1] += (lanes)_mm256_cvtepu8_epi16(_mm256_extracti128_si256((__m256i)sums, 1));
#else
    for (int i = 0; i < BYTES; i++)
        ((int16_t *)out)[i] = (int16_t)(((int16_t *)out)[i] + sums[i]);
#endif
}

enum { GROUPS_AT_ONCE = 31 }; /* whose sum fits a byte */

/* Four rows, and those of them that count. */
struct group {
    const bytes *nibbles;
    uint64_t nibble; /* times 16 */
};

/* Words without a living column are left as they are. */
static void add_groups(const struct node *node, const struct group *groups, uint32_t count,
                       lanes *out) {
    enum { PER_WORD = 64 / BYTES };
    FOR_EACH_WORD (w, node) {
        if (!(node->members[w] | node->candidates[w] | node->excluded[w]))
            continue;
        bytes sums[PER_WORD] = {{0}};
        for (const struct group *group = groups; group < groups + count; group++)
            for (uint32_t i = 0; i < PER_WORD; i++)
                sums[i] += count_shared(group->nibbles[w * PER_WORD + i], group->nibble);
        for (uint32_t i = 0; i < PER_WORD; i++)
            add_bytes(out + 2 * (w * PER_WORD + i), sums[i]);
    }
    node->search->collector->effort->work += (uint64_t)(count + 4) * node->words;
}

static void tally(struct node *node, const uint64_t *set, lanes *out) {
    const struct submatrix *matrix = node->matrix;
    struct group groups[GROUPS_AT_ONCE];
    uint32_t count = 0;
    memset(out, 0, node->columns * sizeof(number));
    FOR_EACH_ROW_WORD (w, node)
        for (uint64_t rest = set[w]; rest;) {
            uint32_t shift = word_first(rest) & ~3U;
            uint64_t nibble = rest >> shift & 15;
            rest ^= nibble << shift;
            const uint8_t *line = matrix->nibbles + (size_t)(16 * w + shift / 4) * node->columns;
            groups[count++] = (struct group){(const bytes *)line, 16 * nibble};
            if (count == GROUPS_AT_ONCE) {
                add_groups(node, groups, count, out);
                count = 0;
            }
        }
    if (count)
        add_groups(node, groups, count, out);
}

ALWAYS_INLINE void open_sets(struct node *node, uint64_t *sets) {
    size_t words = node->words;
    node->members = sets + MEMBERS * words;
    node->candidates = sets + CANDIDATES * words;
    node->excluded = sets + EXCLUDED * words;
    node->counted = sets + COUNTED * words;
    node->tallied = node->search->scratch;
    node->loss = node->tallied + node->columns / LANES;
    node->tight = (uint64_t *)(node->loss + node->columns / LANES);
    node->rest = node->tight + words;
    node->others = node->rest + words;
    node->some = node->others + words;
}

#include "enumerate/visit.h"

static uint32_t search_node(struct matrix_search *search, uint32_t most) {
    (void)most;
    return search_nodes(search, 1); /* the stack has room for one more */
}

const struct matrix_kernel KERNEL(wide) = {start, search_node};
#endif
