#include "base/late.h"

#include "base/c_locale.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#ifdef __APPLE__
#define LIBRARY_FILE "lib%s.%d.dylib"
#else
#define LIBRARY_FILE "lib%s.so.%d"
#endif

bool late_load(const char *library, int version, const char *const *names, void *pointers,
               plex_error *error) {
    char file[64];
    snprintf(file, sizeof file, LIBRARY_FILE, library, version);
    void *handle = dlopen(file, RTLD_LAZY | RTLD_LOCAL);
    if (!handle) {
        locale_t previous = c_locale_enter();
        const char *cause = dlerror();
        error_set(error, NULL, 0, "this needs %s, which is not installed or cannot be loaded: %s",
                  file, cause ? cause : "out of memory");
        c_locale_leave(previous);
        return false;
    }
    for (size_t i = 0; names[i]; i++) {
        void *function = dlsym(handle, names[i]);
        if (!function) {
            dlclose(handle);
            return fail(error, "this needs a newer %s: the one installed lacks %s", file, names[i]);
        }
        memcpy((char *)pointers + i * sizeof function, &function, sizeof function);
    }
    return true;
}
