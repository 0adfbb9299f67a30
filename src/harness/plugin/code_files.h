/* The files that a user's solver is made of, each with a hash. */
#pragma once

#include "base/text.h"

struct code_file {
    const char *path; /* absolute */
    uint64_t hash;
    bool is_c; /* the hash leaves out comments and layout */
};

/* Zero-initialise to start. It grows in a pool. */
struct code_files {
    struct code_file *items;
    size_t count, capacity;
};

#define FOR_EACH_CODE_FILE(file, files)                   \
    for (const struct code_file *(file) = (files)->items; \
         (file) && (file) < (files)->items + (files)->count; (file)++)

void code_files_push(struct code_files *files, struct code_file file, struct pool *pool);

/* Hashes the file and adds it, unless it is there under any name. Returns whether it was new. */
bool code_files_add(struct code_files *files, const char *path, bool is_c, struct pool *pool);

/* A hash of their contents in their order, but not of their names. */
uint64_t code_files_hash(const struct code_files *files, uint64_t seed);

/* A file of `now` whose contents are not among `before`, or else the other way round; or NULL. */
const struct code_file *code_files_difference(const struct code_files *before,
                                              const struct code_files *now);

/* The first file that is still there but has other contents, or NULL. */
const struct code_file *code_files_find_edited(const struct code_files *files);

/* Whether it is the operating system's: under /usr or the like, but not /usr/local. */
bool is_system_file(const char *path);

/* A hash of a regular file's bytes, or 0 if it cannot be read. */
uint64_t file_hash(const char *path);

/* Appends C source without its comments, its layout and the names in its #include "..." lines. */
void add_bare_c(struct text *out, const char *source, size_t size);
