/* Bit sets as arrays of 64-bit words. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ALWAYS_INLINE static inline __attribute__((always_inline))

static inline size_t bits_words(size_t count) {
    return (count + 63) / 64;
}

/* Words of a set that is padded to whole 512-bit vectors. */
static inline size_t bits_padded_words(size_t count) {
    return (count + 511) / 512 * 8;
}

static inline bool bit_test(const uint64_t *bits, size_t at) {
    return (bits[at / 64] >> (at % 64)) & 1;
}

static inline void bit_set(uint64_t *bits, size_t at) {
    bits[at / 64] |= (uint64_t)1 << (at % 64);
}

static inline void bit_clear(uint64_t *bits, size_t at) {
    bits[at / 64] &= ~((uint64_t)1 << (at % 64));
}

static inline uint32_t word_count(uint64_t word) {
    return (uint32_t)__builtin_popcountll(word);
}

/* The position of the lowest set bit; `word` is not 0. */
static inline uint32_t word_first(uint64_t word) {
    return (uint32_t)__builtin_ctzll(word);
}

/* The number of binary digits of `value`, which is not 0. */
static inline uint32_t bit_width(uint32_t value) {
    return 32 - (uint32_t)__builtin_clz(value);
}

/* Sets the first `count` bits and clears the rest of their last word. */
static inline void bits_fill(uint64_t *bits, size_t count) {
    for (size_t w = 0; w < count / 64; w++)
        bits[w] = UINT64_MAX;
    if (count % 64)
        bits[count / 64] = ((uint64_t)1 << (count % 64)) - 1;
}

/* Visits the set bits in ascending order. Each word is read once, before its first bit is
 * visited. `break` does not leave the loop. */
#define FOR_EACH_BIT(bit, bits, words)                                               \
    for (uint32_t bit##_word = 0, (bit) = 0; bit##_word < (words); bit##_word++)     \
        for (uint64_t bit##_rest = (bits)[bit##_word];                               \
             bit##_rest && ((bit) = bit##_word * 64 + word_first(bit##_rest), true); \
             bit##_rest &= bit##_rest - 1)
