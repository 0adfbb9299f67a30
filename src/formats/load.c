#include "formats/reader.h"

const char *const format_names[] = {"auto",   "dimacs", "dimacs-binary", "mtx", "metis", "pace",
                                    "konect", "snap",   "edges",         "csv", "bin",   NULL};
const char *const header_names[] = {"auto", "yes", "no", NULL};

static bool has_loop(const struct edges *edges) {
    for (size_t i = 0; i < edges->count; i++)
        if (edges->items[i].from == edges->items[i].to)
            return true;
    return false;
}

/* METIS has no mark of its own, but its counts and its symmetry are hard to meet by chance. A small
 * edge list can, such as a triangle under "3 3", but then it seems to have loops. */
static bool read_unmarked(struct reader *reader) {
    const struct source *source = reader->scanner.source;
    if (!refuse_foreign_format(reader))
        return false;
    reader->format = FORMAT_METIS;
    if (reader->options->header != HEADER_NO) {
        bool valid = read_metis(reader);
        if ((valid && !has_loop(&reader->edges)) || resembles_metis(source))
            return valid;
    }
    reader_rewind(reader);
    reader->format = FORMAT_EDGES;
    return read_edge_list(reader);
}

static bool read_text(struct reader *reader) {
    struct scanner look = reader->scanner;
    if (!scanner_content(&look))
        return fail_at(reader->error, look.source->path, look.number, "the file %s",
                       look.source->size ? "has only comments and blank lines" : "is empty");
    if (reader->format == FORMAT_AUTO)
        reader->format = detect_format(look.source);
    switch (reader->format) {
    case FORMAT_AUTO:
        return read_unmarked(reader);
    case FORMAT_DIMACS:
    case FORMAT_PACE:
        return read_dimacs(reader);
    case FORMAT_MATRIX_MARKET:
        return read_matrix_market(reader);
    case FORMAT_METIS:
        return read_metis(reader);
    default:
        return read_edge_list(reader);
    }
}

static bool read_source(struct reader *reader, struct source *source) {
    if (!source_unpack(source, reader->options->member, reader->error))
        return false;
    reader->scanner = scanner_start(source);
    if (reader->format == FORMAT_BINARY || (!reader->format && is_binary_lists(source)))
        return read_binary_lists(reader);
    bool binary = reader->format == FORMAT_DIMACS_BINARY ||
                  (reader->format <= FORMAT_DIMACS && is_dimacs_binary(source));
    if (!binary && !source_decode(source, reader->error))
        return false;
    reader->scanner = scanner_start(source);
    return binary ? read_dimacs_binary(reader) : read_text(reader);
}

plex_graph *graph_read(struct source *source, const struct load_options *options,
                       struct load_report *report, plex_error *error) {
    *report = (struct load_report){0};
    struct reader reader = {
        .options = options, .report = report, .error = error, .format = options->format};
    bool good = read_source(&reader, source);
    source_close(source);
    report->format = format_names[reader.format];
    report->independent_set_form = ends_with(source->name, ".mis");
    plex_graph *graph =
        good ? edges_into_graph(&reader.edges, reader.n, &report->dropped, error) : NULL;
    if (graph) {
        graph->labels = reader.labels;
        if (options->complement)
            graph = graph_into_complement(graph, error);
    } else {
        edges_free(&reader.edges);
        labels_free(&reader.labels);
    }
    if (!graph)
        error_locate(error, source->path, 0);
    return graph;
}

plex_graph *graph_load(const char *path, const struct load_options *options,
                       struct load_report *report, plex_error *error) {
    struct source source;
    return source_open(&source, path, error) ? graph_read(&source, options, report, error) : NULL;
}

plex_graph *plex_graph_load(const char *path, plex_error *error) {
    struct load_report report;
    return graph_load(path, &(struct load_options){0}, &report, error);
}
