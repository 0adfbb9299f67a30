/* Tells a text format by its first lines. */
#include "formats/reader.h"

enum { MAX_TITLE_LINES = 5 };

/* "p <word> <vertices> <edges>" */
static enum format problem_line_format(struct span line) {
    struct span word;
    uint64_t count = 0;
    if (!take_word(&line, &word) || !span_is(word, "p") || !take_word(&line, &word) ||
        span_is_number(word) || !take_number(&line, &count) || !take_number(&line, &count))
        return FORMAT_AUTO;
    return span_is(word, "tw") || span_is(word, "td") || span_is(word, "ds") || span_is(word, "cep")
               ? FORMAT_PACE
               : FORMAT_DIMACS;
}

static enum format comment_format(struct span line) {
    struct span word;
    if (span_has(line, "MatrixMarket") && span_has(line, "matrix") &&
        (span_has(line, "coordinate") || span_has(line, "array")))
        return FORMAT_MATRIX_MARKET;
    if (*line.start == '#' && span_has(line, "Nodes:") && span_has(line, "Edges:"))
        return FORMAT_SNAP;
    if (*line.start++ == '%' && take_word(&line, &word) && count_words(line) <= 2 &&
        (span_is(word, "sym") || span_is(word, "asym") || span_is(word, "bip") ||
         span_is(word, "directed") || span_is(word, "undirected") || span_is(word, "bipartite")) &&
        (span_has(line, "weighted") || span_has(line, "positive") || span_has(line, "signed") ||
         span_has(line, "dynamic")))
        return FORMAT_KONECT;
    return FORMAT_AUTO;
}

enum format detect_format(const struct source *source) {
    struct scanner scanner = scanner_start(source);
    int others = 0;
    int edge_lines = 0;
    while (others <= MAX_TITLE_LINES && scanner_line(&scanner)) {
        struct span line = scanner.line;
        if (!skip_separators(&line))
            continue;
        line.end = line.start + MIN(span_length(line), 200);
        enum format format = is_comment(line) ? comment_format(line) : problem_line_format(line);
        if (format != FORMAT_AUTO)
            return format;
        struct span word;
        uint64_t ends[3];
        take_word(&line, &word);
        edge_lines += span_is(word, "e") && line_numbers(line, ends, 3) >= 2;
        others += !is_comment(word) && !span_is(word, "c");
    }
    /* DIMACS without its "p" line: let that reader say so. */
    return edge_lines && edge_lines == others ? FORMAT_DIMACS : FORMAT_AUTO;
}

bool refuse_foreign_format(struct reader *reader) {
    static const struct {
        const char *start, *also, *name;
    } marks[] = {{"<?xml", "", "XML"},
                 {"<graphml", "", "GraphML"},
                 {"<gexf", "", "GEXF"},
                 {"<!doctype", "", "HTML"},
                 {"<html", "", "HTML"},
                 {"{", "", "JSON"},
                 {"[", "", "JSON"},
                 {"*vertices", "", "Pajek"},
                 {"*network", "", "Pajek"},
                 {"graph", "node [", "GML"},
                 {"creator", "graph", "GML"},
                 {"graph", "{", "DOT"},
                 {"digraph", "{", "DOT"},
                 {"strict", "{", "DOT"},
                 {"version https://git-lfs", "", "a Git LFS pointer"}};
    struct scanner scanner = reader->scanner;
    scanner_content(&scanner);
    struct span line = scanner.line;
    skip_separators(&line);
    size_t left = (size_t)(scanner.source->data + scanner.source->size - line.start);
    struct span head = {line.start, line.start + MIN(left, 200)};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        struct span start = {head.start, head.start + MIN(strlen(marks[i].start), left)};
        if (span_is(start, marks[i].start) && span_has(head, marks[i].also))
            return fail_at(reader->error, scanner.source->path, scanner.number,
                           "this looks like %s, which is not a graph format that plexbench reads; "
                           "export an edge list",
                           marks[i].name);
    }
    return true;
}
