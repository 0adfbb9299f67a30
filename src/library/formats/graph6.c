/* McKay's graph6, sparse6 and digraph6: a graph on one line, with six bits in each character. */
#include "formats/reader.h"

enum { BIAS = 63, WIDE_COUNT = 63 };

struct bit_stream {
    const char *bytes;
    uint64_t at, end; /* in bits */
};

static uint64_t take_bits(struct bit_stream *bits, unsigned count) {
    uint64_t value = 0;
    for (; count; count--, bits->at++)
        value =
            value << 1 | ((unsigned)(bits->bytes[bits->at / 6] - BIAS) >> (5 - bits->at % 6) & 1);
    return value;
}

/* The count of vertices takes one character, or three after a '~', or six after two. */
static bool take_count(struct bit_stream *bits, uint64_t *n) {
    unsigned width = 6;
    for (; width < 36 && bits->at < bits->end && bits->bytes[bits->at / 6] == BIAS + WIDE_COUNT;
         bits->at += 6)
        width = width == 6 ? 18 : 36;
    if (bits->end - bits->at < width)
        return false;
    *n = take_bits(bits, width);
    return true;
}

/* Takes off a header such as ">>graph6<<". */
static bool take_header(struct span *line) {
    static const char *const headers[] = {">>graph6<<", ">>sparse6<<", ">>digraph6<<"};
    for (size_t i = 0; i < COUNT_OF(headers); i++)
        if (span_starts(*line, headers[i])) {
            line->start += strlen(headers[i]);
            return true;
        }
    return false;
}

/* Takes off and returns the ':' of sparse6 or the '&' of digraph6, or returns 0. */
static char take_kind(struct span *line) {
    if (span_starts(*line, ":") || span_starts(*line, "&"))
        return *line->start++;
    return 0;
}

static const char *first_stray(struct span line) {
    while (line.start < line.end && *line.start >= BIAS && *line.start <= '~')
        line.start++;
    return line.start < line.end ? line.start : NULL;
}

static uint64_t matrix_characters(uint64_t n, bool directed) {
    return ((directed ? n * n : n * (n - 1) / 2) + 5) / 6;
}

enum format detect_graph6(const struct source *source) {
    enum { LONGER_THAN_A_WORD = 30 };
    struct scanner scanner = scanner_start(source);
    if (!scanner_content(&scanner))
        return FORMAT_AUTO;
    struct span line = span_trimmed(scanner.line);
    bool marked = take_header(&line);
    char kind = take_kind(&line);
    enum format format = kind == ':' ? FORMAT_SPARSE6 : FORMAT_GRAPH6;
    if (marked)
        return format;
    struct span next = {0};
    if (scanner_content(&scanner)) {
        next = span_trimmed(scanner.line);
        take_kind(&next);
    }
    struct bit_stream bits = {line.start, 0, 6 * span_length(line)};
    uint64_t n = 0;
    if (first_stray(line) || first_stray(next) || !take_count(&bits, &n))
        return FORMAT_AUTO;
    bool fits = (bits.end - bits.at) / 6 == matrix_characters(n, false);
    return kind || fits || span_length(line) > LONGER_THAN_A_WORD || ends_with(source->name, ".g6")
               ? format
               : FORMAT_AUTO;
}

/* The upper triangle by columns or, if directed, the whole matrix by rows. */
static bool read_dense(struct reader *reader, struct bit_stream bits, bool directed) {
    uint64_t needed = matrix_characters(reader->n, directed);
    uint64_t found = (bits.end - bits.at) / 6;
    if (found != needed)
        return reader_fail(reader,
                           "the graph6 line is %s: %u vertices take %" PRIu64
                           " characters after their count, but %" PRIu64 " follow",
                           found < needed ? "truncated" : "too long", reader->n, needed, found);
    for (uint32_t v = 0; v < reader->n; v++)
        for (uint32_t u = 0; u < (directed ? reader->n : v); u++)
            if (take_bits(&bits, 1))
                edges_push(&reader->edges, v, u);
    reader->report->directed = directed;
    return true;
}

/* Each item is a bit that moves to the next vertex, and a vertex to jump to or to join. */
static bool read_sparse(struct reader *reader, struct bit_stream bits) {
    unsigned width = 0;
    while (((uint64_t)1 << width) < reader->n)
        width++;
    for (uint64_t v = 0; bits.end - bits.at > width;) {
        bool is_padding = bits.end - bits.at < 6;
        v += take_bits(&bits, 1);
        uint64_t u = take_bits(&bits, width);
        if (MAX(u, v) >= reader->n)
            return is_padding || reader_fail(reader,
                                             "the sparse6 line is corrupt: it names vertex %" PRIu64
                                             ", but its %u vertices count from 0",
                                             MAX(u, v), reader->n);
        if (u > v)
            v = u;
        else
            edges_push(&reader->edges, (uint32_t)v, (uint32_t)u);
    }
    return bits.end - bits.at < 6 ||
           reader_fail(reader, "the sparse6 line is truncated: it ends within an edge");
}

bool read_graph6(struct reader *reader) {
    scanner_content(&reader->scanner);
    struct span line = span_trimmed(reader->scanner.line);
    if (take_header(&line) && !span_length(line) && scanner_content(&reader->scanner))
        line = span_trimmed(reader->scanner.line);
    char kind = take_kind(&line);
    reader->format = kind == ':' ? FORMAT_SPARSE6 : FORMAT_GRAPH6;
    const char *stray = first_stray(line);
    if (stray)
        return reader_fail(reader, "%s has only the characters '?' to '~', but here is '%.*s'",
                           format_names[reader->format],
                           SPAN_SHOWN(((struct span){stray, line.end})));
    struct bit_stream bits = {line.start, 0, 6 * span_length(line)};
    uint64_t n = 0;
    if (!take_count(&bits, &n))
        return reader_fail(reader, "the line is truncated: it ends within the count of vertices");
    if (!reader_declare(reader, n, 0) ||
        !(kind == ':' ? read_sparse(reader, bits) : read_dense(reader, bits, kind == '&')))
        return false;
    return !scanner_content(&reader->scanner) ||
           reader_fail(reader, "the file holds more than one graph, one a line; keep one line, as "
                               "'head -n 1' does");
}
