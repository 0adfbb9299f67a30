#include "system/loader.h"

#include "base/files.h"
#include "system/spawn.h"

#include <link.h>
#include <string.h>

/* Only some loaders move the addresses in the dynamic section to where the program is. */
static const void *in_memory(const struct dl_phdr_info *program, ElfW(Addr) address) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    return (const void *)(address < program->dlpi_addr ? program->dlpi_addr + address : address);
}

static void read_run_path(const struct dl_phdr_info *program, const ElfW(Dyn) * entries,
                          struct loading *loading) {
    const char *strings = NULL;
    const ElfW(Dyn) *path = NULL;
    for (const ElfW(Dyn) *entry = entries; entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag == DT_STRTAB)
            strings = in_memory(program, entry->d_un.d_ptr);
        else if (entry->d_tag == DT_RUNPATH || (entry->d_tag == DT_RPATH && !path))
            path = entry;
    }
    if (strings && path) {
        loading->folders = strings + path->d_un.d_val;
        loading->before_environment = path->d_tag == DT_RPATH;
    }
}

/* The program comes first, so this stops there. */
static int read_program(struct dl_phdr_info *program, size_t size, void *context) {
    struct loading *loading = context;
    (void)size;
    for (size_t i = 0; i < program->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &program->dlpi_phdr[i];
        const void *content = in_memory(program, program->dlpi_addr + segment->p_vaddr);
        if (segment->p_type == PT_INTERP)
            loading->loader = content;
        else if (segment->p_type == PT_DYNAMIC)
            read_run_path(program, content, loading);
    }
    return 1;
}

struct loading own_loading(struct pool *pool) {
    struct loading loading = {0};
    dl_iterate_phdr(read_program, &loading);
    const char *origin = path_folder(pool, own_program(pool));
    struct text folders = {0};
    bool relative = false;
    for (const char *at = loading.folders ? loading.folders : ""; *at;) {
        if (starts_with(at, "$ORIGIN") || starts_with(at, "${ORIGIN}")) {
            relative = true;
            text_add(&folders, origin);
            at += strlen(at[1] == '{' ? "${ORIGIN}" : "$ORIGIN");
        } else {
            text_append(&folders, at++, 1);
        }
    }
    const char *filled = pool_adopt(pool, &folders);
    loading.folders = relative ? filled : NULL;
    return loading;
}
