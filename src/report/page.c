#include "report/page.h"

#include "base/embedded.h"
#include "base/files.h"
#include "report/render.h"

void page_add_table(struct page *page, const struct table *shown, const char *budget) {
    text_printf(&page->links, "<a href=\"#%s\">%s</a>\n", shown->name, shown->title);
    render_html(shown, budget, &page->tables);
}

static void add_base64(struct text *out, const unsigned char *bytes, size_t length) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < length; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < length ? bytes[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            text_append(out, at + i <= length ? &digits[group >> (18 - 6 * i) & 63] : "=", 1);
    }
}

/* As an image, the SVG can neither run a script nor clash with another's identifiers. */
bool page_add_figure(struct page *page, const char *title, const char *svg_path,
                     plex_error *error) {
    struct source svg;
    if (!source_open(&svg, svg_path, error))
        return false;
    text_printf(
        &page->figures,
        "<figure><figcaption>%s</figcaption><img alt=\"%s\" src=\"data:image/svg+xml;base64,",
        title, title);
    add_base64(&page->figures, (const unsigned char *)svg.data, svg.size);
    text_add(&page->figures, "\"></figure>\n");
    source_close(&svg);
    return true;
}

/* A list of objects, a line each. */
static void add_facts(struct text *out, const char *heading, const json_t *list, size_t flags) {
    text_printf(out, "<details><summary>%s</summary><pre>", heading);
    for (size_t i = 0; i < json_array_size(list); i++) {
        struct text line = {0};
        text_add_json(&line, json_array_get(list, i), flags);
        add_html_text(out, text_string(&line));
        text_add(out, "\n");
        text_free(&line);
    }
    text_add(out, "</pre></details>\n");
}

static void add_provenance(struct text *out, const json_t *provenance) {
    static const char *const keys[] = {"version", "compiler", "cpu", "isa"};
    const json_t *machines = json_object_get(provenance, "machines");
    text_add(out, "<section id=\"provenance\"><h2>Provenance</h2>\n");
    for (size_t i = 0; i < json_array_size(machines); i++) {
        for (size_t key = 0; key < COUNT_OF(keys); key++) {
            const char *value = json_member_string(json_array_get(machines, i), keys[key]);
            text_add(out, key ? ", " : "<p>plexbench ");
            add_html_text(out, value ? value : "unknown");
        }
        text_add(out, "</p>\n");
    }
    add_facts(out, "Specs", json_object_get(provenance, "experiments"), JSON_INDENT(2));
    add_facts(out, "Solvers and their parameters", json_object_get(provenance, "solvers"), 0);
    add_facts(out, "Graphs and their fingerprints", json_object_get(provenance, "graphs"), 0);
    text_add(out, "</section>\n");
}

bool page_save(const struct page *page, const struct summary *summary, const json_t *provenance,
               const char *path, plex_error *error) {
    struct text out = {.failed = page->links.failed || page->tables.failed || page->figures.failed};
    text_add(&out,
             "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>");
    add_html_text(&out, summary->title);
    text_printf(&out, "</title>\n<style>\n%s</style></head><body>\n<h1>",
                embedded_file("page.css"));
    add_html_text(&out, summary->title);
    text_add(&out, "</h1>\n<p class=\"budget\">");
    add_html_text(&out, summary->budget);
    text_printf(&out,
                ". Click a column's heading to sort by it.</p>\n<nav>%s%s<a "
                "href=\"#provenance\">Provenance</a></nav>\n",
                page->figures.length ? "<a href=\"#figures\">Figures</a>\n" : "",
                text_string(&page->links));
    if (page->figures.length)
        text_printf(
            &out,
            "<section id=\"figures\"><h2>Figures</h2><div class=\"figures\">\n%s</div></section>\n",
            text_string(&page->figures));
    text_add(&out, text_string(&page->tables));
    add_provenance(&out, provenance);
    text_printf(&out, "<script>\n%s</script></body></html>\n", embedded_file("page.js"));
    return save_text(path, &out, error);
}

void page_free(struct page *page) {
    text_free(&page->links);
    text_free(&page->tables);
    text_free(&page->figures);
}
