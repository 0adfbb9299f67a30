/* Each allocation of a load or a run is refused in turn: that one alone, and all from it on. The
 * call must then fail with "out of memory" or give its usual answer, and must leak nothing. */
#include "check.h"
#include "faults.h"
#include "hashes.h"

/* Faults of other libraries, which docs/library.md names. */
enum {
    LIBARCHIVE_STRING = 512, /* it exits if it cannot allocate a string, so those are spared */
    LIBARCHIVE_XZ = 4096,    /* it crashes if it cannot set up the decoder for xz */
    NAUTY_NODE = 16,         /* it loses a node of a list if it cannot allocate the node's set */
};

struct trial {
    const char *file, *option; /* or: */
    const char *recipe;
    const char *solver, *key, *value; /* no solver for a load alone */
    uint32_t k, threads;
    uint64_t steps;
    size_t max_solutions;
    uint32_t min_size; /* if not 0, the run is an enumeration */
    size_t least_bytes, allowed_leak;
};

static const struct trial loads[] = {
    {.file = "graphs/kite.clq", .option = "complement=yes"},
    {.file = "graphs/binary.clq.b"},
    {.file = "graphs/weighted-general.mtx"},
    {.file = "graphs/tabs.graph"},
    {.file = "graphs/huge-ids.edges"},
    {.file = "graphs/snap.txt"},
    {.file = "graphs/out.kite"},
    {.file = "graphs/labels.csv"},
    {.file = "inputs/time_first.csv"},
    {.file = "inputs/attr_pair_wins.tsv"},
    {.file = "inputs/tij.dat", .option = "columns=2,3"},
    {.file = "inputs/zero_weight.csv", .option = "drop_zeros=yes"},
    {.file = "inputs/latin1.csv"},
    {.file = "inputs/nbsp.csv"},
    {.file = "inputs/matrix_labelled.csv"},
    {.file = "inputs/nx.adjlist"},
    {.file = "inputs/tabs.sif"},
    {.file = "structured/kite.bin"},
    {.file = "structured/kite.s6"},
    {.file = "structured/kite.net"},
    {.file = "structured/kite.gml"},
    {.file = "structured/kite.graphml"},
    {.file = "structured/kite.gexf"},
    {.file = "packed/kite.clq.gz"},
    {.file = "packed/kite.clq.bz2", .least_bytes = LIBARCHIVE_STRING},
    {.file = "packed/kite.clq.xz", .least_bytes = LIBARCHIVE_XZ},
    {.file = "packed/kite.clq.zst", .least_bytes = LIBARCHIVE_STRING},
    {.file = "packed/kite.zip", .least_bytes = LIBARCHIVE_STRING},
    {.file = "packed/two-kites.tar.gz",
     .option = "member=kite.mtx",
     .least_bytes = LIBARCHIVE_STRING},
    {.recipe = "mann:points=9"},
    {.recipe = "rb:clique=5"},
    {.recipe = "johnson:length=6,weight=2,distance=4"},
};

#define DENSE "random:n=40,p=0.7"
#define SPARSE "powerlaw:n=1500,m=4000"
#define SYMMETRIC "hamming:length=5,distance=3"

static const struct trial runs[] = {
    {.recipe = DENSE, .solver = "dccplex", .k = 2, .steps = 300},
    {.recipe = DENSE, .solver = "dccplex", "update", "dinu", .k = 2, .steps = 300},
    {.recipe = SPARSE, .solver = "dccplex", "depth", "20", .k = 2, .steps = 100},
    {.recipe = SPARSE, .solver = "dccplex", "update", "sparse", .k = 2, .steps = 100},
    {.recipe = DENSE, .solver = "fdts", .k = 2, .steps = 300},
    {.recipe = DENSE, .solver = "anneal", .k = 2, .steps = 300},
    {.recipe = DENSE, .solver = "kick", .k = 2, .steps = 300},
    {.recipe = SYMMETRIC, .solver = "orbits", .k = 2, .steps = 300, .allowed_leak = NAUTY_NODE},
    {.recipe = DENSE, .solver = "auto", .k = 2, .steps = 100000},
    {.recipe = "random:n=100,p=0.9", .solver = "auto", .k = 2, .steps = 1500},
    {.recipe = SPARSE, .solver = "auto", .k = 2, .steps = 100000},
    {.recipe = DENSE, .solver = "bnb", .k = 3, .max_solutions = 100},
    {.recipe = "random:n=150,p=0.5", .solver = "bnb", .k = 2, .steps = 100},
    {.recipe = DENSE, .solver = "bnb", "rules", "gao", .k = 1},
    {.recipe = SYMMETRIC, .solver = "bnb", .k = 2, .threads = 3, .max_solutions = 10000},
    {.recipe = DENSE, .solver = "auto", .k = 2, .min_size = 12},
    {.recipe = SPARSE, .solver = "auto", .k = 2, .min_size = 6},
};

static plex_graph *graph_of(const struct trial *trial, plex_error *error) {
    if (trial->recipe)
        return plex_graph_generate(trial->recipe, error);
    char path[1024];
    snprintf(path, sizeof path, "%s/%s", FIXTURES, trial->file);
    return plex_graph_load_with(path, (const char *[]){trial->option, NULL}, error);
}

/* This and `solve` return a hash of the answer, or 0 after an error. */
static uint64_t load(const struct trial *trial, plex_error *error) {
    plex_graph *graph = graph_of(trial, error);
    uint64_t hash = graph ? hash_of_graph(graph) : 0;
    plex_graph_free(graph);
    return hash;
}

static plex_result *enumerate(const struct trial *trial, const plex_solver *solver,
                              const plex_graph *graph, plex_error *error) {
    char k[16];
    snprintf(k, sizeof k, "%u", trial->k);
    plex_question *question = plex_question_new("plex", k, error);
    if (!question)
        return NULL;
    plex_result *result =
        plex_enumerate(solver, graph, question, trial->min_size, NULL, NULL, error);
    plex_question_free(question);
    return result;
}

static uint64_t solve(const struct trial *trial, const plex_graph *graph, plex_error *error) {
    plex_solver *solver = plex_solver_new(trial->solver, error);
    if (!solver)
        return 0;
    CHECK(!trial->key || plex_solver_set(solver, trial->key, trial->value, error));
    plex_solver_limit(solver, 0, trial->steps);
    plex_solver_set_threads(solver, trial->threads);
    plex_solver_set_max_solutions(solver, trial->max_solutions);
    plex_result *result = trial->min_size ? enumerate(trial, solver, graph, error)
                                          : plex_solve(solver, graph, trial->k, 1, error);
    uint64_t hash = result ? hash_of_result(result, trial->threads <= 1) : 0;
    plex_result_free(result);
    plex_solver_free(solver);
    return hash;
}

static uint64_t attempt(const struct trial *trial, const plex_graph *graph, plex_error *error) {
    *error = (plex_error){0};
    return graph ? solve(trial, graph, error) : load(trial, error);
}

static bool blames_memory(const plex_error *error) {
    const char *cause = strstr(error->message, "out of memory");
    return cause && strcmp(cause, "out of memory") == 0;
}

static void refuse_each(const struct trial *trial, const plex_graph *graph, uint64_t usual,
                        bool lasting) {
    const char *manner = lasting ? "from" : "only";
    for (size_t index = 0;; index++) {
        plex_error error;
        faults_begin(index, lasting, trial->least_bytes);
        uint64_t answer = attempt(trial, graph, &error);
        struct fault_report report = faults_end();
        CHECK_THAT(answer ? answer == usual : report.struck && blames_memory(&error),
                   "%s allocation %zu: %s", manner, index,
                   answer ? "another answer" : error.message);
        CHECK_THAT(report.leaked_bytes <= (report.struck ? trial->allowed_leak : 0),
                   "%s allocation %zu: %zu bytes leak, in %zu blocks", manner, index,
                   report.leaked_bytes, report.leaked_blocks);
        if (!report.struck) {
            CHECK(index > 3);
            return;
        }
    }
}

static void check_trial(const struct trial *trial) {
    static char name[200];
    snprintf(name, sizeof name, "%s %s", trial->solver ? trial->solver : "loading",
             trial->file ? trial->file : trial->recipe);
    begin_test(name);
    plex_error error;
    plex_graph *graph = trial->solver ? graph_of(trial, &error) : NULL;
    CHECK_THAT(graph || !trial->solver, "%s", error.message);
    /* This also lets the C library load and cache what it will. */
    uint64_t usual = attempt(trial, graph, &error);
    if (usual) {
        refuse_each(trial, graph, usual, false);
        refuse_each(trial, graph, usual, true);
    } else {
        CHECK_THAT(lacks_library(&error), "%s", error.message);
        skip_reason = error.message;
    }
    plex_graph_free(graph);
    end_test();
}

/* With an argument, only the trial of that number is made. */
int main(int count, char **arguments) {
    setenv("TZ", "UTC0", 1); /* or glibc renews its copy of the zone's name for each zip file */
    size_t only = count > 1 ? strtoul(arguments[1], NULL, 10) : 0;
    for (size_t i = 0; i < COUNT_OF(loads) + COUNT_OF(runs); i++)
        if (!only || only == i + 1)
            check_trial(i < COUNT_OF(loads) ? &loads[i] : &runs[i - COUNT_OF(loads)]);
    return end_tests();
}
