/* No language is parsed here. A file is used if a word of a used file names it, from any folder
 * that the solver has to do with. That also finds "$HERE/bin/solver", os.path.join(here, "lib"),
 * and the libraries and run paths among a program's strings. */
#include "outside/code.h"

#include "base/files.h"
#include "base/random.h"
#include "input/source.h"
#include "outside/nearby.h"

#include <ctype.h>
#include <glob.h>
#include <jansson.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool has_code_suffix(const char *path) {
    static const char *const suffixes[] = {
        ".py",  ".pyc", ".pyz", ".sh",   ".bash", ".r",   ".jl",  ".jar", ".class",
        ".pl",  ".rb",  ".js",  ".mjs",  ".ts",   ".lua", ".m",   ".awk", ".so",
        ".dll", ".exe", ".go",  ".java", ".mzn",  ".mod", ".sif", NULL};
    const char *suffix = strrchr(path_name(path), '.');
    return suffix && name_index(suffixes, suffix) >= 0;
}

bool is_code(const char *argument) {
    struct stat status;
    if (*argument != '/' || stat(argument, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    if (has_code_suffix(argument))
        return true;
    struct source source;
    if (!source_open(&source, argument, NULL))
        return false;
    bool code =
        source.size >= 4 && (!memcmp(source.data, "#!", 2) || !memcmp(source.data, "\177ELF", 4));
    source_close(&source);
    return code;
}

static uint64_t stamp_of(const struct code_files *files) {
    uint64_t stamp = 0;
    FOR_EACH_CODE_FILE (file, files) {
        struct stat status = {0};
        stat(file->path, &status);
        stamp = mix64(stamp + (uint64_t)status.st_size);
        stamp = mix64(stamp + (uint64_t)status.st_ctim.tv_sec) + (uint64_t)status.st_ctim.tv_nsec;
    }
    return stamp;
}

bool code_add(struct code *code, const char *path, plex_error *error) {
    if (code->named_count == COUNT_OF(code->named))
        return fail(error, "a solver may have up to %zu files", COUNT_OF(code->named));
    if (!is_file(path))
        return fail(error, "there is no file '%s'", path);
    code->named[code->named_count++] = path;
    return true;
}

bool code_is_unchanged(const struct code *code) {
    if (stamp_of(&code->files) == code->stamp)
        return true;
    FOR_EACH_CODE_FILE (file, &code->files)
        if (file_hash(file->path) != file->hash)
            return false;
    return true;
}

enum { MAX_USED_FILES = 2000, MAX_FOLDERS = 200, MAX_SITES = 16, LONGEST_WORD = 1000 };

/* How a word may name a file. */
enum { AS_PATH = 1, AS_MODULE = 2, AS_SOURCED = 4 };

struct finder {
    struct code_files *files;
    const char *folders[MAX_FOLDERS]; /* real paths */
    size_t folder_count;
    json_t *words; /* of the text at hand, each with the ways in which it may name a file */
    const char *sites[MAX_SITES]; /* where Python's packages are installed */
    size_t site_count;
    bool has_script;
    struct pool *pool;
};

static void add_folder(struct finder *finder, const char *path) {
    char real[PATH_MAX];
    if (finder->folder_count == MAX_FOLDERS || !realpath(path, real) || !is_folder(real) ||
        same(real, "/") || same(real, "/usr") || is_system_file(real))
        return;
    for (size_t i = 0; i < finder->folder_count; i++)
        if (same(finder->folders[i], real))
            return;
    finder->folders[finder->folder_count++] = pool_string(finder->pool, real);
}

static void add_folders_of(struct finder *finder, const char *variable) {
    const char *value = getenv(variable);
    char *rest = value ? (char *)pool_string(finder->pool, value) : NULL;
    while (rest && !finder->pool->failed) {
        const char *folder = strsep(&rest, ":");
        if (*folder == '/')
            add_folder(finder, folder);
    }
}

static bool is_path_letter(char letter) {
    return isalnum((unsigned char)letter) || letter & 0x80 || (letter && strchr("_.-+/", letter));
}

static void note_word(struct finder *finder, const char *start, size_t length, int ways) {
    char word[LONGEST_WORD];
    if (!length || length >= sizeof word)
        return;
    snprintf(word, sizeof word, "%.*s", (int)length, start);
    ways |= (int)json_integer_value(json_object_get(finder->words, word));
    finder->pool->failed |=
        json_object_set_new_nocheck(finder->words, word, json_integer(ways)) != 0;
}

/* A variable of the environment may hold a path, as in `exec "$SOLVER"`. */
static void note_variable(struct finder *finder, const char *start, size_t length) {
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)MIN(length, sizeof name - 1), start);
    name[strcspn(name, "/.-+")] = 0;
    const char *value = getenv(name);
    if (value && *value == '/' &&
        name_index((const char *[]){"_", "PWD", "OLDPWD", NULL}, name) < 0)
        note_word(finder, value, strlen(value), AS_PATH);
}

static bool has_word(const char *line, size_t length, const char *word) {
    return memmem(line, length, word, strlen(word)) != NULL;
}

/* The words of a line, and the whole of each quotation, since a name may have spaces. */
static void note_line(struct finder *finder, const char *line, size_t length, int ways) {
    const char *end = line + length;
    const char *quotation = NULL;
    int next_ways = ways;
    for (const char *at = line; at < end;) {
        const char *start = at;
        while (at < end && is_path_letter(*at))
            at++;
        size_t size = (size_t)(at - start);
        if (size) {
            note_word(finder, start, size, ways | next_ways);
            note_variable(finder, start, size);
            if ((size == 1 && *start == '.') || (size == 6 && has_word(start, size, "source")))
                next_ways = AS_SOURCED;
            else if (size == 2 && has_word(start, size, "-m"))
                next_ways = AS_MODULE;
            continue;
        }
        if (quotation && *at == *quotation) {
            note_word(finder, quotation + 1, (size_t)(at - quotation - 1), ways);
            quotation = NULL;
        } else if (!quotation && (*at == '"' || *at == '\'')) {
            quotation = at;
        } else if (*at == '~') {
            note_variable(finder, "HOME", strlen("HOME"));
        } else if (*at == ';' || *at == '>' || *at == '|') {
            next_ways = ways;
        }
        at++;
    }
}

static void note_script(struct finder *finder, const char *text, size_t size) {
    bool in_import = false; /* which may go on in brackets, or after a backslash */
    for (const char *line = text, *end = NULL; line < text + size; line = end + 1) {
        end = memchr(line, '\n', (size_t)(text + size - line));
        end = end ? end : text + size;
        while (line < end && isspace((unsigned char)*line))
            line++;
        size_t length = (size_t)(end - line);
        if (!length || (*line == '#' && line != text))
            continue;
        bool imports =
            in_import || has_word(line, length, "import") || has_word(line, length, "require") ||
            has_word(line, MIN(length, 4), "use ") || has_word(line, length, "run_module");
        note_line(finder, line, length, imports ? AS_PATH | AS_MODULE : AS_PATH);
        in_import = imports && strchr("(,\\", end[-1]);
    }
}

/* Of a program's strings, only paths and the names of libraries are worth a look. */
static void note_program(struct finder *finder, const char *bytes, size_t size) {
    for (size_t start = 0, end = 0; start < size; start = end + 1) {
        for (end = start; end < size && isprint((unsigned char)bytes[end]);)
            end++;
        size_t length = end - start;
        if (length >= 6 && end < size && !bytes[end] &&
            (memchr(bytes + start, '/', length) || has_word(bytes + start, length, ".so")))
            note_line(finder, bytes + start, length, AS_PATH);
    }
}

static bool add_file(struct finder *finder, const char *path, int ways) {
    bool sourced = ways & AS_SOURCED && file_hash(path) != 0;
    bool is_perl = ends_with(path, ".pm") && is_file(path);
    if ((!sourced && !is_perl && !is_code(path)) || is_system_file(path))
        return false;
    if (finder->files->count < MAX_USED_FILES)
        code_files_add(finder->files, path, false, finder->pool);
    return true;
}

/* For a.b.c, also the packages a and a.b. */
static void add_module(struct finder *finder, const char *folder, const char *word) {
    static const char *const endings[] = {".py", "/__init__.py", "/__main__.py", ".so",   ".pm",
                                          ".rb", ".js",          ".lua",         ".class"};
    char path[PATH_MAX];
    size_t length = (size_t)snprintf(path, sizeof path, "%s", folder);
    for (word += strspn(word, "./"); *word; word += strspn(word, "./")) {
        size_t part = strcspn(word, "./");
        if (length + part + 40 >= sizeof path)
            return;
        length += (size_t)snprintf(path + length, sizeof path - length, "/%.*s", (int)part, word);
        word += part;
        for (size_t i = 0; i < COUNT_OF(endings); i++) {
            snprintf(path + length, sizeof path - length, "%s", endings[i]);
            add_file(finder, path, AS_PATH);
        }
        snprintf(path + length, sizeof path - length, ".*.so"); /* a compiled module for Python */
        glob_t found = {0};
        if (glob(path, 0, NULL, &found) == 0)
            add_file(finder, found.gl_pathv[0], AS_PATH);
        globfree(&found);
    }
}

/* An editable install leaves a .pth file, which names the folder of the source. */
static void add_site(struct finder *finder, const char *site) {
    for (size_t i = 0; i < finder->site_count; i++)
        if (same(finder->sites[i], site))
            return;
    if (finder->site_count == MAX_SITES || is_system_file(site))
        return;
    finder->sites[finder->site_count++] = pool_string(finder->pool, site);
    glob_t found = {0};
    glob(path_join(finder->pool, site, "*.pth"), 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        FILE *stream = is_file(found.gl_pathv[i]) ? fopen(found.gl_pathv[i], "re") : NULL;
        char line[PATH_MAX];
        while (stream && fgets(line, sizeof line, stream)) {
            line[strcspn(line, "\r\n")] = 0;
            if (*line == '/')
                add_folder(finder, line);
        }
        if (stream)
            fclose(stream);
    }
    globfree(&found);
}

/* `prefix` may be NULL. */
static void add_sites_of(struct finder *finder, const char *prefix) {
    glob_t found = {0};
    if (prefix)
        glob(path_join(finder->pool, prefix, "lib/python*/*-packages"), 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++)
        add_site(finder, found.gl_pathv[i]);
    globfree(&found);
}

/* Adds the packages of PREFIX, if the path is PREFIX/bin/python or PREFIX/bin/activate. */
static void add_environment(struct finder *finder, const char *path) {
    const char *name = path_name(path);
    if ((starts_with(name, "python") || same(name, "activate")) && is_file(path))
        add_sites_of(finder, path_folder(finder->pool, path_folder(finder->pool, path)));
}

/* Tries the word from each folder, and then without its first part, which may be a variable. */
static void follow_path(struct finder *finder, const char *word, int ways, bool to_folders) {
    if (*word == '/' && to_folders) {
        add_folder(finder, word);
        add_environment(finder, word);
    }
    bool found = *word == '/' && !to_folders && add_file(finder, word, ways);
    if (*word == '/' && is_system_file(word) && !is_folder(word))
        return;
    for (const char *tail = word; !found && *tail; tail += strcspn(tail, "/")) {
        tail += strspn(tail, "/");
        for (size_t i = 0, count = finder->folder_count; *tail && i < count; i++) {
            char path[PATH_MAX];
            snprintf(path, sizeof path, "%s/%s", finder->folders[i], tail);
            if (to_folders)
                add_environment(finder, path);
            if (!to_folders)
                found |= add_file(finder, path, ways);
            else if (is_folder(path) && !same(tail, ".."))
                add_folder(finder, path);
        }
    }
}

/* `home` is the folder of the text that the words are from. */
static void follow_words(struct finder *finder, const char *home) {
    const char *word = NULL;
    json_t *ways = NULL;
    add_folder(finder, home);
    if (json_object_get(finder->words, "..") || json_object_get(finder->words, "/..") ||
        json_object_get(finder->words, "__file__"))
        add_folder(finder, path_join(finder->pool, home, ".."));
    json_object_foreach (finder->words, word, ways)
        follow_path(finder, word, AS_PATH, true);
    json_object_foreach (finder->words, word, ways) {
        follow_path(finder, word, (int)json_integer_value(ways), false);
        for (size_t i = 0; json_integer_value(ways) & AS_MODULE && i < finder->folder_count; i++)
            add_module(finder, finder->folders[i], word);
        for (size_t i = 0; json_integer_value(ways) & AS_MODULE && i < finder->site_count; i++)
            add_module(finder, finder->sites[i], word);
    }
    json_object_clear(finder->words);
}

static void follow_file(struct finder *finder, const char *path) {
    char real[PATH_MAX];
    struct source source;
    /* What an installed package uses in turn may be thousands of files. */
    bool is_installed = strstr(path, "/site-packages/") || strstr(path, "/dist-packages/");
    if (is_installed || is_system_file(path) || !realpath(path, real) ||
        !source_open(&source, path, NULL))
        return;
    if (source.size >= 4 && !memcmp(source.data, "\177ELF", 4)) {
        note_program(finder, source.data, source.size);
    } else if (source.size && source.size < 1 << 20 && !memchr(source.data, 0, source.size)) {
        note_script(finder, source.data, source.size);
        finder->has_script = true;
    }
    source_close(&source);
    follow_words(finder, path_folder(finder->pool, real));
}

static void start_from_environment(struct finder *finder) {
    static const char *const variables[] = {"PYTHONPATH", "LD_LIBRARY_PATH", "PATH", "PERL5LIB"};
    for (size_t i = 0; i < COUNT_OF(variables); i++)
        add_folders_of(finder, variables[i]);
    add_folder(finder, "/usr/local/lib");
    const char *home = getenv("HOME");
    add_sites_of(finder, "/usr/local");
    add_sites_of(finder, home ? path_join(finder->pool, home, ".local") : NULL);
    add_sites_of(finder, getenv("VIRTUAL_ENV"));
    add_sites_of(finder, getenv("CONDA_PREFIX"));
}

static void follow_arguments(struct finder *finder, const char *const *arguments,
                             const char *folder) {
    for (size_t i = 1; arguments[i]; i++) {
        int ways = same(arguments[i - 1], "-m") ? AS_PATH | AS_MODULE : AS_PATH;
        note_word(finder, arguments[i], strlen(arguments[i]), ways);
        note_script(finder, arguments[i], strlen(arguments[i]));
    }
    follow_words(finder, folder);
}

/* All that the rest of the search depends on. */
static const char *describe_start(const struct finder *finder, size_t named_count) {
    struct text start = {0};
    text_printf(&start, "%zu\n", named_count);
    FOR_EACH_CODE_FILE (file, finder->files)
        text_printf(&start, "%s\n", file->path);
    for (size_t i = 0; i < finder->folder_count; i++)
        text_printf(&start, "%s\n", finder->folders[i]);
    for (size_t i = 0; i < finder->site_count; i++)
        text_printf(&start, "%s\n", finder->sites[i]);
    return pool_adopt(finder->pool, &start);
}

void code_complete(struct code *code, const char *const *arguments, const char *folder,
                   const struct code *other, struct pool *pool) {
    code->files = (struct code_files){0};
    for (size_t i = 0; i < code->named_count; i++)
        code_files_push(&code->files,
                        (struct code_file){code->named[i], file_hash(code->named[i]), false}, pool);
    code->named_version = code_files_hash(&code->files, 0);

    struct finder finder = {.files = &code->files, .words = json_object(), .pool = pool};
    start_from_environment(&finder);
    if (code->named_count)
        add_environment(&finder, code->named[0]);
    size_t first_own = finder.folder_count;
    follow_arguments(&finder, arguments, folder);
    code->start = describe_start(&finder, code->named_count);
    if (other && same_or_none(other->start, code->start)) {
        json_decref(finder.words);
        *code = *other;
        return;
    }
    for (size_t i = 0; i < code->files.count && !pool->failed; i++)
        follow_file(&finder, code->files.items[i].path);
    json_decref(finder.words);
    size_t own_count = finder.has_script ? finder.folder_count - first_own : 0;
    code->nearby = nearby_code(finder.folders + first_own, own_count, pool);

    /* A sum, since the order in which they are found depends on the folders of the environment. */
    code->version = code->named_version;
    for (size_t i = code->named_count; i < code->files.count; i++)
        code->version += code->files.items[i].hash;
    code->stamp = stamp_of(&code->files);
}
