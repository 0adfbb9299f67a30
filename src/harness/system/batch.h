/* Many files that are put in place together. Each is as safe as with save_text, but they wait for
 * the disk at the same time, and each folder is flushed once. */
#pragma once

#include "base/files.h"

/* Zero-initialise to start. It is for one thread. */
struct batch {
    struct output *outputs;
    size_t count, capacity;
};

/* Writes the text, and frees it. The file appears at `path` by batch_commit at the latest. */
bool batch_add(struct batch *batch, const char *path, struct text *text, plex_error *error);

/* Puts the files in place, and leaves the batch empty. Call it after a failure too, with NULL for
 * `error`. */
bool batch_commit(struct batch *batch, plex_error *error);
