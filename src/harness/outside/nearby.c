#include "outside/nearby.h"

#include "base/files.h"
#include "outside/code.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_DEPTH = 3, MAX_FOLDERS = 500, MAX_ENTRIES = 10000, MAX_FILES = 300 };
enum { MAX_BYTES = 128 << 20 }; /* of all files together */

struct survey {
    struct {
        const char *path;
        int depth;
    } folders[MAX_FOLDERS];
    size_t folder_count, entries;
    off_t bytes;
    struct code_files files;
    struct pool *pool;
};

static bool is_left_out(const char *folder, struct pool *pool) {
    static const char *const names[] = {"__pycache__", "node_modules", "CMakeFiles", NULL};
    static const char *const marks[] = {"journal.jsonl", ".report", "pyvenv.cfg", "conda-meta"};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        struct stat status;
        if (stat(path_join(pool, folder, marks[i]), &status) == 0)
            return true;
    }
    return name_index(names, path_name(folder)) >= 0;
}

static void add_folder(struct survey *survey, const char *path, int depth) {
    for (size_t i = 0; i < survey->folder_count; i++)
        if (same(survey->folders[i].path, path))
            return;
    if (survey->folder_count == MAX_FOLDERS || depth > MAX_DEPTH ||
        (depth && is_left_out(path, survey->pool)))
        return;
    survey->folders[survey->folder_count].path = path;
    survey->folders[survey->folder_count++].depth = depth;
}

/* Only an executable file is opened to tell. */
static bool looks_like_code(const char *path, const struct stat *status) {
    static const char *const compiled[] = {".c", ".cc", ".cpp", ".h", ".hpp", ".rs", ".pm", NULL};
    const char *suffix = strrchr(path_name(path), '.');
    if (has_code_suffix(path) || (suffix && name_index(compiled, suffix) >= 0))
        return true;
    return status->st_mode & S_IXUSR && is_code(path);
}

static void add_entry(struct survey *survey, const char *path, int depth) {
    struct stat status;
    if (stat(path, &status) != 0)
        return;
    if (S_ISDIR(status.st_mode))
        add_folder(survey, path, depth + 1);
    if (!S_ISREG(status.st_mode) || status.st_size > MAX_BYTES - survey->bytes ||
        !looks_like_code(path, &status))
        return;
    survey->bytes += status.st_size;
    code_files_push(&survey->files, (struct code_file){path, file_hash(path), false}, survey->pool);
}

static bool has_room(const struct survey *survey) {
    return survey->entries < MAX_ENTRIES && survey->files.count < MAX_FILES &&
           !survey->pool->failed;
}

static void add_entries(struct survey *survey, const char *folder, int depth) {
    struct dirent **names = NULL;
    int count = scandir(folder, &names, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        if (has_room(survey) && names[i]->d_name[0] != '.')
            add_entry(survey, path_join(survey->pool, folder, names[i]->d_name), depth);
        survey->entries++;
        free(names[i]);
    }
    free(names);
}

/* Scripts name these for their scratch files, or on the way to a folder further down. */
static bool holds_everything(const char *folder) {
    return name_index((const char *[]){"/tmp", "/var/tmp", "/dev/shm", NULL}, folder) >= 0 ||
           same_or_none(folder, getenv("HOME")) || same_or_none(folder, getenv("TMPDIR"));
}

struct code_files nearby_code(const char *const *folders, size_t count, struct pool *pool) {
    struct survey survey = {.pool = pool};
    for (size_t i = 0; i < count; i++)
        add_folder(&survey, folders[i], holds_everything(folders[i]) ? MAX_DEPTH : 0);
    for (size_t i = 0; i < survey.folder_count && has_room(&survey); i++)
        add_entries(&survey, survey.folders[i].path, survey.folders[i].depth);
    return survey.files;
}
