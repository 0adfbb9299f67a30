/* Chooses the updating scheme for a core. */
#include "search/schemes.h"

const char *const update_names[] = {"auto", "simd", "dinu", "scratch", "sparse", NULL};

/* DINU keeps the complement's lists: at most 256 MiB of them. */
enum { MAX_COMPLEMENT_ARCS = 1 << 26 };

/* A vector step costs in proportion to n, a step from scratch in proportion to the degrees. */
static bool vectors_pay(const struct core *core) {
    uint64_t n = core->graph->n;
    return n <= 4096 || n * core->count <= 2048 * core->arcs;
}

static enum update choose_update(const struct core *core, struct scheme_request request) {
    uint64_t pairs = (uint64_t)core->count * (core->count - 1);
    if (request.update == UPDATE_SCRATCH || request.update == UPDATE_SPARSE)
        return request.update;
    if (core->graph->n > MAX_MATRIX_VERTICES)
        return request.update == UPDATE_DINU ? UPDATE_SCRATCH : UPDATE_SPARSE;
    if (request.update == UPDATE_DINU) {
        bool sparse = request.rho0 > 0 && (double)core->arcs <= request.rho0 * (double)pairs;
        return sparse || pairs - core->arcs > MAX_COMPLEMENT_ARCS ? UPDATE_SCRATCH : UPDATE_DINU;
    }
    return request.update == UPDATE_SIMD || vectors_pay(core) ? UPDATE_SIMD : UPDATE_SPARSE;
}

typedef struct state *constructor(const struct state *common, struct pool *pool);

static constructor *choose_constructor(enum update update, enum isa isa) {
    if (update == UPDATE_SCRATCH)
        return scratch_new;
    if (update == UPDATE_DINU)
        return dinu_new;
    switch (isa_resolve(isa)) {
#ifdef __x86_64__
    case ISA_AVX512:
        return update == UPDATE_SIMD ? simd_new_avx512 : sparse_new_avx512;
    case ISA_AVX2:
        return update == UPDATE_SIMD ? simd_new_avx2 : sparse_new_avx2;
#endif
    default:
        return update == UPDATE_SIMD ? simd_new_portable : sparse_new_portable;
    }
}

struct state *state_new(const struct core *core, uint32_t k, struct scheme_request request,
                        struct pool *pool) {
    struct state common = {.core = core, .matrix = core->graph->complement, .k = k};
    common.members = POOL_ARRAY(pool, uint32_t, core->count);
    common.position = POOL_ARRAY(pool, uint32_t, core->graph->n);
    for (size_t set = 0; set < COUNT_OF(common.lists); set++)
        common.lists[set].items = POOL_ARRAY(pool, uint32_t, (size_t)core->count + LIST_SLACK);
    common.update = choose_update(core, request);
    if (common.update == UPDATE_SIMD)
        common.matrix = graph_complement_watched(core->graph, pool, core->watch);
    return pool->failed ? NULL : choose_constructor(common.update, request.isa)(&common, pool);
}

bool state_outlives_peeling(const struct state *state, struct scheme_request request) {
    return state->update == UPDATE_SPARSE && choose_update(state->core, request) == UPDATE_SPARSE;
}
