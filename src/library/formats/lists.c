/* Rows of a vertex and its neighbours: adjacency lists, and SIF, which has a relation between. */
#include "formats/delimited/column_names.h"
#include "formats/delimited/shapes.h"
#include "formats/naming.h"

#include <stdlib.h>

struct lists {
    struct reader *reader;
    const struct sheet *sheet;
    char delimiter;
    bool sif;
    bool colons;    /* "1: 2, 3" */
    bool tentative; /* give up at a vertex's second row */

    struct naming naming;
    struct text unescaped;
    struct seen {
        uint8_t has_row : 1, in_this_row : 1;
    } * seen;
    size_t capacity;

    uint64_t rows;
    uint64_t lengths; /* a bit for each number of neighbours in a row; the last is for any more */
    bool ends_alone;  /* the last row has no neighbour */
    bool repeats;     /* some row has a vertex twice */
};

static bool take_cell(const struct lists *lists, struct row *row, struct span *cell) {
    while (lists->colons) {
        struct span rest = {row->at, row->end};
        bool found = take_word(&rest, cell);
        row->at = rest.start;
        cell->start += span_starts(*cell, "[");
        while (cell->start < cell->end && (cell->end[-1] == ':' || cell->end[-1] == ']'))
            cell->end--;
        if (!found || span_length(*cell))
            return found;
    }
    while (row_take(row, cell))
        if (span_length(*cell))
            return true;
    return false;
}

static bool add_vertex(struct lists *lists, struct span cell, uint32_t *vertex) {
    struct reader *reader = lists->reader;
    size_t known = lists->naming.count;
    cell = cell_unescaped(reader->scanner.source, cell, &lists->unescaped);
    if (!naming_add(&lists->naming, reader, cell, vertex))
        return false;
    if (!reserve(&lists->seen, &lists->capacity, known + 1, sizeof *lists->seen))
        return fail_memory(reader->error);
    if (*vertex == known)
        lists->seen[known] = (struct seen){0};
    lists->repeats |= lists->seen[*vertex].in_this_row;
    lists->seen[*vertex].in_this_row = true;
    return true;
}

static bool read_row(struct lists *lists) {
    struct reader *reader = lists->reader;
    struct row row = row_start(&reader->scanner, lists->delimiter);
    struct span cell;
    struct edge edge;
    if (!take_cell(lists, &row, &cell))
        return true;
    lists->rows++;
    naming_prefetch(&lists->naming, &reader->scanner, row.delimiter);
    if (!add_vertex(lists, cell, &edge.from) ||
        (lists->tentative && lists->seen[edge.from].has_row))
        return false;
    lists->seen[edge.from].has_row = true;
    bool related = lists->sif && take_cell(lists, &row, &cell);
    size_t first_edge = reader->edges.count;
    size_t length = 0;
    for (; take_cell(lists, &row, &cell); length++) {
        if (!add_vertex(lists, cell, &edge.to))
            return false;
        edges_push(&reader->edges, edge.from, edge.to);
    }
    if (row.broken)
        return reader_fail(reader, "a quote is not closed, or text follows it");
    if (related && !length)
        return reader_expected(reader, "a vertex, a relation and a target", reader->scanner.line);
    lists->lengths |= (uint64_t)1 << MIN(length, 63);
    lists->seen[edge.from].in_this_row = false;
    for (size_t i = first_edge; i < reader->edges.count; i++)
        lists->seen[reader->edges.items[i].to].in_this_row = false;
    lists->ends_alone = !length;
    row_finish(&row, &reader->scanner);
    return true;
}

/* Past the first comments, "#tag" among text labels is a vertex. */
static bool is_row(const struct lists *lists, struct span line) {
    return skip_separators(&line) &&
           (!is_comment(line) || (!lists->sheet->numeric[0] && span_length(line) > 1 &&
                                  !strchr(" \t#%/", line.start[1])));
}

static bool read_rows(struct lists *lists, size_t first) {
    struct reader *reader = lists->reader;
    reader->scanner = sheet_before(lists->sheet, first);
    while (scanner_line(&reader->scanner))
        if (is_row(lists, reader->scanner.line) && !read_row(lists))
            return false;
    return true;
}

static enum attempt conclude(struct lists *lists, enum attempt attempt, size_t skipped) {
    struct reader *reader = lists->reader;
    if (attempt == READ) {
        reader->format = lists->sif ? FORMAT_SIF : FORMAT_ADJACENCY_LIST;
        sheet_note_titles(reader, lists->sheet, skipped);
        report_note(reader->report, "%s",
                    lists->sif
                        ? "read as SIF: columns 1 and 3, and any after it, were taken as the ends; "
                          "ignored: column 2 (the relation)"
                        : "read as an adjacency list: column 1 was taken as a vertex, and all "
                          "further columns as its neighbours");
        naming_note_slips(&lists->naming, reader->report);
        if (edges_are_mirrored(&reader->edges))
            edges_keep_one_direction(&reader->edges);
        attempt = naming_finish(&lists->naming, reader) ? READ : FAILED;
    } else if (attempt == NOT_THIS) {
        edges_free(&reader->edges);
        reader->scanner = scanner_start(reader->scanner.source);
    }
    naming_free(&lists->naming);
    text_free(&lists->unescaped);
    free(lists->seen);
    return attempt;
}

static bool has_colons(const struct sheet *sheet) {
    for (size_t row = 0; row < sheet->count; row++) {
        struct span line = sheet->rows[row].line;
        struct span word;
        if (!take_word(&line, &word) ||
            (word.end[-1] != ':' && !(take_word(&line, &word) && span_is(word, ":"))))
            return false;
    }
    return true;
}

/* NetworkX starts with the command, the time and the graph's name. */
static bool is_stamped(const struct sheet *sheet) {
    struct scanner scanner = scanner_start(sheet->start.source);
    return scanner_line(&scanner) && span_starts(scanner.line, "#") && scanner_line(&scanner) &&
           span_starts(scanner.line, "# GMT ") && sheet->rows[0].number == 4;
}

/* Whether a first row "n" or "n m" counts the rows below it. */
static bool has_size_line(const struct sheet *sheet) {
    uint64_t size[2];
    if (sheet->count < 2 || !line_numbers(sheet->rows[0].line, size, 2) || size[0] > MAX_VERTICES)
        return false;
    uint64_t rows = 0;
    for (struct scanner scanner = sheet->rows[0]; rows <= size[0] && scanner_content(&scanner);)
        rows++;
    return rows == size[0];
}

/* Spares a table of edges from being read twice. */
static bool may_be_lists(const struct sheet *sheet) {
    bool pairs = true;
    for (size_t row = 0; row < sheet->count; row++) {
        struct cells cells;
        sheet_sample(sheet, row, &cells);
        pairs &= cells.count == 2;
        if (cells.attributes)
            return false;
    }
    for (size_t c = 1; c < sheet->width; c++)
        if (sheet->numeric[c] != sheet->numeric[0] || sheet->integral[c] != sheet->integral[0])
            return false;
    return !pairs;
}

/* Every vertex has one row, and the rows are unlike those of a table: they name each edge from both
 * ends, or have many lengths, or end, as NetworkX's do, with a vertex alone. */
static bool are_lists(const struct lists *lists) {
    const struct edges *edges = &lists->reader->edges;
    bool lone = lists->ends_alone || (lists->lengths & 1 && lists->lengths > 3);
    return lists->rows == lists->naming.count && edges->count && lists->lengths != 2 &&
           (word_count(lists->lengths) >= 3 ||
            (!lists->repeats && (lone || edges_are_mirrored(edges))));
}

enum attempt try_adjacency_list(struct reader *reader, const struct sheet *sheet) {
    struct lists fresh = {reader, sheet, sheet->delimiter, .colons = has_colons(sheet)};
    size_t first = reader->options->header == HEADER_YES && sheet->count > 1;
    bool named = reader->format == FORMAT_ADJACENCY_LIST;
    bool sized = reader->options->header == HEADER_AUTO && has_size_line(sheet);
    if (fresh.colons || is_stamped(sheet) || (named && !sized))
        return conclude(&fresh, read_rows(&fresh, first) ? READ : FAILED, 0);
    if (!named && !may_be_lists(sheet))
        return NOT_THIS;
    fresh.tentative = true;
    for (size_t last = MAX(MAX(first, sheet->titles), sized); first <= last; first++) {
        struct lists lists = fresh;
        bool good = read_rows(&lists, first);
        enum attempt attempt = conclude(&lists,
                                        good && are_lists(&lists) ? READ
                                        : reader->not_utf8        ? FAILED
                                                                  : NOT_THIS,
                                        first);
        if (attempt != NOT_THIS)
            return attempt;
    }
    fresh.tentative = false;
    return named ? conclude(&fresh, read_rows(&fresh, 0) ? READ : FAILED, 0) : NOT_THIS;
}

/* A file with a tab between its cells has no other delimiter. */
static char sif_delimiter(const struct sheet *sheet) {
    for (size_t row = 0; row < sheet->count && sheet->delimiter == ' '; row++) {
        struct cells cells;
        cells_read(&sheet->rows[row], '\t', &cells);
        if (cells.count >= 3)
            return '\t';
    }
    return sheet->delimiter;
}

/* What the sample has in the places of SIF's sources, relations and targets. */
struct triples {
    struct naming sources, relations;
    size_t count;
    uint64_t widths; /* a bit for each */
    bool fit;        /* no row is against it */
    bool words;      /* the relations are */
    bool linked;     /* some target is a source */
};

static void gather_triples(const struct lists *lists, struct triples *triples) {
    for (size_t row = 0; triples->fit && row < lists->sheet->count; row++) {
        struct cells cells;
        cells_read(&lists->sheet->rows[row], lists->delimiter, &cells);
        struct span source = cell_at(&cells, 0);
        struct span relation = cell_at(&cells, 1);
        triples->widths |= (uint64_t)1 << MIN(cells.count, 63);
        triples->fit = cells.count != 2 && !cells.attributes && span_length(source) &&
                       (row > MAX_TITLE_ROWS || names_best_pairing(&cells) != PAIRED_SURELY);
        naming_intern(&triples->sources, source.start, span_length(source));
        if (cells.count < 3)
            continue;
        triples->count++;
        triples->words &= cell_kind(relation) == CELL_WORD;
        naming_intern(&triples->relations, relation.start, span_length(relation));
    }
}

static void compare_triples(const struct lists *lists, struct triples *triples) {
    const struct sheet *sheet = lists->sheet;
    for (size_t row = 0; triples->fit && row < sheet->count; row++) {
        struct cells cells;
        cells_read(&sheet->rows[row], lists->delimiter, &cells);
        for (size_t c = 0; c < cells.count; c++) {
            struct span cell = cells.at[c];
            if (c != 1 && (triples->words || !c))
                triples->fit &= !naming_has(&triples->relations, cell.start, span_length(cell));
            if (c < 2)
                continue;
            triples->fit &=
                cell_kind(cell) != CELL_FRACTION && (sheet->numeric[0] || !sheet->numeric[c]);
            triples->linked |= naming_has(&triples->sources, cell.start, span_length(cell));
        }
    }
}

/* Past the sample, whether a row has one cell, or more than three. */
static bool has_uneven_rows(const struct lists *lists) {
    if (lists->sheet->width != 3)
        return false;
    for (struct scanner scanner = lists->sheet->rows[lists->sheet->count - 1];
         scanner_content(&scanner);) {
        struct cells cells;
        cells_read(&scanner, lists->delimiter, &cells);
        if (cells.fields == 1 || cells.fields > 3)
            return true;
    }
    return false;
}

/* The second cells are a few words that are no vertices. Rows of one length may as well be a table,
 * whose first row may hold names, so there the file's name must say SIF. */
static bool seems_sif(const struct lists *lists) {
    struct triples triples = {.fit = true, .words = true};
    gather_triples(lists, &triples);
    compare_triples(lists, &triples);
    bool few = 2 * triples.relations.count <= triples.count;
    naming_free(&triples.sources);
    naming_free(&triples.relations);
    if (!triples.fit || !triples.count)
        return false;
    if (ends_with(lists->sheet->start.source->name, ".sif"))
        return triples.words || few;
    return triples.words && few &&
           (word_count(triples.widths) > 1 || (triples.linked && has_uneven_rows(lists)));
}

enum attempt try_sif(struct reader *reader, const struct sheet *sheet) {
    struct lists lists = {reader, sheet, sif_delimiter(sheet), .sif = true};
    size_t first = reader->options->header == HEADER_YES && sheet->count > 1;
    if (reader->format != FORMAT_SIF && (first || lists.delimiter == ',' || !seems_sif(&lists)))
        return conclude(&lists, NOT_THIS, 0);
    return conclude(&lists, read_rows(&lists, first) ? READ : FAILED, 0);
}
