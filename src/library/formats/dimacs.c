/* DIMACS text, its PACE dialect with bare pairs, and DIMACS binary. */
#include "formats/reader.h"

struct problem {
    bool seen;
    uint64_t edges;
};

static bool read_problem_line(struct reader *reader, struct span line, struct problem *problem) {
    struct span kind;
    uint64_t vertices = 0;
    if (problem->seen)
        return reader_fail(reader, "a second 'p' line: the file holds more than one graph");
    take_word(&line, &kind);
    if (span_is(kind, "cnf") || span_is(kind, "wcnf"))
        return reader_fail(reader, "this is a formula, not a graph");
    if (!take_number(&line, &vertices) || !take_number(&line, &problem->edges))
        return reader_expected(reader, "the counts of 'p edge VERTICES EDGES'", line);
    problem->seen = true;
    reader->report->directed = span_is(kind, "sp");
    return reader_declare(reader, vertices, problem->edges);
}

static bool read_line(struct reader *reader, struct problem *problem) {
    struct span line = reader->scanner.line;
    struct span word;
    take_word(&line, &word);
    int tag = span_length(word) == 1 ? *word.start | 0x20 : 0; /* in lower case */
    uint64_t pair[2];
    /* Some converters start the edge lines with "p". */
    bool is_edge = tag == 'e' || tag == 'a' ||
                   (tag == 'p' && problem->seen && line_numbers(line, pair, 2) == 2);
    if (problem->seen && (is_edge || is_digit(*word.start)))
        return reader_edge_line(reader, is_edge ? line : reader->scanner.line);
    if (tag == 'p')
        return read_problem_line(reader, line, problem);
    if ((*word.start | 0x20) == 'c')
        return true;
    if (!problem->seen) {
        if ((is_edge && take_number(&line, pair)) ||
            line_numbers(reader->scanner.line, pair, 2) == 2)
            return reader_fail(reader, "an edge comes before the line 'p edge VERTICES EDGES'");
        report_note(reader->report, "line %" PRIu64 " was skipped as a title",
                    reader->scanner.number);
        return true;
    }
    if (tag == 'n' || tag == 'v' || tag == 'd' || tag == 'x') { /* weights and geometry */
        reader->report->weights += tag == 'n' || tag == 'v';
        return true;
    }
    return reader_expected(reader, "an edge 'e U V' or a comment", reader->scanner.line);
}

static bool read_lines(struct reader *reader, struct problem *problem) {
    while (scanner_content(&reader->scanner))
        if (!read_line(reader, problem))
            return false;
    return problem->seen || reader_fail(reader, "the line 'p edge VERTICES EDGES' is missing");
}

/* Whether some edge is listed in both directions, so that the count cannot have been doubled. */
static bool lists_both_directions(const struct edges *edges) {
    for (size_t i = 0; i < MIN(edges->count, 16); i++)
        for (size_t j = i + 1; j < edges->count; j++)
            if (edges->items[j].from == edges->items[i].to &&
                edges->items[j].to == edges->items[i].from)
                return true;
    return false;
}

static bool check_count(struct reader *reader, uint64_t declared) {
    uint64_t found = reader->edges.count;
    if (!found || declared != 2 * (found + reader_dropped_zeros(reader)) ||
        lists_both_directions(&reader->edges))
        return reader_check_count(reader, declared, found);
    report_note(reader->report,
                "the header declares %" PRIu64 " edges and %" PRIu64
                " follow; assumed that it counts each edge twice",
                declared, found);
    return true;
}

bool read_dimacs(struct reader *reader) {
    struct problem problem = {0};
    return read_lines(reader, &problem) && check_count(reader, problem.edges) &&
           reader_settle_numbering(reader);
}

/* A binary file starts with the length of its text preamble, alone on a line. */
static bool preamble_length(struct scanner *scanner, uint64_t *length) {
    return scanner_line(scanner) && line_numbers(scanner->line, length, 1) == 1;
}

bool is_dimacs_binary(const struct source *source) {
    struct scanner scanner = scanner_start(source);
    uint64_t length = 0;
    struct span word;
    return preamble_length(&scanner, &length) && scanner_content(&scanner) &&
           take_word(&scanner.line, &word) && (span_is(word, "c") || span_is(word, "p"));
}

/* Row v has v/8 + 1 bytes: the vertices up to v, from the highest bit down. */
static bool read_triangle(struct reader *reader, const unsigned char *row, uint64_t size) {
    uint64_t full = reader->n / 8;
    uint64_t needed = 4 * full * (full + 1) + reader->n % 8 * (full + 1);
    if (size != needed)
        return reader_fail(reader,
                           "the file is %s: %u vertices take %" PRIu64
                           " bytes after this line, but %" PRIu64 " follow",
                           size < needed ? "truncated" : "corrupt", reader->n, needed, size);
    for (uint32_t v = 0; v < reader->n; row += v / 8 + 1, v++)
        for (uint32_t u = 0; u <= v; u++)
            if (row[u / 8] & 0x80U >> u % 8)
                edges_push(&reader->edges, u, v);
    reader->labels.first = 1;
    return true;
}

bool read_dimacs_binary(struct reader *reader) {
    const struct source *source = reader->scanner.source;
    reader->format = FORMAT_DIMACS_BINARY;
    uint64_t length = 0;
    if (!preamble_length(&reader->scanner, &length))
        return reader_fail(reader, "expected the length of the preamble of DIMACS binary");
    size_t start = (size_t)(reader->scanner.next - source->data);
    if (length > source->size - start)
        return reader_fail(
            reader, "the file is truncated: it ends within its preamble of %" PRIu64 " bytes",
            length);
    struct source preamble = source_of(source->path, source->data, start + length);
    struct problem problem = {0};
    reader->scanner.source = &preamble;
    bool good = read_lines(reader, &problem);
    reader->scanner.source = source;
    edges_free(&reader->edges);
    if (!good || !read_triangle(reader, (const unsigned char *)source->data + preamble.size,
                                source->size - preamble.size))
        return false;
    uint64_t found = reader->edges.count;
    return problem.edges == found || problem.edges == 2 * found || reader->edges.failed ||
           reader_fail(reader,
                       "the file is corrupt: the header declares %" PRIu64
                       " edges, but the matrix holds %" PRIu64,
                       problem.edges, found);
}
