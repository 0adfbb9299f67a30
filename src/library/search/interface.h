/* <plexbench/search.h>, on a walk. Every local search is written against it.
 *
 * The built-in ones get these definitions inline. plugin/exports.c compiles them once more for
 * users' files, and there CHECKED tests the arguments. */
#pragma once

#ifndef PLEX_CALL
#define PLEX_CALL ALWAYS_INLINE
#define CHECKED(test) ((void)0)
#endif

#include "search/view.h"

#include <plexbench/search.h>

static inline struct walk *walk_of(plex_search *s) {
    return (struct walk *)s;
}

/* Constructs a round's first k-plex. `bans` is as for view_begin. */
static inline plex_search *search_begin(struct walk *walk, uint32_t bans) {
    walk_construct(walk);
    view_begin(walk, bans);
    return (plex_search *)walk;
}

/* For a step that may drop any number of members: whether to go on after this one. */
static inline bool search_may_drop_more(plex_search *s, uint32_t dropped) {
    struct walk *walk = walk_of(s);
    return !watch_stops(&walk->watch, walk->state->size + graph_degree(walk->core.graph, dropped));
}

PLEX_CALL uint32_t plex_vertex_count(plex_search *s) {
    return walk_of(s)->core.graph->n;
}

PLEX_CALL uint64_t plex_edge_count(plex_search *s) {
    return walk_of(s)->core.arcs / 2;
}

PLEX_CALL uint32_t plex_k(plex_search *s) {
    return walk_of(s)->state->k;
}

PLEX_CALL bool plex_adjacent(plex_search *s, uint32_t u, uint32_t v) {
    CHECKED(is_vertex(s, u) && is_vertex(s, v));
    return graph_adjacent(walk_of(s)->core.graph, u, v);
}

PLEX_CALL const uint32_t *plex_neighbors(plex_search *s, uint32_t v, uint32_t *count) {
    CHECKED(is_vertex(s, v));
    *count = graph_degree(walk_of(s)->core.graph, v);
    return graph_neighbors(walk_of(s)->core.graph, v);
}

ALWAYS_INLINE struct vertex_list search_set(struct walk *walk, plex_set set) {
    if (set == PLEX_MEMBERS)
        return (struct vertex_list){walk->state->members, walk->state->size};
    if (set >= PLEX_CORE)
        return (struct vertex_list){walk->core.vertices, walk->core.count};
    return view_list(walk, (enum vertex_set)set);
}

/* Whether search_set is in the promised order. */
ALWAYS_INLINE bool search_ordered(const struct walk *walk, plex_set set) {
    return set >= PLEX_MEMBERS || walk->state->scheme->ascending || walk->view.sorted >> set & 1;
}

/* Notes where a vertex came from, which spares work if it is the next to enter. */
ALWAYS_INLINE uint32_t search_offer(struct walk *walk, plex_set set, uint32_t v) {
    if (set <= PLEX_SWAPS)
        walk->view.offer = (struct choice){v, (enum vertex_set)set};
    return v;
}

PLEX_CALL uint32_t plex_count(plex_search *s, plex_set set) {
    CHECKED(is_set(set));
    return search_set(walk_of(s), set).count;
}

PLEX_CALL bool plex_has(plex_search *s, plex_set set, uint32_t v) {
    CHECKED(is_set(set) && is_vertex(s, v));
    struct walk *walk = walk_of(s);
    if (set >= PLEX_MEMBERS)
        return set == PLEX_CORE ? bit_test(walk->core.alive, v) : walk->state->position[v] != 0;
    struct vertex_list list = search_set(walk, set);
    bool found = false;
    for (uint32_t i = 0; i < list.count; i++)
        found |= list.items[i] == v;
    return found;
}

PLEX_CALL uint32_t plex_vertex(plex_search *s, plex_set set, uint32_t index) {
    CHECKED(is_set(set) && is_index(index, plex_count(s, set)));
    struct walk *walk = walk_of(s);
    struct vertex_list list = search_set(walk, set);
    if (!search_ordered(walk, set)) {
        sort_u32(list.items, list.count);
        walk->view.sorted |= 1U << set;
    }
    return list.items[index];
}

PLEX_CALL uint32_t plex_missing(plex_search *s, uint32_t v) {
    CHECKED(is_alive(s, v));
    struct state *state = walk_of(s)->state;
    return state->scheme->missing(state, v);
}

PLEX_CALL uint32_t plex_missing_saturated(plex_search *s, uint32_t v) {
    CHECKED(is_alive(s, v));
    struct state *state = walk_of(s)->state;
    return state->scheme->missing_saturated(state, v);
}

PLEX_CALL uint32_t plex_pick(plex_search *s, plex_set set, uint32_t random) {
    CHECKED(is_set(set));
    struct walk *walk = walk_of(s);
    struct vertex_list list = search_set(walk, set);
    if (!list.count)
        return PLEX_NONE;
    uint32_t rank = scale_below(random, list.count);
    return search_offer(walk, set,
                        search_ordered(walk, set) ? list.items[rank]
                                                  : select_u32(list.items, list.count, rank));
}

PLEX_CALL uint32_t plex_best(plex_search *s, const uint32_t *bonus, uint32_t random) {
    struct walk *walk = walk_of(s);
    struct state *state = walk->state;
    struct choice choice = {NO_VERTEX, SWAP_SET};
    bonus = bonus ? bonus : walk->zeros;
    if (__builtin_expect(walk->view.aspiring, 0))
        choice = state->scheme->best(state, walk->core.alive, bonus, random);
    if (choice.set != ADD_SET)
        choice = state->scheme->best(state, view_allowed(walk), bonus, random);
    walk->view.listed = 0;
    walk->view.offer = choice;
    return choice.vertex;
}

PLEX_CALL uint32_t plex_highest(plex_search *s, plex_set set, const uint32_t *values) {
    CHECKED(is_set(set) && is_array(s, values));
    struct walk *walk = walk_of(s);
    if (set >= PLEX_MEMBERS) {
        struct vertex_list list = search_set(walk, set);
        return list_highest(&list, (struct ranks){values, 0, (uint32_t)random_next(&walk->random)});
    }
    const uint64_t *allowed =
        set == PLEX_ADDS && walk->view.aspiring ? walk->core.alive : view_allowed(walk);
    walk->view.listed = 0;
    return search_offer(walk, set, walk_highest(walk, allowed, (enum vertex_set)set, values, 0));
}

PLEX_CALL uint32_t plex_blocker(plex_search *s, uint32_t outsider, uint32_t random) {
    CHECKED(is_outsider(s, outsider));
    struct walk *walk = walk_of(s);
    struct view *view = &walk->view;
    if (view->offer.vertex == outsider && view->offer.set == ADD_SET)
        return PLEX_NONE;
    view->blocked = outsider;
    return view->blocker = walk->state->scheme->blocker(walk->state, outsider, random);
}

PLEX_CALL bool plex_move(plex_search *s, uint32_t enter, uint32_t leave) {
    CHECKED(is_move(s, enter, leave));
    struct walk *walk = walk_of(s);
    if (!walk_step(walk, enter, leave))
        return false;
    if (walk->view.bans & BAN_TABU)
        tabu_tick(&walk->tabu);
    view_forget(&walk->view);
    return true;
}

PLEX_CALL void plex_drop(plex_search *s, uint32_t member) {
    CHECKED(is_member(s, member));
    walk_move(walk_of(s), NO_VERTEX, member);
    view_forget(&walk_of(s)->view);
}

PLEX_CALL uint64_t plex_steps(plex_search *s) {
    return walk_of(s)->lane->steps;
}

PLEX_CALL uint32_t plex_best_size(plex_search *s) {
    return MAX(walk_of(s)->to_beat, walk_of(s)->state->size);
}

PLEX_CALL void plex_tabu(plex_search *s, uint32_t v, uint32_t steps) {
    CHECKED(is_vertex(s, v));
    if (steps)
        tabu_forbid(&walk_of(s)->tabu, v, steps);
    view_ban(&walk_of(s)->view, BAN_TABU);
}

PLEX_CALL void plex_wait(plex_search *s, uint32_t v, uint32_t changes) {
    CHECKED(is_vertex(s, v));
    checking_wait(&walk_of(s)->checking, v, changes);
    view_ban(&walk_of(s)->view, BAN_WAIT);
}

PLEX_CALL void plex_notify(plex_search *s, uint32_t changed) {
    CHECKED(is_vertex(s, changed));
    checking_notify(&walk_of(s)->checking, changed);
    view_ban(&walk_of(s)->view, BAN_WAIT);
}

PLEX_CALL void plex_ban(plex_search *s, uint32_t v, bool banned) {
    CHECKED(is_vertex(s, v));
    (banned ? bit_clear : bit_set)(walk_of(s)->unbanned, v);
    view_ban(&walk_of(s)->view, BAN_OWN);
}

PLEX_CALL void plex_aspire(plex_search *s, bool on) {
    struct view *view = &walk_of(s)->view;
    view->listed = view->aspiring == on ? view->listed : 0;
    view->aspiring = on;
}

/* A built-in search gets NULL when memory runs out. */
PLEX_CALL void *plex_array(plex_search *s, const char *name, size_t size) {
    CHECKED(has_array(s, name, size));
    return walk_array(walk_of(s), name, size);
}

PLEX_CALL uint32_t *plex_frequency(plex_search *s) {
    return walk_of(s)->frequency;
}

PLEX_CALL uint64_t plex_random(plex_search *s) {
    return random_next(&walk_of(s)->random);
}

PLEX_CALL double plex_random_unit(plex_search *s) {
    return random_unit(&walk_of(s)->random);
}
