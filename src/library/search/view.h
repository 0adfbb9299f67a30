/* Keeps a walk's `view`: which vertices are allowed, and lists that are made only when asked for.
 */
#pragma once

#include "search/walk.h"

/* The ways to forbid a vertex. Most searches use one, whose bit set then serves as it is. */
enum { BAN_TABU = 1, BAN_WAIT = 2, BAN_OWN = 4 };

/* After S has changed. */
static inline void view_forget(struct view *view) {
    view->listed = 0;
    view->offer.vertex = view->blocked = NO_VERTEX;
}

/* After a ban has changed. */
static inline void view_ban(struct view *view, uint32_t kind) {
    view->bans |= kind;
    view->listed = 0;
}

/* Lifts all bans but the tabu list's, and takes heed of these kinds from the start. */
void view_begin(struct walk *walk, uint32_t bans);

const uint64_t *view_combine_bans(struct walk *walk);

static inline const uint64_t *view_allowed(struct walk *walk) {
    if (walk->view.bans == BAN_WAIT)
        return walk->checking.allowed;
    return walk->view.bans == BAN_TABU ? walk->tabu.allowed : view_combine_bans(walk);
}

/* Fills the state's lists up to `last`, under aspiration. */
void view_list_aspiring(struct walk *walk, enum vertex_set last);

ALWAYS_INLINE struct vertex_list view_list(struct walk *walk, enum vertex_set set) {
    struct state *state = walk->state;
    struct view *view = &walk->view;
    if (view->listed <= set) {
        enum vertex_set last = MAX(set, SWAP_SET);
        if (view->aspiring)
            view_list_aspiring(walk, last);
        else
            state->scheme->list(state, view_allowed(walk), last);
        view->listed = last + 1;
        view->sorted = 0;
    }
    return state->lists[set];
}
