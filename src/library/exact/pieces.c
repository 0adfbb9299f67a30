#include "exact/pieces.h"

struct pieces {
    uint32_t count, length;
    void (*visit)(struct piece piece, void *context);
    void *context;
    _Atomic uint32_t taken;
};

static void visit_pieces(struct effort *effort, void *context) {
    struct pieces *pieces = context;
    struct watch watch = effort_watch(effort);
    while (!effort->lane->stopped) {
        uint32_t first = atomic_fetch_add(&pieces->taken, pieces->length);
        if (first >= pieces->count)
            return;
        uint32_t end = MIN(first + pieces->length, pieces->count);
        pieces->visit((struct piece){first, end, effort, &watch}, pieces->context);
    }
}

bool for_each_piece(struct effort *effort, uint32_t count,
                    void (*visit)(struct piece piece, void *context), void *context) {
    struct pieces pieces = {count, effort_few(effort) / 128 + 1, visit, context, 0};
    return effort_spread(effort, count / (2 * pieces.length), visit_pieces, &pieces);
}
