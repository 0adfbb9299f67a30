#include "formats/edge_rows.h"

#include "formats/naming.h"

#include <stdio.h>

/* Something odd about rows that were read all the same. */
struct oddity {
    uint64_t count, first_line;
};

struct rows {
    struct reader *reader;
    struct layout *layout;
    bool two_sided;
    struct naming naming;
    struct text unescaped;
    size_t widest;
    struct oddity wider, marked, spanning, misquoted;
};

static void count_oddity(const struct rows *rows, struct oddity *oddity, bool odd) {
    if (odd && !oddity->count++)
        oddity->first_line = rows->reader->scanner.number;
}

static void note_oddity(const struct rows *rows, struct oddity oddity, const char *what) {
    if (oddity.count)
        report_note(rows->reader->report, "line %" PRIu64 " %s (rows like it: %" PRIu64 ")",
                    oddity.first_line, what, oddity.count);
}

/* Among numbers, the delimiter may change from row to row. */
static void split_row(const struct rows *rows, struct cells *cells) {
    const struct layout *layout = rows->layout;
    cells_read(&rows->reader->scanner, layout->sheet->delimiter, cells);
    if (layout->numeric && layout->from + layout->to == 1 &&
        (cell_kind(cell_at(cells, 0)) != CELL_INTEGER ||
         cell_kind(cell_at(cells, 1)) != CELL_INTEGER))
        cells_read(&rows->reader->scanner, ANY_DELIMITER, cells);
}

static bool is_remark(struct span cell) {
    return span_length(cell) && is_comment(cell);
}

/* Whether a label with a space or a delimiter in it may have moved the ends to other columns. */
static bool is_shifted(const struct layout *layout, const struct cells *cells) {
    size_t last = MAX(layout->from, layout->to);
    size_t usual = MAX(layout->sheet->width, layout->names.count);
    if (cells->attributes)
        return !layout->numeric && cells->row.delimiter == ' ' && cells->attributes > 3 &&
               !layout->names.count;
    if (layout->numeric && last == 1)
        return false;
    if (cells->row.delimiter != ' ')
        return cells->count > layout->width && last > 1;
    if (last > 1)
        return cells->count > usual && !is_remark(cells->at[usual]);
    struct span third = cell_at(cells, 2);
    return cell_kind(third) == CELL_WORD && !is_remark(third) &&
           cells->count > layout->names.count &&
           (layout->narrowest == 2 || layout->sheet->numeric[2]);
}

static bool check_row(struct rows *rows, const struct cells *cells) {
    struct reader *reader = rows->reader;
    const struct layout *layout = rows->layout;
    struct span line = reader->scanner.line;
    if (memchr(line.start, 0, span_length(line)))
        return reader_expected(reader, "an edge", line);
    if (cells->row.broken && cells->row.broken <= MAX(layout->from, layout->to) + 1)
        return reader_fail(reader, "a quote is not closed, or text follows it");
    if (!span_length(cell_at(cells, layout->from)) || !span_length(cell_at(cells, layout->to)))
        return reader_expected(reader, "the two ends of an edge", line);
    if (is_shifted(layout, cells) && (!reader->options->columns || cells->attributes))
        return reader_fail(reader,
                           "'%.*s' has more cells than an edge should; labels with spaces or "
                           "delimiters in them need quotes",
                           SPAN_SHOWN(line));
    size_t usual = MAX(layout->sheet->width, layout->names.count);
    rows->widest = MAX(rows->widest, cells->count);
    count_oddity(rows, &rows->wider,
                 !layout->numeric && cells->count > usual && cells->row.delimiter != ' ');
    count_oddity(rows, &rows->marked, *line.start != '"' && is_remark(cell_at(cells, 0)));
    count_oddity(rows, &rows->spanning, cells->row.breaks);
    count_oddity(rows, &rows->misquoted, cells->row.broken);
    return true;
}

/* Counts the row's further columns. False if it is no edge, because its weight is 0. */
static bool weigh_row(struct rows *rows, const struct cells *cells) {
    static const char key[] = "'weight': ";
    struct span weight = cell_at(cells, rows->layout->weight);
    if (cells->attributes && rows->layout->weight == NO_COLUMN) { /* of NetworkX */
        struct span all = cell_at(cells, cells->attributes - 1);
        const char *found = span_find(all, key);
        if (found && found + strlen(key) < all.end)
            take_word(&(struct span){found + strlen(key), all.end - 1}, &weight);
    }
    return cells->count <= 2 || reader_weigh(rows->reader, weight);
}

static bool refuse_label(struct reader *reader, struct span cell) {
    if (cell_kind(cell) == CELL_MISSING)
        return reader_fail(reader, "an end of the edge is missing ('%.*s'); remove such rows",
                           SPAN_SHOWN(cell));
    if (span_is_number(cell) && span_has(cell, "e"))
        return reader_fail(reader,
                           "'%.*s' may have been rounded; write the labels with all their digits",
                           SPAN_SHOWN(cell));
    return reader_fail(reader,
                       "'%.*s' is not a whole number like the other labels; if labels are text, "
                       "pass " ADVICE("format", "csv"),
                       SPAN_SHOWN(cell));
}

static bool add_label(struct rows *rows, struct span cell, char side, uint32_t *vertex) {
    struct reader *reader = rows->reader;
    char label[LABEL_BUFFER + 1];
    label[0] = side;
    label[1] = 0;
    uint64_t value = 0;
    if (rows->layout->numeric && cell_kind(cell) != CELL_INTEGER)
        return refuse_label(reader, cell);
    if (rows->layout->numeric && (span_has(cell, ".") || span_has(cell, "e")) &&
        span_whole_number(cell, &value))
        snprintf(label + 1, LABEL_BUFFER, "%" PRIu64, value);
    else if (rows->two_sided)
        snprintf(label + 1, LABEL_BUFFER, "%.*s", (int)MIN(span_length(cell), MAX_LABEL_LENGTH),
                 cell.start);
    if (label[1])
        cell = span_of(label + !rows->two_sided);
    else
        cell = cell_unescaped(reader->scanner.source, cell, &rows->unescaped);
    return naming_add(&rows->naming, reader, cell, vertex);
}

/* Among numbers, 007 and 7 may or may not be one vertex. */
static bool check_padding(struct rows *rows) {
    const struct naming *naming = &rows->naming;
    for (uint32_t i = 0; i < naming->count; i++) {
        const char *label = naming_label(naming, i);
        const char *bare = label + MIN(strspn(label, "0"), strlen(label) - 1);
        if (bare > label && naming_has(naming, bare, strlen(bare)))
            return fail(
                rows->reader->error,
                "both %s and %s occur as labels; if they are different vertices, pass " ADVICE(
                    "format", "csv"),
                label, bare);
    }
    return true;
}

static bool read_labelled(struct rows *rows) {
    struct reader *reader = rows->reader;
    const struct layout *layout = rows->layout;
    while (scanner_line(&reader->scanner)) {
        if (!sheet_has_row(layout->sheet, &reader->scanner))
            continue;
        struct cells cells;
        struct edge edge;
        split_row(rows, &cells);
        naming_prefetch(&rows->naming, &reader->scanner, cells.row.delimiter);
        if (!check_row(rows, &cells) || !add_label(rows, cells.at[layout->from], 'L', &edge.from) ||
            !add_label(rows, cells.at[layout->to], 'R', &edge.to))
            return false;
        if (weigh_row(rows, &cells))
            edges_push(&reader->edges, edge.from, edge.to);
        row_finish(&cells.row, &reader->scanner);
    }
    if (layout->numeric && !check_padding(rows))
        return false;
    if (!layout->numeric)
        naming_note_slips(&rows->naming, reader->report);
    return naming_finish(&rows->naming, reader);
}

/* Takes up to 9 digits without a leading zero. */
ALWAYS_INLINE bool take_small(const char **at, const char *end, uint32_t *value) {
    const char *c = *at;
    uint32_t sum = 0;
    for (; c < end && is_digit(*c); c++)
        sum = sum * 10 + (uint32_t)(*c - '0');
    bool good = c > *at && c - *at <= 9 && (**at != '0' || c - *at == 1);
    *at = c;
    *value = sum;
    return good;
}

/* The usual row: two small numbers and perhaps more numbers, with one character between each. */
ALWAYS_INLINE bool is_simple_row(struct rows *rows, struct span line, struct edge *edge) {
    const char *at = line.start;
    if (!take_small(&at, line.end, &edge->from) || at == line.end)
        return false;
    char delimiter = *at++;
    if ((delimiter != ' ' && delimiter != '\t' && delimiter != ',') ||
        !take_small(&at, line.end, &edge->to))
        return false;
    size_t width = 2;
    struct span weight = {at, at};
    for (; at < line.end; width++) {
        if (*at++ != delimiter || at == line.end || !is_digit(*at))
            return false;
        const char *start = at;
        while (at < line.end && (is_digit(*at) || *at == '.'))
            at++;
        if (width == rows->layout->weight)
            weight = (struct span){start, at};
    }
    rows->widest = MAX(rows->widest, width);
    return width == 2 || reader_weigh(rows->reader, weight);
}

/* False, and perhaps an error that read_labelled will find again, for any other row. */
static bool is_number_row(struct rows *rows, struct edge *edge) {
    struct cells cells;
    uint64_t ends[2];
    split_row(rows, &cells);
    if (!check_row(rows, &cells))
        return false;
    for (size_t i = 0; i < 2; i++) {
        struct span cell = cells.at[i ? rows->layout->to : rows->layout->from];
        if (!span_whole_number(cell, &ends[i]) || ends[i] >= INT32_MAX ||
            (*cell.start == '0' && span_length(cell) > 1 && is_digit(cell.start[1])))
            return false;
    }
    *edge = (struct edge){(uint32_t)ends[0], (uint32_t)ends[1]};
    weigh_row(rows, &cells);
    row_finish(&cells.row, &rows->reader->scanner);
    return true;
}

/* The fast way, for labels that are numbers not far above the size of the graph. */
static bool try_small_numbers(struct rows *rows, uint32_t *highest) {
    struct reader *reader = rows->reader;
    struct scanner *scanner = &reader->scanner;
    bool ends_first = rows->layout->from + rows->layout->to == 1;
    for (struct edge edge;;) {
        if (!ends_first || !scanner_pair(scanner, &edge.from, &edge.to)) {
            if (!scanner_line(scanner))
                break;
            if (!ends_first || !is_simple_row(rows, scanner->line, &edge)) {
                if (!sheet_has_row(rows->layout->sheet, scanner))
                    continue;
                if (!is_number_row(rows, &edge))
                    return false;
            }
        }
        *highest = MAX(*highest, MAX(edge.from, edge.to));
        edges_push(&reader->edges, edge.from, edge.to);
    }
    return *highest / 64 <= reader->edges.count + 1024;
}

static void note_rows(const struct rows *rows) {
    rows->layout->width = MAX(rows->layout->width, rows->widest);
    layout_note_columns(rows->reader, rows->layout);
    note_oddity(rows, rows->wider,
                "has more cells than the others, as if a label lacked its quotes");
    note_oddity(rows, rows->marked, "starts like a comment, but was taken as an edge");
    note_oddity(rows, rows->spanning, "has a line break within quotes, so its row goes on");
    note_oddity(rows, rows->misquoted, "has a stray quote in a column that is ignored");
}

bool read_edge_rows(struct reader *reader, struct layout *layout, bool two_sided) {
    const struct rows fresh = {reader, layout, .two_sided = two_sided};
    struct rows rows = fresh;
    struct scanner start = reader->scanner;
    uint32_t highest = 0;
    bool good = false;
    /* The fast way would lose a vertex with all its edges. */
    if (layout->numeric && !two_sided && !reader->options->drop_zeros &&
        try_small_numbers(&rows, &highest)) {
        good = name_by_numbers(reader, highest);
    } else {
        edges_free(&reader->edges);
        reader->report->weights = reader->zeros = 0;
        reader->scanner = start;
        rows = fresh;
        good = read_labelled(&rows);
    }
    if (good)
        note_rows(&rows);
    naming_free(&rows.naming);
    text_free(&rows.unescaped);
    return good;
}
