/* The graph readers. The last byte chooses the options. PLEXBENCH_FUZZ_FORMAT keeps to one reader.
 */
#include "formats/load.h"

#include <stdlib.h>
#include <string.h>

/* A header may declare millions of isolated vertices, which is valid, but slow to build. */
static bool has_long_number(const uint8_t *data, size_t size) {
    for (size_t i = 0, digits = 0; i < size; i++) {
        bool digit = data[i] >= '0' && data[i] <= '9';
        if (!digit && digits >= 7 && digits <= 9)
            return true;
        digits = digit ? digits + 1 : 0;
    }
    return false;
}

static struct load_options options_of(uint8_t choice) {
    static const char *const columns[] = {NULL, NULL, NULL, "2,3", "source,target,3"};
    const char *only = getenv("PLEXBENCH_FUZZ_FORMAT");
    int format = only ? name_index(format_names, only) : choice % (FORMAT_GEXF + 1);
    if (format < 0)
        abort();
    return (struct load_options){.format = (enum format)format,
                                 .header = choice % 3,
                                 .columns = columns[choice % COUNT_OF(columns)],
                                 .encoding = choice % 11 == 1 ? "CP1251" : NULL,
                                 .drop_zeros = choice % 4 == 1};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* ":~~" starts such a count in sparse6. */
    if (!size || has_long_number(data, size) || memmem(data, size, ":~~", 3))
        return 0;
    uint8_t choice = data[size - 1] < 128 ? 0 : data[size - 1];
    struct load_options options = options_of(choice);
    struct source source = source_of("fuzz", (const char *)data, size - (choice != 0));
    struct load_report report;
    plex_error error = {0};
    plex_graph *graph = graph_read(&source, &options, &report, &error);
    if (!graph && !*error.file)
        abort();
    for (uint32_t v = 0; graph && v < MIN(graph->n, 100); v++) {
        char label[LABEL_BUFFER];
        uint32_t found = 0;
        plex_graph_label(graph, v, label, sizeof label);
        if (!labels_find(&graph->labels, graph->n, label, &found) || found != v)
            abort();
        FOR_EACH_NEIGHBOR (u, graph, v)
            if (!graph_adjacent(graph, u, v))
                abort();
    }
    plex_graph_free(graph);
    return 0;
}
