/* A result folder's copy of all that a user's solver was made of. */
#include "base/files.h"
#include "plugin/compile.h"
#include "plugin/plugin.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

enum { LARGEST_KEPT = 64 << 20 }; /* a larger library is only listed */

const char *plugin_kept_path(const char *folder, const char *version, const char *name,
                             struct pool *pool) {
    return pool_printf(pool, "%s/solvers/%s/%s", folder, safe_file_name(pool, version), name);
}

static bool has_contents_of(const char *path, struct code_file file) {
    file.path = path;
    return is_file(path) && !code_files_find_edited(&(struct code_files){&file, 1, 1});
}

static bool copy_file(const struct code_file *file, const char *path, struct pool *pool,
                      plex_error *error) {
    struct text bytes = {0};
    bool good =
        read_bytes(file->path, &bytes, error) && make_folders(path_folder(pool, path), error);
    if (good && !has_contents_of(file->path, *file))
        good = fail_at(error, file->path, 0, "it changed while it was compiled; try again");
    if (good)
        return save_text(path, &bytes, error);
    text_free(&bytes);
    return false;
}

/* The name by which a file is found from a folder, or NULL if it is not below that. */
static const char *name_below(const char *folder, const char *path, struct pool *pool) {
    const char *start = path_join(pool, path_absolute(pool, folder), "");
    if (!starts_with(path, start))
        return NULL;
    const char *name = path + strlen(start);
    return strstr(name, "../") ? NULL : name;
}

/* A header goes where the kept C file will find it, given -I with its own folder. */
static bool keep_file(const struct code_file *file, const struct words *folders, const char *home,
                      struct pool *pool, plex_error *error) {
    bool kept = false;
    for (const char *const *folder = folders->items; *folder; folder++) {
        const char *name = name_below(*folder, file->path, pool);
        if (!name)
            continue;
        const char *path = path_join(pool, home, name);
        if (!is_file(path) && !copy_file(file, path, pool, error))
            return false;
        kept |= has_contents_of(path, *file);
    }
    const char *path =
        pool_printf(pool, "%selsewhere/%016" PRIx64 "/%s", home, file->hash, path_name(file->path));
    return kept || is_file(path) || copy_file(file, path, pool, error);
}

bool plugin_keep(const struct plugin *plugin, const char *folder, const char *version,
                 plex_error *error) {
    if (!plugin->files.count)
        return true;
    struct pool pool = {0};
    const char *home = plugin_kept_path(folder, version, "", &pool);
    struct words folders = {0};
    struct text list = {0};
    words_add(&folders, path_folder(&pool, plugin->files.items[0].path));
    if (plugin->toolchain) {
        text_add(&list, plugin->toolchain->given);
        for (const char *const *other = plugin->toolchain->folders.items; *other; other++)
            words_add(&folders, *other);
    }
    bool good = make_folders(home, error);
    FOR_EACH_CODE_FILE (file, &plugin->files) {
        struct stat status = {0};
        stat(file->path, &status);
        text_printf(&list, "%s\n", file->path);
        if (good && status.st_size <= LARGEST_KEPT)
            good = keep_file(file, &folders, home, &pool, error);
    }
    const char *list_path = path_join(&pool, home, "BUILD.txt");
    if (good && !is_file(list_path))
        good = save_text(list_path, &list, error);
    good = good && (!pool.failed || fail_memory(error));
    text_free(&list);
    pool_release(&pool);
    return good;
}
