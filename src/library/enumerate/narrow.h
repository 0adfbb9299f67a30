/* The search on submatrices of up to 128 columns, where nearly all nodes are. A count is a byte,
 * and each number of COLUMNS has a file of its own, in which a node's sets stay in registers. */
#pragma once

#include "enumerate/bytes.h"

typedef int8_t number;
typedef bytes lanes;
enum { LANES = BYTES, MAX_NUMBER = INT8_MAX, NARROW = true };

#define lanes_of bytes_of
#define lanes_spread bytes_spread
#define lanes_max bytes_max
#define lanes_highest bytes_highest
#define SET(name) uint64_t name[(COLUMNS + 63) / 64]
#define NUMBERS(name) lanes name[COLUMNS / LANES]

#include "enumerate/node.h"

ALWAYS_INLINE uint64_t word_above(const struct node *node, const lanes *numbers, uint32_t w,
                                  lanes limit) {
    uint64_t word = 0;
    for (uint32_t i = 0; i < MIN(columns_of(node), 64) / LANES; i++)
        word |= bytes_gather(numbers[w * (64 / LANES) + i] > limit) << i * LANES;
    return word;
}

ALWAYS_INLINE void tally(struct node *node, const uint64_t *set, lanes *out) {
    const bytes *nibbles = (const bytes *)node->matrix->nibbles;
    uint32_t parts = columns_of(node) / LANES;
    FOR_EACH_LANES (i, node)
        out[i] = bytes_of(0);
    if (columns_of(node) <= 64) {
        uint32_t groups = columns_of(node) / 4;
#pragma GCC unroll 16
        for (uint32_t group = 0; group < groups; group++) {
            if (group == 8 && node->matrix->height <= 32)
                break;
            FOR_EACH_LANES (i, node)
                out[i] += count_shared(nibbles[group * parts + i],
                                       (group ? set[0] >> 4 * (group - 1) : set[0] << 4) & 0xf0);
        }
        return;
    }
    FOR_EACH_WORD (w, node)
        for (uint64_t rest = set[w]; rest;) {
            uint32_t shift = word_first(rest) & ~3U;
            uint64_t nibble = rest >> shift & 15;
            rest ^= nibble << shift;
            FOR_EACH_LANES (i, node)
                out[i] += count_shared(nibbles[(16 * w + shift / 4) * parts + i], 16 * nibble);
        }
}

ALWAYS_INLINE void open_sets(struct node *node, uint64_t *sets) {
    FOR_EACH_WORD (w, node) {
        node->members[w] = sets[MEMBERS * words_of(node) + w];
        node->candidates[w] = sets[CANDIDATES * words_of(node) + w];
        node->excluded[w] = sets[EXCLUDED * words_of(node) + w];
        node->counted[w] = sets[COUNTED * words_of(node) + w];
    }
}

#include "enumerate/visit.h"
