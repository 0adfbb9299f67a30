#include "cli/export.h"

#include "cli/console.h"

static int format_of_name(const char *path) {
    static const struct {
        const char *suffix;
        enum written_format format;
    } suffixes[] = {
        {".clq", WRITE_DIMACS},        {".col", WRITE_DIMACS},  {".dimacs", WRITE_DIMACS},
        {".mtx", WRITE_MATRIX_MARKET}, {".graph", WRITE_METIS}, {".metis", WRITE_METIS},
        {".edges", WRITE_EDGES},       {".txt", WRITE_EDGES},   {".el", WRITE_EDGES},
        {".pairs", WRITE_PAIRS},       {".bare", WRITE_BARE},   {".bare.bin", WRITE_BARE},
        {".bin", WRITE_BINARY}};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        if (ends_with(path, suffixes[i].suffix))
            return (int)suffixes[i].format;
    return -1;
}

bool export_choose(struct export *export, struct call *call) {
    const char *path = call_value(call, "output");
    if (path && call->operands[1])
        return fail(&call->error, "there are two outputs: '%s' and '%s'", call->operands[1], path);
    path = path ? path : call->operands[1];
    export->path = path && !same(path, "-") ? path : NULL;
    int format = export->path ? format_of_name(export->path) : WRITE_DIMACS;
    if (!call_choice(call, "to", written_format_names, &format))
        return false;
    export->format = (enum written_format)MAX(format, 0);
    return format >= 0 || fail(&call->error,
                               "'%s' does not tell the format: end it in .clq, .mtx, .graph or "
                               ".edges, or give --to",
                               path);
}

static void say_what_changes(const plex_graph *graph, enum written_format format) {
    uint32_t first = written_first_vertex(format);
    uint32_t isolated = 0;
    for (uint32_t v = 0; v < graph->n; v++)
        isolated += !graph_degree(graph, v);
    if (format == WRITE_EDGES && isolated)
        say("note: an edge list cannot hold the %u isolated vertices", isolated);
    if (format != WRITE_EDGES &&
        (graph->labels.numbers || graph->labels.starts || graph->labels.first != first))
        say("note: the vertices are renumbered from %u, in the order of their labels", first);
}

enum exit_status export_write(const struct export *export, const plex_graph *graph,
                              struct call *call) {
    say_what_changes(graph, export->format);
    if (export->path)
        return graph_save(graph, export->format, export->path, &call->error) ? EXIT_DONE
                                                                             : EXIT_FAILED;
    graph_write(graph, export->format, stdout);
    return EXIT_DONE;
}
