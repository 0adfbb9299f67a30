/* Shared libraries that are opened when first needed. Linking libcurl and libarchive would add
 * about 15 ms to every start, which is more than solving most sparse graphs takes. */
#pragma once

#include "base/error.h"

#include <dlfcn.h>

/* The library stays loaded. NULL after an error. */
static inline void *late_open(const char *name, plex_error *error) {
    void *library = dlopen(name, RTLD_LAZY | RTLD_LOCAL);
    if (!library)
        error_set(error, NULL, 0, "this needs %s, which is not installed: %s", name, dlerror());
    return library;
}

/* The library's function, with the type that its header declares. */
#define LATE(library, function) ((__typeof__(&(function)))dlsym(library, #function))
