#include "formats/delimited/layout.h"

#include "formats/delimited/ends.h"
#include "formats/delimited/header.h"

#include <stdlib.h>

/* Rows are profiled in growing numbers, until the verdict is firm or the file ends. */
enum { FIRST_ROWS = 1 << 10, GROWTH = 32 };

struct inquiry {
    struct reader *reader;
    struct layout *layout;
    struct profile *profile;
    struct cells first;
    enum first_row first_is;
    struct verdict verdict;
};

static bool examine(struct inquiry *inquiry, uint64_t most_rows) {
    struct layout *layout = inquiry->layout;
    const struct sheet *sheet = layout->sheet;
    struct profile *profile = inquiry->profile;
    struct scanner rest = sheet->rows[sheet->titles];
    row_finish(&inquiry->first.row, &rest);
    if (!profile_table(profile, sheet, rest, &inquiry->first, most_rows))
        return false;
    enum header header = inquiry->reader->options->header;
    inquiry->first_is = header == HEADER_AUTO  ? judge_first_row(sheet, &inquiry->first, profile)
                        : header == HEADER_YES ? FIRST_IS_NAMES
                                               : FIRST_IS_EDGE;
    if (inquiry->first_is == FIRST_IS_EDGE && profile->rows < FIRST_ROWS && profile->whole &&
        !profile_table(profile, sheet, sheet_before(sheet, sheet->titles), &inquiry->first,
                       most_rows))
        return false;
    layout->width =
        profile->width == MAX_PROFILED ? MAX(sheet->width, MAX_PROFILED) : profile->width;
    if (inquiry->first_is == FIRST_IS_EDGE) {
        take_commented_names(sheet, layout->width, &layout->names);
    } else {
        layout->names = inquiry->first;
        align_names(sheet, profile, &layout->names);
    }
    inquiry->verdict = (struct verdict){.best.to = 1, .clear = true, .firm = true};
    if (profile->width > 2 && !inquiry->reader->options->columns &&
        inquiry->reader->format != FORMAT_KONECT)
        inquiry->verdict = judge_ends(profile, &layout->names);
    return true;
}

/* Advice names only pairs that could be the ends. */
static bool is_offered(const struct verdict *verdict, const struct candidate *pair) {
    return pair->points >= 0 && (candidate_is_supported(&verdict->best) || pair->doubt == 0);
}

static bool ask_for_columns(const struct inquiry *inquiry) {
    const char *cause = "it is not clear which columns of this table are the ends of an edge";
    const struct layout *layout = inquiry->layout;
    const struct verdict *verdict = &inquiry->verdict;
    const struct candidate *pairs[] = {&verdict->best, &verdict->rival};
    struct text advice = {0};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const struct candidate *pair = pairs[i];
        if (!is_offered(verdict, pair))
            continue;
        bool first = !advice.length;
        text_add(&advice, first ? "if the ends are columns " : ", and if ");
        layout_add_pair(&advice, layout, pair->from, pair->to);
        if (first)
            text_printf(&advice, ", pass " ADVICE("columns", "%zu,%zu"), pair->from + 1,
                        pair->to + 1, pair->from + 1, pair->to + 1);
        else
            text_printf(&advice, ", --columns %zu,%zu", pair->from + 1, pair->to + 1);
    }
    if (span_is(cell_at(&layout->names, 0), "SUID") && !candidate_is_supported(&verdict->best)) {
        cause = "this is Cytoscape's edge table, which has no columns for the ends";
        advice.length = 0;
        text_add(&advice, "export the network as SIF or GraphML");
    }
    (void)reader_fail(
        inquiry->reader, "%s; %s; the first rows are %s", cause,
        advice.length
            ? text_string(&advice)
            : "if two columns are the ends, name or number them with " ADVICE("columns", "A,B"),
        sheet_shown(layout->sheet).text);
    text_free(&advice);
    return false;
}

/* Such as "Ada Byron Bo Lee", or "Ada Byron chess". */
static bool labels_seem_split(const struct inquiry *inquiry) {
    enum { FEW_VALUES = 4 };
    const struct profile *profile = inquiry->profile;
    const struct candidate *best = &inquiry->verdict.best;
    for (size_t c = 0; c < 3; c++)
        if (2 * profile->columns[c].kinds[CELL_WORD] <= profile->rows)
            return false;
    if (!best->shared)
        return profile_distinct(profile, 2) > MIN(FEW_VALUES, profile->rows / 3);
    return best->to == best->from + 2 && profile->shared[0][2] && profile->shared[1][3];
}

/* Each row starts with another vertex, and goes on with different ones of these, as for the k
 * nearest neighbours. An index and two ends are alike, so there three columns are too few to tell.
 */
static bool seems_regular_lists(const struct profile *profile) {
    if (profile_distinct(profile, 0) != profile->rows || profile->rows <= profile->width ||
        profile->width < 3U + column_is_index(profile, 0))
        return false;
    for (size_t b = 1; b < profile->width; b++) {
        if (profile->shared[0][b] != profile_distinct(profile, b) ||
            profile_distinct(profile, b) < 3)
            return false;
        for (size_t a = 0; a < b; a++)
            if (profile->equal[a][b])
                return false;
    }
    return true;
}

static bool ask_for_lists(const struct inquiry *inquiry, const char *cause) {
    const struct profile *profile = inquiry->profile;
    struct shown_rows rows = sheet_shown(inquiry->layout->sheet);
    if (!inquiry->layout->sheet->numeric[1] && !profile->shared[0][1] && !profile->shared[1][2] &&
        profile->shared[0][2])
        return reader_fail(inquiry->reader,
                           "%s; if each is a vertex, a relation and then neighbours, pass " ADVICE(
                               "format", "sif") "; the first rows are %s",
                           cause, rows.text);
    if (profile_distinct(profile, 0) == profile->rows)
        return reader_fail(inquiry->reader,
                           "%s; if each is a vertex and then its neighbours, pass " ADVICE(
                               "format", "adjlist") ", and if it is one edge, number its ends with "
                                                    "--columns; the first rows are %s",
                           cause, rows.text);
    return reader_fail(
        inquiry->reader,
        "%s, as where labels have spaces and no quotes, or in lists of neighbours without their "
        "vertex; if each row is one edge, number its ends with " ADVICE(
            "columns", "A,B") "; the first rows are %s",
        cause, rows.text);
}

/* Two numbers and then something else are an edge, however many cells follow. */
static bool has_fixed_ends(const struct inquiry *inquiry) {
    const struct sheet *sheet = inquiry->layout->sheet;
    const struct verdict *verdict = &inquiry->verdict;
    return sheet->integral[0] && sheet->integral[1] && !sheet->integral[2] &&
           inquiry->profile->fewest_fields > 2 && verdict->clear && verdict->best.to == 1 &&
           verdict->best.shared;
}

/* Some files without names are no table of edges at all, however their columns compare. */
static bool check_shape(const struct inquiry *inquiry) {
    enum { LONG_ROW = 5 };
    struct reader *reader = inquiry->reader;
    const struct profile *profile = inquiry->profile;
    const struct sheet *sheet = inquiry->layout->sheet;
    if (profile->most_fields > 3 && profile->fewest_fields < profile->most_fields &&
        sheet->numeric[0] == sheet->numeric[1] && !inquiry->first.attributes &&
        !has_fixed_ends(inquiry)) {
        reader->scanner.number = profile->widest_line;
        return ask_for_lists(inquiry, "the rows differ in length");
    }
    if (seems_regular_lists(profile))
        return ask_for_lists(inquiry, "the rows hold only vertices, and more than two");
    if (profile->rows >= 2 && profile->rows <= 3 &&
        profile->fewest_fields >= LONG_ROW * (profile->rows - 1) &&
        sheet->numeric[0] == sheet->numeric[LONG_ROW - 1] && sheet->numeric[1] == sheet->numeric[2])
        return reader_fail(
            reader, "this looks like a transposed edge list, with all first ends in one row and "
                    "all second ends in the next; write one edge a line");
    if (sheet->delimiter == ' ' && sheet->width > 2 && labels_seem_split(inquiry))
        return reader_fail(
            reader,
            "expected two labels and perhaps a weight, found %s; labels with spaces need "
            "quotes, or commas or tabs between them; if these are columns, number the "
            "ends with " ADVICE("columns", "A,B"),
            sheet_shown(sheet).text);
    return true;
}

static bool settle_ends(struct inquiry *inquiry) {
    struct reader *reader = inquiry->reader;
    struct layout *layout = inquiry->layout;
    if (reader->options->columns) {
        bool by_name = false;
        bool unnamed = !layout->names.count && reader->options->header == HEADER_AUTO;
        if (unnamed)
            layout->names = inquiry->first;
        if (!layout_follow_option(reader, layout, &by_name))
            return false;
        if (by_name && (unnamed || inquiry->first_is != FIRST_IS_EDGE))
            inquiry->first_is = FIRST_IS_NAMES;
        else if (unnamed)
            layout->names.count = 0;
        return true;
    }
    /* A format of edge lists, named or marked, says that rows are edges with the ends first. */
    bool trusted = reader->options->format == FORMAT_EDGES || reader->format == FORMAT_SNAP ||
                   reader->format == FORMAT_KONECT;
    if (!trusted && inquiry->first_is == FIRST_IS_EDGE && !check_shape(inquiry))
        return false;
    bool clear = inquiry->verdict.clear;
    if (!clear && !(trusted && inquiry->first_is == FIRST_IS_EDGE))
        return ask_for_columns(inquiry);
    layout->from = clear ? inquiry->verdict.best.from : 0;
    layout->to = clear ? inquiry->verdict.best.to : 1;
    return true;
}

/* The column that is named so, or else the first of numbers after the ends. */
static size_t find_weight(const struct inquiry *inquiry) {
    const struct layout *layout = inquiry->layout;
    size_t found = NO_COLUMN;
    for (size_t c = inquiry->profile->width; c--;) {
        enum name_kind kind = name_kind(cell_at(&layout->names, c));
        bool likely = c == MAX(layout->from, layout->to) + 1 || (layout->width == 3 && c);
        if (c == layout->from || c == layout->to || !layout->sheet->numeric[c])
            continue;
        bool named = kind == NAME_OF_WEIGHT && !span_has(cell_at(&layout->names, found), "weight");
        if (named || (found == NO_COLUMN && likely && kind == NAME_UNKNOWN &&
                      !column_is_index(inquiry->profile, c)))
            found = c;
    }
    return found;
}

static size_t integer_ends(const struct layout *layout, size_t row) {
    struct cells cells;
    sheet_sample(layout->sheet, row, &cells);
    return (size_t)(cell_kind(cell_at(&cells, layout->from)) == CELL_INTEGER) +
           (cell_kind(cell_at(&cells, layout->to)) == CELL_INTEGER);
}

/* Labels are numbers if the first edge's are, and hardly another's are not. A lone row of words
 * under the names is a second header, such as one of units, and no edge. */
static bool has_numeric_labels(const struct layout *layout, size_t first) {
    const struct sheet *sheet = layout->sheet;
    size_t others = 0;
    for (size_t row = first; row < sheet->count; row++)
        others += integer_ends(layout, row) < 2;
    size_t at_first = integer_ends(layout, first);
    if (at_first < 2 && sheet->delimiter != ANY_DELIMITER)
        return !at_first && others == 1 && first > sheet->titles && first + 1 < sheet->count;
    return others <= 1 || 4 * others <= sheet->count;
}

static bool settle_first_row(const struct inquiry *inquiry) {
    struct reader *reader = inquiry->reader;
    const struct sheet *sheet = inquiry->layout->sheet;
    const struct cells *first = &inquiry->first;
    if (inquiry->first_is == FIRST_IS_DOUBTFUL)
        return reader_fail(
            reader,
            "this row may be column names or an edge, since it is unlike the others; pass " ADVICE(
                "header", "yes") " or --header no; the first rows are %s",
            sheet_shown(sheet).text);
    sheet_note_titles(reader, sheet, sheet->titles);
    bool unnamed = inquiry->first_is == FIRST_IS_NAMES && reader->options->header == HEADER_AUTO &&
                   inquiry->layout->width <= 2 && !names_best_pairing(first);
    if (inquiry->first_is == FIRST_SEEMS_NAMES || unnamed)
        report_note(reader->report,
                    "line %" PRIu64
                    " was taken as column names; if it is an edge, pass " ADVICE("header", "no"),
                    reader->scanner.number);
    else if (inquiry->first_is == FIRST_IS_EDGE && reader->options->header == HEADER_AUTO &&
             first->row.delimiter == ',' && cell_is_number(cell_at(first, 0)) &&
             names_count_up(first, 0))
        report_note(reader->report,
                    "line %" PRIu64 " was taken as an edge; if it holds the column numbers that "
                    "pandas writes, pass " ADVICE("header", "yes"),
                    reader->scanner.number);
    return true;
}

static bool inquire(struct inquiry *inquiry) {
    struct reader *reader = inquiry->reader;
    struct layout *layout = inquiry->layout;
    /* Pairs of numbers leave nothing to choose. */
    bool pairs =
        layout->sheet->width == 2 && layout->sheet->integral[0] && layout->sheet->integral[1];
    for (uint64_t rows = pairs ? SAMPLE_ROWS : FIRST_ROWS;; rows *= GROWTH) {
        if (!examine(inquiry, rows))
            return fail_memory(reader->error);
        bool guessed =
            inquiry->first_is == FIRST_IS_DOUBTFUL || inquiry->first_is == FIRST_SEEMS_NAMES;
        if (inquiry->profile->whole || (inquiry->verdict.firm && !guessed))
            break;
    }
    if (!inquiry->profile->rows)
        return reader_fail(reader, "the file lists no edge");
    if (layout->width < 2 && inquiry->first.count < 2)
        return reader_expected(reader, "the two ends of an edge", reader->scanner.line);
    layout->narrowest = inquiry->profile->fewest_fields;
    if (!settle_ends(inquiry) || !settle_first_row(inquiry))
        return false;
    if (layout->weight == NO_COLUMN)
        layout->weight = find_weight(inquiry);
    return true;
}

bool layout_decide(struct reader *reader, const struct sheet *sheet, struct layout *layout) {
    *layout = (struct layout){.sheet = sheet, .weight = NO_COLUMN};
    struct inquiry inquiry = {reader, layout, .profile = malloc(sizeof *inquiry.profile)};
    sheet_sample(sheet, sheet->titles, &inquiry.first);
    reader->scanner = sheet->rows[sheet->titles];
    bool good = inquiry.profile ? inquire(&inquiry) : fail_memory(reader->error);
    free(inquiry.profile);
    if (!good)
        return false;
    size_t first_edge = sheet->titles + (inquiry.first_is != FIRST_IS_EDGE);
    if (first_edge == sheet->count) /* --columns has made names of the only row */
        return reader_fail(reader, "the file lists no edge");
    layout->numeric =
        reader->options->format != FORMAT_CSV && has_numeric_labels(layout, first_edge);
    reader->scanner = sheet_before(sheet, first_edge);
    return true;
}
