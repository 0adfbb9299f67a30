/* FD-TS, the frequency-driven tabu search of Zhou and Hao (2017). */
#include "solvers/searches.h"

enum { UPDATE, DEPTH, PRESS, ISA };
enum press { PRESS_YIELDING, PRESS_FIRM };
enum { SWAP_TENURE = 10, PRESS_TENURE = 7 };

static const char *const press_names[] = {"yielding", "firm", NULL};

static const struct parameter parameters[] = {
    [UPDATE] = UPDATE_PARAMETER(UPDATE_SCRATCH),
    [DEPTH] = {"depth", PARAMETER_COUNT, 1000, 1, 1e9, NULL, "steps in a round"},
    [PRESS] = {"press", PARAMETER_CHOICE, PRESS_YIELDING, 0, 0, press_names,
               "whether a pressed vertex may itself be evicted"},
    [ISA] = ISA_PARAMETER,
    {0}};

/* Drops the tabu vertices from a list. */
static void keep_allowed(struct vertex_list *list, const uint64_t *allowed) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        list->items[kept] = list->items[i];
        kept += bit_test(allowed, list->items[i]);
    }
    list->count = kept;
}

/* An Add or a Swap. False if there is none, or if the swap would evict the protected vertex. */
static bool add_or_swap(struct walk *walk, uint32_t protected) {
    struct state *state = walk->state;
    struct vertex_list *addable = &state->lists[ADD_SET];
    struct vertex_list *swappable = &state->lists[SWAP_SET];
    bool aspiring = state->size == walk->round_best; /* an Add would beat the round's best */
    state->scheme->list(state, aspiring ? walk->core.alive : walk->tabu.allowed, SWAP_SET);
    uint64_t random = random_next(&walk->random);
    if (addable->count) {
        walk_counted_step(walk, walk_pick(walk, addable, (uint32_t)random), NO_VERTEX);
        return true;
    }
    if (aspiring)
        keep_allowed(swappable, walk->tabu.allowed);
    if (!swappable->count)
        return false;
    uint32_t enter = walk_pick(walk, swappable, (uint32_t)random);
    uint32_t leave = state->scheme->blocker(state, enter, (uint32_t)(random >> 32));
    if (leave == protected)
        return false;
    tabu_forbid(&walk->tabu, leave, SWAP_TENURE + swappable->count);
    walk_counted_step(walk, enter, leave);
    return true;
}

/* Forces in the most often moved vertex that has no ordinary move, and returns it. A yielding Press
 * gives up if one eviction is not enough, as in the authors' program. */
static uint32_t press(struct walk *walk, enum press kind) {
    uint32_t enter = walk_pick_by_frequency(walk, walk->tabu.allowed, NEITHER_SET, true);
    if (enter == NO_VERTEX || !walk_may_step(walk))
        return NO_VERTEX;
    bool fits = walk_make_room(walk, enter, PRESS_TENURE, kind == PRESS_FIRM ? UINT32_MAX : 1);
    walk->frequency[enter] = 0;
    if (fits) {
        walk_step(walk, enter, NO_VERTEX);
    } else {
        tabu_forbid(&walk->tabu, enter, PRESS_TENURE);
        walk->lane->steps++;
    }
    return enter;
}

static void run_round(struct walk *walk, const double *values) {
    uint64_t depth = (uint64_t)values[DEPTH];
    walk_construct(walk);
    tabu_reset(&walk->tabu);
    uint32_t protected = NO_VERTEX;
    uint64_t idle = 0; /* steps since the last Press or new best */
    for (uint64_t step = 0; step < depth && !walk->lane->stopped; step++) {
        uint32_t best = MAX(walk->to_beat, walk->round_best);
        if (idle <= (uint64_t)walk->state->k * best && add_or_swap(walk, protected)) {
            idle = walk->state->size > best ? 0 : idle + 1;
        } else {
            protected = press(walk, (enum press)values[PRESS]);
            idle = 0;
            if (protected == NO_VERTEX)
                return;
        }
        tabu_tick(&walk->tabu);
    }
}

static void run(struct job *job, const double *values) {
    struct scheme_request request = {(enum update)values[UPDATE], (enum isa)values[ISA], 0};
    walk_run(job, request, run_round, values);
}

const struct solver_kind fdts_solver = {
    "fdts", "frequency-driven tabu search, the paper's heuristic competitor", parameters, run,
    false};
