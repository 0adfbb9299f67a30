#include "search/view.h"

void view_begin(struct walk *walk, uint32_t bans) {
    if (walk->view.bans & BAN_OWN)
        bits_fill(walk->unbanned, walk->core.graph->n);
    checking_reset(&walk->checking);
    walk->view = (struct view){.bans = bans};
    view_forget(&walk->view);
}

const uint64_t *view_combine_bans(struct walk *walk) {
    uint32_t bans = walk->view.bans;
    if (!(bans & ~(uint32_t)BAN_OWN))
        return walk->unbanned;
    const uint64_t *tabu = bans & BAN_TABU ? walk->tabu.allowed : walk->unbanned;
    const uint64_t *checked = walk->checking.allowed;
    const uint64_t *unbanned = walk->unbanned;
    uint64_t *restrict combined = walk->combined;
    for (size_t w = 0, words = bits_words(walk->core.graph->n); w < words; w++)
        combined[w] = tabu[w] & checked[w] & unbanned[w];
    return combined;
}

void view_list_aspiring(struct walk *walk, enum vertex_set last) {
    struct state *state = walk->state;
    const uint64_t *allowed = view_allowed(walk);
    state->scheme->list(state, walk->core.alive, last);
    for (uint32_t set = SWAP_SET; set <= last; set++) {
        struct vertex_list list = state->lists[set];
        uint32_t kept = 0;
        for (uint32_t i = 0; i < list.count; i++) {
            list.items[kept] = list.items[i];
            kept += bit_test(allowed, list.items[i]);
        }
        state->lists[set].count = kept;
    }
}
