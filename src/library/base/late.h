/* Shared libraries that are opened when first needed. Linking libcurl and libarchive would add
 * about 15 ms to every start, which is more than solving most sparse graphs takes.
 *
 * List the functions once, and make from the list both a struct of pointers and their names:
 *
 *     #define FUNCTIONS(F) F(XML_, Parse) F(XML_, ParserFree)
 *     struct { FUNCTIONS(LATE_POINTER) } expat;
 *     late_load("expat", 1, LATE_NAMES(FUNCTIONS), &expat, error);
 */
#pragma once

#include "base/error.h"

// NOLINTNEXTLINE(bugprone-macro-parentheses): `name` is being declared
#define LATE_POINTER(prefix, name) __typeof__(&prefix##name) name;
#define LATE_NAME(prefix, name) #prefix #name,
#define LATE_NAMES(list) ((const char *const[]){list(LATE_NAME) NULL})

/* Opens lib<library> at that version of its interface, and finds every function or fails. The
 * library stays loaded. */
bool late_load(const char *library, int version, const char *const *names, void *pointers,
               plex_error *error);
