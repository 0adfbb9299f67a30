#include "report/page.h"

#include "base/files.h"
#include "system/embedded.h"
#include "tables/render.h"

#include <string.h>

static void add_element(struct text *out, const char *opening, const char *text,
                        const char *closing) {
    text_add(out, opening);
    add_html_text(out, text);
    text_add(out, closing);
}

static void add_paragraphs(const struct item *item, struct text *out, struct pool *pool) {
    text_add(out, "<section class=\"findings\"");
    add_html_attribute(out, "data-cut", item->cut);
    text_add(out, ">");
    if (item->title)
        add_element(out, "<h2>", item->title, "</h2>\n");
    for (const char *line = text_string(&item->text); *line; line += strcspn(line, "\n") + 1) {
        const char *rest = line;
        const char *label = caveat_label(&rest);
        add_element(out, label ? pool_printf(pool, "<p class=\"%1$s\">%1$s: ", label) : "<p>",
                    pool_printf(pool, "%.*s", (int)strcspn(rest, "\n"), rest), "</p>\n");
    }
    text_add(out, "</section>\n");
}

static void add_links(const struct edition *edition, const struct item *item, struct text *out,
                      struct pool *pool) {
    static const char *const kinds[][2] = {
        {"csv", "CSV"}, {"tex", "TeX"}, {"pdf", "PDF"}, {"svg", "SVG"}, {"png", "PNG"}};
    text_add(out, " <span class=\"files\">");
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const char *file = item_file(item, kinds[i][0], pool);
        if (is_file(path_join(pool, edition->folder, file)))
            text_printf(out, "<a href=\"%s\">%s</a> ", file, kinds[i][1]);
    }
    if (item->page)
        text_printf(out, "<a href=\"tables/all.pdf#page=%u\">PDF</a>", item->page);
    text_add(out, "</span>");
}

static const char *heading_of(const struct item *item, struct pool *pool) {
    return item->number
               ? pool_printf(pool, "%s %s: %s", item->kind == ITEM_TABLE ? "Table" : "Figure",
                             item->number, item->title)
               : item->title;
}

static const char *anchor_of(const struct item *item, struct pool *pool) {
    return pool_printf(pool, "%s%s%s", item->folder, item->kind == ITEM_FIGURE ? "figure-" : "",
                       item->name);
}

static void add_item(const struct edition *edition, const struct item *item, struct text *out,
                     struct pool *pool) {
    bool table = item->kind == ITEM_TABLE;
    text_printf(out, "<details id=\"%s\" class=\"item%s\"%s", anchor_of(item, pool),
                !table && item->figure.panel_count == 1 ? " narrow" : "",
                item->places & FOLDED ? "" : " open");
    add_html_attribute(out, "data-cut", item->cut);
    add_element(out, "><summary><h3>", heading_of(item, pool), "</h3>");
    add_links(edition, item, out, pool);
    add_element(out, "</summary>\n<p>", table ? item->shown.caption : item->figure.caption, " ");
    add_element(out, "<span class=\"budget\">", item->budget, ".</span></p>\n");
    text_printf(out,
                table ? "<div class=\"scroll\">%s</div></details>\n"
                      : "<figure>%s</figure></details>\n",
                text_string(&item->html));
    out->failed |= item->html.failed;
}

static void add_contents(const struct edition *edition, struct text *out, struct pool *pool) {
    text_add(out, "<nav>");
    for (size_t i = 0; i < edition->count; i++) {
        const struct item *item = edition->items[i];
        if (item->kind == ITEM_TEXT || (item->places & (IN_PAGE | FOLDED)) != IN_PAGE)
            continue;
        text_printf(out, "<a href=\"#%s\"", anchor_of(item, pool));
        add_html_attribute(out, "data-cut", item->cut);
        add_element(out, ">",
                    item->number
                        ? pool_printf(pool, "%s %s", item->kind == ITEM_TABLE ? "Table" : "Figure",
                                      item->number)
                        : item->title,
                    "</a>\n");
    }
    text_add(out, "<a href=\"#provenance\">Provenance</a></nav>\n<form id=\"filters\"></form>\n");
}

/* A list of objects, a line each. */
static void add_facts(struct text *out, const char *heading, json_t *list, size_t flags) {
    text_printf(out, "<details><summary>%s</summary><pre>", heading);
    FOR_EACH_JSON (fact, list) {
        struct text line = {0};
        text_add_json(&line, fact, flags);
        add_element(out, "", text_string(&line), "\n");
        text_free(&line);
    }
    text_add(out, "</pre></details>\n");
}

static void add_machine(struct text *out, const json_t *machine, struct pool *pool) {
    static const char *const keys[][2] = {{"version", "plexbench "},
                                          {"build", ", build "},
                                          {"compiler", ", "},
                                          {"cpu", ", "},
                                          {"isa", ", "}};
    text_add(out, "<p>");
    for (size_t key = 0; key < COUNT_OF(keys); key++) {
        const char *value = json_member_string(machine, keys[key][0]);
        add_element(out, keys[key][1], value ? value : "unknown", "");
    }
    if (json_member_string(machine, "commit"))
        add_element(out, ", commit ", json_member_string(machine, "commit"), "");
    if (json_member_count(machine, "threads"))
        text_add(out,
                 pool_printf(pool, "; runs at a time: %u, cores: %u%s",
                             (unsigned)json_member_count(machine, "threads"),
                             (unsigned)json_member_count(machine, "cores"),
                             json_member_true(machine, "hyperthreads") ? ", which are hyperthreads"
                                                                       : ""));
    text_add(out, "</p>\n");
}

static void add_provenance(struct text *out, json_t *provenances, struct pool *pool) {
    text_add(out, "<section id=\"provenance\"><h2>Provenance</h2>\n");
    FOR_EACH_JSON (provenance, provenances) {
        if (json_array_size(provenances) > 1)
            add_element(out, "<h4>", json_member_string(provenance, "name"), "</h4>\n");
        FOR_EACH_JSON (machine, json_object_get(provenance, "machines"))
            add_machine(out, machine, pool);
        add_facts(out, "Specs", json_object_get(provenance, "experiments"), JSON_INDENT(2));
        add_facts(out, "Solvers and their parameters", json_object_get(provenance, "solvers"), 0);
        add_facts(out, "Graphs and their fingerprints", json_object_get(provenance, "graphs"), 0);
    }
    text_add(out, "</section>\n");
}

bool page_write(struct edition *edition, plex_error *error) {
    struct pool *pool = &edition->pool;
    struct text out = {0};
    add_element(&out,
                "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
                edition->title, "</title>\n");
    text_printf(&out, "<style>\n%s</style></head><body>\n", embedded_file("page.css"));
    add_element(&out, "<h1>", edition->title, "</h1>\n");
    bool opening = true; /* the contents come after the first sentences */
    for (size_t i = 0; i < edition->count; i++) {
        const struct item *item = edition->items[i];
        if (opening && (item->kind != ITEM_TEXT || item->title)) {
            add_contents(edition, &out, pool);
            opening = false;
        }
        if (item->kind == ITEM_TEXT)
            add_paragraphs(item, &out, pool);
        else if (item->places & IN_PAGE)
            add_item(edition, item, &out, pool);
    }
    add_provenance(&out, edition->provenances, pool);
    text_printf(&out, "<div id=\"tip\" hidden></div>\n<script>\n%s</script></body></html>\n",
                embedded_file("page.js"));
    return save_text(path_join(pool, edition->folder, "report.html"), &out, error);
}
