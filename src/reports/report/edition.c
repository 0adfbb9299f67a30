#include "report/edition.h"

#include "base/files.h"
#include "base/machine.h"
#include "figures/draw.h"
#include "report/document.h"
#include "report/manifest.h"
#include "report/page.h"
#include "system/spawn.h"
#include "tables/render.h"

#include <stdlib.h>
#include <string.h>

struct item *edition_add(struct edition *edition, struct item item) {
    struct item *own = POOL_ARRAY(&edition->pool, struct item, 1);
    edition->pool.failed |=
        !reserve(&edition->items, &edition->capacity, edition->count + 1, sizeof(struct item *));
    if (edition->pool.failed)
        return NULL;
    *own = item;
    return edition->items[edition->count++] = own;
}

void edition_drop(struct edition *edition) {
    struct item *item = edition->items[--edition->count];
    edition->pool.failed |= item->data.pool.failed || item->figure.pool.failed;
    text_free(&item->text);
    text_free(&item->html);
    table_free(&item->data);
    table_free(&item->shown);
    table_free(&item->other);
    figure_free(&item->figure);
}

void edition_free(struct edition *edition) {
    while (edition->count)
        edition_drop(edition);
    free(edition->items);
    text_free(&edition->macros);
    json_decref(edition->provenances);
    pool_release(&edition->pool);
}

const char *item_file(const struct item *item, const char *suffix, struct pool *pool) {
    return pool_printf(pool, "%s%s/%s.%s", item->folder,
                       item->kind == ITEM_TABLE ? "tables" : "figures", item->name, suffix);
}

const char *caveat_label(const char **paragraph) {
    static const char *const labels[][2] = {{"warning: ", "Warning"}, {"note: ", "Note"}};
    for (size_t i = 0; i < COUNT_OF(labels); i++)
        if (starts_with(*paragraph, labels[i][0])) {
            *paragraph += strlen(labels[i][0]);
            return labels[i][1];
        }
    return NULL;
}

/* One item while its files are written. */
struct press {
    const struct edition *edition;
    struct item *item;
    struct text text;
    struct pool pool;
};

static const char *path_of(struct press *press, const char *suffix) {
    return path_join(&press->pool, press->edition->folder,
                     item_file(press->item, suffix, &press->pool));
}

/* Saves the text that has been put together, and empties it. */
static void save_as(struct press *press, const char *suffix) {
    struct item *item = press->item;
    const char *path = path_of(press, suffix);
    item->failed = item->failed || !make_folders(path_folder(&press->pool, path), &item->fault) ||
                   !save_text(path, &press->text, &item->fault);
    text_free(&press->text);
}

static const char *with_caveats(const char *caption, const struct item *item, struct pool *pool) {
    return *item->caveats ? pool_printf(pool, "%s Note that %s.", caption, item->caveats) : caption;
}

static void write_table(struct press *press) {
    struct item *item = press->item;
    item->shown = table_shown(table_rows(&item->other) ? &item->other : &item->data);
    item->shown.name = item->name;
    item->shown.title = item->title;
    item->shown.caption = with_caveats(item->shown.caption, item, &item->shown.pool);
    press->text.failed =
        item->data.pool.failed || item->other.pool.failed || item->shown.pool.failed;
    render_csv(&item->data, item->budget, item->caveats, &press->text);
    save_as(press, "csv");
    if (item->failed)
        return;
    render_json(&item->data, item->budget, item->caveats, &press->text);
    save_as(press, "json");
    render_markdown(&item->shown, item->budget, &press->text);
    save_as(press, "md");
    if (press->edition->with_latex) {
        render_latex(&item->shown, item->budget, item->number, &press->text);
        save_as(press, "tex");
    }
    if (press->edition->with_page && item->places & IN_PAGE)
        render_html(&item->shown, &item->html);
}

/* If gnuplot fails, the report goes on. */
static void write_figure(struct press *press, const char *gnuplot) {
    struct item *item = press->item;
    item->figure.caption = with_caveats(item->figure.caption, item, &item->figure.pool);
    figure_table(&item->figure, &item->data);
    press->text.failed = item->figure.pool.failed || item->data.pool.failed;
    render_csv(&item->data, item->budget, item->caveats, &press->text);
    save_as(press, "csv");
    if (item->failed)
        return;
    figure_data(&item->figure, &press->text);
    save_as(press, "dat");
    figure_script(&item->figure, item->name, item->budget, &press->text);
    save_as(press, "gp");
    if (press->edition->with_latex) {
        document_add_figure(item, &press->text);
        save_as(press, "tex");
    }
    if (press->edition->with_page)
        figure_html(&item->figure, &item->html);
    const char *script = path_of(press, "gp");
    item->drawn =
        gnuplot && !item->failed &&
        run_program((const char *[]){gnuplot, "--default-settings", path_name(script), NULL},
                    path_folder(&press->pool, script), &press->text, &item->fault) &&
        is_file(path_of(press, "pdf"));
    text_free(&press->text);
}

static void write_items(const struct edition *edition, const char *gnuplot) {
#pragma omp parallel for schedule(dynamic) num_threads((int)MIN(usable_cores(), 8))
    for (size_t i = 0; i < edition->count; i++) {
        struct press press = {edition, .item = edition->items[i]};
        if (press.item->kind == ITEM_TABLE)
            write_table(&press);
        else if (press.item->kind == ITEM_FIGURE)
            write_figure(&press, gnuplot);
        pool_release(&press.pool);
    }
}

static bool collect(const struct edition *edition, bool with_gnuplot, struct text *terminal,
                    struct text *notes, plex_error *error) {
    const char *lack = NULL;
    for (size_t i = 0; i < edition->count; i++) {
        const struct item *item = edition->items[i];
        if (item->failed) {
            *error = item->fault;
            return false;
        }
        if (*item->fault.message)
            text_printf(notes, "note: the figure %s was not drawn: %s\n", item->name,
                        item->fault.message);
        else if (item->kind == ITEM_FIGURE && !item->drawn)
            lack = with_gnuplot ? "this gnuplot has no cairo, so the figures come as SVG alone"
                                : "gnuplot is not installed, so the figures are only on the page, "
                                  "and as data and scripts";
        if (item->kind == ITEM_TABLE && item->places & IN_TERMINAL)
            render_terminal(&item->shown, item->budget, terminal);
    }
    if (lack)
        text_printf(notes, "note: %s\n", lack);
    return true;
}

bool edition_write(struct edition *edition, struct text *terminal, struct text *notes,
                   plex_error *error) {
    const char *gnuplot = find_program(&edition->pool, "gnuplot", ".");
    if (edition->pool.failed)
        return fail_memory(error);
    if (!make_folders(edition->folder, error) || !manifest_renew(edition, error))
        return false;
    write_items(edition, gnuplot);
    return collect(edition, gnuplot, terminal, notes, error) &&
           (!edition->with_latex || document_write(edition, notes, error)) &&
           (!edition->with_page || page_write(edition, error));
}
