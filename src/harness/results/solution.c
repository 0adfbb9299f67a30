#include "results/solution.h"

#include "results/document.h"

#include <inttypes.h>
#include <stdio.h>

static bool add_vertex(struct solution *solution, uint32_t v, plex_error *error) {
    if (solution->count == UINT32_MAX || !reserve(&solution->vertices, &solution->capacity,
                                                  solution->count + 1, sizeof *solution->vertices))
        return fail_memory(error);
    solution->vertices[solution->count++] = v;
    return true;
}

static bool find_label(const plex_graph *graph, struct span word, uint32_t *v) {
    char label[LABEL_BUFFER];
    if (span_length(word) >= sizeof label || memchr(word.start, 0, span_length(word)))
        return false;
    snprintf(label, sizeof label, "%.*s", (int)span_length(word), word.start);
    return labels_find(&graph->labels, graph->n, label, v);
}

static bool add_word(struct solution *solution, const plex_graph *graph, struct span word, int base,
                     plex_error *error) {
    uint32_t v = 0;
    uint64_t number = 0;
    if (base == BY_LABEL)
        return find_label(graph, word, &v)
                   ? add_vertex(solution, v, error)
                   : fail(error, "the graph has no vertex '%.*s'", SPAN_SHOWN(word));
    if (!span_whole_number(word, &number) || number - (uint64_t)base >= graph->n)
        return fail(error, "'%.*s' is no vertex from %d to %u", SPAN_SHOWN(word), base,
                    graph->n - 1 + (uint32_t)base);
    return add_vertex(solution, (uint32_t)(number - (uint64_t)base), error);
}

bool solution_add_text(struct solution *solution, const plex_graph *graph, struct span text,
                       int base, plex_error *error) {
    const char *between =
        graph->labels.textual && base == BY_LABEL ? " \t\r\n,;" : " \t\r\n,;[]{}()";
    for (const char *at = text.start; at < text.end; at++) {
        if (strchr(between, *at))
            continue;
        bool quoted = *at == '"';
        struct span word = {at + quoted, at + quoted};
        while (word.end < text.end && (quoted ? *word.end != '"' : !strchr(between, *word.end)))
            word.end++;
        if (!add_word(solution, graph, word, base, error))
            return false;
        if (word.end == text.end)
            break;
        at = word.end;
    }
    return true;
}

bool solution_add_json(struct solution *solution, const plex_graph *graph, const json_t *labels,
                       plex_error *error) {
    for (size_t i = 0; i < json_array_size(labels); i++) {
        const json_t *item = json_array_get(labels, i);
        char number[24];
        snprintf(number, sizeof number, "%" JSON_INTEGER_FORMAT, json_integer_value(item));
        const char *label = json_is_string(item) ? json_string_value(item) : number;
        if (!add_word(solution, graph, (struct span){label, label + strlen(label)}, BY_LABEL,
                      error))
            return false;
    }
    return true;
}

static enum verdict read_lines(struct solution *solution, const plex_graph *graph,
                               const struct source *source, plex_error *error) {
    for (struct scanner scanner = scanner_start(source); scanner_line(&scanner);) {
        struct span line = scanner.line;
        uint32_t v = 0;
        bool whole = find_label(graph, line, &v); /* a label with spaces, alone on its line */
        if (!whole && (!skip_separators(&line) || is_comment(line)))
            continue;
        if (whole ? !add_vertex(solution, v, error)
                  : !solution_add_text(solution, graph, scanner.line, BY_LABEL, error)) {
            error_locate(error, source->path, scanner.number);
            return SOLUTION_WRONG;
        }
    }
    if (!solution->count)
        error_set(error, source->path, 0, "the file lists no vertex");
    return solution->count ? SOLUTION_READ : SOLUTION_UNREADABLE;
}

static enum verdict read_json(struct solution *solution, const plex_graph *graph,
                              const struct document *document) {
    struct node list = document_root(document);
    FOR_EACH_CHILD (member, document_root(document))
        if (same(member.key, "vertices"))
            list = member;
    if (!json_is_array(list.value)) {
        (void)node_fail(list, "expected \"vertices\", a list of labels");
        return SOLUTION_UNREADABLE;
    }
    struct pool pool = {0};
    bool good = true;
    FOR_EACH_CHILD (item, list) {
        const char *label = node_text(item, &pool);
        label = label ? label : "";
        good = good && (add_word(solution, graph, (struct span){label, label + strlen(label)},
                                 BY_LABEL, document->error) ||
                        node_blame(item));
    }
    pool_release(&pool);
    const json_t *size = json_object_get(document->root, "size");
    if (good && size && json_number_value(size) != (double)solution->count)
        good = node_fail(list, "\"size\" is %.0f, but %zu vertices are listed",
                         json_number_value(size), solution->count);
    return good ? SOLUTION_READ : SOLUTION_WRONG;
}

enum verdict solution_load(struct solution *solution, const plex_graph *graph, const char *path,
                           plex_error *error) {
    struct source source;
    if (!source_open(&source, path, error))
        return SOLUTION_UNREADABLE;
    struct document document;
    enum verdict verdict = SOLUTION_UNREADABLE;
    if (document_parse(&document, &source, error)) {
        verdict = read_json(solution, graph, &document);
    } else {
        struct span start = {document.source.data,
                             document.source.data + MIN(document.source.size, 16)};
        if (!memchr(start.start, '{', span_length(start)) ||
            !memchr(start.start, '"', span_length(start)))
            verdict = read_lines(solution, graph, &document.source, error);
    }
    document_close(&document);
    return verdict;
}
