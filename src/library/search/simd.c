/* The vector scheme, compiled once for each instruction set: its answers, from the counters of
 * simd_counters.h. */
#include "search/schemes.h"
#include "search/simd_small.h"

#define SIMD(state) ((struct simd *)(state))

typedef bool classifier(struct simd *simd, const uint64_t *allowed);

/* The scheme, for one size of k. */
struct variant {
    struct scheme scheme;
    classifier *classify;
};

/* Classifies the allowed vertices within N(S). Only a set of up to k members can leave a vertex
 * that misses them all in the Add or Swap set. */
ALWAYS_INLINE bool classify_reachable(struct simd *simd, const uint64_t *allowed) {
    classifier *pass = ((const struct variant *)simd->state.scheme)->classify;
    if (__builtin_expect(simd->state.size <= simd->state.k, 0)) {
        pass(simd, allowed); /* brings the counters up to date */
        allowed = within_reach(simd, allowed);
    }
    return pass(simd, allowed);
}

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

static void list(struct state *state, const uint64_t *allowed, enum vertex_set last) {
    struct simd *simd = SIMD(state);
    uint32_t words = simd->words;
    struct vertex_list *lists = simd->state.lists;
    lists[ADD_SET].count =
        classify_reachable(simd, allowed)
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

static uint32_t highest(struct state *state, const uint64_t *allowed, enum vertex_set set,
                        struct ranks ranks) {
    struct simd *simd = SIMD(state);
    uint32_t words = simd->words;
    classify_reachable(simd, allowed);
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
    uint64_t top = 0;
    for (uint32_t i = 0; i < list.count; i++) {
        uint32_t v = list.items[i];
        const vector *planes = simd->blocks[v / VECTOR_BITS].missing;
        uint32_t score = bonus[v] + (1U << low); /* less the low planes: k + 1 - missing */
        for (uint32_t p = 0; p < low; p++)
            score -= (uint32_t)bit_test((const uint64_t *)&planes[p], v % VECTOR_BITS) << p;
        uint64_t key = quality_key(score, v, salt);
        chosen = key > top ? v : chosen;
        top = MAX(key, top);
    }
    return chosen;
}

/* There are few candidates as a rule, and their bonuses lie so far apart that those decide. The
 * summary alone ends the outer loop, so that its misprediction is found early. */
ALWAYS_INLINE uint32_t best_of_mask(struct simd *simd, struct mask mask, const uint32_t *bonus,
                                    uint32_t salt) {
    const struct complement_matrix matrix = simd->state.matrix;
    int64_t first = -1; /* a bonus, and below it a vertex */
    int64_t second = -1;
    for (uint32_t start = 0; start < simd->words; start += SUMMARY_WORDS)
        for (uint64_t summary = mask.summaries[start / SUMMARY_WORDS]; summary;
             summary &= summary - 1) {
            uint32_t w = start + word_first(summary);
            uint64_t word = mask.words[w];
            do {
                uint32_t v = w * 64 + word_first(word);
                __builtin_prefetch(complement_row(&matrix, v));
                int64_t key = (int64_t)bonus[v] << 32 | v;
                second = MAX(second, MIN(first, key));
                first = MAX(first, key);
            } while (word &= word - 1);
        }
    if (__builtin_expect(((first >> 32) - (second >> 32) <= simd->state.k) & (second >= 0), 0)) {
        struct vertex_list list = {simd->found, mask_list(mask, simd->words, simd->found)};
        return simd->low == 2 ? score_all(simd, list, bonus, salt, 2)
                              : score_all(simd, list, bonus, salt, simd->low);
    }
    return (uint32_t)first;
}

static struct choice best(struct state *state, const uint64_t *allowed, const uint32_t *bonus,
                          uint32_t salt) {
    struct simd *simd = SIMD(state);
    enum vertex_set set = SWAP_SET;
    if (classify_reachable(simd, allowed)) {
        set = ADD_SET;
        mask_summarise(simd->masks[ADD_SET], simd->words);
    }
    return (struct choice){best_of_mask(simd, simd->masks[set], bonus, salt), set};
}

/* Lists in `found` the members that an outsider misses, and returns their number. */
static uint32_t list_strangers(struct simd *simd, uint32_t outsider) {
    const uint64_t *row = complement_row(&simd->state.matrix, outsider);
    struct mask strangers = simd->masks[0];
    for (size_t w = 0; w < simd->words; w += VECTOR_WORDS)
        VECTOR_AT(strangers.words, w) = VECTOR_AT(row, w) & simd->blocks[w / VECTOR_WORDS].member;
    return summarise_and_list(strangers, simd->words, simd->found);
}

static uint32_t general_blocker(struct state *state, uint32_t outsider, uint32_t random_bits) {
    struct simd *simd = SIMD(state);
    uint32_t words = simd->words;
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
    uint32_t count = list_strangers(simd, outsider);
    return count < simd->state.k ? NO_VERTEX : simd->found[scale_below(random_bits, count)];
}

/* scheme.blocker for an outsider that misses more than a small k. */
static uint32_t far_blocker(struct simd *simd, uint32_t outsider, uint32_t random_bits) {
    uint32_t count = list_strangers(simd, outsider);
    for (uint32_t i = 0; i < count; i++)
        if (tags_saturated(simd->small.of[simd->found[i] + 1].strangers, simd->state.k))
            return simd->found[i];
    return simd->found[scale_below(random_bits, count)];
}

/* One vertex's number in some planes. */
static uint32_t read_planes(const vector *planes, uint32_t count, uint32_t v) {
    uint32_t value = 0;
    for (uint32_t p = 0; p < count; p++)
        value |= (uint32_t)bit_test((const uint64_t *)&planes[p], v % VECTOR_BITS) << p;
    return value;
}

static uint32_t missing(struct state *state, uint32_t v) {
    struct simd *simd = SIMD(state);
    if (simd->small.pending || simd->pending_pairs)
        ((const struct variant *)state->scheme)->classify(simd, state->core->alive);
    uint32_t stored = read_planes(simd->blocks[v / VECTOR_BITS].missing, simd->planes, v);
    return (stored + state->k + 1) & ((1U << simd->planes) - 1);
}

static uint32_t missing_saturated(struct state *state, uint32_t v) {
    const struct simd *simd = SIMD(state);
    return missing(state, v) <= state->k
               ? read_planes(simd->blocks[v / VECTOR_BITS].missing_saturated, simd->low, v)
               : missing_saturated_counted(state, v);
}

#define STRING(name) #name
#define SCHEME_NAME(isa) "simd-" STRING(isa)

/* A variant from classify_ and moved_ with this suffix. */
#define DEFINE_SCHEME(suffix, blocker)                                                            \
    static const struct variant scheme_##suffix = {{SCHEME_NAME(KERNEL_ISA), true, 256,           \
                                                    moved_##suffix, list, best, highest, blocker, \
                                                    missing, missing_saturated},                  \
                                                   classify_##suffix}

/* The step in two passes. A constant `low` unrolls the loops over planes. */
#define GENERAL(suffix, low)                                                           \
    static bool classify_##suffix(struct simd *simd, const uint64_t *allowed) {        \
        return classify_all(simd, allowed, low, simd->words);                          \
    }                                                                                  \
    static void moved_##suffix(struct state *state, uint32_t entered, uint32_t left) { \
        struct simd *simd = SIMD(state);                                               \
        moved_with(simd, entered, left, low, simd->words);                             \
    }                                                                                  \
    DEFINE_SCHEME(suffix, general_blocker)

/* The step in one pass. */
#define SMALL(suffix, k)                                                                      \
    static bool classify_##suffix(struct simd *simd, const uint64_t *allowed) {               \
        return small_classify(simd, allowed, k);                                              \
    }                                                                                         \
    static void moved_##suffix(struct state *state, uint32_t entered, uint32_t left) {        \
        if (__builtin_expect(SIMD(state)->small.pending, 0))                                  \
            classify_##suffix(SIMD(state), state->core->alive);                               \
        small_moved(SIMD(state), entered, left, k);                                           \
    }                                                                                         \
    static uint32_t blocker_##suffix(struct state *state, uint32_t outsider, uint32_t bits) { \
        return find_strangers(SIMD(state), outsider, k)                                       \
                   ? small_blocker(SIMD(state), bits, k)                                      \
                   : far_blocker(SIMD(state), outsider, bits);                                \
    }                                                                                         \
    DEFINE_SCHEME(suffix, blocker_##suffix)

GENERAL(2, 2);
GENERAL(3, 3);
GENERAL(4, 4);
GENERAL(any, simd->low);
SMALL(k1, 1);
SMALL(k2, 2);
SMALL(k3, 3);
SMALL(k4, 4);
SMALL(k5, 5);

static const struct variant *choose_scheme(const struct simd *simd) {
    static const struct variant *const by_k[] = {&scheme_k1, &scheme_k2, &scheme_k3, &scheme_k4,
                                                 &scheme_k5};
    static const struct variant *const by_low[] = {&scheme_any, &scheme_2, &scheme_3, &scheme_4};
    if (simd->state.k <= SMALL_K && simd->words <= SUMMARY_WORDS)
        return by_k[simd->state.k - 1];
    return simd->low <= COUNT_OF(by_low) ? by_low[simd->low - 1] : &scheme_any;
}

struct state *KERNEL(simd_new)(const struct state *common, struct pool *pool) {
    const struct core *core = common->core;
    struct simd *simd = POOL_ARRAY(pool, struct simd, 1);
    if (!simd)
        return NULL;
    uint32_t vectors = (core->graph->n + VECTOR_BITS - 1) / VECTOR_BITS;
    simd->state = *common;
    simd->words = vectors * VECTOR_WORDS;
    simd->low = bit_width(common->k);
    simd->planes = simd->low + 2;
    simd->state.scheme = &choose_scheme(simd)->scheme;
    simd->blocks = POOL_ARRAY(pool, struct block, vectors);
    for (size_t i = 0; i < COUNT_OF(simd->masks); i++) {
        simd->masks[i].words = POOL_ARRAY(pool, uint64_t, MAX(simd->words, SUMMARY_WORDS));
        simd->masks[i].summaries = POOL_ARRAY(pool, uint64_t, bits_words(simd->words));
    }
    simd->reachable = POOL_ARRAY(pool, uint64_t, simd->words);
    simd->found = POOL_ARRAY(pool, uint32_t, 64 * (size_t)simd->words + LIST_SLACK);
    simd->small.of = POOL_ARRAY(pool, struct tagged, (size_t)core->graph->n + 1);
    simd->small.found_for = NO_VERTEX;
    size_t pairs = (size_t)core->count + FUSED_PAIRS;
    simd->pending = POOL_ARRAY(pool, typeof(*simd->pending), pairs);
    if (pool->failed)
        return NULL;
    simd->empty_row = complement_row(&simd->state.matrix, core->graph->n);
    simd->small.of[0].row = simd->empty_row;
    for (uint32_t v = 0; v < core->graph->n; v++)
        simd->small.of[v + 1].row = complement_row(&simd->state.matrix, v);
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
