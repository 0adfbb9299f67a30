#include "loading.h"

#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>

plex_graph *load_fixture(const char *folder, const char *name, struct load_report *report,
                         plex_error *error) {
    char path[1000];
    snprintf(path, sizeof path, "%s/%s/%s", FIXTURES, folder, name);
    return graph_load(path, &(struct load_options){0}, report, error);
}

plex_graph *load_with(const char *bytes, size_t size, struct load_options options,
                      struct load_report *report, plex_error *error) {
    char *exact = memcpy(allocate(size, 1), bytes, size);
    struct source source = source_of("test", exact, size);
    plex_graph *graph = graph_read(&source, &options, report, error);
    free(exact);
    return graph;
}

plex_graph *load_bytes(const char *bytes, size_t size, plex_error *error) {
    struct load_report report;
    return load_with(bytes, size, (struct load_options){0}, &report, error);
}

bool is_beyond_this_build(const plex_error *error) {
#ifndef HAVE_EXPAT
    if (strstr(error->message, "built without Expat"))
        return true;
#endif
    iconv_t converter = iconv_open("UTF-8", "UTF-16LE");
    if ((intptr_t)converter == -1)
        return strstr(error->message, "cannot decode");
    iconv_close(converter);
    return false;
}

bool adjacent_labels(const plex_graph *graph, const char *a, const char *b) {
    uint32_t u = 0;
    uint32_t v = 0;
    return labels_find(&graph->labels, graph->n, a, &u) &&
           labels_find(&graph->labels, graph->n, b, &v) && graph_adjacent(graph, u, v);
}

bool is_kite(const plex_graph *graph, const char *const *names) {
    return graph && graph->m == 5 && adjacent_labels(graph, names[0], names[1]) &&
           adjacent_labels(graph, names[0], names[2]) &&
           adjacent_labels(graph, names[1], names[2]) &&
           adjacent_labels(graph, names[2], names[3]) && adjacent_labels(graph, names[3], names[4]);
}

bool has_note(const struct load_report *report, const char *part) {
    for (size_t i = 0; i < report->note_count; i++)
        if (strstr(report->notes[i], part))
            return true;
    return false;
}

static void describe(const plex_graph *graph, struct text *text) {
    for (uint32_t v = 0; v < graph->n; v++) {
        char from[LABEL_BUFFER];
        char to[LABEL_BUFFER];
        plex_graph_label(graph, v, from, sizeof from);
        if (!graph_degree(graph, v))
            text_printf(text, "%s%s", text->length ? " " : "", from);
        FOR_EACH_NEIGHBOR (u, graph, v)
            if (u > v && plex_graph_label(graph, u, to, sizeof to))
                text_printf(text, "%s%s-%s", text->length ? " " : "", from, to);
    }
}

void expect_readings(const struct reading *cases, size_t count) {
    for (const struct reading *c = cases; c < cases + count; c++) {
        struct load_report report;
        plex_error error = {0};
        struct text found = {0};
        plex_graph *graph = load_with(c->text, strlen(c->text), c->options, &report, &error);
        if (is_beyond_this_build(&error))
            continue;
        if (graph)
            describe(graph, &found);
        cr_expect(same(text_string(&found), c->graph) && !*error.message, "%s\ngives %s%s", c->text,
                  text_string(&found), error.message);
        cr_expect(!c->note || has_note(&report, c->note), "%s\nlacks the note %s", c->text,
                  c->note);
        text_free(&found);
        plex_graph_free(graph);
    }
}

void expect_refusals(const struct refusal *cases, size_t count) {
    for (const struct refusal *c = cases; c < cases + count; c++) {
        struct load_report report;
        plex_error error = {0};
        plex_graph *graph = load_with(c->text, strlen(c->text), c->options, &report, &error);
        if (is_beyond_this_build(&error))
            continue;
        cr_expect(!graph && same(error.file, "test") && error.line == c->line &&
                      strstr(error.message, c->cause),
                  "%.200s\ngives %s", c->text, graph ? "a graph" : error.message);
        plex_graph_free(graph);
    }
}
