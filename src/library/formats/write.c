#include "formats/write.h"

#include "base/files.h"

#include <inttypes.h>
#include <string.h>

const char *const written_format_names[] = {"dimacs", "mtx", "metis", "edges",
                                            "pairs",  "bin", "bare",  NULL};
/* FP takes a file for text unless its name has ".bin". */
const char *const written_format_suffixes[] = {".clq", ".mtx", ".graph",    ".edges",
                                               ".txt", ".bin", ".bare.bin", NULL};

static void put_bytes(const char *bytes, size_t length, FILE *stream) {
    for (size_t i = 0; i < length; i++)
        putc_unlocked(bytes[i], stream);
}

static void put_number(uint32_t value, char after, FILE *stream) {
    char digits[12];
    size_t at = sizeof digits;
    digits[--at] = after;
    do {
        digits[--at] = (char)('0' + value % 10);
        value /= 10;
    } while (value);
    put_bytes(digits + at, sizeof digits - at, stream);
}

/* Matrix Market wants the lower triangle, so there the higher end comes first. */
static void put_pairs(const plex_graph *graph, const char *tag, uint32_t first, bool lower,
                      FILE *stream) {
    size_t tag_length = strlen(tag);
    for (uint32_t v = 0; v < graph->n; v++)
        FOR_EACH_NEIGHBOR (u, graph, v)
            if (lower ? u < v : u > v) {
                put_bytes(tag, tag_length, stream);
                put_number(v + first, ' ', stream);
                put_number(u + first, '\n', stream);
            }
}

static void put_label(const struct labels *labels, uint32_t v, char after, FILE *stream) {
    if (!labels->starts) {
        put_number(labels->numbers ? labels->numbers[v] : labels->first + v, after, stream);
        return;
    }
    const char *quote = labels->textual ? "\"" : "";
    fputs(quote, stream);
    for (const char *c = labels->strings + labels->starts[v]; *c; c++)
        put_bytes(*c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1, stream);
    fprintf(stream, "%s%c", quote, after);
}

static void put_labelled(const plex_graph *graph, FILE *stream) {
    bool csv = graph->labels.textual;
    if (csv)
        fputs("source,target\n", stream);
    for (uint32_t v = 0; v < graph->n; v++)
        FOR_EACH_NEIGHBOR (u, graph, v)
            if (u > v) {
                put_label(&graph->labels, v, csv ? ',' : ' ', stream);
                put_label(&graph->labels, u, '\n', stream);
            }
}

static void put_adjacency(const plex_graph *graph, FILE *stream) {
    for (uint32_t v = 0; v < graph->n; v++) {
        uint32_t left = graph_degree(graph, v);
        if (!left)
            fputc('\n', stream);
        FOR_EACH_NEIGHBOR (u, graph, v)
            put_number(u + 1, --left ? ' ' : '\n', stream);
    }
}

static void put_word(uint32_t value, FILE *stream) {
    for (int shift = 0; shift < 32; shift += 8)
        putc_unlocked((unsigned char)(value >> shift), stream);
}

static void put_binary(const plex_graph *graph, FILE *stream) {

    put_word(graph->n, stream);
    put_word(graph->offsets[graph->n], stream);
    for (uint32_t v = 0; v < graph->n; v++)
        put_word(graph_degree(graph, v), stream);
    for (uint32_t at = 0; at < graph->offsets[graph->n]; at++)
        put_word(graph->neighbors[at], stream);
}

void graph_write(const plex_graph *graph, enum written_format format, FILE *stream) {
    switch (format) {
    case WRITE_DIMACS:
        fprintf(stream, "p edge %u %" PRIu64 "\n", graph->n, graph->m);
        put_pairs(graph, "e ", 1, false, stream);
        break;
    case WRITE_MATRIX_MARKET:
        fprintf(stream, "%%%%MatrixMarket matrix coordinate pattern symmetric\n%u %u %" PRIu64 "\n",
                graph->n, graph->n, graph->m);
        put_pairs(graph, "", 1, true, stream);
        break;
    case WRITE_METIS:
        fprintf(stream, "%u %" PRIu64 "\n", graph->n, graph->m);
        put_adjacency(graph, stream);
        break;
    case WRITE_EDGES:
        put_labelled(graph, stream);
        break;
    case WRITE_PAIRS:
        fprintf(stream, "%u %" PRIu64 "\n", graph->n, graph->m);
        put_pairs(graph, "", 0, false, stream);
        break;
    case WRITE_BINARY:
        put_word(sizeof(uint32_t), stream);
        put_binary(graph, stream);
        break;
    case WRITE_BARE:
        put_binary(graph, stream);
        break;
    }
}

bool graph_save(const plex_graph *graph, enum written_format format, const char *path,
                plex_error *error) {
    struct output output;
    if (!output_open(&output, path, error))
        return false;
    graph_write(graph, format, output.stream);
    return output_commit(&output, error);
}
