#include "cli/console.h"
#include "cli/input.h"
#include "cli/solver_choice.h"
#include "results/record.h"

#include <inttypes.h>
#include <string.h>

static const struct flag flags[] = {
    K_FLAG,
    {"solver", 0, "NAME", "one of those below (default: auto)"},
    {"set", 0, "KEY=VALUE", "a parameter of the solver; may be repeated"},
    {"seed", 0, "N", "the seed (default: 1)"},
    {"time", 0, "SECONDS", "stop after this much wall time, loading excluded"},
    {"steps", 0, "N", "stop after N steps; such a run repeats exactly, on one thread"},
    {"target", 0, "SIZE", "stop at a k-plex of this size"},
    {"threads", 'j', "N", "threads to use (default: 1)"},
    {"json", 0, NULL, "print one JSON object"},
    {"quiet", 'q', NULL, "do not print improvements"},
    INPUT_FLAGS,
    {0}};

static void describe(struct text *help) {
    input_describe(help);
    text_printf(
        help,
        "\nWithout --time or --steps, bnb runs until it has a proof, and the others for at most\n"
        "%d seconds. Ctrl-C prints the best k-plex so far.\n\nSolvers and their parameters:\n",
        DEFAULT_SECONDS);
    solvers_describe(help);
}

static void on_improvement(void *listener, const struct improvement *improvement) {
    (void)listener;
    say("%9.3f s  size %u", improvement->seconds, improvement->size);
}

static bool read_options(struct call *call, struct job_options *options) {
    uint64_t target = 0;
    uint64_t threads = 1;
    *options =
        (struct job_options){.seed = 1,
                             .interrupt = &interrupted,
                             .on_improvement = call_value(call, "quiet") ? NULL : on_improvement};
    bool good = call_k(call, &options->k) &&
                call_count(call, "seed", 0, INT64_MAX, &options->seed) &&
                call_seconds(call, "time", &options->seconds) &&
                call_count(call, "steps", 1, INT64_MAX, &options->steps) &&
                call_count(call, "target", 1, INT32_MAX, &target) &&
                call_count(call, "threads", 1, MAX_THREADS, &threads);
    options->target = (uint32_t)target;
    options->threads = (uint32_t)threads;
    return good;
}

static void print_as_json(const struct input *input, const plex_solver *solver,
                          const struct job_options *options, const plex_result *result) {
    struct run run = {.k = options->k, .seed = options->seed};
    run_take_result(&run, result);
    json_t *object = json_pack("{so ss}", "instance", json_text(input->instance.name), "solver",
                               solver->kind->name);
    run_to_json(&run, object);
    json_object_set_new(object, "vertices",
                        labels_to_json(input->graph, result->vertices, result->size));
    print_json(object);
}

static void print_for_people(const struct input *input, uint32_t k, const plex_result *result) {
    const plex_graph *graph = input->graph;
    const struct catalog *catalog = &input->shelf.catalog;
    struct published published = catalog_published(
        catalog, catalog_identify(catalog, input->instance.name, graph->n, graph->m), k);
    printf("size       %u\noptimal    %s", result->size,
           plex_result_optimal(result) ? "yes" : "not proved");
    if (!plex_result_optimal(result) && result->upper_bound < graph->n)
        printf(" (at most %u)", result->upper_bound);
    if (published.best_known)
        printf("\npublished  %u%s", published.best_known, published.optimal ? " (optimal)" : "");
    printf("\nsteps      %" PRIu64 "\nseconds    %.3f (found at %.3f)\nvertices  ", result->steps,
           result->seconds, result_last_improvement(result).seconds);
    for (uint32_t i = 0; i < result->size; i++) {
        char label[LABEL_BUFFER];
        plex_graph_label(graph, result->vertices[i], label, sizeof label);
        printf(strpbrk(label, " \t,;") ? " \"%s\"" : " %s", label);
    }
    putchar('\n');
}

static enum exit_status solve(struct call *call, const struct input *input,
                              const plex_solver *solver, const struct job_options *options) {
    say_load_notes(&input->instance, &input->report);
    if (options->on_improvement && options->seconds <= 0 && !options->steps && !solver->kind->exact)
        say("searching for up to %d s; --time changes that", DEFAULT_SECONDS);
    if (options->steps && options->threads > 1)
        say("note: a run with a step limit uses one thread, so that it can be repeated");
    console_catch_interrupt(false);
    plex_result *result = solver_run(solver, input->graph, options, &call->error);
    if (!result)
        return EXIT_FAILED;
    if (call_value(call, "json"))
        print_as_json(input, solver, options, result);
    else
        print_for_people(input, options->k, result);
    plex_result_free(result);
    return interrupted ? EXIT_INTERRUPTED : EXIT_DONE;
}

static enum exit_status run(struct call *call) {
    plex_solver solver;
    struct job_options options;
    if (!read_options(call, &options) || !solver_from_call(call, &solver))
        return EXIT_BAD_INPUT;
    struct input input;
    enum exit_status status =
        input_open(&input, call) ? solve(call, &input, &solver, &options) : EXIT_BAD_INPUT;
    input_close(&input);
    return status;
}

const struct subcommand solve_command = {
    "solve", "GRAPH -k K [FLAG]...", "Find a large k-plex", flags, 1, 1, run, describe};
