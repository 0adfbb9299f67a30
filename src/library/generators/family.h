/* A family of graphs that can be constructed. Private to this folder. */
#pragma once

#include "base/parameters.h"
#include "graph/edges.h"

#include <math.h>

struct family {
    const char *name, *help;
    const struct parameter *parameters;

    /* Pushes the edges and sets the number of vertices. */
    bool (*build)(const double *values, struct edges *edges, uint32_t *n, plex_error *error);
};

#define REQUIRED NAN

extern const struct family hamming_family, johnson_family, keller_family, mann_family, cfat_family;
extern const struct family random_family, planted_family, rb_family, powerlaw_family;
