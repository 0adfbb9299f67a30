/* The default solver: the exact search and a portfolio of local searches, in ever longer turns.
 * Turns are measured in work and never in time, so that a run can be repeated step for step. */
#include "exact/prover.h"
#include "solvers/portfolio.h"

enum {
    FIRST_CYCLE = 4000,     /* steps */
    HEAD_START = 200000000, /* work, about a fifth of a second */
    PREPARATION = 32,       /* work for each edge, to reduce the graph */
    HOPEFUL_TURNS = 8,      /* a proof this many turns away gets as much work as the searches */
    HOPELESS_SHARE = 32,    /* any other gets this much less */
};
#define SPARSE_DENSITY 0.1

static const struct parameter parameters[] = {{0}};

/* Only the first lane works on the proof. */
struct proof {
    struct prover prover;
    bool sparse; /* the prover has started, and the searches use its reduced graph */
    bool hopeful;
};

static void prove(struct proof *proof, struct lane *lane, uint64_t work, uint32_t threads) {
    struct prover *prover = &proof->prover;
    struct effort effort = {.lane = lane, .budget = work};
    if (!prover->first.graph) {
        if (work < PREPARATION * lane->job->graph->m)
            return;
        prover_prepare(prover, &effort);
    }
    uint64_t before = prover->pending;
    prover_advance(prover, &effort, threads);
    proof->hopeful = prover->pending > before || /* a new pass has begun */
                     prover->pending <= HOPEFUL_TURNS * (before - prover->pending);
}

/* The cost of one step, in the prover's units. */
static uint64_t step_work(const struct walk *walk) {
    const struct core *core = &walk->core;
    if (core->graph->n <= MAX_MATRIX_VERTICES)
        return 128 + core->graph->n / 16;
    return 4 * (walk->to_beat + (uint64_t)1) * (core->arcs / MAX(core->count, 1) + 1);
}

static void run_lane(struct lane *lane, const void *context) {
    struct proof *proof = *(struct proof *const *)context;
    struct ranking start = {(plex_graph *)lane->job->graph, NULL, NULL};
    if (proof->sparse)
        start = proof->prover.first;
    struct walk walk;
    struct portfolio portfolio = {0};
    walk_open(&walk, lane, start.graph, start.original, (struct scheme_request){0});
    for (uint64_t steps = FIRST_CYCLE; lane_check(lane); steps += steps / 4) {
        portfolio_cycle(&portfolio, &walk, steps);
        walk_record(&walk);
        if (lane->index || !lane_check(lane))
            continue;
        uint64_t work = steps * step_work(&walk);
        prove(proof, lane, proof->sparse || proof->hopeful ? work : work / HOPELESS_SHARE, 1);
    }
    walk_close(&walk);
}

static void run(struct job *job, const double *values) {
    (void)values;
    struct proof proof = {.sparse = graph_density(job->graph) < SPARSE_DENSITY};
    struct lane lane = lane_start(job, 0);
    if (proof.sparse)
        prove(&proof, &lane, HEAD_START + job->graph->m * 8 * PREPARATION, job_threads(job));
    bool going = lane_check(&lane);
    lane_end(&lane);
    if (going)
        job_run_lanes(job, run_lane, &(struct proof *){&proof});
    prover_close(&proof.prover, job);
}

const struct solver_kind auto_solver = {
    "auto", "reduces, proves where that is cheap, and mixes the local searches", parameters, run,
    false};
