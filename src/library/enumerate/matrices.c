#include "enumerate/matrices.h"

#include "enumerate/dense.h"

#include <stdlib.h>
#include <string.h>

enum { NODES_AT_ONCE = 256, WORK_OF_A_NODE = 64 };

extern const struct matrix_kernel narrow_32_portable, narrow_64_portable, narrow_128_portable,
    wide_portable, narrow_32_avx2, narrow_64_avx2, narrow_128_avx2, wide_avx2;
extern const struct dense_kernel dense_portable, dense_avx2;

static struct matrix_kernels kernels_for(enum isa isa) {
    switch (isa_resolve(isa)) {
#ifdef __x86_64__
    case ISA_AVX512: /* most rows are too short for wider vectors */
    case ISA_AVX2:
        return (struct matrix_kernels){
            {&narrow_32_avx2, &narrow_64_avx2, &narrow_128_avx2, &wide_avx2}, &dense_avx2};
#endif
    default:
        return (struct matrix_kernels){
            {&narrow_32_portable, &narrow_64_portable, &narrow_128_portable, &wide_portable},
            &dense_portable};
    }
}

bool matrix_search_init(struct matrix_search *search, const struct stage *stage,
                        struct collector *collector, struct hand *hand) {
    *search = (struct matrix_search){.stage = stage,
                                     .collector = collector,
                                     .hand = hand,
                                     .kernels = kernels_for(collector->effort->isa)};
    struct pool *pool = &search->pool;
    uint32_t n = stage->ranking.graph->n;
    uint32_t height = MIN(n, MAX_HEIGHT);
    search->settled = POOL_ARRAY(pool, uint32_t, height);
    output_init(&search->output, height, pool);
    search->places = POOL_ARRAY(pool, uint32_t, n);
    search->found = POOL_ARRAY(pool, uint32_t, n);
    return !pool->failed;
}

void matrix_search_destroy(struct matrix_search *search) {
    for (size_t i = 0; i < MAX_SUBMATRICES; i++) {
        free(search->submatrices[i].memory);
        free(search->submatrices[i].levels);
    }
    free(search->scratch);
    pool_release(&search->pool);
}

/* Aligned memory of at least `needed` bytes, which keeps the first `kept`. NULL if there is none.
 */
static void *regrow(void *memory, size_t *bytes, size_t needed, size_t kept) {
    if (needed <= *bytes)
        return memory;
    size_t more = (needed + needed / 2 + 63) / 64 * 64;
    void *larger = aligned_alloc(64, more);
    if (larger && kept)
        memcpy(larger, memory, kept);
    free(memory);
    *bytes = larger ? more : 0;
    return larger;
}

/* A narrow submatrix has room for all its nodes at once, and a wide one for the next. */
static bool reserve_levels(struct submatrix *matrix) {
    size_t levels = (matrix->narrow ? matrix->height : matrix->top) + 2;
    matrix->levels = regrow(matrix->levels, &matrix->levels_bytes, levels * matrix->level_bytes,
                            matrix->top * matrix->level_bytes);
    return matrix->levels != NULL;
}

struct submatrix *matrix_search_push(struct matrix_search *search, uint32_t height,
                                     uint32_t width) {
    struct submatrix *matrix = &search->submatrices[search->depth];
    size_t columns = columns_for(height, width);
    size_t words = bits_words(columns);
    matrix->narrow = columns <= MAX_NARROW_COLUMNS;
    size_t groups = ((matrix->narrow ? columns : height) + 3) / 4;
    size_t row_bytes = 4 * groups * words * sizeof(uint64_t);
    matrix->kernel = search->kernels.by_width[MIN(columns / 64, 3)];
    matrix->height = height;
    matrix->width = width;
    matrix->columns = (uint32_t)columns;
    matrix->words = (uint32_t)words;
    matrix->set_bytes = LEVEL_SETS * words * sizeof(uint64_t);
    matrix->level_bytes = matrix->set_bytes + 2 * columns * (matrix->narrow ? 1 : 2);
    matrix->bottom = matrix->top = 0;
    matrix->memory = regrow(matrix->memory, &matrix->bytes,
                            row_bytes + columns * (groups + sizeof(uint32_t)), 0);
    if (!matrix->memory || !reserve_levels(matrix)) {
        collector_give_up(search->collector);
        return NULL;
    }
    matrix->rows = memset(matrix->memory, 0, row_bytes);
    matrix->nibbles = (uint8_t *)matrix->memory + row_bytes;
    matrix->names = (uint32_t *)(matrix->nibbles + columns * groups);
    memset(matrix->levels, 0, matrix->level_bytes);
    matrix->top = 1;
    search->output.matrix = NULL;
    search->depth++;
    return matrix;
}

/* Each edge is met at its earlier end, where the lists are short. */
static void fill_rows_from_lists(struct matrix_search *search, struct submatrix *matrix) {
    const struct ranking *ranking = &search->stage->ranking;
    const uint32_t *vertices = search->planted.vertices;
    uint32_t *places = search->places;
    uint32_t *found = search->found;
    uint32_t height = matrix->height;
    size_t words = matrix->words;
    for (uint32_t at = 0; at < matrix->width; at++)
        places[vertices[at]] = at + 1;
    for (uint32_t at = 0; at < height; at++) {
        bits_fill(matrix->rows + at * words, matrix->width);
        bit_clear(matrix->rows + at * words, at);
    }
    for (uint32_t at = 0; at < matrix->width; at++) {
        uint32_t wanted = at < height ? matrix->width : height;
        uint32_t count = 0;
        FOR_EACH_LATER (u, ranking, vertices[at]) {
            found[count] = places[u] - 1;
            count += found[count] < wanted;
        }
        for (uint32_t i = 0; i < count; i++) {
            if (at < height)
                bit_clear(matrix->rows + at * words, found[i]);
            if (found[i] < height)
                bit_clear(matrix->rows + found[i] * words, at);
        }
        if (!collector_spend(search->collector,
                             words + ranking_later_degree(ranking, vertices[at]) + 2 * count))
            break;
    }
    for (uint32_t at = 0; at < matrix->width; at++)
        places[vertices[at]] = 0;
}

static bool sooner_from_matrix(const struct ranking *ranking, struct node_list node) {
    if (!ranking->graph->complement.rows)
        return false;
    uint64_t runs = 0;
    uint64_t entries = 0;
    for (uint32_t at = 0; at < node.width; at++) {
        runs += !at || !continues_run(node.vertices, at);
        entries += ranking_later_degree(ranking, node.vertices[at]);
    }
    return runs * node.height < 2 * entries;
}

static bool plant(struct matrix_search *search, struct node_list node) {
    search->planted = node;
    search->output.ranked = false;
    search->depth = 0;
    struct submatrix *matrix = matrix_search_push(search, node.height, node.width);
    if (!matrix)
        return false;
    size_t needed = WIDE_SCRATCH_SETS * sizeof(uint64_t) * matrix->words +
                    WIDE_SCRATCH_COUNTS * sizeof(int16_t) * matrix->columns;
    search->scratch = regrow(search->scratch, &search->scratch_bytes, needed, 0);
    if (!search->scratch) {
        collector_give_up(search->collector);
        return false;
    }
    matrix->settled = 0;
    for (uint32_t at = 0; at < node.width; at++)
        matrix->names[at] = at;
    if (sooner_from_matrix(&search->stage->ranking, node))
        search->kernels.dense->fill_rows(search);
    else
        fill_rows_from_lists(search, matrix);
    if (search->collector->effort->lane->stopped)
        return false;
    matrix->kernel->start(search);
    return true;
}

/* After a task's own vertices come its excluded ones, and it ends with NO_VERTEX. */
struct node_list node_of_task(const struct task *task) {
    struct node_list node = {task->vertices, task->members, task->count, task->count};
    while (task->vertices[node.width] != NO_VERTEX)
        node.width++;
    return node;
}

static struct task *task_of_level(const struct matrix_search *search,
                                  const struct submatrix *matrix, uint32_t level) {
    size_t most = (size_t)matrix->settled + matrix->width + 1;
    struct task *task = malloc(sizeof *task + most * sizeof(uint32_t));
    if (!task)
        return NULL;
    const uint32_t *vertices = search->planted.vertices;
    uint32_t count = 0;
    for (; count < matrix->settled; count++)
        task->vertices[count] = vertices[search->settled[count]];
    uint32_t ends[COUNTED];
    for (enum level_set set = MEMBERS; set < COUNTED; set++) {
        FOR_EACH_BIT (v, level_set(matrix, level, set), matrix->words)
            task->vertices[count++] = vertices[matrix->names[v]];
        ends[set] = count;
    }
    task->vertices[count] = NO_VERTEX;
    task->root = search->hand->root;
    task->members = ends[MEMBERS];
    task->count = ends[CANDIDATES];
    return task;
}

/* Gives away the open node that is nearest to the root, unless it is the one to search next. */
static void share(struct matrix_search *search) {
    for (uint32_t i = 0; i < search->depth; i++) {
        struct submatrix *matrix = &search->submatrices[i];
        if (matrix->top > matrix->bottom + (i + 1 == search->depth)) {
            hand_give(search->hand, task_of_level(search, matrix, matrix->bottom++));
            return;
        }
    }
}

/* A batch of nodes ends where the lane is due to look at its limits, as it is at a step limit. */
static void search_some(struct matrix_search *search, struct submatrix *matrix) {
    struct lane *lane = search->collector->effort->lane;
    uint64_t due = lane->next_check > lane->steps ? lane->next_check - lane->steps : 1;
    if (!matrix->narrow && !reserve_levels(matrix)) {
        collector_give_up(search->collector);
        return;
    }
    uint32_t nodes = matrix->kernel->search(search, (uint32_t)MIN(due, NODES_AT_ONCE));
    lane->steps += nodes - 1;
    lane_step(lane);
    collector_spend(search->collector, (uint64_t)nodes * WORK_OF_A_NODE);
}

void matrix_search_node(struct matrix_search *search, struct node_list node) {
    struct hand *hand = search->hand;
    if (!plant(search, node))
        return;
    while (search->depth && !hand->effort->lane->stopped) {
        struct submatrix *matrix = &search->submatrices[search->depth - 1];
        if (matrix->top == matrix->bottom) {
            search->depth--;
            continue;
        }
        search_some(search, matrix);
        if (atomic_load_explicit(hand->calls, memory_order_relaxed) <= 0)
            continue;
        if (!hand_may_go_on(hand))
            return;
        if (*hand->calls > 0)
            share(search);
    }
}
