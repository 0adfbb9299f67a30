/* Matrix Market files, with Network Repository's malformed banners and size lines. */
#include "formats/reader.h"

struct header_lines {
    size_t entry_words;      /* as the banner implies; 0 without one */
    uint64_t commented[3];   /* a size line that is commented out */
    uint64_t commented_line; /* its number, or 0 */
    bool dense, skew;
};

/* Reads up to the first line of numbers. */
static bool read_header(struct reader *reader, struct header_lines *header) {
    struct scanner *scanner = &reader->scanner;
    while (scanner_line(scanner)) {
        struct span line = scanner->line;
        if (!skip_separators(&line))
            continue;
        if (!is_comment(line)) {
            if (header->entry_words || is_digit(*line.start))
                return true;
            report_note(reader->report, "line %" PRIu64 " was skipped as a title", scanner->number);
        } else if (!header->entry_words && span_has(line, "MatrixMarket")) {
            if (span_has(line, "array") && span_has(line, "complex"))
                return reader_fail(reader,
                                   "a complex 'array' is not read; save it as 'coordinate'");
            header->dense = span_has(line, "array");
            header->skew = span_has(line, "skew");
            header->entry_words = span_has(line, "pattern") ? 2 : 3;
            reader->report->directed = span_has(line, "general");
        } else {
            uint64_t sizes[3];
            while (line.start < line.end && (*line.start == '%' || *line.start == '#'))
                line.start++;
            if (line_numbers(line, sizes, 3) == 3 && sizes[0] == sizes[1]) {
                memcpy(header->commented, sizes, sizeof sizes);
                header->commented_line = scanner->number;
            }
        }
    }
    return reader_fail(reader, "the file is truncated: it ends before the size line");
}

/* Where entries have three numbers too, the first line is the size only if the rest fits it. */
static bool is_size_line(struct scanner scanner, const uint64_t *sizes) {
    uint64_t entries = 0;
    bool three_words = true;
    bool inside = true;
    while (scanner_content(&scanner)) {
        uint64_t row = 0;
        uint64_t column = 0;
        three_words &= entries++ || count_words(scanner.line) == 3;
        inside &= !take_number(&scanner.line, &row) || !take_number(&scanner.line, &column) ||
                  (row <= sizes[0] && column <= sizes[1]);
        if (!three_words)
            return true;
    }
    return entries == sizes[2] || (inside && sizes[2] > entries) ||
           (sizes[0] == sizes[1] && sizes[0] > 1 && sizes[2] * 2 > entries);
}

static bool check_square(struct reader *reader, const uint64_t *sizes) {
    return sizes[0] == sizes[1] || reader_fail(reader,
                                               "the matrix is %" PRIu64 " by %" PRIu64
                                               ", but an adjacency matrix is square",
                                               sizes[0], sizes[1]);
}

/* One entry a line, by columns. A symmetric array has only its lower triangle. */
static bool read_array(struct reader *reader, bool skew) {
    uint64_t sizes[2];
    if (line_numbers(reader->scanner.line, sizes, 2) != 2)
        return reader_expected(reader, "the size 'ROWS COLUMNS' of an array", reader->scanner.line);
    if (!check_square(reader, sizes) || !reader_declare(reader, sizes[0], 0))
        return false;
    for (uint32_t v = 0; v < reader->n; v++)
        for (uint32_t u = reader->report->directed ? 0 : v + skew; u < reader->n; u++) {
            if (!scanner_content(&reader->scanner))
                return reader_fail(reader, "the file is truncated: it ends in column %u of %u",
                                   v + 1, reader->n);
            struct span entry = span_trimmed(reader->scanner.line);
            if (span_is_zero(entry))
                continue;
            if (!span_is_number(entry))
                return reader_expected(reader, "one number", entry);
            reader->report->weights += !span_is_one(entry);
            edges_push(&reader->edges, u, v);
        }
    reader->labels.first = 1;
    return !scanner_content(&reader->scanner) ||
           reader_fail(reader, "the array has more entries than its size says");
}

bool read_matrix_market(struct reader *reader) {
    struct header_lines header = {0};
    if (!read_header(reader, &header))
        return false;
    if (header.dense)
        return read_array(reader, header.skew);
    uint64_t sizes[3];
    if (line_numbers(reader->scanner.line, sizes, 3) == 3 && is_size_line(reader->scanner, sizes))
        return check_square(reader, sizes) && reader_declared_rows(reader, sizes[0], sizes[2]);
    if (header.commented_line) {
        report_note(reader->report,
                    "the size line is commented out; assumed the counts on line %" PRIu64,
                    header.commented_line);
        scanner_unread(&reader->scanner);
        return reader_declared_rows(reader, header.commented[0], header.commented[2]);
    }
    reader_rewind(reader);
    if (!read_edge_list(reader))
        return false;
    report_note(reader->report, "the size line is missing; read as a list of edges");
    return true;
}
