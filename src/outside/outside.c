#include "outside/outside.h"

#include "base/files.h"
#include "outside/keeper.h"

#include <inttypes.h>
#include <sys/wait.h>

/* The group of the pattern's last match. */
static bool find(const struct command *command, enum pattern which, const struct text *output,
                 struct span *found) {
    const char *text = text_string(output);
    *found = (struct span){NULL, NULL};
    for (regoff_t at = 0; command->pattern_texts[which] && (size_t)at < output->length;) {
        regmatch_t groups[2] = {{at, (regoff_t)output->length}};
        if (regexec(&command->patterns[which], text, 2, groups, REG_STARTEND) != 0)
            break;
        if (groups[1].rm_so >= 0)
            *found = (struct span){text + groups[1].rm_so, text + groups[1].rm_eo};
        at = MAX(groups[0].rm_eo, at + 1);
    }
    return found->start != NULL;
}

static bool find_number(const struct outside_run *outside, enum pattern which,
                        const struct text *output, double *value) {
    struct span found;
    struct span word;
    return find(outside->command, which, output, &found) && take_word(&found, &word) &&
           parse_real(pool_printf(outside->pool, "%.*s", SPAN_SHOWN(word)), value) && *value >= 0 &&
           *value < 0x1p63;
}

static enum status judge(struct outside_run *outside, const struct text *output,
                         plex_error *fault) {
    const struct command *command = outside->command;
    struct solution *solution = &outside->solution;
    double size = 0;
    bool sized = find_number(outside, PATTERN_SIZE, output, &size);
    struct span listed;
    if (!find(command, PATTERN_SOLUTION, output, &listed)) {
        error_set(fault, NULL, 0,
                  sized ? "it gave a size, %.15g, but no solution"
                        : "no pattern finds an answer in its output",
                  size);
        if (!sized)
            return STATUS_NO_ANSWER;
        if (size > outside->graph->n || size != (uint32_t)size)
            return STATUS_INVALID;
        outside->run->size = (uint32_t)size;
        return STATUS_UNVERIFIED;
    }
    int base = command->format == WRITE_EDGES ? BY_LABEL : (int)command->base;
    if (!solution_add_text(solution, outside->graph, listed, base, fault) ||
        !plex_verify(outside->graph, outside->run->k, solution->vertices, (uint32_t)solution->count,
                     fault))
        return STATUS_INVALID;
    if (sized ? size != (double)solution->count : !solution->count) {
        error_set(fault, NULL, 0, "it claims size %.15g, but lists %zu vertices", size,
                  solution->count);
        return STATUS_INVALID;
    }
    outside->run->size = (uint32_t)solution->count;
    return STATUS_OK;
}

/* Standard output comes last, so that its matches count. */
static bool read_output(const struct outside_run *outside, struct text *output, plex_error *error) {
    static const char *const names[] = {"stderr", "stdout"};
    const char *folder = path_join(outside->pool, outside->results_folder, outside->run->raw);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        struct source source;
        if (!source_open(&source, path_join(outside->pool, folder, names[i]), error))
            return false;
        text_append(output, source.data, source.size);
        text_add(output, "\n");
        source_close(&source);
    }
    for (size_t i = 0; i < output->length; i++)
        if (!output->data[i] || output->data[i] == '\r')
            output->data[i] = ' ';
    return !output->failed || fail_memory(error);
}

bool outside_parse(struct outside_run *outside, plex_error *error) {
    struct run *run = outside->run;
    struct text output = {0};
    run->trace = POOL_ARRAY(outside->pool, struct improvement, 1);
    bool good = run->trace ? read_output(outside, &output, error) : fail_memory(error);
    if (good) {
        plex_error fault;
        double steps = 0;
        double seconds = 0;
        run->size = 0;
        run->status = judge(outside, &output, &fault);
        run->note = run->status == STATUS_OK ? NULL : pool_string(outside->pool, fault.message);
        run->steps = find_number(outside, PATTERN_STEPS, &output, &steps) ? (uint64_t)steps : 0;
        if (!find_number(outside, PATTERN_TIME, &output, &seconds) || seconds > run->seconds)
            seconds = run->seconds;
        run->trace[0] = (struct improvement){run->size, run->steps, seconds};
        run->trace_count = run_has_size(run);
    }
    text_free(&output);
    return good;
}

static const char *describe_failure(const struct command *command, struct keeper_outcome outcome,
                                    struct pool *pool) {
    switch (outcome.status) {
    case STATUS_TIMEOUT:
        return pool_printf(pool, "it was stopped after %.15g s (\"timeout\")", command->timeout);
    case STATUS_MEMORY:
        return pool_printf(pool, "it used over %" PRIu64 " MiB (\"memory_mb\")",
                           command->memory_mb);
    case STATUS_OUTPUT:
        return pool_printf(pool, "it printed over %" PRIu64 " MiB (\"output_mb\")",
                           command->output_mb);
    default:
        return WIFSIGNALED(outcome.wait_status)
                   ? pool_printf(pool, "signal %d ended it", WTERMSIG(outcome.wait_status))
                   : pool_printf(pool, "its exit status was %d", WEXITSTATUS(outcome.wait_status));
    }
}

bool outside_execute(struct outside_run *outside, const char *graph_file,
                     const atomic_bool *interrupt, plex_error *error) {
    const struct command *command = outside->command;
    struct run *run = outside->run;
    struct keeper_request request = {
        command_arguments(command, graph_file, run->k, run->seed, outside->pool),
        path_join(outside->pool, outside->results_folder, run->raw),
        command->timeout,
        command->memory_mb << 20,
        command->output_mb << 20,
        interrupt};
    struct keeper_outcome outcome;
    if (outside->pool->failed)
        return fail_memory(error);
    if (!make_folders(request.folder, error) || !keeper_run(&request, &outcome, error))
        return false;
    run->seconds = outcome.cpu_seconds;
    run->wall_seconds = outcome.wall_seconds;
    if (outcome.status == STATUS_OK && !outcome.wait_status)
        return outside_parse(outside, error);
    run->status = outcome.status == STATUS_OK ? STATUS_CRASH : outcome.status;
    run->note = describe_failure(command, outcome, outside->pool);
    return true;
}
