/* Setting up a root's search from the matrix that a dense graph has, which is sooner done than from
 * its lists. Compiled once for each instruction set. */
#pragma once

#include "enumerate/matrices.h"

struct dense_kernel {
    /* Appends to the root and its `count` - 1 gathered vertices the earlier ones that could join a
     * set of `least`, and returns the new count. */
    uint32_t (*gather_excluded)(const struct stage *stage, uint32_t *vertices, uint32_t count,
                                uint32_t least, struct effort *effort);

    /* Fills the rows of the planted node. It takes a pass over them for each run of ascending
     * vertices in one word of the graph's matrix. */
    void (*fill_rows)(struct matrix_search *search);
};

static inline bool continues_run(const uint32_t *vertices, uint32_t at) {
    return vertices[at] > vertices[at - 1] && vertices[at] / 64 == vertices[at - 1] / 64;
}
