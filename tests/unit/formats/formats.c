/* The fixtures are named after their quirk. Most hold a kite: a triangle with a tail of two. */
#include "formats/write.h"
#include "loading.h"

#include <stdlib.h>

static const char *const from_one[] = {"1", "2", "3", "4", "5"};

Test(formats, read_every_quirk) {
    const struct {
        const char *name, *format, *note;
        const char *const *labels;
    } cases[] = {{"kite.clq", "dimacs", NULL, from_one},
                 {"doubled-count.clq", "dimacs", "twice", from_one},
                 {"vertex-weights.clq", "dimacs", NULL, from_one},
                 {"vertex-zero.clq", "dimacs", "from 0", (const char *[]){"0", "1", "2", "3", "4"}},
                 {"binary.clq.b", "dimacs-binary", NULL, from_one},
                 {"kite.mtx", "mtx", NULL, from_one},
                 {"one-percent.mtx", "mtx", NULL, from_one},
                 {"indented-banner.mtx", "mtx", NULL, from_one},
                 {"no-size-line.mtx", "mtx", "missing", from_one},
                 {"commented-size-line.mtx", "mtx", "commented out", from_one},
                 {"weighted-general.mtx", "mtx", NULL, from_one},
                 {"tabs.graph", "metis", NULL, from_one},
                 {"vertex-weights.graph", "metis", NULL, from_one},
                 {"all-weights.graph", "metis", NULL, from_one},
                 {"kite.gr", "pace", NULL, from_one},
                 {"bare-counts.gr", "edges", "counts", from_one},
                 {"out.kite", "konect", NULL, from_one},
                 {"snap.txt", "snap", NULL, from_one},
                 {"third-column.edges", "edges", NULL, from_one},
                 {"huge-ids.edges", "edges", NULL,
                  (const char *[]){"10", "700", "90000", "4000000000", "9000000000000000"}},
                 {"labels.csv", "csv", NULL, (const char *[]){"Ada", "Bo", "Cy, Jr", "Di", "Éva"}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct load_report report;
        plex_error error = {0};
        plex_graph *graph = load_fixture("graphs", cases[i].name, &report, &error);
        cr_expect(is_kite(graph, cases[i].labels) && graph->n == 5, "%s %s", cases[i].name,
                  graph ? "" : error.message);
        cr_expect_str_eq(report.format, cases[i].format, "%s is %s", cases[i].name, report.format);
        cr_expect(!cases[i].note || has_note(&report, cases[i].note), "%s: %s", cases[i].name,
                  report.notes[0]);
        plex_graph_free(graph);
    }
}

Test(formats, keep_declared_isolated_vertices) {
    struct load_report report;
    plex_graph *graph = load_fixture("graphs", "col-comments-isolated.col", &report, NULL);
    cr_assert(is_kite(graph, from_one) && graph->n == 7);
    plex_graph_free(graph);
}

Test(formats, note_labels_that_differ_only_in_case) {
    struct load_report report;
    plex_graph *graph = load_fixture("graphs", "letter-case.csv", &report, NULL);
    cr_assert(graph->n == 4 && strstr(report.notes[report.note_count - 1], "'Ada' and 'ADA'"));
    plex_graph_free(graph);
}

Test(formats, count_what_is_dropped) {
    struct load_report report;
    plex_graph_free(load_fixture("graphs", "weighted-general.mtx", &report, NULL));
    cr_assert(report.directed && report.dropped.loops == 1 && report.dropped.reversed == 1 &&
              report.weights == 7);
    plex_graph_free(load_fixture("graphs", "third-column.edges", &report, NULL));
    cr_assert_eq(report.dropped.duplicates, 1);
}

Test(formats, refuse_with_file_line_and_cause) {
    static const struct {
        const char *name;
        uint64_t line;
        const char *cause;
    } cases[] = {{"truncated.clq", 4, "truncated"},
                 {"truncated.mtx", 4, "truncated"},
                 {"truncated.clq.b", 2, "truncated"},
                 {"four-billion.clq", 1, "limit"},
                 {"zero-and-n.clq", 2, "from 0 or from 1"},
                 {"beyond-header.clq", 3, "vertex 9"},
                 {"not-a-number.clq", 3, "'x'"},
                 {"half-an-edge.edges", 3, "two ends"},
                 {"foreign.xml", 1, "XML"},
                 {"header-only.csv", 1, "no edge"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct load_report report;
        plex_error error = {0};
        cr_expect_null(load_fixture("refused", cases[i].name, &report, &error), "%s",
                       cases[i].name);
        cr_expect(ends_with(error.file, cases[i].name) && error.line == cases[i].line &&
                      strstr(error.message, cases[i].cause),
                  "%s", error.message);
    }
}

Test(formats, read_files_as_people_save_them) {
    static const char *const texts[] = {
        "\xef\xbb\xbfp edge 5 5\r\ne 1 2\r\ne 1 3\r\ne 2 3\r\ne 3 4\r\ne 4 5",
        "P EDGE 5 5\rE\t1\t2\rE\t1\t3\rE\t2\t3\rE\t3\t4\rE\t4\t5\r",
        "My graph\n\nFrom;To\n1;2\n1;3\n;\n2;3\n3;4\n4;5\n",
        "\"1\",\"2\"\n\"1\",\"3\"\n\"2\",\"3\"\n\"3\",\"4\"\n\"4\",\"5\"\n",
        "1.0 2.0\n1.0 3.0\n2.0 3.0\n3.0 4.0\n4.0 5.0\n"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        char utf16[200] = "\xff\xfe";
        size_t size = 2;
        for (const char *c = texts[i] + (i ? 0 : 3); *c; c++, size += 2)
            utf16[size] = *c;
        plex_graph *plain = load_bytes(texts[i], strlen(texts[i]), NULL);
        plex_error error = {0};
        plex_graph *wide = load_bytes(utf16, size, &error);
        cr_expect(is_kite(plain, from_one), "%s", texts[i]);
        cr_expect(is_kite(wide, from_one) || is_beyond_this_build(&error), "%s", texts[i]);
        plex_graph_free(plain);
        plex_graph_free(wide);
    }
}

Test(formats, read_nothing_past_a_final_comment_mark) {
    static const char text[] = "a\n\"\"\"\"\"\"\"\" |\"#";
    char *exact = memcpy(malloc(sizeof text - 1), text, sizeof text - 1);
    cr_assert_null(load_bytes(exact, sizeof text - 1, NULL));
    free(exact);
}

Test(formats, read_numbers_of_every_length) {
    struct text text = {0};
    for (uint32_t label = 7; label < 1000000000; label = label * 10 + 1)
        text_printf(&text, "%u 0\n3 %u\r\n", label, label);
    plex_graph *graph = load_bytes(text.data, text.length, NULL);
    cr_assert(graph->n == 11 && graph->m == 18 && adjacent_labels(graph, "7111111", "3") &&
              adjacent_labels(graph, "71111111", "0"));
    plex_graph_free(graph);
    text_free(&text);
}

Test(formats, read_back_what_they_write) {
    for (uint32_t seed = 0; seed < 200; seed++) {
        plex_graph *graph = small_graph(seed);
        enum written_format format = seed % (WRITE_BINARY + 1);
        char *bytes = NULL;
        size_t size = 0;
        FILE *stream = open_memstream(&bytes, &size);
        graph_write(graph, format, stream);
        fclose(stream);
        plex_graph *read = graph->m ? load_bytes(bytes, size, NULL) : NULL;
        /* Without an edge at vertex 0, nothing shows that pairs count from 0. */
        bool renumbered =
            format == WRITE_EDGES || (format == WRITE_PAIRS && !graph_degree(graph, 0));
        if (graph->m)
            cr_expect(read && (renumbered ? read->m == graph->m
                                          : graph_fingerprint(read) == graph_fingerprint(graph)),
                      "%s", bytes);
        free(bytes);
        plex_graph_free(read);
        plex_graph_free(graph);
    }
}
