/* What stands around a node drawing or a matrix: its heading, caption and key. */
#include "drawing/picture.h"

#include "drawing/lettering.h"
#include "system/embedded.h"

#include <inttypes.h>
#include <string.h>

enum { MARGIN = 16, LINE = 17, KEY_WIDTH = 620, KEY_HEIGHT = 24, SAMPLE_WIDTH = 30 };

const char *scene_heading(const struct scene *scene, struct pool *pool) {
    const struct group *group = scene->group;
    uint64_t pairs = (uint64_t)group->size * (group->size - 1) / 2;
    struct text heading = {0};
    if (scene->drawing->total > 1)
        text_printf(&heading, "Group %" PRIu64 ": ", group->number);
    text_printf(&heading, "%s of %u %s, ", scene->drawing->kind, group->size,
                group->size == 1 ? "vertex" : "vertices");
    if (scene->missing_ties)
        text_printf(&heading, "%" PRIu64 " of %" PRIu64 " ties missing", scene->missing_ties,
                    pairs);
    else
        text_add(&heading, "no tie missing");
    return pool_adopt(pool, &heading);
}

const char *scene_caption(const struct scene *scene, struct pool *pool) {
    struct text caption = {0};
    if (scene->member_count < scene->group->size)
        text_printf(&caption, "Only %u of the %u members are shown, from those that miss most. ",
                    scene->member_count, scene->group->size);
    if (scene->neighbor_count < scene->neighbor_total)
        text_printf(&caption, "Of its %u neighbours, the %u with most ties are shown.",
                    scene->neighbor_total, scene->neighbor_count);
    else if (scene->neighbor_total)
        text_printf(&caption, "Its %u neighbour%s shown.", scene->neighbor_total,
                    scene->neighbor_total > 1 ? "s are" : " is");
    else
        text_add(&caption, "It has no neighbours.");
    if (scene->neighbor_count > 1)
        text_add(&caption, " Ties among them are not.");
    return pool_adopt(pool, &caption);
}

struct key_entry {
    const char *sample, *meaning;
};

static const struct key_entry node_key[] = {
    {"<g class=\"member\"><circle cx=\"18\" r=\"6\"/></g>", "member"},
    {"<path class=\"tie\" d=\"M0 0h25\"/>", "tie"},
    {"<path class=\"missing\" d=\"M0 0h25\"/>", "missing tie"},
    {"<g class=\"neighbor\"><circle cx=\"16\" r=\"9\"/>"
     "<text class=\"count\" x=\"16\" y=\"4\">n</text></g>",
     "neighbour, tied to n members"},
    {0}};

static const struct key_entry matrix_key[] = {
    {"<path class=\"cells tie\" d=\"M11 0h14\"/>", "tie"},
    {"<path class=\"cells missing\" d=\"M11 0h14\"/>", "missing tie"},
    {"<path class=\"cells outer\" d=\"M11 0h14\"/>",
     "tie of a neighbour (lower rows, counted at the right)"},
    {0}};

static void add_key(bool matrix, int x, int y, struct text *out) {
    for (const struct key_entry *entry = matrix ? matrix_key : node_key; entry->sample; entry++) {
        text_printf(out,
                    "<g transform=\"translate(%d %d)\">%s"
                    "<text class=\"start\" x=\"%d\" y=\"4\">%s</text></g>\n",
                    x, y, entry->sample, SAMPLE_WIDTH, entry->meaning);
        x += SAMPLE_WIDTH + pixel_width(entry->meaning) + MARGIN;
    }
}

static void open_svg(struct extent extent, struct text *out) {
    int width = extent.right - extent.left;
    int height = extent.bottom - extent.top;
    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"picture\" width=\"%d\" "
                "height=\"%d\" viewBox=\"%d %d %d %d\">\n",
                width, height, extent.left, extent.top, width, height);
}

void add_picture_key(bool matrix, struct text *out) {
    open_svg((struct extent){0, 0, KEY_WIDTH, KEY_HEIGHT}, out);
    add_key(matrix, 0, KEY_HEIGHT / 2, out);
    text_add(out, "</svg>\n");
}

static struct extent add_scene(const struct scene *scene, struct text *out) {
    struct extent used = scene_is_matrix(scene) ? add_matrix(scene, out) : add_nodes(scene, out);
    return (struct extent){used.left - MARGIN, used.top - MARGIN, used.right + MARGIN,
                           used.bottom + MARGIN};
}

static void add_part(struct text *out, struct text *part) {
    text_append(out, text_string(part), part->length);
    out->failed |= part->failed;
    text_free(part);
}

void add_picture(const struct scene *scene, struct text *out) {
    struct text body = {0};
    open_svg(add_scene(scene, &body), out);
    add_part(out, &body);
    text_add(out, "</svg>");
}

/* The SVG file, from the top down. */
struct sheet {
    struct text body;
    int width, height;
    struct pool pool;
};

static void add_sheet_line(struct sheet *sheet, const char *style, const char *line) {
    sheet->height += LINE;
    text_printf(&sheet->body, "<text class=\"start %s\" x=\"%d\" y=\"%d\">", style, MARGIN,
                sheet->height);
    add_markup_text(&sheet->body, line);
    text_add(&sheet->body, "</text>\n");
}

/* Breaks the text at spaces, and shortens a word that is wider than the sheet. */
static void add_paragraph(struct sheet *sheet, const char *style, const char *text) {
    int room = (sheet->width - 2 * MARGIN) * (same(style, "note") ? 100 : 88) / 100;
    const char *line = "";
    for (; *text; text += strspn(text, " ")) {
        int length = (int)strcspn(text, " ");
        struct short_text word = shortened(pool_printf(&sheet->pool, "%.*s", length, text), room);
        const char *longer = pool_printf(&sheet->pool, "%s%s%s", line, *line ? " " : "", word.text);
        if (pixel_width(longer) > room) {
            add_sheet_line(sheet, style, line);
            longer = pool_string(&sheet->pool, word.text);
        }
        line = longer;
        text += length;
    }
    add_sheet_line(sheet, style, line);
}

static void add_sheet_group(struct sheet *sheet, const struct scene *scene) {
    struct text body = {0};
    struct extent extent = add_scene(scene, &body);
    int width = extent.right - extent.left;
    sheet->width = MAX(sheet->width, width);
    add_paragraph(sheet, "heading", scene_heading(scene, &sheet->pool));
    text_printf(&sheet->body, "<g transform=\"translate(%d %d)\">\n",
                (sheet->width - width) / 2 - extent.left, sheet->height - extent.top);
    add_part(&sheet->body, &body);
    text_add(&sheet->body, "</g>\n");
    sheet->height += extent.bottom - extent.top;
    add_key(scene_is_matrix(scene), MARGIN, sheet->height + KEY_HEIGHT / 2, &sheet->body);
    sheet->height += KEY_HEIGHT;
    add_paragraph(sheet, "note", scene_caption(scene, &sheet->pool));
}

size_t draw_svg(const struct drawing *drawing, struct text *out) {
    struct sheet sheet = {.width = KEY_WIDTH + 2 * MARGIN, .height = MARGIN / 2};
    if (drawing->count) {
        struct scene scene;
        if (scene_open(&scene, drawing) && scene_set(&scene, &drawing->groups[0]))
            add_sheet_group(&sheet, &scene);
        else
            out->failed = true;
        scene_close(&scene);
    }
    add_paragraph(&sheet, "note",
                  pool_printf(&sheet.pool, "%s: %s%s", drawing->graph_name, drawing->summary,
                              drawing->total > 1 ? " None of them is larger than this one." : ""));
    if (drawing->warning)
        add_paragraph(&sheet, "warning", drawing->warning);
    text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    open_svg((struct extent){0, 0, sheet.width, sheet.height + MARGIN}, out);
    text_printf(out,
                "<style>\n%s</style>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
                embedded_file("picture.css"));
    add_part(out, &sheet.body);
    text_add(out, "</svg>\n");
    out->failed |= sheet.pool.failed;
    pool_release(&sheet.pool);
    return MIN(drawing->count, 1);
}
