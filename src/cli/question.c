#include "cli/question.h"

#include <string.h>

enum { MOST_NAMED = 4 };

bool question_from_call(struct call *call, struct plex_question *question) {
    uint32_t k = 0;
    uint64_t min_size = 0;
    if (!call_k(call, &k) || !call_count(call, "min-size", 1, INT32_MAX, &min_size))
        return false;
    *question = question_of_k(k);
    question->min_size = (uint32_t)min_size;
    question->connected = call_value(call, "connected") != NULL;
    return true;
}

static const char *label_of(struct call *call, const plex_graph *graph, uint32_t v) {
    char label[LABEL_BUFFER];
    plex_graph_label(graph, v, label, sizeof label);
    return pool_string(&call->pool, label);
}

static const char *advice_on_label(struct call *call, const plex_graph *graph, const char *typed) {
    const struct labels *labels = &graph->labels;
    struct suggestion suggestion = {.typed = typed};
    for (uint32_t v = 0; labels->textual && v < graph->n; v++)
        suggestion_offer(&suggestion, labels->strings + labels->starts[v]);
    const char *advice = suggestion_advice(&suggestion);
    if (strchr(typed, ',') && !starts_with(advice, "; did you mean"))
        return "; for several vertices, repeat the flag";
    if (labels->textual || !graph->n)
        return pool_string(&call->pool, advice);
    return pool_printf(&call->pool, "; its labels are numbers between %s and %s",
                       label_of(call, graph, 0), label_of(call, graph, graph->n - 1));
}

bool question_find_required(struct call *call, const plex_graph *graph,
                            struct plex_question *question) {
    const char **labels = call_values(call, "containing");
    uint32_t *vertices = POOL_ARRAY(&call->pool, uint32_t, call->flag_count);
    if (!labels || !vertices)
        return fail_memory(&call->error);
    uint32_t count = 0;
    for (; labels[count]; count++)
        if (!labels_find(&graph->labels, graph->n, labels[count], &vertices[count]))
            return fail(&call->error, "--containing: the graph has no vertex '%s'%s", labels[count],
                        advice_on_label(call, graph, labels[count]));
    question_require(question, vertices, count);
    return true;
}

const char *question_kind(struct call *call, const struct plex_question *question) {
    return pool_printf(&call->pool, "%s%u-plex", question->connected ? "connected " : "",
                       question->k);
}

const char *question_members(struct call *call, const plex_graph *graph,
                             const struct plex_question *question) {
    uint32_t count = question->containing_count;
    if (count > MOST_NAMED)
        return pool_printf(&call->pool, " containing the %u required vertices", count);
    struct text text = {0};
    for (uint32_t i = 0; i < count; i++) {
        const char *separator = i + 1 < count ? ", " : " and ";
        text_add(&text, i ? separator : " containing ");
        text_add(&text, label_of(call, graph, question->containing[i]));
    }
    return pool_adopt(&call->pool, &text);
}
