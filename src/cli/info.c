#include "cli/console.h"
#include "cli/input.h"
#include "results/record.h"

#include <inttypes.h>
#include <string.h>

static const struct flag flags[] = {{"json", 0, NULL, "print one JSON object"}, INPUT_FLAGS, {0}};

static json_t *facts_of(const struct input *input) {
    const plex_graph *graph = input->graph;
    const struct load_report *report = &input->report;
    uint32_t isolated = 0;
    uint32_t max_degree = 0;
    for (uint32_t v = 0; v < graph->n; v++) {
        isolated += !graph_degree(graph, v);
        max_degree = MAX(max_degree, graph_degree(graph, v));
    }
    json_t *notes = json_array();
    for (size_t i = 0; i < report->note_count; i++)
        json_array_append_new(notes, json_text(report->notes[i]));
    return json_pack(
        "{so ss sI sI sf sI sI so sb sI sI sI sI so}", "name", json_text(input->instance.name),
        "format", report->format, "vertices", (json_int_t)graph->n, "edges", (json_int_t)graph->m,
        "density", graph_density(graph), "max_degree", (json_int_t)max_degree, "isolated_vertices",
        (json_int_t)isolated, "fingerprint", json_sprintf("%016" PRIx64, graph_fingerprint(graph)),
        "directed", report->directed, "dropped_loops", (json_int_t)report->dropped.loops,
        "dropped_duplicates", (json_int_t)report->dropped.duplicates, "dropped_directions",
        (json_int_t)report->dropped.reversed, "dropped_weights", (json_int_t)report->weights,
        "notes", notes);
}

static void print_fact(const char *key, const json_t *value) {
    enum { VALUE_COLUMN = 20 };
    size_t length = strlen(key);
    for (size_t i = 0; i < VALUE_COLUMN; i++)
        putchar(i < length && key[i] != '_' ? key[i] : ' ');
    if (json_is_string(value))
        puts(json_string_value(value));
    else if (json_is_boolean(value))
        puts(json_is_true(value) ? "yes" : "no");
    else
        printf("%.*g\n", json_is_real(value) ? 4 : 15, json_number_value(value));
}

static void print_facts(json_t *facts) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (facts, key, value) {
        if (!json_is_array(value))
            print_fact(key, value);
        for (size_t i = 0; i < json_array_size(value); i++)
            print_fact("note", json_array_get(value, i));
    }
    json_decref(facts);
}

static enum exit_status run(struct call *call) {
    struct input input;
    bool loaded = input_open(&input, call);
    if (loaded)
        (call_value(call, "json") ? print_json : print_facts)(facts_of(&input));
    input_close(&input);
    return loaded ? EXIT_DONE : EXIT_BAD_INPUT;
}

const struct subcommand info_command = {
    "info",
    "GRAPH [FLAG]...",
    "Show a graph's counts, and what was dropped or assumed in reading it",
    flags,
    1,
    1,
    run,
    input_describe};
