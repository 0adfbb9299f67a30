#include "input/source.h"

#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

struct source source_of(const char *path, const char *data, size_t size) {
    struct source source = {.path = path, .data = data, .size = size};
    snprintf(source.name, sizeof source.name, "%s", path_name(path));
    return source;
}

static bool read_stream(struct source *source, int descriptor, plex_error *error) {
    struct text content = {0};
    size_t limit = MIN(MAX_UNPACKED_BYTES, physical_memory() / 2);
    char buffer[1 << 16];
    bool good = true;
    for (ssize_t got = 1; good && got;) {
        got = read(descriptor, buffer, sizeof buffer);
        if (got < 0)
            good = errno == EINTR || fail_errno(error, source->path, "read");
        else
            text_append(&content, buffer, (size_t)got);
        if (content.failed)
            good = fail_at(error, source->path, 0, "out of memory");
        else if (content.length > limit)
            good = fail_at(error, source->path, 0,
                           "the stream does not fit in memory (limit %zu MiB); save it as a file",
                           limit >> 20);
    }
    source_replace(source, &content);
    return good;
}

bool source_open(struct source *source, const char *path, plex_error *error) {
    bool is_stdin = same(path, "-");
    *source = source_of(is_stdin ? "<stdin>" : path, "", 0);
    int descriptor = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return fail_errno(error, path, "open");
    struct stat status;
    void *mapping = MAP_FAILED;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0 &&
        lseek(descriptor, 0, SEEK_CUR) == 0)
        mapping = mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    bool good = true;
    if (mapping == MAP_FAILED) {
        good = read_stream(source, descriptor, error);
    } else {
        source->data = source->owned = mapping;
        source->size = source->mapped = (size_t)status.st_size;
    }
    if (!is_stdin)
        close(descriptor);
    if (!good)
        source_close(source);
    return good;
}

void source_replace(struct source *source, struct text *content) {
    source_close(source);
    source->owned = content->data;
    source->data = text_string(content);
    source->size = content->length;
    *content = (struct text){0};
}

void source_forget(const struct source *source, const char *until) {
#ifdef MADV_DONTNEED /* glibc ignores the same advice from posix_madvise */
    if (source->mapped)
        madvise(source->owned, (size_t)(until - (const char *)source->owned), MADV_DONTNEED);
#else
    (void)source;
    (void)until;
#endif
}

void source_close(struct source *source) {
    if (source->mapped)
        munmap(source->owned, source->mapped);
    else
        free(source->owned);
    source->owned = NULL;
    source->data = "";
    source->size = source->mapped = 0;
}

uint64_t source_line_at(const struct source *source, const char *at) {
    uint64_t line = 1;
    for (const char *c = source->data; c < at; c++)
        line += *c == '\n';
    return line;
}
