/* Graphs for a caller of the library: the readers' options as text, and their notes. */
#include "api/wording.h"
#include "base/text.h"
#include "formats/load.h"
#include "generators/recipe.h"

#include <stdio.h>
#include <string.h>

enum option { FORMAT, HEADER, COLUMNS, DROP_ZEROS, ENCODING, MEMBER, COMPLEMENT };

static const char *const option_names[] = {"format",   "header", "columns",    "drop_zeros",
                                           "encoding", "member", "complement", NULL};
static const char *const switch_names[] = {"no", "yes", NULL};

/* The options then point into `assignment`. */
static bool assign(struct load_options *options, const char *assignment, plex_error *error) {
    const char *equals = strchr(assignment, '=');
    if (!equals)
        return fail(error, "expected an option as KEY=VALUE, not '%s'", assignment);
    const char *value = equals + 1;
    char key[64];
    snprintf(key, sizeof key, "%.*s", (int)(equals - assignment), assignment);
    int choice = 0;
    switch (name_lookup(option_names, key, "option", error)) {
    case FORMAT:
        choice = name_lookup(format_names, value, "format", error);
        options->format = (enum format)MAX(choice, 0);
        break;
    case HEADER:
        choice = name_lookup(header_names, value, "value of header", error);
        options->header = (enum header)MAX(choice, 0);
        break;
    case COLUMNS:
        options->columns = value;
        break;
    case DROP_ZEROS:
        choice = name_lookup(switch_names, value, "value of drop_zeros", error);
        options->drop_zeros = choice > 0;
        break;
    case ENCODING:
        options->encoding = value;
        break;
    case MEMBER:
        options->member = value;
        break;
    case COMPLEMENT:
        choice = name_lookup(switch_names, value, "value of complement", error);
        options->complement = choice > 0;
        break;
    default:
        return false;
    }
    return choice >= 0;
}

/* The file's name, which leads the message, is no advice whatever it holds. */
static void reword_error(plex_error *error) {
    size_t name = starts_with(error->message, error->file) ? strlen(error->file) : 0;
    const plex_error original = *error;
    reword_advice(original.message + name, error->message + name, sizeof error->message - name);
}

/* False when memory runs out. */
static bool keep_notes(plex_graph *graph, const struct load_report *report) {
    if (!report->note_count)
        return true;
    graph->notes = POOL_ARRAY(&graph->pool, const char *, report->note_count);
    for (size_t i = 0; graph->notes && i < report->note_count; i++) {
        char note[2 * sizeof report->notes[0]];
        reword_advice(report->notes[i], note, sizeof note);
        graph->notes[graph->note_count++] = pool_string(&graph->pool, note);
    }
    return !graph->pool.failed;
}

plex_graph *plex_graph_load_with(const char *path, const char *const *options, plex_error *error) {
    struct load_options chosen = {0};
    for (; options && *options; options++)
        if (!assign(&chosen, *options, error))
            return NULL;
    struct load_report report;
    plex_graph *graph = graph_load(path, &chosen, &report, error);
    if (!graph) {
        if (error)
            reword_error(error);
        return NULL;
    }
    /* The command shows these in `info` and as a hint. */
    if (report.directed)
        report_note(&report, "the file's edges have directions, which were ignored");
    if (report.independent_set_form && !chosen.complement)
        report_note(&report, "published k-plex sizes are for the complement of a .mis file; to "
                             "take that, pass the option complement=yes");
    if (keep_notes(graph, &report))
        return graph;
    plex_graph_free(graph);
    (void)fail_memory(error);
    return NULL;
}

plex_graph *plex_graph_load(const char *path, plex_error *error) {
    return plex_graph_load_with(path, NULL, error);
}

plex_graph *plex_graph_generate(const char *recipe, plex_error *error) {
    return recipe_build(recipe, error);
}

const char *plex_graph_note(const plex_graph *graph, size_t index) {
    return index < graph->note_count ? graph->notes[index] : NULL;
}
