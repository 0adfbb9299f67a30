/* A scene as SVG. Lengths are whole pixels, and picture.css has the colours. */
#pragma once

#include "drawing/scene.h"

struct extent {
    int left, top, right, bottom;
};

/* The two ways to draw a scene. Each returns the space that it has used. */
struct extent add_nodes(const struct scene *scene, struct text *out);
struct extent add_matrix(const struct scene *scene, struct text *out);

/* An <svg> for a page, which supplies the heading, the key and the style. */
void add_picture(const struct scene *scene, struct text *out);

/* An <svg> that explains the marks of a matrix, or of a node drawing. */
void add_picture_key(bool matrix, struct text *out);

/* Such as "Group 3: a 2-plex of 10 vertices that misses 2 of its 45 ties". */
const char *scene_heading(const struct scene *scene, struct pool *pool);

/* Sentences on what is shown and what is left out. */
const char *scene_caption(const struct scene *scene, struct pool *pool);
