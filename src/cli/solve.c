#include "cli/console.h"
#include "cli/input.h"
#include "cli/solver_choice.h"
#include "exact/optima.h"
#include "results/record.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_CAP = 1000 };

static const struct flag flags[] = {
    K_FLAG,
    {"solver", 0, "NAME", "one of those below (default: auto)"},
    {"set", 0, "KEY=VALUE", "a parameter of the solver; may be repeated"},
    {"seed", 0, "N", "the seed (default: 1)"},
    {"time", 0, "SECONDS", "stop after this much wall time, loading excluded"},
    {"steps", 0, "N", "stop after N steps; such a run repeats exactly, on one thread"},
    {"target", 0, "SIZE", "stop at a k-plex of this size"},
    {"threads", 'j', "N", "threads to use (default: 1)"},
    {"all", 0, NULL, "list every maximum k-plex, once the optimum is proved"},
    {"max-solutions", 0, "N", "with --all, list at most N (default: 1000)"},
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

/* What --all adds to a result. */
struct optima {
    bool wanted, complete;
    struct listing listing;
};

static bool read_optima(struct call *call, struct optima *optima) {
    uint64_t cap = DEFAULT_CAP;
    bool good = call_count(call, "max-solutions", 1, INT32_MAX, &cap);
    *optima = (struct optima){.wanted = call_value(call, "all") != NULL, .listing.cap = cap};
    return good && (optima->wanted || !call_value(call, "max-solutions") ||
                    fail(&call->error, "--max-solutions needs --all"));
}

/* The list gets what the search has left of the limits. */
static bool find_optima(const plex_graph *graph, const plex_solver *solver,
                        struct job_options options, const plex_result *result,
                        struct optima *optima, plex_error *error) {
    optima->listing.size = result->size;
    optima->complete = !graph->n;
    if (!solver->kind->exact && options.seconds <= 0 && !options.steps)
        options.seconds = DEFAULT_SECONDS;
    if (!graph->n || !plex_result_optimal(result) ||
        (options.seconds > 0 && (options.seconds -= result->seconds) <= 0) ||
        (options.steps && !(options.steps -= MIN(options.steps, result->steps))))
        return true;
    return list_optima(graph, &options, &optima->listing, &optima->complete, error);
}

/* The list's k-plex number i, or NULL past its end. An empty list stands for the result's own. */
static const uint32_t *optimum_at(const struct optima *optima, const plex_result *result,
                                  size_t i) {
    if (i < optima->listing.count)
        return optima->listing.vertices + i * result->size;
    static const uint32_t nothing[1];
    return i ? NULL : result->size ? result->vertices : nothing;
}

static const char *completeness(const struct optima *optima, const plex_result *result) {
    if (optima->complete)
        return "complete";
    if (optima->listing.overflowed)
        return "not complete: there are more, and --max-solutions is the cap";
    return plex_result_optimal(result) ? "not complete: the run was stopped"
                                       : "not complete: the optimum is not proved";
}

static void print_as_json(const struct input *input, const plex_solver *solver,
                          const struct job_options *options, const plex_result *result,
                          const struct optima *optima) {
    struct run run = {.k = options->k, .seed = options->seed};
    run_take_result(&run, result);
    json_t *object = json_pack("{so ss}", "instance", json_text(input->instance.name), "solver",
                               solver->kind->name);
    run_to_json(&run, object);
    json_object_set_new(object, "vertices",
                        labels_to_json(input->graph, result->vertices, result->size));
    if (optima->wanted) {
        json_t *solutions = json_array();
        for (size_t i = 0; optimum_at(optima, result, i); i++)
            json_array_append_new(
                solutions,
                labels_to_json(input->graph, optimum_at(optima, result, i), result->size));
        json_object_set_new(object, "solutions", solutions);
        json_object_set_new(object, "complete", json_boolean(optima->complete));
        json_object_set_new(object, "max_solutions", json_integer((json_int_t)optima->listing.cap));
    }
    print_json(object);
}

static void print_labels(const plex_graph *graph, const uint32_t *vertices, uint32_t size) {
    printf("vertices  ");
    for (uint32_t i = 0; i < size; i++) {
        char label[LABEL_BUFFER];
        plex_graph_label(graph, vertices[i], label, sizeof label);
        printf(strpbrk(label, " \t,;") ? " \"%s\"" : " %s", label);
    }
    putchar('\n');
}

static void print_for_people(const struct input *input, uint32_t k, const plex_result *result,
                             const struct optima *optima) {
    const plex_graph *graph = input->graph;
    const struct catalog *catalog = &input->shelf.catalog;
    struct published published = catalog_published(
        catalog, catalog_identify(catalog, input->instance.name, graph->n, graph->m), k);
    printf("size       %u\noptimal    %s", result->size,
           plex_result_optimal(result) ? "yes" : "not proved");
    if (!plex_result_optimal(result) && result->upper_bound < graph->n)
        printf(" (at most %u)\ngap        %u (%.1f%% of the bound)", result->upper_bound,
               result->upper_bound - result->size,
               100.0 * (result->upper_bound - result->size) / result->upper_bound);
    if (published.best_known)
        printf("\npublished  %u%s", published.best_known, published.optimal ? " (optimal)" : "");
    printf("\nsteps      %" PRIu64 "\nseconds    %.3f (found at %.3f)\n", result->steps,
           result->seconds, result_last_improvement(result).seconds);
    if (optima->wanted)
        printf("solutions  %zu (%s)\n", MAX(optima->listing.count, 1),
               completeness(optima, result));
    for (size_t i = 0; optimum_at(optima, result, i); i++)
        print_labels(graph, optimum_at(optima, result, i), result->size);
}

static void note_disconnected(const plex_graph *graph, uint32_t k, const plex_result *result,
                              const struct optima *optima) {
    size_t apart = 0;
    uint32_t parts = 0;
    for (size_t i = 0; result->size + 2 <= 2 * (uint64_t)k && optimum_at(optima, result, i); i++) {
        parts = graph_components(graph, optimum_at(optima, result, i), result->size);
        apart += parts > 1;
    }
    if (apart && optima->listing.count > 1)
        say("note: %zu of these k-plexes are not connected, which is possible up to 2k-2 vertices",
            apart);
    else if (apart)
        say("note: this k-plex is not connected but has %u parts, which is possible up to 2k-2 "
            "vertices",
            parts);
}

static enum exit_status solve(struct call *call, const struct input *input,
                              const plex_solver *solver, const struct job_options *options,
                              struct optima *optima) {
    say_load_notes(&input->instance, &input->report);
    if (options->on_improvement && options->seconds <= 0 && !options->steps && !solver->kind->exact)
        say("searching for up to %d s; --time changes that", DEFAULT_SECONDS);
    if (options->steps && options->threads > 1)
        say("note: a run with a step limit uses one thread, so that it can be repeated");
    console_catch_interrupt(false);
    plex_result *result = solver_run(solver, input->graph, options, &call->error);
    if (!result || (optima->wanted &&
                    !find_optima(input->graph, solver, *options, result, optima, &call->error))) {
        plex_result_free(result);
        return EXIT_FAILED;
    }
    if (call_value(call, "json"))
        print_as_json(input, solver, options, result, optima);
    else
        print_for_people(input, options->k, result, optima);
    note_disconnected(input->graph, options->k, result, optima);
    plex_result_free(result);
    return interrupted ? EXIT_INTERRUPTED : EXIT_DONE;
}

static enum exit_status run(struct call *call) {
    plex_solver solver;
    struct job_options options;
    struct optima optima;
    if (!read_options(call, &options) || !read_optima(call, &optima) ||
        !solver_from_call(call, &solver))
        return EXIT_BAD_INPUT;
    struct input input;
    enum exit_status status =
        input_open(&input, call) ? solve(call, &input, &solver, &options, &optima) : EXIT_BAD_INPUT;
    free(optima.listing.vertices);
    input_close(&input);
    return status;
}

const struct subcommand solve_command = {
    "solve", "GRAPH -k K [FLAG]...", "Find a large k-plex", flags, 1, 1, run, describe};
