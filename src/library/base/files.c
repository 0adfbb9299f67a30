#include "base/files.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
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
        if (!isalnum((unsigned char)*c) && (c == name || !strchr("._-", *c)))
            *c = '_';
    if (*name && same(name, text))
        return pool_string(pool, name);
    return pool_printf(pool, "%s-%08x", name, (uint32_t)XXH3_64bits(text, strlen(text)));
}

bool make_folders(const char *path, plex_error *error) {
    char partial[PATH_MAX];
    size_t length = strlen(path);
    if (!length || length >= sizeof partial)
        return fail(error, "a folder's name is empty or too long");
    for (size_t i = 1; i <= length; i++) {
        if (path[i] && path[i] != '/')
            continue;
        memcpy(partial, path, i);
        partial[i] = 0;
        if (mkdir(partial, 0777) != 0) {
            int cause = errno;
            if (!is_folder(partial)) {
                errno = cause;
                return fail_errno(error, partial, "make the folder");
            }
        }
    }
    return true;
}

bool output_open(struct output *output, const char *path, plex_error *error) {
    *output = (struct output){0};
    output->path = pool_string(&output->pool, path);
    struct stat status;
    if (lstat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        /* A device, pipe or link is written through, not replaced. */
        output->stream = fopen(path, "we");
    } else {
        /* Random, because processes on other machines may share the folder. */
        uint64_t unique = 0;
        if (getrandom(&unique, sizeof unique, 0) < 0)
            unique = (uint64_t)getpid();
        output->temporary = pool_printf(&output->pool, "%s/.partial-%016" PRIx64,
                                        path_folder(&output->pool, path), unique);
        output->stream = fopen(output->temporary, "wxe");
    }
    if (output->stream)
        return true;
    error_from_errno(error, path, "write");
    pool_release(&output->pool);
    return false;
}

bool output_commit(struct output *output, plex_error *error) {
    bool written = !ferror(output->stream);
    written &= fclose(output->stream) == 0;
    output->stream = NULL;
    if (written && output->temporary)
        written = rename(output->temporary, output->path) == 0;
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
