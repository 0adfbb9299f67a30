/* Little-endian words at any alignment. Compilers make one load of each. */
#pragma once

#include <stdint.h>

static inline uint32_t little_endian_32(const char *at) {
    const unsigned char *b = (const unsigned char *)at;
    return b[0] | (uint32_t)b[1] << 8 | (uint32_t)b[2] << 16 | (uint32_t)b[3] << 24;
}

static inline uint64_t little_endian_64(const char *at) {
    return little_endian_32(at) | (uint64_t)little_endian_32(at + 4) << 32;
}
