/* The members on a circle, with their neighbours on an arc at either side. Labels are level, and
 * each has a height of its own, so that none can cover another. */
#include "base/sort.h"
#include "drawing/lettering.h"
#include "drawing/picture.h"

#include <math.h>
#include <stdlib.h>

enum { MEMBER_RADIUS = 6, NEIGHBOR_RADIUS = 9, LABEL_HEIGHT = 16, BASELINE = 4, BULGE = 50 };

struct spot {
    int x, y;
};

struct outsider {
    struct neighbor neighbor;
    double pull_x, pull_y; /* the mean place of the members that it is tied to */
    struct spot spot;
};

struct plan {
    const struct scene *scene;
    const plex_graph *graph;
    int radius;
    struct spot members[MOST_NODES];
    struct outsider outsiders[MOST_NEIGHBORS];
    struct extent extent;
};

static void cover(struct extent *extent, struct extent part) {
    *extent = (struct extent){MIN(extent->left, part.left), MIN(extent->top, part.top),
                              MAX(extent->right, part.right), MAX(extent->bottom, part.bottom)};
}

static struct extent member_label_box(const struct plan *plan, uint32_t i) {
    uint32_t v = plan->scene->members[i];
    struct spot spot = plan->members[i];
    int width = label_width(plan->graph, v);
    width += 8 + (scene_requires(plan->scene, v) ? width / 7 : 0); /* bold is wider */
    int gap = MEMBER_RADIUS + 5;
    int left = spot.x > 0 ? spot.x + gap : spot.x - gap - width;
    int top = spot.y - LABEL_HEIGHT / 2;
    if (spot.x == 0) {
        left = -width / 2;
        top = spot.y - gap - LABEL_HEIGHT;
    }
    return (struct extent){left, top, left + width, top + LABEL_HEIGHT};
}

/* Clockwise from the top, where only an odd count has a member. */
static void place_members(struct plan *plan) {
    uint32_t count = plan->scene->member_count;
    plan->radius = 60 + 7 * (int)count;
    for (uint32_t i = 0; i < count; i++) {
        double angle = 2 * M_PI * (i + (count % 2 ? 0 : 0.5)) / count;
        plan->members[i] = (struct spot){(int)lround(plan->radius * sin(angle)),
                                         (int)lround(-plan->radius * cos(angle))};
        struct extent box = member_label_box(plan, i);
        cover(&plan->extent, box);
        cover(&plan->extent, (struct extent){0, 0, 0, plan->members[i].y + LABEL_HEIGHT});
    }
}

static int by_pull(const void *a, const void *b, void *downwards) {
    const struct outsider *u = a;
    const struct outsider *v = b;
    double difference = *(bool *)downwards ? u->pull_y - v->pull_y : u->pull_x - v->pull_x;
    if (difference != 0)
        return difference < 0 ? -1 : 1;
    return u->neighbor.vertex < v->neighbor.vertex ? -1 : 1;
}

/* The arc's ends are at x, and its middle is further out. */
static void place_arc(struct outsider *outsiders, uint32_t count, int x, int half_height) {
    sort_with(outsiders, count, sizeof *outsiders, by_pull, &(bool){true});
    for (uint32_t i = 0; i < count; i++) {
        double height = (2.0 * i + 1) / count - 1;
        int bulge = (int)lround(BULGE * (1 - height * height));
        outsiders[i].spot =
            (struct spot){x < 0 ? x - bulge : x + bulge, (int)lround(height * half_height)};
    }
}

static void place_neighbors(struct plan *plan) {
    const struct scene *scene = plan->scene;
    uint32_t count = scene->neighbor_count;
    for (uint32_t i = 0; i < count; i++) {
        struct outsider *outsider = &plan->outsiders[i];
        outsider->neighbor = scene->neighbors[i];
        for (uint32_t j = 0; j < scene->member_count; j++)
            if (graph_adjacent(plan->graph, outsider->neighbor.vertex, scene->members[j])) {
                outsider->pull_x += (double)plan->members[j].x / outsider->neighbor.ties;
                outsider->pull_y += (double)plan->members[j].y / outsider->neighbor.ties;
            }
    }
    sort_with(plan->outsiders, count, sizeof *plan->outsiders, by_pull, &(bool){false});
    uint32_t left = 0;
    while (left < count && plan->outsiders[left].pull_x < 0)
        left++;
    uint32_t most = MOST_NEIGHBORS * 5 / 8; /* on one side */
    left = MIN(MAX(left, count > most ? count - most : 0), most);
    int half_height = plan->radius + 70;
    place_arc(plan->outsiders, left, MIN(plan->extent.left, -plan->radius) - 25, half_height);
    place_arc(plan->outsiders + left, count - left, MAX(plan->extent.right, plan->radius) + 25,
              half_height);
}

static void add_line(struct text *out, struct spot from, struct spot to) {
    text_printf(out, "M%d %d %d %d", from.x, from.y, to.x, to.y);
}

static void add_neighbor(struct plan *plan, const struct outsider *outsider, struct text *out) {
    uint32_t v = outsider->neighbor.vertex;
    struct spot spot = outsider->spot;
    text_add(out, "<g class=\"neighbor\"><path d=\"");
    for (uint32_t i = 0; i < plan->scene->member_count; i++)
        if (graph_adjacent(plan->graph, v, plan->scene->members[i]))
            add_line(out, spot, plan->members[i]);
    text_printf(out, "\"/><circle cx=\"%d\" cy=\"%d\" r=\"%d\"/>", spot.x, spot.y, NEIGHBOR_RADIUS);
    int side = spot.x < 0 ? -1 : 1;
    int start = spot.x + side * (NEIGHBOR_RADIUS + 4);
    add_label(out, plan->graph, v, "class=\"%s\" x=\"%d\" y=\"%d\"", side < 0 ? "end" : "start",
              start, spot.y + BASELINE);
    text_printf(out, "<text class=\"count\" x=\"%d\" y=\"%d\">%u</text></g>\n", spot.x,
                spot.y + BASELINE, outsider->neighbor.ties);
    int end = start + side * label_width(plan->graph, v);
    cover(&plan->extent, (struct extent){end, spot.y - LABEL_HEIGHT, end, spot.y + LABEL_HEIGHT});
}

static void add_pairs(const struct plan *plan, bool tied, struct text *out) {
    const struct scene *scene = plan->scene;
    text_printf(out, "<path class=\"%s\" d=\"", tied ? "tie" : "missing");
    for (uint32_t i = 0; i < scene->member_count; i++)
        for (uint32_t j = 0; j < i; j++)
            if (graph_adjacent(plan->graph, scene->members[i], scene->members[j]) == tied)
                add_line(out, plan->members[j], plan->members[i]);
    text_add(out, "\"/>\n");
}

static void add_member(const struct plan *plan, uint32_t i, struct text *out) {
    uint32_t v = plan->scene->members[i];
    struct extent box = member_label_box(plan, i);
    text_printf(out, "<g class=\"member%s\"><circle cx=\"%d\" cy=\"%d\" r=\"%d\"/>",
                scene_requires(plan->scene, v) ? " required" : "", plan->members[i].x,
                plan->members[i].y, MEMBER_RADIUS);
    text_printf(out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"4\"/>", box.left,
                box.top, box.right - box.left, LABEL_HEIGHT);
    add_label(out, plan->graph, v, "x=\"%d\" y=\"%d\"", (box.left + box.right) / 2,
              box.top + LABEL_HEIGHT / 2 + BASELINE);
    text_add(out, "</g>\n");
}

struct extent add_nodes(const struct scene *scene, struct text *out) {
    struct plan plan = {.scene = scene, .graph = scene->drawing->graph};
    place_members(&plan);
    place_neighbors(&plan);
    for (uint32_t i = 0; i < scene->neighbor_count; i++)
        add_neighbor(&plan, &plan.outsiders[i], out);
    add_pairs(&plan, true, out);
    add_pairs(&plan, false, out);
    for (uint32_t i = 0; i < scene->member_count; i++)
        add_member(&plan, i, out);
    return plan.extent;
}
