#include "faults.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>

/* AddressSanitizer calls malloc before it is ready to check anything. */
#define EARLY __attribute__((no_sanitize("address", "undefined")))

enum { MAX_BLOCKS = 4096, MAX_THREADS = 64 };

static atomic_bool watching;
static _Thread_local bool started; /* false while a sanitizer sets the thread up */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct {
    size_t count, failing, least_bytes;
    bool lasting, struck;
    struct {
        void *address;
        size_t bytes;
    } blocks[MAX_BLOCKS];
    size_t block_count;
} watch;

void faults_begin(size_t index, bool lasting, size_t least_bytes) {
    watch.count = watch.block_count = 0;
    watch.failing = index;
    watch.lasting = lasting;
    watch.least_bytes = least_bytes;
    watch.struck = false;
    watching = started = true;
}

struct fault_report faults_end(void) {
    watching = false;
    struct fault_report report = {watch.struck, watch.block_count, 0};
    for (size_t i = 0; i < watch.block_count; i++)
        report.leaked_bytes += watch.blocks[i].bytes;
    return report;
}

EARLY static bool refuses(size_t bytes) {
    if (!watching || !started || bytes < watch.least_bytes)
        return false;
    pthread_mutex_lock(&lock);
    bool refused = watch.count++ == watch.failing || (watch.struck && watch.lasting);
    watch.struck |= refused;
    pthread_mutex_unlock(&lock);
    if (refused)
        errno = ENOMEM;
    return refused;
}

EARLY static void forget(const void *address) {
    if (!watching || !address)
        return;
    pthread_mutex_lock(&lock);
    for (size_t i = 0; i < watch.block_count; i++)
        if (watch.blocks[i].address == address) {
            watch.blocks[i] = watch.blocks[--watch.block_count];
            break;
        }
    pthread_mutex_unlock(&lock);
}

EARLY static void *remember(void *address, size_t bytes) {
    if (!watching || !address)
        return address;
    forget(address); /* musl's calloc and realloc have it from malloc */
    pthread_mutex_lock(&lock);
    if (watch.block_count == MAX_BLOCKS)
        abort();
    watch.blocks[watch.block_count].address = address;
    watch.blocks[watch.block_count++].bytes = bytes;
    pthread_mutex_unlock(&lock);
    return address;
}

/* NULL if dlsym itself is asking for memory, which it can do without. */
EARLY static void *find_next(void *_Atomic *found, const char *name) {
    static _Thread_local bool finding;
    if (!*found && !finding) {
        finding = true;
        *found = dlsym(RTLD_NEXT, name);
        finding = false;
    }
    return *found;
}

/* Declares `next`: the function that this one hides, the C library's or a sanitizer's. */
#define DECLARE_NEXT(function)  \
    static void *_Atomic found; \
    __typeof__(function) *next = (__typeof__(function) *)find_next(&found, #function)

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
EARLY void *malloc(size_t bytes) {
    DECLARE_NEXT(malloc);
    return !next || refuses(bytes) ? NULL : remember(next(bytes), bytes);
}

EARLY void *calloc(size_t count, size_t size) {
    DECLARE_NEXT(calloc);
    return !next || refuses(count * size) ? NULL : remember(next(count, size), count * size);
}

EARLY void *aligned_alloc(size_t alignment, size_t bytes) {
    DECLARE_NEXT(aligned_alloc);
    return refuses(bytes) ? NULL : remember(next(alignment, bytes), bytes);
}

EARLY int posix_memalign(void **address, size_t alignment, size_t bytes) {
    DECLARE_NEXT(posix_memalign);
    int status = refuses(bytes) ? ENOMEM : next(address, alignment, bytes);
    if (status == 0)
        remember(*address, bytes);
    return status;
}

EARLY void *realloc(void *address, size_t bytes) {
    DECLARE_NEXT(realloc);
    if (refuses(bytes))
        return NULL;
    forget(address);
    return remember(next(address, bytes), bytes);
}

EARLY void free(void *address) {
    DECLARE_NEXT(free);
    forget(address);
    if (next)
        next(address);
}

struct beginning {
    void *(*start)(void *);
    void *argument;
};

static void *begin_thread(void *context) {
    const struct beginning *beginning = context;
    started = true;
    return beginning->start(beginning->argument);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *),
                   void *argument) {
    DECLARE_NEXT(pthread_create);
    static struct beginning beginnings[MAX_THREADS];
    static atomic_size_t count;
    struct beginning *beginning = &beginnings[count++ % MAX_THREADS];
    *beginning = (struct beginning){start, argument};
    return refuses(SIZE_MAX) ? EAGAIN : next(thread, attributes, begin_thread, beginning);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
