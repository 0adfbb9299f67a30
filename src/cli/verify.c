#include "cli/console.h"
#include "cli/input.h"
#include "results/solution.h"

#include <stdio.h>
#include <stdlib.h>

static const struct flag flags[] = {K_FLAG, INPUT_FLAGS, {0}};

static void describe(struct text *help) {
    text_add(help,
             "SOLUTION is a file, or -, with a list of labels or the output of 'solve --json'.\n"
             "The exit status is 0 for a k-plex and 1 for anything else.\n\n");
    input_describe(help);
}

static enum exit_status verify(struct call *call, const struct input *input, uint32_t k) {
    struct solution solution = {0};
    say_load_notes(&input->instance, &input->report);
    enum verdict verdict = solution_load(&solution, input->graph, call->operands[1], &call->error);
    bool valid = verdict == SOLUTION_READ && plex_verify(input->graph, k, solution.vertices,
                                                         (uint32_t)solution.count, &call->error);
    free(solution.vertices);
    if (verdict == SOLUTION_UNREADABLE)
        return EXIT_BAD_INPUT;
    if (!valid && ends_with(call->error.message, "out of memory"))
        return EXIT_FAILED; /* that is no verdict */
    if (valid)
        printf("valid: a %u-plex of %zu vertices\n", k, solution.count);
    else
        printf("invalid: %s\n", call->error.message);
    call->error = (plex_error){0};
    return valid ? EXIT_DONE : EXIT_FAILED;
}

static enum exit_status run(struct call *call) {
    uint32_t k = 0;
    if (!call_k(call, &k))
        return EXIT_BAD_INPUT;
    if (same(call->operands[0], "-") && same(call->operands[1], "-")) {
        error_set(&call->error, NULL, 0, "only one of GRAPH and SOLUTION can be standard input");
        return EXIT_BAD_INPUT;
    }
    struct input input;
    enum exit_status status = input_open(&input, call) ? verify(call, &input, k) : EXIT_BAD_INPUT;
    input_close(&input);
    return status;
}

const struct subcommand verify_command = {
    "verify", "GRAPH -k K SOLUTION", "Check that a set of vertices is a k-plex", flags, 2, 2, run,
    describe};
