#include "solvers/turns.h"

#include "exact/prover.h"
#include "solvers/portfolio.h"

/* Work is in the prover's units, of about a nanosecond. */
enum {
    FIRST_CYCLE = 4000,     /* steps */
    FIRST_WORK = 1000000,   /* of the proof, which settles an easy graph before any local search */
    TRIAL_WORK = 40000000,  /* what the proof gets before its prospects are judged */
    LONG_WORK = 2000000000, /* from then on the bound matters as much as a proof that is far off */
    PREPARATION = 32,       /* work for each edge, to reduce the graph */
    HOPEFUL_TURNS = 8,      /* a proof this many turns away is in sight */
    HOPEFUL_GAP = 32,       /* and so is one with a gap of at most this, and at most the size */
    SMALL_SHARE = 32,
};
#define SPARSE_DENSITY 0.1

/* One thread's local searches. */
struct searcher {
    _Alignas(64) struct lane lane; /* a cache line apart from the others */
    struct walk walk;
    struct portfolio portfolio;
};

struct turns {
    struct job *job;
    uint32_t threads;
    struct searcher *searchers; /* the first one's lane also serves the proof */
    bool walking;
    uint64_t cycle_steps; /* of the cycle under way */
    struct prover prover;
    uint64_t proof_work; /* so far */
    bool roots_in_sight;
};

static struct effort effort_of(struct turns *turns, uint64_t work) {
    return (struct effort){.lane = &turns->searchers->lane, .budget = work};
}

static bool going(struct turns *turns) {
    return lane_check(&turns->searchers->lane);
}

/* Returns the work that it took. */
static uint64_t prepare(struct turns *turns) {
    struct effort effort = effort_of(turns, UINT64_MAX);
    prover_prepare(&turns->prover, &effort);
    return effort.work;
}

static void stop_walking(struct turns *turns) {
    for (uint32_t i = 0; turns->walking && i < turns->threads; i++)
        walk_close(&turns->searchers[i].walk);
    turns->walking = false;
}

/* A gap that is small, the more so the longer it has lasted, or few roots left at the present rate.
 */
static bool proof_in_sight(const struct turns *turns) {
    uint32_t size = job_size(turns->job);
    uint32_t most = turns->proof_work < LONG_WORK ? HOPEFUL_GAP : HOPEFUL_GAP / 4;
    return turns->roots_in_sight || turns->job->upper_bound - size <= MIN(size, most);
}

/* One part in `bound_share` of the work goes into the bound. */
static void prove(struct turns *turns, uint64_t work, uint32_t bound_share) {
    struct prover *prover = &turns->prover;
    if (!prover->ranking.graph && work >= PREPARATION * turns->job->graph->m)
        prepare(turns);
    if (!prover->ranking.graph || !going(turns))
        return;
    uint64_t for_bound = work / bound_share;
    uint64_t before = sweep_open_roots(&prover->proof);
    struct effort effort = effort_of(turns, work - for_bound);
    prover_advance(prover, &effort, turns->threads);
    uint64_t open = sweep_open_roots(&prover->proof);
    turns->proof_work += work;
    if (prover->retired.graph) {
        stop_walking(turns);
        ranking_free(&prover->retired);
    }
    effort = effort_of(turns, for_bound);
    if (going(turns))
        prover_lower_ceiling(prover, &effort, turns->threads);
    turns->roots_in_sight = open > before || open <= HOPEFUL_TURNS * (before - open);
}

/* The cost of one step. */
static uint64_t step_work(const struct walk *walk) {
    const struct core *core = &walk->core;
    if (core->graph->n <= MAX_MATRIX_VERTICES)
        return 128 + core->graph->n / 16;
    return 4 * (walk->to_beat + (uint64_t)1) * (core->arcs / MAX(core->count, 1) + 1);
}

static void run_cycle(uint32_t index, void *context) {
    const struct turns *turns = context;
    const struct ranking *reduced = &turns->prover.ranking;
    struct searcher *searcher = &turns->searchers[index];
    if (!turns->walking)
        walk_open(&searcher->walk, &searcher->lane,
                  reduced->graph ? reduced->graph : turns->job->graph, reduced->original,
                  (struct scheme_request){0});
    if (lane_check(&searcher->lane))
        portfolio_cycle(&searcher->portfolio, &searcher->walk, turns->cycle_steps);
    walk_record(&searcher->walk);
}

/* A cycle of the portfolio on each thread. Returns the work of one. */
static uint64_t search(struct turns *turns, uint64_t steps) {
    turns->cycle_steps = steps;
    job_run_threads(turns->job, turns->threads, run_cycle, turns);
    turns->walking = true;
    return going(turns) ? steps * step_work(&turns->searchers->walk) : 0;
}

static void aim_at_proof(struct turns *turns) {
    uint64_t work = prepare(turns);
    prove(turns, FIRST_WORK + work / 16, SMALL_SHARE);
    for (uint64_t steps = FIRST_CYCLE; going(turns); steps += steps / 4) {
        work = search(turns, steps);
        bool far_off = turns->proof_work > LONG_WORK && !proof_in_sight(turns);
        prove(turns, work * MIN(SMALL_SHARE, 2 + turns->proof_work / FIRST_WORK),
              far_off ? 2 : SMALL_SHARE);
    }
}

/* Whether a trial is long enough to tell anything. */
static bool is_small(const plex_graph *graph) {
    return 8 * PREPARATION * graph->m < TRIAL_WORK;
}

static void aim_at_size(struct turns *turns) {
    bool sparse = graph_density(turns->job->graph) < SPARSE_DENSITY;
    if (sparse || is_small(turns->job->graph))
        prove(turns, FIRST_WORK + prepare(turns) / 16, SMALL_SHARE);
    for (uint64_t steps = FIRST_CYCLE; going(turns); steps += steps / 4) {
        uint64_t work = search(turns, steps);
        if (proof_in_sight(turns))
            prove(turns, 2 * work, SMALL_SHARE);
        else if (sparse && turns->proof_work > LONG_WORK)
            prove(turns, work, 2);
        else if (sparse || (turns->proof_work < TRIAL_WORK && is_small(turns->job->graph)))
            prove(turns, 2 * work, sparse ? SMALL_SHARE : 2);
        else
            prove(turns, work / SMALL_SHARE, 2);
    }
}

void take_turns(struct job *job, enum aim aim) {
    struct pool pool = {0};
    struct turns turns = {.job = job, .threads = job_threads(job)};
    turns.searchers = POOL_ARRAY(&pool, struct searcher, turns.threads);
    if (!turns.searchers) {
        job_out_of_memory(job);
        return;
    }
    for (uint32_t i = 0; i < turns.threads; i++)
        turns.searchers[i].lane = lane_start(job, i);
    if (aim == AIM_PROOF)
        aim_at_proof(&turns);
    else
        aim_at_size(&turns);
    stop_walking(&turns);
    for (uint32_t i = 0; i < turns.threads; i++)
        lane_end(&turns.searchers[i].lane);
    prover_close(&turns.prover, job);
    pool_release(&pool);
}
