/* From a user's C file to the bytes of a shared object, by way of a cache.
 *
 * A cached object is named after all that went into it, and appears whole or not at all. So
 * processes that start together, on any machines, at worst do the same work twice. */
#pragma once

#include "base/text.h"

/* What a compiled object says about its source, under this symbol: its digest in 16 hexadecimal
 * digits, and then its file name. A copy of the object thus stands for the source. */
#define ORIGIN_SYMBOL "plexbench_origin"

struct compiled {
    struct text source, object;
};

/* Free both texts either way. */
bool compile_solver(const char *path, struct compiled *compiled, plex_error *error);

/* Appends a regular file's bytes. */
bool read_bytes(const char *path, struct text *bytes, plex_error *error);
