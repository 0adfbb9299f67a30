/* Pictures of groups among their neighbours: one as an SVG file, or many on a page. */
#pragma once

#include "base/text.h"
#include "graph/graph.h"

/* A page has the first groups: so many, or fewer if they are large or have hubs among them. */
enum { MOST_DRAWN_GROUPS = 2000 };

struct group {
    uint64_t number; /* what the user knows it by, from 1 */
    uint32_t size;
    const uint32_t *vertices; /* ascending */
};

struct drawing {
    const plex_graph *graph;
    const char *graph_name;
    const char *kind;           /* of one group, such as "2-plex" */
    const char *summary;        /* a sentence on what the groups are */
    const char *warning;        /* a sentence on what they lack, or NULL */
    const struct group *groups; /* the largest first */
    size_t count;
    uint64_t total;           /* the length of the list that they are from */
    const uint32_t *required; /* vertices to emphasise */
    uint32_t required_count;
};

/* Each returns how many groups it has drawn. Check out->failed afterwards. */
size_t draw_svg(const struct drawing *drawing, struct text *out);
size_t draw_page(const struct drawing *drawing, struct text *out);
