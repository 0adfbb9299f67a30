#include "plugin/plugin.h"

#include "base/files.h"
#include "plugin/child.h"
#include "plugin/compile.h"
#include "plugin/declare.h"
#include "search/interface.h"

#include <dlfcn.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xxhash.h>

bool plugin_is_named(const char *name) {
    return strchr(name, '/') || ends_with(name, ".c") || ends_with(name, ".so");
}

/* A first look at an object, in a child. */
struct probe {
    char path[64];
    struct declarations *declarations; /* shared */
};

static void *open_object(const char *path, int mode) {
    void *library = dlopen(path, mode | RTLD_LOCAL);
    if (library)
        return library;
    const char *cause = dlerror();
    cause += starts_with(cause, path) ? strlen(path) + 2 : 0;
    child_refuse("cannot load it: %s%s", cause,
                 strstr(cause, "symbol: plex_") ? "; was it built for another version of plexbench?"
                                                : "");
}

static void probe_object(struct channel *channel, void *context) {
    const struct probe *probe = context;
    channel->pulses[0].inside = true;
    /* Lazily first: a later version may call functions that this one lacks. */
    void *library = open_object(probe->path, RTLD_LAZY);
    const uint32_t *version = dlsym(library, "plex_search_version");
    if (!version)
        child_refuse("it is no solver: it does not include <plexbench/search.h>");
    if (!*version || *version > PLEX_SEARCH_VERSION)
        child_refuse("it was built for version %u of <plexbench/search.h>, and this plexbench has "
                     "version %d; build it again",
                     *version, PLEX_SEARCH_VERSION);
    dlclose(library);
    library = open_object(probe->path, RTLD_NOW);
    if (!dlsym(library, "plex_round"))
        child_refuse("it does not define void plex_round(plex_search *s)");
    void (*declare)(void) = (void (*)(void))dlsym(library, "plex_declare");
    if (declare)
        declarations_collect(probe->declarations, declare);
}

/* A copy in memory, which no later build can change. It stays open, and so keeps its name. The name
 * has our process number in it, for a debugger. */
static bool copy_object(const struct plugin *plugin, struct probe *probe, plex_error *error) {
    char process[24] = "";
    int descriptor = memfd_create("solver", MFD_CLOEXEC);
    if (descriptor < 0 || !write_all(descriptor, plugin->object, plugin->object_size) ||
        readlink("/proc/self", process, sizeof process - 1) < 0)
        return fail_errno(error, plugin->outer.kind.name, "load");
    snprintf(probe->path, sizeof probe->path, "/proc/%s/fd/%d", process, descriptor);
    return true;
}

/* Adds the user's shared libraries that a loaded one needs, as the loader has found them. */
static void add_libraries(void *library, struct code_files *files, struct pool *pool) {
    struct link_map *map = NULL;
    if (dlinfo(library, RTLD_DI_LINKMAP, (void *)&map) != 0)
        return;
    uintptr_t names = 0;
    for (const ElfW(Dyn) *tag = map->l_ld; tag->d_tag != DT_NULL; tag++)
        if (tag->d_tag == DT_STRTAB) /* not every loader relocates it */
            names = tag->d_un.d_ptr + (tag->d_un.d_ptr < map->l_addr ? map->l_addr : 0);
    for (const ElfW(Dyn) *tag = map->l_ld; tag->d_tag != DT_NULL; tag++) {
        if (tag->d_tag != DT_NEEDED)
            continue;
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers */
        void *needed = dlopen((const char *)(names + tag->d_un.d_val), RTLD_LAZY | RTLD_NOLOAD);
        struct link_map *found = NULL;
        if (needed && dlinfo(needed, RTLD_DI_LINKMAP, (void *)&found) == 0 &&
            !is_toolchain_file(found->l_name) && code_files_add(files, found->l_name, false, pool))
            add_libraries(needed, files, pool);
    }
}

static void identify(struct plugin *plugin, void *library, struct pool *pool) {
    struct solver_kind *kind = &plugin->outer.kind;
    const char *origin = dlsym(library, ORIGIN_SYMBOL);
    uint64_t own = origin ? strtoull(pool_printf(pool, "%.*s", ORIGIN_DIGITS, origin), NULL, 16)
                          : XXH3_64bits(plugin->object, plugin->object_size);
    if (!origin)
        code_files_add(&plugin->files, kind->name, false, pool);
    kind->name = origin ? origin + ORIGIN_DIGITS : path_name(kind->name);
    struct code_files libraries = {0};
    add_libraries(library, &libraries, pool);
    plugin->digest = code_files_hash(&libraries, own);
    if (!plugin->toolchain)
        plugin->early_digest = plugin->digest;
    FOR_EACH_CODE_FILE (file, &libraries)
        if (plugin->files.count)
            code_files_add(&plugin->files, file->path, false, pool);
}

static bool adopt(struct plugin *plugin, const struct probe *probe, struct pool *pool,
                  plex_error *error) {
    struct solver_kind *kind = &plugin->outer.kind;
    void *library = dlopen(probe->path, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        return fail_at(error, kind->name, 0, "cannot load it: %s", dlerror());
    plugin->round = (void (*)(plex_search *))dlsym(library, "plex_round");
    plugin->declared = probe->declarations->count;
    kind->parameters = declarations_table(probe->declarations, pool);
    identify(plugin, library, pool);
    return !pool->failed || fail_memory(error);
}

static bool read_object(struct plugin *plugin, const char *path, struct pool *pool,
                        plex_error *error) {
    struct compiled *compiled = POOL_ARRAY(pool, struct compiled, 1);
    if (!compiled)
        return fail_memory(error);
    bool source = ends_with(path, ".c");
    if (!source && !ends_with(path, ".so"))
        return fail_at(error, path, 0,
                       "expected a C file, *.c, or a shared object, *.so; a spec runs other "
                       "programs by \"command\"");
    bool good = source ? compile_solver(path, compiled, pool, error)
                       : read_bytes(path, &compiled->object, error);
    char *object = good ? pool_take(pool, compiled->object.length, 1) : NULL;
    if (object)
        plugin->object = memcpy(object, compiled->object.data, compiled->object.length);
    plugin->object_size = compiled->object.length;
    plugin->files = compiled->files;
    plugin->early_digest = compiled->early_digest;
    plugin->toolchain = source ? &compiled->toolchain : NULL;
    text_free(&compiled->object);
    return good && (object || fail_memory(error));
}

static plex_result *solve(const plex_solver *solver, const plex_graph *graph,
                          const struct job_options *options, plex_error *error) {
    enum plugin_fault fault = FAULT_OURS;
    return plugin_run(solver, graph, options, &fault, error);
}

const struct plugin *plugin_load(const char *path, struct pool *pool, plex_error *error) {
    struct plugin *plugin = POOL_ARRAY(pool, struct plugin, 1);
    struct probe probe = {.declarations = shared_take(sizeof *probe.declarations)};
    struct child child = {path, 1, .work = probe_object, .context = &probe};
    enum plugin_fault fault = FAULT_OURS;
    bool good = (plugin && probe.declarations) || fail_memory(error);
    if (good)
        plugin->outer =
            (struct outer_solver){{.name = pool_string(pool, path), .help = "your solver"}, solve};
    good = good && read_object(plugin, path, pool, error) && copy_object(plugin, &probe, error) &&
           child_run(&child, &fault, error) && adopt(plugin, &probe, pool, error);
    shared_release(probe.declarations, sizeof *probe.declarations);
    return good ? plugin : NULL;
}

bool solver_choose(plex_solver *solver, const char *name, const char *folder, struct pool *pool,
                   plex_error *error) {
    if (!plugin_is_named(name))
        return solver_init(solver, name, error);
    const struct plugin *plugin =
        plugin_load(same(folder, ".") ? name : path_join(pool, folder, name), pool, error);
    if (plugin)
        *solver = solver_of_kind(&plugin->outer.kind);
    return plugin != NULL;
}
