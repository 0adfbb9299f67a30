#include "catalog/shelf.h"

#include "base/files.h"

#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* In order of preference, for a name that several files have. */
static const char *const suffixes[] = {".b",   ".clq", ".mtx",    ".graph",  ".metis", ".edges",
                                       ".gr",  ".col", ".dimacs", ".konect", ".el",    ".edgelist",
                                       ".gz",  ".bz2", ".xz",     ".zst",    ".txt",   ".csv",
                                       ".tsv", ".zip", ".tar",    ".tgz",    ".mis",   NULL};

static const char *stem_and_rank(struct pool *pool, const char *path, int *rank) {
    const char *name = path_name(path);
    char *stem = (char *)pool_string(pool, name + (starts_with(name, "out.") ? 4 : 0));
    for (char *dot = strrchr(stem, '.'); dot && dot > stem && name_index(suffixes, dot) >= 0;
         dot = strrchr(stem, '.')) {
        *rank = MAX(*rank, name_index(suffixes, dot));
        *dot = 0;
    }
    return stem;
}

const char *graph_stem(struct pool *pool, const char *path) {
    int rank = 0;
    return stem_and_rank(pool, path, &rank);
}

const char *download_folder(struct pool *pool) {
    const char *chosen = getenv("PLEXBENCH_DOWNLOADS");
    const char *data = getenv("XDG_DATA_HOME");
    const char *home = getenv("HOME");
    if (chosen && *chosen)
        return chosen;
    if (data && *data)
        return path_join(pool, data, "plexbench/instances");
    return path_join(pool, home ? home : ".", ".local/share/plexbench/instances");
}

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static void scan_folder(struct shelf *shelf, const char *folder, int rank) {
    char *roots[] = {(char *)folder, NULL};
    FTS *walk = *folder ? fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, by_name) : NULL;
    if (!walk)
        return;
    for (FTSENT *item = fts_read(walk); item; item = fts_read(walk)) {
        if (item->fts_level && item->fts_name[0] == '.') {
            fts_set(walk, item, FTS_SKIP);
        } else if (item->fts_info == FTS_F && reserve(&shelf->files, &shelf->capacity,
                                                      shelf->count + 1, sizeof *shelf->files)) {
            struct shelved *file = &shelf->files[shelf->count++];
            *file = (struct shelved){.path = pool_string(&shelf->pool, item->fts_path)};
            file->stem = stem_and_rank(&shelf->pool, file->path, &file->rank);
            file->rank += rank;
        }
    }
    fts_close(walk);
}

static void scan(struct shelf *shelf) {
    const char *list = getenv("PLEXBENCH_INSTANCES");
    char *rest = (char *)pool_string(&shelf->pool, list ? list : "");
    int rank = 0;
    for (; rest; rank += (int)COUNT_OF(suffixes))
        scan_folder(shelf, strsep(&rest, ":"), rank);
    scan_folder(shelf, download_folder(&shelf->pool), rank);
    shelf->scanned = true;
}

const char *shelf_find(struct shelf *shelf, const char *name) {
    if (!shelf->scanned)
        scan(shelf);
    const struct shelved *best = NULL;
    for (size_t i = 0; i < shelf->count; i++) {
        const struct shelved *file = &shelf->files[i];
        if ((strcasecmp(file->stem, name) == 0 || same(path_name(file->path), name)) &&
            (!best || file->rank < best->rank))
            best = file;
    }
    return best ? best->path : NULL;
}

bool shelf_open(struct shelf *shelf, plex_error *error) {
    *shelf = (struct shelf){0};
    shelf->catalog = catalog_load(&shelf->pool);
    return !shelf->pool.failed || fail_memory(error);
}

void shelf_close(struct shelf *shelf) {
    free(shelf->files);
    pool_release(&shelf->pool);
}
