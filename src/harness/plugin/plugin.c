#include "plugin/plugin.h"

#include "base/files.h"
#include "plugin/child.h"
#include "plugin/compile.h"
#include "plugin/declare.h"
#include "search/interface.h"

#include <dlfcn.h>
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

static bool adopt(struct plugin *plugin, const struct probe *probe, struct pool *pool,
                  plex_error *error) {
    enum { DIGITS = 16 };
    struct solver_kind *kind = &plugin->outer.kind;
    void *library = dlopen(probe->path, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        return fail_at(error, kind->name, 0, "cannot load it: %s", dlerror());
    plugin->round = (void (*)(plex_search *))dlsym(library, "plex_round");
    plugin->declared = probe->declarations->count;
    kind->parameters = declarations_table(probe->declarations, pool);
    const char *origin = dlsym(library, ORIGIN_SYMBOL);
    kind->name = origin ? origin + DIGITS : path_name(kind->name);
    plugin->digest = origin ? strtoull(pool_printf(pool, "%.*s", DIGITS, origin), NULL, 16)
                            : XXH3_64bits(plugin->object, plugin->object_size);
    return !pool->failed || fail_memory(error);
}

static bool read_object(struct plugin *plugin, const char *path, struct pool *pool,
                        plex_error *error) {
    struct compiled compiled = {0};
    bool source = ends_with(path, ".c");
    if (!source && !ends_with(path, ".so"))
        return fail_at(error, path, 0,
                       "expected a C file, *.c, or a shared object, *.so; a spec runs other "
                       "programs by \"command\"");
    bool good =
        source ? compile_solver(path, &compiled, error) : read_bytes(path, &compiled.object, error);
    char *object = good ? pool_take(pool, compiled.object.length, 1) : NULL;
    if (object)
        plugin->object = memcpy(object, compiled.object.data, compiled.object.length);
    plugin->object_size = compiled.object.length;
    plugin->source = source ? pool_string(pool, text_string(&compiled.source)) : NULL;
    text_free(&compiled.source);
    text_free(&compiled.object);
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
