/* One thread's search tree: the nodes that it has yet to search, and the matrices they refer to.
 *
 * A node is two bit sets, the members S and the candidates C. A vertex's slack is the number of
 * further non-neighbours that it can take in S, and its strangers are its non-neighbours in C. */
#pragma once

#include "exact/ranking.h"
#include "exact/sweep.h"

enum {
    MAX_SUBPROBLEM = 8192, /* vertices */
    MAX_FRAMES = 24,       /* each has at most three quarters of the columns of the one before */
    MAX_NIBBLED = 256,     /* columns, so that a count fits a byte */
    MAX_THINNED = 256,     /* vertices that kernel.thin takes */
    MAX_PRICED = 128,      /* members in the relaxation */
};

/* The bit matrix of a node and of those below it. Its columns are that node's candidates. Each has
 * a row, and further rows are for the members whose slack can still run out. */
struct frame {
    uint32_t width, height, words;
    uint32_t settled;  /* the members that are no column: this many of tree->settled */
    uint32_t *names;   /* each column's number in the ranking */
    int16_t *capacity; /* each row's slack while no column is a member */
    uint64_t *rows;    /* bit u of row v: u is not v and not adjacent to it */
    uint8_t *nibbles;  /* for each four columns, a byte for each column with its row's four bits */
    int16_t *shares;   /* where the last relaxation ended: for each column */
    float *prices;     /* and for each row */
    void *memory;
    size_t bytes;
};

/* A member with more strangers than slack. */
struct limit {
    const uint64_t *row;
    uint32_t index; /* of that row */
    int16_t slack, strangers;
};

struct tree {
    const struct ranking *ranking;
    struct effort *effort;
    uint32_t floor; /* smaller k-plexes are of no interest, whatever the best size */
    uint32_t root;
    uint32_t *settled;
    struct frame frames[MAX_FRAMES];

    /* The levels from `bottom` to below `top` are open nodes. The highest is searched first. */
    uint32_t bottom, top;
    uint8_t *frame_of;
    uint64_t *levels;
    size_t level_words, levels_capacity;

    /* Scratch for one node, with an entry for each column. */
    int16_t *slack, *excess, *worth, *trial, *loss, *counted, *masks;
    struct limit *limits, *crowded;
    uint32_t *places; /* for each vertex of the ranking; all zero between uses */
    struct pool pool;
};

/* False when memory runs out. Destroy it either way. */
bool tree_init(struct tree *tree, const struct ranking *ranking, struct effort *effort);
void tree_destroy(struct tree *tree);

/* Makes a frame's arrays. Its rows and prices are zero, and so is all padding. */
bool frame_reserve(struct frame *frame, uint32_t width, uint32_t most_rows);

/* Makes the first frame's whole width the only open node. */
bool tree_start(struct tree *tree);

/* Takes the lowest open node out of the tree. NULL when memory runs out. */
struct task *tree_give(struct tree *tree);

static inline uint32_t tree_least(const struct tree *tree) {
    return MAX(tree->floor, effort_least(tree->effort));
}

static inline uint64_t *tree_members(const struct tree *tree, uint32_t level) {
    return tree->levels + 2 * tree->level_words * level;
}

static inline uint64_t *tree_candidates(const struct tree *tree, uint32_t level) {
    return tree_members(tree, level) + tree->level_words;
}

/* Appends the names of a set's columns to a list of `count` vertices, and returns the new count. */
static inline uint32_t frame_name(const struct frame *frame, const uint64_t *set, uint32_t *list,
                                  uint32_t count) {
    FOR_EACH_BIT (v, set, frame->words)
        list[count++] = frame->names[v];
    return count;
}
