#include "solvers/solver.h"

#include "base/clock.h"
#include "base/cpu.h"
#include "base/sort.h"
#include "solvers/group.h"

#include <stdlib.h>

extern const struct solver_kind auto_solver, kick_solver, dccplex_solver, fdts_solver,
    anneal_solver, bnb_solver, orbits_solver;

const struct solver_kind *const solver_kinds[] = {
    &auto_solver,   &dccplex_solver, &fdts_solver,   &bnb_solver,
    &anneal_solver, &kick_solver,    &orbits_solver, NULL};

const char *plex_version(void) {
    return PLEXBENCH_VERSION;
}

bool solver_init(plex_solver *solver, const char *name, plex_error *error) {
    const char *names[COUNT_OF(solver_kinds)] = {0};
    for (size_t i = 0; solver_kinds[i]; i++)
        names[i] = solver_kinds[i]->name;
    int index = name_lookup(names, name, "solver", error);
    if (index < 0)
        return false;
    if (solver_kinds[index] == &orbits_solver && !nauty_version)
        return fail(error, "orbits needs nauty, which this build lacks; install it (libnauty2-dev "
                           "on Debian) and build again");
    *solver = solver_of_kind(solver_kinds[index]);
    return true;
}

plex_solver *plex_solver_new(const char *name, plex_error *error) {
    plex_solver *solver = allocate(1, sizeof *solver);
    if (solver ? solver_init(solver, name, error) : fail_memory(error))
        return solver;
    free(solver);
    return NULL;
}

/* Takes the changed parameters unless they ask for an instruction set that is not here. */
static bool adopt(plex_solver *solver, const struct parameters *changed, plex_error *error) {
    for (size_t i = 0; changed->table[i].name; i++)
        if (changed->table[i].choices == isa_names && !isa_available((enum isa)changed->values[i]))
            return fail(error, "this processor does not have %s",
                        isa_names[(size_t)changed->values[i]]);
    solver->parameters = *changed;
    return true;
}

bool plex_solver_set(plex_solver *solver, const char *key, const char *value, plex_error *error) {
    struct parameters changed = solver->parameters;
    return parameters_set(&changed, key, value, error) && adopt(solver, &changed, error);
}

bool solver_assign(plex_solver *solver, const char *assignment, plex_error *error) {
    struct parameters changed = solver->parameters;
    return parameters_assign(&changed, assignment, error) && adopt(solver, &changed, error);
}

void plex_solver_free(plex_solver *solver) {
    free(solver);
}

double solver_seconds(const plex_solver *solver, const struct job_options *options) {
    bool endless = !solver->kind->exact && options->seconds <= 0 && !options->steps;
    return endless ? DEFAULT_SECONDS : options->seconds;
}

plex_result *result_of_job(struct job *job, plex_error *error) {
    if (!job_succeeded(job, error))
        return NULL;
    plex_result *result = allocate(1, sizeof *result);
    if (!result) {
        (void)fail_memory(error);
        return NULL;
    }
    *result = (plex_result){.size = job->size,
                            .vertices = job->vertices,
                            .upper_bound = job->upper_bound,
                            .steps = job->steps,
                            .seconds = job_seconds(job),
                            .wall_seconds = wall_seconds() - job->wall_start,
                            .trace = job->trace,
                            .trace_count = job->trace_count,
                            .scheme = job->scheme};
    job->vertices = NULL;
    job->trace = NULL;
    sort_u32(result->vertices, result->size);
    return result;
}

plex_result *solver_run(const plex_solver *solver, const plex_graph *graph,
                        const struct job_options *options, plex_error *error) {
    if (!options->k) {
        error_set(error, NULL, 0, "k must be at least 1");
        return NULL;
    }
    if (!solver->kind->run)
        return ((const struct outer_solver *)solver->kind)->solve(solver, graph, options, error);
    struct job job;
    job_init(&job, graph, options);
    job.options.seconds = solver_seconds(solver, options);
    if (graph->n > options->k)
        solver->kind->run(&job, solver->parameters.values);
    struct lane lane = lane_start(&job, 0);
    lane_offer_any(&lane); /* however early the solver was stopped */
    plex_result *result = result_of_job(&job, error);
    job_destroy(&job);
    if (result && plex_verify(graph, options->k, result->vertices, result->size, error))
        return result;
    plex_result_free(result);
    return NULL;
}

struct improvement result_last_improvement(const plex_result *result) {
    return result->trace_count ? result->trace[result->trace_count - 1] : (struct improvement){0};
}

void plex_result_free(plex_result *result) {
    if (!result)
        return;
    free(result->vertices);
    free(result->trace);
    free(result->solutions.rows);
    free(result->count_by_size);
    free(result);
}
