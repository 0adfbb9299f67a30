/* How a delimited file is written, going by its first rows: the delimiter, the usual row, comments
 * and titles. What the rows mean is for others to say. Private to this folder. */
#pragma once

#include "formats/delimited/cells.h"
#include "formats/reader.h"

enum { SAMPLE_ROWS = 60, MAX_TITLE_ROWS = 5 };

struct sheet {
    char delimiter;
    size_t width;             /* the cells of the usual row */
    bool numeric[MAX_CELLS];  /* the columns that hold numbers, past the first few rows */
    bool integral[MAX_CELLS]; /* those of whole numbers */

    struct scanner start;   /* before the first line that is no comment */
    struct scanner comment; /* on the comment just before that; its number is 0 without one */

    struct scanner rows[SAMPLE_ROWS]; /* each on one of the first rows */
    size_t count;
    size_t titles; /* how many of these are titles; never all */
};

bool sheet_survey(struct reader *reader, struct sheet *sheet);

/* Among text labels, "#tag,x" is a row, and "# remark" a comment. */
bool sheet_has_row(const struct sheet *sheet, const struct scanner *scanner);

/* Moves to the next row and reads it. Before the next call, row_finish. */
bool sheet_next(const struct sheet *sheet, struct scanner *scanner, struct cells *cells);

static inline void sheet_sample(const struct sheet *sheet, size_t row, struct cells *cells) {
    cells_read(&sheet->rows[row], sheet->delimiter, cells);
}

/* A scanner whose next row is this one of the sample. */
struct scanner sheet_before(const struct sheet *sheet, size_t row);

/* Whether the row has a word where the others have a number. */
bool sheet_heads_numbers(const struct sheet *sheet, const struct cells *cells);

/* Notes that the first `count` rows were skipped. */
void sheet_note_titles(struct reader *reader, const struct sheet *sheet, size_t count);

/* "'row' / 'row' / 'row'", for a message. */
struct shown_rows {
    char text[400];
};
struct shown_rows sheet_shown(const struct sheet *sheet);
