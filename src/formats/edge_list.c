/* Edge lists (plain, CSV, SNAP and KONECT): the counts that their first lines may declare. */
#include "formats/edge_rows.h"

struct declared {
    uint64_t vertices, edges; /* 0 where nothing is declared */
    bool two_sided;
};

static void take_count_after(struct span line, const char *key, uint64_t *count) {
    for (struct span word; take_word(&line, &word);)
        if (span_is(word, key))
            take_number(&line, count);
}

static struct declared read_comments(struct reader *reader) {
    struct declared declared = {0};
    struct scanner scanner = reader->scanner;
    while (scanner_line(&scanner)) {
        struct span line = scanner.line;
        if (!skip_separators(&line))
            continue;
        if (!is_comment(line) && scanner.number > 1)
            break;
        line.start++;
        struct span rest = line;
        struct span word;
        take_word(&rest, &word);
        reader->report->directed |= span_is(word, "asym") || span_is(word, "directed");
        uint64_t counts[3] = {0};
        if (reader->format == FORMAT_SNAP) {
            take_count_after(line, "Nodes:", &declared.vertices);
            take_count_after(line, "Edges:", &declared.edges);
        } else if (reader->format == FORMAT_KONECT) {
            declared.two_sided |= span_is(word, "bip") || span_is(word, "bipartite");
            if (!declared.edges && line_numbers(line, counts, 3) == 3) {
                declared.edges = counts[0];
                declared.vertices = MAX(counts[1], counts[2]);
            }
        }
    }
    return declared;
}

enum first_row { FIRST_IS_EDGE, FIRST_IS_SIZE, FIRST_IS_DOUBTFUL };

/* A first row "n", "n m" or "n n m" is a size line if the rest of the file fits it. */
static enum first_row judge_first_row(struct scanner scanner, const uint64_t *numbers,
                                      size_t count) {
    uint64_t n = numbers[0];
    uint64_t m = numbers[count - 1];
    if (count == 3 && numbers[1] != n)
        return FIRST_IS_EDGE;
    uint64_t rows = 0;
    while (scanner_content(&scanner)) {
        uint64_t from = 0;
        uint64_t to = 0;
        if (!rows++ && (count == 1 || (count == 3 && count_words(scanner.line) == 2)))
            return FIRST_IS_SIZE;
        if (!take_number(&scanner.line, &from) || !take_number(&scanner.line, &to) ||
            MAX(from, to) > n || rows / 2 > m)
            return FIRST_IS_EDGE;
        for (struct edge edge; scanner_pair(&scanner, &edge.from, &edge.to);)
            if (MAX(edge.from, edge.to) > n || ++rows / 2 > m)
                return FIRST_IS_EDGE;
    }
    if (rows && (rows == m || rows == 2 * m))
        return FIRST_IS_SIZE;
    /* As an edge, it would have the one end that lies far above all others. */
    return rows > 2 && m > n + 1 && m / MAX(n, 1) < n ? FIRST_IS_DOUBTFUL : FIRST_IS_EDGE;
}

static uint64_t count_rows(struct scanner scanner) {
    uint64_t rows = 0;
    while (scanner_content(&scanner))
        rows++;
    return rows;
}

/* Reads the whole file if it starts with a size line. Otherwise leaves `*sized` false. */
static bool try_size_line(struct reader *reader, bool *sized) {
    struct scanner scanner = reader->scanner;
    uint64_t numbers[3];
    size_t count = scanner_content(&scanner) ? line_numbers(scanner.line, numbers, 3) : 0;
    if (!count || reader->options->header == HEADER_NO)
        return true;
    enum first_row kind = reader->options->header == HEADER_YES
                              ? FIRST_IS_SIZE
                              : judge_first_row(scanner, numbers, count);
    if (kind == FIRST_IS_EDGE)
        return true;
    *sized = true;
    reader->scanner = scanner;
    uint64_t edges = count > 1 ? numbers[count - 1] : 0;
    if (kind == FIRST_IS_DOUBTFUL)
        return reader_fail(reader,
                           "this line seems to declare %" PRIu64 " edges, but %" PRIu64
                           " follow, so the file may be truncated; if the line is an edge, pass "
                           "--header no",
                           edges, count_rows(scanner));
    report_note(reader->report,
                "line %" PRIu64 " was taken as the counts of vertices and edges, not as an edge, "
                "because the rest fits them (--header no overrides this)",
                scanner.number);
    return reader_declared_rows(reader, numbers[0], edges);
}

bool read_edge_list(struct reader *reader) {
    struct declared declared = read_comments(reader);
    struct layout layout;
    if (!layout_detect(reader, &layout))
        return false;
    if (reader->format == FORMAT_KONECT && declared.vertices && !declared.two_sided)
        return reader_declared_rows(reader, declared.vertices, declared.edges);
    bool sized = false;
    if (layout.plain && !layout.titled && reader->format != FORMAT_KONECT && !declared.edges) {
        bool good = try_size_line(reader, &sized);
        if (sized)
            return good;
    }
    if (!read_edge_rows(reader, &layout, declared.two_sided))
        return false;
    if (!reader->edges.count && !reader->edges.failed)
        return reader_fail(reader, "the file lists no edge");
    if (reader->format == FORMAT_EDGES && (layout.delimiter == ',' || layout.delimiter == ';'))
        reader->format = FORMAT_CSV;
    if (declared.two_sided)
        report_note(reader->report, "the graph is bipartite, so labels start with L or R");
    else if (declared.vertices && declared.vertices != reader->n)
        report_note(reader->report, "the header declares %" PRIu64 " vertices, but %u labels occur",
                    declared.vertices, reader->n);
    return declared.edges == 2 * reader->edges.count ||
           reader_check_count(reader, declared.edges, reader->edges.count);
}
