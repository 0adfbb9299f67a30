/* Vectors of 16-bit counts, one for each vertex, and the ways between them and bit sets. Arrays of
 * counts are aligned, and padded to whole words of 64 vertices. No result depends on the width. */
#pragma once

#include "base/vector.h"

#ifdef __AVX2__
enum { COUNTS = 16 };
#else
enum { COUNTS = 8 };
#endif
enum { PARTS = 64 / COUNTS }; /* vectors for a word */

typedef int16_t counts __attribute__((vector_size(2 * COUNTS), may_alias));
typedef int32_t sums __attribute__((vector_size(2 * COUNTS), may_alias));

#define PART(array, i) (((counts *)(array))[i])
#define FOR_EACH_PART(i, words) for (uint32_t i = 0; (i) < (words)*PARTS; (i)++)

ALWAYS_INLINE counts counts_of(int32_t value) {
    return (counts){0} + (int16_t)value;
}

/* -1 for each vertex of part i that is in the set, and 0 for the others. */
ALWAYS_INLINE counts spread(const uint64_t *set, uint32_t i) {
#ifdef __AVX2__
    typedef int16_t piece __attribute__((may_alias));
    const counts bits = {1,   2,   4,    8,    16,   32,   64,    128,
                         256, 512, 1024, 2048, 4096, 8192, 16384, INT16_MIN};
    return (counts_of(((const piece *)set)[i]) & bits) == bits;
#else
    const counts bits = {1, 2, 4, 8, 16, 32, 64, 128};
    return (counts_of((uint8_t)(set[i / PARTS] >> i % PARTS * COUNTS)) & bits) == bits;
#endif
}

#ifdef __AVX2__
ALWAYS_INLINE counts counts_max(counts a, counts b) {
    return (counts)_mm256_max_epi16((__m256i)a, (__m256i)b);
}

ALWAYS_INLINE counts counts_min(counts a, counts b) {
    return (counts)_mm256_min_epi16((__m256i)a, (__m256i)b);
}

/* The products, added in pairs. */
ALWAYS_INLINE sums products(counts a, counts b) {
    return (sums)_mm256_madd_epi16((__m256i)a, (__m256i)b);
}

/* The totals of four vectors. */
ALWAYS_INLINE void totals(const sums four[4], int32_t out[4]) {
    __m256i all = _mm256_hadd_epi32(_mm256_hadd_epi32((__m256i)four[0], (__m256i)four[1]),
                                    _mm256_hadd_epi32((__m256i)four[2], (__m256i)four[3]));
    _mm_storeu_si128((__m128i *)out,
                     _mm_add_epi32(_mm256_castsi256_si128(all), _mm256_extracti128_si256(all, 1)));
}

/* Word w of the set of vertices whose count is above the limit. */
ALWAYS_INLINE uint64_t above(const int16_t *array, uint32_t w, int32_t limit) {
    uint64_t word = 0;
    for (uint32_t half = 0; half < 2; half++) {
        uint32_t i = w * PARTS + 2 * half;
        __m256i bytes = _mm256_packs_epi16((__m256i)(PART(array, i) > counts_of(limit)),
                                           (__m256i)(PART(array, i + 1) > counts_of(limit)));
        word |= (uint64_t)(uint32_t)_mm256_movemask_epi8(_mm256_permute4x64_epi64(bytes, 0xd8))
                << 32 * half;
    }
    return word;
}

#elif defined(WITH_NEON)

ALWAYS_INLINE counts counts_max(counts a, counts b) {
    return (counts)vmaxq_s16((int16x8_t)a, (int16x8_t)b);
}

ALWAYS_INLINE counts counts_min(counts a, counts b) {
    return (counts)vminq_s16((int16x8_t)a, (int16x8_t)b);
}

ALWAYS_INLINE sums products(counts a, counts b) {
    int32x4_t low = vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b));
    return (sums)vmlal_high_s16(low, (int16x8_t)a, (int16x8_t)b);
}

ALWAYS_INLINE void totals(const sums four[4], int32_t out[4]) {
    vst1q_s32(out, vpaddq_s32(vpaddq_s32((int32x4_t)four[0], (int32x4_t)four[1]),
                              vpaddq_s32((int32x4_t)four[2], (int32x4_t)four[3])));
}

/* Each vertex gets a byte that holds its bit, and three rounds of sums in pairs join them. */
ALWAYS_INLINE uint64_t above(const int16_t *array, uint32_t w, int32_t limit) {
    const uint8x16_t bits = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    uint8x16_t quarters[4];
    for (uint32_t quarter = 0; quarter < 4; quarter++) {
        uint32_t i = w * PARTS + 2 * quarter;
        quarters[quarter] = bits & vuzp1q_u8((uint8x16_t)(PART(array, i) > counts_of(limit)),
                                             (uint8x16_t)(PART(array, i + 1) > counts_of(limit)));
    }
    uint8x16_t nibbles =
        vpaddq_u8(vpaddq_u8(quarters[0], quarters[1]), vpaddq_u8(quarters[2], quarters[3]));
    return vgetq_lane_u64((uint64x2_t)vpaddq_u8(nibbles, nibbles), 0);
}

#else

ALWAYS_INLINE counts counts_max(counts a, counts b) {
    return b ^ ((a ^ b) & (a > b));
}

ALWAYS_INLINE counts counts_min(counts a, counts b) {
    return a ^ ((a ^ b) & (a > b));
}

ALWAYS_INLINE sums products(counts a, counts b) {
    sums pairs = {0};
    for (int i = 0; i < COUNTS / 2; i++)
        pairs[i] = a[i] * b[i] + a[i + COUNTS / 2] * b[i + COUNTS / 2];
    return pairs;
}

ALWAYS_INLINE void totals(const sums four[4], int32_t out[4]) {
    for (int i = 0; i < 4; i++)
        out[i] = four[i][0] + four[i][1] + four[i][2] + four[i][3];
}

ALWAYS_INLINE uint64_t above(const int16_t *array, uint32_t w, int32_t limit) {
    const counts bits = {1, 2, 4, 8, 16, 32, 64, 128};
    uint64_t word = 0;
    for (uint32_t i = 0; i < PARTS; i++) {
        vector halves = (vector)((PART(array, w * PARTS + i) > counts_of(limit)) & bits);
        word |= (halves[0] | halves[1]) * 0x0001000100010001 >> 48 << i * COUNTS;
    }
    return word;
}
#endif

/* The bits of `word` at the places of `mask`, moved together. */
ALWAYS_INLINE uint64_t extract(uint64_t word, uint64_t mask) {
#ifdef __AVX2__
    return _pext_u64(word, mask);
#else
    uint64_t packed = 0;
    for (uint64_t rest = word & mask; rest; rest &= rest - 1)
        packed |= (uint64_t)1 << word_count(mask & ~rest & (rest - 1));
    return packed;
#endif
}

ALWAYS_INLINE int32_t total_of(sums vector_of_sums) {
    int32_t out[4];
    totals((sums[]){vector_of_sums, {0}, {0}, {0}}, out);
    return out[0];
}

ALWAYS_INLINE int32_t count_both(const uint64_t *a, const uint64_t *b, uint32_t words) {
    uint32_t count = 0;
    uint32_t w = 0;
#ifdef WITH_NEON /* Arm counts bits only in vectors, so the sum stays in one until the end. */
    uint16x8_t lanes = {0}; /* enough for 8190 words */
    for (; w + 2 <= words; w += 2)
        lanes = vpadalq_u8(lanes, vcntq_u8((uint8x16_t)(vld1q_u64(a + w) & vld1q_u64(b + w))));
    count = words < 2 ? 0 : vaddlvq_u16(lanes);
#endif
    for (; w < words; w++)
        count += word_count(a[w] & b[w]);
    return (int32_t)count;
}

/* Vectors of a byte for each vertex, where one instruction looks them all up in a table. */
#if defined(__AVX2__) || defined(WITH_NEON)
#define WITH_LOOK_UP
enum { BYTE_PARTS = PARTS / 2 }; /* such vectors for a word */
typedef uint8_t byte_counts __attribute__((vector_size(2 * COUNTS), may_alias));

/* Each index is below 16, and the table is aligned. */
ALWAYS_INLINE byte_counts look_up(const uint8_t table[16], byte_counts indexes) {
#ifdef __AVX2__
    return (byte_counts)_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(*(const __m128i *)table),
                                            (__m256i)indexes);
#else
    return (byte_counts)vqtbl1q_u8(vld1q_u8(table), (uint8x16_t)indexes);
#endif
}

/* As spread. */
ALWAYS_INLINE byte_counts spread_bytes(const uint64_t *set, uint32_t i) {
#ifdef __AVX2__
    typedef int32_t piece __attribute__((may_alias));
    const byte_counts bits = (byte_counts)_mm256_set1_epi64x((int64_t)0x8040201008040201);
    const __m256i byte_of =
        _mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
    byte_counts copies =
        (byte_counts)_mm256_shuffle_epi8(_mm256_set1_epi32(((const piece *)set)[i]), byte_of);
#else
    const byte_counts bits = (byte_counts)vdupq_n_u64(0x8040201008040201);
    const uint8_t *pair = (const uint8_t *)set + 2 * i;
    byte_counts copies = (byte_counts)vcombine_u8(vld1_dup_u8(pair), vld1_dup_u8(pair + 1));
#endif
    return (byte_counts)((copies & bits) == bits);
}

/* Stores the bytes as parts 2i and 2i+1 of an array of counts. */
ALWAYS_INLINE void widen(byte_counts bytes, int16_t *array, uint32_t i) {
#ifdef __AVX2__
    __m256i both = (__m256i)bytes;
    PART(array, 2 * i) = (counts)_mm256_cvtepu8_epi16(_mm256_castsi256_si128(both));
    PART(array, 2 * i + 1) = (counts)_mm256_cvtepu8_epi16(_mm256_extracti128_si256(both, 1));
#else
    PART(array, 2 * i) = (counts)vmovl_u8(vget_low_u8((uint8x16_t)bytes));
    PART(array, 2 * i + 1) = (counts)vmovl_high_u8((uint8x16_t)bytes);
#endif
}
#endif
