#include "cli/input.h"

#include "cli/console.h"

bool input_open(struct input *input, struct call *call) {
    *input = (struct input){0};
    int format = FORMAT_AUTO;
    int header = HEADER_AUTO;
    if (!call_choice(call, "format", format_names, &format) ||
        !call_choice(call, "header", header_names, &header) ||
        !shelf_open(&input->shelf, &call->error))
        return false;
    input->instance.options =
        (struct load_options){.format = (enum format)format,
                              .header = (enum header)header,
                              .member = call_value(call, "member"),
                              .complement = call_value(call, "complement") != NULL,
                              .columns = call_value(call, "columns"),
                              .encoding = call_value(call, "encoding"),
                              .drop_zeros = call_value(call, "drop-zeros") != NULL};
    if (instance_resolve(&input->instance, &input->shelf, call->operands[0], ".", &call->error))
        input->graph = instance_load(&input->instance, &input->report, &call->error);
    return input->graph != NULL;
}

void input_close(struct input *input) {
    plex_graph_free(input->graph);
    shelf_close(&input->shelf);
}

void say_load_notes(const struct instance *instance, const struct load_report *report) {
    for (size_t i = 0; i < report->note_count; i++)
        say("note: %s: %s", instance->name, report->notes[i]);
    if (report->independent_set_form && !instance->options.complement)
        say("hint: %s is a .mis file, and published k-plex sizes are for its complement: give "
            "--complement, or \"complement\": true in a spec",
            instance->name);
}

void input_describe(struct text *help) {
    text_add(help,
             "GRAPH is a file, compressed or not, a name from 'plexbench list', a recipe from\n"
             "'plexbench generate --help', or - for standard input.\nFormats:");
    for (const char *const *name = format_names + 1; *name; name++)
        text_printf(help, "%s%s%s", name - format_names == FORMAT_GRAPH6 ? "\n" : " ", *name,
                    name[1] ? "," : ".\n");
}
