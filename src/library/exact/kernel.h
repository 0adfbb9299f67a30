/* The parts of the exact search that are compiled once for each instruction set. They all give the
 * same results and count the same work. */
#pragma once

#include "exact/tree.h"

enum { SORT_SLACK = 32 };

struct kernel {
    /* As subproblem_gather, for a ranking whose graph has a matrix. Returns the count. */
    uint32_t (*gather)(const struct ranking *ranking, uint32_t root, uint32_t least,
                       uint32_t *vertices, struct effort *effort);

    /* Of a root and its ascending neighbours, at most MAX_THINNED in all, keeps those that the core
     * and truss rules leave among the neighbours. Returns their count. `places` has a zero for each
     * vertex, and is left so. */
    uint32_t (*thin)(const struct ranking *ranking, uint32_t *vertices, uint32_t count,
                     uint32_t least, uint32_t *places, struct effort *effort);

    /* Makes these vertices, the members first, the tree's only open node. There are at most
     * MAX_SUBPROBLEM. False when memory runs out. */
    bool (*plant)(struct tree *tree, const uint32_t *vertices, uint32_t members, uint32_t count);

    /* Offers the k-plex that is left of a planted node without members by removing vertices of
     * least degree. */
    void (*greedy)(struct tree *tree);

    /* Searches the open nodes until none is left or the effort runs out. While `calls` is above 0
     * it also returns after each node. */
    void (*search)(struct tree *tree, const _Atomic int32_t *calls);

    /* Writes distinct numbers below `limit` to `sorted`, ascending. `items` is overwritten, and has
     * room for SORT_SLACK more. */
    void (*sort)(uint32_t *items, uint32_t count, uint32_t limit, uint32_t *sorted);
};

extern const struct kernel exact_kernel_portable, exact_kernel_avx2;

static inline const struct kernel *kernel_for(enum isa isa) {
    switch (isa_resolve(isa)) {
#ifdef __x86_64__
    case ISA_AVX512: /* wider vectors have nothing to add on rows this short */
    case ISA_AVX2:
        return &exact_kernel_avx2;
#endif
    default:
        return &exact_kernel_portable;
    }
}
