/* One self-contained HTML page with the tables, the figures and the provenance. */
#pragma once

#include "report/summary.h"
#include "report/table.h"

/* Zero-initialise to start. */
struct page {
    struct text links, tables, figures;
};

void page_add_table(struct page *page, const struct table *shown, const char *budget);
bool page_add_figure(struct page *page, const char *title, const char *svg_path, plex_error *error);
bool page_save(const struct page *page, const struct summary *summary, const json_t *provenance,
               const char *path, plex_error *error);
void page_free(struct page *page);
