/* The cells of a row in a delimited file, with quotes as in RFC 4180. */
#pragma once

#include "input/scanner.h"

enum { MAX_CELLS = 256 }; /* further cells are only counted */

/* As a delimiter, a space stands for any run of white space, and this for whichever delimiter
 * follows the row's first cell. */
#define ANY_DELIMITER '\0'

/* A row that is being taken apart. */
struct row {
    const char *at;  /* NULL after the last cell */
    const char *end; /* of the line that holds `at` */
    const char *next_line, *source_end;
    char delimiter;
    size_t taken;
    size_t broken;   /* from 1, the first cell whose quote is not closed or is followed by text */
    uint64_t breaks; /* line breaks within quotes */
};

/* The row that starts on the scanner's line. */
struct row row_start(const struct scanner *scanner, char delimiter);

/* The cell is trimmed, and without its quotes. Between spaces, "(0, 1)" is one cell. */
bool row_take(struct row *row, struct span *cell);

/* Moves the scanner past the further lines of a row whose cells were all taken. */
void row_finish(const struct row *row, struct scanner *scanner);

struct cells {
    struct span at[MAX_CELLS];
    size_t count;      /* up to the last that is not empty, and at most MAX_CELLS */
    size_t fields;     /* all of them, but for an empty {} of NetworkX */
    size_t attributes; /* from 1, the cell that is NetworkX's {...}; or 0 */
    struct row row;
};

void cells_read(const struct scanner *scanner, char delimiter, struct cells *cells);

/* The same for a line by itself. */
void cells_split(struct span line, char delimiter, struct cells *cells);

/* An empty span beyond the row's end. */
static inline struct span cell_at(const struct cells *cells, size_t column) {
    return column < cells->count ? cells->at[column] : span_of("");
}

/* A quoted cell without the escapes of its quotes, in `buffer`; or the cell itself. */
struct span cell_unescaped(const struct source *source, struct span cell, struct text *buffer);

/* NA, a spreadsheet's errors and the like, ended by NULL. */
extern const char *const missing_words[];

enum cell_kind {
    CELL_MISSING,  /* empty, or a word such as NA */
    CELL_INTEGER,  /* perhaps negative, or printed as a float */
    CELL_FRACTION, /* any other number, also with a decimal comma */
    CELL_TIME,     /* a date or a time of day */
    CELL_WORD,
    CELL_KINDS,
};

enum cell_kind cell_kind(struct span cell);

static inline bool cell_is_number(struct span cell) {
    enum cell_kind kind = cell_kind(cell);
    return kind == CELL_INTEGER || kind == CELL_FRACTION;
}
