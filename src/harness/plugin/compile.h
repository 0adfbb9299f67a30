/* From a user's C file to the bytes of a shared object, by way of a cache.
 *
 * At every start the compiler is asked which files it reads and which macros it defines, and the
 * macros tell its version and its target. A cached object is named after all of that, and appears
 * whole or not at all. So processes that start together at worst do the same work twice. */
#pragma once

#include "plugin/code_files.h"
#include "plugin/toolchain.h"

/* What a compiled object says about its source, under this symbol: its digest in 16 hexadecimal
 * digits, and then its file name. A copy of the object thus stands for the source. */
#define ORIGIN_SYMBOL "plexbench_origin"
enum { ORIGIN_DIGITS = 16 };

struct compiled {
    struct text object;
    struct toolchain toolchain;
    struct code_files files; /* the C file first; none of the system's */
    uint64_t early_digest;   /* as commit 6ab1c20 had it, if that saw all of these files */
};

/* Free the object either way. All else lives in the pool. */
bool compile_solver(const char *path, struct compiled *compiled, struct pool *pool,
                    plex_error *error);

/* Appends a regular file's bytes. */
bool read_bytes(const char *path, struct text *bytes, plex_error *error);
