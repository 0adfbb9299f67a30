/* A process that calls a user's code, and the watch over it. */
#pragma once

#include "plugin/plugin.h"

/* What one of the child's threads is doing. It has a cache line to itself. */
struct pulse {
    _Alignas(64) _Atomic uint64_t step; /* the last that it has begun */
    atomic_bool inside;                 /* the user's code */
};

/* Shared by both processes. */
struct channel {
    atomic_bool interrupt, done, misused;
    char misuse[600];
    struct pulse pulses[];
};

struct child {
    const char *name; /* of the user's file */
    uint32_t threads;
    double limit;                 /* the run's seconds, or 0 */
    const atomic_bool *interrupt; /* or NULL */
    void (*work)(struct channel *channel, void *context);
    void *context;
};

/* Zeros that a child shares with its parent, or NULL. Only the pages in use take memory. */
void *shared_take(size_t bytes);
void shared_release(void *memory, size_t bytes);

/* Does the work in a child, and waits. False unless the work returned. */
bool child_run(const struct child *child, enum plugin_fault *fault, plex_error *error);

/* In the child: ends it, because the user's code has broken a rule. */
_Noreturn void child_refuse(const char *format, ...) PRINTF_LIKE(1, 2);
