/* A family of graphs that can be constructed. Private to this folder. */
#pragma once

#include "base/parameters.h"
#include "base/random.h"
#include "graph/edges.h"

#include <math.h>

struct family {
    const char *name, *help;
    const struct parameter *parameters;

    /* Pushes the edges and sets the number of vertices. */
    bool (*build)(const double *values, struct edges *edges, uint32_t *n, plex_error *error);
};

#define REQUIRED NAN
#define SEED_PARAMETER \
    { "seed", PARAMETER_COUNT, 1, 0, 1e15, NULL, "of the random numbers" }
#define VERTICES_PARAMETER \
    { "n", PARAMETER_COUNT, REQUIRED, 1, MAX_VERTICES, NULL, "vertices" }

/* Refuses a graph of so many edges if it would not fit. */
bool family_check_size(double edges, plex_error *error);

/* The numbers below n in random order, to be freed. NULL when memory runs out. */
uint32_t *family_shuffled_vertices(struct random *random, uint32_t n);

extern const struct family hamming_family, johnson_family, keller_family, mann_family, cfat_family;
extern const struct family random_family, planted_family, rb_family, powerlaw_family, social_family;
