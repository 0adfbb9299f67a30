#include "formats/cells.h"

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

/* A doubled quote within the cell is left doubled. Returns the position after the last quote. */
static const char *take_quoted(const char *at, const char *end, struct span *cell) {
    cell->start = ++at;
    while (at < end && (*at != '"' || (at + 1 < end && at[1] == '"')))
        at += *at == '"' ? 2 : 1;
    cell->end = at;
    return at < end ? at + 1 : NULL;
}

static const char *take_bare(const char *at, const char *end, char delimiter, struct span *cell) {
    *cell = (struct span){at, at};
    while (!ends_cell(at, end, delimiter)) {
        size_t blank = blank_length(at, end, delimiter);
        at += blank ? blank : 1;
        cell->end = blank ? cell->end : at;
    }
    return at;
}

void cells_split(struct span line, char delimiter, struct cells *cells) {
    cells->count = 0;
    cells->broken = false;
    const char *at = line.start;
    for (size_t i = 0; i < MAX_CELLS && !cells->broken; i++) {
        at = skip_blanks(at, line.end, delimiter);
        if (at == line.end)
            break;
        if (*at == '"') {
            at = take_quoted(at, line.end, &cells->at[i]);
            if (at && delimiter != ' ')
                at = skip_blanks(at, line.end, delimiter);
            cells->broken = !at || !ends_cell(at, line.end, delimiter);
        } else {
            at = take_bare(at, line.end, delimiter, &cells->at[i]);
        }
        if (span_length(cells->at[i]))
            cells->count = i + 1;
        if (!cells->broken && at < line.end && delimiter != ' ')
            at++;
    }
}

char cells_first_delimiter(struct span line) {
    const char *at = skip_blanks(line.start, line.end, ' ');
    while (at < line.end && (*at == '"' || !separator_length((struct span){at, line.end})))
        at++;
    at = skip_blanks(at, line.end, ' ');
    if (at < line.end && (*at == ',' || *at == ';' || *at == '|'))
        return *at;
    return ' ';
}

bool cell_is_integer(struct span cell) {
    uint64_t value = 0;
    if (span_whole_number(cell, &value))
        return true;
    cell.start += span_length(cell) > 1 && *cell.start == '-';
    for (const char *c = cell.start; c < cell.end; c++)
        if (!is_digit(*c))
            return false;
    return span_length(cell) > 0;
}
