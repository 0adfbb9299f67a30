/* The code that lies below some folders, whether or not anything names it. */
#pragma once

#include "plugin/code_files.h"

/* Lists programs, scripts and source files up to three levels down, the nearest first, and no more
 * than a few hundred. Leaves out hidden folders, result folders and Python's environments. Check
 * pool->failed afterwards. */
struct code_files nearby_code(const char *const *folders, size_t count, struct pool *pool);
