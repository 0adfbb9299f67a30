#include "plugin/toolchain.h"

#include "base/files.h"
#include "plugin/code_files.h"
#include "system/spawn.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xxhash.h>

/* Contracted floating point would make a step-limited run differ between machines. */
static const char own_options[] =
    "-O2 -g -Wall -Werror=implicit-function-declaration -ffp-contract=off -fPIC -fno-plt";

void words_add(struct words *words, const char *word) {
    if (words->count < MAX_WORDS - 1)
        words->items[words->count] = word;
    words->count = MIN(words->count + 1, MAX_WORDS);
}

static void add_split(struct words *words, const char *text, const char *separators,
                      struct pool *pool) {
    char *rest = text ? (char *)pool_string(pool, text) : NULL;
    while (rest && !pool->failed) {
        const char *word = strsep(&rest, separators);
        if (*word)
            words_add(words, word);
    }
}

static bool starts_with_any(const char *word, const char *const *prefixes) {
    for (; *prefixes; prefixes++)
        if (starts_with(word, *prefixes))
            return true;
    return false;
}

static bool is_for_the_link(const char *word) {
    if (*word == '-')
        return starts_with_any(word, (const char *[]){"-l", "-L", "-Wl,", "-Xlinker", NULL});
    return ends_with(word, ".a") || ends_with(word, ".o") || ends_with(word, ".so") ||
           strstr(word, ".so.");
}

/* What follows an option, in the same word or the next. NULL if the word is another option. */
static const char *value_of(const char *const *word, const char *option) {
    if (!starts_with(*word, option))
        return NULL;
    return same(*word, option) ? word[1] : *word + strlen(option);
}

/* A library that comes before the source is dropped from the link, so all go after it. */
static void add_options(struct toolchain *toolchain, const char *text, bool for_link,
                        struct pool *pool) {
    static const char *const header_options[] = {"-I", "-isystem", "-iquote", "-idirafter"};
    struct words words = {0};
    add_split(&words, text, " \t\n", pool);
    bool is_value = false;
    for (const char *const *word = words.items; *word; word++) {
        bool links = is_value || is_for_the_link(*word) || (for_link && !ends_with(*word, ".c"));
        words_add(links ? &toolchain->link : &toolchain->compile, *word);
        is_value = !is_value && (same(*word, "-l") || same(*word, "-L") || same(*word, "-Xlinker"));
        for (size_t i = 0; i < COUNT_OF(header_options); i++)
            if (value_of(word, header_options[i]))
                words_add(&toolchain->folders, value_of(word, header_options[i]));
    }
}

/* A shared library is then loaded from where it was linked. */
static void add_run_paths(struct words *link, struct pool *pool) {
    for (size_t i = 0, count = MIN(link->count, MAX_WORDS - 1); i < count; i++) {
        const char *folder = value_of(&link->items[i], "-L");
        if (folder && !strchr(folder, ','))
            words_add(link, pool_printf(pool, "-Wl,-rpath,%s", path_absolute(pool, folder)));
    }
}

static const char *find_compiler(const char *name, const char *source, struct pool *pool,
                                 plex_error *error) {
    static const char *const usual[] = {"cc", "gcc", "clang"};
    const char *program = *name ? find_program(pool, name, ".") : NULL;
    for (size_t i = 0; !*name && !program && i < COUNT_OF(usual); i++)
        program = find_program(pool, usual[i], ".");
    if (!program)
        error_set(error, source, 0,
                  "the C compiler '%s' is not here; name one in CC, or give a shared object that "
                  "was built elsewhere",
                  *name ? name : "cc");
    return program;
}

bool toolchain_open(struct toolchain *toolchain, const char *source, struct pool *pool,
                    plex_error *error) {
    static const char *const flags[] = {"CPPFLAGS", "CFLAGS", "LDFLAGS", "LDLIBS"};
    const char *cc = getenv("CC");
    cc = cc ? cc + strspn(cc, " \t") : "";
    *toolchain = (struct toolchain){.cc_options = cc + strcspn(cc, " \t"), .only_cc = true};
    const char *name = pool_printf(pool, "%.*s", (int)(toolchain->cc_options - cc), cc);
    const char *program = find_compiler(name, source, pool, error);
    if (!program)
        return false;
    /* CC may be "ccache cc", so our options follow its words. Those of CFLAGS override ours. */
    words_add(&toolchain->compile, program);
    add_options(toolchain, toolchain->cc_options, false, pool);
    add_options(toolchain, own_options, false, pool);
    toolchain->given = pool_printf(pool, "CC=%s\n", *cc ? cc : path_name(program));
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        const char *value = getenv(flags[i]);
        if (!value || !*value)
            continue;
        add_options(toolchain, value, starts_with(flags[i], "LD"), pool);
        toolchain->given = pool_printf(pool, "%s%s=%s\n", toolchain->given, flags[i], value);
        toolchain->only_cc = false;
    }
    add_run_paths(&toolchain->link, pool);
    add_split(&toolchain->folders, getenv("CPATH"), ":", pool);
    add_split(&toolchain->folders, getenv("C_INCLUDE_PATH"), ":", pool);
    if (toolchain->compile.count + toolchain->link.count > MAX_WORDS / 2)
        return fail_at(error, source, 0, "the compiler has more than %d options", MAX_WORDS / 2);
    return !pool->failed || fail_memory(error);
}

bool toolchain_run(const struct toolchain *toolchain, const char *const *arguments, bool links,
                   const char *output, bool *succeeded, plex_error *error) {
    struct words command = toolchain->compile;
    for (; *arguments; arguments++)
        words_add(&command, *arguments);
    for (size_t i = 0; links && i < toolchain->link.count; i++)
        words_add(&command, toolchain->link.items[i]);
    if (links)
        words_add(&command, "-lm");
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output, O_WRONLY | O_CREAT | O_TRUNC,
                                     0600);
    if (!links)
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child = 0;
    int cause = posix_spawn(&child, toolchain->compile.items[0], &actions, NULL,
                            (char *const *)command.items, environ);
    posix_spawn_file_actions_destroy(&actions);
    errno = cause;
    if (cause)
        return fail_errno(error, toolchain->compile.items[0], "run");
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    *succeeded = status == 0;
    return true;
}

/* Other options name files, folders or macros, or ask for messages. */
static bool shapes_the_code(const char *word) {
    static const char *const others[] = {"-I", "-i", "-L", "-l",    "-D",        "-U",
                                         "-W", "-w", "-g", "-pipe", "-pedantic", "-fdiagnostics",
                                         NULL};
    if (starts_with(word, "-Wl,"))
        return !strchr(word, '/') && !strstr(word, "rpath");
    return *word == '-' ? !starts_with_any(word, others) : strchr(word, '=') != NULL;
}

uint64_t toolchain_options_hash(const struct toolchain *toolchain) {
    const struct words *lists[] = {&toolchain->compile, &toolchain->link};
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const char *const *word = lists[i]->items + (i == 0); *word; word++)
            if (shapes_the_code(*word))
                hash = XXH3_64bits_withSeed(*word, strlen(*word), hash);
    return hash;
}

bool is_toolchain_file(const char *path) {
    static const char *const runtimes[] = {"libgcc_s.", "libasan.",   "libubsan.",
                                           "libgomp.",  "libstdc++.", NULL};
    return is_system_file(path) || strstr(path, "/lib/gcc/") || strstr(path, "/lib/clang/") ||
           strstr(path, "/sysroot/") || starts_with_any(path_name(path), runtimes);
}
