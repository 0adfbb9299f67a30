/* Vectors with a byte for each column, and counting with them: one look-up in a table adds up four
 * rows. For the files that are compiled for each instruction set. */
#pragma once

#include "enumerate/matrices.h"
#include "exact/counts.h"

#ifdef __aarch64__
#include <arm_neon.h>
#endif

enum { BYTES = 2 * COUNTS };
typedef int8_t bytes __attribute__((vector_size(BYTES), may_alias));

ALWAYS_INLINE bytes bytes_of(int32_t value) {
    return (bytes){0} + (int8_t)value;
}

/* For each nibble, the number of bits that it shares with the others. */
#define SHARED(a, b) \
    ((((a) & (b)) & 1) + (((a) & (b)) >> 1 & 1) + (((a) & (b)) >> 2 & 1) + (((a) & (b)) >> 3))
#define FOUR(a, b) SHARED(a, b), SHARED(a, (b) + 1), SHARED(a, (b) + 2), SHARED(a, (b) + 3)
#define TABLE(a) FOUR(a, 0), FOUR(a, 4), FOUR(a, 8), FOUR(a, 12)
#define TABLES(a) TABLE(a), TABLE((a) + 1), TABLE((a) + 2), TABLE((a) + 3)
static const _Alignas(64) uint8_t shared_bits[256] = {TABLES(0), TABLES(4), TABLES(8), TABLES(12)};
#undef SHARED
#undef FOUR
#undef TABLE
#undef TABLES

#ifdef __AVX2__
/* For each of the nibbles, how many of its bits are in another, which is given times 16. */
ALWAYS_INLINE bytes count_shared(bytes nibbles, uint64_t other) {
    __m256i table = _mm256_broadcastsi128_si256(*(const __m128i *)(shared_bits + other));
    return (bytes)_mm256_shuffle_epi8(table, (__m256i)nibbles);
}

/* -1 for each column of part i that is in the set, and 0 for the others. */
ALWAYS_INLINE bytes bytes_spread(const uint64_t *set, uint32_t i) {
    const __m256i byte_of =
        _mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
    const bytes bit_of = (bytes)_mm256_set1_epi64x((int64_t)0x8040201008040201);
    __m256i piece = _mm256_set1_epi32((int32_t)(uint32_t)(set[i / 2] >> i % 2 * 32));
    return ((bytes)_mm256_shuffle_epi8(piece, byte_of) & bit_of) == bit_of;
}

/* The other way, for bytes of -1 or 0. */
ALWAYS_INLINE uint64_t bytes_gather(bytes flags) {
    return (uint32_t)_mm256_movemask_epi8((__m256i)flags);
}

ALWAYS_INLINE bytes bytes_max(bytes a, bytes b) {
    return (bytes)_mm256_max_epi8((__m256i)a, (__m256i)b);
}

/* The highest of them, in every byte. */
ALWAYS_INLINE bytes bytes_highest(bytes values) {
    __m128i half = _mm_max_epi8(_mm256_castsi256_si128((__m256i)values),
                                _mm256_extracti128_si256((__m256i)values, 1));
    half = _mm_xor_si128(half, _mm_set1_epi8(INT8_MAX));
    half = _mm_minpos_epu16(_mm_min_epu8(half, _mm_srli_epi16(half, 8)));
    return (bytes)_mm256_broadcastb_epi8(half) ^ INT8_MAX;
}

#else

ALWAYS_INLINE bytes count_shared(bytes nibbles, uint64_t other) {
#ifdef __aarch64__
    return (bytes)vqtbl1q_u8(vld1q_u8(shared_bits + other), (uint8x16_t)nibbles);
#else
    vector bits = (vector)nibbles & other / 16 * 0x0101010101010101;
    bits -= bits >> 1 & 0x0505050505050505;
    return (bytes)((bits & 0x0303030303030303) + (bits >> 2 & 0x0303030303030303));
#endif
}

ALWAYS_INLINE bytes bytes_spread(const uint64_t *set, uint32_t i) {
    const bytes bit_of = {1, 2, 4, 8, 16, 32, 64, INT8_MIN, 1, 2, 4, 8, 16, 32, 64, INT8_MIN};
    uint64_t piece = set[i / 4] >> i % 4 * 16;
    vector copies = {(piece & 255) * 0x0101010101010101, (piece >> 8 & 255) * 0x0101010101010101};
    return ((bytes)copies & bit_of) == bit_of;
}

ALWAYS_INLINE uint64_t bytes_gather(bytes flags) {
    const bytes bit_of = {1, 2, 4, 8, 16, 32, 64, INT8_MIN, 1, 2, 4, 8, 16, 32, 64, INT8_MIN};
    vector halves = (vector)(flags & bit_of);
    return halves[0] * 0x0101010101010101 >> 56 | halves[1] * 0x0101010101010101 >> 56 << 8;
}

ALWAYS_INLINE bytes bytes_max(bytes a, bytes b) {
    return b ^ ((a ^ b) & (a > b));
}

ALWAYS_INLINE bytes bytes_highest(bytes values) {
    int32_t highest = INT8_MIN;
    for (int i = 0; i < BYTES; i++)
        highest = MAX(highest, values[i]);
    return bytes_of(highest);
}
#endif

ALWAYS_INLINE void fill_nibbles(struct submatrix *matrix, uint32_t columns) {
    size_t words = bits_words(columns);
    bytes *out = (bytes *)matrix->nibbles;
    const uint64_t *end = matrix->rows + matrix->height * words;
    for (const uint64_t *rows = matrix->rows; rows < end; rows += 4 * words)
        for (uint32_t i = 0; i < columns / BYTES; i++)
            *out++ = (bytes_spread(rows, i) & 1) | (bytes_spread(rows + words, i) & 2) |
                     (bytes_spread(rows + 2 * words, i) & 4) |
                     (bytes_spread(rows + 3 * words, i) & 8);

    /* Up to 64 columns, a tally reads 32 rows at a time, whatever the height. */
    size_t groups_read = columns > 64 ? 0 : matrix->height > 32 ? 16 : 8;
    while (out < (bytes *)matrix->nibbles + groups_read * (columns / BYTES))
        *out++ = bytes_of(0);
}
