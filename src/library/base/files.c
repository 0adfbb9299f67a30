#include "base/files.h"

#include "base/ascii.h"
#include "base/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *path_join(struct pool *pool, const char *folder, const char *name) {
    if (name[0] == '/' || same(folder, "."))
        return pool_string(pool, name);
    return pool_printf(pool, "%s%s%s", folder, ends_with(folder, "/") ? "" : "/", name);
}

const char *path_folder(struct pool *pool, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash)
        return ".";
    return slash == path ? "/" : pool_printf(pool, "%.*s", (int)(slash - path), path);
}

const char *path_absolute(struct pool *pool, const char *path) {
    char here[PATH_MAX];
    if (!getcwd(here, sizeof here))
        return path;
    return same(path, ".") ? pool_string(pool, here) : path_join(pool, here, path);
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *safe_file_name(struct pool *pool, const char *text) {
    char name[81];
    snprintf(name, sizeof name, "%s", text);
    for (char *c = name; *c; c++)
        if (!is_letter_or_digit(*c) && (c == name || !strchr("._-", *c)))
            *c = '_';
    if (*name && same(name, text))
        return pool_string(pool, name);
    return pool_printf(pool, "%s-%08x", name, (uint32_t)XXH3_64bits(text, strlen(text)));
}

/* Pipes and devices have nothing to flush, nor have folders on some file systems. */
static bool sync_descriptor(int descriptor) {
    int result = 0;
    do
        result = fsync(descriptor);
    while (result != 0 && errno == EINTR);
    return result == 0 || errno == EINVAL || errno == ENOTSUP || errno == ENOSYS ||
           errno == EROFS || errno == EBADF;
}

bool sync_path(const char *path) {
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return errno == EACCES; /* a folder may take files without being readable */
    bool good = sync_descriptor(descriptor);
    int cause = errno;
    close(descriptor);
    errno = cause;
    return good;
}

static bool make_folder(const char *path, const char *parent) {
    if (mkdir(path, 0777) == 0)
        return sync_path(parent);
    int cause = errno;
    bool exists = is_folder(path);
    errno = cause;
    return exists;
}

bool make_folders(const char *path, plex_error *error) {
    char partial[PATH_MAX];
    char parent[PATH_MAX] = {*path == '/' ? '/' : '.'};
    size_t length = strlen(path);
    if (!length || length >= sizeof partial)
        return fail(error, "a folder's name is empty or too long");
    for (size_t i = 1; i <= length; i++) {
        if (path[i] && path[i] != '/')
            continue;
        memcpy(partial, path, i);
        partial[i] = 0;
        if (!make_folder(partial, parent))
            return fail_errno(error, partial, "make the folder");
        memcpy(parent, partial, i + 1);
    }
    return true;
}

/* Its name is random, because processes on other machines may share the folder. */
static int open_temporary(struct output *output) {
    const char *path =
        pool_printf(&output->pool, "%s/.partial-%016" PRIx64, output->folder, unique_number());
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0)
        output->temporary = path;
    return descriptor;
}

bool output_open(struct output *output, const char *path, plex_error *error) {
    *output = (struct output){0};
    output->path = pool_string(&output->pool, path);
    output->folder = path_folder(&output->pool, path);
    /* A device, pipe or link is written through, not replaced. */
    struct stat status;
    bool through = lstat(path, &status) == 0 && !S_ISREG(status.st_mode);
    int descriptor = -1;
    if (!output->pool.failed)
        descriptor = through ? open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)
                             : open_temporary(output);
    output->stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (output->stream)
        return true;
    if (output->pool.failed || errno == ENOMEM)
        (void)fail_memory(error);
    else
        error_from_errno(error, path, "write");
    if (descriptor >= 0)
        close(descriptor);
    output_discard(output);
    return false;
}

bool output_flush(struct output *output) {
    FILE *stream = output->stream;
    output->stream = NULL;
    bool written = fflush(stream) == 0 && !ferror(stream) && sync_descriptor(fileno(stream));
    int cause = errno;
    bool closed = fclose(stream) == 0;
    if (!written)
        errno = cause;
    return written && closed;
}

bool output_rename(struct output *output) {
    if (output->temporary && rename(output->temporary, output->path) != 0)
        return false;
    output->temporary = NULL;
    return true;
}

bool output_commit(struct output *output, plex_error *error) {
    bool written = output_flush(output) && output_rename(output) && sync_path(output->folder);
    if (!written)
        error_from_errno(error, output->path, "write");
    output_discard(output);
    return written;
}

void output_discard(struct output *output) {
    if (output->stream)
        fclose(output->stream);
    if (output->temporary)
        unlink(output->temporary);
    pool_release(&output->pool);
}

bool save_text(const char *path, struct text *text, plex_error *error) {
    struct output output;
    bool saved = text->failed ? fail_memory(error) : output_open(&output, path, error);
    if (saved) {
        fwrite(text_string(text), 1, text->length, output.stream);
        saved = output_commit(&output, error);
    }
    text_free(text);
    return saved;
}

bool write_all(int descriptor, const char *bytes, size_t length) {
    while (length) {
        ssize_t written = write(descriptor, bytes, length);
        if (written < 0 && errno == EINTR)
            continue;
        if (written <= 0)
            return false;
        bytes += written;
        length -= (size_t)written;
    }
    return true;
}
