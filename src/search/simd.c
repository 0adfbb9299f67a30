/* The vector scheme, compiled once for each instruction set: its answers, from the counters of
 * simd_counters.h. */
#include "search/schemes.h"
#include "search/simd_counters.h"

#define SIMD(state) ((struct simd *)(state))

/* After classify_all: replaces the first mask by the allowed vertices that are in neither set. */
static void mask_rest(struct simd *simd, const uint64_t *allowed) {
    allowed = within_reach(simd, allowed);
    uint64_t *rest = simd->masks[ADD_SET].words;
    const uint64_t *swaps = simd->masks[SWAP_SET].words;
    for (size_t w = 0; w < simd->words; w += VECTOR_WORDS)
        VECTOR_AT(rest, w) = simd->blocks[w / VECTOR_WORDS].outsider & VECTOR_AT(allowed, w) &
                             ~(VECTOR_AT(rest, w) | VECTOR_AT(swaps, w));
}

ALWAYS_INLINE uint32_t summarise_and_list(struct mask mask, uint32_t words, uint32_t *list) {
    mask_summarise(mask, words);
    return mask_list(mask, words, list);
}

ALWAYS_INLINE void list_with(struct simd *simd, const uint64_t *allowed, enum vertex_set last,
                             uint32_t low, uint32_t words) {
    struct vertex_list *lists = simd->state.lists;
    lists[ADD_SET].count =
        classify_all(simd, allowed, low, words)
            ? summarise_and_list(simd->masks[ADD_SET], words, lists[ADD_SET].items)
            : 0;
    if (last >= SWAP_SET)
        lists[SWAP_SET].count = mask_list(simd->masks[SWAP_SET], words, lists[SWAP_SET].items);
    if (last == NEITHER_SET) {
        mask_rest(simd, allowed);
        lists[NEITHER_SET].count =
            summarise_and_list(simd->masks[0], words, lists[NEITHER_SET].items);
    }
}

ALWAYS_INLINE uint32_t highest_with(struct simd *simd, const uint64_t *allowed, enum vertex_set set,
                                    struct ranks ranks, uint32_t low, uint32_t words) {
    classify_all(simd, allowed, low, words);
    if (set == NEITHER_SET)
        mask_rest(simd, allowed);
    struct mask mask = simd->masks[set == SWAP_SET];
#ifdef __AVX2__
    uint32_t count = 0;
    for (uint32_t w = 0; w < words; w++)
        count += word_count(mask.words[w]);
    if (count > 2 * words)
        return mask_highest(mask.words, words, ranks, (octet *)simd->found);
#endif
    struct vertex_list list = {simd->found, summarise_and_list(mask, words, simd->found)};
    return list_highest(&list, ranks);
}

/* The candidate of highest quality_key. */
ALWAYS_INLINE uint32_t score_all(const struct simd *simd, struct vertex_list list,
                                 const uint32_t *bonus, uint32_t salt, uint32_t low) {
    uint32_t chosen = NO_VERTEX;
    uint64_t highest = 0;
    for (uint32_t i = 0; i < list.count; i++) {
        uint32_t v = list.items[i];
        const vector *planes = simd->blocks[v / VECTOR_BITS].missing;
        uint32_t score = bonus[v] + (1U << low); /* less the low planes: k + 1 - missing */
        for (uint32_t p = 0; p < low; p++)
            score -= (uint32_t)bit_test((const uint64_t *)&planes[p], v % VECTOR_BITS) << p;
        uint64_t key = quality_key(score, v, salt);
        chosen = key > highest ? v : chosen;
        highest = MAX(key, highest);
    }
    return chosen;
}

ALWAYS_INLINE struct choice best_with(struct simd *simd, const uint64_t *allowed,
                                      const uint32_t *bonus, uint32_t salt, uint32_t low,
                                      uint32_t words) {
    enum vertex_set set = SWAP_SET;
    if (classify_all(simd, allowed, low, words)) {
        set = ADD_SET;
        mask_summarise(simd->masks[ADD_SET], words);
    }
    struct vertex_list list = {simd->found, mask_list(simd->masks[set], words, simd->found)};
    return (struct choice){score_all(simd, list, bonus, salt, low), set};
}

ALWAYS_INLINE uint32_t blocker_with(struct simd *simd, uint32_t outsider, uint32_t random_bits,
                                    uint32_t words) {
    const uint64_t *row = complement_row(&simd->state.matrix, outsider);
    const struct block *blocks = simd->blocks;
    for (uint32_t start = 0; start < words; start += SUMMARY_WORDS) {
        uint64_t summary = 0;
        for (uint32_t w = start; w < MIN(words, start + SUMMARY_WORDS); w += VECTOR_WORDS)
            summary |= nonzero_words(VECTOR_AT(row, w) & blocks[w / VECTOR_WORDS].saturated)
                       << (w - start);
        if (summary) {
            uint32_t w = start + word_first(summary);
            return w * 64 +
                   word_first(row[w] & blocks[w / VECTOR_WORDS].saturated[w % VECTOR_WORDS]);
        }
    }
    struct mask strangers = simd->masks[0];
    for (size_t w = 0; w < words; w += VECTOR_WORDS)
        VECTOR_AT(strangers.words, w) = VECTOR_AT(row, w) & blocks[w / VECTOR_WORDS].member;
    uint32_t count = summarise_and_list(strangers, words, simd->found);
    return count < simd->state.k ? NO_VERTEX : simd->found[scale_below(random_bits, count)];
}

static uint32_t blocker(struct state *state, uint32_t outsider, uint32_t random_bits) {
    return blocker_with(SIMD(state), outsider, random_bits, SIMD(state)->words);
}

#define STRING(name) #name
#define SCHEME_NAME(isa) "simd-" STRING(isa)

/* The scheme with `low` as a constant, which unrolls the loops over planes. */
#define SPECIALISE(suffix, low)                                                             \
    static void moved_##suffix(struct state *state, uint32_t entered, uint32_t left) {      \
        moved_with(SIMD(state), entered, left, low, SIMD(state)->words);                    \
    }                                                                                       \
    static void list_##suffix(struct state *state, const uint64_t *allowed,                 \
                              enum vertex_set last) {                                       \
        list_with(SIMD(state), allowed, last, low, SIMD(state)->words);                     \
    }                                                                                       \
    static struct choice best_##suffix(struct state *state, const uint64_t *allowed,        \
                                       const uint32_t *bonus, uint32_t salt) {              \
        return best_with(SIMD(state), allowed, bonus, salt, low, SIMD(state)->words);       \
    }                                                                                       \
    static uint32_t highest_##suffix(struct state *state, const uint64_t *allowed,          \
                                     enum vertex_set set, struct ranks ranks) {             \
        return highest_with(SIMD(state), allowed, set, ranks, low, SIMD(state)->words);     \
    }                                                                                       \
    static const struct scheme scheme_##suffix = {                                          \
        SCHEME_NAME(KERNEL_ISA), true,   256, moved_##suffix, list_##suffix, best_##suffix, \
        highest_##suffix,        blocker}

SPECIALISE(1, 1);
SPECIALISE(2, 2);
SPECIALISE(3, 3);
SPECIALISE(any, SIMD(state)->low);

struct state *KERNEL(simd_new)(const struct state *common, struct pool *pool) {
    static const struct scheme *const by_low[] = {&scheme_any, &scheme_1, &scheme_2, &scheme_3};
    const struct core *core = common->core;
    struct simd *simd = POOL_ARRAY(pool, struct simd, 1);
    if (!simd)
        return NULL;
    uint32_t vectors = (core->graph->n + VECTOR_BITS - 1) / VECTOR_BITS;
    simd->state = *common;
    simd->words = vectors * VECTOR_WORDS;
    simd->low = bit_width(common->k);
    simd->planes = simd->low + 2;
    simd->state.scheme = by_low[simd->low < COUNT_OF(by_low) ? simd->low : 0];
    simd->state.matrix = graph_complement_matrix(core->graph, pool);
    simd->blocks = POOL_ARRAY(pool, struct block, vectors);
    for (size_t i = 0; i < COUNT_OF(simd->masks); i++) {
        simd->masks[i].words = POOL_ARRAY(pool, uint64_t, simd->words);
        simd->masks[i].summaries = POOL_ARRAY(pool, uint64_t, bits_words(simd->words));
    }
    simd->reachable = POOL_ARRAY(pool, uint64_t, simd->words);
    simd->found = POOL_ARRAY(pool, uint32_t, 64 * (size_t)simd->words + LIST_SLACK);
    size_t pairs = (size_t)core->count + FUSED_PAIRS;
    simd->pending = POOL_ARRAY(pool, typeof(*simd->pending), pairs);
    if (pool->failed)
        return NULL;
    simd->empty_row = complement_row(&simd->state.matrix, core->graph->n);
    for (size_t i = 0; i < pairs; i++)
        simd->pending[i][FALLING] = simd->pending[i][RISING] = simd->empty_row;
    uint64_t none_missing = ~(uint64_t)common->k; /* -(k+1) */
    for (uint32_t b = 0; b < vectors; b++) {
        simd->blocks[b].outsider = VECTOR_AT(core->alive, (size_t)b * VECTOR_WORDS);
        for (uint32_t p = 0; p < simd->planes; p++)
            simd->blocks[b].missing[p] = (vector){0} - ((none_missing >> p) & 1);
    }
    return &simd->state;
}
