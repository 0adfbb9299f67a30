/* The formats with a syntax of their own. */
#include "loading.h"

#include <stdio.h>

#define GRAPHML(body) "<graphml>\n<graph>\n" body "</graph>\n</graphml>\n"

Test(structured, read_each_format_with_its_labels) {
    static const char *const names[] = {"Ada", "Bo", "Cy, Jr", "Di", "Éva"};
    static const char *const numbers[] = {"0", "1", "2", "3", "4"};
    const struct {
        const char *name, *format;
        const char *const *labels;
    } cases[] = {{"kite.gml", "gml", names},          {"kite.graphml", "graphml", names},
                 {"drawn.graphml", "graphml", names}, {"kite.gexf", "gexf", names},
                 {"kite.net", "pajek", names},        {"kite.g6", "graph6", numbers},
                 {"kite.s6", "sparse6", numbers},     {"kite.bin", "bin", numbers}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct load_report report;
        plex_error error = {0};
        plex_graph *graph = load_fixture("structured", cases[i].name, &report, &error);
        if (is_beyond_this_build(&error))
            continue;
        cr_expect(is_kite(graph, cases[i].labels) && graph->n == 5 &&
                      same(report.format, cases[i].format),
                  "%s", cases[i].name);
        plex_graph_free(graph);
    }
}

Test(structured, refuse_a_file_that_is_cut_anywhere) {
    static const char *const names[] = {"kite.gml", "kite.graphml", "kite.gexf", "kite.g6",
                                        "kite.bin"};
    static const enum format formats[] = {FORMAT_GML, FORMAT_GRAPHML, FORMAT_GEXF, FORMAT_GRAPH6,
                                          FORMAT_BINARY};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char path[1000];
        snprintf(path, sizeof path, "%s/structured/%s", FIXTURES, names[i]);
        struct source source;
        cr_assert(source_open(&source, path, NULL));
        for (size_t size = 0; size + 1 < source.size; size++) {
            struct load_report report;
            cr_expect_null(load_with(source.data, size, (struct load_options){.format = formats[i]},
                                     &report, NULL),
                           "%s at %zu", names[i], size);
        }
        source_close(&source);
    }
}

Test(structured, never_merge_vertices_with_one_label) {
    READS(
        {"graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] edge [ source 1 target 2 ] ]",
         "1-2", .note = "use the ids"},
        {"graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] node [ id 3 label \"b\" ] "
         "node [ id 4 label \"c\" ] edge [ source 1 target 2 ] ]",
         "b c a (1)-a (2)", .note = "shared at 2"},
        {"graph [ node [ id 1 label \"x\" name \"a\" ] node [ id 2 label \"x\" name \"b\" ] ]",
         "a b", .note = NULL},
        {"*Vertices 3\n1 \"2\"\n3 \"c\"\n*Edges\n1 2\n", "1-2 3", .note = "use the ids"},
        {"*Vertices 3\n1 \"a\"\n*Edges\n1 2\n", "1-2 3", .note = "use the numbers"});
}

Test(structured, read_their_variants) {
    READS({":Fa@x^\n", "0-1 0-2 1-2 3 4 5-6", .note = NULL},
          {"DQc\n", "0-2 0-4 1-3 3-4", .note = NULL},
          {"&DI?AO?\n", "0-2 0-4 1-3 3-4", .note = NULL},
          {"graph [x]\n[x] y\n", "y-[x] [x]-graph", .note = NULL},
          {"*Vertices 3 1\n*Matrix\n1 0\n", "1-2 3", .note = NULL},
          {"*vertices 2\n1 \xe9\n2 b\n*arcs\n1 2\n", "b-é", .note = "Windows-1252"},
          {"*vertices 3\n*edges\n1 2 0\n2 3 1\n", "1 2-3", .options.drop_zeros = true},
          {GRAPHML("<node id='a&amp;b'/><node id='\xe9'/>"), "é a&b", .note = "Windows-1252"},
          {"<gexf><graph><nodes><node id='a'/><node id='b'/></nodes><edges><edge source='a' "
           "target='b' weight='0'/></edges></graph></gexf>",
           "a b", .options.drop_zeros = true});
}

Test(structured, refuse_with_file_line_and_cause) {
    REFUSES(
        {"graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", 3,
         .cause = "no vertex has that id"},
        {"graph [\nnode [ id 1 ]\nnode [ id 1 ]\n]", 3, .cause = "second vertex"},
        {"graph [\nnode [ id 1 ]\nedge [ source 1 ]\n]", 3, .cause = "no target"},
        {"graph [\nnode [ id 1 label \"a ]\n]", 2, .cause = "quote"},
        {"graph [\nnode [ id 1 ]\n", 2, .cause = "truncated"},
        {"graph [ node [ id 1 ] ]\ngraph [ ]", 2, .cause = "more than one"},
        {GRAPHML("<node id='a'/>\n<edge source='a' target='b'/>\n"), 4,
         .cause = "no vertex has that id"},
        {GRAPHML("<node id='a'>\n"), 4, .cause = "mismatched tag"},
        {GRAPHML("<hyperedge/>\n"), 3, .cause = "hypergraph"},
        {GRAPHML("</graph><graph>\n"), 3, .cause = "more than one"},
        {"<!DOCTYPE graphml [<!ENTITY a 'b'>]>" GRAPHML("<node id='&a;'/>"), 1,
         .cause = "entities"},
        {"<!DOCTYPE graphml SYSTEM 'none.dtd'>" GRAPHML("<node id='a&b;'/>"), 3, .cause = "entity"},
        {"*Vertices 2\n*Edges\n1 3\n", 3, .cause = "beyond"},
        {"*Vertices 2\n1 a\n1 b\n*Edges\n", 3, .cause = "twice"},
        {"*Vertices 2\n1 a\n", 2, .cause = "truncated"},
        {"*Vertices 2\n*Matrix\n0 1\n", 3, .cause = "truncated"},
        {"*Vertices 4000000000\n*Edges\n", 1, .cause = "limit"},
        {"DQc\nDQc\n", 2, .cause = "more than one"}, {">>graph6<<DQ\n", 1, .cause = "truncated"},
        {">>sparse6<<:~~~~~~~~\n", 1, .cause = "limit"});
}

Test(structured, limit_the_nesting) {
    struct text gml = {0};
    struct text xml = {0};
    text_add(&gml, "graph [\n");
    text_add(&xml, "<graphml>\n");
    for (int depth = 0; depth < 1000; depth++) {
        text_add(&gml, "a [\n");
        text_add(&xml, "<a>\n");
    }
    REFUSES({gml.data, 101, .cause = "limit of 100"}, {xml.data, 101, .cause = "limit of 100"});
    text_free(&gml);
    text_free(&xml);
}

Test(structured, read_binary_lists_in_any_order) {
    static const char unsorted[40] = {
        4, [4] = 3, [8] = 4, [12] = 2, [16] = 1, [20] = 1, [24] = 2, [28] = 1};
    static const char one_way[32] = {4, [4] = 3, [8] = 2, [12] = 2, [24] = 1, [28] = 2};
    for (int i = 0; i < 2; i++) {
        plex_graph *graph =
            load_bytes(i ? one_way : unsorted, i ? sizeof one_way : sizeof unsorted, NULL);
        cr_expect(graph && graph->m == 2 && graph_adjacent(graph, 0, 1) &&
                  graph_adjacent(graph, 2, 0));
        plex_graph_free(graph);
    }
}

Test(structured, check_the_binary_form) {
    static const struct {
        char bytes[28];
        const char *cause;
    } cases[] = {{{4, [4] = 2, [8] = 2, [12] = 1, [16] = 1, [20] = 2}, "byte 20"},
                 {{4, [4] = 2, [8] = 2, [12] = 2, [16] = 1}, "add up to 3"},
                 {{4, [7] = 0x7f}, "limit"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        plex_error error = {0};
        cr_expect(!load_bytes(cases[i].bytes, sizeof cases[i].bytes, &error) &&
                      strstr(error.message, cases[i].cause),
                  "%s", error.message);
    }
}
