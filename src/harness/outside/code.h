/* The files that an outside solver's version is a hash of. */
#pragma once

#include "base/text.h"

/* Zero-initialise to start. */
struct code {
    const char *paths[64];
    size_t count;
    uint64_t version;
    uint64_t stamp; /* a hash of their sizes and times of change */
};

/* Whether an argument of a command names a program or a script. Any other file may be one that the
 * solver writes. */
bool is_code(const char *argument);

/* The path must outlive the code. */
bool code_add(struct code *code, const char *path, plex_error *error);

/* Whether the files are still those of its version. Cheap, unless one has been touched. */
bool code_is_unchanged(const struct code *code);

/* A hash of a file's bytes, or 0 if it cannot be read. */
uint64_t file_hash(const char *path);
