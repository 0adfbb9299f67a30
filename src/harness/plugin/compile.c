#include "plugin/compile.h"

#include "base/files.h"
#include "base/random.h"
#include "system/embedded.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

/* It holds the place of the digest, which is known only after the link. */
#define NO_DIGEST_YET "(digest to come)"

struct build {
    const char *path;
    const char *argument; /* the path, such that it cannot be taken for an option */
    const char *folder;   /* temporary */
    struct compiled *compiled;
    struct text bare; /* the user's code without its comments */
    uint64_t macros;  /* a hash of those that may change that code */
    uint64_t key;     /* a hash of all that may change the object */
    struct pool *pool;
};

bool read_bytes(const char *path, struct text *bytes, plex_error *error) {
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return fail_at(error, path, 0, "not a regular file");
    FILE *stream = fopen(path, "re");
    if (!stream)
        return fail_errno(error, path, "read");
    char buffer[16384];
    for (size_t got = 0; (got = fread(buffer, 1, sizeof buffer, stream));)
        text_append(bytes, buffer, got);
    bool good = !ferror(stream) || fail_errno(error, path, "read");
    fclose(stream);
    return good && (!bytes->failed || fail_memory(error));
}

static const char *temporary(const struct build *build, const char *name) {
    return path_join(build->pool, build->folder, name);
}

static void add_to_key(struct build *build, const char *text) {
    build->key = XXH3_64bits_withSeed(text ? text : "", text ? strlen(text) : 0, build->key);
}

/* What the compiler prints for these arguments, or NULL if it fails. */
static bool ask(struct build *build, const char *const *arguments, bool links, char **answer,
                plex_error *error) {
    const char *output = temporary(build, "output");
    bool succeeded = false;
    struct text text = {0};
    bool good =
        toolchain_run(&build->compiled->toolchain, arguments, links, output, &succeeded, error) &&
        read_bytes(output, &text, error);
    *answer = (char *)pool_adopt(build->pool, &text);
    if (!succeeded || build->pool->failed)
        *answer = NULL;
    return good && (!build->pool->failed || fail_memory(error));
}

/* The next file name of a rule for make, or NULL. Changes the text. */
static const char *next_name(char **rest) {
    char *from = *rest;
    while (isspace((unsigned char)*from) || starts_with(from, "\\\n"))
        from++;
    char *name = from;
    char *to = from;
    for (; *from && !isspace((unsigned char)*from); from++) {
        from += starts_with(from, "\\ ") || starts_with(from, "\\#") || starts_with(from, "$$");
        *to++ = *from;
    }
    *rest = from + (*from != 0);
    *to = 0;
    return *name ? name : NULL;
}

static bool add_source(struct build *build, const char *path, plex_error *error) {
    struct compiled *compiled = build->compiled;
    if (!code_files_add(&compiled->files, path, true, build->pool))
        return true;
    struct text text = {0};
    bool good = read_bytes(path, &text, error);
    add_bare_c(&build->bare, text.data, text.length);
    add_to_key(build, path);
    build->key = XXH3_64bits_withSeed(text.data, text.length, build->key);
    compiled->early_digest = XXH3_64bits_withSeed(text.data, text.length, compiled->early_digest);
    text_free(&text);
    return good;
}

static bool add_sources(struct build *build, char *rules, plex_error *error) {
    for (const char *path = next_name(&rules); path; path = next_name(&rules)) {
        struct stat status;
        bool is_ours = ends_with(
            path, pool_printf(build->pool, "%s/plexbench/search.h", path_name(build->folder)));
        if (is_ours || stat(path, &status) != 0)
            continue;
        if (is_toolchain_file(path))
            build->key = mix64(build->key + (uint64_t)status.st_mtime) + (uint64_t)status.st_size;
        else if (!add_source(build, path, error))
            return false;
    }
    return true;
}

static bool mentions(const char *code, const char *name) {
    for (const char *at = strstr(code, name); at; at = strstr(at + 1, name)) {
        char after = at[strlen(name)];
        if (!isalnum((unsigned char)after) && after != '_')
            return true;
    }
    return false;
}

/* The compiler's own macros differ between machines, so they count only if the code asks for them.
 */
static void add_macros(struct build *build, char *lines) {
    add_to_key(build, lines);
    while (lines) {
        const char *line = strsep(&lines, "\n");
        char name[200];
        if (sscanf(line, "#define %199[^ (]", name) != 1)
            continue;
        bool predefined = *name == '_' || same(name, "linux") || same(name, "unix");
        if (!predefined || mentions(text_string(&build->bare), name))
            build->macros += XXH3_64bits(line, strlen(line));
    }
}

/* `listed` is false if the compiler could not read the source. */
static bool survey(struct build *build, bool *listed, plex_error *error) {
    const struct toolchain *toolchain = &build->compiled->toolchain;
    const char *include = pool_printf(build->pool, "-I%s", build->folder);
    char *rules = NULL;
    char *macros = NULL;
    if (!ask(build, (const char *[]){include, "-M", build->argument, NULL}, false, &rules, error) ||
        !ask(build, (const char *[]){include, "-E", "-dM", "-xc", "/dev/null", NULL}, false,
             &macros, error))
        return false;
    *listed = rules && *rules && macros;
    if (!*listed)
        return true;
    if (!add_sources(build, rules, error))
        return false;
    add_macros(build, macros);
    for (const char *const *word = toolchain->compile.items; *word; word++) {
        add_to_key(build, *word);
        if (**word == '@') /* a file of options */
            code_files_add(&build->compiled->files, *word + 1, false, build->pool);
    }
    add_to_key(build, toolchain->given);
    add_to_key(build, getenv("LIBRARY_PATH"));
    add_to_key(build, embedded_file("search.h"));
    build->key = code_files_hash(&build->compiled->files,
                                 build->key + file_hash(toolchain->compile.items[0]));
    return true;
}

/* NULL if there is no place for a cache. */
static const char *cached_path(const struct build *build) {
    const char *cache = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (!cache || *cache != '/')
        cache = home && *home ? path_join(build->pool, home, ".cache") : NULL;
    return cache ? pool_printf(build->pool, "%s/plexbench/solvers/%016" PRIx64, cache, build->key)
                 : NULL;
}

/* An entry ends with its own hash, so that a damaged one is made again. */
static bool read_cached(const char *path, struct text *object) {
    uint64_t hash = 0;
    if (path && read_bytes(path, object, NULL) && object->length > sizeof hash) {
        object->length -= sizeof hash;
        memcpy(&hash, object->data + object->length, sizeof hash);
        if (hash == XXH3_64bits(object->data, object->length))
            return true;
    }
    text_free(object);
    return false;
}

/* Without a cache, the next start only takes longer. */
static void write_cached(const char *path, const struct text *object, struct pool *pool) {
    uint64_t hash = XXH3_64bits(object->data, object->length);
    struct text entry = {0};
    text_append(&entry, object->data, object->length);
    text_append(&entry, (const char *)&hash, sizeof hash);
    if (path && make_folders(path_folder(pool, path), NULL))
        save_text(path, &entry, NULL);
    text_free(&entry);
}

/* A linker's trace has lines such as "a.o", "-lb (libb.so)", "(libb.a)b.o" and "libb.a(b.o)". */
static void add_linked_files(struct build *build, char *trace) {
    while (trace) {
        char *line = strsep(&trace, "\n");
        for (char *rest = is_file(line) ? NULL : line; rest && !is_file(line);)
            line = strsep(&rest, "()");
        if (is_file(line) && !is_toolchain_file(line))
            code_files_add(&build->compiled->files, line, false, build->pool);
    }
}

static bool write_digest(struct build *build, plex_error *error) {
    struct compiled *compiled = build->compiled;
    uint64_t digest = code_files_hash(&compiled->files,
                                      build->macros + toolchain_options_hash(&compiled->toolchain));
    char *place = memmem(text_string(&compiled->object), compiled->object.length, NO_DIGEST_YET,
                         ORIGIN_DIGITS);
    if (!place)
        return fail_at(error, build->path, 0, "the compiler has made no shared object of it");
    char digits[ORIGIN_DIGITS + 1];
    snprintf(digits, sizeof digits, "%016" PRIx64, digest);
    memcpy(place, digits, ORIGIN_DIGITS);
    return true;
}

/* These need not reach the disk, so they are not saved as results are. */
static bool write_temporary(const struct build *build, const char *name, const char *text,
                            plex_error *error) {
    const char *path = temporary(build, name);
    FILE *stream = fopen(path, "we");
    bool good = stream && fputs(text, stream) >= 0;
    if (stream && fclose(stream) != 0)
        good = false;
    return good || fail_errno(error, path, "write");
}

static bool write_origin(struct build *build, plex_error *error) {
    struct text origin = {0};
    text_add(&origin, "extern const char " ORIGIN_SYMBOL "[];\n"
                      "__attribute__((visibility(\"default\")))\n"
                      "const char " ORIGIN_SYMBOL "[] = \"" NO_DIGEST_YET);
    for (const char *letter = path_name(build->path); *letter; letter++)
        text_printf(&origin, "\\%03o", (unsigned char)*letter);
    text_add(&origin, "\";\n");
    return write_temporary(build, "origin.c", pool_adopt(build->pool, &origin), error);
}

static bool compile(struct build *build, plex_error *error) {
    struct compiled *compiled = build->compiled;
    const char *object = temporary(build, "solver.so");
    const char *arguments[] = {pool_printf(build->pool, "-I%s", build->folder),
                               "-shared",
                               "-Wl,-Bsymbolic",
                               "-Wl,-t",
                               build->argument,
                               temporary(build, "origin.c"),
                               "-o",
                               object,
                               NULL};
    char *trace = NULL;
    if (!write_origin(build, error) || !ask(build, arguments, true, &trace, error))
        return false;
    if (!trace)
        return fail_at(error, build->path, 0,
                       "it does not compile; the messages above are those of %s",
                       path_name(compiled->toolchain.compile.items[0]));
    const struct code_file *edited = code_files_find_edited(&compiled->files);
    if (edited)
        return fail_at(error, edited->path, 0, "it changed while it was compiled; try again");
    add_linked_files(build, trace);
    return read_bytes(object, &compiled->object, error) && write_digest(build, error);
}

/* Only the linker knows which file an option such as -lfoo means, so such a link is never cached.
 */
static bool links_nothing_more(const struct toolchain *toolchain) {
    for (const char *const *word = toolchain->link.items; *word; word++)
        if (**word != '-' || (starts_with(*word, "-l") && !same(*word, "-lm")))
            return false;
    return true;
}

static bool build_object(struct build *build, plex_error *error) {
    struct compiled *compiled = build->compiled;
    const struct toolchain *toolchain = &compiled->toolchain;
    bool listed = false;
    /* The header comes out of the program, so that it is the right one wherever that is. */
    mkdir(temporary(build, "plexbench"), 0700);
    if (!write_temporary(build, "plexbench/search.h", embedded_file("search.h"), error) ||
        !add_source(build, build->path, error) || !survey(build, &listed, error))
        return false;
    const char *cached = listed && links_nothing_more(toolchain) ? cached_path(build) : NULL;
    size_t sources = compiled->files.count;
    if (read_cached(cached, &compiled->object))
        return true;
    if (!compile(build, error))
        return false;
    if (!listed)
        return fail_at(error, build->path, 0,
                       "%s does not say which files it reads (-M) and which macros it defines "
                       "(-dM); name another compiler in CC, or give a shared object",
                       path_name(toolchain->compile.items[0]));
    if (compiled->files.count == sources)
        write_cached(cached, &compiled->object, build->pool);
    else
        compiled->early_digest = 0;
    return true;
}

bool compile_solver(const char *path, struct compiled *compiled, struct pool *pool,
                    plex_error *error) {
    static const char *const made[] = {"output", "solver.so", "origin.c", "plexbench/search.h",
                                       "plexbench"};
    struct text unused = {0};
    bool readable = read_bytes(path, &unused, error);
    text_free(&unused);
    if (!readable || !toolchain_open(&compiled->toolchain, path, pool, error))
        return false;
    const char *options = compiled->toolchain.cc_options;
    compiled->early_digest = XXH3_64bits(options, strlen(options));
    const char *parent = getenv("TMPDIR");
    char *folder =
        (char *)path_join(pool, parent && is_folder(parent) ? path_absolute(pool, parent) : "/tmp",
                          "plexbench-XXXXXX");
    if (pool->failed || !mkdtemp(folder))
        return fail_errno(error, folder, "make a folder to compile in");
    struct build build = {.path = path,
                          .argument =
                              pool_printf(pool, "%s%s", strchr("-@", *path) ? "./" : "", path),
                          .folder = folder,
                          .compiled = compiled,
                          .pool = pool};
    bool good = build_object(&build, error);
    if (!compiled->toolchain.only_cc)
        compiled->early_digest = 0;
    for (size_t i = 0; i < COUNT_OF(made); i++)
        remove(temporary(&build, made[i]));
    remove(folder);
    pool->failed |= build.bare.failed;
    text_free(&build.bare);
    return good && (!pool->failed || fail_memory(error));
}
