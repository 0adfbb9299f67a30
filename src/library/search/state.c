/* Chooses the updating scheme for a core. */
#include "search/schemes.h"

const char *const update_names[] = {"auto", "simd", "dinu", "scratch", NULL};

/* DINU keeps the complement's lists: at most 256 MiB of them. */
enum { MAX_COMPLEMENT_ARCS = 1 << 26 };

/* A vector step costs in proportion to n, a step from scratch in proportion to the degrees. */
static bool vectors_pay(const struct core *core) {
    uint64_t n = core->graph->n;
    return n <= 4096 || n * core->count <= 2048 * core->arcs;
}

static enum update choose_update(const struct core *core, struct scheme_request request) {
    uint64_t pairs = (uint64_t)core->count * (core->count - 1);
    if (request.update == UPDATE_SCRATCH || core->graph->n > MAX_MATRIX_VERTICES)
        return UPDATE_SCRATCH;
    if (request.update == UPDATE_DINU) {
        bool sparse = request.rho0 > 0 && (double)core->arcs <= request.rho0 * (double)pairs;
        return sparse || pairs - core->arcs > MAX_COMPLEMENT_ARCS ? UPDATE_SCRATCH : UPDATE_DINU;
    }
    return request.update == UPDATE_SIMD || vectors_pay(core) ? UPDATE_SIMD : UPDATE_SCRATCH;
}

static struct state *simd_new(const struct state *common, enum isa isa, struct pool *pool) {
    switch (isa_resolve(isa)) {
#ifdef __x86_64__
    case ISA_AVX512:
        return simd_new_avx512(common, pool);
    case ISA_AVX2:
        return simd_new_avx2(common, pool);
#endif
    default:
        return simd_new_portable(common, pool);
    }
}

struct state *state_new(const struct core *core, uint32_t k, struct scheme_request request,
                        struct pool *pool) {
    struct state common = {.core = core, .matrix = core->graph->complement, .k = k};
    common.members = POOL_ARRAY(pool, uint32_t, core->count);
    common.position = POOL_ARRAY(pool, uint32_t, core->graph->n);
    for (size_t set = 0; set < COUNT_OF(common.lists); set++)
        common.lists[set].items = POOL_ARRAY(pool, uint32_t, (size_t)core->count + LIST_SLACK);
    if (pool->failed)
        return NULL;
    switch (choose_update(core, request)) {
    case UPDATE_SIMD:
        return simd_new(&common, request.isa, pool);
    case UPDATE_DINU:
        return dinu_new(&common, pool);
    default:
        return scratch_new(&common, pool);
    }
}
