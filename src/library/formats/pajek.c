/* Pajek: "*Vertices n" and their labels, then sections of pairs, of lists or of a matrix. */
#include "formats/roster.h"

#include <stdio.h>
#include <stdlib.h>

enum section { PREAMBLE, VERTICES, PAIRS, LISTS, MATRIX, OTHER };

struct caption {
    uint32_t vertex; /* as written */
    uint64_t line;
    struct span text;
};

struct pajek {
    struct reader *reader;
    enum section section;
    bool declared, has_edge_section;
    uint64_t first_mode; /* in a two-mode network, the vertices of the first kind; or 0 */
    uint64_t entries;    /* of the current matrix, so far */
    struct caption *captions;
    size_t caption_count, caption_capacity;
};

static uint64_t matrix_columns(const struct pajek *pajek) {
    return pajek->reader->n - pajek->first_mode;
}

static uint64_t matrix_entries(const struct pajek *pajek) {
    return (pajek->first_mode ? pajek->first_mode : pajek->reader->n) * matrix_columns(pajek);
}

static bool end_section(struct pajek *pajek) {
    return pajek->section != MATRIX || pajek->entries == matrix_entries(pajek) ||
           reader_fail(pajek->reader,
                       "the matrix is truncated: it has %" PRIu64 " of %" PRIu64 " entries",
                       pajek->entries, matrix_entries(pajek));
}

static bool start_vertices(struct pajek *pajek, struct span line) {
    struct reader *reader = pajek->reader;
    uint64_t n = 0;
    if (!take_number(&line, &n))
        return reader_expected(reader, "the count of '*Vertices N'", line);
    if (take_number(&line, &pajek->first_mode) && pajek->first_mode > n)
        return reader_fail(reader, "the first mode has more vertices than the whole network");
    pajek->declared = true;
    pajek->section = VERTICES;
    return reader_declare(reader, n, 0);
}

static bool start_section(struct pajek *pajek, struct span line) {
    static const struct {
        const char *name;
        enum section section;
    } sections[] = {{"*edges", PAIRS},     {"*arcs", PAIRS},       {"*edgeslist", LISTS},
                    {"*arcslist", LISTS},  {"*matrix", MATRIX},    {"*partition", OTHER},
                    {"*vector", OTHER},    {"*cluster", OTHER},    {"*permutation", OTHER},
                    {"*hierarchy", OTHER}, {"*description", OTHER}};
    struct reader *reader = pajek->reader;
    struct span word;
    take_word(&line, &word);
    bool vertices = span_is(word, "*vertices");
    if (vertices && pajek->section == OTHER && (pajek->declared || pajek->entries++ == 0))
        return true; /* those of a partition or a vector */
    if (vertices || span_is(word, "*network")) {
        pajek->section = PREAMBLE;
        if (pajek->declared)
            return reader_fail(reader, "the file holds more than one network");
        return !vertices || start_vertices(pajek, line);
    }
    for (size_t i = 0; i < COUNT_OF(sections); i++)
        if (span_is(word, sections[i].name)) {
            pajek->section = sections[i].section;
            pajek->entries = 0;
            pajek->has_edge_section |= pajek->section != OTHER;
            return pajek->declared || pajek->section == OTHER ||
                   reader_fail(reader, "edges come before the line '*Vertices N'");
        }
    return reader_expected(reader, "a section such as *Vertices, *Edges or *Arcs", word);
}

static bool take_vertex(struct reader *reader, struct span *line, uint32_t *vertex) {
    uint64_t number = 0;
    *line = span_trimmed(*line);
    *vertex = 0;
    if (!take_number(line, &number))
        return reader_expected(reader, "a vertex number", *line);
    *vertex = (uint32_t)number;
    return reader_declared_vertex(reader, number);
}

static bool read_caption(struct pajek *pajek, struct span line) {
    struct reader *reader = pajek->reader;
    struct caption caption = {.line = reader->scanner.number};
    if (!take_vertex(reader, &line, &caption.vertex))
        return false;
    line = span_trimmed(line);
    if (!span_length(line))
        return true;
    bool quoted = *line.start == '"';
    const char *c = line.start + quoted;
    while (c < line.end &&
           (quoted ? *c != '"' || (c + 1 < line.end && !is_space(c[1])) : !is_space(*c)))
        c++;
    if (quoted && c == line.end)
        return reader_fail(reader, "the quote of the label is not closed");
    caption.text = (struct span){line.start + quoted, c};
    if (!reserve(&pajek->captions, &pajek->caption_capacity, pajek->caption_count + 1,
                 sizeof caption))
        return fail_memory(reader->error);
    pajek->captions[pajek->caption_count++] = caption;
    return true;
}

/* "from to [weight] [how to draw it]" or, in a list, "from to to ...". */
static bool read_edges(struct reader *reader, struct span line, bool list) {
    struct edge edge;
    if (!take_vertex(reader, &line, &edge.from))
        return false;
    while (list && skip_separators(&line)) {
        if (!take_vertex(reader, &line, &edge.to))
            return false;
        edges_push(&reader->edges, edge.from, edge.to);
    }
    if (list)
        return true;
    struct span weight;
    if (!take_vertex(reader, &line, &edge.to))
        return false;
    if (!take_word(&line, &weight) || !span_is_number(weight) || reader_weigh(reader, weight))
        edges_push(&reader->edges, edge.from, edge.to);
    return true;
}

static bool read_entries(struct pajek *pajek, struct span line) {
    struct reader *reader = pajek->reader;
    for (struct span entry; take_word(&line, &entry); pajek->entries++) {
        if (pajek->entries == matrix_entries(pajek))
            return reader_fail(reader, "the matrix has more than its %" PRIu64 " entries",
                               pajek->entries);
        if (span_is_zero(entry))
            continue;
        if (!span_is_number(entry))
            return reader_expected(reader, "a number", entry);
        uint64_t row = pajek->entries / matrix_columns(pajek) + 1;
        uint64_t column = pajek->entries % matrix_columns(pajek) + pajek->first_mode + 1;
        reader->report->weights += !span_is_one(entry);
        edges_push(&reader->edges, (uint32_t)row, (uint32_t)column);
    }
    /* A matrix counts from 1. */
    return reader_declared_vertex(reader, reader->n);
}

static bool read_sections(struct pajek *pajek) {
    struct reader *reader = pajek->reader;
    bool arcs = false;
    bool good = true;
    while (good && scanner_content(&reader->scanner)) {
        struct span line = span_trimmed(reader->scanner.line);
        if (span_starts(line, "*")) {
            arcs = span_starts(line, "*arcs");
            good = end_section(pajek) && start_section(pajek, line);
        } else if (pajek->section == VERTICES) {
            good = read_caption(pajek, line);
        } else if (pajek->section == MATRIX) {
            good = read_entries(pajek, line);
        } else if (pajek->section == PAIRS || pajek->section == LISTS) {
            reader->report->directed |= arcs;
            good = read_edges(reader, line, pajek->section == LISTS);
        }
    }
    if (good && !pajek->has_edge_section)
        return reader_fail(reader, "the file has no section *Edges, *Arcs or *Matrix: it is "
                                   "truncated, or holds only a partition or a vector");
    return good && end_section(pajek);
}

static bool apply_captions(const struct pajek *pajek, struct roster *roster) {
    struct reader *reader = pajek->reader;
    uint32_t first = reader->labels.first;
    for (uint32_t v = 0, number = 0; v < reader->n; v++) {
        char id[16];
        snprintf(id, sizeof id, "%u", first + v);
        if (!roster_declare(roster, span_of(id), &number))
            return false;
    }
    for (size_t i = 0; i < pajek->caption_count; i++) {
        const struct caption *caption = &pajek->captions[i];
        reader->scanner.number = caption->line;
        if (roster_has_caption(roster, caption->vertex - first, 0))
            return reader_fail(reader, "vertex %u is listed twice", caption->vertex);
        if (!roster_caption(roster, caption->vertex - first, 0, caption->text))
            return false;
    }
    return roster_finish(roster);
}

bool read_pajek(struct reader *reader) {
    struct pajek pajek = {.reader = reader};
    struct roster roster = {.reader = reader};
    bool good = read_sections(&pajek) && reader_settle_numbering(reader);
    if (good && pajek.caption_count && 2 * pajek.caption_count >= reader->n)
        good = apply_captions(&pajek, &roster);
    else if (good && pajek.caption_count)
        report_note(reader->report, "most vertices have no label, so answers use the numbers");
    roster_free(&roster);
    free(pajek.captions);
    return good;
}
