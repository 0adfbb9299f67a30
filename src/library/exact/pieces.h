/* A pass over the vertices of a massive graph, in pieces that the threads share out. */
#pragma once

#include "exact/effort.h"

/* The visitor returns as soon as the watch stops it. */
struct piece {
    uint32_t first, end;
    struct effort *effort; /* the thread's */
    struct watch *watch;
};

/* Visits pieces that cover all from 0 to below `count`. False if the lane has stopped, and some
 * may then be left out. */
bool for_each_piece(struct effort *effort, uint32_t count,
                    void (*visit)(struct piece piece, void *context), void *context);
