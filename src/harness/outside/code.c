#include "outside/code.h"

#include "base/files.h"
#include "base/random.h"
#include "input/source.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

bool is_code(const char *argument) {
    static const char *const suffixes[] = {
        ".py",  ".pyc", ".pyz", ".sh",   ".bash", ".r",   ".jl",  ".jar", ".class",
        ".pl",  ".rb",  ".js",  ".mjs",  ".ts",   ".lua", ".m",   ".awk", ".so",
        ".dll", ".exe", ".go",  ".java", ".mzn",  ".mod", ".sif", NULL};
    struct stat status;
    if (*argument != '/' || stat(argument, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    const char *suffix = strrchr(path_name(argument), '.');
    if (suffix && name_index(suffixes, suffix) >= 0)
        return true;
    struct source source;
    if (!source_open(&source, argument, NULL))
        return false;
    bool code =
        source.size >= 4 && (!memcmp(source.data, "#!", 2) || !memcmp(source.data, "\177ELF", 4));
    source_close(&source);
    return code;
}

uint64_t file_hash(const char *path) {
    struct source source;
    if (!source_open(&source, path, NULL))
        return 0;
    uint64_t hash = XXH3_64bits(source.data, source.size);
    source_close(&source);
    return hash;
}

static uint64_t file_stamp(const char *path) {
    struct stat status = {0};
    stat(path, &status);
    return mix64(mix64((uint64_t)status.st_size) + (uint64_t)status.st_ctim.tv_sec) +
           (uint64_t)status.st_ctim.tv_nsec;
}

static uint64_t combined(const struct code *code, uint64_t (*of_file)(const char *path)) {
    uint64_t hash = 0;
    for (size_t i = 0; i < code->count; i++)
        hash = mix64(hash + of_file(code->paths[i]));
    return hash;
}

bool code_add(struct code *code, const char *path, plex_error *error) {
    if (code->count == COUNT_OF(code->paths))
        return fail(error, "a solver may have up to %zu files", COUNT_OF(code->paths));
    if (!is_file(path))
        return fail(error, "there is no file '%s'", path);
    code->paths[code->count++] = path;
    code->stamp = mix64(code->stamp + file_stamp(path));
    code->version = mix64(code->version + file_hash(path));
    return true;
}

bool code_is_unchanged(const struct code *code) {
    return combined(code, file_stamp) == code->stamp || combined(code, file_hash) == code->version;
}
