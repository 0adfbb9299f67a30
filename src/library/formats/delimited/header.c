#include "formats/delimited/header.h"

#include "formats/delimited/ends.h"

static struct span before_digits(struct span cell) {
    const char *c = cell.start;
    while (c < cell.end && !is_digit(*c))
        c++;
    return (struct span){cell.start, c};
}

/* Whether all the rows below have in some column what the first row lacks there: a digit, or one of
 * a few values. Or labels recur so much that an edge with two new ones is unlikely. */
static bool stands_apart(const struct cells *first, const struct profile *profile) {
    enum { SOME_ROWS = 5, MANY_ROWS = 20, FEW_VALUES = 10 };
    for (size_t c = 0; c < MIN(first->count, profile->width) && profile->rows >= SOME_ROWS; c++) {
        uint64_t distinct = profile_distinct(profile, c);
        bool digit = before_digits(first->at[c]).end < first->at[c].end;
        if ((!digit && profile->columns[c].with_digit == profile->rows) ||
            (first->count > 2 && 3 * distinct <= profile->rows && distinct <= FEW_VALUES))
            return true;
        for (size_t a = 0; a < c && profile->rows >= MANY_ROWS; a++)
            if (profile->shared[a][c] &&
                3 * (distinct + profile_distinct(profile, a) - profile->shared[a][c]) <=
                    2 * profile->rows)
                return true;
    }
    return false;
}

/* The labels node1 and node2 look like names, but then node3 follows. */
static bool is_numbered_alike(const struct sheet *sheet, const struct cells *first) {
    struct cells next;
    sheet_sample(sheet, sheet->count - 1, &next);
    struct span stem = before_digits(cell_at(first, 0));
    return stem.end < cell_at(first, 0).end && spans_equal(stem, before_digits(cell_at(&next, 0)));
}

enum first_row judge_first_row(const struct sheet *sheet, const struct cells *first,
                               const struct profile *profile) {
    size_t numbers = 0; /* over numbers */
    size_t words = 0;   /* over numbers, and nowhere below */
    bool known = false;
    bool recurs = false;
    for (size_t c = 0; c < MIN(first->count, MAX_PROFILED); c++) {
        enum cell_kind kind = cell_kind(first->at[c]);
        numbers += sheet->numeric[c] && (kind == CELL_INTEGER || kind == CELL_FRACTION);
        words += sheet->numeric[c] && kind == CELL_WORD && !profile->columns[c].first_recurs;
        known |= kind == CELL_WORD && name_kind(first->at[c]) != NAME_UNKNOWN;
        recurs |= profile->columns[c].first_recurs;
    }
    enum pairing pairing = names_best_pairing(first);
    if (first->count > 2 && !span_length(first->at[0]) &&
        !profile->columns[0].kinds[CELL_MISSING] &&
        (words || pairing || !recurs || names_count_up(first, 1)))
        return FIRST_IS_NAMES; /* above an index */
    if (pairing == PAIRED_SURELY || (!profile->rows && known))
        return recurs && !words ? FIRST_SEEMS_NAMES : FIRST_IS_NAMES;
    if (names_count_up(first, 0) && profile->rows)
        for (size_t c = 0; c < MIN(first->count, profile->width); c++)
            if (!sheet->numeric[c] && cell_is_number(first->at[c]) &&
                !profile->columns[c].kinds[CELL_INTEGER])
                return FIRST_SEEMS_NAMES; /* pandas' 0, 1, 2 over words */
    if (words && !numbers)
        return FIRST_IS_NAMES;
    if (words)
        return pairing || known ? FIRST_SEEMS_NAMES : FIRST_IS_DOUBTFUL;
    if (recurs || numbers || !profile->rows)
        return FIRST_IS_EDGE;
    if (!is_numbered_alike(sheet, first) && (pairing || known || stands_apart(first, profile)))
        return FIRST_SEEMS_NAMES;
    return FIRST_IS_DOUBTFUL;
}

void take_commented_names(const struct sheet *sheet, size_t width, struct cells *names) {
    struct span line = sheet->comment.line;
    names->count = 0;
    if (!sheet->comment.number)
        return;
    while (line.start < line.end &&
           (*line.start == '#' || *line.start == '%' || *line.start == ' '))
        line.start++;
    cells_split(line, sheet->delimiter, names);
    if (names->count != width || cell_is_number(cell_at(names, 0)) ||
        (names->row.delimiter == ' ' && !names_best_pairing(names)))
        names->count = 0;
}

void align_names(const struct sheet *sheet, const struct profile *profile, struct cells *names) {
    if (names->fields + 1 != profile->most_fields || names->count >= profile->width ||
        names->count < 2 || 10 * profile_distinct(profile, 0) < 9 * profile->rows)
        return;
    struct cells shifted = *names;
    memcpy(shifted.at + 1, names->at, names->count * sizeof *names->at);
    shifted.at[0] = span_of("");
    shifted.count++;
    /* As for "from to" above a path with weights, the last name may be the one left out. */
    struct candidate as_written = judge_ends(profile, names).best;
    struct candidate moved = judge_ends(profile, &shifted).best;
    bool quoted = span_starts(sheet->rows[sheet->titles + 1].line, "\"");
    if (quoted || moved.points >= as_written.points ||
        (column_is_index(profile, 0) && moved.doubt < as_written.doubt))
        *names = shifted;
}
