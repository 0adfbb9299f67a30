/* The descendants of this process, as /proc shows them. Nothing here allocates, so it is safe
 * after a fork. It is for a process with one thread. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct census {
    double cpu_seconds; /* with that of the children that they have waited for */
    uint64_t bytes;     /* resident */
    bool seen;          /* there is one, if only one that has ended and not been waited for */
    bool alive;         /* one has not ended */
    bool busy;          /* a thread runs, or waits for a processor */
    bool stopped;       /* one is suspended */
    bool listening;     /* one catches or blocks SIGTERM */
};

/* With `shares`, a page that several processes have counts once in all, which is slow to find. */
struct census take_census(bool shares);

void signal_descendants(int signal);
