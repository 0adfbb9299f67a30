#include "exact/sorting.h"

#include "exact/kernel.h"

#include <string.h>

#ifdef __AVX2__
enum { LANES = 8, MOST_RANKED = 224 };
#else
enum { LANES = 4, MOST_RANKED = 112 };
#endif
typedef int32_t numbers __attribute__((vector_size(4 * LANES), aligned(4), may_alias));

enum { BLOCK = 3 * LANES };
_Static_assert((int)BLOCK <= (int)SORT_SLACK, "a block is read whole");

/* An item's place is the number of smaller ones. No branch depends on the items. */
static void sort_by_rank(const uint32_t *items, uint32_t count, uint32_t *sorted) {
    int32_t ranks[MOST_RANKED + BLOCK];
    for (uint32_t first = 0; first < count; first += BLOCK) {
        const numbers *block = (const numbers *)(items + first);
        numbers low = {0};
        numbers middle = {0};
        numbers high = {0};
#pragma GCC unroll 2
        for (uint32_t i = 0; i < count; i++) {
            low -= block[0] > (int32_t)items[i];
            middle -= block[1] > (int32_t)items[i];
            high -= block[2] > (int32_t)items[i];
        }
        numbers *smaller = (numbers *)(ranks + first);
        smaller[0] = low;
        smaller[1] = middle;
        smaller[2] = high;
    }
    for (uint32_t i = 0; i < count; i++)
        sorted[ranks[i]] = items[i];
}

static void sort_by_digits(uint32_t *items, uint32_t count, uint32_t limit, uint32_t *sorted) {
    enum { DIGITS = 3, MOST_BITS = 10 };
    _Static_assert(MAX_VERTICES <= 1 << DIGITS * MOST_BITS, "the digits cover every vertex");
    uint32_t bits = (bit_width(limit) + DIGITS - 1) / DIGITS;
    uint32_t mask = (1U << bits) - 1;
    uint32_t *from = items;
    uint32_t *to = sorted;
    for (uint32_t shift = 0; shift < DIGITS * bits; shift += bits) {
        uint32_t starts[(1 << MOST_BITS) + 1];
        memset(starts, 0, (mask + 2) * sizeof *starts);
        for (uint32_t i = 0; i < count; i++)
            starts[(from[i] >> shift & mask) + 1]++;
        for (uint32_t digit = 0; digit < mask; digit++)
            starts[digit + 1] += starts[digit];
        for (uint32_t i = 0; i < count; i++)
            to[starts[from[i] >> shift & mask]++] = from[i];
        uint32_t *filled = to;
        to = from;
        from = filled;
    }
}

void KERNEL(sort_distinct)(uint32_t *items, uint32_t count, uint32_t limit, uint32_t *sorted) {
    if (count <= MOST_RANKED)
        sort_by_rank(items, count, sorted);
    else
        sort_by_digits(items, count, limit, sorted);
}
