#include "cli/report.h"

#include "base/files.h"
#include "cli/console.h"
#include "report/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct flag flags[] = {
    {"output", 'o', "DIR", "where to write (default: DIR; results/combined for several)"},
    {"solver", 0, "NAME", "only this solver, sweep or glob; may be repeated, and gives the order"},
    {"instance", 0, "GLOB", "only these instances, or this family; may be repeated"},
    {"k", 'k', "K", "only this k; may be repeated"},
    {"min-size", 0, "Q", "only the enumerations of this least size; may be repeated"},
    {"no-ties", 0, NULL, "leave out the rows in which all solvers tie"},
    {"at-time", 0, "S,...", "as if each run had been stopped after so many seconds"},
    {"at-steps", 0, "N,...", "as if each run had been stopped after so many steps"},
    {"pace", 0, "DIR", "time each run by its steps, at its solver's rate in this result folder"},
    {"versions", 0, NULL, "set the solvers' earlier versions and settings beside them"},
    {"outline", 0, "FILE", "put tables and figures of several folders on one page"},
    {0}};

static void describe(struct text *help) {
    text_add(
        help,
        "A report reads only the journals, so it also works while an experiment runs. Several\n"
        "folders are combined by the names of their instances and solvers.\n\n"
        "With one cut, the report is that of an experiment with that limit. With several, it has\n"
        "the tables at each. The cut 'equal' stops each cell where the solver that got least "
        "stopped.\n"
        "Without -o, a report that is chosen or cut goes to DIR/selection.\n");
}

static bool read_cuts(struct call *call, const char *flag, enum measure measure,
                      struct study_request *request) {
    const char **lists = call_values(call, flag);
    for (; lists && *lists; lists++)
        for (char *rest = (char *)pool_string(&call->pool, *lists); rest;) {
            const char *word = strsep(&rest, ",");
            struct cut cut = {measure, CUT_EQUAL};
            if (!same(word, "equal") &&
                (!parse_real(word, &cut.amount) || cut.amount <= 0 || cut.amount > 1e15 ||
                 (measure == BY_STEPS && cut.amount != floor(cut.amount))))
                return fail(&call->error,
                            "--%s: expected %s above 0 or 'equal', between commas; found '%s'",
                            flag, measure == BY_STEPS ? "whole numbers" : "seconds", word);
            bool repeated = false;
            for (size_t i = 0; i < request->cut_count; i++)
                repeated |=
                    request->cuts[i].measure == measure && request->cuts[i].amount == cut.amount;
            if (request->cut_count == MOST_CUTS)
                return fail(&call->error, "--%s: a report takes up to %d cuts", flag, MOST_CUTS);
            request->cuts[request->cut_count] = cut;
            request->cut_count += !repeated;
        }
    return lists != NULL;
}

static bool read_values(struct call *call, const char *flag, struct chosen_values *chosen) {
    const char **words = call_values(call, flag);
    const char *dashes = flag[1] ? "--" : "-";
    chosen->items = POOL_ARRAY(&call->pool, uint64_t, call->flag_count);
    if (!words || !chosen->items)
        return fail_memory(&call->error);
    for (; *words; words++)
        if (!parse_count(*words, &chosen->items[chosen->count++]))
            return fail(&call->error,
                        "%s%s: expected a whole number, found '%s'; repeat %s%s for several",
                        dashes, flag, *words, dashes, flag);
    return true;
}

bool study_from_call(struct call *call, struct study_request *request) {
    *request = (struct study_request){
        call->operands,
        call->operand_count,
        {call_values(call, "solver"), .instances = call_values(call, "instance")},
        .pace = call_value(call, "pace"),
        .with_earlier = call_value(call, "versions"),
        .without_ties = call_value(call, "no-ties")};
    return request->selection.solvers && request->selection.instances &&
           read_values(call, "k", &request->selection.ks) &&
           read_values(call, "min-size", &request->selection.min_sizes) &&
           read_cuts(call, "at-time", BY_TIME, request) &&
           read_cuts(call, "at-steps", BY_STEPS, request);
}

static enum exit_status report(const struct study_request *request, const char *destination,
                               plex_error *error) {
    struct study study;
    enum exit_status status = EXIT_BAD_INPUT;
    if (study_open(&study, request, error)) {
        struct text tables = {0};
        struct text notes = {0};
        status =
            report_write(&study, destination, &tables, &notes, error) ? EXIT_DONE : EXIT_FAILED;
        print_text(&tables);
        say_lines(&notes);
        if (status == EXIT_DONE)
            say("The report is in %s", destination);
    }
    study_close(&study);
    return status;
}

enum exit_status report_folder(const char *folder, plex_error *error) {
    static const char *const all[] = {NULL};
    return report(&(struct study_request){&folder, 1, .selection = {all, .instances = all}}, folder,
                  error);
}

static enum exit_status run(struct call *call) {
    struct study_request request;
    if (call_value(call, "outline"))
        return report_outline(call);
    if (!study_from_call(call, &request))
        return EXIT_BAD_INPUT;
    const char *destination = call_value(call, "output");
    const char *first = call->operands[0];
    if (!destination && (call->operand_count > 1 || is_file(first)))
        destination = "results/combined";
    else if (!destination)
        destination = call->flag_count ? path_join(&call->pool, first, "selection") : first;
    return report(&request, destination, &call->error);
}

const struct subcommand report_command = {"report",
                                          "DIR... [FLAG]...",
                                          "Make the tables, plots and page of result folders",
                                          flags,
                                          1,
                                          ANY_NUMBER,
                                          run,
                                          describe};
