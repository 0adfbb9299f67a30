#include "catalog/catalog.h"

#include "formats/delimited/cells.h"
#include "system/embedded.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <strings.h>

enum { MAX_COLUMNS = 9 };

typedef const char *row_strings[MAX_COLUMNS];

/* The rows of an embedded CSV file, without its header. */
static row_strings *read_rows(const char *name, struct pool *pool, size_t *count) {
    char *text = (char *)pool_string(pool, embedded_file(name));
    struct source source = source_of(name, text, strlen(text));
    row_strings *rows = POOL_ARRAY(pool, row_strings, source_line_at(&source, text + source.size));
    struct scanner scanner = scanner_start(&source);
    scanner_line(&scanner);
    for (*count = 0; rows && scanner_line(&scanner); ++*count) {
        struct cells cells;
        cells_split(scanner.line, ',', &cells);
        for (size_t c = 0; c < MAX_COLUMNS; c++) {
            rows[*count][c] = c < cells.count ? cells.at[c].start : "";
            if (c < cells.count)
                text[cells.at[c].end - text] = 0;
        }
    }
    return rows;
}

static uint32_t whole(const char *text) {
    return (uint32_t)strtoul(text, NULL, 10);
}

struct catalog catalog_load(struct pool *pool) {
    struct catalog catalog = {0};
    size_t count = 0;
    row_strings *rows = read_rows("catalog.csv", pool, &count);
    catalog.entries = POOL_ARRAY(pool, struct catalog_entry, count);
    for (; catalog.entries && catalog.count < count; catalog.count++) {
        const char **row = rows[catalog.count];
        catalog.entries[catalog.count] =
            (struct catalog_entry){row[0], row[1], whole(row[2]), whole(row[3]),      row[4],
                                   row[5], row[6], row[7],        same(row[8], "yes")};
    }
    rows = read_rows("published.csv", pool, &count);
    catalog.values = POOL_ARRAY(pool, struct published, count);
    for (; catalog.values && catalog.value_count < count; catalog.value_count++) {
        const char **row = rows[catalog.value_count];
        catalog.values[catalog.value_count] = (struct published){
            row[0],        whole(row[1]), whole(row[2]),        same(row[3], "yes"),
            whole(row[5]), whole(row[7]), strtod(row[6], NULL), strtod(row[8], NULL)};
    }
    return catalog;
}

const struct catalog_entry *catalog_find(const struct catalog *catalog, const char *name) {
    for (size_t i = 0; i < catalog->count; i++)
        if (strcasecmp(catalog->entries[i].name, name) == 0)
            return &catalog->entries[i];
    return NULL;
}

const struct catalog_entry *catalog_identify(const struct catalog *catalog, const char *name,
                                             uint32_t vertices, uint64_t edges) {
    const struct catalog_entry *entry = catalog_find(catalog, name);
    return entry && entry->vertices == vertices && entry->edges == edges ? entry : NULL;
}

struct published catalog_published(const struct catalog *catalog, const struct catalog_entry *entry,
                                   const struct plex_question *question) {
    if (question->model != MODEL_PLEX || question->min_size || question->connected ||
        question->containing_count)
        return (struct published){0};
    for (size_t i = 0; entry && i < catalog->value_count; i++)
        if (catalog->values[i].k == question->k && same(catalog->values[i].instance, entry->name))
            return catalog->values[i];
    return (struct published){0};
}

bool catalog_selects(const struct catalog_entry *entry, const char *selector) {
    return strcasecmp(entry->family, selector) == 0 ||
           fnmatch(selector, entry->name, FNM_CASEFOLD) == 0;
}

void catalog_suggest(const struct catalog *catalog, struct suggestion *suggestion) {
    for (size_t i = 0; i < catalog->count; i++) {
        suggestion_offer(suggestion, catalog->entries[i].name);
        suggestion_offer(suggestion, catalog->entries[i].family);
    }
}
