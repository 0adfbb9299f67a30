/* METIS: a header "n m [flags [weights]]", then one line of neighbours for each vertex. */
#include "base/random.h"
#include "formats/reader.h"

struct metis {
    uint64_t edges;
    uint64_t leading; /* a line's numbers before its neighbours: the vertex's size and weights */
    bool edge_weights;
    bool skip_blank_lines; /* otherwise a blank line is an isolated vertex */
    struct scanner body;   /* just after the header */
};

/* Moves to the header, past one title. Returns how many numbers it has. */
static size_t find_header(struct scanner *scanner, uint64_t *values) {
    size_t count = 0;
    for (int line = 0; line < 2 && !count && scanner_content(scanner); line++) {
        count = line_numbers(scanner->line, values, 4);
        struct span rest = scanner->line;
        if (take_number(&rest, values))
            break;
    }
    return count;
}

static bool valid_flags(uint64_t flags) {
    return flags <= 111 && flags % 10 <= 1 && flags / 10 % 10 <= 1;
}

static bool read_header(struct reader *reader, struct metis *metis) {
    uint64_t values[4] = {0};
    size_t count = find_header(&reader->scanner, values);
    if (count < 2 || !valid_flags(values[2]))
        return reader_expected(reader, "the METIS header 'VERTICES EDGES [FLAGS [WEIGHTS]]'",
                               reader->scanner.line);
    metis->edges = values[1];
    metis->edge_weights = values[2] % 10;
    metis->leading = values[2] / 100 + (values[2] / 10 % 10 ? MAX(values[3], 1) : 0);
    metis->body = reader->scanner;
    if (!reader_declare(reader, values[0], values[1]))
        return false;
    uint64_t filled = 0;
    while (scanner_content(&reader->scanner))
        if (++filled > reader->n)
            return reader_fail(reader, "more lines than the %u vertices that the header declares",
                               reader->n);
    metis->skip_blank_lines = filled == reader->n;
    reader->scanner = metis->body;
    return true;
}

static bool next_vertex_line(struct scanner *scanner, const struct metis *metis) {
    while (scanner_line(scanner)) {
        struct span line = scanner->line;
        if (skip_separators(&line) ? !is_comment(line) : !metis->skip_blank_lines)
            return true;
    }
    return false;
}

static bool take_weight(struct reader *reader, struct span *line, const char *what,
                        struct span *weight) {
    return (take_word(line, weight) && span_is_number(*weight)) ||
           reader_expected(reader, what, *weight);
}

/* Pushes (v, neighbour as written). */
static bool read_vertex(struct reader *reader, const struct metis *metis, uint32_t v) {
    struct span line = reader->scanner.line;
    struct span weight;
    for (uint64_t i = 0; i < metis->leading; i++, reader->report->weights++)
        if (!take_weight(reader, &line, "a vertex weight", &weight))
            return false;
    while (skip_separators(&line)) {
        uint64_t u = 0;
        if (!take_number(&line, &u))
            return reader_expected(reader, "a neighbour", line);
        if (!reader_declared_vertex(reader, u) ||
            (metis->edge_weights && !take_weight(reader, &line, "an edge weight", &weight)))
            return false;
        if (!metis->edge_weights || reader_weigh(reader, weight))
            edges_push(&reader->edges, v, (uint32_t)u);
    }
    return true;
}

static bool check_symmetry(struct reader *reader, const struct metis *metis) {
    if (edges_are_mirrored(&reader->edges))
        return true;
    /* Bisect for the first vertex whose own edges do not cancel. */
    uint32_t low = 0;
    for (uint32_t high = reader->n - 1; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        uint64_t balance = 0;
        for (size_t i = 0; i < reader->edges.count; i++) {
            struct edge edge = reader->edges.items[i];
            balance += edge.from <= middle ? mix64((uint64_t)edge.from << 32 | edge.to) : 0;
            balance -= edge.to <= middle ? mix64((uint64_t)edge.to << 32 | edge.from) : 0;
        }
        if (balance)
            high = middle;
        else
            low = middle + 1;
    }
    reader->scanner = metis->body;
    for (uint32_t v = 0; v <= low && next_vertex_line(&reader->scanner, metis);)
        v++;
    return reader_fail(reader,
                       "the neighbours of vertex %u are not the vertices that list it; in METIS "
                       "every edge is listed from both ends",
                       low + reader->labels.first);
}

bool read_metis(struct reader *reader) {
    struct metis metis = {0};
    if (!read_header(reader, &metis))
        return false;
    uint32_t lines = 0;
    for (; lines < reader->n && next_vertex_line(&reader->scanner, &metis); lines++)
        if (!read_vertex(reader, &metis, lines))
            return false;
    if (scanner_content(&reader->scanner))
        return reader_fail(reader,
                           "more lines than the %u vertices that the header declares (a blank "
                           "line is an isolated vertex)",
                           reader->n);
    /* Editors trim the blank lines of the last, isolated vertices; the edge count still fits. */
    uint64_t arcs = reader->edges.count + reader_dropped_zeros(reader);
    if (lines < reader->n && (!lines || arcs < 2 * metis.edges))
        return reader_fail(reader,
                           "the file is truncated: the header declares %u vertices, but only %u "
                           "lines follow",
                           reader->n, lines);
    if (reader->edges.failed)
        return fail_memory(reader->error);
    if (!reader_choose_first_label(reader))
        return false;
    for (size_t i = 0; i < reader->edges.count; i++)
        reader->edges.items[i].to -= reader->labels.first;
    if (arcs && arcs == metis.edges && !edges_are_mirrored(&reader->edges)) {
        reader->scanner = metis.body;
        return reader_fail(reader,
                           "this is METIS with each edge listed one way only, but METIS lists "
                           "every edge from both ends");
    }
    if (!check_symmetry(reader, &metis))
        return false;
    edges_keep_one_direction(&reader->edges);
    uint64_t found = reader->edges.count;
    return found == metis.edges || arcs / 2 == metis.edges || arcs == metis.edges ||
           reader_fail(reader, "the header declares %" PRIu64 " edges, but the lines hold %" PRIu64,
                       metis.edges, found);
}

bool resembles_metis(const struct source *source) {
    struct scanner scanner = scanner_start(source);
    uint64_t header[4] = {0};
    if (find_header(&scanner, header) < 2 || !valid_flags(header[2]))
        return false;
    size_t narrowest = SIZE_MAX;
    size_t widest = 0;
    uint64_t rows = 0;
    uint64_t words = 0;
    for (; rows < 200 && scanner_content(&scanner); rows++) {
        words += count_words(scanner.line);
        narrowest = MIN(narrowest, count_words(scanner.line));
        widest = MAX(widest, count_words(scanner.line));
    }
    bool named = ends_with(source->name, ".graph") || ends_with(source->name, ".metis");
    bool one_way = rows == header[0] && words == header[1];
    if (named && (narrowest < widest || one_way))
        return true;
    return rows <= header[0] + 1 && widest >= 3 && (narrowest == 1 || widest > narrowest + 1);
}
