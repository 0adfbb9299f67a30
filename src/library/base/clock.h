/* Clocks, in seconds from an arbitrary start. */
#pragma once

#include <time.h>

static inline double clock_seconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Cheap: no system call. */
static inline double wall_seconds(void) {
    return clock_seconds(CLOCK_MONOTONIC);
}

/* The calling thread's CPU time. A system call, worth several search steps. */
static inline double thread_seconds(void) {
    return clock_seconds(CLOCK_THREAD_CPUTIME_ID);
}

static inline void sleep_seconds(double seconds) {
    struct timespec span = {(time_t)seconds, (long)((seconds - (double)(time_t)seconds) * 1e9)};
    nanosleep(&span, NULL);
}
