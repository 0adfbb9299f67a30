#include "cli/spelling.h"

#include "drawing/lettering.h"
#include "input/scanner.h"

#include <stdio.h>

enum spelling label_spelling(const char *label) {
    struct span rest = span_of(label);
    if (!skip_separators(&rest) || is_comment(rest))
        return SPELL_JSON;
    enum spelling spelling = SPELL_PLAIN;
    for (const char *at = label; *at; at++) {
        if (*at == '"' || *at == '{' || control_length(at, &(uint32_t){0}))
            return SPELL_JSON;
        if (*at == ' ' || *at == ',' || *at == ';' || *at == '[')
            spelling = SPELL_QUOTED;
    }
    return spelling;
}

enum spelling graph_spelling(const plex_graph *graph) {
    const struct labels *labels = &graph->labels;
    enum spelling spelling = SPELL_PLAIN;
    for (uint32_t v = 0; labels->textual && v < graph->n && spelling != SPELL_JSON; v++) {
        enum spelling own = label_spelling(labels->strings + labels->starts[v]);
        spelling = MAX(spelling, own);
    }
    return spelling;
}

static char *escape_for_json(const char *label, char *out) {
    while (*label) {
        uint32_t code = 0;
        size_t length = control_length(label, &code);
        if (length) {
            out += snprintf(out, sizeof "\\u0000", "\\u%04x", code);
            label += length;
            continue;
        }
        if (*label == '"' || *label == '\\')
            *out++ = '\\';
        *out++ = *label++;
    }
    return out;
}

size_t spell_vertex(const plex_graph *graph, uint32_t v, enum spelling spelling, char *out) {
    const struct labels *labels = &graph->labels;
    if (!labels->starts)
        return labels_print(labels, v, out, LABEL_BUFFER);
    const char *label = labels->strings + labels->starts[v];
    if (spelling == SPELL_PLAIN || !labels->textual)
        return (size_t)(stpcpy(out, label) - out);
    *out = '"';
    char *end = spelling == SPELL_JSON ? escape_for_json(label, out + 1) : stpcpy(out + 1, label);
    *end++ = '"';
    return (size_t)(end - out);
}
