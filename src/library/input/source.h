/* The bytes of an input: read, unpacked and decoded in this one place. */
#pragma once

#include "base/text.h"

#define MAX_UNPACKED_BYTES ((size_t)16 << 30) /* and at most half of the machine's memory */
enum { MAX_LINE_BYTES = 256 << 20 };

struct source {
    const char *path; /* for messages */
    char name[256];   /* the innermost file name, without a compression suffix */
    const char *data; /* not NUL-terminated */
    size_t size;
    void *owned;   /* the allocation or mapping behind `data`, if any */
    size_t mapped; /* the mapping's length, or 0 */
};

/* Reads a file, or standard input for "-". */
bool source_open(struct source *source, const char *path, plex_error *error);

/* Borrows bytes that outlive the source. */
struct source source_of(const char *path, const char *data, size_t size);

/* Takes the text's buffer as the new content. */
void source_replace(struct source *source, struct text *content);

/* Says that the bytes before `until` will not be needed soon, so they can leave memory. */
void source_forget(const struct source *source, const char *until);
void source_close(struct source *source);

/* Undoes compression and opens archives. `member` names the archive's file; NULL looks for the
 * one that is a graph. */
bool source_unpack(struct source *source, const char *member, plex_error *error);

/* Makes the content UTF-8 without a byte-order mark, with lines that end in LF or CRLF. */
bool source_decode(struct source *source, plex_error *error);

/* The same for a graph, whose `encoding` may be given, or declared by XML. A byte-order mark comes
 * before both. */
bool source_decode_as(struct source *source, const char *encoding, plex_error *error);

/* Decodes what turned out not to be UTF-8. Returns the code page, or NULL after an error. */
const char *source_assume_code_page(struct source *source, plex_error *error);

/* The line, from 1, that holds the byte at `at`. */
uint64_t source_line_at(const struct source *source, const char *at);

/* The length of the longest prefix that is valid UTF-8. */
size_t utf8_valid_prefix(const char *bytes, size_t length);

/* Replaces each byte that is not valid UTF-8 by '?'. */
void utf8_repair(char *string);

void utf8_append(struct text *text, uint32_t code);
