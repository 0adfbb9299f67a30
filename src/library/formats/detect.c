/* Tells a text format by its first lines. */
#include "formats/xml.h"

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

/* The formats whose very first words tell them. */
static enum format structured_format(const struct source *source) {
    struct span root = xml_root(source);
    if (span_is(root, "graphml") || span_is(root, "gexf"))
        return span_is(root, "gexf") ? FORMAT_GEXF : FORMAT_GRAPHML;
    return is_gml(source) ? FORMAT_GML : detect_graph6(source);
}

static bool starts_pajek(struct span line) {
    struct span word;
    uint64_t count = 0;
    take_word(&line, &word);
    return span_is(word, "*vertices") && take_number(&line, &count);
}

enum format detect_format(const struct source *source) {
    enum format structured = structured_format(source);
    if (structured != FORMAT_AUTO)
        return structured;
    struct scanner scanner = scanner_start(source);
    int others = 0;
    int edge_lines = 0;
    while (others <= MAX_TITLE_LINES && scanner_line(&scanner)) {
        struct span line = scanner.line;
        if (!skip_separators(&line))
            continue;
        line.end = line.start + MIN(span_length(line), 200);
        if (starts_pajek(line))
            return FORMAT_PAJEK;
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
