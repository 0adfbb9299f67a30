/* The solvers know no conditions, so they run where those hold by themselves: among the common
 * neighbours of the required vertices, or from 2k-1 vertices up, where a k-plex is connected. The
 * proof is an enumeration that asks only for sets above the best. */
#include "enumerate/conditions.h"

#include "base/clock.h"
#include "enumerate/enumerate.h"
#include "solvers/extension.h"

#include <stdlib.h>

enum { FIRST_STEPS = 20000 }; /* for a first set, before the proof */

/* A run in phases, each of which is a job of its own. */
struct search {
    const plex_solver *solver;
    const plex_graph *graph;
    const struct plex_question *question;
    struct job_options options;
    plex_result *best; /* its steps and seconds are those before the present phase */
    size_t trace_capacity;
    double start;
    plex_error *error;

    /* A phase's set of s vertices stands for one of s + `added`, if s is at least `least`. */
    uint32_t added, least;
    uint32_t size_reported;
};

/* The size from which every k-plex is connected. */
static uint32_t always_connected(const struct search *search) {
    return (uint32_t)MIN(2 * (uint64_t)search->question->k - 1, UINT32_MAX);
}

static bool is_over(const struct search *search) {
    const struct job_options *options = &search->options;
    const plex_result *best = search->best;
    return best->size >= best->upper_bound || (options->target && best->size >= options->target) ||
           (options->interrupt && *options->interrupt) ||
           (options->steps && best->steps >= options->steps) ||
           (options->seconds > 0 && best->seconds >= options->seconds);
}

static void report(struct search *search, uint32_t size, uint64_t steps) {
    search->size_reported = MAX(search->size_reported, size);
    if (search->options.on_progress)
        search->options.on_progress(search->options.listener,
                                    &(plex_progress){.size = search->size_reported,
                                                     .upper_bound = search->best->upper_bound,
                                                     .steps = search->best->steps + steps,
                                                     .seconds = wall_seconds() - search->start});
}

static void on_phase_progress(void *context, const plex_progress *phase) {
    struct search *search = context;
    report(search, phase->size >= search->least ? phase->size + search->added : 0, phase->steps);
}

/* The options for a phase that gets one of `parts` equal parts of what is left of the limits. */
static struct job_options begin_phase(struct search *search, uint32_t parts, uint32_t added,
                                      uint32_t least) {
    struct job_options options = search->options;
    plex_result *best = search->best;
    search->added = added;
    search->least = least;
    best->seconds = wall_seconds() - search->start;
    if (options.seconds > 0)
        options.seconds = MAX(options.seconds - best->seconds, 1e-6) / parts;
    if (options.steps)
        options.steps = MAX((options.steps - best->steps) / parts, 1);
    if (options.target)
        options.target = MAX(options.target - MIN(added, options.target), least);
    options.on_progress = options.on_progress ? on_phase_progress : NULL;
    options.listener = search;
    return options;
}

static void limit_steps(struct job_options *options, uint64_t most) {
    options->steps = options->steps ? MIN(options->steps, most) : most;
}

static bool trace(struct search *search, uint32_t size, struct improvement when) {
    plex_result *best = search->best;
    if (size <= result_last_improvement(best).size)
        return true;
    if (!reserve(&best->trace, &search->trace_capacity, best->trace_count + 1, sizeof *best->trace))
        return fail_memory(search->error);
    best->trace[best->trace_count++] =
        (struct improvement){size, best->steps + when.step, best->seconds + when.seconds};
    return true;
}

/* Keeps the phase's set, made maximal, if it is the largest so far. Required vertices that nothing
 * has joined to each other are no answer under `connected`. */
static bool adopt(struct search *search, const plex_result *phase) {
    const struct plex_question *question = search->question;
    plex_result *best = search->best;
    if (!phase->size && !question->containing_count)
        return true;
    uint32_t size = 0;
    uint32_t *vertices = extend_plex(search->graph, question, phase->vertices, phase->size, &size);
    if (!vertices)
        return fail_memory(search->error);
    bool may_be_apart =
        question->connected && question->containing_count > 1 && size < always_connected(search);
    uint32_t parts = may_be_apart ? graph_components(search->graph, vertices, size) : 1;
    if (size <= best->size || parts != 1) {
        free(vertices);
        return parts || fail_memory(search->error);
    }
    free(best->vertices);
    best->vertices = vertices;
    best->size = size;
    for (size_t i = 0; i < phase->trace_count; i++)
        if (phase->trace[i].size >= search->least &&
            !trace(search, phase->trace[i].size + search->added, phase->trace[i]))
            return false;
    report(search, size, phase->steps);
    return trace(search, size, result_last_improvement(phase));
}

/* Frees the phase's result. False if there is none. */
static bool end_phase(struct search *search, plex_result *phase) {
    if (!phase)
        return false;
    plex_result *best = search->best;
    bool good = adopt(search, phase);
    best->steps += phase->steps;
    best->seconds = wall_seconds() - search->start;
    best->scheme = phase->scheme ? phase->scheme : best->scheme;
    plex_result_free(phase);
    return good;
}

static void lower_bound(struct search *search, uint32_t bound) {
    search->best->upper_bound = MIN(search->best->upper_bound, bound);
}

static bool ask_for_larger(void *context, uint32_t thread, const uint32_t *vertices, uint32_t size,
                           uint32_t *min_size) {
    (void)thread;
    (void)vertices;
    const struct search *search = context;
    *min_size = size + 1;
    return size < search->best->upper_bound &&
           (!search->options.target || size < search->options.target);
}

static bool prove(struct search *search, uint32_t parts) {
    if (is_over(search))
        return true;
    struct plex_question larger = *search->question;
    larger.min_size = search->best->size + 1;
    struct enumeration_options options = {.job = begin_phase(search, parts, 0, 1),
                                          .sink = {.take = ask_for_larger, .context = search}};
    plex_result *phase = enumerate(search->graph, &larger, &options, search->error);
    if (phase && phase->all_listed)
        lower_bound(search, MAX(phase->size, search->best->size));
    return end_phase(search, phase);
}

/* The solver's bound holds for connected sets too. */
static bool search_whole_graph(struct search *search, uint32_t parts, uint32_t target) {
    struct job_options options = begin_phase(search, parts, 0, always_connected(search));
    options.target = target ? target : options.target;
    plex_result *phase = solver_run(search->solver, search->graph, &options, search->error);
    if (phase)
        lower_bound(search, phase->upper_bound);
    return end_phase(search, phase);
}

/* With a k so small that any larger set than the best is connected, as long as that gains. */
static bool search_with_smaller_k(struct search *search) {
    for (uint32_t before = 0; before < search->best->size && !is_over(search);) {
        before = search->best->size;
        uint32_t k = before / 2 + 1;
        if (k >= search->question->k)
            break;
        struct job_options options = begin_phase(search, 2, 0, 2 * k - 1);
        options.k = k;
        limit_steps(&options, FIRST_STEPS);
        if (!end_phase(search, solver_run(search->solver, search->graph, &options, search->error)))
            return false;
    }
    return true;
}

static bool solve_connected(struct search *search) {
    if (!search_whole_graph(search, 2, always_connected(search)))
        return false;
    if (search->best->size < always_connected(search) && !search_with_smaller_k(search))
        return false;
    if (search->best->size < always_connected(search))
        return prove(search, 1);
    return is_over(search) || search_whole_graph(search, 1, 0);
}

/* The common neighbours of the required vertices. */
struct neighborhood {
    uint32_t *vertices;
    plex_graph *graph;
};

static bool find_neighborhood(const struct search *search, struct neighborhood *common) {
    const plex_graph *graph = search->graph;
    const struct plex_question *question = search->question;
    uint32_t first = question->containing[0];
    common->vertices = allocate(graph_degree(graph, first), sizeof *common->vertices);
    if (!common->vertices)
        return fail_memory(search->error);
    uint32_t count = 0;
    FOR_EACH_NEIGHBOR (u, graph, first) {
        uint32_t shared = 1;
        while (shared < question->containing_count &&
               graph_adjacent(graph, u, question->containing[shared]))
            shared++;
        if (shared == question->containing_count)
            common->vertices[count++] = u;
    }
    common->graph = graph_induced(graph, common->vertices, count);
    return common->graph || fail_memory(search->error);
}

/* Any k-plex among the common neighbours stays one with the required vertices. */
static bool search_neighborhood(struct search *search, const struct neighborhood *common,
                                bool briefly) {
    struct job_options options = begin_phase(search, 1, search->question->containing_count, 1);
    if (briefly)
        limit_steps(&options, FIRST_STEPS);
    plex_result *phase = solver_run(search->solver, common->graph, &options, search->error);
    for (uint32_t i = 0; phase && i < phase->size; i++)
        phase->vertices[i] = common->vertices[phase->vertices[i]];
    return end_phase(search, phase);
}

/* A heuristic keeps half of its limits for itself, in case the proof is out of reach. If it then
 * ends early, the proof gets the rest. */
static bool solve_containing(struct search *search) {
    const struct plex_question *question = search->question;
    for (uint32_t i = 0; i < question->containing_count; i++)
        lower_bound(search, graph_degree(search->graph, question->containing[i]) +
                                MIN(question->k, search->graph->n));
    struct neighborhood common = {0};
    bool good = find_neighborhood(search, &common);
    good = good && search_neighborhood(search, &common, true);
    if (!search->solver->kind->exact) {
        good = good && prove(search, 2);
        good = good && (is_over(search) || search_neighborhood(search, &common, false));
    }
    good = good && prove(search, 1);
    free(common.vertices);
    plex_graph_free(common.graph);
    return good;
}

static bool check_answer(const struct search *search) {
    const plex_result *best = search->best;
    const struct plex_question *question = search->question;
    if (best->size || !question->containing_count)
        return question_verify(question, search->graph, best->vertices, best->size, search->error);
    if (plex_result_optimal(best))
        return fail(search->error, "no connected %u-plex holds the required vertices", question->k);
    return fail(search->error,
                "the search was stopped before it had found a connected %u-plex that holds the "
                "required vertices; there may be none",
                question->k);
}

plex_result *solve_under_conditions(const plex_solver *solver, const plex_graph *graph,
                                    const struct plex_question *question,
                                    const struct job_options *options, plex_error *error) {
    if (!question_can_hold(question, graph, error))
        return NULL;
    plex_result *best = allocate(1, sizeof *best);
    if (!best) {
        (void)fail_memory(error);
        return NULL;
    }
    best->upper_bound = graph->n;
    struct search search = {solver,        graph, question, *options, best, .start = wall_seconds(),
                            .error = error};
    search.options.seconds = solver_seconds(solver, options);
    bool good = question->containing_count ? solve_containing(&search) : solve_connected(&search);
    best->wall_seconds = best->seconds;
    if (good && check_answer(&search))
        return best;
    plex_result_free(best);
    return NULL;
}

struct optima {
    const plex_graph *graph;
    const struct plex_question *question;
    struct listing *listing;
    plex_error *error;
    bool failed;
};

static bool keep_optimum(void *context, uint32_t thread, const uint32_t *vertices, uint32_t size,
                         uint32_t *min_size) { // NOLINT(readability-non-const-parameter): a sink
    (void)thread;
    (void)min_size;
    struct optima *optima = context;
    if (!question_verify(optima->question, optima->graph, vertices, size, optima->error))
        optima->failed = true;
    else if (!listing_append(optima->listing, vertices, NULL))
        optima->failed = !fail_memory(optima->error);
    return !optima->failed;
}

bool list_under_conditions(const plex_graph *graph, const struct plex_question *question,
                           const struct job_options *options, struct listing *listing,
                           bool *complete, plex_error *error) {
    struct plex_question largest = *question;
    largest.min_size = listing->size;
    struct optima optima = {graph, question, listing, error, false};
    struct enumeration_options settings = {
        .job = *options, .cap = listing->cap, .sink = {.take = keep_optimum, .context = &optima}};
    plex_result *result = enumerate(graph, &largest, &settings, error);
    if (!result)
        return false;
    *complete = result->all_listed;
    listing->overflowed = result->solutions.overflowed;
    listing_sort(listing);
    plex_result_free(result);
    return !optima.failed;
}
