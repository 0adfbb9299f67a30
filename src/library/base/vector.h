/* One vector of bits in the widest form that this translation unit is compiled for.
 *
 * The build compiles each kernel file once for each instruction set, with KERNEL_ISA set to its
 * name. KERNEL(f) is that build's name for the function f. */
#pragma once

#include "base/bits.h"

#define KERNEL_JOIN(name, isa) name##_##isa
#define KERNEL_EXPAND(name, isa) KERNEL_JOIN(name, isa)
#define KERNEL(name) KERNEL_EXPAND(name, KERNEL_ISA)

#if defined(__AVX512BW__)
#include <immintrin.h>

enum { VECTOR_WORDS = 8 };
typedef uint64_t vector __attribute__((vector_size(64), may_alias));

/* Bit i tells whether word i is not zero. */
ALWAYS_INLINE uint64_t nonzero_words(vector v) {
    return _mm512_test_epi64_mask((__m512i)v, (__m512i)v);
}

/* Only bit `at`; empty if that is out of range. */
ALWAYS_INLINE vector single_bit(uint64_t at) {
    vector shifts = at - (vector){0, 64, 128, 192, 256, 320, 384, 448};
    return (vector)_mm512_sllv_epi64(_mm512_set1_epi64(1), (__m512i)shifts);
}

/* The carry or, where `down` is set, the borrow out of one plane of a counter. */
ALWAYS_INLINE vector carry_out(vector plane, vector down, vector active) {
    return (vector)_mm512_ternarylogic_epi64((__m512i)active, (__m512i)plane, (__m512i)down, 0x60);
}

#else
#if defined(__AVX2__)
#include <immintrin.h>

enum { VECTOR_WORDS = 4 };
typedef uint64_t vector __attribute__((vector_size(32), may_alias));

ALWAYS_INLINE uint64_t nonzero_words(vector v) {
    return (uint32_t)_mm256_movemask_pd((__m256d)(v == 0)) ^ 15U;
}

ALWAYS_INLINE vector single_bit(uint64_t at) {
    vector shifts = at - (vector){0, 64, 128, 192};
    return (vector)_mm256_sllv_epi64(_mm256_set1_epi64x(1), (__m256i)shifts);
}

#else
/* Every 64-bit Arm has NEON, so there it is part of the portable build. */
#if defined(__AARCH64EL__) && defined(__ARM_NEON)
#define WITH_NEON
#include <arm_neon.h>
#endif

enum { VECTOR_WORDS = 2 };
typedef uint64_t vector __attribute__((vector_size(16), may_alias));

ALWAYS_INLINE uint64_t nonzero_words(vector v) {
#ifdef WITH_NEON
    return vaddvq_u64((uint64x2_t)((vector)(v != 0) & (vector){1, 2}));
#else
    return (uint64_t)(v[0] != 0) | (uint64_t)(v[1] != 0) << 1;
#endif
}

ALWAYS_INLINE vector single_bit(uint64_t at) {
    return (vector){(uint64_t)(at / 64 == 0) << at % 64, (uint64_t)(at / 64 == 1) << at % 64};
}
#endif

ALWAYS_INLINE vector carry_out(vector plane, vector down, vector active) {
    return active & (plane ^ down);
}
#endif

enum { VECTOR_BITS = VECTOR_WORDS * 64 };

/* The vector that starts at a suitably aligned word. */
#define VECTOR_AT(words, at) (*(vector *)((words) + (at)))
