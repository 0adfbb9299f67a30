#include "drawing/scene.h"

#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

enum { LOOKUP_COST = 20 }; /* of one tie, in entries of a list */
enum { MOST_OUTER_LINES = 80 };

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

/* The member with far more neighbours than all others together, or NO_VERTEX. */
static uint32_t find_hub(const struct scene *scene) {
    const plex_graph *graph = scene->drawing->graph;
    uint32_t hub = NO_VERTEX;
    uint64_t most = 0;
    uint64_t all = 0;
    for (uint32_t i = 0; i < scene->group->size; i++) {
        uint32_t degree = graph_degree(graph, scene->group->vertices[i]);
        all += degree;
        if (degree > most) {
            most = degree;
            hub = scene->group->vertices[i];
        }
    }
    return most > LOOKUP_COST * (all - most + scene->group->size) ? hub : NO_VERTEX;
}

/* Gives a first tie to a vertex that has none, and returns whether it had none. */
static bool find_anew(struct scene *scene, uint32_t v) {
    if (scene->ties[v])
        return false;
    scene->ties[v] = 1;
    scene->found[scene->found_count++] = v;
    return true;
}

/* A hub's list is not read to its end. Of the vertices that are tied to the hub alone, only the
 * members and the first few can be shown. This returns the number of the others. */
static uint32_t count_hub_ties(struct scene *scene, uint32_t hub) {
    const plex_graph *graph = scene->drawing->graph;
    const struct group *group = scene->group;
    uint32_t degree = graph_degree(graph, hub);
    uint32_t counted = 0;
    scene->work += (uint64_t)LOOKUP_COST * scene->found_count;
    for (uint32_t i = 0; i < scene->found_count; i++)
        if (graph_adjacent(graph, hub, scene->found[i])) {
            scene->ties[scene->found[i]]++;
            counted++;
        }
    for (uint32_t i = 0; i < group->size; i++)
        if (graph_adjacent(graph, hub, group->vertices[i]))
            counted += find_anew(scene, group->vertices[i]);
    uint32_t enough = MIN(counted + MOST_NEIGHBORS, degree);
    for (uint32_t i = 0; counted < enough; i++)
        counted += find_anew(scene, graph_neighbors(graph, hub)[i]);
    return degree - counted;
}

/* Returns how many neighbours of the group it has left out of `found`. */
static uint32_t count_ties(struct scene *scene) {
    const plex_graph *graph = scene->drawing->graph;
    uint32_t hub = find_hub(scene);
    scene->found_count = 0;
    for (uint32_t i = 0; i < scene->group->size; i++) {
        uint32_t v = scene->group->vertices[i];
        if (v == hub)
            continue;
        scene->work += graph_degree(graph, v);
        FOR_EACH_NEIGHBOR (u, graph, v)
            if (!find_anew(scene, u))
                scene->ties[u]++;
    }
    return hub == NO_VERTEX ? 0 : count_hub_ties(scene, hub);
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

/* More lines from outside would hide a node drawing. */
static void thin_out_neighbors(struct scene *scene) {
    uint32_t lines = 0;
    for (uint32_t i = 0; i < scene->neighbor_count; i++) {
        lines += scene->neighbors[i].ties;
        if (lines > MOST_OUTER_LINES)
            scene->neighbor_count = i;
    }
}

bool scene_set(struct scene *scene, const struct group *group) {
    scene->group = group;
    scene->neighbor_total = count_ties(scene);
    bool good = choose_members(scene);

    uint64_t missing_ends = 0;
    for (uint32_t i = 0; i < group->size; i++) {
        missing_ends += group->size - 1 - scene->ties[group->vertices[i]];
        scene->ties[group->vertices[i]] = 0;
    }
    scene->missing_ties = missing_ends / 2;

    scene->neighbor_count = 0;
    for (uint32_t i = 0; i < scene->found_count; i++) {
        uint32_t v = scene->found[i];
        if (scene->ties[v])
            offer_neighbor(scene, (struct neighbor){v, scene->ties[v]});
        scene->ties[v] = 0;
    }
    if (!scene_is_matrix(scene))
        thin_out_neighbors(scene);
    return good;
}
