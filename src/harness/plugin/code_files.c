#include "plugin/code_files.h"

#include "base/files.h"
#include "base/random.h"
#include "input/source.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <xxhash.h>

static bool is_word_letter(char letter) {
    return isalnum((unsigned char)letter) || letter == '_' || letter == '.' || letter & 0x80;
}

static bool is_operator(char letter) {
    return letter && strchr("+-*/&|<>=", letter);
}

/* The end of the comment or blank at `at`, or `at` itself. A line's end is neither. */
static const char *skip_blank(const char *at) {
    if (starts_with(at, "//"))
        return at + strcspn(at, "\n");
    if (!starts_with(at, "/*"))
        return at + strspn(at, " \t\r\f\v");
    const char *end = strstr(at + 2, "*/");
    return end ? end + 2 : at + strlen(at);
}

/* The end of the string or character constant at `at`, or else of the one letter. */
static const char *skip_token(const char *at) {
    char quote = *at++;
    if (quote != '"' && quote != '\'')
        return at;
    while (*at && *at != quote && *at != '\n')
        at += *at == '\\' && at[1] ? 2 : 1;
    return at + (*at == quote);
}

static void add_spliced(struct text *out, const char *source, size_t size) {
    for (size_t i = 0; i < size; i++)
        if (source[i] == '\\' && i + 1 < size && source[i + 1] == '\n')
            i++;
        else
            text_append(out, source[i] ? &source[i] : " ", 1);
}

void add_bare_c(struct text *out, const char *source, size_t size) {
    struct text spliced = {0};
    add_spliced(&spliced, source, size);
    bool in_directive = false;
    bool after_blank = false;
    size_t directive_start = 0;
    char last = 0;
    for (const char *at = text_string(&spliced), *end = NULL; *at; at = end) {
        end = *at == '\n' && !in_directive ? at + 1 : skip_blank(at);
        if (end > at) {
            after_blank = true;
            continue;
        }
        end = skip_token(at);
        /* A blank matters where two tokens would join, and before the bracket of a macro. */
        bool joins = (is_word_letter(last) && is_word_letter(*at)) ||
                     (is_operator(last) && is_operator(*at)) || (in_directive && *at == '(');
        if (after_blank && joins)
            text_add(out, " ");
        if (*at == '#' && !in_directive)
            directive_start = out->length;
        in_directive = *at == '#' || (in_directive && *at != '\n');
        bool is_header = *at == '"' && same(text_string(out) + directive_start, "#include");
        if (!is_header)
            text_append(out, at, (size_t)(end - at));
        last = end[-1];
        after_blank = false;
    }
    out->failed |= spliced.failed;
    text_free(&spliced);
}

static uint64_t hash_of(const char *path, bool is_c) {
    struct stat status;
    struct source source;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || !source_open(&source, path, NULL))
        return 0;
    struct text bare = {0};
    if (is_c)
        add_bare_c(&bare, source.data, source.size);
    uint64_t hash = is_c && !bare.failed ? XXH3_64bits(bare.data, bare.length)
                                         : XXH3_64bits(source.data, source.size);
    text_free(&bare);
    source_close(&source);
    return hash;
}

uint64_t file_hash(const char *path) {
    return hash_of(path, false);
}

bool is_system_file(const char *path) {
    static const char *const folders[] = {"/usr/", "/lib/",  "/lib64/", "/bin/", "/sbin/",
                                          "/etc/", "/proc/", "/sys/",   "/dev/"};
    char real[PATH_MAX];
    if (!realpath(path, real) || starts_with(real, "/usr/local/") ||
        starts_with(real, "/usr/src/") || starts_with(real, "/dev/shm/"))
        return false;
    for (size_t i = 0; i < COUNT_OF(folders); i++)
        if (starts_with(real, folders[i]))
            return true;
    return false;
}

void code_files_push(struct code_files *files, struct code_file file, struct pool *pool) {
    if (files->count == files->capacity) {
        struct code_file *items = POOL_ARRAY(pool, struct code_file, 2 * files->count + 8);
        if (!items)
            return;
        if (files->count)
            memcpy(items, files->items, files->count * sizeof *items);
        files->items = items;
        files->capacity = 2 * files->count + 8;
    }
    files->items[files->count++] = file;
}

bool code_files_add(struct code_files *files, const char *path, bool is_c, struct pool *pool) {
    struct stat own;
    if (stat(path, &own) != 0)
        return false;
    FOR_EACH_CODE_FILE (file, files) {
        struct stat other;
        if (stat(file->path, &other) == 0 && other.st_dev == own.st_dev &&
            other.st_ino == own.st_ino)
            return false;
    }
    const char *absolute = pool_string(pool, path_absolute(pool, path));
    code_files_push(files, (struct code_file){absolute, hash_of(path, is_c), is_c}, pool);
    return true;
}

uint64_t code_files_hash(const struct code_files *files, uint64_t seed) {
    FOR_EACH_CODE_FILE (file, files)
        seed = mix64(seed + file->hash);
    return seed;
}

static const struct code_file *first_not_among(const struct code_files *files,
                                               const struct code_files *others) {
    FOR_EACH_CODE_FILE (file, files) {
        bool found = false;
        FOR_EACH_CODE_FILE (other, others)
            found |= other->hash == file->hash;
        if (!found)
            return file;
    }
    return NULL;
}

const struct code_file *code_files_difference(const struct code_files *before,
                                              const struct code_files *now) {
    const struct code_file *file = first_not_among(now, before);
    return file ? file : first_not_among(before, now);
}

const struct code_file *code_files_find_edited(const struct code_files *files) {
    FOR_EACH_CODE_FILE (file, files) {
        uint64_t hash = hash_of(file->path, file->is_c);
        if (hash && hash != file->hash)
            return file;
    }
    return NULL;
}
