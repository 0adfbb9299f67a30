/* Making frames, and counting in them. For the files that are compiled for each instruction set. */
#pragma once

#include "exact/counts.h"
#include "exact/tree.h"

enum { WHOLE_SHARE = 4096 };
enum { MAX_WORDS = MAX_SUBPROBLEM / 64 };

/* See struct kernel. */
uint32_t KERNEL(frame_gather)(const struct ranking *ranking, uint32_t root, uint32_t least,
                              uint32_t *vertices, struct effort *effort);
uint32_t KERNEL(frame_thin)(const struct ranking *ranking, uint32_t *vertices, uint32_t count,
                            uint32_t least, uint32_t *places, struct effort *effort);
bool KERNEL(frame_plant)(struct tree *tree, const uint32_t *vertices, uint32_t members,
                         uint32_t count);
void KERNEL(frame_greedy)(struct tree *tree);

/* Moves the highest open node to a new frame of just its candidates. tree->slack and the first
 * `limits` of tree->limits are that node's. False when memory runs out. */
bool KERNEL(frame_shrink)(struct tree *tree, uint32_t limits);

ALWAYS_INLINE const uint64_t *row_of(const struct frame *frame, uint32_t v, uint32_t words) {
    return frame->rows + (size_t)v * words;
}

#ifdef WITH_LOOK_UP
/* One table look-up counts four columns for a vector of rows. */
ALWAYS_INLINE void count_by_nibbles(const struct frame *frame, const uint64_t *set, int16_t *out,
                                    uint32_t words) {
#define SHARED(a, b) \
    ((((a) & (b)) & 1) + (((a) & (b)) >> 1 & 1) + (((a) & (b)) >> 2 & 1) + (((a) & (b)) >> 3))
#define FOUR(a, b) SHARED(a, b), SHARED(a, (b) + 1), SHARED(a, (b) + 2), SHARED(a, (b) + 3)
#define TABLE(a) FOUR(a, 0), FOUR(a, 4), FOUR(a, 8), FOUR(a, 12)
#define TABLES(a) TABLE(a), TABLE((a) + 1), TABLE((a) + 2), TABLE((a) + 3)
    static const _Alignas(64) uint8_t shared[256] = {TABLES(0), TABLES(4), TABLES(8), TABLES(12)};
#undef SHARED
#undef FOUR
#undef TABLE
#undef TABLES
    const uint32_t parts = BYTE_PARTS * words;
    byte_counts bytes[MAX_NIBBLED / sizeof(byte_counts)];
    for (uint32_t i = 0; i < parts; i++)
        bytes[i] = (byte_counts){0};
    const byte_counts *nibbles = (const byte_counts *)frame->nibbles;
    for (uint32_t w = 0; w < words; w++) {
        uint64_t word = set[w];
#pragma GCC unroll 4
        for (uint32_t group = 0; group < 16; group++, word >>= 4, nibbles += parts)
            for (uint32_t i = 0; i < parts; i++)
                bytes[i] += look_up(shared + 16 * (word & 15), nibbles[i]);
    }
    for (uint32_t i = 0; i < parts; i++)
        widen(bytes[i], out, i);
}
#endif

/* Counts the non-neighbours in `set` of each column in `wanted`. The other counts are arbitrary,
 * but from 0 to the width. Returns the work. */
ALWAYS_INLINE uint32_t count_strangers(const struct frame *frame, const uint64_t *set,
                                       const uint64_t *wanted, int16_t *out, uint32_t words) {
    bool narrow = words <= MAX_NIBBLED / 64;
#ifdef WITH_LOOK_UP
    if (narrow) {
        count_by_nibbles(frame, set, out, words);
        return 8 + 6 * words * words;
    }
#endif
    FOR_EACH_PART(i, words)
    PART(out, i) = counts_of(0);
    uint32_t by_set = 4 * (uint32_t)count_both(set, set, words);
    uint32_t by_wanted = (uint32_t)count_both(wanted, wanted, words);
    if (by_set < by_wanted) {
        FOR_EACH_BIT (v, set, words)
            FOR_EACH_PART(i, words)
        PART(out, i) -= spread(row_of(frame, v, words), i);
    } else {
        FOR_EACH_BIT (v, wanted, words)
            out[v] = (int16_t)count_both(row_of(frame, v, words), set, words);
    }
    return narrow ? 8 + 6 * words * words : MIN(by_set, by_wanted) * (words + 2) / 2;
}
