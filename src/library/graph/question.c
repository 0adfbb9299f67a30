#include "graph/question.h"

#include "base/sort.h"

#include <stdlib.h>

const char *const model_names[] = {"plex", NULL};

struct label {
    char text[LABEL_BUFFER];
};

static const char *label_of(const plex_graph *graph, uint32_t v, struct label *label) {
    plex_graph_label(graph, v, label->text, sizeof label->text);
    return label->text;
}

bool question_init(struct plex_question *question, const char *model, const char *parameter,
                   plex_error *error) {
    int index = name_lookup(model_names, model, "model", error);
    if (index < 0)
        return false;
    uint64_t k = 0;
    if (!parse_count(parameter, &k) || !k || k > UINT32_MAX)
        return fail(error, "k must be a whole number from 1 to %u, not '%s'", UINT32_MAX,
                    parameter);
    *question = (struct plex_question){.model = (enum plex_model)index, .k = (uint32_t)k};
    return true;
}

void question_require(struct plex_question *question, uint32_t *vertices, uint32_t count) {
    sort_u32(vertices, count);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        if (!kept || vertices[i] != vertices[kept - 1])
            vertices[kept++] = vertices[i];
    question->containing = vertices;
    question->containing_count = kept;
}

void question_describe(const struct plex_question *question, const plex_graph *graph,
                       struct text *out) {
    uint32_t count = question->containing_count;
    text_printf(out, "k=%u", question->k);
    if (question->min_size)
        text_printf(out, ", q=%u", question->min_size);
    if (question->connected)
        text_add(out, ", connected");
    if (count && !graph)
        text_printf(out, ", containing %u %s", count, count == 1 ? "vertex" : "vertices");
    for (uint32_t i = 0; graph && i < count; i++) {
        struct label label;
        if (!i)
            text_add(out, ", containing ");
        else
            text_add(out, i + 1 < count ? ", " : " and ");
        text_add(out, label_of(graph, question->containing[i], &label));
    }
}

/* A breadth-first search. */
struct distances {
    uint32_t *hops; /* 0 if not reached, else one more than the distance */
    uint32_t *queue;
    struct pool pool;
};

/* Goes at most `most` edges from `start`, and only through `allowed` unless that is NULL. False
 * when memory runs out. Release the pool either way. */
static bool measure(struct distances *distances, const plex_graph *graph, uint32_t start,
                    const bool *allowed, uint32_t most) {
    uint32_t *hops = distances->hops = POOL_ARRAY(&distances->pool, uint32_t, graph->n);
    uint32_t *queue = distances->queue = POOL_ARRAY(&distances->pool, uint32_t, graph->n);
    if (distances->pool.failed)
        return false;
    uint32_t reached = 0;
    queue[reached++] = start;
    hops[start] = 1;
    for (uint32_t i = 0; i < reached && hops[queue[i]] <= most; i++)
        FOR_EACH_NEIGHBOR (u, graph, queue[i])
            if (!hops[u] && (!allowed || allowed[u])) {
                hops[u] = hops[queue[i]] + 1;
                queue[reached++] = u;
            }
    return true;
}

/* One end of a shortest path of d edges misses d-1 of its vertices, so d is at most k. */
static bool required_are_close(const struct plex_question *question, const plex_graph *graph,
                               plex_error *error) {
    const uint32_t *required = question->containing;
    struct distances distances = {0};
    bool close = measure(&distances, graph, required[0], NULL, question->k) || fail_memory(error);
    for (uint32_t i = 1; close && i < question->containing_count; i++) {
        struct label first;
        struct label other;
        if (!distances.hops[required[i]])
            close = fail(error,
                         "no connected %u-plex holds both %s and %s: no path of at most %u edges "
                         "joins them",
                         question->k, label_of(graph, required[0], &first),
                         label_of(graph, required[i], &other), question->k);
    }
    pool_release(&distances.pool);
    return close;
}

static uint32_t required_missed_by(const struct plex_question *question, const plex_graph *graph,
                                   uint32_t v) {
    uint32_t count = question->containing_count;
    uint32_t missed = count - 1;
    FOR_EACH_NEIGHBOR (u, graph, v) {
        size_t at = lower_bound_u32(question->containing, count, u);
        missed -= at < count && question->containing[at] == u;
    }
    return missed;
}

bool question_can_hold(const struct plex_question *question, const plex_graph *graph,
                       plex_error *error) {
    uint32_t k = question->k;
    uint32_t count = question->containing_count;
    if (!k)
        return fail(error, "k must be at least 1");
    if (count && question->containing[count - 1] >= graph->n)
        return fail(error, "the graph has no vertex number %u", question->containing[count - 1]);
    uint32_t worst = 0;
    uint32_t most = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t missed = required_missed_by(question, graph, question->containing[i]);
        if (missed > most) {
            most = missed;
            worst = question->containing[i];
        }
    }
    struct label label;
    if (most >= k)
        return fail(error,
                    "no %u-plex holds the required vertices: %s is not adjacent to %u of the "
                    "others, so k must be at least %u",
                    k, label_of(graph, worst, &label), most, most + 1);
    return !question->connected || count < 2 || required_are_close(question, graph, error);
}

static bool is_connected(const plex_graph *graph, const uint32_t *vertices, uint32_t size,
                         const bool *member, plex_error *error) {
    struct distances distances = {0};
    bool connected = measure(&distances, graph, vertices[0], member, size) || fail_memory(error);
    for (uint32_t i = 1; connected && i < size; i++) {
        struct label first;
        struct label other;
        if (!distances.hops[vertices[i]])
            connected =
                fail(error, "the set is not connected: no path within it joins %s and %s",
                     label_of(graph, vertices[0], &first), label_of(graph, vertices[i], &other));
    }
    pool_release(&distances.pool);
    return connected;
}

static bool meets_conditions(const struct plex_question *question, const plex_graph *graph,
                             const uint32_t *vertices, uint32_t size, const bool *member,
                             plex_error *error) {
    for (uint32_t i = 0; i < question->containing_count; i++) {
        uint32_t v = question->containing[i];
        struct label label;
        if (v >= graph->n)
            return fail(error, "the graph has no vertex number %u", v);
        if (!member[v])
            return fail(error, "the required vertex %s is not a member",
                        label_of(graph, v, &label));
    }
    return !question->connected || !size || is_connected(graph, vertices, size, member, error);
}

bool question_verify(const struct plex_question *question, const plex_graph *graph,
                     const uint32_t *vertices, uint32_t size, plex_error *error) {
    if (!plex_verify(graph, question->k, vertices, size, error))
        return false;
    if (size < question->min_size)
        return fail(error, "the set has size %u, and the least size is %u", size,
                    question->min_size);
    if (!question_has_conditions(question))
        return true;
    bool *member = allocate(graph->n, sizeof *member);
    if (!member)
        return fail_memory(error);
    for (uint32_t i = 0; i < size; i++)
        member[vertices[i]] = true;
    bool good = meets_conditions(question, graph, vertices, size, member, error);
    free(member);
    return good;
}

/* A vertex's neighbours in a set. */
struct ties {
    uint32_t members, saturated;
    bool is_member;
};

/* Trying single vertices is enough. A subset of a k-plex is one, so a larger k-plex has a vertex
 * that can join alone. If it is connected, it has such a vertex with a neighbour in the set. */
static uint32_t find_joiner(const struct plex_question *question, const plex_graph *graph,
                            const uint32_t *vertices, uint32_t size, struct ties *ties) {
    for (uint32_t i = 0; i < size; i++) {
        ties[vertices[i]].is_member = true;
        FOR_EACH_NEIGHBOR (u, graph, vertices[i])
            ties[u].members++;
    }
    uint32_t saturated = 0;
    for (uint32_t i = 0; i < size; i++)
        if (size - ties[vertices[i]].members == question->k) {
            saturated++;
            FOR_EACH_NEIGHBOR (u, graph, vertices[i])
                ties[u].saturated++;
        }
    for (uint32_t v = 0; v < graph->n; v++) {
        bool fits = size - ties[v].members < question->k && ties[v].saturated == saturated;
        bool apart = question->connected && size && !ties[v].members;
        if (!ties[v].is_member && fits && !apart)
            return v;
    }
    return NO_VERTEX;
}

bool question_verify_maximal(const struct plex_question *question, const plex_graph *graph,
                             const uint32_t *vertices, uint32_t size, plex_error *error) {
    if (!question_verify(question, graph, vertices, size, error))
        return false;
    struct ties *ties = allocate(graph->n, sizeof *ties);
    if (!ties)
        return fail_memory(error);
    uint32_t joiner = find_joiner(question, graph, vertices, size, ties);
    free(ties);
    struct label label;
    if (joiner != NO_VERTEX)
        return fail(error, "the set is not maximal: vertex %s can join it",
                    label_of(graph, joiner, &label));
    return true;
}
