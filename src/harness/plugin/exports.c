#include "plugin/exports.h"

#include "search/walk.h"

#include <inttypes.h>
#include <setjmp.h>
#include <stdio.h>

static const struct plugin *running;
static struct pulse *pulses;
static const double *parameter_values;
static _Thread_local jmp_buf *way_out; /* of the user's round */
static _Thread_local char complaint[400];

static bool complain(const char *format, ...) PRINTF_LIKE(1, 2);
static bool complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(complaint, sizeof complaint, format, arguments);
    va_end(arguments);
    return false;
}

#define WALK(s) ((struct walk *)(s))

/* A search that goes on after the run is over is taken out of its round, and not blamed. */
static _Noreturn void refuse(struct plex_search *s, const char *function) {
    if (WALK(s)->lane->stopped)
        longjmp(*way_out, 1);
    child_refuse("step %" PRIu64 ": %s: %s", WALK(s)->lane->steps + 1, function, complaint);
}

static inline bool is_vertex(struct plex_search *s, uint32_t v) {
    uint32_t n = WALK(s)->core.graph->n;
    return v < n || (v == NO_VERTEX ? complain("PLEX_NONE is no vertex")
                                    : complain("there is no vertex %u, only 0 to %u", v, n - 1));
}

static inline bool is_alive(struct plex_search *s, uint32_t v) {
    return is_vertex(s, v) && (bit_test(WALK(s)->core.alive, v) ||
                               complain("vertex %u is peeled off, and not in PLEX_CORE", v));
}

static inline bool is_member(struct plex_search *s, uint32_t v) {
    return is_vertex(s, v) &&
           (WALK(s)->state->position[v] || complain("vertex %u is no member", v));
}

static inline bool is_outsider(struct plex_search *s, uint32_t v) {
    return is_alive(s, v) &&
           (!WALK(s)->state->position[v] || complain("vertex %u is a member already", v));
}

static inline bool is_index(uint32_t index, uint32_t count) {
    return index < count || complain("the index is %u, but the set has %u vertices", index, count);
}

static bool is_array(struct plex_search *s, const uint32_t *values) {
    for (size_t i = 0; values && i < COUNT_OF(WALK(s)->arrays); i++)
        if (WALK(s)->arrays[i].items == values && WALK(s)->arrays[i].size == sizeof *values)
            return true;
    return complain("the values must be a plex_array of uint32_t, or plex_frequency");
}

static bool has_array(struct plex_search *s, const char *name, size_t size) {
    const struct vertex_array *array = walk_find_array(WALK(s), name);
    if (!array)
        return complain("a search may have %d arrays", MAX_ARRAYS);
    if (array->name && array->size != size)
        return complain("'%s' has %zu bytes for each vertex, not %zu", name, array->size, size);
    return walk_array(WALK(s), name, size) ||
           complain("no memory for %zu bytes for each vertex", size);
}

static bool misses(const struct state *state, uint32_t u, uint32_t v) {
    return v != NO_VERTEX && u != v && !graph_adjacent(state->core->graph, u, v);
}

static bool is_saturated(struct state *state, uint32_t member) {
    return state->scheme->missing(state, member) == state->k - 1;
}

static bool stays_plex(struct state *state, uint32_t enter, uint32_t leave) {
    uint32_t missing = state->scheme->missing(state, enter) - misses(state, enter, leave);
    if (missing >= state->k)
        return complain("illegal move: vertex %u would miss %u members, and k is %u", enter,
                        missing, state->k);
    uint32_t saturated = state->scheme->missing_saturated(state, enter);
    if (saturated == (misses(state, enter, leave) && is_saturated(state, leave)))
        return true;
    for (uint32_t i = 0; i < state->size; i++) {
        uint32_t member = state->members[i];
        if (member != leave && misses(state, member, enter) && is_saturated(state, member) &&
            !misses(state, member, leave))
            return complain(
                "illegal move: with vertex %u, member %u would miss %u members, and k is %u", enter,
                member, state->k, state->k);
    }
    return true;
}

/* Most moves are just those that the scheme has offered, and need no second look. */
static inline bool was_offered(const struct view *view, uint32_t enter, uint32_t leave) {
    bool answered = view->blocked == enter && view->blocker == leave;
    return view->offer.vertex == enter ? view->offer.set == ADD_SET || answered
                                       : answered && leave == NO_VERTEX;
}

static inline bool is_move(struct plex_search *s, uint32_t enter, uint32_t leave) {
    struct walk *walk = WALK(s);
    atomic_store_explicit(&pulses[walk->lane->index].step, walk->lane->steps + 1,
                          memory_order_relaxed);
    if (walk->lane->stopped || (leave != NO_VERTEX && !is_member(s, leave)))
        return false;
    return enter == NO_VERTEX || was_offered(&walk->view, enter, leave) ||
           (is_outsider(s, enter) && stays_plex(walk->state, enter, leave));
}

#define is_set(set) ((uint32_t)(set) <= PLEX_CORE || complain("%u is no plex_set", (uint32_t)(set)))
#define CHECKED(test) (__builtin_expect(test, 1) ? (void)0 : refuse(s, __func__))
#define PLEX_CALL
#include "search/interface.h"

static bool is_parameter(const char *name, size_t *index) {
    const struct parameter *table = running->outer.kind.parameters;
    for (*index = 0; *index < running->declared; ++*index)
        if (same(table[*index].name, name))
            return true;
    return complain("plex_declare has not declared '%s'", name);
}

double plex_parameter(plex_search *s, const char *name) {
    size_t index = 0;
    CHECKED(is_parameter(name, &index));
    return parameter_values[index];
}

/* A long pass that a limit cuts short leaves wrong answers, which a user's search must not see. */
static bool leave_round_at_limit(void *lane) {
    bool stopped = !lane_check_clock(lane);
    if (stopped && way_out)
        longjmp(*way_out, 1);
    return stopped;
}

static void run_round(struct walk *walk, const double *values) {
    (void)values;
    struct pulse *pulse = &pulses[walk->lane->index];
    walk->watch.must_stop = leave_round_at_limit;
    tabu_reset(&walk->tabu);
    plex_search *s = search_begin(walk, 0);
    if (walk->lane->stopped)
        return;
    jmp_buf exit;
    way_out = &exit;
    pulse->step = walk->lane->steps;
    pulse->inside = true;
    if (!setjmp(exit))
        running->round(s);
    pulse->inside = false;
    way_out = NULL;
}

void exports_prepare(const struct plugin *plugin, struct channel *channel) {
    running = plugin;
    pulses = channel->pulses;
}

void exports_run(struct job *job, const double *values) {
    parameter_values = values;
    struct scheme_request request = {(enum update)values[running->declared],
                                     (enum isa)values[running->declared + 1], 0};
    walk_run(job, request, run_round, values);
}
