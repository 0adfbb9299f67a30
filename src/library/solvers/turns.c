#include "solvers/turns.h"

#include "exact/prover.h"
#include "solvers/portfolio.h"

/* Work is in the prover's units, of about a nanosecond. */
enum {
    FIRST_CYCLE = 4000,     /* steps */
    FIRST_WORK = 1000000,   /* of the proof, which settles an easy graph before any local search */
    SHORT_WORK = 40000000,  /* enough to judge the proof's prospects on a small graph */
    LONG_WORK = 2000000000, /* from then on the bound matters as much as a proof that is far off */
    ONE_SWEEP = 40,         /* work for each edge, to look at all roots of an easy massive graph */
    SCOUT_SHARE = 8,        /* there the scout goes on, with this part of the proof's work */
    HOPEFUL_TURNS = 8,      /* a proof this many turns away is in sight */
    HOPEFUL_GAP = 32,       /* and so is one with a gap of at most this, and at most the size */
};

enum prospect { IN_SIGHT, ON_TRIAL, FAR_OFF };

/* In 32nds. */
struct shares {
    uint32_t exact; /* the exact search's work, beside that of the local searches */
    uint32_t bound; /* the part of it that goes into the bound */
};

struct policy {
    uint32_t wait;  /* the exact search begins with a turn of this work for each edge; 0: at once */
    uint64_t trial; /* after this work, a proof that is not in sight is far off */
    struct shares shares[3]; /* by prospect */
};

/* clang-format off */
/*                                      wait   trial             in sight   on trial   far off */
static const struct policy for_proof    = {0,  LONG_WORK,       {{1024, 1}, {1024, 1}, {1024, 16}}};
static const struct policy small_sparse = {0,  LONG_WORK,       {{64, 1},   {64, 1},   {32, 16}}};
static const struct policy large_sparse = {2,  4LL * LONG_WORK, {{256, 1},  {128, 1},  {32, 16}}};
static const struct policy small_dense  = {0,  SHORT_WORK,      {{64, 1},   {64, 16},  {1, 16}}};
static const struct policy large_dense  = {32, 0,               {{64, 1},   {0, 0},    {1, 16}}};
/* clang-format on */

static const struct policy *policy_for(enum aim aim, const plex_graph *graph) {
    if (aim == AIM_PROOF)
        return &for_proof;
    if (graph_density(graph) < 0.1)
        return graph->m < 1000000 ? &small_sparse : &large_sparse;
    return graph->m < 156250 ? &small_dense : &large_dense;
}

/* One thread's local searches. */
struct searcher {
    _Alignas(64) struct lane lane; /* a cache line apart from the others */
    struct walk walk;
    struct portfolio portfolio;
};

struct turns {
    struct job *job;
    const struct policy *policy;
    uint32_t threads;
    struct searcher *searchers; /* the first one's lane also serves the proof */
    bool walking;
    uint64_t cycle_steps; /* of the cycle under way */
    struct prover prover;
    uint64_t proof_work; /* so far */
    bool roots_in_sight;
};

static struct effort effort_of(struct turns *turns, uint64_t work) {
    return (struct effort){
        .lane = &turns->searchers->lane, .budget = work, .threads = turns->threads};
}

static bool going(struct turns *turns) {
    return lane_check(&turns->searchers->lane);
}

static void stop_walking(struct turns *turns) {
    for (uint32_t i = 0; turns->walking && i < turns->threads; i++)
        walk_close(&turns->searchers[i].walk);
    turns->walking = false;
}

/* In sight is a gap that is small, the more so the longer it has lasted, or few roots left at the
 * present rate. */
static enum prospect prospect_of(const struct turns *turns) {
    uint32_t size = job_size(turns->job);
    uint32_t most = turns->proof_work < LONG_WORK ? HOPEFUL_GAP : HOPEFUL_GAP / 4;
    if (turns->roots_in_sight || turns->job->upper_bound - size <= MIN(size, most))
        return IN_SIGHT;
    return turns->proof_work < turns->policy->trial ? ON_TRIAL : FAR_OFF;
}

/* Of the work, `bound_share` 32nds go into the bound. */
static void prove(struct turns *turns, uint64_t work, uint32_t bound_share) {
    struct prover *prover = &turns->prover;
    if (!prover->ranking.graph || !going(turns))
        return;
    uint64_t for_bound = work * bound_share / 32;
    uint64_t before = sweep_open_roots(&prover->proof);
    struct effort effort = effort_of(turns, work - for_bound);
    prover_advance(prover, &effort);
    uint64_t open = sweep_open_roots(&prover->proof);
    turns->proof_work += work;
    if (prover->retired.graph) {
        stop_walking(turns);
        ranking_free(&prover->retired);
    }
    effort = effort_of(turns, for_bound);
    if (going(turns))
        prover_lower_ceiling(prover, &effort);
    turns->roots_in_sight = open > before || open <= HOPEFUL_TURNS * (before - open);
}

/* Orders the graph. Returns the work for a first try at the proof. */
static uint64_t prepare(struct turns *turns) {
    struct prover *prover = &turns->prover;
    if (prover->opening.massive)
        stop_walking(turns); /* for its memory */
    struct effort effort = effort_of(turns, UINT64_MAX);
    prover_prepare(prover, &effort);
    if (prover->opening.massive)
        return FIRST_WORK + ONE_SWEEP * turns->job->graph->m;
    return FIRST_WORK + effort.work / 16;
}

/* The turn of the exact search, after local searches of this much work. */
static void follow_search(struct turns *turns, uint64_t search_work) {
    struct prover *prover = &turns->prover;
    struct shares shares = turns->policy->shares[prospect_of(turns)];
    /* Early on a better k-plex is likely, so the exact search comes to a large share slowly. */
    uint64_t work = search_work * MIN(shares.exact, 32 * (2 + turns->proof_work / FIRST_WORK)) / 32;
    if (prover->ranking.graph && prover->opening.massive) {
        struct effort effort = effort_of(turns, work / SCOUT_SHARE);
        scout_advance(&prover->opening.scout, &effort);
    }
    if (!prover->ranking.graph && work >= turns->policy->wait * turns->job->graph->m) {
        uint64_t first_try = prepare(turns);
        work = prover->opening.massive ? first_try : work;
    }
    prove(turns, work, shares.bound);
}

/* The cost of one step, with a matrix or without. */
static uint64_t step_work(const struct walk *walk) {
    uint32_t n = walk->core.graph->n;
    return n <= MAX_MATRIX_VERTICES ? 128 + n / 16 : 1024;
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

static void alternate(struct turns *turns) {
    struct opening *opening = &turns->prover.opening;
    struct effort effort = effort_of(turns, UINT64_MAX);
    if (turns->policy == &large_sparse)
        opening_guess(opening, &effort);
    if (!turns->policy->wait || opening->decisive)
        prove(turns, prepare(turns), 1);
    for (uint64_t steps = FIRST_CYCLE; going(turns); steps += steps / 4) {
        uint64_t work = search(turns, steps);
        if (going(turns))
            follow_search(turns, work);
    }
}

void take_turns(struct job *job, enum aim aim) {
    struct pool pool = {0};
    struct turns turns = {
        .job = job, .policy = policy_for(aim, job->graph), .threads = job_threads(job)};
    turns.searchers = POOL_ARRAY(&pool, struct searcher, turns.threads);
    if (!turns.searchers) {
        job_out_of_memory(job);
        return;
    }
    for (uint32_t i = 0; i < turns.threads; i++)
        turns.searchers[i].lane = lane_start(job, i);
    alternate(&turns);
    stop_walking(&turns);
    for (uint32_t i = 0; i < turns.threads; i++)
        lane_end(&turns.searchers[i].lane);
    prover_close(&turns.prover, job);
    pool_release(&pool);
}
