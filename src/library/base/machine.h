/* The share of the machine that this process may use. On a cluster or in a container, a control
 * group makes that less than the machine has. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The lowest limits of the process's control groups, of version 1 or 2, and of those above them.
 * INFINITY where there is none. */
struct group_limits {
    double cores, bytes;
};

/* `root` is put before every path, and is "" except in tests. */
struct group_limits group_limits(const char *root);

/* The processors that it may run on, but no more than its quota of CPU time keeps busy. */
uint32_t usable_cores(void);

/* Whether any of those processors is one of several hyperthreads of a core. */
bool cores_are_shared(void);

/* A number that no other call is likely to give, on this machine or another. */
uint64_t unique_number(void);
