#include "cli/report.h"

#include "cli/console.h"
#include "report/report.h"

static const struct flag flags[] = {
    {"output", 'o', "DIR", "where to write (default: DIR, or results/combined for several)"}, {0}};

static void describe(struct text *help) {
    text_add(
        help,
        "A report reads only the journals, so it also works while an experiment runs. Several\n"
        "folders are combined by the names of their instances and solvers.\n");
}

enum exit_status report_folders(const char *const *folders, size_t count, const char *destination,
                                plex_error *error) {
    struct results results;
    enum exit_status status = EXIT_BAD_INPUT;
    if (results_open(&results, folders, count, false, error)) {
        struct text tables = {0};
        struct text notes = {0};
        status =
            report_write(&results, destination, &tables, &notes, error) ? EXIT_DONE : EXIT_FAILED;
        print_text(&tables);
        if (status == EXIT_DONE)
            say("%sThe report is in %s", text_string(&notes), destination);
        text_free(&notes);
    }
    results_close(&results);
    return status;
}

static enum exit_status run(struct call *call) {
    const char *destination = call_value(call, "output");
    if (!destination)
        destination = call->operand_count == 1 ? call->operands[0] : "results/combined";
    return report_folders(call->operands, call->operand_count, destination, &call->error);
}

const struct subcommand report_command = {"report",
                                          "DIR... [-o DIR]",
                                          "Make the tables, plots and page of result folders",
                                          flags,
                                          1,
                                          ANY_NUMBER,
                                          run,
                                          describe};
