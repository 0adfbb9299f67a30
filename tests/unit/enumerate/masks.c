#include "masks.h"

#include "base/sort.h"

#include <stdlib.h>

void push(struct masks *masks, uint32_t mask) {
    if (!reserve(&masks->items, &masks->capacity, masks->count + 1, sizeof *masks->items))
        cr_assert_fail("out of memory");
    masks->items[masks->count++] = mask;
}

static bool is_connected(const uint32_t *neighbors, uint32_t set) {
    uint32_t reached = set & -set;
    for (uint32_t before = 0; before != reached;) {
        before = reached;
        for (uint32_t rest = before; rest; rest &= rest - 1)
            reached |= neighbors[word_first(rest)] & set;
    }
    return reached == set;
}

struct masks maximal_sets(const plex_graph *graph, const struct plex_question *question) {
    enum { ADMITTED = 1, COVERED = 2 };
    uint32_t neighbors[MAX_ORACLE] = {0};
    for (uint32_t v = 0; v < graph->n; v++)
        FOR_EACH_NEIGHBOR (u, graph, v)
            neighbors[v] |= 1U << u;
    uint32_t required = 0;
    for (uint32_t i = 0; i < question->containing_count; i++)
        required |= 1U << question->containing[i];
    uint8_t *states = calloc(1U << graph->n, 1);
    struct masks sets = {0};
    for (uint32_t set = (1U << graph->n) - 1; set; set--) {
        bool admitted = !states[set] && (set & required) == required;
        for (uint32_t rest = set; admitted && rest; rest &= rest - 1)
            admitted = word_count(set & ~neighbors[word_first(rest)]) <= question->k;
        if (admitted && (!question->connected || is_connected(neighbors, set))) {
            states[set] = ADMITTED;
            if (word_count(set) >= question->min_size)
                push(&sets, set);
        }
        for (uint32_t rest = set; states[set] && rest; rest &= rest - 1)
            states[set ^ (rest & -rest)] = COVERED;
    }
    free(states);
    sort_u32(sets.items, sets.count);
    return sets;
}
