#include "solvers/group.h"

#include "base/random.h"
#include "base/sort.h"
#include "graph/core.h"

#include <stdlib.h>
#include <string.h>

void group_free(struct group *group) {
    free(group->generators);
    *group = (struct group){0};
}

#ifdef HAVE_NAUTY
#include <dlfcn.h>
#include <nausparse.h>
#include <setjmp.h>

const char *const nauty_version = NAUTYVERSION;

enum { MAX_GENERATORS = 128, LEAST_NODES = 4, ENOUGH_NODES = 512 };
#define FRUITLESS_WORK 3e7 /* list entries, since the last generator */
#define MOST_WORK 3e8

/* Whichever of the graph and its complement has fewer edges. Both have the same group. */
static bool is_dense(const plex_graph *input) {
    return input->complement.rows && graph_density(input) > 0.5;
}

/* A hash of the colours around each vertex. No automorphism changes it. */
static void recolour(const plex_graph *input, const uint32_t *colours, uint32_t *next) {
    bool dense = is_dense(input);
    for (uint32_t v = 0; v < input->n; v++) {
        uint32_t sum = 0;
        if (dense)
            FOR_EACH_BIT (u, complement_row(&input->complement, v), input->complement.stride)
                sum += colours[u];
        else
            FOR_EACH_NEIGHBOR (u, input, v)
                sum += colours[u];
        next[v] = (uint32_t)mix64((uint64_t)colours[v] << 32 | sum);
    }
}

static bool may_improve(const struct job *job, uint32_t v) {
    return graph_degree(job->graph, v) >= degree_to_beat(job_size(job), job->k);
}

/* Whether most of the vertices that matter have the colour of another. Destroys the colours. */
static bool most_are_alike(const struct job *job, uint32_t *colours) {
    uint32_t count = 0;
    for (uint32_t v = 0; v < job->graph->n; v++)
        if (may_improve(job, v))
            colours[count++] = colours[v];
    sort_u32(colours, count);
    uint32_t alike = 0;
    for (uint32_t i = 0; i < count; i++)
        alike +=
            (i && colours[i - 1] == colours[i]) || (i + 1 < count && colours[i + 1] == colours[i]);
    return 2 * alike > count;
}

static bool may_be_symmetric(const struct job *job, struct pool *pool) {
    const plex_graph *input = job->graph;
    uint32_t *colours = POOL_ARRAY(pool, uint32_t, input->n);
    uint32_t *next = POOL_ARRAY(pool, uint32_t, input->n);
    if (pool->failed)
        return false;
    for (uint32_t v = 0; v < input->n; v++)
        colours[v] = (uint32_t)mix64(graph_degree(input, v) + 1);
    recolour(input, colours, next);
    memcpy(colours, next, input->n * sizeof *next);
    if (!most_are_alike(job, colours))
        return false;
    recolour(input, next, colours);
    return most_are_alike(job, colours);
}

static sparsegraph sparser_side(const plex_graph *input, struct pool *pool) {
    size_t n = input->n;
    bool dense = is_dense(input);
    size_t arcs = dense ? n * (n - 1) - 2 * input->m : 2 * input->m;
    sparsegraph side = {.nde = arcs,
                        .nv = (int)n,
                        .v = POOL_ARRAY(pool, size_t, n),
                        .d = POOL_ARRAY(pool, int, n),
                        .e = dense ? POOL_ARRAY(pool, int, arcs) : (int *)input->neighbors,
                        .vlen = n,
                        .dlen = n,
                        .elen = arcs};
    size_t used = 0;
    for (uint32_t v = 0; !pool->failed && v < n; v++) {
        side.v[v] = used;
        if (dense)
            FOR_EACH_BIT (u, complement_row(&input->complement, v), input->complement.stride)
                side.e[used++] = (int)u;
        else
            used += graph_degree(input, v);
        side.d[v] = (int)(used - side.v[v]);
    }
    return side;
}

/* nauty's callbacks take no argument of ours, and its own way to stop is for the whole process. */
static _Thread_local struct hunt {
    struct group *group;
    struct lane *lane;
    uint64_t nodes, allowed, fruitless, most;
    int deepest;
    jmp_buf stop;
} * hunt;

#define UNUSED __attribute__((unused))

/* nauty calls this when it has no memory, and its own prints and exits. The dynamic linker puts
 * ours in its place, so this is exported. It is weak, because a static nauty brings its own. */
__attribute__((weak, visibility("default"))) void alloc_error(UNUSED const char *what) {
    if (hunt) {
        job_out_of_memory(hunt->lane->job);
        longjmp(hunt->stop, 1);
    }
#ifdef RTLD_NEXT /* The program uses nauty too, and that call is not ours to change. */
    void (*original)(const char *) = (void (*)(const char *))dlsym(RTLD_NEXT, "alloc_error");
    if (original)
        original(what);
#endif
    abort();
}

static void on_generator(UNUSED int count, int *images, UNUSED int *orbits, UNUSED int orbit_count,
                         UNUSED int fixed, int n) {
    struct group *group = hunt->group;
    if (!reserve(&group->generators, &group->capacity, ((size_t)group->count + 1) * group->n,
                 sizeof *group->generators)) {
        job_out_of_memory(hunt->lane->job);
        longjmp(hunt->stop, 1);
    }
    memcpy(group->generators + (size_t)group->count++ * group->n, images,
           (size_t)n * sizeof *images);
    hunt->allowed = hunt->nodes + hunt->fruitless + (uint64_t)hunt->deepest;
    if (group->count == MAX_GENERATORS)
        longjmp(hunt->stop, 1);
}

static void on_node(UNUSED graph *side, UNUSED int *order, UNUSED int *cells, int level,
                    UNUSED int cell_count, UNUSED int target, UNUSED int code, UNUSED int words,
                    UNUSED int n) {
    hunt->deepest = MAX(hunt->deepest, level);
    if (!lane_check(hunt->lane) ||
        ++hunt->nodes > MIN(hunt->allowed + (uint64_t)hunt->deepest, hunt->most))
        longjmp(hunt->stop, 1);
    hunt->lane->steps++;
}

/* What it has found when it is stopped are automorphisms all the same. */
static void run_nauty(struct hunt *own, sparsegraph *side, int *space) {
#if !HAVE_TLS
    static pthread_mutex_t one_at_a_time = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&one_at_a_time);
#endif
    DEFAULTOPTIONS_SPARSEGRAPH(options);
    options.userautomproc = on_generator;
    options.usernodeproc = on_node;
    statsblk statistics;
    hunt = own;
    if (!setjmp(own->stop))
        sparsenauty(side, space, space + side->nv, space + 2 * side->nv, &options, &statistics,
                    NULL);
    hunt = NULL;
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
#if !HAVE_TLS
    pthread_mutex_unlock(&one_at_a_time);
#endif
}

static bool moves_most(const struct group *group, const struct job *job) {
    uint32_t count = 0;
    uint32_t moved = 0;
    for (uint32_t v = 0; v < group->n; v++) {
        bool fixed = true;
        for (size_t i = 0; fixed && i < group->count; i++)
            fixed = group->generators[i * group->n + v] == v;
        count += may_improve(job, v);
        moved += may_improve(job, v) && !fixed;
    }
    return 2 * moved > count;
}

bool group_find(struct group *group, struct lane *lane) {
    struct job *job = lane->job;
    struct pool pool = {0};
    *group = (struct group){.n = job->graph->n};
    if (group->n <= MAX_SYMMETRIC_VERTICES && lane_check(lane) && may_be_symmetric(job, &pool)) {
        sparsegraph side = sparser_side(job->graph, &pool);
        int *space = POOL_ARRAY(&pool, int, 3 * (size_t)group->n);
        double node_work = (double)side.nde + 16.0 * group->n;
        uint64_t fruitless = MAX(LEAST_NODES, (uint64_t)(FRUITLESS_WORK / node_work));
        struct hunt own = {group, lane, .allowed = fruitless, .fruitless = fruitless,
                           .most = MAX(ENOUGH_NODES, (uint64_t)(MOST_WORK / node_work))};
        if (!pool.failed)
            run_nauty(&own, &side, space);
    }
    if (pool.failed)
        job_out_of_memory(job);
    pool_release(&pool);
    return group->count && moves_most(group, job);
}
#else
const char *const nauty_version = NULL;

bool group_find(struct group *group, struct lane *lane) {
    *group = (struct group){.n = lane->job->graph->n};
    return false;
}
#endif
