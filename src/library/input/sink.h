/* Where unpacked bytes go, and the unpackers that fill it. Private to this folder. */
#pragma once

#include "input/source.h"

enum { UNPACK_CHUNK = 1 << 16 };

/* Collects unpacked bytes within the limits. */
struct sink {
    struct source *source;
    plex_error *error;
    struct text bytes;
    size_t line_length, limit;
};

bool sink_add(struct sink *sink, const char *bytes, size_t length);

/* The error for data that cannot be unpacked. `cause` may be NULL. */
bool sink_damaged(const struct sink *sink, const char *cause);

/* Each is an error in a build without its library. */
bool unpack_gzip(struct sink *sink);
bool unpack_compressed(struct sink *sink); /* bzip2, xz or zstd */

/* The member of a tar or zip file, whose name the source takes. NULL looks for the graph. */
bool unpack_archive(struct sink *sink, const char *member);
