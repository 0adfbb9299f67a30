/* Paths, folders and whole-file writes. */
#pragma once

#include "base/text.h"

#include <stdio.h>

bool is_file(const char *path); /* anything that exists and is not a folder */
bool is_folder(const char *path);

/* `name` itself if it is absolute. */
const char *path_join(struct pool *pool, const char *folder, const char *name);
const char *path_folder(struct pool *pool, const char *path);
const char *path_absolute(struct pool *pool, const char *path);
const char *path_name(const char *path);

/* A user's text as part of a file name: unsafe bytes become '_', and a hash then keeps it unique.
 */
const char *safe_file_name(struct pool *pool, const char *text);

/* Waits until a file, or a folder's list of names, is on the disk. Fails with errno set. */
bool sync_path(const char *path);

/* As mkdir -p. The new folders outlast a power cut. */
bool make_folders(const char *path, plex_error *error);

/* A file that appears at its path whole or not at all, even after a power cut. */
struct output {
    FILE *stream;
    struct pool pool;
    const char *path, *folder, *temporary;
};

bool output_open(struct output *output, const char *path, plex_error *error);

/* Puts the file in place, unless a write has failed. Either way the output is closed. */
bool output_commit(struct output *output, plex_error *error);
void output_discard(struct output *output);

/* The steps of output_commit, for a caller with many files: these two, sync_path of the folder, and
 * output_discard. They fail with errno set. */
bool output_flush(struct output *output);
bool output_rename(struct output *output);

/* Writes the text through an output, and frees it. */
bool save_text(const char *path, struct text *text, plex_error *error);

/* Writes all the bytes or fails with errno set. */
bool write_all(int descriptor, const char *bytes, size_t length);
