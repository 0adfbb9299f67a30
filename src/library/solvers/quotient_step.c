/* A step among orbits, compiled once for each instruction set. The loops over `stride` are written
 * for the compiler to make vectors of. */
#include "base/vector.h"
#include "solvers/quotient.h"

enum {
    TENURE = 1, /* an orbit that leaves waits so long, and less than SPREAD longer */
    SPREAD = 4,
    KICK_ODDS = 60, /* one step in so many takes a random orbit */
};

/* Follows a member's slack in `lost`. An outsider has room for anything. */
static void reweigh(struct quotient *quotient, uint32_t member, int16_t before, int16_t after) {
    const int16_t *restrict misses = quotient->misses + (size_t)member * quotient->stride;
    int16_t *restrict lost = quotient->lost;
    int16_t weight = quotient->weight[member];
    for (uint32_t b = 0, end = quotient->stride / ORBIT_LANES * ORBIT_LANES; b < end; b++)
        lost[b] = (int16_t)(lost[b] + (misses[b] > after ? weight : 0) -
                            (misses[b] > before ? weight : 0));
    quotient->work += 4 + quotient->stride / 16;
}

/* Lists the members that miss some of an orbit, and returns their number. */
static uint32_t list_near(struct quotient *quotient, uint32_t orbit, uint32_t *near) {
    const int16_t *missed = quotient->missed + (size_t)orbit * quotient->stride;
    const uint32_t *members = quotient->members;
    uint32_t count = 0;
    for (uint32_t i = 0, end = quotient->member_count; i < end; i++) {
        near[count] = members[i];
        count += missed[members[i]] != 0;
    }
    quotient->work += 8 + quotient->member_count;
    return count;
}

/* Counts an orbit, which is not among the members, into S or with a sign of -1 out of it. */
static void count_orbit(struct quotient *quotient, uint32_t orbit, int16_t sign) {
    const int16_t *restrict missed = quotient->missed + (size_t)orbit * quotient->stride;
    uint32_t *near = quotient->queue;
    for (uint32_t i = list_near(quotient, orbit, near); i--;) {
        int16_t slack = quotient->slack[near[i]];
        reweigh(quotient, near[i], slack, (int16_t)(slack - sign * missed[near[i]]));
    }
    int16_t own = quotient->slack[orbit];
    reweigh(quotient, orbit, (int16_t)(sign > 0 ? INT16_MAX : own),
            (int16_t)(sign > 0 ? own : INT16_MAX));
    int16_t *restrict slack = quotient->slack;
    for (uint32_t b = 0, end = quotient->stride / ORBIT_LANES * ORBIT_LANES; b < end; b++)
        slack[b] = (int16_t)(slack[b] - sign * missed[b]);
    quotient->size += (uint32_t)(sign * quotient->weight[orbit]);
}

static void evict(struct quotient *quotient, uint32_t orbit, struct random *random) {
    uint32_t *member = quotient->members;
    while (*member != orbit)
        member++;
    *member = quotient->members[--quotient->member_count];
    count_orbit(quotient, orbit, -1);
    quotient->wait[orbit] = (int16_t)(TENURE + random_below(random, SPREAD));
}

/* The orbit that may enter with the highest gain, ties at random, or NO_VERTEX. What it costs to
 * make room for an orbit's own excess is a guess. */
static uint32_t choose(struct quotient *quotient, uint32_t salt) {
    enum { MIXER = 0x4f1b, UNMIXER = 0x7313, MASK = INT16_MAX };
    const int16_t *restrict weight = quotient->weight;
    const int16_t *restrict slack = quotient->slack;
    const int16_t *restrict lost = quotient->lost;
    int16_t *restrict wait = quotient->wait;
    int16_t *restrict gain = quotient->gain;
    const int16_t most_excess = quotient->most_excess;
    const uint32_t end = quotient->stride / ORBIT_LANES * ORBIT_LANES;
    int16_t top = INT16_MIN;
    for (uint32_t b = 0; b < end; b++) {
        int16_t excess = (int16_t)-slack[b];
        excess = (int16_t)MIN(excess, most_excess);
        excess = (int16_t)MAX(excess, 0);
        int16_t guess = (int16_t)(excess * weight[b]);
        int16_t net = (int16_t)(weight[b] - MAX(guess, lost[b]));
        gain[b] = (int16_t)(wait[b] ? INT16_MIN : net);
        wait[b] = (int16_t)(wait[b] - (wait[b] > 0));
        top = (int16_t)MAX(top, gain[b]);
    }
    int16_t chosen = 0;
    uint16_t number = 0;
    for (uint32_t b = 0; b < end; b++, number++) {
        int16_t mixed = (int16_t)((uint16_t)((number ^ (uint16_t)salt) * MIXER) & MASK);
        mixed = (int16_t)(gain[b] == top ? mixed : 0);
        chosen = (int16_t)MAX(chosen, mixed);
    }
    quotient->work += 40 + end / 3;
    return top == INT16_MIN ? NO_VERTEX : ((uint32_t)chosen * UNMIXER ^ salt) & MASK;
}

void KERNEL(quotient_step)(struct quotient *quotient, struct random *random) {
    uint32_t orbit = choose(quotient, (uint32_t)random_next(random));
    if (orbit == NO_VERTEX || !random_below(random, KICK_ODDS))
        orbit = random_below(random, quotient->count);
    if (quotient->wait[orbit] < 0)
        return;
    const int16_t *missed = quotient->missed + (size_t)orbit * quotient->stride;
    uint32_t *near = quotient->near;
    uint32_t count = list_near(quotient, orbit, near);
    random_shuffle(random, near, count, count);
    for (uint32_t i = 0; i < count; i++)
        if (missed[near[i]] > quotient->slack[near[i]])
            evict(quotient, near[i], random);
    for (uint32_t i = 0; quotient->slack[orbit] < 0; i++)
        if (quotient->wait[near[i]] < 0)
            evict(quotient, near[i], random);
    count_orbit(quotient, orbit, 1);
    quotient->members[quotient->member_count++] = orbit;
    quotient->wait[orbit] = -1;
}
