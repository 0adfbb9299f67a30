/* Usage: time-limits [-g GRAPH]... [-k K]... [-j THREADS] [SOLVER]...
 * How long solvers go on after their time limit, and after Ctrl-C, on graphs of up to 20 million
 * edges. Each row has the worst over all k and several moments. The status is 1 if any is late.
 *
 * A GRAPH is a file, a recipe, or hubs:H,N for H hubs that are each joined to N leaves. A SOLVER is
 * a name and then assignments, such as "fdts update=sparse". A negative K counts from n. */
#include "base/clock.h"
#include "catalog/instance.h"
#include "graph/edges.h"
#include "solvers/solver.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

enum { MOST_WORDS = 32 };

struct words {
    const char *items[MOST_WORDS + 1]; /* ended by NULL */
};

static const struct words usual_graphs = {
    {"social:n=1000000", "social:n=300000,communities=200,links=3,seed=2",
     "random:n=2000000,p=0.00001", "random:n=32768,p=0.037", "hubs:1,2000000", "hubs:20,1000000"}};
static const struct words usual_ks = {{"2", "20", "1000", "-1"}};
static const struct words usual_solvers = {{"dccplex", "fdts", "anneal", "kick"}};

/* The times at which a run is to stop. */
static const double limit_moments[] = {0.001, 0.05, 0.3};
static const double signal_moments[] = {0.01, 0.15};

static atomic_bool interrupted;

struct delay {
    double seconds;
    uint32_t k;
    bool late;
};

static void add_word(struct words *words, const char *word) {
    size_t count = 0;
    while (words->items[count])
        count++;
    if (count < MOST_WORDS)
        words->items[count] = word;
}

static void on_signal(int number) {
    (void)number;
    interrupted = true;
}

/* Zero seconds cancel it. */
static void signal_after(double seconds) {
    struct itimerval timer = {.it_value.tv_usec = (suseconds_t)(1e6 * seconds)};
    interrupted = false;
    setitimer(ITIMER_REAL, &timer, NULL);
}

static plex_graph *join_hubs(uint32_t hubs, uint32_t leaves, plex_error *error) {
    struct edges edges = {0};
    for (uint32_t hub = 0; hub < hubs; hub++)
        for (uint32_t leaf = 0; leaf < leaves; leaf++)
            edges_push(&edges, hub, hubs + leaf);
    return edges_into_graph(&edges, hubs + leaves, NULL, error);
}

static plex_graph *load(struct shelf *shelf, const char *name, plex_error *error) {
    if (strncmp(name, "hubs:", strlen("hubs:")) == 0) {
        char *comma = NULL;
        uint32_t hubs = (uint32_t)strtoul(name + strlen("hubs:"), &comma, 10);
        return join_hubs(hubs, *comma ? (uint32_t)strtoul(comma + 1, NULL, 10) : 0, error);
    }
    struct instance instance = {0};
    struct load_report report;
    if (!instance_resolve(&instance, shelf, name, ".", error))
        return NULL;
    return instance_load(&instance, &report, error);
}

static bool make_solver(plex_solver *solver, const char *description, plex_error *error) {
    char words[200];
    snprintf(words, sizeof words, "%s", description);
    const char *name = strtok(words, " ");
    bool good = solver_init(solver, name ? name : "", error);
    for (const char *word = NULL; good && (word = strtok(NULL, " "));)
        good = solver_assign(solver, word, error);
    return good;
}

/* Times a whole call, with its verifying and freeing, that is to end at `moment`. */
static bool time_run(const plex_solver *solver, const plex_graph *graph, struct job_options options,
                     double moment, struct delay *worst, plex_error *error) {
    double allowance = options.interrupt ? 0.2 : 0.1 + 0.05 * moment;
    double start = wall_seconds();
    plex_result *result = solver_run(solver, graph, &options, error);
    double seconds = wall_seconds() - start - moment;
    if (seconds > worst->seconds)
        *worst = (struct delay){seconds, options.k, worst->late};
    worst->late |= seconds > allowance;
    plex_result_free(result);
    return result != NULL;
}

struct row {
    struct delay limit, signal;
};

static bool measure(const plex_solver *solver, const plex_graph *graph, struct job_options options,
                    struct row *row, plex_error *error) {
    bool good = true;
    for (size_t i = 0; good && i < COUNT_OF(limit_moments); i++) {
        options.seconds = limit_moments[i];
        good = time_run(solver, graph, options, limit_moments[i], &row->limit, error);
    }
    options.seconds = 0;
    options.interrupt = &interrupted;
    for (size_t i = 0; good && i < COUNT_OF(signal_moments); i++) {
        signal_after(signal_moments[i]);
        good = time_run(solver, graph, options, signal_moments[i], &row->signal, error);
        signal_after(0);
    }
    return good;
}

struct plan {
    struct words graphs, ks, solvers;
    uint32_t threads;
    bool any_late;
};

static bool measure_solver(struct plan *plan, const char *description, const plex_graph *graph,
                           plex_error *error) {
    plex_solver solver;
    struct row row = {0};
    bool good = make_solver(&solver, description, error);
    for (const char *const *word = plan->ks.items; good && *word; word++) {
        int64_t k = strtoll(*word, NULL, 10);
        struct job_options options = {
            .k = (uint32_t)MAX(0, k < 0 ? graph->n + k : k), .seed = 1, .threads = plan->threads};
        good = measure(&solver, graph, options, &row, error);
    }
    if (!good)
        return false;
    bool late = row.limit.late || row.signal.late;
    printf("  %-32s %8.3f s %9u %8.3f s %9u%s\n", description, row.limit.seconds, row.limit.k,
           row.signal.seconds, row.signal.k, late ? "  late" : "");
    fflush(stdout);
    plan->any_late |= late;
    return true;
}

static bool measure_graph(struct plan *plan, struct shelf *shelf, const char *name,
                          plex_error *error) {
    plex_graph *graph = load(shelf, name, error);
    bool good = graph != NULL;
    if (good)
        printf("%s: %u vertices, %.1f million edges\n", name, graph->n, (double)graph->m / 1e6);
    for (const char *const *solver = plan->solvers.items; good && *solver; solver++)
        good = measure_solver(plan, *solver, graph, error);
    plex_graph_free(graph);
    return good;
}

static bool read_plan(struct plan *plan, int count, char **arguments) {
    for (int flag = 0; (flag = getopt(count, arguments, "g:k:j:")) != -1;) {
        if (flag == 'j')
            plan->threads = (uint32_t)strtoul(optarg, NULL, 10);
        else if (flag == 'g' || flag == 'k')
            add_word(flag == 'g' ? &plan->graphs : &plan->ks, optarg);
        else
            return false;
    }
    for (int i = optind; i < count; i++)
        add_word(&plan->solvers, arguments[i]);
    if (!plan->graphs.items[0])
        plan->graphs = usual_graphs;
    if (!plan->ks.items[0])
        plan->ks = usual_ks;
    if (!plan->solvers.items[0])
        plan->solvers = usual_solvers;
    return true;
}

int main(int count, char **arguments) {
    struct plan plan = {0};
    if (!read_plan(&plan, count, arguments)) {
        fputs("usage: time-limits [-g GRAPH]... [-k K]... [-j THREADS] [SOLVER]...\n", stderr);
        return 2;
    }
    /* A timer's signal stands in for Ctrl-C: the handler does the same. */
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_signal}, NULL);
    printf("  %-32s %10s %9s %10s %9s\n", "", "past limit", "at k", "Ctrl-C", "at k");
    struct shelf shelf;
    plex_error error;
    bool good = shelf_open(&shelf, &error);
    for (const char *const *name = plan.graphs.items; good && *name; name++)
        good = measure_graph(&plan, &shelf, *name, &error);
    if (!good)
        fprintf(stderr, "%s\n", error.message);
    shelf_close(&shelf);
    return !good || plan.any_late;
}
