#include "cli/export.h"
#include "cli/input.h"

static const struct flag flags[] = {EXPORT_FLAGS, INPUT_FLAGS, {0}};

static enum exit_status run(struct call *call) {
    struct export export;
    if (!export_choose(&export, call))
        return EXIT_BAD_INPUT;
    struct input input;
    enum exit_status status = EXIT_BAD_INPUT;
    if (input_open(&input, call)) {
        say_load_notes(&input.instance, &input.report);
        status = export_write(&export, input.graph, call);
    }
    input_close(&input);
    return status;
}

const struct subcommand convert_command = {
    "convert",     "GRAPH [FILE] [FLAG]...", "Write a graph in another format", flags, 1, 2, run,
    input_describe};
