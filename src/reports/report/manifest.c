#include "report/manifest.h"

#include "base/files.h"
#include "input/scanner.h"

#include <unistd.h>

static void list_item(const struct item *item, struct text *list, struct pool *pool) {
    static const char *const suffixes[][8] = {
        {NULL},
        {"csv", "json", "md", "tex", NULL},
        {"csv", "tex", "gp", "dat", "svg", "png", "pdf", NULL}};
    for (const char *const *suffix = suffixes[item->kind]; *suffix; suffix++)
        text_printf(list, "%s\n", item_file(item, *suffix, pool));
    if (item->kind == ITEM_TEXT && *item->folder)
        text_printf(list, "%1$sruns.csv\n%1$ssummary.csv\n%1$ssummary.json\n", item->folder);
}

/* The first release kept no list. */
static void list_first_release(struct text *list, struct pool *pool) {
    static const char *const tables[] = {"sizes", "better", "proofs", "speedup",
                                         "pairs", "tests",  "targets"};
    static const char *const figures[] = {"speedup", "progress", "runtime"};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        list_item(&(struct item){ITEM_TABLE, .name = tables[i], .folder = ""}, list, pool);
    for (size_t i = 0; i < COUNT_OF(figures) + 8; i++)
        list_item(
            &(struct item){ITEM_FIGURE,
                           .name = i < 8 ? pool_printf(pool, "versus-%zu", i + 1) : figures[i - 8],
                           .folder = ""},
            list, pool);
}

/* The list may be someone else's, so only a report's kind of path is believed, and no link. */
static void remove_listed(const char *folder, const char *name, struct pool *pool) {
    const char *path = path_join(pool, folder, name);
    if (strstr(name, "..") || !(starts_with(name, "tables/") || starts_with(name, "figures/") ||
                                starts_with(name, "at-")))
        return;
    for (const char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/'))
        if (readlink(path_join(pool, folder, pool_printf(pool, "%.*s", (int)(slash - name), name)),
                     (char[1]){0}, 1) >= 0)
            return;
    unlink(path);
    for (const char *above = path_folder(pool, name); starts_with(above, "at-");
         above = path_folder(pool, above))
        rmdir(path_join(pool, folder, above));
}

bool manifest_renew(struct edition *edition, plex_error *error) {
    static const char *const fixed[] = {"report.html", "tables/all.tex", "tables/all.pdf",
                                        "tables/macros.tex"};
    struct pool *pool = &edition->pool;
    const char *path = path_join(pool, edition->folder, ".report");
    struct text list = {0};
    struct source earlier;
    if (!source_open(&earlier, path, NULL)) {
        list_first_release(&list, pool);
        source_replace(&earlier, &list);
    }
    for (struct scanner scanner = scanner_start(&earlier); scanner_line(&scanner);)
        remove_listed(
            edition->folder,
            pool_printf(pool, "%.*s", (int)MIN(span_length(scanner.line), 500), scanner.line.start),
            pool);
    source_close(&earlier);
    for (size_t i = 0; i < COUNT_OF(fixed); i++)
        unlink(path_join(pool, edition->folder, fixed[i]));
    for (size_t i = 0; i < edition->count; i++)
        list_item(edition->items[i], &list, pool);
    return save_text(path, &list, error);
}
