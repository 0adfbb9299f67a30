/* Columns as a user names them in --columns, and as messages name them. */
#include "formats/delimited/column_names.h"
#include "formats/delimited/layout.h"

/* The one column with this name, going by letter case only if that is needed. */
static size_t find_name(const struct cells *names, struct span name) {
    size_t found = NO_COLUMN;
    size_t matches = 0;
    for (int exact = 0; exact < 2 && (!exact || matches > 1); exact++) {
        matches = 0;
        for (size_t c = 0; c < names->count; c++) {
            struct span known = names->at[c];
            if (!c && span_length(known) == span_length(name) + 1 && is_comment(known))
                known.start++;
            if (span_length(known) == span_length(name) &&
                (exact ? spans_equal(known, name)
                       : same_start_ignoring_case(known.start, name.start, span_length(name)))) {
                found = c;
                matches++;
            }
        }
    }
    return matches == 1 ? found : NO_COLUMN;
}

static bool is_position(struct span cell, size_t width, size_t *column) {
    uint64_t number = 0;
    bool good = take_digits(&cell, &number) && !span_length(cell) && number && number <= width;
    *column = (size_t)number - 1;
    return good;
}

bool layout_follow_option(struct reader *reader, struct layout *layout, bool *by_name) {
    const char *option = reader->options->columns;
    struct cells given;
    cells_split(span_of(option), ',', &given);
    if (given.count < 2 || given.count > 3)
        return fail(reader->error,
                    "expected two columns and perhaps that of the weight, as in " ADVICE(
                        "columns", "A,B") ", found '%.100s'",
                    option);
    size_t width = MAX(layout->width, layout->sheet->width);
    size_t columns[3] = {NO_COLUMN, NO_COLUMN, NO_COLUMN};
    *by_name = false;
    for (size_t i = 0; i < given.count; i++)
        *by_name |= !is_position(given.at[i], width, &columns[i]);
    for (size_t i = 0; *by_name && i < given.count; i++) {
        columns[i] = find_name(&layout->names, given.at[i]);
        if (columns[i] != NO_COLUMN || is_position(given.at[i], width, &columns[i]))
            continue;
        for (size_t c = 0; c < layout->names.count; c++)
            if (!reader_check_utf8(reader, layout->names.at[c]))
                return false;
        return reader_fail(reader,
                           "'%.*s' is not the name of one column, nor a number from 1 to %zu; the "
                           "first rows are %s",
                           SPAN_SHOWN(given.at[i]), width, sheet_shown(layout->sheet).text);
    }
    if (columns[0] == columns[1] || columns[0] == columns[2] || columns[1] == columns[2])
        return fail(reader->error, "the columns '%.100s' name one column twice", option);
    layout->from = columns[0];
    layout->to = columns[1];
    layout->weight = columns[2];
    return true;
}

static void add_column(struct text *text, const struct layout *layout, size_t column) {
    struct span name = cell_at(&layout->names, column);
    text_printf(text, "%zu", column + 1);
    if (span_length(name))
        text_printf(text, " ('%.*s')", SPAN_SHOWN(name));
}

void layout_add_pair(struct text *text, const struct layout *layout, size_t from, size_t to) {
    add_column(text, layout, from);
    text_add(text, " and ");
    add_column(text, layout, to);
}

/* With two columns there is no choice, but they may be no edges at all. */
static void note_odd_pair(struct reader *reader, const struct layout *layout) {
    const struct cells *names = &layout->names;
    const char *oddity = NULL;
    if (layout->sheet->numeric[0] != layout->sheet->numeric[1])
        oddity = "one holds numbers and the other text";
    else if (names->count &&
             (!span_length(names->at[0]) || name_kind(names->at[0]) >= NAME_OF_WEIGHT ||
              name_kind(cell_at(names, 1)) >= NAME_OF_WEIGHT))
        oddity = "the names do not suggest an edge";
    if (!oddity || reader->options->columns)
        return;
    struct text text = {0};
    layout_add_pair(&text, layout, layout->from, layout->to);
    report_note(reader->report, "columns %s were taken as the ends, though %s", text_string(&text),
                oddity);
    text_free(&text);
}

void layout_note_columns(struct reader *reader, const struct layout *layout) {
    enum { MOST_BYTES = 260 };
    if (layout->width <= 2) {
        note_odd_pair(reader, layout);
        return;
    }
    struct text text = {0};
    layout_add_pair(&text, layout, layout->from, layout->to);
    text_printf(&text, " were taken as the ends; ignored: column%s", layout->width > 3 ? "s" : "");
    size_t left = layout->width - 2;
    for (size_t c = 0; c < layout->width && text.length < MOST_BYTES; c++)
        if (c != layout->from && c != layout->to) {
            text_add(&text, " ");
            add_column(&text, layout, c);
            text_add(&text,
                     c == layout->weight && !layout->names.count ? " (perhaps weights)" : "");
            text_add(&text, --left ? "," : "");
        }
    if (left)
        text_printf(&text, " and %zu more", left);
    report_note(reader->report, "columns %s%s", text_string(&text),
                reader->options->columns
                    ? ""
                    : "; to choose others, pass --columns (\"columns\" in a spec)");
    reader->columns_noted = true;
    text_free(&text);
}
