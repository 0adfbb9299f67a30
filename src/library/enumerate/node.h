/* A node while it is examined. narrow.h and wide.c each say what a number and a vector of them are,
 * include this, define the functions that it declares, and then include visit.h. */
#pragma once

#include "enumerate/bytes.h"

#include <string.h>

struct node {
    NUMBERS(loss);         /* each column's non-neighbours in the rest, beyond its slack */
    NUMBERS(tallied);      /* scratch */
    lanes *slack, *excess; /* in its level */

    SET(members);
    SET(candidates);
    SET(excluded);
    SET(counted);
    SET(tight); /* the columns whose excess is above 0 */
    SET(rest);  /* the candidates that the partition counts in full */
    SET(some);  /* scratch, as is the next */
    SET(others);

    struct matrix_search *search;
    struct submatrix *matrix;
    uint32_t columns, words, row_words;
    int32_t need;  /* the least size, less the settled members */
    int32_t room;  /* the same for the greatest size */
    int32_t spare; /* how many candidates a set can do without */
    bool seeks_cliques;
};

/* For a narrow submatrix these are constants, and so the loops below are none. */
ALWAYS_INLINE uint32_t columns_of(const struct node *node) {
    return NARROW ? COLUMNS : node->columns;
}

ALWAYS_INLINE uint32_t words_of(const struct node *node) {
    return NARROW ? (COLUMNS + 63) / 64 : node->words;
}

ALWAYS_INLINE uint32_t row_words_of(const struct node *node) {
    return NARROW ? (COLUMNS + 63) / 64 : node->row_words;
}

#define FOR_EACH_WORD(w, node) for (uint32_t w = 0; (w) < words_of(node); (w)++)
#define FOR_EACH_ROW_WORD(w, node) for (uint32_t w = 0; (w) < row_words_of(node); (w)++)
#define FOR_EACH_LANES(i, node) for (uint32_t i = 0; (i) < columns_of(node) / LANES; (i)++)

/* Word w of the set of columns whose number is above the limit, which is in every lane. */
static uint64_t word_above(const struct node *node, const lanes *numbers, uint32_t w, lanes limit);

/* Counts each column's non-neighbours in a set of rows. */
static void tally(struct node *node, const uint64_t *set, lanes *out);

/* Gives the node the sets of its level, and its scratch. */
static void open_sets(struct node *node, uint64_t *sets);

ALWAYS_INLINE uint64_t over(const struct node *node, const lanes *numbers, uint32_t w,
                            int32_t limit) {
    return word_above(node, numbers, w, lanes_of(limit));
}

ALWAYS_INLINE const uint64_t *row_at(const struct node *node, uint32_t v) {
    return node->matrix->rows + (size_t)v * words_of(node);
}

/* Word w of the set that has only v. */
ALWAYS_INLINE uint64_t only(const struct node *node, uint32_t v, uint32_t w) {
    return (uint64_t)(words_of(node) == 1 || v / 64 == w) << v % 64;
}

/* Word w of S and C together. */
ALWAYS_INLINE uint64_t inside(const struct node *node, uint32_t w) {
    return node->members[w] | node->candidates[w];
}

ALWAYS_INLINE int32_t count_rows(const struct node *node, const uint64_t *a, const uint64_t *b) {
    return count_both(a, b, row_words_of(node));
}

/* The first of a set of rows that is not empty. */
ALWAYS_INLINE uint32_t first_of(const struct node *node, const uint64_t *set) {
    if (NARROW)
        return words_of(node) == 1 || set[0] ? word_first(set[0]) : 64 + word_first(set[1]);
    uint32_t w = 0;
    while (!set[w])
        w++;
    return 64 * w + word_first(set[w]);
}

/* Keeps the rows of the set whose number is highest. */
ALWAYS_INLINE void keep_highest(const struct node *node, uint64_t *set, const lanes *numbers) {
    const lanes lowest = lanes_of(-MAX_NUMBER);
    lanes highest = lowest;
    for (uint32_t i = 0; i < MIN(columns_of(node), 64 * row_words_of(node)) / LANES; i++) {
        lanes in = lanes_spread(set, i);
        highest = lanes_max(highest, (numbers[i] & in) | (lowest & ~in));
    }
    highest = lanes_highest(highest) - 1;
    FOR_EACH_ROW_WORD (w, node)
        set[w] &= word_above(node, numbers, w, highest);
}
