/* The DIMACS graphs whose vertices are words: hamming, johnson and keller. */
#include "generators/family.h"

#include <stdlib.h>

enum { MAX_WORDS = 1 << 14 };

typedef bool word_relation(uint64_t a, uint64_t b, uint32_t distance);

static bool far_apart(uint64_t a, uint64_t b, uint32_t distance) {
    return word_count(a ^ b) >= distance;
}

/* Digits to base 4: some pair differs by exactly 2, and `distance` pairs differ at all. */
static bool keller_adjacent(uint64_t a, uint64_t b, uint32_t distance) {
    uint64_t low = (a ^ b) & 0x5555555555555555U;
    uint64_t high = (a ^ b) >> 1 & 0x5555555555555555U;
    return (high & ~low) && word_count(low | high) >= distance;
}

/* The vertices are the words below `end` that `next` visits from `first`, in that order. */
static bool connect_words(uint64_t first, uint64_t end, uint64_t (*next)(uint64_t),
                          word_relation *adjacent, uint32_t distance, struct edges *edges,
                          uint32_t *n, plex_error *error) {
    uint64_t *words = allocate(MAX_WORDS, sizeof *words);
    if (!words)
        return fail_memory(error);
    for (; first < end && *n < MAX_WORDS; first = next(first))
        words[(*n)++] = first;
    for (uint32_t v = 0; first >= end && v < *n; v++)
        for (uint32_t u = v + 1; u < *n; u++)
            if (adjacent(words[v], words[u], distance))
                edges_push(edges, v, u);
    free(words);
    return first >= end || fail(error, "the graph would have more than %d vertices", MAX_WORDS);
}

static uint64_t next_word(uint64_t word) {
    return word + 1;
}

static uint64_t next_of_same_weight(uint64_t word) {
    uint64_t carried = word + (word & -word);
    return carried | ((word ^ carried) >> 2 >> word_first(word));
}

static uint64_t next_neighbor_of_zero(uint64_t word) {
    do
        word++;
    while (!keller_adjacent(word, 0, 2));
    return word;
}

static bool build_hamming(const double *values, struct edges *edges, uint32_t *n,
                          plex_error *error) {
    return connect_words(0, (uint64_t)1 << (int)values[0], next_word, far_apart,
                         (uint32_t)values[1], edges, n, error);
}

static bool build_johnson(const double *values, struct edges *edges, uint32_t *n,
                          plex_error *error) {
    return connect_words(((uint64_t)1 << (int)values[1]) - 1, (uint64_t)1 << (int)values[0],
                         next_of_same_weight, far_apart, (uint32_t)values[2], edges, n, error);
}

static bool build_keller(const double *values, struct edges *edges, uint32_t *n,
                         plex_error *error) {
    return connect_words(next_neighbor_of_zero(0), (uint64_t)1 << 2 * (int)values[0],
                         next_neighbor_of_zero, keller_adjacent, 2, edges, n, error);
}

#define DISTANCE \
    { "distance", PARAMETER_COUNT, REQUIRED, 1, 62, NULL, "least distance of neighbours" }

const struct family hamming_family = {
    "hamming", "binary words, adjacent when far apart",
    (const struct parameter[]){
        {"length", PARAMETER_COUNT, REQUIRED, 1, 14, NULL, "bits in a word"}, DISTANCE, {0}},
    build_hamming};

const struct family johnson_family = {
    "johnson", "binary words of one weight, adjacent when far apart",
    (const struct parameter[]){{"length", PARAMETER_COUNT, REQUIRED, 1, 62, NULL, "bits in a word"},
                               {"weight", PARAMETER_COUNT, REQUIRED, 1, 62, NULL, "ones in a word"},
                               DISTANCE,
                               {0}},
    build_johnson};

const struct family keller_family = {
    "keller", "one vertex's neighbourhood in the graph of Keller's conjecture",
    (const struct parameter[]){{"dimension", PARAMETER_COUNT, REQUIRED, 2, 7, NULL, "of the cubes"},
                               {0}},
    build_keller};
