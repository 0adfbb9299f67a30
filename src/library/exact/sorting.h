/* Sorting a list of neighbours, compiled once for each instruction set. */
#pragma once

#include "base/vector.h"

/* See struct kernel. */
void KERNEL(sort_distinct)(uint32_t *items, uint32_t count, uint32_t limit, uint32_t *sorted);
