#include "solvers/searches.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
static const struct parameter parameters[] = {{"hot", PARAMETER_REAL, 0.03, -1e9, 1e9, NULL, ""},
                                              {"cold", PARAMETER_REAL, 1e-4, -1e9, 1e9, NULL, ""},
                                              {"len", PARAMETER_REAL, 1e6, -1e9, 1e9, NULL, ""},
                                              {"w", PARAMETER_REAL, 3, -1e9, 1e9, NULL, ""},
                                              {"tabu", PARAMETER_REAL, 6, -1e9, 1e9, NULL, ""},
                                              {"v", PARAMETER_REAL, 0, -1e9, 1e9, NULL, ""},
                                              {"mode", PARAMETER_REAL, 0, -1e9, 1e9, NULL, ""},
                                              {"x", PARAMETER_REAL, 0, -1e9, 1e9, NULL, ""},
                                              {0}};
static void run_lane(struct lane *lane, const double *P) {
    struct walk W, *walk = &W;
    walk_open(walk, lane, lane->job->graph, NULL, (struct scheme_request){0}, 0);
    int mode = (int)P[6];
    while (walk_restart(walk)) {
        walk_construct(walk);
        struct state *state = walk->state;
        uint32_t T = MAX(1, (uint32_t)P[4]);
        double swaps = 10;
        for (int st = 0; st < 32 && !lane->stopped; st++) {
            double rho = P[0] * pow(P[1] / P[0], st / 31.), rw = rho * swaps;
            double sum = 0, ns = 0, rem = 0, dead = 0;
            uint32_t mx = 0;
            uint64_t L = (uint64_t)(P[2] / 32);
            for (uint64_t i = 0; i < L; i++) {
                state->scheme->list(state, walk->tabu.allowed, SWAP_SET);
                double wa = P[3] * state->lists[0].count, ws = wa + state->lists[1].count;
                double x = random_unit(&walk->random) * (ws + rw);
                uint64_t r = random_next(&walk->random);
                uint32_t in = NO_VERTEX, out = NO_VERTEX;
                dead += ws == 0;
                if (x < wa)
                    in = walk_pick(walk, &state->lists[0], (uint32_t)r);
                else if (x < ws) {
                    in = walk_pick(walk, &state->lists[1], (uint32_t)r);
                    if (mode & 1) {
                        uint32_t c =
                            walk_pick(walk, &state->lists[1], (uint32_t)random_next(&walk->random));
                        if (walk->frequency[c] < walk->frequency[in])
                            in = c;
                    }
                    if (mode & 4 && !state->lists[0].count && random_unit(&walk->random) < P[7]) {
                        in =
                            state->scheme->best(state, walk->tabu.allowed, walk->bonus, (uint32_t)r)
                                .vertex;
                    }
                    if (mode & 32) {
                        if (random_unit(&walk->random) < P[7])
                            in = walk_pick_by_frequency(walk, &state->lists[1], false);
                    }
                    out = state->scheme->blocker(state, in, (uint32_t)(r >> 32));
                } else if (ws == 0 && (mode & 8) && random_unit(&walk->random) < P[7]) {
                } else if (mode & 64 && state->size) {
                    in = walk->core.vertices[scale_below((uint32_t)r, walk->core.count)];
                    if (state->position[in])
                        continue;
                    for (uint32_t b;
                         (b = state->scheme->blocker(
                              state, in, (uint32_t)random_next(&walk->random))) != NO_VERTEX;) {
                        tabu_forbid(&walk->tabu, b, T);
                        walk_move(walk, NO_VERTEX, b);
                    }
                } else if (state->size) {
                    out = state->members[scale_below((uint32_t)r, state->size)];
                    rem++;
                }
                tabu_tick(&walk->tabu);
                if (out != NO_VERTEX) {
                    walk->frequency[out]++;
                    tabu_forbid(&walk->tabu, out,
                                mode & 2    ? 1 + random_below(&walk->random, 2 * T)
                                : mode & 16 ? 1 + (uint32_t)(P[7] * state->lists[1].count) + T
                                            : T);
                }
                sum += state->size;
                ns += state->lists[1].count;
                mx = MAX(mx, state->size);
                if (!walk_step(walk, in, out))
                    break;
            }
            swaps = ns / L + .01;
            if (P[5] > 0)
                fprintf(stderr, "rho %.5f mean %.2f max %u swaps %.1f rem %.4f dead %.4f\n", rho,
                        sum / L, mx, ns / L, rem / L, dead / L);
        }
    }
    walk_close(walk);
}
static void run(struct job *job, const double *values) {
    job_run_lanes(job, run_lane, values);
}
const struct solver_kind anneal_solver = {"anneal", "", parameters, run, false};
