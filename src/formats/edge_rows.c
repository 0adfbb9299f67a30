#include "formats/edge_rows.h"

#include "formats/naming.h"

#include <ctype.h>
#include <stdio.h>

struct rows {
    struct reader *reader;
    const struct layout *layout;
    bool two_sided;
    struct naming naming;
    size_t narrowest, widest; /* in cells, up to a comment or NetworkX's attributes */
    uint64_t widest_line;
};

static void count_width(struct rows *rows, size_t width) {
    rows->reader->report->weights += width > 2;
    rows->narrowest = MIN(rows->narrowest, width);
    if (width > rows->widest) {
        rows->widest = width;
        rows->widest_line = rows->reader->scanner.number;
    }
}

static bool split_row(struct rows *rows, struct span line, struct cells *cells) {
    struct reader *reader = rows->reader;
    const struct layout *layout = rows->layout;
    char delimiter = layout->delimiter;
    if (layout->plain)
        delimiter = cells_first_delimiter(line);
    cells_split(line, delimiter, cells);
    if (memchr(line.start, 0, span_length(line)))
        return reader_expected(reader, "an edge", line);
    if (cells->broken && cells->count <= MAX(layout->from, layout->to) + 1)
        return reader_fail(reader, "a quote is not closed on this line, or text follows it");
    if (cells->count <= MAX(layout->from, layout->to) || !span_length(cells->at[layout->from]) ||
        !span_length(cells->at[layout->to]))
        return reader_expected(reader, "the two ends of an edge", line);
    size_t width = 2;
    while (width < cells->count &&
           (!span_length(cells->at[width]) ||
            (!is_comment(cells->at[width]) && *cells->at[width].start != '{')))
        width++;
    count_width(rows, width);
    if (!layout->numeric && !layout->titled && delimiter == ' ' && width > 2 &&
        !span_is_number(cells->at[2]))
        return reader_fail(reader,
                           "expected two labels and perhaps a weight, found '%.*s'; labels with "
                           "spaces need quotes, or commas or tabs between them",
                           SPAN_SHOWN(line));
    return true;
}

/* Writes the cell's label, and returns its length; 0 after an error. */
static size_t label_of(struct rows *rows, struct span cell, char side, char *label) {
    struct reader *reader = rows->reader;
    const char *fault = NULL;
    if (rows->layout->numeric && !cell_is_integer(cell))
        fault =
            "is not a whole number like the other labels; if labels are text, pass --format csv";
    else if (span_length(cell) >= MAX_LABEL_LENGTH)
        fault = "is longer than a label may be (999 bytes)";
    else if (utf8_valid_prefix(cell.start, span_length(cell)) < span_length(cell))
        fault = "is not UTF-8; save the file as UTF-8";
    if (fault)
        return reader_fail(reader, "'%.*s' %s", SPAN_SHOWN(cell), fault);
    size_t length = 0;
    if (rows->two_sided)
        label[length++] = side;
    uint64_t value = 0;
    if (rows->layout->numeric && memchr(cell.start, '.', span_length(cell)) &&
        span_whole_number(cell, &value))
        return length + (size_t)snprintf(label + length, LABEL_BUFFER - length, "%" PRIu64, value);
    for (const char *c = cell.start; c < cell.end; c++) {
        if ((unsigned char)*c < ' ')
            return reader_fail(reader, "the label '%.*s' has a control character",
                               SPAN_SHOWN(cell));
        label[length++] = *c;
        c += *c == '"' && c + 1 < cell.end && c[1] == '"';
    }
    return length;
}

static bool add_labelled_row(struct rows *rows, struct span line) {
    struct cells cells;
    if (!split_row(rows, line, &cells))
        return false;
    uint32_t ends[2];
    for (size_t i = 0; i < 2; i++) {
        char label[LABEL_BUFFER];
        size_t length =
            label_of(rows, cells.at[i ? rows->layout->to : rows->layout->from], "LR"[i], label);
        if (!length)
            return false;
        ends[i] = naming_intern(&rows->naming, label, length);
        if (ends[i] == NO_VERTEX)
            return fail_memory(rows->reader->error);
    }
    edges_push(&rows->reader->edges, ends[0], ends[1]);
    return true;
}

/* Among text labels, "#tag,x" is an edge, and "# remark" a comment. */
static bool is_labelled_row(const struct rows *rows, struct span line) {
    struct span rest = line;
    if (!skip_separators(&rest))
        return false;
    if (!is_comment(rest))
        return true;
    struct cells cells;
    cells_split(line, rows->layout->delimiter, &cells);
    return !rows->layout->numeric && cells.count >= 2 && cells.count <= MAX(rows->widest, 2) &&
           span_length(cells.at[0]) > 1 && span_length(rest) > 1 &&
           !strchr(" \t#%/", rest.start[1]);
}

static bool settle_first_row(struct rows *rows) {
    struct reader *reader = rows->reader;
    const struct layout *layout = rows->layout;
    struct cells cells;
    cells_split(layout->first_row, layout->delimiter, &cells);
    bool recurs = false;
    for (size_t i = 0; i < MIN(cells.count, 2); i++)
        recurs |= naming_has(&rows->naming, cells.at[i].start, span_length(cells.at[i]));
    uint64_t last_line = reader->scanner.number;
    reader->scanner.number = layout->first_line;
    if (!recurs && layout->first_has_known_names)
        report_note(reader->report, "line %" PRIu64 " was taken as column names",
                    layout->first_line);
    else if (!recurs && reader->edges.count)
        return reader_fail(reader,
                           "'%.*s' may be column names or an edge, since its labels occur nowhere "
                           "else; pass --header yes or --header no",
                           SPAN_SHOWN(layout->first_row));
    else if (!add_labelled_row(rows, layout->first_row))
        return false;
    reader->scanner.number = last_line;
    return true;
}

/* Among numbers, 007 and 7 may or may not be one vertex. */
static bool check_padding(struct rows *rows) {
    const struct naming *naming = &rows->naming;
    for (size_t i = 0; rows->layout->numeric && i < naming->count; i++) {
        const char *label = naming->strings.data + naming->starts[i];
        const char *bare = label + MIN(strspn(label, "0"), strlen(label) - 1);
        if (bare > label && naming_has(naming, bare, strlen(bare)))
            return fail(rows->reader->error,
                        "both %s and %s occur as labels; if they are different vertices, pass "
                        "--format csv",
                        label, bare);
    }
    return true;
}

/* Labels are exact, but "Ada" beside "ada" or "Ada." is likelier a slip than two vertices. */
static void note_near_duplicates(struct rows *rows) {
    const struct naming *naming = &rows->naming;
    struct naming folded = {0};
    for (size_t i = 0; !rows->layout->numeric && i < naming->count && folded.count == i; i++) {
        const char *label = naming->strings.data + naming->starts[i];
        char lower[LABEL_BUFFER];
        size_t length = strlen(label);
        length -= length > 1 && label[length - 1] == '.';
        for (size_t at = 0; at < length; at++)
            lower[at] = (char)tolower((unsigned char)label[at]);
        uint32_t twin = naming_intern(&folded, lower, length);
        if (twin < i)
            report_note(rows->reader->report,
                        "'%.60s' and '%.60s' were taken as different vertices",
                        naming->strings.data + naming->starts[twin], label);
    }
    naming_free(&folded);
}

static bool read_labelled(struct rows *rows) {
    struct reader *reader = rows->reader;
    while (scanner_line(&reader->scanner))
        if (is_labelled_row(rows, reader->scanner.line) &&
            !add_labelled_row(rows, reader->scanner.line))
            return false;
    if ((rows->layout->first_line && !settle_first_row(rows)) || !check_padding(rows))
        return false;
    note_near_duplicates(rows);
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

/* The usual row: two small numbers with one character between them. */
ALWAYS_INLINE bool is_simple_row(struct rows *rows, struct span line, struct edge *edge) {
    const char *at = line.start;
    if (!take_small(&at, line.end, &edge->from) || at == line.end)
        return false;
    char delimiter = *at++;
    if ((delimiter != ' ' && delimiter != '\t' && delimiter != ',') ||
        !take_small(&at, line.end, &edge->to))
        return false;
    size_t width = 2;
    for (; at < line.end; width++) {
        if (*at++ != delimiter || at == line.end || !is_digit(*at))
            return false;
        while (at < line.end && (is_digit(*at) || *at == '.'))
            at++;
    }
    count_width(rows, width);
    return true;
}

/* False, and perhaps an error that read_labelled will find again, for any other row. */
static bool is_number_row(struct rows *rows, struct span line, struct edge *edge) {
    struct cells cells;
    uint64_t ends[2];
    if (!split_row(rows, line, &cells))
        return false;
    for (size_t i = 0; i < 2; i++)
        if (!span_whole_number(cells.at[i], &ends[i]) || ends[i] >= INT32_MAX ||
            (*cells.at[i].start == '0' && span_length(cells.at[i]) > 1 &&
             is_digit(cells.at[i].start[1])))
            return false;
    *edge = (struct edge){(uint32_t)ends[0], (uint32_t)ends[1]};
    return true;
}

/* The fast way, for labels that are numbers not far above the size of the graph. */
static bool try_small_numbers(struct rows *rows, uint32_t *highest) {
    struct reader *reader = rows->reader;
    struct scanner *scanner = &reader->scanner;
    for (struct edge edge;;) {
        if (scanner_pair(scanner, &edge.from, &edge.to)) {
            count_width(rows, 2);
        } else if (!scanner_line(scanner)) {
            break;
        } else if (!is_simple_row(rows, scanner->line, &edge)) {
            if (!is_labelled_row(rows, scanner->line))
                continue;
            if (!is_number_row(rows, scanner->line, &edge))
                return false;
        }
        *highest = MAX(*highest, MAX(edge.from, edge.to));
        edges_push(&reader->edges, edge.from, edge.to);
    }
    return *highest / 64 <= reader->edges.count + 1024;
}

/* Other layouts would be misread as edges with further columns. */
static bool check_shape(const struct rows *rows) {
    struct reader *reader = rows->reader;
    if (rows->layout->titled || reader->options->format != FORMAT_AUTO ||
        reader->format != FORMAT_EDGES)
        return true;
    const char *shape = NULL;
    if (rows->widest > 3 && rows->narrowest < rows->widest)
        shape = "the rows differ in length, as in an adjacency list";
    else if (rows->widest == MAX_CELLS ||
             (rows->widest == reader->edges.count && (rows->widest > 8 || reader->n <= 2) &&
              rows->widest > 2))
        shape = "this looks like an adjacency matrix";
    else if (rows->narrowest < rows->widest)
        report_note(reader->report, "only some rows have a third column; it was taken as a weight");
    return !shape ||
           fail_at(reader->error, reader->scanner.source->path, rows->widest_line,
                   "%s; to read the first two columns as edges, pass --format edges", shape);
}

bool read_edge_rows(struct reader *reader, const struct layout *layout, bool two_sided) {
    const struct rows fresh = {reader, layout, two_sided, .narrowest = SIZE_MAX};
    struct rows rows = fresh;
    struct scanner start = reader->scanner;
    uint32_t highest = 0;
    if (layout->plain && !two_sided && try_small_numbers(&rows, &highest))
        return name_by_numbers(reader, highest) && check_shape(&rows);
    edges_free(&reader->edges);
    reader->report->weights = 0;
    reader->scanner = start;
    rows = fresh;
    bool good = read_labelled(&rows) && check_shape(&rows);
    naming_free(&rows.naming);
    return good;
}
