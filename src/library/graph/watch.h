/* Lets a long pass over a graph be stopped, by somebody who knows the limits. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct watch {
    bool (*must_stop)(void *context);
    void *context;
    uint64_t work; /* since it was last asked */
    bool stopped;  /* for good */
};

/* Counts work, in list entries or words touched, and asks about once a millisecond. A watch of NULL
 * never stops. */
static inline bool watch_stops(struct watch *watch, uint64_t work) {
    enum { WORK_BETWEEN_LOOKS = 1 << 17 };
    if (!watch)
        return false;
    watch->work += work;
    if (watch->work >= WORK_BETWEEN_LOOKS && !watch->stopped) {
        watch->work = 0;
        watch->stopped = watch->must_stop(watch->context);
    }
    return watch->stopped;
}
