/* Adjacency matrices, as NumPy, pandas, R, igraph and Gephi write them. */
#include "formats/delimited/column_names.h"
#include "formats/delimited/shapes.h"
#include "formats/naming.h"

#include <stdlib.h>

struct matrix {
    const struct sheet *sheet;
    size_t first;      /* in the sample, the row of names or else of entries */
    bool names_above;  /* a row of names */
    bool names_before; /* a column of names */
    size_t corner;     /* 1 if the row of names has a cell above that column */
    size_t fields;     /* in a row of entries, without an empty one that ends all rows */
    uint64_t rows;     /* from `first`; counted only a little past `fields` */
};

enum entry { ABSENT, PRESENT, WEIGHTED, NO_ENTRY };

static enum entry entry_of(struct span cell) {
    if (span_length(cell) == 1 && (*cell.start == '0' || *cell.start == '1'))
        return *cell.start == '1' ? PRESENT : ABSENT;
    if (span_is_zero(cell) || (cell_kind(cell) == CELL_MISSING && !span_starts(cell, "#")) ||
        span_is(cell, "false") || span_is(cell, "-") || span_is(cell, "."))
        return ABSENT;
    if (span_is_one(cell) || span_is(cell, "true"))
        return PRESENT;
    return cell_is_number(cell) ? WEIGHTED : NO_ENTRY;
}

static size_t order_of(const struct matrix *matrix) {
    return matrix->fields - matrix->names_before;
}

static void measure(struct matrix *matrix) {
    const struct sheet *sheet = matrix->sheet;
    struct cells cells;
    bool trailing = true;
    for (size_t row = matrix->first; row < sheet->count; row++) {
        sheet_sample(sheet, row, &cells);
        trailing &= cells.row.delimiter != ' ' && cells.row.end[-1] == cells.row.delimiter;
        if (row <= matrix->first + 1)
            matrix->fields = cells.fields;
    }
    matrix->fields -= trailing;
    uint64_t size[3];
    size_t count = line_numbers(sheet->rows[matrix->first].line, size, 3);
    if (count && (count == 1 || count + 1 < matrix->fields || (count == 2 && size[0] == 3)) &&
        size[0] + 1 >= matrix->fields && size[0] <= matrix->fields &&
        matrix->first + 1 < sheet->count)
        matrix->first++;
    struct scanner scanner = sheet_before(sheet, matrix->first);
    for (; matrix->rows < matrix->fields + 2 && sheet_next(sheet, &scanner, &cells); matrix->rows++)
        row_finish(&cells.row, &scanner);
}

/* Where the names are follows from the counts of rows and cells, and from the corner. */
static bool find_frame(struct matrix *matrix, enum header header) {
    struct cells top;
    sheet_sample(matrix->sheet, matrix->first, &top);
    size_t fields = matrix->fields;
    bool short_top = top.fields + 1 == fields;
    bool named_corner = entry_of(cell_at(&top, 0)) == NO_ENTRY || header == HEADER_YES;
    if (!span_length(cell_at(&top, 0)) && top.count >= 2) /* names differ, but entries repeat */
        for (size_t c = 1; c < top.count; c++)
            named_corner |= entry_of(top.at[c]) >= WEIGHTED || names_count_up(&top, 1);
    if (matrix->rows == fields && header != HEADER_NO && (short_top || named_corner))
        matrix->names_above = matrix->names_before = true;
    matrix->names_above |= matrix->rows == fields + 1;
    matrix->names_before |= matrix->rows + 1 == fields;
    matrix->corner = matrix->names_before && !short_top;
    return matrix->rows + 1 >= fields && matrix->rows <= fields + 1 && order_of(matrix) &&
           matrix->first + matrix->names_above < matrix->sheet->count;
}

/* What the sampled entries are like. */
struct look {
    size_t entries[NO_ENTRY + 1], total;
    size_t rows, uneven_rows, second_absent;
    bool symmetric, hollow, names_agree, names_are_words;
};

static struct look look_at(const struct matrix *matrix, size_t first_row, size_t first_column) {
    const struct sheet *sheet = matrix->sheet;
    struct look look = {.symmetric = true,
                        .hollow = true,
                        .names_agree = matrix->names_above && matrix->names_before};
    unsigned char square[SAMPLE_ROWS][SAMPLE_ROWS];
    struct cells top;
    sheet_sample(sheet, matrix->first, &top);
    for (; first_row + look.rows < sheet->count; look.rows++) {
        size_t r = look.rows;
        struct cells cells;
        sheet_sample(sheet, first_row + r, &cells);
        for (size_t c = 0; first_column + c < MIN(matrix->fields, MAX_CELLS); c++, look.total++)
            look.entries[entry_of(cell_at(&cells, first_column + c))]++;
        for (size_t c = 0; c < SAMPLE_ROWS; c++) {
            struct span cell = cell_at(&cells, first_column + c);
            square[r][c] = 0;
            for (const char *at = cell.start; entry_of(cell) && at < cell.end; at++)
                square[r][c] = (unsigned char)(square[r][c] * 31 + *at);
            look.symmetric &= c >= r || square[r][c] == square[c][r];
        }
        look.uneven_rows +=
            cells.fields != matrix->fields && cells.count != MIN(matrix->fields, MAX_CELLS);
        look.hollow &= !entry_of(cell_at(&cells, first_column + r));
        look.second_absent += !entry_of(cell_at(&cells, 1));
        struct span above = cell_at(&top, matrix->corner + r);
        look.names_agree &= spans_equal(above, cell_at(&cells, 0));
        look.names_are_words |= !cell_is_number(above);
    }
    return look;
}

/* Of numbers, and with hardly a row cut short. */
static bool is_rectangle(const struct look *look) {
    return !look->entries[NO_ENTRY] && look->rows && 4 * look->uneven_rows <= look->rows;
}

/* Names differ, so a row or column that is mostly noughts and ones holds entries. */
static bool has_entries_for_names(const struct matrix *matrix) {
    struct cells cells;
    size_t above = 0;
    size_t before = 0;
    sheet_sample(matrix->sheet, matrix->first, &cells);
    for (size_t c = matrix->corner; matrix->names_above && c < cells.count; c++)
        above += entry_of(cells.at[c]) < WEIGHTED;
    for (size_t row = matrix->first + matrix->names_above;
         matrix->names_before && row < matrix->sheet->count; row++) {
        sheet_sample(matrix->sheet, row, &cells);
        before += entry_of(cell_at(&cells, 0)) < WEIGHTED;
    }
    return MAX(above, before) > 2;
}

/* A short edge list can be square too, but hardly in these ways. */
static bool is_plausible(const struct matrix *matrix) {
    struct look look = look_at(matrix, matrix->first + matrix->names_above, matrix->names_before);
    size_t n = order_of(matrix);
    struct cells top;
    sheet_sample(matrix->sheet, matrix->first, &top);
    if (look.names_agree && n >= 2 && (look.names_are_words || n > 3))
        return true;
    if (!is_rectangle(&look) || has_entries_for_names(matrix) ||
        (matrix->names_above && names_best_pairing(&top) == PAIRED_SURELY))
        return false;
    if (n < 3)
        return n == 2 && look.names_agree && look.symmetric && look.hollow;
    return !look.entries[WEIGHTED] || (look.symmetric && look.hollow) ||
           (n > 3 && (look.symmetric || look.hollow)) ||
           (n > 8 && 4 * look.entries[ABSENT] > look.total);
}

/* Rows of noughts and ones, or of many noughts, are no edges even if they do not make a square. */
static bool is_oblong(const struct matrix *matrix) {
    if (matrix->fields < 4 || matrix->first + 2 >= matrix->sheet->count)
        return false;
    struct look look = look_at(matrix, matrix->first + 1, 1);
    struct cells top;
    sheet_sample(matrix->sheet, matrix->first, &top);
    return is_rectangle(&look) && look.entries[ABSENT] &&
           names_best_pairing(&top) < PAIRED_LIKELY && matrix->sheet->width >= 4 &&
           (!look.entries[WEIGHTED] ||
            (matrix->fields > 5 && 3 * look.entries[ABSENT] > look.total &&
             4 * look.second_absent > look.rows));
}

struct names {
    struct naming above, before;
    struct text unescaped;
};

static bool add_name(struct reader *reader, struct names *names, struct naming *naming,
                     struct span cell) {
    uint32_t number = 0;
    size_t known = naming->count;
    if (!span_length(cell))
        return reader_fail(reader, "a row or column of the matrix has no name");
    cell = cell_unescaped(reader->scanner.source, cell, &names->unescaped);
    return naming_add(naming, reader, cell, &number) &&
           (number == known ||
            reader_fail(reader, "the matrix has the name '%.*s' twice", SPAN_SHOWN(cell)));
}

/* Row `v`, or the row of names for NO_VERTEX. */
static bool read_row(struct reader *reader, const struct matrix *matrix, struct names *names,
                     uint32_t v) {
    struct row row = row_start(&reader->scanner, matrix->sheet->delimiter);
    struct span cell;
    if ((v == NO_VERTEX ? matrix->corner : matrix->names_before) && row_take(&row, &cell) &&
        v != NO_VERTEX && !add_name(reader, names, &names->before, cell))
        return false;
    uint64_t u = 0;
    for (; row_take(&row, &cell) && (u < reader->n || span_length(cell) || row.at); u++) {
        if (u >= reader->n)
            continue;
        enum entry entry = v == NO_VERTEX ? ABSENT : entry_of(cell);
        if (v == NO_VERTEX && !add_name(reader, names, &names->above, cell))
            return false;
        if (entry == NO_ENTRY)
            return reader_expected(reader, "a number in the matrix", cell);
        reader->report->weights += entry == WEIGHTED;
        if (entry != ABSENT)
            edges_push(&reader->edges, v, (uint32_t)u);
    }
    if (row.broken)
        return reader_fail(reader, "a quote is not closed, or text follows it");
    if (u != reader->n)
        return reader_fail(reader, "the matrix has %u columns, but this row has %" PRIu64,
                           reader->n, u);
    row_finish(&row, &reader->scanner);
    return true;
}

/* Columns may come in another order than the rows, or under names that R has made up or altered. */
static bool match_names(struct reader *reader, const struct matrix *matrix, struct names *names) {
    struct edges *edges = &reader->edges;
    bool same_set = names->above.count == reader->n && reader->n;
    for (uint32_t u = 0; u < names->above.count; u++) {
        const char *name = naming_label(&names->above, u);
        same_set &= naming_has(&names->before, name, strlen(name));
    }
    bool loops = false;
    for (size_t i = 0; i < edges->count; i++) {
        if (same_set) {
            const char *name = naming_label(&names->above, edges->items[i].to);
            edges->items[i].to = naming_intern(&names->before, name, strlen(name));
        }
        loops |= edges->items[i].from == edges->items[i].to;
        if (edges->items[i].to == NO_VERTEX)
            return fail_memory(reader->error);
    }
    struct cells top;
    sheet_sample(matrix->sheet, matrix->first, &top);
    reader->scanner.number = matrix->sheet->rows[matrix->first].number;
    return same_set || names_count_up(&top, matrix->corner) ||
           (!loops && edges_are_mirrored(edges)) ||
           reader_fail(reader,
                       "the matrix's rows and columns have different names, as in a two-mode "
                       "network; write it as a list of edges");
}

static bool read_matrix(struct reader *reader, const struct matrix *matrix, struct names *names) {
    const struct sheet *sheet = matrix->sheet;
    reader->format = FORMAT_MATRIX;
    reader->scanner = sheet_before(sheet, matrix->first);
    if (!reader_declare(reader, order_of(matrix), 0))
        return false;
    for (uint32_t v = matrix->names_above ? NO_VERTEX : 0; scanner_line(&reader->scanner);)
        if (sheet_has_row(sheet, &reader->scanner) && !read_row(reader, matrix, names, v++))
            return false;
    if (matrix->names_above && matrix->names_before && !match_names(reader, matrix, names))
        return false;
    reader->report->directed = !edges_are_mirrored(&reader->edges);
    if (!reader->report->directed)
        edges_keep_one_direction(&reader->edges);
    bool named = matrix->names_above || matrix->names_before;
    sheet_note_titles(reader, sheet, sheet->titles);
    report_note(reader->report,
                "read as an adjacency matrix, in which any number but 0 is an edge%s",
                named ? "" : "; its vertices count from 1");
    reader->labels.first = !named;
    return !named || naming_finish(matrix->names_before ? &names->before : &names->above, reader);
}

enum attempt try_matrix(struct reader *reader, const struct sheet *sheet) {
    bool forced = reader->format == FORMAT_MATRIX;
    struct matrix matrix = {.sheet = sheet, .first = sheet->titles};
    measure(&matrix);
    struct matrix framed = matrix;
    bool square = find_frame(&framed, reader->options->header);
    if (square && (forced || is_plausible(&framed))) {
        struct names names = {0};
        bool good = read_matrix(reader, &framed, &names);
        naming_free(&names.above);
        naming_free(&names.before);
        text_free(&names.unescaped);
        return good ? READ : FAILED;
    }
    if (!forced && !is_oblong(&matrix))
        return NOT_THIS;
    error_set(reader->error, sheet->start.source->path, sheet->rows[matrix.first].number,
              "this looks like a matrix of %s%" PRIu64
              " rows of %zu cells, but an adjacency matrix is "
              "square; it may be truncated, or an incidence or two-mode matrix",
              matrix.rows == matrix.fields + 2 ? "at least " : "", matrix.rows, matrix.fields);
    return FAILED;
}
