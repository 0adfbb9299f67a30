#include "cli/destination.h"

#include "cli/console.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool same_inode(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    if (stat(a, &first) != 0 || stat(b, &second) != 0 || S_ISCHR(first.st_mode))
        return false;
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* Neither need exist. */
static bool same_file(struct pool *pool, const char *a, const char *b) {
    return same_inode(a, b) || (same(path_name(a), path_name(b)) &&
                                same_inode(path_folder(pool, a), path_folder(pool, b)));
}

static bool check_writable(const char *path, plex_error *error) {
    if (is_folder(path)) {
        errno = EISDIR;
        return fail_errno(error, path, "write");
    }
    struct stat status;
    bool exists = lstat(path, &status) == 0;
    if (!exists && errno != ENOENT)
        return fail_errno(error, path, "write");
    /* To open a link would empty its file, and to open a pipe would end it. */
    if (exists && !S_ISREG(status.st_mode))
        return access(path, W_OK) == 0 || fail_errno(error, path, "write");
    struct output trial;
    if (!output_open(&trial, path, error))
        return false;
    output_discard(&trial);
    return true;
}

bool destinations_check(struct call *call, const char *const *flags) {
    for (size_t i = 0; flags[i]; i++) {
        const char *path = call_value(call, flags[i]);
        if (!path)
            continue;
        if (!*path || same(path, "-"))
            return fail(&call->error, "--%s needs the name of a file", flags[i]);
        if (same_inode(path, call->operands[0]))
            return fail_at(&call->error, path, 0, "--%s would replace the graph", flags[i]);
        for (size_t j = 0; j < i; j++) {
            const char *other = call_value(call, flags[j]);
            if (other && same_file(&call->pool, path, other))
                return fail_at(&call->error, path, 0, "--%s and --%s name the same file", flags[j],
                               flags[i]);
        }
        if (!check_writable(path, &call->error))
            return false;
    }
    return true;
}

bool destination_open(struct output *output, const char *path, plex_error *error) {
    if (!output_open(output, path, error))
        return false;
    console_remove_on_exit(output->temporary);
    return true;
}

bool destination_close(struct output *output, bool keep, plex_error *error) {
    bool kept = keep && output_commit(output, error);
    if (!keep)
        output_discard(output);
    console_remove_on_exit(NULL);
    return kept;
}
