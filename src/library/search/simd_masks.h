/* The vector scheme's scratch bit sets, and how vertices are taken out of them.
 *
 * A summary has one bit for each of 64 words, and leads straight to the few that are not zero. */
#pragma once

#include "base/vector.h"
#include "search/state.h"

enum { SUMMARY_WORDS = 64 };

struct mask {
    uint64_t *words, *summaries;
};

/* Fills in a mask's summaries. */
ALWAYS_INLINE void mask_summarise(struct mask mask, uint32_t words) {
    for (size_t start = 0; start < words; start += SUMMARY_WORDS) {
        uint64_t summary = 0;
        for (size_t w = start; w < MIN(words, start + SUMMARY_WORDS); w += VECTOR_WORDS)
            summary |= nonzero_words(VECTOR_AT(mask.words, w)) << w % SUMMARY_WORDS;
        mask.summaries[start / SUMMARY_WORDS] = summary;
    }
}

/* Lists a mask's vertices, and returns their number. Most words hold one or two. */
ALWAYS_INLINE uint32_t mask_list(struct mask mask, uint32_t words, uint32_t *list) {
    const uint64_t guard = (uint64_t)1 << 63;
    uint32_t *out = list;
    for (uint32_t start = 0; start < words; start += SUMMARY_WORDS)
        for (uint64_t summary = mask.summaries[start / SUMMARY_WORDS]; summary;
             summary &= summary - 1) {
            uint32_t w = start + word_first(summary);
            uint64_t word = mask.words[w];
            uint32_t *end = out + word_count(word);
            do {
                /* Volatile, or the compiler packs them into a vector, which is slower. */
                for (int i = 0; i < 3; i++, word &= word - 1)
                    ((volatile uint32_t *)out)[i] = w * 64 + word_first(word | guard);
                out += 3;
            } while (__builtin_expect(word != 0, 0));
            out = end;
        }
    return (uint32_t)(out - list);
}

#ifdef __AVX2__
/* Eight vertices' numbers. */
typedef uint32_t octet __attribute__((vector_size(32), may_alias, aligned(4)));

ALWAYS_INLINE octet octet_max(octet a, octet b) {
    return (octet)_mm256_max_epu32((__m256i)a, (__m256i)b);
}

ALWAYS_INLINE uint32_t octet_highest(octet values) {
    uint32_t top = 0;
    for (int i = 0; i < 8; i++)
        top = MAX(top, values[i]);
    return top;
}

/* All ones for the vertices of a word's i-th octet whose bit is set. */
ALWAYS_INLINE octet octet_present(uint64_t word, size_t i) {
    octet bits = (octet){1, 2, 4, 8, 16, 32, 64, 128} << (uint32_t)(i % 4 * 8);
    return (octet)(((uint32_t)(word >> i / 4 * 32) & bits) == bits);
}

/* The vertex of highest hash among those of a mask that have one value, given each word's `tops`.
 */
ALWAYS_INLINE uint32_t mask_break_tie(const uint64_t *mask, uint32_t words, struct ranks ranks,
                                      const octet *tops, uint32_t wanted) {
    enum { MANY = 6 };
    const octet *values = (const octet *)ranks.values;
    octet hashes = {0};
    uint32_t hash = 0;
    for (uint32_t w = 0; w < words; w++) {
        if (!mask[w] || !_mm256_movemask_ps((__m256)(tops[w] == wanted)))
            continue;
        uint64_t tied = 0;
        for (size_t i = 0; i < 8; i++)
            tied |=
                (uint64_t)_mm256_movemask_ps((__m256)(values[8UL * w + i] == (wanted ^ ranks.flip)))
                << 8 * i;
        tied &= mask[w];
        if (word_count(tied) <= MANY) {
            for (; tied; tied &= tied - 1)
                hash = MAX(hash, (uint32_t)quality_key(0, w * 64 + word_first(tied), ranks.salt));
            continue;
        }
        for (uint32_t i = 0; i < 8; i++) {
            octet mixed = (((octet){0, 1, 2, 3, 4, 5, 6, 7} + 8 * i) ^ (w * 64 ^ ranks.salt)) *
                          TIE_FIRST_FACTOR;
            hashes = octet_max(hashes,
                               (mixed ^ mixed >> 15) * TIE_SECOND_FACTOR & octet_present(tied, i));
        }
    }
    return vertex_of_hash(MAX(hash, octet_highest(hashes)), ranks.salt);
}

/* The vertex of a mask, which is not empty, that ranks highest. For a full mask that is quicker
 * than a list: one pass finds the highest values of each word, and only the words that hold the
 * highest of all are looked at again. `tops` has room for an octet a word. */
static inline uint32_t mask_highest(const uint64_t *mask, uint32_t words, struct ranks ranks,
                                    octet *tops) {
    const octet *values = (const octet *)ranks.values;
    octet top = {0};
    for (size_t w = 0; w < words; w++) {
        if (!mask[w])
            continue;
        octet highest = {0};
        for (size_t i = 0; i < 8; i++)
            highest =
                octet_max(highest, (values[8 * w + i] ^ ranks.flip) & octet_present(mask[w], i));
        tops[w] = highest;
        top = octet_max(top, highest);
    }
    return mask_break_tie(mask, words, ranks, tops, octet_highest(top));
}
#endif
