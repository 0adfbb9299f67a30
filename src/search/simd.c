/* The vector scheme, compiled once for each instruction set.
 *
 * Counters are bit-sliced: plane p holds bit p of every vertex's counter, so one instruction
 * updates a whole vector of vertices, and a row of the complement matrix is the addend.
 *   - `missing` is kept minus k+1, in two's complement. Its top plane is then "missing <= k".
 *     A plane is added whenever a count outgrows the others.
 *   - `missing_saturated` matters only where missing <= k, and is then at most k too. So it is
 *     kept modulo 2^low, where `low` planes are the fewest that can hold k.
 * A summary has one bit for each of 64 words, and leads straight to the few that are not zero. */
#include "base/vector.h"
#include "search/schemes.h"

#include <string.h>

enum { MAX_LOW = 32, MAX_PLANES = MAX_LOW + 2, SUMMARY_WORDS = 64 };

/* All that is known about one vector of vertices. */
struct block {
    vector member, outsider, saturated;
    vector missing[MAX_PLANES];
    vector missing_saturated[MAX_LOW];
};

struct simd {
    struct state state;
    struct block *blocks;
    uint32_t words; /* in use in a row: whole vectors */
    uint32_t low, planes;
    uint64_t *masks[2];     /* scratch bit sets */
    uint64_t *summaries[2]; /* of those */
    uint64_t *reachable;    /* scratch: allowed vertices within N(S) */
    uint32_t *found;
};

#define SIMD(state) ((struct simd *)(state))

/* Appends the set bits of the words that `summary` marks. Most words hold one or two. */
ALWAYS_INLINE uint32_t *extract(const uint64_t *mask, uint32_t first_word, uint64_t summary,
                                uint32_t *out) {
    const uint64_t guard = (uint64_t)1 << 63;
    for (; summary; summary &= summary - 1) {
        uint32_t w = first_word + word_first(summary);
        uint64_t word = mask[w];
        uint32_t *end = out + word_count(word);
        do {
            for (int i = 0; i < 4; i++, word &= word - 1)
                out[i] = w * 64 + word_first(word | guard);
            out += 4;
        } while (__builtin_expect(word != 0, 0));
        out = end;
    }
    return out;
}

/* Lists the bits of scratch mask `which`. */
ALWAYS_INLINE uint32_t extract_mask(const struct simd *simd, uint32_t which, uint32_t words,
                                    uint32_t *out) {
    uint32_t *end = out;
    for (uint32_t w = 0; w < words; w += SUMMARY_WORDS)
        end = extract(simd->masks[which], w, simd->summaries[which][w / SUMMARY_WORDS], end);
    return (uint32_t)(end - out);
}

static void add_plane(struct simd *simd) {
    uint32_t top = simd->planes++ - 1;
    for (uint32_t b = 0; b < simd->words / VECTOR_WORDS; b++) {
        vector *planes = simd->blocks[b].missing;
        planes[top + 1] = planes[top] & planes[top - 1];
    }
}

/* Adds a row to the saturated counts, or takes it off. */
ALWAYS_INLINE void count_saturated(struct block *block, const uint64_t *row, bool subtract,
                                   uint32_t low, uint32_t words) {
    vector down = (vector){0} - (uint64_t)subtract;
    for (uint32_t w = 0; w < words; w += VECTOR_WORDS, block++) {
        vector active = VECTOR_AT(row, w);
        for (uint32_t p = 0; p < low; p++) {
            vector plane = block->missing_saturated[p];
            block->missing_saturated[p] = plane ^ active;
            active = carry_out(plane, down, active);
        }
    }
}

/* One pass follows both vertices of a swap, and finds the members whose saturation changed. */
ALWAYS_INLINE void moved_with(struct simd *simd, uint32_t entered, uint32_t left, uint32_t low,
                              uint32_t words) {
    const struct complement_matrix matrix = simd->state.matrix;
    uint32_t n = simd->state.core->graph->n;
    const uint64_t *row_in = complement_row(&matrix, MIN(entered, n));
    const uint64_t *row_out = complement_row(&matrix, MIN(left, n));
    uint64_t *changed = simd->masks[0];
    uint64_t *summaries = simd->summaries[0];
    uint64_t *rising = simd->masks[1];
    struct block *blocks = simd->blocks;
    uint32_t top = simd->planes - 1;
    vector overflow = {0};
    for (uint32_t start = 0; start < words; start += SUMMARY_WORDS) {
        uint64_t summary = 0;
        for (uint32_t w = start; w < MIN(words, start + SUMMARY_WORDS); w += VECTOR_WORDS) {
            struct block *block = &blocks[w / VECTOR_WORDS];
            vector toggled =
                single_bit((uint64_t)entered - w * 64UL) | single_bit((uint64_t)left - w * 64UL);
            vector member = block->member ^ toggled;
            block->member = member;
            block->outsider ^= toggled;

            vector down = VECTOR_AT(row_out, w);
            vector active = VECTOR_AT(row_in, w) ^ down;
            vector saturated = member; /* k-1 is stored as -2: all low planes set but the first */
            vector sum = {0};
            for (uint32_t p = 0; p < low; p++) {
                vector plane = block->missing[p];
                block->missing[p] = sum = plane ^ active;
                saturated &= p ? sum : ~sum;
                active = carry_out(plane, down, active);
            }
            for (uint32_t p = low; p < top; p++) {
                vector plane = block->missing[p];
                block->missing[p] = sum = plane ^ active;
                active = carry_out(plane, down, active);
            }
            block->missing[top] ^= active;
            overflow |= block->missing[top] & ~sum; /* no true value is that negative */

            vector change = saturated ^ block->saturated;
            block->saturated = saturated;
            VECTOR_AT(changed, w) = change;
            VECTOR_AT(rising, w) = saturated;
            summary |= nonzero_words(change) << (w - start);
        }
        summaries[start / SUMMARY_WORDS] = summary;
    }
    if (__builtin_expect(nonzero_words(overflow) != 0, 0))
        add_plane(simd);
    for (uint32_t start = 0; start < words; start += SUMMARY_WORDS)
        for (uint64_t summary = summaries[start / SUMMARY_WORDS]; summary;) {
            uint32_t w = start + word_first(summary);
            uint64_t word = changed[w];
            uint32_t v = w * 64 + word_first(word);
            changed[w] = word &= word - 1;
            summary &= summary - !word;
            count_saturated(blocks, complement_row(&matrix, v), !bit_test(rising, v), low, words);
        }
}

/* The allowed vertices with a neighbour in S: those whose `missing` is not |S|. */
static const uint64_t *within_reach(struct simd *simd, const uint64_t *allowed) {
    int64_t stored = (int64_t)simd->state.size - simd->state.k - 1;
    if (simd->state.open || stored >= (int64_t)1 << (simd->planes - 1))
        return allowed;
    for (uint32_t w = 0; w < simd->words; w += VECTOR_WORDS) {
        const vector *planes = simd->blocks[w / VECTOR_WORDS].missing;
        vector differs = {0};
        for (uint32_t p = 0; p < simd->planes; p++)
            differs |= ((uint64_t)stored >> p) & 1 ? ~planes[p] : planes[p];
        VECTOR_AT(simd->reachable, w) = VECTOR_AT(allowed, w) & differs;
    }
    return simd->reachable;
}

/* Puts the two sets into the scratch masks. Returns whether a vertex is addable. */
ALWAYS_INLINE bool classify_all(struct simd *simd, const uint64_t *allowed, uint32_t low,
                                uint32_t words) {
    if (__builtin_expect(simd->state.size <= simd->state.k, 0))
        allowed = within_reach(simd, allowed);
    uint64_t *add_mask = simd->masks[ADD_SET];
    uint64_t *swap_mask = simd->masks[SWAP_SET];
    const struct block *blocks = simd->blocks;
    uint32_t top = simd->planes - 1;
    uint64_t any = 0;
    for (uint32_t start = 0; start < words; start += SUMMARY_WORDS) {
        uint64_t adds = 0;
        uint64_t swaps = 0;
        for (uint32_t w = start; w < MIN(words, start + SUMMARY_WORDS); w += VECTOR_WORDS) {
            const struct block *block = &blocks[w / VECTOR_WORDS];
            vector near = block->missing[top] & block->outsider & VECTOR_AT(allowed, w);
            vector misses_k = block->missing[0]; /* k is stored as -1 */
            for (uint32_t p = 1; p < low; p++) {
                near &= ~block->missing_saturated[p];
                misses_k &= block->missing[p];
            }
            vector swap = near & (misses_k | block->missing_saturated[0]);
            VECTOR_AT(add_mask, w) = near ^ swap;
            VECTOR_AT(swap_mask, w) = swap;
            adds |= nonzero_words(near ^ swap) << (w - start);
            swaps |= nonzero_words(swap) << (w - start);
        }
        simd->summaries[ADD_SET][start / SUMMARY_WORDS] = adds;
        simd->summaries[SWAP_SET][start / SUMMARY_WORDS] = swaps;
        any |= adds;
    }
    return any != 0;
}

static void list_rest(struct simd *simd, const uint64_t *allowed) {
    allowed = within_reach(simd, allowed);
    struct vertex_list rest = {simd->state.lists[NEITHER_SET].items, 0};
    for (uint32_t w = 0; w < simd->words; w++) {
        uint64_t word = simd->blocks[w / VECTOR_WORDS].outsider[w % VECTOR_WORDS] & allowed[w] &
                        ~simd->masks[ADD_SET][w] & ~simd->masks[SWAP_SET][w];
        for (; word; word &= word - 1)
            list_push(&rest, w * 64 + word_first(word));
    }
    simd->state.lists[NEITHER_SET] = rest;
}

ALWAYS_INLINE void list_with(struct simd *simd, const uint64_t *allowed, enum vertex_set last,
                             uint32_t low, uint32_t words) {
    struct vertex_list *lists = simd->state.lists;
    classify_all(simd, allowed, low, words);
    lists[ADD_SET].count = extract_mask(simd, ADD_SET, words, lists[ADD_SET].items);
    if (last >= SWAP_SET)
        lists[SWAP_SET].count = extract_mask(simd, SWAP_SET, words, lists[SWAP_SET].items);
    if (last == NEITHER_SET)
        list_rest(simd, allowed);
}

ALWAYS_INLINE struct choice best_with(struct simd *simd, const uint64_t *allowed,
                                      const uint32_t *bonus, uint32_t salt, uint32_t low,
                                      uint32_t words) {
    struct choice choice = {NO_VERTEX,
                            classify_all(simd, allowed, low, words) ? ADD_SET : SWAP_SET};
    const uint32_t *found = simd->found;
    uint32_t count = extract_mask(simd, choice.set, words, simd->found);
    uint64_t highest = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t v = found[i];
        const vector *planes = simd->blocks[v / VECTOR_BITS].missing;
        uint32_t score = bonus[v] + (1U << low); /* less the low planes: k + 1 - missing */
        for (uint32_t p = 0; p < low; p++)
            score -= (uint32_t)bit_test((const uint64_t *)&planes[p], v % VECTOR_BITS) << p;
        uint64_t key = quality_key(score, v, salt);
        choice.vertex = key > highest ? v : choice.vertex;
        highest = MAX(key, highest);
    }
    return choice;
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
    for (uint32_t start = 0; start < words; start += SUMMARY_WORDS) {
        uint64_t summary = 0;
        for (uint32_t w = start; w < MIN(words, start + SUMMARY_WORDS); w += VECTOR_WORDS) {
            vector strangers = VECTOR_AT(row, w) & blocks[w / VECTOR_WORDS].member;
            VECTOR_AT(simd->masks[0], w) = strangers;
            summary |= nonzero_words(strangers) << (w - start);
        }
        simd->summaries[0][start / SUMMARY_WORDS] = summary;
    }
    uint32_t count = extract_mask(simd, 0, words, simd->found);
    return count < simd->state.k ? NO_VERTEX : simd->found[scale_below(random_bits, count)];
}

static uint32_t blocker(struct state *state, uint32_t outsider, uint32_t random_bits) {
    return blocker_with(SIMD(state), outsider, random_bits, SIMD(state)->words);
}

#define STRING(name) #name
#define SCHEME_NAME(isa) "simd-" STRING(isa)

/* The scheme with `low` as a constant, which unrolls the loops over planes. */
#define SPECIALISE(suffix, low)                                                        \
    static void moved_##suffix(struct state *state, uint32_t entered, uint32_t left) { \
        moved_with(SIMD(state), entered, left, low, SIMD(state)->words);               \
    }                                                                                  \
    static void list_##suffix(struct state *state, const uint64_t *allowed,            \
                              enum vertex_set last) {                                  \
        list_with(SIMD(state), allowed, last, low, SIMD(state)->words);                \
    }                                                                                  \
    static struct choice best_##suffix(struct state *state, const uint64_t *allowed,   \
                                       const uint32_t *bonus, uint32_t salt) {         \
        return best_with(SIMD(state), allowed, bonus, salt, low, SIMD(state)->words);  \
    }                                                                                  \
    static const struct scheme scheme_##suffix = {                                     \
        SCHEME_NAME(KERNEL_ISA), true, 256, moved_##suffix, list_##suffix, best_##suffix, blocker}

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
        simd->masks[i] = POOL_ARRAY(pool, uint64_t, simd->words);
        simd->summaries[i] = POOL_ARRAY(pool, uint64_t, bits_words(simd->words));
    }
    simd->reachable = POOL_ARRAY(pool, uint64_t, simd->words);
    simd->found = POOL_ARRAY(pool, uint32_t, (size_t)core->count + LIST_SLACK);
    if (pool->failed)
        return NULL;
    uint64_t none_missing = ~(uint64_t)common->k; /* -(k+1) */
    for (uint32_t b = 0; b < vectors; b++) {
        simd->blocks[b].outsider = VECTOR_AT(core->alive, (size_t)b * VECTOR_WORDS);
        for (uint32_t p = 0; p < simd->planes; p++)
            simd->blocks[b].missing[p] = (vector){0} - ((none_missing >> p) & 1);
    }
    return &simd->state;
}
