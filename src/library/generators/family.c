#include "generators/family.h"

bool family_check_size(double edges, plex_error *error) {
    return (edges <= (double)MAX_EDGES && 12 * edges <= (double)physical_memory()) ||
           fail(error, "a graph of about %.3g edges is too large for this machine", edges);
}

uint32_t *family_shuffled_vertices(struct random *random, uint32_t n) {
    uint32_t *vertices = allocate(n, sizeof *vertices);
    for (uint32_t v = 0; vertices && v < n; v++)
        vertices[v] = v;
    if (vertices)
        random_shuffle(random, vertices, n, n);
    return vertices;
}
