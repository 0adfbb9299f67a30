#include "cli/console.h"
#include "cli/input.h"
#include "cli/question.h"
#include "drawing/lettering.h"
#include "results/solution.h"

#include <stdlib.h>

static const struct flag flags[] = {
    K_FLAG,
    CONDITION_FLAGS,
    {"min-size", 0, "Q", "admit only sets of at least Q vertices"},
    {"maximal", 0, NULL, "admit only sets that no other vertex can join"},
    INPUT_FLAGS,
    {0}};

static void describe(struct text *help) {
    text_add(help,
             "SOLUTION is a file, or -, with a list of labels, one line of 'enumerate', or the\n"
             "output of 'solve --json'. The exit status is 0 for a k-plex that meets the\n"
             "conditions, and 1 for anything else.\n\n");
    input_describe(help);
}

static bool is_valid(struct call *call, const plex_graph *graph,
                     const struct plex_question *question, const struct solution *solution) {
    uint32_t size = (uint32_t)solution->count;
    if (call_value(call, "maximal"))
        return question_verify_maximal(question, graph, solution->vertices, size, &call->error);
    return question_verify(question, graph, solution->vertices, size, &call->error);
}

static void print_verdict(struct text *verdict) {
    if (verdict->data)
        replace_controls(verdict->data);
    print_text(verdict);
}

static enum exit_status verify(struct call *call, const struct input *input,
                               struct plex_question *question) {
    struct solution solution = {0};
    say_load_notes(&input->instance, &input->report);
    if (!question_find_required(call, input->graph, question))
        return EXIT_BAD_INPUT;
    enum verdict verdict = solution_load(&solution, input->graph, call->operands[1], &call->error);
    bool valid = verdict == SOLUTION_READ && is_valid(call, input->graph, question, &solution);
    free(solution.vertices);
    if (verdict == SOLUTION_UNREADABLE)
        return EXIT_BAD_INPUT;
    if (!valid && ends_with(call->error.message, "out of memory"))
        return EXIT_FAILED; /* that is no verdict */
    struct text line = {0};
    if (valid)
        text_printf(&line, "valid: a %s%s of %zu vertices%s\n",
                    call_value(call, "maximal") ? "maximal " : "", question_kind(call, question),
                    solution.count, question_members(call, input->graph, question));
    else
        text_printf(&line, "invalid: %s\n", call->error.message);
    print_verdict(&line);
    call->error = (plex_error){0};
    return valid ? EXIT_DONE : EXIT_FAILED;
}

static enum exit_status run(struct call *call) {
    struct plex_question question;
    if (!question_from_call(call, &question))
        return EXIT_BAD_INPUT;
    if (same(call->operands[0], "-") && same(call->operands[1], "-")) {
        error_set(&call->error, NULL, 0, "only one of GRAPH and SOLUTION can be standard input");
        return EXIT_BAD_INPUT;
    }
    struct input input;
    enum exit_status status =
        input_open(&input, call) ? verify(call, &input, &question) : EXIT_BAD_INPUT;
    input_close(&input);
    return status;
}

const struct subcommand verify_command = {
    "verify", "GRAPH -k K SOLUTION", "Check that a set of vertices is a k-plex", flags, 2, 2, run,
    describe};
