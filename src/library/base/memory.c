#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#ifdef HAVE_MALLOC_USABLE_SIZE
#include <malloc.h>
#endif

enum { ALIGNMENT = 64, HUGE_PAGE = 2 << 20 };

struct pool_block {
    struct pool_block *next;
};

static _Thread_local size_t refusals;

size_t memory_refusals(void) {
    return refusals;
}

/* Graph arrays are read at random, so misses of the address cache dominate without this. */
static void prefer_huge_pages(char *memory, size_t bytes) {
#if defined(MADV_HUGEPAGE) && defined(HAVE_MALLOC_USABLE_SIZE)
    if (memory && bytes >= HUGE_PAGE) {
        size_t offset = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
        /* The whole block: a mapping that is advised in part can no longer grow in place. */
        madvise(memory - offset, malloc_usable_size(memory) + offset, MADV_HUGEPAGE);
    }
#else
    (void)memory;
    (void)bytes;
#endif
}

void *allocate(size_t count, size_t size) {
    char *memory = calloc(count ? count : 1, size);
    refusals += !memory;
    prefer_huge_pages(memory, count * size);
    return memory;
}

void *pool_take(struct pool *pool, size_t count, size_t size) {
    size_t bytes = 0;
    struct pool_block *block = NULL;
    if (!__builtin_mul_overflow(count, size, &bytes) && bytes < SIZE_MAX / 2)
        block = allocate(bytes + ALIGNMENT, 1);
    if (!block) {
        pool->failed = true;
        return NULL;
    }
    block->next = pool->blocks;
    pool->blocks = block;
    return (char *)block + (ALIGNMENT - (uintptr_t)block % ALIGNMENT);
}

void pool_release(struct pool *pool) {
    struct pool_block *block = pool->blocks;
    *pool = (struct pool){0}; /* first, because the pool may live in one of its own blocks */
    while (block) {
        struct pool_block *next = block->next;
        free(block);
        block = next;
    }
}

bool reserve(void *array, size_t *capacity, size_t needed, size_t size) {
    if (needed <= *capacity)
        return true;
    size_t wanted = MAX(needed, *capacity + *capacity / 2 + 16);
    char *items = NULL;
    memcpy(&items, array, sizeof items);
    size_t bytes = 0;
    if (__builtin_mul_overflow(wanted, size, &bytes))
        return false;
    items = realloc(items, MAX(bytes, 1));
    refusals += !items;
    if (!items)
        return false;
    prefer_huge_pages(items, bytes);
    memcpy(array, &items, sizeof items);
    *capacity = wanted;
    return true;
}

void memory_prefer_speed(void) {
#ifdef M_MMAP_THRESHOLD
    enum { BLOCK = 24 << 20, BLOCKS = 3 };
    mallopt(M_MMAP_THRESHOLD, BLOCK + HUGE_PAGE);
    mallopt(M_TRIM_THRESHOLD, (BLOCKS + 1) * BLOCK);
    char *blocks[BLOCKS];
    for (size_t i = 0; i < BLOCKS; i++)
        prefer_huge_pages(blocks[i] = malloc(BLOCK), BLOCK);
    for (size_t i = 0; i < BLOCKS; i++)
        free(blocks[i]);
#endif
}
