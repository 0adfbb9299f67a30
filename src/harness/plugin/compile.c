#include "plugin/compile.h"

#include "base/files.h"
#include "system/embedded.h"
#include "system/spawn.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xxhash.h>

enum { MAX_FILES = 256, MAX_WORDS = 128 };

/* Contracted floating point would make a step-limited run differ between machines. */
static const char options[] = "-O2 -g -Wall -Werror=implicit-function-declaration "
                              "-ffp-contract=off -fPIC -fno-plt -shared -Wl,-Bsymbolic";

struct build {
    const char *path;
    const char *compiler, *extra; /* CC's first word, which may be empty, and the rest */
    uint64_t digest;
    struct pool pool;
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

struct sources {
    const char *seen[MAX_FILES];
    size_t count;
    uint64_t digest;
    struct pool *pool;
};

/* The name in a line `#include "name"`, or NULL. */
static const char *included_name(const char *line, struct pool *pool) {
    char name[1024];
    line += starts_with(line, "\xef\xbb\xbf") ? 3 : 0;
    line += strspn(line, " \t");
    return *line == '#' && sscanf(line, "# include \"%1023[^\"\n]", name) == 1
               ? pool_string(pool, name)
               : NULL;
}

static bool is_new(struct sources *sources, const char *path) {
    char real[PATH_MAX];
    if (!realpath(path, real) || sources->count == MAX_FILES)
        return false;
    for (size_t i = 0; i < sources->count; i++)
        if (same(sources->seen[i], real))
            return false;
    sources->seen[sources->count++] = pool_string(sources->pool, real);
    return true;
}

/* Hashes a file, and those beside it that it includes. That needs no compiler, and gives the same
 * on every machine. */
static void hash_file(struct sources *sources, const char *path, const struct text *text) {
    sources->digest = XXH3_64bits_withSeed(text->data, text->length, sources->digest);
    for (const char *line = text_string(text); *line; line += *line == '\n') {
        const char *name = included_name(line, sources->pool);
        const char *other =
            name ? path_join(sources->pool, path_folder(sources->pool, path), name) : NULL;
        struct text included = {0};
        if (other && is_new(sources, other) && read_bytes(other, &included, NULL))
            hash_file(sources, other, &included);
        text_free(&included);
        line += strcspn(line, "\n");
    }
}

/* The options in CC count too, since a -D can change the search. */
static bool read_source(struct build *build, struct text *source, uint64_t *digest,
                        plex_error *error) {
    struct sources sources = {.digest = XXH3_64bits(build->extra, strlen(build->extra)),
                              .pool = &build->pool};
    text_free(source);
    if (!read_bytes(build->path, source, error))
        return false;
    hash_file(&sources, build->path, source);
    *digest = sources.digest;
    return true;
}

/* NULL if there is no place for a cache. */
static const char *cached_path(struct build *build) {
    const char *cache = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (!cache || *cache != '/')
        cache = home && *home ? path_join(&build->pool, home, ".cache") : NULL;
    struct utsname system = {0};
    char library[64] = "";
    uname(&system);
    confstr(_CS_GNU_LIBC_VERSION, library, sizeof library);
    const char *key =
        pool_printf(&build->pool, "%s\n%s\n%s\n%s\n%s\n%s", path_name(build->path), build->compiler,
                    options, system.machine, library, embedded_file("search.h"));
    return cache ? pool_printf(&build->pool, "%s/plexbench/solvers/%016" PRIx64, cache,
                               (uint64_t)XXH3_64bits_withSeed(key, strlen(key), build->digest))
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

static const char *find_compiler(struct build *build, plex_error *error) {
    static const char *const usual[] = {"cc", "gcc", "clang"};
    const char *program =
        *build->compiler ? find_program(&build->pool, build->compiler, ".") : NULL;
    for (size_t i = 0; !*build->compiler && !program && i < COUNT_OF(usual); i++)
        program = find_program(&build->pool, usual[i], ".");
    if (!program)
        error_set(error, build->path, 0,
                  "the C compiler '%s' is not here; name one in CC, or give a shared object that "
                  "was built elsewhere",
                  *build->compiler ? build->compiler : "cc");
    return program;
}

static bool run_compiler(struct build *build, const char *folder, plex_error *error) {
    struct pool *pool = &build->pool;
    const char *arguments[MAX_WORDS + 8] = {find_compiler(build, error)};
    if (!arguments[0])
        return false;
    /* CC may be "ccache cc", so our options follow its words. */
    size_t count = 1;
    char *rest = (char *)pool_printf(pool, "%s %s", build->extra, options);
    while (!pool->failed && rest && count < MAX_WORDS) {
        arguments[count] = strsep(&rest, " \t");
        count += *arguments[count] != 0;
    }
    const char *last[] = {
        pool_printf(pool, "-I%s", folder),
        pool_printf(pool, "%s%s", strchr("-@", *build->path) ? "./" : "", build->path),
        path_join(pool, folder, "origin.c"),
        "-o",
        path_join(pool, folder, "solver.so"),
        "-lm",
        NULL};
    memcpy(arguments + count, last, sizeof last);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    pid_t child = 0;
    int cause = pool->failed ? ENOMEM
                             : posix_spawn(&child, arguments[0], &actions, NULL,
                                           (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    errno = cause;
    if (cause)
        return fail_errno(error, arguments[0], "run");
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return !status ||
           fail_at(error, build->path, 0, "it does not compile; the messages above are those of %s",
                   path_name(arguments[0]));
}

/* The header comes out of the program, so that it is the right one wherever that is. */
static bool write_inputs(struct build *build, const char *folder, plex_error *error) {
    struct pool *pool = &build->pool;
    struct text header = {0};
    struct text origin = {0};
    text_add(&header, embedded_file("search.h"));
    text_add(&origin,
             "extern const char " ORIGIN_SYMBOL "[];\n__attribute__((visibility(\"default\")))\n");
    text_printf(&origin, "const char " ORIGIN_SYMBOL "[] = \"%016" PRIx64, build->digest);
    for (const char *letter = path_name(build->path); *letter; letter++)
        text_printf(&origin, "\\%03o", (unsigned char)*letter);
    text_add(&origin, "\";\n");
    bool good = make_folders(path_join(pool, folder, "plexbench"), error) &&
                save_text(path_join(pool, folder, "plexbench/search.h"), &header, error) &&
                save_text(path_join(pool, folder, "origin.c"), &origin, error);
    text_free(&header);
    text_free(&origin);
    return good;
}

static bool compile(struct build *build, struct compiled *compiled, plex_error *error) {
    static const char *const made[] = {"solver.so", "origin.c", "plexbench/search.h", "plexbench"};
    struct pool *pool = &build->pool;
    const char *temporary = getenv("TMPDIR");
    char *folder = (char *)path_join(pool, temporary && is_folder(temporary) ? temporary : "/tmp",
                                     "plexbench-XXXXXX");
    if (pool->failed || !mkdtemp(folder))
        return fail_errno(error, folder, "make a folder to compile in");
    uint64_t after = 0;
    bool good = write_inputs(build, folder, error) && run_compiler(build, folder, error) &&
                read_bytes(path_join(pool, folder, "solver.so"), &compiled->object, error) &&
                read_source(build, &compiled->source, &after, error) &&
                (after == build->digest ||
                 fail_at(error, build->path, 0, "it changed while it was compiled; try again"));
    for (size_t i = 0; i < COUNT_OF(made); i++)
        remove(path_join(pool, folder, made[i]));
    remove(folder);
    return good;
}

bool compile_solver(const char *path, struct compiled *compiled, plex_error *error) {
    struct build build = {.path = path};
    const char *command = getenv("CC");
    command = command ? command + strspn(command, " \t") : "";
    build.extra = command + strcspn(command, " \t");
    build.compiler = pool_printf(&build.pool, "%.*s", (int)(build.extra - command), command);
    bool good = read_source(&build, &compiled->source, &build.digest, error);
    const char *cached = cached_path(&build);
    if (good && !read_cached(cached, &compiled->object)) {
        good = compile(&build, compiled, error);
        if (good)
            write_cached(cached, &compiled->object, &build.pool);
    }
    pool_release(&build.pool);
    return good;
}
