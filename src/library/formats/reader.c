#include "formats/reader.h"

#include "base/c_locale.h"

#include <stdio.h>

void report_note(struct load_report *report, const char *format, ...) {
    if (report->note_count == MAX_NOTES)
        return;
    char *note = report->notes[report->note_count++];
    va_list arguments;
    va_start(arguments, format);
    locale_t previous = c_locale_enter();
    vsnprintf(note, sizeof report->notes[0], format, arguments);
    c_locale_leave(previous);
    va_end(arguments);
    /* A note may quote the file, and must be fit for a terminal and for JSON. */
    utf8_repair(note);
    for (; *note; note++)
        if ((unsigned char)*note < ' ')
            *note = ' ';
}

bool reader_expected(struct reader *reader, const char *what, struct span rest) {
    if (!skip_separators(&rest))
        return reader_fail(reader, "expected %s, but the line ends", what);
    if (memchr(rest.start, 0, span_length(rest)))
        return reader_fail(reader, "expected %s, found binary data", what);
    return reader_fail(reader, "expected %s, found '%.*s'", what, SPAN_SHOWN(rest));
}

bool reader_check_utf8(struct reader *reader, struct span text) {
    if (utf8_valid_prefix(text.start, span_length(text)) == span_length(text))
        return true;
    if (memchr(text.start, 0, span_length(text)))
        return reader_expected(reader, "text", text);
    reader->not_utf8 = true;
    return reader_fail(reader, "'%.*s' is not UTF-8", SPAN_SHOWN(text));
}

bool reader_weigh(struct reader *reader, struct span weight) {
    reader->report->weights++;
    if (!span_is_zero(weight))
        return true;
    if (!reader->zeros++)
        reader->first_zero_line = reader->scanner.number;
    return !reader->options->drop_zeros;
}

bool reader_declare(struct reader *reader, uint64_t vertices, uint64_t edges) {
    if (vertices > MAX_VERTICES)
        return reader_fail(reader, "the header declares %" PRIu64 " vertices; the limit is %d",
                           vertices, MAX_VERTICES);
    if (edges > MAX_EDGES)
        return reader_fail(reader, "the header declares %" PRIu64 " edges; the limit is %" PRIu64,
                           edges, MAX_EDGES);
    reader->n = (uint32_t)vertices;
    return true;
}

bool reader_declared_vertex(struct reader *reader, uint64_t vertex) {
    if (vertex > reader->n)
        return reader_fail(reader, "vertex %" PRIu64 " is beyond the %u that the header declares",
                           vertex, reader->n);
    if (vertex == reader->n && !reader->line_with_n)
        reader->line_with_n = reader->scanner.number;
    if (!vertex && !reader->line_with_zero)
        reader->line_with_zero = reader->scanner.number;
    return true;
}

ALWAYS_INLINE bool add_declared_edge(struct reader *reader, uint64_t from, uint64_t to) {
    edges_push(&reader->edges, (uint32_t)from, (uint32_t)to);
    return (MIN(from, to) && MAX(from, to) < reader->n) ||
           (reader_declared_vertex(reader, from) && reader_declared_vertex(reader, to));
}

bool reader_edge_line(struct reader *reader, struct span line) {
    uint64_t from = 0;
    uint64_t to = 0;
    if (!take_number(&line, &from) || !take_number(&line, &to))
        return reader_expected(reader, "a vertex number", line);
    struct span weight;
    if (take_word(&line, &weight) && !is_comment(weight)) {
        if (!is_digit(*weight.start) && !span_is_number(weight) && !span_is(weight, "nan") &&
            !span_has(weight, "inf"))
            return reader_expected(reader, "a weight or the end of the line", weight);
        if (!reader_weigh(reader, weight))
            return reader_declared_vertex(reader, from) && reader_declared_vertex(reader, to);
    }
    return add_declared_edge(reader, from, to);
}

bool reader_choose_first_label(struct reader *reader) {
    if (reader->line_with_zero && reader->line_with_n) {
        reader->scanner.number = reader->line_with_zero;
        return reader_fail(reader,
                           "vertex 0 occurs here and vertex %u on line %" PRIu64
                           ", but the header declares %u vertices: do they count from 0 or from 1?",
                           reader->n, reader->line_with_n, reader->n);
    }
    if (reader->line_with_zero)
        report_note(reader->report, "line %" PRIu64 " has vertex 0, so vertices count from 0",
                    reader->line_with_zero);
    reader->labels.first = !reader->line_with_zero;
    return true;
}

bool reader_settle_numbering(struct reader *reader) {
    if (!reader_choose_first_label(reader))
        return false;
    for (size_t i = 0; i < reader->edges.count; i++) {
        reader->edges.items[i].from -= reader->labels.first;
        reader->edges.items[i].to -= reader->labels.first;
    }
    return true;
}

bool reader_declared_rows(struct reader *reader, uint64_t vertices, uint64_t edges) {
    if (!reader_declare(reader, vertices, edges))
        return false;
    for (struct edge edge;;) {
        if (scanner_pair(&reader->scanner, &edge.from, &edge.to)) {
            if (!add_declared_edge(reader, edge.from, edge.to))
                return false;
        } else if (!scanner_content(&reader->scanner)) {
            break;
        } else if (!reader_edge_line(reader, reader->scanner.line)) {
            return false;
        }
    }
    return reader_check_count(reader, edges, reader->edges.count) &&
           reader_settle_numbering(reader);
}

bool reader_check_count(struct reader *reader, uint64_t declared, uint64_t found) {
    if (reader->edges.failed)
        return fail_memory(reader->error);
    found += reader_dropped_zeros(reader);
    if (found < declared)
        return reader_fail(reader,
                           "the file is truncated: the header declares %" PRIu64
                           " edges, but only %" PRIu64 " follow",
                           declared, found);
    if (declared && found > declared && found != 2 * declared)
        report_note(reader->report,
                    "the header declares %" PRIu64 " edges, but %" PRIu64 " follow; all were read",
                    declared, found);
    return true;
}

void reader_rewind(struct reader *reader) {
    edges_free(&reader->edges);
    labels_free(&reader->labels);
    *reader->report = (struct load_report){0};
    reader->scanner = scanner_start(reader->scanner.source);
    reader->line_with_zero = reader->line_with_n = reader->n = 0;
    reader->zeros = 0;
    reader->columns_noted = reader->not_utf8 = false;
}
