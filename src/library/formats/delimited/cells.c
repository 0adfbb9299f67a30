#include "formats/delimited/cells.h"

/* The length of the white space character at `at`, unless that is the delimiter. */
static size_t blank_length(const char *at, const char *end, char delimiter) {
    if (at == end)
        return 0;
    if (*at == ' ' || (*at == '\t' && delimiter != '\t'))
        return 1;
    return end - at > 1 && at[0] == '\xc2' && at[1] == '\xa0' ? 2 : 0;
}

static const char *skip_blanks(const char *at, const char *end, char delimiter) {
    for (size_t length = 1; length; at += length)
        length = blank_length(at, end, delimiter);
    return at;
}

static bool ends_cell(const char *at, const char *end, char delimiter) {
    return at == end || *at == delimiter || (delimiter == ' ' && blank_length(at, end, ' '));
}

static char first_delimiter(struct span line) {
    const char *at = skip_blanks(line.start, line.end, ' ');
    while (at < line.end && (*at == '"' || !separator_length((struct span){at, line.end})))
        at++;
    at = skip_blanks(at, line.end, ' ');
    if (at < line.end && (*at == ',' || *at == ';' || *at == '|'))
        return *at;
    return ' ';
}

struct row row_start(const struct scanner *scanner, char delimiter) {
    struct row row = {scanner->line.start, scanner->line.end, scanner->next,
                      scanner->source->data + scanner->source->size, .delimiter = delimiter};
    if (delimiter == ANY_DELIMITER)
        row.delimiter = first_delimiter(scanner->line);
    return row;
}

/* Makes the line that holds `at` the row's last. */
static void extend_row(struct row *row, const char *at) {
    for (const char *c = row->end; c < at; c++)
        row->breaks += *c == '\n';
    const char *stop = memchr(at, '\n', (size_t)(row->source_end - at));
    row->next_line = stop ? stop + 1 : row->source_end;
    row->end = stop ? stop : row->source_end;
    while (row->end[-1] == '\r')
        row->end--;
}

/* A quote within the cell has `escape` before it: another quote or, as R writes, a backslash. */
static bool take_quoted(struct row *row, char escape, struct span *cell) {
    const char *limit = escape == '"' ? row->source_end : row->end;
    const char *at = row->at + 1;
    for (; at < limit; at++)
        if (*at == escape && at + 1 < limit && at[1] == '"')
            at++;
        else if (*at == '"')
            break;
    if (at == limit)
        return false;
    const char *after = at + 1;
    if (row->delimiter != ' ')
        after = skip_blanks(after, limit, row->delimiter);
    if (!ends_cell(after, limit, row->delimiter) && *after != '\n' && *after != '\r')
        return false;
    if (at > row->end)
        extend_row(row, at);
    *cell = (struct span){row->at + 1, at};
    row->at = MIN(after, row->end);
    return true;
}

/* The end of the brackets that start a cell, as around a tuple, or the cell's start. */
static const char *skip_brackets(const char *start, const char *end) {
    enum { LONGEST = 1000 };
    int depth = 0;
    for (const char *at = start; at < end && at - start < LONGEST && (depth || at == start); at++) {
        depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
        if (depth <= 0 && at > start)
            return at + 1;
        if (depth < 0)
            break;
    }
    return start;
}

static void take_bare(struct row *row, struct span *cell) {
    const char *at = row->delimiter == ' ' ? skip_brackets(row->at, row->end) : row->at;
    *cell = (struct span){row->at, at};
    while (!ends_cell(at, row->end, row->delimiter)) {
        size_t blank = blank_length(at, row->end, row->delimiter);
        at += blank ? blank : 1;
        cell->end = blank ? cell->end : at;
    }
    row->at = at;
}

bool row_take(struct row *row, struct span *cell) {
    if (!row->at)
        return false;
    row->at = skip_blanks(row->at, row->end, row->delimiter);
    struct span rest = {row->at, row->end};
    int first = span_length(rest) ? (unsigned char)*rest.start : 0;
    bool is_remark = row->taken >= 2 && (first == '#' || first == '%') &&
                     (span_length(rest) == 1 || rest.start[1] == ' ');
    if (row->delimiter == ' ' && (row->at == row->end || is_remark))
        return false;
    if (row->taken++ >= 2 && first == '{' && span_trimmed(rest).end[-1] == '}') {
        *cell = span_trimmed(rest);
        row->at = row->end;
    } else if (first != '"') {
        take_bare(row, cell);
    } else if (!take_quoted(row, '"', cell) && !take_quoted(row, '\\', cell)) {
        row->broken = row->broken ? row->broken : row->taken;
        take_bare(row, cell);
    }
    row->at = row->at < row->end ? row->at + (row->delimiter != ' ') : NULL;
    return true;
}

void row_finish(const struct row *row, struct scanner *scanner) {
    scanner->next = row->next_line;
    scanner->number += row->breaks;
}

void cells_read(const struct scanner *scanner, char delimiter, struct cells *cells) {
    cells->row = row_start(scanner, delimiter);
    cells->count = cells->fields = cells->attributes = 0;
    for (struct span cell; row_take(&cells->row, &cell);) {
        if (cells->fields >= 2 && span_length(cell) && *cell.start == '{' && !cells->row.at)
            cells->attributes = cells->fields + 1;
        if (cells->attributes && span_length(cell) == 2)
            break;
        if (cells->fields++ >= MAX_CELLS)
            continue;
        cells->at[cells->fields - 1] = cell;
        if (span_length(cell))
            cells->count = cells->fields;
    }
}

void cells_split(struct span line, char delimiter, struct cells *cells) {
    struct source source = {.data = line.start, .size = span_length(line)};
    cells_read(&(struct scanner){&source, .next = line.end, .line = line}, delimiter, cells);
}

struct span cell_unescaped(const struct source *source, struct span cell, struct text *buffer) {
    if (!memchr(cell.start, '"', span_length(cell)) || cell.start == source->data ||
        cell.start[-1] != '"')
        return cell;
    char escape = '"';
    for (const char *c = cell.start; c < cell.end; c++)
        if (*c == '"' && (++c == cell.end || *c != '"')) {
            escape = '\\';
            break;
        }
    buffer->length = 0;
    for (const char *c = cell.start; c < cell.end; c++) {
        c += *c == escape && c + 1 < cell.end && c[1] == '"';
        text_append(buffer, c, 1);
    }
    return buffer->failed ? cell : span_of_text(buffer);
}

const char *const missing_words[] = {"NA",    "N/A",     "n/a",    "NaN",   "nan",  "NULL",
                                     "null",  "None",    "<NA>",   "\\N",   "#N/A", "#VALUE!",
                                     "#REF!", "#DIV/0!", "#NAME?", "#NUM!", NULL};

static bool is_missing(struct span cell) {
    size_t length = span_length(cell);
    for (const char *const *word = missing_words;
         length && (length <= 4 || *cell.start == '#') && *word; word++)
        if (**word == *cell.start && spans_equal(cell, span_of(*word)))
            return true;
    return !length;
}

/* Such as 2020-01-31, 31/1/20, 31.01.2020 or 12:30, and whatever follows. */
static bool is_time(struct span cell) {
    uint64_t parts[3];
    if (!take_digits(&cell, &parts[0]) || parts[0] > 9999 || span_length(cell) < 3)
        return false;
    char mark = *cell.start++;
    if (!take_digits(&cell, &parts[1]) || parts[1] > 59)
        return false;
    if (mark == ':')
        return parts[0] <= 24;
    return (mark == '-' || mark == '/' || mark == '.') && span_length(cell) > 1 &&
           *cell.start++ == mark && take_digits(&cell, &parts[2]) && !span_starts(cell, ".");
}

enum cell_kind cell_kind(struct span cell) {
    struct span rest = cell;
    rest.start += span_length(rest) > 1 && *rest.start == '-';
    size_t digits = 0;
    size_t points = 0;
    for (const char *c = rest.start; c < rest.end; c++) {
        digits += is_digit(*c);
        points += *c == '.' || *c == ',';
    }
    if (!digits || *cell.start == '#')
        return is_missing(cell) ? CELL_MISSING : CELL_WORD;
    uint64_t value = 0;
    if (digits == span_length(rest) || span_whole_number(cell, &value))
        return CELL_INTEGER;
    if ((points == 1 && digits + 1 == span_length(rest)) ||
        (*cell.start <= '9' && span_is_number(cell)))
        return CELL_FRACTION;
    return is_time(cell) ? CELL_TIME : CELL_WORD;
}
