#include "formats/delimited/shapes.h"

const char *const format_names[] = {
    "auto",    "dimacs", "dimacs-binary", "mtx", "metis",   "pace",    "konect",
    "snap",    "edges",  "csv",           "bin", "graph6",  "sparse6", "matrix",
    "adjlist", "sif",    "pajek",         "gml", "graphml", "gexf",    NULL};
const char *const header_names[] = {"auto", "yes", "no", NULL};

static bool has_loop(const struct edges *edges) {
    for (size_t i = 0; i < edges->count; i++)
        if (edges->items[i].from == edges->items[i].to)
            return true;
    return false;
}

static enum attempt try_shapes(struct reader *reader, const struct sheet *sheet) {
    enum format format = reader->format;
    enum attempt attempt = NOT_THIS;
    if (!format || format == FORMAT_MATRIX)
        attempt = try_matrix(reader, sheet);
    if (!attempt && (!format || format == FORMAT_ADJACENCY_LIST))
        attempt = try_adjacency_list(reader, sheet);
    if (!attempt && (!format || format == FORMAT_SIF))
        attempt = try_sif(reader, sheet);
    return attempt;
}

/* METIS has no mark of its own, but its counts and its symmetry are hard to meet by chance. A small
 * edge list can, such as a triangle under "3 3", but then it seems to have loops. */
static bool is_read_as_metis(struct reader *reader) {
    if (read_metis(reader) && !has_loop(&reader->edges)) {
        reader->format = FORMAT_METIS;
        return true;
    }
    reader_rewind(reader);
    return false;
}

/* From the strictest reading to the most lenient, which is a table of edges. */
static bool read_unmarked(struct reader *reader) {
    const struct load_options *options = reader->options;
    bool may_be_metis = !reader->format && options->header != HEADER_NO && !options->columns;
    if (may_be_metis && is_read_as_metis(reader))
        return true;
    struct sheet sheet;
    if ((!reader->format && !refuse_foreign_format(reader)) || !sheet_survey(reader, &sheet))
        return false;
    enum attempt attempt = options->columns ? NOT_THIS : try_shapes(reader, &sheet);
    if (attempt != NOT_THIS)
        return attempt == READ;
    if (may_be_metis && resembles_metis(reader->scanner.source)) {
        reader_rewind(reader);
        reader->format = FORMAT_METIS;
        return read_metis(reader);
    }
    reader->format = FORMAT_EDGES;
    return read_edge_table(reader, &sheet);
}

static bool is_table(enum format format) {
    return format == FORMAT_AUTO || format == FORMAT_KONECT || format == FORMAT_SNAP ||
           format == FORMAT_EDGES || format == FORMAT_CSV;
}

static bool check_columns(const struct reader *reader, enum format format) {
    return !reader->options->columns || is_table(format) ||
           fail(reader->error,
                "columns can be chosen only in a table, and the format of this file is %s",
                format_names[format]);
}

static bool read_text(struct reader *reader) {
    struct scanner look = reader->scanner;
    if (!look.source->size)
        return fail(reader->error, "the file is empty");
    if (reader->format == FORMAT_AUTO)
        reader->format = detect_format(look.source);
    if (!is_table(reader->format) && !scanner_content(&look))
        return fail_at(reader->error, look.source->path, look.number,
                       "the file has only comments and blank lines");
    if (!check_columns(reader, reader->format))
        return false;
    switch (reader->format) {
    case FORMAT_AUTO:
    case FORMAT_MATRIX:
    case FORMAT_ADJACENCY_LIST:
    case FORMAT_SIF:
        return read_unmarked(reader);
    case FORMAT_DIMACS:
    case FORMAT_PACE:
        return read_dimacs(reader);
    case FORMAT_MATRIX_MARKET:
        return read_matrix_market(reader);
    case FORMAT_METIS:
        return read_metis(reader);
    case FORMAT_GRAPH6:
    case FORMAT_SPARSE6:
        return read_graph6(reader);
    case FORMAT_PAJEK:
        return read_pajek(reader);
    case FORMAT_GML:
        return read_gml(reader);
    case FORMAT_GRAPHML:
    case FORMAT_GEXF:
        return read_graphml(reader);
    default:
        return read_edge_list(reader);
    }
}

/* Only a label shows that the code page matters, so the file is read again when one does. */
static bool read_in_any_code_page(struct reader *reader, struct source *source) {
    if (!source_decode_as(source, reader->options->encoding, reader->error))
        return false;
    reader->scanner = scanner_start(source);
    if (read_text(reader))
        return true;
    const char *assumed = reader->not_utf8 ? source_assume_code_page(source, reader->error) : NULL;
    if (!assumed)
        return false;
    reader->format = reader->options->format;
    reader_rewind(reader);
    if (!read_text(reader))
        return false;
    report_note(reader->report,
                "the file is not UTF-8, so the code page %s was assumed; name another encoding "
                "with " ADVICE("encoding", "NAME"),
                assumed);
    return true;
}

static bool read_source(struct reader *reader, struct source *source) {
    if (!source_unpack(source, reader->options->member, reader->error))
        return false;
    reader->scanner = scanner_start(source);
    if (reader->format == FORMAT_BINARY || (!reader->format && is_binary_lists(source)))
        return check_columns(reader, FORMAT_BINARY) && read_binary_lists(reader);
    if (reader->format == FORMAT_DIMACS_BINARY ||
        (reader->format <= FORMAT_DIMACS && is_dimacs_binary(source)))
        return check_columns(reader, FORMAT_DIMACS_BINARY) && read_dimacs_binary(reader);
    return refuse_foreign_binary(reader) && read_in_any_code_page(reader, source);
}

static void note_weights(const struct reader *reader) {
    struct load_report *report = reader->report;
    if (report->weights && !reader->columns_noted)
        report_note(report, "%s",
                    reader->format == FORMAT_EDGES || reader->format == FORMAT_KONECT
                        ? "columns 1 and 2 were taken as the ends; ignored: column 3 (perhaps "
                          "weights), and any after it"
                        : "the file has weights, which were ignored");
    if (reader->zeros && reader->options->drop_zeros)
        report_note(report, "entries of weight 0 were dropped: %" PRIu64 " in all", reader->zeros);
    else if (reader->zeros)
        report_note(report,
                    "entries of weight 0 were kept as edges: %" PRIu64
                    " in all, the first on line %" PRIu64
                    "; if zero means no edge, pass --drop-zeros (\"drop_zeros\": true in a spec)",
                    reader->zeros, reader->first_zero_line);
}

static plex_graph *build_graph(struct reader *reader, plex_error *error) {
    if (!reader->graph)
        return edges_into_graph(&reader->edges, reader->n, &reader->report->dropped, error);
    plex_graph *graph = graph_finish(reader->graph);
    if (!graph)
        (void)fail_memory(error);
    return graph;
}

plex_graph *graph_read(struct source *source, const struct load_options *options,
                       struct load_report *report, plex_error *error) {
    *report = (struct load_report){0};
    plex_error fault = {0}; /* a reading that was tried and given up leaves one too */
    struct reader reader = {
        .options = options, .report = report, .error = &fault, .format = options->format};
    size_t refusals = memory_refusals();
    bool good = read_source(&reader, source);
    source_close(source);
    /* A reading that lacked memory may have given way to another, or lost a note. */
    if (memory_refusals() != refusals)
        good = fail_memory(&fault);
    if (good)
        note_weights(&reader);
    else if (error)
        *error = fault;
    report->format = format_names[reader.format];
    report->independent_set_form = ends_with(source->name, ".mis");
    plex_graph *graph = good ? build_graph(&reader, error) : NULL;
    if (graph) {
        graph->labels = reader.labels;
        if (options->complement)
            graph = graph_into_complement(graph, error);
    } else {
        if (!good)
            plex_graph_free(reader.graph);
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
