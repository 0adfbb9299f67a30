/* One thread's search on bit matrices.
 *
 * A node has members S, candidates C, and excluded vertices X, which may not be taken but might
 * still join a set, and so show that it is not maximal. A vertex's slack is the number of further
 * non-neighbours that it can take in S, and its excess is how many more than that it has in C. */
#pragma once

#include "enumerate/output.h"
#include "enumerate/stage.h"
#include "exact/sweep.h"

enum {
    MAX_HEIGHT = INT16_MAX - 1,       /* members and candidates, so that a count fits 16 bits */
    MAX_NARROW_HEIGHT = INT8_MAX - 1, /* the same for a byte */
    MAX_NARROW_COLUMNS = 128,
    MAX_SUBMATRICES = 32, /* a wide one has at most half the columns of its parent */
};

/* The matrix of a node and of those below it, and their stack. The members and candidates are the
 * first columns, and only they have rows. */
struct submatrix {
    const struct matrix_kernel *kernel;
    uint32_t height, width;
    uint32_t columns, words; /* with padding */
    bool narrow;             /* its counts are bytes */
    uint32_t settled;        /* the members that are no column: this many of the search's */
    uint32_t *names;         /* each column's place in the planted node */
    uint64_t *rows;          /* bit u of row v: u is not v and not adjacent to it */
    uint8_t *nibbles;        /* for each four rows, a byte for each column with its four bits */
    void *memory;
    size_t bytes;

    /* The levels from `bottom` to below `top` are open nodes. The highest is searched first. */
    uint32_t bottom, top;
    uint8_t *levels;
    size_t level_bytes, set_bytes, levels_bytes;
};

/* A level has these sets, and then each column's slack and excess. The excess is that among the
 * COUNTED vertices, which include S and C. */
enum level_set { MEMBERS, CANDIDATES, EXCLUDED, COUNTED, LEVEL_SETS };

/* A node by its vertices: the members, then the candidates, then the excluded ones. */
struct node_list {
    const uint32_t *vertices;
    uint32_t members, height, width;
};

struct matrix_search {
    const struct stage *stage;
    struct collector *collector;
    struct hand *hand;
    struct matrix_kernels {
        const struct matrix_kernel *by_width[4];
        const struct dense_kernel *dense;
    } kernels;

    struct node_list planted;
    uint32_t depth;
    struct submatrix submatrices[MAX_SUBMATRICES];
    uint32_t *settled; /* places in the planted node */
    struct output output;

    uint32_t *places; /* for each vertex of the ranking; all zero between uses */
    uint32_t *found;
    void *scratch; /* for a wide node */
    size_t scratch_bytes;
    struct pool pool;
};

/* What is compiled for each width and instruction set. All instruction sets search the same nodes.
 */
struct matrix_kernel {
    /* Makes the planted node, whose rows are filled, the first submatrix's only one. */
    void (*start)(struct matrix_search *search);

    /* Searches at most so many nodes of the last submatrix, and returns how many. It also returns
     * when none is left, or a node has moved to a new submatrix. */
    uint32_t (*search)(struct matrix_search *search, uint32_t nodes);
};

/* False when memory runs out. Destroy it either way. */
bool matrix_search_init(struct matrix_search *search, const struct stage *stage,
                        struct collector *collector, struct hand *hand);
void matrix_search_destroy(struct matrix_search *search);

static inline bool matrix_can_hold(struct node_list node) {
    return node.height <= MAX_HEIGHT &&
           (uint64_t)node.height * node.width <= (uint64_t)MAX_HEIGHT * MAX_HEIGHT;
}

/* Finds the sets below a node, or leaves some of them to other threads. The members need not be a
 * k-plex, nor the others able to join them. */
void matrix_search_node(struct matrix_search *search, struct node_list node);

/* The node of a task that matrix_search_node has given away. */
struct node_list node_of_task(const struct task *task);

/* The rest is for the kernels. */

enum { WIDE_SCRATCH_SETS = 4, WIDE_SCRATCH_COUNTS = 2 };

/* A further submatrix with empty rows, and one open node with empty sets and counts of 0. NULL if
 * memory ran out, which ends the run. */
struct submatrix *matrix_search_push(struct matrix_search *search, uint32_t height, uint32_t width);

/* The columns, with padding, that a submatrix has. A wide one never has fewer than a narrow one. */
static inline uint32_t columns_for(uint32_t height, uint32_t width) {
    if (width > MAX_NARROW_COLUMNS || height > MAX_NARROW_HEIGHT)
        return 64 * (uint32_t)bits_words(MAX(width, MAX_NARROW_COLUMNS + 1));
    return width <= 32 ? 32 : 64 * (uint32_t)bits_words(width);
}

static inline uint8_t *level_at(const struct submatrix *matrix, uint32_t level) {
    return matrix->levels + level * matrix->level_bytes;
}

static inline uint64_t *level_set(const struct submatrix *matrix, uint32_t level,
                                  enum level_set set) {
    return (uint64_t *)level_at(matrix, level) + (size_t)set * matrix->words;
}
