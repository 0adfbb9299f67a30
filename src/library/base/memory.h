/* Allocation: pools that are checked and released as a whole, and arrays that grow. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* Zero-initialise to start. After any number of takes, check `failed` once. */
struct pool {
    struct pool_block *blocks;
    bool failed;
};

/* Zeroed memory aligned to 64 bytes, or NULL. */
void *pool_take(struct pool *pool, size_t count, size_t size);
#define POOL_ARRAY(pool, type, count) ((type *)pool_take(pool, count, sizeof(type)))

/* Frees everything taken and leaves the pool ready for use. */
void pool_release(struct pool *pool);

/* As calloc, but never of size 0, and on huge pages where that pays. Release with free. */
void *allocate(size_t count, size_t size);

/* Makes room for `needed` items in a malloc'ed array. `array` is the address of its pointer. */
bool reserve(void *array, size_t *capacity, size_t needed, size_t size);

/* How often these have found no memory on the calling thread. Work that tries several ways, and
 * would take such a failure for a way that does not fit, compares the count before and after. */
size_t memory_refusals(void);

/* Makes the C library keep and reuse freed memory, on huge pages. Page faults otherwise take 40% of
 * a short run. This changes the whole process, so it is for programs and not for the library. */
void memory_prefer_speed(void);

/* The bytes that this process may use: see base/machine.h. */
size_t physical_memory(void);
