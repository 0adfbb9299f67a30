/* The page for browsing groups. Each group is a <template>, which browser.js lists and shows. */
#include "drawing/lettering.h"
#include "drawing/picture.h"
#include "system/embedded.h"

#include <inttypes.h>

/* No further group is begun beyond so many bytes, or so many adjacency entries read. */
enum { MOST_BYTES = 8000000, MOST_WORK = 200000000 };

/* One group's list of members ends after so many bytes. */
enum { MOST_MEMBER_BYTES = 500000 };

static void add_element(struct text *out, const char *opening, const char *text,
                        const char *closing) {
    text_add(out, opening);
    add_markup_text(out, text);
    text_add(out, closing);
}

static void add_members(const struct scene *scene, struct text *out) {
    const struct group *group = scene->group;
    size_t start = out->length;
    uint32_t listed = 0;
    text_add(out, "<ul>");
    for (; listed < group->size && out->length - start < MOST_MEMBER_BYTES; listed++) {
        char label[LABEL_BUFFER];
        plex_graph_label(scene->drawing->graph, group->vertices[listed], label, sizeof label);
        add_element(out, "<li>", label, "</li>");
    }
    text_add(out, "</ul>");
    if (listed < group->size)
        text_printf(out, "<p class=\"Warning\">The other %u members are not on this page.</p>",
                    group->size - listed);
}

static void add_group(const struct scene *scene, struct text *out) {
    struct pool pool = {0};
    text_printf(out, "<template data-number=\"%" PRIu64 "\" data-size=\"%u\" data-key=\"%s\">",
                scene->group->number, scene->group->size,
                scene_is_matrix(scene) ? "matrix" : "nodes");
    add_element(out, "<h3>", scene_heading(scene, &pool), "</h3>\n");
    /* As data, a picture is not parsed until it is shown. No label can end it: they have no '<'. */
    text_add(out, "<figure><script type=\"text/plain\">");
    add_picture(scene, out);
    text_add(out, "</script></figure>\n");
    add_element(out, "<p class=\"Note\">", scene_caption(scene, &pool), "</p>\n");
    add_members(scene, out);
    text_add(out, "</template>\n");
    out->failed |= pool.failed;
    pool_release(&pool);
}

static size_t add_groups(const struct drawing *drawing, struct text *out) {
    struct scene scene;
    size_t drawn = 0;
    bool good = scene_open(&scene, drawing);
    while (good && drawn < MIN(drawing->count, MOST_DRAWN_GROUPS) && out->length < MOST_BYTES &&
           scene.work < MOST_WORK) {
        good = scene_set(&scene, &drawing->groups[drawn++]);
        if (good)
            add_group(&scene, out);
    }
    scene_close(&scene);
    out->failed |= !good;
    return drawn;
}

static void add_opening(const struct drawing *drawing, size_t drawn, struct text *out) {
    add_element(out,
                "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<title>Groups in ",
                drawing->graph_name, "</title>\n");
    text_printf(
        out, "<style>\n%s%s</style>\n<style id=\"picture-style\">\n%s</style></head><body>\n",
        embedded_file("page.css"), embedded_file("browser.css"), embedded_file("picture.css"));
    add_element(out, "<h1>Groups in <bdi>", drawing->graph_name, "</bdi></h1>\n");
    add_element(out, "<p>", drawing->summary, "</p>\n");
    if (drawing->warning)
        add_element(out, "<p class=\"Warning\">", drawing->warning, "</p>\n");
    if (drawn < drawing->total)
        text_printf(out,
                    "<p class=\"Warning\">This page has only the %zu largest of these %" PRIu64
                    " groups.</p>\n",
                    drawn, drawing->total);
}

size_t draw_page(const struct drawing *drawing, struct text *out) {
    struct text groups = {0};
    size_t drawn = add_groups(drawing, &groups);
    add_opening(drawing, drawn, out);
    text_add(out, "<noscript><p>This page needs JavaScript.</p></noscript>\n"
                  "<main hidden><aside>\n"
                  "<input id=\"search\" type=\"search\" placeholder=\"Find a member\" "
                  "aria-label=\"Find a member\">\n"
                  "<p id=\"matches\" class=\"Note\" role=\"status\"></p>\n"
                  "<select id=\"list\" size=\"24\" aria-label=\"Groups\"></select>\n"
                  "</aside><section id=\"group\"></section></main>\n");
    for (int matrix = 0; matrix < 2; matrix++) {
        text_printf(out, "<template id=\"key-%s\">", matrix ? "matrix" : "nodes");
        add_picture_key(matrix, out);
        text_add(out, "</template>\n");
    }
    text_append(out, text_string(&groups), groups.length);
    out->failed |= groups.failed;
    text_free(&groups);
    text_printf(out, "<script>\n%s</script></body></html>\n", embedded_file("browser.js"));
    return drawn;
}
