#include "drawing/scene.h"

#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

bool scene_open(struct scene *scene, const struct drawing *drawing) {
    *scene = (struct scene){.drawing = drawing};
    scene->ties = POOL_ARRAY(&scene->pool, uint32_t, drawing->graph->n);
    scene->found = POOL_ARRAY(&scene->pool, uint32_t, drawing->graph->n);
    return !scene->pool.failed;
}

void scene_close(struct scene *scene) {
    pool_release(&scene->pool);
}

static bool is_among(const uint32_t *vertices, uint32_t count, uint32_t v) {
    for (uint32_t i = 0; i < count; i++)
        if (vertices[i] == v)
            return true;
    return false;
}

bool scene_requires(const struct scene *scene, uint32_t v) {
    return is_among(scene->drawing->required, scene->drawing->required_count, v);
}

/* Returns how many vertices it has found. */
static uint32_t count_ties(struct scene *scene) {
    const plex_graph *graph = scene->drawing->graph;
    uint32_t count = 0;
    for (uint32_t i = 0; i < scene->group->size; i++) {
        uint32_t v = scene->group->vertices[i];
        scene->work += graph_degree(graph, v);
        FOR_EACH_NEIGHBOR (u, graph, v)
            if (scene->ties[u]++ == 0)
                scene->found[count++] = u;
    }
    return count;
}

static int by_fewest_ties(const void *a, const void *b, void *context) {
    const uint32_t *ties = context;
    uint32_t u = *(const uint32_t *)a;
    uint32_t v = *(const uint32_t *)b;
    if (ties[u] != ties[v])
        return ties[u] < ties[v] ? -1 : 1;
    return (u > v) - (u < v);
}

static void show_member(struct scene *scene, uint32_t v) {
    if (scene->member_count < MOST_ROWS && !is_among(scene->members, scene->member_count, v))
        scene->members[scene->member_count++] = v;
}

static bool choose_members(struct scene *scene) {
    const struct drawing *drawing = scene->drawing;
    uint32_t size = scene->group->size;
    scene->member_count = 0;
    if (!scene_is_matrix(scene)) {
        for (uint32_t i = 0; i < size; i++)
            show_member(scene, scene->group->vertices[i]);
        return true;
    }
    uint32_t *order = allocate(size, sizeof *order);
    if (!order)
        return false;
    memcpy(order, scene->group->vertices, size * sizeof *order);
    sort_with(order, size, sizeof *order, by_fewest_ties, scene->ties);
    for (uint32_t i = 0; i < drawing->required_count; i++)
        show_member(scene, drawing->required[i]);
    for (uint32_t i = 0; i < size && scene->member_count < MOST_ROWS; i++) {
        show_member(scene, order[i]);
        for (uint32_t j = i + 1; j < size && scene->ties[order[j]] < size - 1; j++)
            if (!graph_adjacent(drawing->graph, order[i], order[j]))
                show_member(scene, order[j]);
    }
    free(order);
    return true;
}

static bool is_closer(struct neighbor a, struct neighbor b) {
    return a.ties != b.ties ? a.ties > b.ties : a.vertex < b.vertex;
}

static void offer_neighbor(struct scene *scene, struct neighbor neighbor) {
    scene->neighbor_total++;
    if (scene->neighbor_count < MOST_NEIGHBORS)
        scene->neighbor_count++;
    else if (!is_closer(neighbor, scene->neighbors[MOST_NEIGHBORS - 1]))
        return;
    uint32_t at = scene->neighbor_count - 1;
    for (; at && is_closer(neighbor, scene->neighbors[at - 1]); at--)
        scene->neighbors[at] = scene->neighbors[at - 1];
    scene->neighbors[at] = neighbor;
}

bool scene_set(struct scene *scene, const struct group *group) {
    scene->group = group;
    uint32_t found = count_ties(scene);
    bool good = choose_members(scene);

    uint64_t missing_ends = 0;
    for (uint32_t i = 0; i < group->size; i++) {
        missing_ends += group->size - 1 - scene->ties[group->vertices[i]];
        scene->ties[group->vertices[i]] = 0;
    }
    scene->missing_ties = missing_ends / 2;

    scene->neighbor_count = scene->neighbor_total = 0;
    for (uint32_t i = 0; i < found; i++) {
        uint32_t v = scene->found[i];
        if (scene->ties[v])
            offer_neighbor(scene, (struct neighbor){v, scene->ties[v]});
        scene->ties[v] = 0;
    }
    return good;
}
