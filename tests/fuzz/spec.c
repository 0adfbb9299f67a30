/* The spec parser. It starts no solver and loads no graph. */
#include "spec/spec.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* Absolute paths, plain, escaped or in UTF-16, would have globs search the machine. */
    if (memmem(data, size, "\"/", 2) || memmem(data, size, "\\/", 2) ||
        memmem(data, size, "\\u002", 5) ||
        (size && memchr(data, 0, size) && memchr(data, '/', size)))
        return 0;
    struct source source = source_of("/nonexistent/fuzz.json", (const char *)data, size);
    struct spec spec;
    plex_error error = {0};
    if (!spec_read(&spec, &source, SPEC_TO_RUN, &(struct overrides){0}, &error) && !*error.message)
        abort();
    spec_close(&spec);
    return 0;
}
