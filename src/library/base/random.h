/* Seeded random numbers that are the same on every machine (SplitMix64). */
#pragma once

#include <stdint.h>

struct random {
    uint64_t state;
};

static inline uint64_t mix64(uint64_t x) {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
}

/* Different streams of one seed are independent. */
static inline struct random random_stream(uint64_t seed, uint64_t stream) {
    return (struct random){mix64(mix64(seed + 1) + stream)};
}

static inline uint64_t random_next(struct random *random) {
    random->state += 0x9e3779b97f4a7c15U;
    return mix64(random->state);
}

/* Maps 32 random bits to [0, bound). */
static inline uint32_t scale_below(uint32_t bits, uint32_t bound) {
    return (uint32_t)(((uint64_t)bits * bound) >> 32);
}

static inline uint32_t random_below(struct random *random, uint32_t bound) {
    return scale_below((uint32_t)random_next(random), bound);
}

/* In [0, 1). */
static inline double random_unit(struct random *random) {
    return (double)(random_next(random) >> 11) * 0x1p-53;
}

/* Moves a uniform sample of `picks` of the items to the front, in random order. */
static inline void random_shuffle(struct random *random, uint32_t *items, uint32_t count,
                                  uint32_t picks) {
    for (uint32_t i = 0; i < picks; i++) {
        uint32_t j = i + random_below(random, count - i);
        uint32_t item = items[j];
        items[j] = items[i];
        items[i] = item;
    }
}
