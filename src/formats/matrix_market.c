/* Matrix Market coordinate files, with Network Repository's malformed banners and size lines. */
#include "formats/reader.h"

struct header_lines {
    size_t entry_words;      /* as the banner implies; 0 without one */
    uint64_t commented[3];   /* a size line that is commented out */
    uint64_t commented_line; /* its number, or 0 */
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
            if (span_has(line, "array"))
                return reader_fail(reader,
                                   "a dense 'array' matrix is not read; save it as 'coordinate'");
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

bool read_matrix_market(struct reader *reader) {
    struct header_lines header = {0};
    if (!read_header(reader, &header))
        return false;
    uint64_t sizes[3];
    if (line_numbers(reader->scanner.line, sizes, 3) == 3 && is_size_line(reader->scanner, sizes)) {
        if (sizes[0] != sizes[1])
            return reader_fail(reader,
                               "the matrix is %" PRIu64 " by %" PRIu64
                               ", but an adjacency matrix is square",
                               sizes[0], sizes[1]);
        return reader_declared_rows(reader, sizes[0], sizes[2]);
    }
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
