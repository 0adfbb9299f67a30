#include "cli/console.h"
#include "cli/destination.h"
#include "cli/draw.h"
#include "cli/input.h"
#include "cli/question.h"
#include "cli/solver_choice.h"
#include "cli/spelling.h"
#include "results/record.h"

#include <inttypes.h>

enum { DEFAULT_CAP = 1000 };

static const struct flag flags[] = {
    K_FLAG,
    CONDITION_FLAGS,
    {"solver", 0, "NAME", "one of those below (default: auto)"},
    {"set", 0, "KEY=VALUE", "a parameter of the solver; may be repeated"},
    {"seed", 0, "N", "the seed (default: 1)"},
    {"time", 0, "SECONDS", "stop after this much wall time, loading excluded"},
    {"steps", 0, "N", "stop after N steps; such a run repeats exactly, on one thread"},
    {"target", 0, "SIZE", "stop at a k-plex of this size"},
    {"threads", 'j', "N", "threads to use (default: 1)"},
    {"all", 0, NULL, "list every maximum k-plex, once the optimum is proved"},
    {"max-solutions", 0, "N", "with --all, list at most N (default: 1000)"},
    DRAW_FLAG,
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

/* What the flags ask for. */
struct request {
    struct plex_question question;
    uint64_t seed;
    plex_solver solver;
    uint32_t size_shown; /* the last that was printed as progress */
};

static void print_improvement(void *context, const plex_progress *progress) {
    uint32_t *shown = context;
    if (progress->size > *shown)
        say("%9.3f s  size %u", progress->seconds, progress->size);
    *shown = progress->size;
}

static bool read_request(struct call *call, struct request *request) {
    double seconds = 0;
    uint64_t steps = 0;
    uint64_t target = 0;
    uint64_t threads = 1;
    uint64_t cap = DEFAULT_CAP;
    *request = (struct request){.seed = 1};
    if (!question_from_call(call, &request->question) ||
        !call_count(call, "seed", 0, INT64_MAX, &request->seed) ||
        !call_seconds(call, "time", &seconds) || !call_count(call, "steps", 1, INT64_MAX, &steps) ||
        !call_count(call, "target", 1, INT32_MAX, &target) ||
        !call_count(call, "threads", 1, MAX_THREADS, &threads) ||
        !call_count(call, "max-solutions", 1, INT32_MAX, &cap))
        return false;
    if (call_value(call, "max-solutions") && !call_value(call, "all"))
        return fail(&call->error, "--max-solutions needs --all");
    if (!draw_check(call) || !destinations_check(call, (const char *[]){"draw", NULL}))
        return false;
    plex_solver *solver = &request->solver;
    if (!solver_from_call(call, solver))
        return false;
    plex_solver_limit(solver, seconds, steps);
    plex_solver_set_target(solver, (uint32_t)target);
    plex_solver_set_threads(solver, (uint32_t)threads);
    if (call_value(call, "all"))
        plex_solver_set_max_solutions(solver, cap);
    if (!call_value(call, "quiet"))
        plex_solver_set_progress(solver, print_improvement, &request->size_shown);
    solver->options.interrupt = &interrupted; /* the console's switch, for a plex_cancel */
    return true;
}

static const char *completeness(const plex_result *result) {
    if (plex_result_list_status(result) == PLEX_LIST_COMPLETE)
        return "complete";
    if (plex_result_list_status(result) == PLEX_LIST_CAPPED)
        return "not complete: there are more, and --max-solutions is the cap";
    return plex_result_optimal(result) ? "not complete: the run was stopped"
                                       : "not complete: the optimum is not proved";
}

static void print_as_json(const struct input *input, const struct request *request,
                          const plex_result *result) {
    const plex_solver *solver = &request->solver;
    const struct plex_question *question = &request->question;
    struct run run = {.question = request->question, .seed = request->seed};
    run_take_result(&run, result);
    json_t *object = json_pack("{so ss}", "instance", json_text(input->instance.name), "solver",
                               solver->kind->name);
    run_to_json(&run, object);
    json_object_set_new(object, "vertices",
                        labels_to_json(input->graph, result->vertices, result->size));
    if (question->containing_count)
        json_object_set_new(
            object, "containing",
            labels_to_json(input->graph, question->containing, question->containing_count));
    if (question->connected)
        json_object_set_new(object, "connected", json_true());
    if (solver->max_solutions) {
        json_t *solutions = json_array();
        for (size_t i = 0; i < plex_result_solution_count(result); i++)
            json_array_append_new(
                solutions,
                labels_to_json(input->graph, plex_result_solution(result, i), result->size));
        json_object_set_new(object, "solutions", solutions);
        json_object_set_new(object, "complete",
                            json_boolean(plex_result_list_status(result) == PLEX_LIST_COMPLETE));
        json_object_set_new(object, "max_solutions",
                            json_integer((json_int_t)solver->max_solutions));
    }
    print_json(object);
}

static void print_labels(const plex_graph *graph, const uint32_t *vertices, uint32_t size) {
    printf("vertices  ");
    for (uint32_t i = 0; i < size; i++) {
        char label[LONGEST_SPELLING];
        plex_graph_label(graph, vertices[i], label, sizeof label);
        size_t length = spell_vertex(graph, vertices[i], label_spelling(label), label);
        printf(" %.*s", (int)length, label);
    }
    putchar('\n');
}

static void print_for_people(const struct input *input, const struct request *request,
                             const plex_result *result) {
    const plex_graph *graph = input->graph;
    const struct catalog *catalog = &input->shelf.catalog;
    struct published published = catalog_published(
        catalog, catalog_identify(catalog, input->instance.name, graph->n, graph->m),
        &request->question);
    printf("size       %u\noptimal    %s", result->size,
           plex_result_optimal(result) ? "yes" : "not proved");
    if (!plex_result_optimal(result) && result->upper_bound < graph->n)
        printf(" (at most %u)\ngap        %u (%.1f%% of the bound)", result->upper_bound,
               result->upper_bound - result->size,
               100.0 * (result->upper_bound - result->size) / result->upper_bound);
    if (published.best_known && !question_has_conditions(&request->question))
        printf("\npublished  %u%s", published.best_known, published.optimal ? " (optimal)" : "");
    printf("\nsteps      %" PRIu64 "\nseconds    %.3f (found at %.3f)\n", result->steps,
           result->seconds, result_last_improvement(result).seconds);
    if (request->solver.max_solutions)
        printf("solutions  %zu (%s)\n", plex_result_solution_count(result), completeness(result));
    for (size_t i = 0; i < plex_result_solution_count(result); i++)
        print_labels(graph, plex_result_solution(result, i), result->size);
}

static void note_disconnected(const plex_graph *graph, uint32_t k, const plex_result *result) {
    if (result->size + 2 > 2 * (uint64_t)k)
        return;
    size_t count = plex_result_solution_count(result);
    size_t apart = 0;
    uint32_t parts = 0;
    for (size_t i = 0; i < count; i++) {
        parts = graph_components(graph, plex_result_solution(result, i), result->size);
        apart += parts > 1;
    }
    if (apart && count > 1)
        say("note: %zu of these k-plexes are not connected, which is possible up to 2k-2 vertices",
            apart);
    else if (apart)
        say("note: this k-plex is not connected but has %u parts, which is possible up to 2k-2 "
            "vertices",
            parts);
}

static bool draw(struct call *call, const struct input *input, const struct request *request,
                 const plex_result *result) {
    struct pool *pool = &call->pool;
    const struct plex_question *question = &request->question;
    size_t total = plex_result_solution_count(result);
    size_t count = MIN(total, draw_capacity(call));
    struct group *groups = POOL_ARRAY(pool, struct group, count);
    if (!groups)
        return fail_memory(&call->error);
    for (size_t i = 0; i < count; i++)
        groups[i] = (struct group){i + 1, result->size, plex_result_solution(result, i)};
    struct drawing drawing = {.graph = input->graph,
                              .graph_name = input->instance.name,
                              .kind = question_kind(call, question),
                              .groups = groups,
                              .count = count,
                              .total = total,
                              .required = question->containing,
                              .required_count = question->containing_count};
    const char *members = question_members(call, input->graph, question);
    if (!plex_result_optimal(result))
        drawing.summary =
            pool_printf(pool, "The largest %s%s that was found. It is not proved maximum.",
                        drawing.kind, members);
    else if (total > 1)
        drawing.summary = pool_printf(pool, "%zu maximum %ses%s.", total, drawing.kind, members);
    else
        drawing.summary = pool_printf(pool, "A maximum %s%s.", drawing.kind, members);
    if (request->solver.max_solutions && plex_result_list_status(result) != PLEX_LIST_COMPLETE)
        drawing.warning = pool_printf(pool, "The list is %s.", completeness(result));
    return pool->failed ? fail_memory(&call->error) : draw_save(call, &drawing);
}

static enum exit_status solve(struct call *call, const struct input *input,
                              const struct request *request) {
    const plex_solver *solver = &request->solver;
    const struct job_options *options = &solver->options;
    say_load_notes(&input->instance, &input->report);
    if (options->on_progress && solver_seconds(solver, options) > options->seconds)
        say("searching for up to %d s; --time changes that", DEFAULT_SECONDS);
    if (options->steps && options->threads > 1)
        say("note: a run with a step limit uses one thread, so that it can be repeated");
    console_catch_interrupt(false);
    plex_result *result =
        plex_solve_question(solver, input->graph, &request->question, request->seed, &call->error);
    if (!result)
        return interrupted ? EXIT_INTERRUPTED : EXIT_FAILED;
    if (call_value(call, "json"))
        print_as_json(input, request, result);
    else
        print_for_people(input, request, result);
    fflush(stdout); /* the notes come after it */
    note_disconnected(input->graph, request->question.k, result);
    bool drawn = draw(call, input, request, result);
    plex_result_free(result);
    if (!drawn)
        return EXIT_FAILED;
    return interrupted ? EXIT_INTERRUPTED : EXIT_DONE;
}

static enum exit_status run(struct call *call) {
    struct request request;
    if (!read_request(call, &request))
        return EXIT_BAD_INPUT;
    struct input input;
    bool ready = input_open(&input, call) &&
                 question_find_required(call, input.graph, &request.question) &&
                 question_can_hold(&request.question, input.graph, &call->error);
    enum exit_status status = ready ? solve(call, &input, &request) : EXIT_BAD_INPUT;
    input_close(&input);
    return status;
}

const struct subcommand solve_command = {
    "solve", "GRAPH -k K [FLAG]...", "Find a large k-plex", flags, 1, 1, run, describe};
