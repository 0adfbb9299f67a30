#include "exact/tree.h"

#include <stdlib.h>
#include <string.h>

bool tree_init(struct tree *tree, const struct ranking *ranking, struct effort *effort) {
    *tree = (struct tree){.ranking = ranking, .effort = effort};
    struct pool *pool = &tree->pool;
    size_t most = 64 * bits_words(MIN(ranking->graph->n, MAX_SUBPROBLEM));
    int16_t **arrays[] = {&tree->slack, &tree->excess, &tree->worth,
                          &tree->trial, &tree->loss,   &tree->counted};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = POOL_ARRAY(pool, int16_t, most);
    tree->settled = POOL_ARRAY(pool, uint32_t, most);
    tree->frame_of = POOL_ARRAY(pool, uint8_t, most + 2);
    tree->limits = POOL_ARRAY(pool, struct limit, most + 1);
    tree->crowded = POOL_ARRAY(pool, struct limit, most + 1);
    tree->places = POOL_ARRAY(pool, uint32_t, (size_t)ranking->graph->n + 1);
    tree->masks = aligned_alloc(64, MAX_PRICED * (most + 64) * sizeof *tree->masks);
    return !pool->failed && tree->masks;
}

void tree_destroy(struct tree *tree) {
    for (size_t i = 0; i < MAX_FRAMES; i++)
        free(tree->frames[i].memory);
    free(tree->levels);
    free(tree->masks);
    pool_release(&tree->pool);
}

bool frame_reserve(struct frame *frame, uint32_t width, uint32_t most_rows) {
    size_t words = MAX(1, bits_words(width));
    size_t columns = 64 * words;
    size_t rows = 64 * bits_words(MAX(columns, most_rows));
    size_t zeroed = rows * (words * sizeof(uint64_t) + sizeof(float) + sizeof(int16_t)) +
                    columns * sizeof(int16_t);
    size_t bytes =
        zeroed + columns * sizeof(uint32_t) + (width <= MAX_NIBBLED ? columns * columns / 4 : 0);
    if (bytes > frame->bytes) {
        free(frame->memory);
        frame->memory = aligned_alloc(64, bytes);
        frame->bytes = frame->memory ? bytes : 0;
    }
    if (!frame->memory)
        return false;
    frame->width = frame->height = width;
    frame->words = (uint32_t)words;
    frame->rows = memset(frame->memory, 0, zeroed);
    frame->prices = (float *)(frame->rows + rows * words);
    frame->capacity = (int16_t *)(frame->prices + rows);
    frame->shares = frame->capacity + rows;
    frame->names = (uint32_t *)(frame->shares + columns);
    frame->nibbles = (uint8_t *)(frame->names + columns);
    return true;
}

bool tree_start(struct tree *tree) {
    const struct frame *frame = tree->frames;
    tree->level_words = frame->words;
    if (!reserve(&tree->levels, &tree->levels_capacity, 2 * tree->level_words * (frame->width + 2),
                 sizeof *tree->levels))
        return false;
    memset(tree->levels, 0, 2 * tree->level_words * sizeof *tree->levels);
    bits_fill(tree_candidates(tree, 0), frame->width);
    tree->frame_of[0] = 0;
    tree->bottom = 0;
    tree->top = 1;
    return true;
}

struct task *tree_give(struct tree *tree) {
    uint32_t level = tree->bottom++;
    const struct frame *frame = &tree->frames[tree->frame_of[level]];
    struct task *task = malloc(sizeof *task + (frame->settled + frame->width) * sizeof(uint32_t));
    if (!task)
        return NULL;
    memcpy(task->vertices, tree->settled, frame->settled * sizeof(uint32_t));
    task->root = tree->root;
    task->members = frame_name(frame, tree_members(tree, level), task->vertices, frame->settled);
    task->count = frame_name(frame, tree_candidates(tree, level), task->vertices, task->members);
    return task;
}
