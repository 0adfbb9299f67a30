/* Usage: step-rates [GRAPH]...
 * DCCplex's steps a second and cycles a step at k = 3, for each scheme and instruction set. */
#include "base/clock.h"
#include "base/cpu.h"
#include "catalog/instance.h"
#include "solvers/solver.h"

#include <stdio.h>

/* Each has a generated stand-in of about its size and density. */
static const char *const usual[][2] = {{"frb100-40", "rb:clique=100"},
                                       {"C2000.9", "random:n=2000,p=0.9"},
                                       {"frb59-26-1", "rb:clique=59"},
                                       {"DSJC1000.5", "random:n=1000,p=0.5"},
                                       {"MANN_a81", "mann:points=81"}};

static const struct {
    const char *update;
    enum isa isa;
} schemes[] = {{"scratch", ISA_AUTO},
               {"dinu", ISA_AUTO},
               {"simd", ISA_PORTABLE},
               {"simd", ISA_AVX2},
               {"simd", ISA_AVX512}};

/* From a chain of operations that take one cycle each, since counters are often not available. */
static double cycles_a_second(void) {
    enum { ROUNDS = 100000000 };
    uint64_t value = 1;
    double start = thread_seconds();
    for (uint64_t i = 0; i < ROUNDS; i++) {
        value = (value << 7 | value >> 57) ^ i;
        __asm__ volatile("" : "+r"(value));
    }
    return 2.0 * ROUNDS / (thread_seconds() - start);
}

static bool measure(const char *name, const plex_graph *graph, double clock, plex_error *error) {
    for (size_t i = 0; i < COUNT_OF(schemes); i++) {
        plex_solver solver;
        if (!solver_init(&solver, "dccplex", error) ||
            !plex_solver_set(&solver, "update", schemes[i].update, error))
            return false;
        if (!plex_solver_set(&solver, "isa", isa_names[schemes[i].isa], NULL))
            continue;
        plex_result *result =
            solver_run(&solver, graph, &(struct job_options){3, 1, 1.0, .cpu_clock = true}, error);
        if (!result)
            return false;
        double rate = (double)result->steps / result->seconds;
        printf("%-24s %-14s %12.0f %12.0f\n", name, result->scheme ? result->scheme : "none", rate,
               clock / rate);
        fflush(stdout);
        plex_result_free(result);
    }
    return true;
}

static bool measure_graph(struct shelf *shelf, const char *name, double clock, plex_error *error) {
    struct instance instance = {0};
    struct load_report report;
    plex_graph *graph = instance_resolve(&instance, shelf, name, ".", error)
                            ? instance_load(&instance, &report, error)
                            : NULL;
    bool good = graph && measure(instance.name, graph, clock, error);
    plex_graph_free(graph);
    return good;
}

int main(int count, char **arguments) {
    struct shelf shelf;
    plex_error error;
    double clock = cycles_a_second();
    printf("The clock runs at about %.2f GHz.\n%-24s %-14s %12s %12s\n", clock / 1e9, "graph",
           "scheme", "steps/s", "cycles/step");
    bool good = shelf_open(&shelf, &error);
    for (int i = 1; good && i < count; i++)
        good = measure_graph(&shelf, arguments[i], clock, &error);
    for (size_t i = 0; good && count == 1 && i < COUNT_OF(usual); i++)
        good = measure_graph(&shelf, usual[i][!shelf_find(&shelf, usual[i][0])], clock, &error);
    if (!good)
        fprintf(stderr, "%s\n", error.message);
    shelf_close(&shelf);
    return !good;
}
