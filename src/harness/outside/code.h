/* The files that an outside solver's version is a hash of. */
#pragma once

#include "plugin/code_files.h"

/* Zero-initialise to start. */
struct code {
    const char *named[64]; /* in the spec */
    size_t named_count;
    uint64_t named_version; /* of those alone */

    /* Set by code_complete. */
    struct code_files files;  /* those, and then the files that they use */
    struct code_files nearby; /* code in its scripts' folders, which they might use unseen */
    const char *start;        /* the files and folders that the search started from */
    uint64_t version;
    uint64_t stamp; /* a hash of their sizes and times of change */
};

/* Whether an argument of a command names a program or a script. Any other file may be one that the
 * solver writes. */
bool is_code(const char *argument);

/* By its name alone. */
bool has_code_suffix(const char *path);

/* The path must outlive the code. */
bool code_add(struct code *code, const char *path, plex_error *error);

/* Adds the code that the arguments and the named files refer to, and so on from there: modules,
 * scripts, programs and shared libraries, but not the system's. `folder` is the spec's. `other`,
 * unless NULL, is complete, and saves the search if it starts from the same files, as in a sweep.
 * Check pool->failed afterwards. */
void code_complete(struct code *code, const char *const *arguments, const char *folder,
                   const struct code *other, struct pool *pool);

/* Whether the files are still those of its version. Cheap, unless one has been touched. */
bool code_is_unchanged(const struct code *code);
