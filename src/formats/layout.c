#include "formats/layout.h"

#include <ctype.h>
#include <fnmatch.h>

enum { SAMPLE_ROWS = 60, MAX_TITLE_ROWS = 5 };

struct sample {
    struct scanner rows[SAMPLE_ROWS]; /* each on its row */
    size_t count;
};

static char vote_delimiter(const struct sample *sample) {
    char chosen = ' ';
    size_t highest = 0;
    for (const char *candidate = "\t;,|"; *candidate; candidate++) {
        size_t votes = 0;
        for (size_t i = 0; i < sample->count; i++) {
            struct span line = sample->rows[i].line;
            const char *attributes = memchr(line.start, '{', span_length(line)); /* of NetworkX */
            line.end = attributes ? attributes : line.end;
            struct cells cells;
            cells_split(line, *candidate, &cells);
            votes += cells.count > 1 && !cells.broken;
        }
        if (2 * votes >= sample->count && votes > highest) {
            chosen = *candidate;
            highest = votes;
        }
    }
    return chosen;
}

/* Matches the cell's letters and digits, in lower case, against an extended glob. */
static bool is_named(struct span cell, const char *pattern) {
    char name[40] = "";
    size_t length = 0;
    for (const char *c = cell.start; c < cell.end && length + 1 < sizeof name; c++)
        if (isalnum((unsigned char)*c))
            name[length++] = (char)tolower((unsigned char)*c);
    return fnmatch(pattern, name, FNM_EXTMATCH) == 0;
}

#define STEM \
    "?(node|vertex|user|id|name|label|person|author|protein|gene|character|end|n|v)?(id|name)"

/* Finds the two columns that a row of names calls the ends of an edge. */
static bool find_named_columns(const struct cells *cells, struct layout *layout) {
    static const char *const pairs[][2] = {
        {STEM "@(source|src|from|start|origin|sender)" STEM,
         STEM "@(target|tgt|trg|dst|dest|destination|to|end|receiver|recipient)" STEM},
        {"@(tail|u|i|row)", "@(head|v|j|col|column)"},
        {"[a-z]" STEM "1", "[a-z]" STEM "2"},
        {"?*([a-z])[a-z][a-z]@(1|a)", "?*([a-z])[a-z][a-z]@(2|b)"}};
    for (size_t p = 0; p < COUNT_OF(pairs); p++) {
        size_t found[2] = {MAX_CELLS, MAX_CELLS};
        for (size_t end = 0; end < 2; end++)
            for (size_t c = cells->count; c--;)
                if (is_named(cells->at[c], pairs[p][end]))
                    found[end] = c;
        if (found[0] == MAX_CELLS || found[1] == MAX_CELLS || found[0] == found[1])
            continue;
        /* The last two patterns need one stem: node1 and node2, but not Anna and Jacob. */
        struct span from = cells->at[found[0]];
        struct span to = cells->at[found[1]];
        if (p >= 2 && (span_length(from) != span_length(to) ||
                       memcmp(from.start, to.start, span_length(from) - 1) != 0))
            continue;
        layout->from = found[0];
        layout->to = found[1];
        return true;
    }
    return false;
}

/* How many of the row's two ends are integers. */
static int integer_ends(struct span line, const struct layout *layout) {
    struct cells cells;
    if (layout->plain)
        cells_split(line, cells_first_delimiter(line), &cells);
    else
        cells_split(line, layout->delimiter, &cells);
    return (layout->from < cells.count && cell_is_integer(cells.at[layout->from])) +
           (layout->to < cells.count && cell_is_integer(cells.at[layout->to]));
}

static size_t width_of(const struct sample *sample, size_t row, char delimiter) {
    struct cells cells;
    cells_split(sample->rows[row].line, delimiter, &cells);
    return cells.count;
}

/* The number of rows up to and including one with known column names, or 0. */
static size_t find_names(const struct sample *sample, struct layout *layout) {
    for (size_t row = 0; row < MIN(sample->count, MAX_TITLE_ROWS + 1); row++) {
        struct cells cells;
        cells_split(sample->rows[row].line, layout->delimiter, &cells);
        if (cells.count > 1 && cell_is_integer(cells.at[0]) && cell_is_integer(cells.at[1]))
            return 0;
        if (find_named_columns(&cells, layout))
            return row + 1;
    }
    return 0;
}

/* Labels are numbers if, after a few titles, hardly a row has anything else. Returns the first
 * row of numbers through `start`. */
static bool has_numeric_labels(const struct sample *sample, const struct layout *layout,
                               size_t *start) {
    size_t first = *start;
    size_t like_edges = 0;
    size_t last_width = width_of(sample, sample->count - 1, layout->delimiter);
    uint64_t size = 0;
    for (; first < sample->count && integer_ends(sample->rows[first].line, layout) < 2 &&
           !line_numbers(sample->rows[first].line, &size, 1);
         first++)
        like_edges += width_of(sample, first, layout->delimiter) == last_width;
    size_t others = 0;
    for (size_t row = first + 1; row < sample->count; row++)
        others += integer_ends(sample->rows[row].line, layout) < 2;
    if (first == sample->count || first > *start + MAX_TITLE_ROWS ||
        like_edges > (layout->titled ? 0U : 1U) + (sample->count - first > 20) ||
        (others > 1 && 4 * others > sample->count))
        return false;
    *start = first;
    return true;
}

/* Rows before the first edge are titles, unless one has a number where an edge would. */
static bool check_titles(struct reader *reader, const struct sample *sample,
                         const struct layout *layout, size_t first, size_t end) {
    for (size_t row = first; row < end; row++) {
        reader->scanner = sample->rows[row];
        struct span line = reader->scanner.line;
        if (memchr(line.start, 0, span_length(line)))
            return reader_expected(reader, "an edge", line);
        if (integer_ends(line, layout) &&
            (layout->titled || is_digit(*line.start) ||
             count_words(line) == count_words(sample->rows[sample->count - 1].line)))
            return reader_fail(reader,
                               "'%.*s' is no edge between two numbers; if it is a title, pass "
                               "--header yes, and if labels are text, --format csv",
                               SPAN_SHOWN(line));
        report_note(reader->report, "line %" PRIu64 " was skipped as a title",
                    reader->scanner.number);
    }
    return true;
}

/* A column of numbers under a word shows that the row holds names. */
static bool heads_numbers(const struct sample *sample, size_t row, char delimiter) {
    struct cells names;
    struct cells values;
    cells_split(sample->rows[row].line, delimiter, &names);
    for (size_t c = 0; c < names.count && row + 1 < sample->count; c++) {
        bool numbers = !span_is_number(names.at[c]);
        for (size_t below = row + 1; numbers && below < sample->count; below++) {
            cells_split(sample->rows[below].line, delimiter, &values);
            numbers = c < values.count && span_is_number(values.at[c]);
        }
        if (numbers)
            return true;
    }
    return false;
}

/* Skips the titles before text labels, and returns the row at which edges surely begin. */
static size_t settle_text_rows(struct reader *reader, const struct sample *sample,
                               struct layout *layout, size_t named) {
    size_t row = 0;
    size_t width = width_of(sample, sample->count - 1, layout->delimiter);
    while (row < MAX_TITLE_ROWS && row + 2 < sample->count && row + 1 != named &&
           (width_of(sample, row, layout->delimiter) < 2 ||
            (layout->delimiter == ' ' && width == 2 && width_of(sample, row, ' ') != width) ||
            (row + 1 < named && width_of(sample, row, layout->delimiter) != width)))
        report_note(reader->report, "line %" PRIu64 " was skipped as a title",
                    sample->rows[row++].number);
    if (row + 1 != named) {
        layout->from = 0;
        layout->to = 1;
    }
    layout->titled = heads_numbers(sample, row, layout->delimiter) || layout->from + layout->to > 1;
    uint64_t ends[2];
    if (!layout->titled && line_numbers(sample->rows[row].line, ends, 2))
        return row;
    if (!layout->titled) {
        layout->first_row = sample->rows[row].line;
        layout->first_line = sample->rows[row].number;
        layout->first_has_known_names = row + 1 == named;
    }
    return row + 1;
}

bool layout_detect(struct reader *reader, struct layout *layout) {
    struct sample sample = {0};
    for (struct scanner scanner = reader->scanner;
         sample.count < SAMPLE_ROWS && scanner_content(&scanner);) {
        if (span_length(scanner.line) == 5 && span_has(scanner.line, "sep=")) /* from Excel */
            continue;
        if (span_length(scanner.line) > MAX_LINE_BYTES)
            return fail_at(reader->error, scanner.source->path, scanner.number,
                           "the line is longer than the limit of %d MiB", MAX_LINE_BYTES >> 20);
        sample.rows[sample.count++] = scanner;
    }
    if (!sample.count)
        return reader_fail(reader, "the file has no edges");
    *layout = (struct layout){.delimiter = vote_delimiter(&sample), .to = 1};
    enum header header = reader->options->header;
    size_t named = header == HEADER_NO ? 0 : find_names(&sample, layout);
    layout->plain = layout->from == 0 && layout->to == 1;
    size_t start = named;
    uint64_t sizes[3];
    if (header == HEADER_YES && !named && !line_numbers(sample.rows[0].line, sizes, 3))
        start = 1;
    layout->titled = start > 0;
    size_t titles = start;
    layout->numeric = reader->options->format != FORMAT_CSV &&
                      has_numeric_labels(&sample, layout, &start) &&
                      (header != HEADER_NO || start == 0);
    if (layout->numeric && !check_titles(reader, &sample, layout, titles, start))
        return false;
    layout->plain &= layout->numeric;
    if (!layout->numeric && header == HEADER_AUTO)
        start = settle_text_rows(reader, &sample, layout, named);
    else if (!layout->numeric)
        start = titles;
    reader->scanner = sample.rows[start ? start - 1 : 0];
    if (!start)
        scanner_unread(&reader->scanner);
    return true;
}
