/* A column for each member, and a row for each member and then for each neighbour. */
#include "drawing/lettering.h"
#include "drawing/picture.h"

enum { CELL = 14, LABEL_GAP = 5, BASELINE = 11 };

/* Each run of members that are tied to v, or that miss it, is one stroke as thick as a cell. */
static void add_runs(const struct scene *scene, uint32_t v, bool tied, int top, struct text *out) {
    uint32_t start = 0;
    for (uint32_t i = 0; i <= scene->member_count; i++) {
        if (i < scene->member_count && scene->members[i] != v &&
            graph_adjacent(scene->drawing->graph, v, scene->members[i]) == tied)
            continue;
        if (i > start)
            text_printf(out, "M%u %dh%u", start * CELL, top + CELL / 2, (i - start) * CELL);
        start = i + 1;
    }
}

static void add_cells(const struct scene *scene, int neighbors_top, struct text *out) {
    for (int tied = 0; tied < 2; tied++) {
        text_printf(out, "<path class=\"cells %s\" d=\"", tied ? "tie" : "missing");
        for (uint32_t i = 0; i < scene->member_count; i++)
            add_runs(scene, scene->members[i], tied, (int)i * CELL, out);
        text_add(out, "\"/>\n");
    }
    text_add(out, "<path class=\"cells outer\" d=\"");
    for (uint32_t i = 0; i < scene->neighbor_count; i++)
        add_runs(scene, scene->neighbors[i].vertex, true, neighbors_top + (int)i * CELL, out);
    text_add(out, "\"/>\n");
}

static void add_rules(int width, int height, struct text *out) {
    text_add(out, "<path class=\"rules\" d=\"");
    for (int x = CELL; x < width; x += CELL)
        text_printf(out, "M%d 0v%d", x, height);
    for (int y = CELL; y < height; y += CELL)
        text_printf(out, "M0 %dh%d", y, width);
    text_add(out, "\"/>\n");
}

/* Returns the width of the widest. */
static int add_member_labels(const struct scene *scene, struct text *out) {
    const plex_graph *graph = scene->drawing->graph;
    int widest = 0;
    for (uint32_t i = 0; i < scene->member_count; i++) {
        uint32_t v = scene->members[i];
        bool required = scene_requires(scene, v);
        int along = (int)i * CELL + BASELINE;
        text_printf(out, "<g class=\"member%s\">", required ? " required" : "");
        add_label(out, graph, v, "class=\"end\" x=\"%d\" y=\"%d\"", -LABEL_GAP, along);
        add_label(out, graph, v, "class=\"start\" transform=\"rotate(-90)\" x=\"%d\" y=\"%d\"",
                  LABEL_GAP, along);
        text_add(out, "</g>\n");
        int width = label_width(graph, v);
        widest = MAX(widest, width + (required ? width / 7 : 0));
    }
    return widest;
}

struct extent add_matrix(const struct scene *scene, struct text *out) {
    const plex_graph *graph = scene->drawing->graph;
    int side = (int)scene->member_count * CELL;
    int neighbors_top = side + CELL;
    int bottom = scene->neighbor_count ? neighbors_top + (int)scene->neighbor_count * CELL : side;
    add_cells(scene, neighbors_top, out);
    add_rules(side, bottom, out);
    int margin = add_member_labels(scene, out) + LABEL_GAP;
    struct extent extent = {-margin, -margin, side, bottom};
    for (uint32_t i = 0; i < scene->neighbor_count; i++) {
        struct neighbor neighbor = scene->neighbors[i];
        int y = neighbors_top + (int)i * CELL + BASELINE;
        text_add(out, "<g class=\"neighbor\">");
        add_label(out, graph, neighbor.vertex, "class=\"end\" x=\"%d\" y=\"%d\"", -LABEL_GAP, y);
        text_printf(out, "<text class=\"count start\" x=\"%d\" y=\"%d\">%u</text></g>\n",
                    side + LABEL_GAP, y, neighbor.ties);
        extent.left = MIN(extent.left, -LABEL_GAP - label_width(graph, neighbor.vertex));
        extent.right = side + 4 * FONT_SIZE;
    }
    return extent;
}
