#include "formats/delimited/sheet.h"

#include "formats/delimited/column_names.h"

#include <stdio.h>

enum line_kind { BLANK, COMMENT, MARKED, PLAIN }; /* a marked line may be a comment or a row */

static enum line_kind line_kind(struct span line) {
    struct span rest = line;
    if (!skip_separators(&rest) ||
        (span_length(line) == 5 && span_starts(line, "sep="))) /* Excel */
        return BLANK;
    struct span word;
    if (!is_comment(rest) ||
        (take_word(&(struct span){rest.start, rest.end}, &word) && cell_kind(word) == CELL_MISSING))
        return PLAIN;
    bool quoted = rest.start > line.start && rest.start[-1] == '"';
    return quoted || (span_length(rest) > 1 && !strchr(" \t#%/,;", rest.start[1])) ? MARKED
                                                                                   : COMMENT;
}

/* Samples the lines of one kind, as rows under the table's delimiter. */
static void take_sample(struct sheet *sheet, struct scanner scanner, enum line_kind kind) {
    struct cells cells;
    for (sheet->count = 0; sheet->count < SAMPLE_ROWS && scanner_line(&scanner);) {
        if (line_kind(scanner.line) != kind)
            continue;
        sheet->rows[sheet->count++] = scanner;
        cells_read(&scanner, sheet->delimiter, &cells);
        row_finish(&cells.row, &scanner);
    }
}

/* A row votes for a delimiter that splits it outside of brackets. */
static bool votes_for(const struct scanner *row, char delimiter) {
    struct cells cells;
    cells_read(row, ' ', &cells);
    struct span word = cell_at(&cells, 0);
    if (cells.attributes) { /* of NetworkX */
        struct span line = row->line;
        const char *brace = memchr(line.start, '{', span_length(line));
        if (brace && !memchr(line.start, delimiter, (size_t)(brace - line.start)))
            return false;
    }
    const char *inner = memchr(word.start, delimiter, span_length(word));
    if (inner && delimiter == ',' && (*word.start == '(' || *word.start == '[') &&
        !memchr(word.start, *word.start == '(' ? ')' : ']', (size_t)(inner - word.start)))
        return false;
    cells_read(row, delimiter, &cells);
    return cells.count > 1 && (!cells.row.broken || cells.row.broken > 2);
}

static void vote_delimiter(struct sheet *sheet, struct scanner start, enum line_kind kind) {
    char chosen = ' ';
    double highest = 0;
    for (const char *candidate = "\t;,|"; *candidate; candidate++) {
        sheet->delimiter = *candidate;
        take_sample(sheet, start, kind);
        size_t votes = 0;
        for (size_t row = 0; row < sheet->count; row++)
            votes += votes_for(&sheet->rows[row], *candidate);
        double share = (double)votes / (double)MAX(sheet->count, 1);
        if (share >= 0.5 && share > highest) {
            chosen = *candidate;
            highest = share;
        }
    }
    sheet->delimiter = chosen;
    take_sample(sheet, start, kind);
}

static size_t count_integer_pairs(const struct sheet *sheet, char delimiter) {
    size_t count = 0;
    for (size_t row = 0; row < sheet->count; row++) {
        struct cells cells;
        cells_read(&sheet->rows[row], delimiter, &cells);
        count += cell_kind(cell_at(&cells, 0)) == CELL_INTEGER &&
                 cell_kind(cell_at(&cells, 1)) == CELL_INTEGER;
    }
    return count;
}

/* Whether each row is "a b", the delimiter and a number, and some a is also a b. */
static bool first_cell_holds_both_ends(const struct sheet *sheet) {
    struct span words[SAMPLE_ROWS][2];
    bool recurs = false;
    for (size_t row = sheet->count > 3; row < sheet->count; row++) {
        struct cells cells;
        sheet_sample(sheet, row, &cells);
        struct span first = cell_at(&cells, 0);
        struct span third;
        if (!cell_is_number(cell_at(&cells, 1)) || !take_word(&first, &words[row][0]) ||
            !take_word(&first, &words[row][1]) ||
            take_word(&first, &third) != (sheet->delimiter == ',') ||
            (sheet->delimiter == ',' && !cell_is_number(third)))
            return false;
        for (size_t other = sheet->count > 3; other < row; other++)
            recurs |= spans_equal(words[row][0], words[other][1]) ||
                      spans_equal(words[row][1], words[other][0]);
    }
    return recurs;
}

/* Spaces may separate the ends while a tab comes before the weight, or a comma within it. */
static void mend_delimiter(struct sheet *sheet) {
    size_t loose = count_integer_pairs(sheet, ANY_DELIMITER);
    if (2 * loose >= sheet->count && loose > 2 * count_integer_pairs(sheet, sheet->delimiter))
        sheet->delimiter = ANY_DELIMITER;
    else if ((sheet->delimiter == '\t' || sheet->delimiter == ',') &&
             first_cell_holds_both_ends(sheet))
        sheet->delimiter = ' ';
}

/* The first rows may be titles and names, so the later ones show what is usual. */
static void find_usual_row(struct sheet *sheet) {
    size_t first = MIN(MAX_TITLE_ROWS + 1, sheet->count / 2);
    unsigned char widths[MAX_CELLS + 1] = {0};
    unsigned char kinds[MAX_CELLS][CELL_KINDS] = {{0}};
    for (size_t row = first; row < sheet->count; row++) {
        struct cells cells;
        sheet_sample(sheet, row, &cells);
        if (++widths[cells.count] > widths[sheet->width] ||
            (widths[cells.count] == widths[sheet->width] && cells.count > sheet->width))
            sheet->width = cells.count;
        for (size_t c = 0; c < cells.count; c++)
            kinds[c][cell_kind(cells.at[c])]++;
    }
    for (size_t c = 0; c < MAX_CELLS; c++) {
        int words = kinds[c][CELL_WORD] + kinds[c][CELL_TIME];
        sheet->numeric[c] = kinds[c][CELL_INTEGER] + kinds[c][CELL_FRACTION] > 3 * words;
        sheet->integral[c] = kinds[c][CELL_INTEGER] > 3 * (words + kinds[c][CELL_FRACTION]);
    }
}

bool sheet_heads_numbers(const struct sheet *sheet, const struct cells *cells) {
    for (size_t c = 0; c < MIN(cells->count, sheet->width); c++)
        if (sheet->numeric[c] && cell_kind(cells->at[c]) == CELL_WORD)
            return true;
    return false;
}

bool sheet_has_row(const struct sheet *sheet, const struct scanner *scanner) {
    enum line_kind kind = line_kind(scanner->line);
    if (kind != MARKED || sheet->numeric[0])
        return kind == PLAIN;
    struct cells cells;
    cells_read(scanner, sheet->delimiter, &cells);
    bool spaced = sheet->delimiter == ' ';
    return cells.count >= 2 && (!spaced || cells.count <= sheet->width) &&
           !sheet_heads_numbers(sheet, &cells);
}

bool sheet_next(const struct sheet *sheet, struct scanner *scanner, struct cells *cells) {
    while (scanner_line(scanner))
        if (sheet_has_row(sheet, scanner)) {
            cells_read(scanner, sheet->delimiter, cells);
            return true;
        }
    return false;
}

static bool sample_has(const struct sheet *sheet, struct span cell) {
    for (size_t row = 0; row < sheet->count; row++) {
        struct cells cells;
        sheet_sample(sheet, row, &cells);
        for (size_t c = 0; c < cells.count; c++)
            if (spans_equal(cells.at[c], cell))
                return true;
    }
    return false;
}

/* Before the first plain row, "#a,b" is a row only if its labels show it: the second is marked too,
 * or one recurs, while a does not occur bare, as it would if the row were commented out. */
static bool starts_rows(struct reader *reader, const struct sheet *sheet,
                        const struct scanner *scanner) {
    struct cells cells;
    cells_read(scanner, sheet->delimiter, &cells);
    struct span first = cells.at[0];
    if (cells.count < sheet->width || !span_length(first) ||
        names_best_pairing(&cells) == PAIRED_SURELY)
        return false;
    if ((span_length(cells.at[1]) && *cells.at[1].start == *first.start) ||
        sample_has(sheet, first) ||
        (sample_has(sheet, cells.at[1]) &&
         !sample_has(sheet, (struct span){first.start + 1, first.end})))
        return true;
    if (!reader->report->note_count)
        report_note(reader->report,
                    "line %" PRIu64 " looks like an edge, but was taken as a comment",
                    scanner->number);
    return false;
}

static void find_start(struct reader *reader, struct sheet *sheet) {
    struct scanner scanner = reader->scanner;
    for (sheet->start = scanner; scanner_line(&scanner); sheet->start = scanner) {
        enum line_kind kind = line_kind(scanner.line);
        if (kind == PLAIN ||
            (sheet_has_row(sheet, &scanner) && starts_rows(reader, sheet, &scanner)))
            break;
        if (kind != BLANK)
            sheet->comment = scanner;
    }
    scanner = sheet->start;
    struct cells cells;
    for (sheet->count = 0; sheet->count < SAMPLE_ROWS && sheet_next(sheet, &scanner, &cells);
         row_finish(&cells.row, &scanner))
        sheet->rows[sheet->count++] = scanner;
}

static bool holds_names(const struct sheet *sheet, size_t row) {
    struct cells cells;
    sheet_sample(sheet, row, &cells);
    bool numbers = false;
    for (size_t c = 0; c < cells.count; c++)
        numbers |= sheet->numeric[c] && cell_is_number(cells.at[c]);
    return cells.count >= 2 && cells.count + 1 >= sheet->width &&
           ((sheet_heads_numbers(sheet, &cells) && !numbers) ||
            names_best_pairing(&cells) == PAIRED_SURELY);
}

/* Such as "Nodes: 34" above numbers. */
static bool is_count(const struct sheet *sheet, const struct cells *cells) {
    struct span word = cell_at(cells, 0);
    word.end -= span_length(word) && word.end[-1] == ':';
    return sheet->numeric[0] && cells->count == 2 && cell_is_number(cells->at[1]) &&
           (span_is(word, "nodes") || span_is(word, "vertices") || span_is(word, "edges"));
}

/* A title can be neither an edge nor the names of the columns. */
static bool is_title(const struct sheet *sheet, size_t row) {
    struct cells cells;
    sheet_sample(sheet, row, &cells);
    struct span line = sheet->rows[row].line;
    bool spaced = cells.row.delimiter == ' ';
    bool has_number = false;
    for (size_t c = 0; c < cells.count; c++)
        has_number |=
            sheet->numeric[c] && cell_is_number(cells.at[c]) && (!c || cells.count == sheet->width);
    if (is_count(sheet, &cells))
        return true;
    if (has_number || sheet->width < 2 || memchr(line.start, 0, span_length(line)))
        return false;
    if (cells.count < 2)
        return true;
    if (cells.count == sheet->width && names_best_pairing(&cells) >= PAIRED_LIKELY)
        return false;
    if (holds_names(sheet, row + 1) && row + 2 < sheet->count)
        return sheet_heads_numbers(sheet, &cells) || cells.count != sheet->width;
    bool may_be_names = cells.count == sheet->width || cells.count + 1 == sheet->width;
    if (sheet_heads_numbers(sheet, &cells))
        return spaced && !may_be_names && names_best_pairing(&cells) != PAIRED_SURELY;
    return spaced && sheet->width == 2 && cells.count > 2 && !cells.attributes &&
           !cell_is_number(cells.at[2]) &&
           !is_comment(span_length(cells.at[2]) ? cells.at[2] : line) && row + 2 < sheet->count;
}

static void count_titles(struct sheet *sheet, enum header header) {
    while (header != HEADER_NO && sheet->titles < MIN(MAX_TITLE_ROWS, sheet->count - 1) &&
           is_title(sheet, sheet->titles))
        sheet->titles++;
    if (header == HEADER_YES && sheet->titles && !holds_names(sheet, sheet->titles))
        sheet->titles--; /* that is the header meant */
}

bool sheet_survey(struct reader *reader, struct sheet *sheet) {
    *sheet = (struct sheet){0};
    struct scanner look = reader->scanner;
    vote_delimiter(sheet, reader->scanner, scanner_content(&look) ? PLAIN : MARKED);
    for (size_t row = 0; row < sheet->count; row++)
        if (span_length(sheet->rows[row].line) > MAX_LINE_BYTES)
            return fail_at(reader->error, look.source->path, sheet->rows[row].number,
                           "the line is longer than the limit of %d MiB", MAX_LINE_BYTES >> 20);
    if (sheet->count) {
        mend_delimiter(sheet);
        find_usual_row(sheet);
        find_start(reader, sheet);
    }
    if (!sheet->count || (sheet->count == 1 && line_kind(sheet->rows[0].line) == MARKED))
        return fail_at(reader->error, look.source->path, look.number,
                       "the file has only comments and blank lines");
    count_titles(sheet, reader->options->header);
    return true;
}

struct scanner sheet_before(const struct sheet *sheet, size_t row) {
    struct scanner scanner = sheet->rows[row];
    scanner_unread(&scanner);
    return scanner;
}

void sheet_note_titles(struct reader *reader, const struct sheet *sheet, size_t count) {
    for (size_t row = 0; row < count; row++)
        report_note(reader->report, "line %" PRIu64 " was skipped as a title",
                    sheet->rows[row].number);
}

struct shown_rows sheet_shown(const struct sheet *sheet) {
    enum { ROWS = 3, LONGEST = 110 };
    struct shown_rows shown = {""};
    size_t used = 0;
    for (size_t row = sheet->titles; row < MIN(sheet->titles + ROWS, sheet->count); row++) {
        struct span line = sheet->rows[row].line;
        used += (size_t)snprintf(shown.text + used, sizeof shown.text - used, "%s'%.*s%s'",
                                 used ? " / " : "", (int)MIN(span_length(line), LONGEST),
                                 line.start, span_length(line) > LONGEST ? "..." : "");
    }
    for (char *tab = shown.text; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    utf8_repair(shown.text);
    return shown;
}
