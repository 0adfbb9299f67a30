/* Edge lists (plain, CSV, SNAP and KONECT): the counts that their first lines may declare. */
#include "formats/delimited/column_names.h"
#include "formats/delimited/shapes.h"
#include "formats/edge_rows.h"

#include <stdio.h>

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
    struct scanner scanner = scanner_start(reader->scanner.source);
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

enum size_line { NO_SIZE, SIZE, DOUBTFUL_SIZE };

/* A first row "n", "n m" or "n n m" is a size line if the rest of the file fits it. */
static enum size_line judge_size_line(struct scanner scanner, const uint64_t *numbers,
                                      size_t count) {
    uint64_t n = numbers[0];
    uint64_t m = numbers[count - 1];
    if (count == 3 && numbers[1] != n)
        return NO_SIZE;
    uint64_t rows = 0;
    while (scanner_content(&scanner)) {
        uint64_t from = 0;
        uint64_t to = 0;
        if (!rows++ && (count == 1 || (count == 3 && count_words(scanner.line) == 2)))
            return SIZE;
        if (!take_number(&scanner.line, &from) || !take_number(&scanner.line, &to) ||
            MAX(from, to) > n || rows / 2 > m)
            return NO_SIZE;
        for (struct edge edge; scanner_pair(&scanner, &edge.from, &edge.to);)
            if (MAX(edge.from, edge.to) > n || ++rows / 2 > m)
                return NO_SIZE;
    }
    if (rows && (rows == m || rows == 2 * m))
        return SIZE;
    /* As an edge, it would have the one end that lies far above all others. */
    return rows > 2 && m > n + 1 && m / MAX(n, 1) < n ? DOUBTFUL_SIZE : NO_SIZE;
}

static uint64_t count_rows(struct scanner scanner) {
    uint64_t rows = 0;
    while (scanner_content(&scanner))
        rows++;
    return rows;
}

/* --header yes says that the row is no edge, but not whether it holds counts or column names. */
static bool holds_counts(const struct sheet *sheet, size_t row) {
    struct cells cells;
    sheet_sample(sheet, row, &cells);
    uint64_t numbers[3] = {0};
    size_t count = line_numbers(sheet->rows[row].line, numbers, 3);
    return !names_count_up(&cells, 0) && numbers[0] > 1 &&
           (count < 3 || sheet->width == 2 || numbers[0] == numbers[1]);
}

/* The first row of numbers, unless it is under names and so an edge. */
static size_t find_numbers(const struct sheet *sheet, enum header header, uint64_t *numbers,
                           size_t *count) {
    size_t row = header == HEADER_YES ? 0 : sheet->titles;
    struct cells cells;
    sheet_sample(sheet, row, &cells);
    if (header == HEADER_AUTO && row + 1 < sheet->count && sheet_heads_numbers(sheet, &cells) &&
        cells.row.delimiter == ' ' && !names_best_pairing(&cells) &&
        !cell_is_number(cell_at(&cells, 0)))
        row++;
    bool plain = header != HEADER_NO && sheet->integral[0] && sheet->integral[1];
    *count = plain ? line_numbers(sheet->rows[row].line, numbers, 3) : 0;
    return row;
}

/* Reads the whole file if it starts with a size line. */
static enum attempt try_size_line(struct reader *reader, const struct sheet *sheet) {
    enum header header = reader->options->header;
    uint64_t numbers[3];
    size_t count = 0;
    size_t row = find_numbers(sheet, header, numbers, &count);
    if (!count || (header == HEADER_YES && !holds_counts(sheet, row)))
        return NOT_THIS;
    struct scanner scanner = sheet->rows[row];
    uint64_t line = scanner.number;
    if (count == 1 && row + 2 < sheet->count &&
        line_numbers(sheet->rows[row + 1].line, numbers + 1, 1)) {
        scanner = sheet->rows[row + 1]; /* n and m on lines of their own */
        count = 2;
    }
    enum size_line kind = header == HEADER_YES || scanner.number > line
                              ? SIZE
                              : judge_size_line(scanner, numbers, count);
    if (kind == NO_SIZE)
        return NOT_THIS;
    reader->scanner = scanner;
    uint64_t edges = count > 1 ? numbers[count - 1] : 0;
    if (kind == DOUBTFUL_SIZE) {
        (void)reader_fail(
            reader,
            "this line seems to declare %" PRIu64 " edges, but %" PRIu64
            " follow, so the file may be truncated; if the line is an edge, pass " ADVICE("header",
                                                                                          "no"),
            edges, count_rows(scanner));
        return FAILED;
    }
    sheet_note_titles(reader, sheet, row);
    if (scanner.number > line)
        report_note(reader->report,
                    "lines %" PRIu64 " and %" PRIu64
                    " were taken as the counts of vertices and edges",
                    line, scanner.number);
    else
        report_note(reader->report,
                    "line %" PRIu64
                    " was taken as the counts of vertices and edges, because the rest "
                    "fits them; if it is an edge, pass " ADVICE("header", "no"),
                    line);
    if (reader_declared_rows(reader, numbers[0], edges))
        return READ;
    if (header == HEADER_AUTO && count > 1 && scanner.number == line) {
        size_t used = strlen(reader->error->message);
        snprintf(reader->error->message + used, sizeof reader->error->message - used,
                 " (if line %" PRIu64 " is an edge and no header, pass --header no)", line);
    }
    return FAILED;
}

bool read_edge_table(struct reader *reader, const struct sheet *sheet) {
    struct declared declared = read_comments(reader);
    const char *columns = reader->options->columns;
    bool ends_first = !columns || same(columns, "1,2");
    reader->scanner = sheet_before(sheet, sheet->titles);
    if (reader->format == FORMAT_KONECT && declared.vertices && !declared.two_sided && ends_first)
        return reader_declared_rows(reader, declared.vertices, declared.edges);
    if (ends_first && reader->format != FORMAT_KONECT && reader->format != FORMAT_CSV &&
        !declared.edges) {
        enum attempt attempt = try_size_line(reader, sheet);
        if (attempt != NOT_THIS)
            return attempt == READ;
    }
    struct layout layout;
    if (!layout_decide(reader, sheet, &layout) ||
        !read_edge_rows(reader, &layout, declared.two_sided))
        return false;
    if (reader->options->drop_zeros && layout.width > 2 && layout.weight == NO_COLUMN &&
        !reader->zeros)
        report_note(
            reader->report,
            "no column was taken as the weight; name it third, as in " ADVICE("columns", "A,B,W"));
    if (reader->format == FORMAT_EDGES && (sheet->delimiter == ',' || sheet->delimiter == ';'))
        reader->format = FORMAT_CSV;
    if (declared.two_sided)
        report_note(reader->report, "the graph is bipartite, so labels start with L or R");
    else if (declared.vertices && declared.vertices != reader->n)
        report_note(reader->report, "the header declares %" PRIu64 " vertices, but %u labels occur",
                    declared.vertices, reader->n);
    return declared.edges == 2 * (reader->edges.count + reader_dropped_zeros(reader)) ||
           reader_check_count(reader, declared.edges, reader->edges.count);
}

bool read_edge_list(struct reader *reader) {
    struct sheet sheet;
    return sheet_survey(reader, &sheet) && read_edge_table(reader, &sheet);
}
