/* Searches among unions of orbits, as coding theory does: prescribe a small group of automorphisms,
 * and look only at the sets that it leaves as they are.
 *
 * Most subgroups are of no use, so a random one gets one short trial. The few that do best are
 * tried again and for longer, and their sets go on to an ordinary search with the symmetry
 * released. */
#include "solvers/orbits.h"

#include "solvers/searches.h"

#include <string.h>

enum {
    NEWCOMER_STEPS = 4,   /* for each orbit */
    FAVOURITE_STEPS = 12, /* the same */
    RELEASED_STEPS = 1000,
    FREEDOM_BONUS = 12,
    LAGGING_SHARE = 4,
    PATIENCE = 1200000000, /* work */
};
#define FAVOURITES_SHARE 0.7 /* of the work */

static const struct parameter parameters[] = {{0}};

static void open_search(struct orbit_search *search, const struct group *group, struct lane *lane) {
    struct job *job = lane->job;
    size_t n = group->n;
    walk_open(&search->walk, lane, job->graph, NULL, (struct scheme_request){0});
    search->walk.random = random_stream(job->options.seed, ~(uint64_t)lane->index);
    sampler_init(&search->sampler, group, &search->walk.random, &search->pool);
    quotient_init(&search->quotient, job->graph, job->k, &search->pool);
    search->newcomer.generators = POOL_ARRAY(&search->pool, uint32_t, SUBGROUP_GENERATORS * n);
    for (size_t i = 0; i < FAVOURITES; i++)
        search->favourites[i].generators =
            POOL_ARRAY(&search->pool, uint32_t, SUBGROUP_GENERATORS * n);
    search->vertices = POOL_ARRAY(&search->pool, uint32_t, n);
    search->trial.orbits = POOL_ARRAY(&search->pool, uint32_t, n);
    if (search->pool.failed)
        job_out_of_memory(job);
}

void orbits_close(struct orbit_search *search) {
    if (search->walk.lane)
        walk_close(&search->walk);
    pool_release(&search->pool);
}

/* Returns the steps for each orbit that it is to get, which may be none. */
static uint64_t draw_newcomer(struct orbit_search *search) {
    struct random *random = &search->walk.random;
    struct quotient *quotient = &search->quotient;
    struct subgroup *newcomer = search->trial.subgroup = &search->newcomer;
    size_t n = search->sampler.n;
    *newcomer = (struct subgroup){.generators = newcomer->generators,
                                  .count = 1 + random_below(random, SUBGROUP_GENERATORS)};
    for (uint32_t i = 0; i < newcomer->count; i++)
        sampler_draw(&search->sampler, random, newcomer->count > 1, newcomer->generators + i * n);
    quotient->work += 32 * n * newcomer->count;
    if (!quotient_find_orbits(quotient, newcomer->generators, newcomer->count, search->best))
        return 0;
    for (uint32_t i = 0; i < quotient->count; i++)
        newcomer->shape +=
            mix64((uint64_t)quotient->weight[i] << 32 | (uint64_t)quotient->slack[i]);
    newcomer->freedom = (double)quotient->count / (double)n;
    /* The smallest subgroups are the commonest, and the dearest to try. */
    double share = 0.25 / newcomer->freedom;
    return random_unit(random) < share * share * share ? NEWCOMER_STEPS : 0;
}

/* Every fourth trial of a favourite is twice as long, every sixteenth four times, and so on. */
static uint64_t draw_favourite(struct orbit_search *search) {
    struct subgroup *favourite = search->trial.subgroup =
        &search->favourites[random_below(&search->walk.random, search->favourite_count)];
    quotient_find_orbits(&search->quotient, favourite->generators, favourite->count, 0);
    return (uint64_t)FAVOURITE_STEPS << word_first(favourite->trials) / 2;
}

static void begin_trial(struct orbit_search *search) {
    struct quotient *quotient = &search->quotient;
    search->trial = (struct trial){.work_before = quotient->work, .orbits = search->trial.orbits};
    bool again = search->favourite_count &&
                 (double)search->work_on_favourites < FAVOURITES_SHARE * (double)quotient->work;
    uint64_t length = again ? draw_favourite(search) : draw_newcomer(search);
    if (length)
        quotient_build(quotient);
    search->trial.steps_left = length * quotient->count;
}

static void note_size(struct orbit_search *search, uint32_t size) {
    if (size > search->best) {
        search->best = size;
        search->work_to_best = search->quotient.work;
    }
}

static void keep_best(struct orbit_search *search) {
    struct quotient *quotient = &search->quotient;
    struct trial *trial = &search->trial;
    trial->size = quotient->size;
    trial->orbit_count = quotient->member_count;
    memcpy(trial->orbits, quotient->members, trial->orbit_count * sizeof *trial->orbits);
    note_size(search, trial->size);
    if (trial->size > job_size(search->walk.lane->job)) {
        quotient_vertices(quotient, trial->orbits, trial->orbit_count, search->vertices);
        lane_offer(search->walk.lane, search->vertices, trial->size, NULL);
    }
}

/* An ordinary search from the trial's best set. */
static void release(struct orbit_search *search) {
    struct walk *walk = &search->walk;
    struct trial *trial = &search->trial;
    uint64_t before = walk->lane->steps;
    uint32_t size =
        quotient_vertices(&search->quotient, trial->orbits, trial->orbit_count, search->vertices);
    if (!walk_restart(walk))
        return;
    walk_start_from(walk, search->vertices, size);
    kick_round(walk, &(struct kick_settings){RELEASED_STEPS, KICK_RATE, SHORT_TENURE});
    walk_record(walk);
    note_size(search, walk->round_best);
    search->quotient.work += (walk->lane->steps - before) * vector_step_work(search->sampler.n);
}

/* Of two subgroups that do alike, the one with more orbits has more left to find. */
static double merit(const struct subgroup *subgroup) {
    return subgroup->best + (double)subgroup->sum / (double)subgroup->trials +
           FREEDOM_BONUS * subgroup->freedom;
}

static void count_trial(struct subgroup *subgroup, uint32_t size) {
    subgroup->trials++;
    subgroup->sum += size;
    subgroup->best = MAX(subgroup->best, size);
}

/* Returns whether it has displaced a favourite, which is its like if there is one. */
static bool admit_newcomer(struct orbit_search *search) {
    struct subgroup *newcomer = &search->newcomer;
    struct subgroup *rival = search->favourites;
    for (uint32_t i = 0; i < search->favourite_count && rival->shape != newcomer->shape; i++)
        if (search->favourites[i].shape == newcomer->shape ||
            merit(&search->favourites[i]) < merit(rival))
            rival = &search->favourites[i];
    if (rival->shape != newcomer->shape && search->favourite_count < FAVOURITES)
        rival = &search->favourites[search->favourite_count++];
    else if (merit(newcomer) <= merit(rival))
        return false;
    struct subgroup displaced = *rival;
    *rival = *newcomer;
    *newcomer = displaced;
    return true;
}

static void end_trial(struct orbit_search *search) {
    struct trial *trial = &search->trial;
    bool favourite = trial->subgroup != &search->newcomer;
    count_trial(trial->subgroup, trial->size);
    if (favourite || admit_newcomer(search))
        release(search);
    if (favourite)
        search->work_on_favourites += search->quotient.work - trial->work_before;
}

void orbits_turn(struct orbit_search *search, const struct group *group, struct lane *lane,
                 uint64_t work) {
    if (!search->walk.lane)
        open_search(search, group, lane);
    else if (search->best < job_size(lane->job) ||
             search->quotient.work > 2 * search->work_to_best + PATIENCE)
        work /= LAGGING_SHARE;
    struct quotient *quotient = &search->quotient;
    struct trial *trial = &search->trial;
    for (uint64_t end = quotient->work + work; quotient->work < end && lane_check(lane);) {
        lane->stride = 64;
        if (!trial->steps_left) {
            begin_trial(search);
            lane->steps++;
            continue;
        }
        while (trial->steps_left && lane->steps < lane->next_check) {
            quotient->step(quotient, &search->walk.random);
            lane->steps++;
            trial->steps_left--;
            if (quotient->size > trial->size)
                keep_best(search);
        }
        if (!trial->steps_left)
            end_trial(search);
    }
}

static void run_lane(struct lane *lane, const void *group) {
    struct orbit_search search = {0};
    while (lane_check(lane))
        orbits_turn(&search, group, lane, UINT32_MAX);
    orbits_close(&search);
}

static void plain_round(struct walk *walk, const double *values) {
    (void)values;
    kick_round(walk, &(struct kick_settings){10000, KICK_RATE, SHORT_TENURE});
}

static void run(struct job *job, const double *values) {
    struct group group;
    struct lane lane = lane_start(job, 0);
    lane_offer_any(&lane);
    bool symmetric = group_find(&group, &lane);
    lane_end(&lane);
    if (symmetric)
        job_run_lanes(job, run_lane, &group);
    else
        walk_run(job, (struct scheme_request){0}, plain_round, values);
    group_free(&group);
}

const struct solver_kind orbits_solver = {
    "orbits", "unions of a symmetric graph's orbits, for code graphs", parameters, run, false};
