/* Writes what irace needs to tune a solver: its scenario, parameters, instances and runner. */
#include "base/files.h"
#include "cli/solver_choice.h"
#include "plugin/plugin.h"
#include "spec/spec.h"
#include "system/spawn.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static const struct flag flags[] = {
    {"solver", 0, "NAME", "a built-in solver, or your own FILE.c"},
    {"set", 0, "KEY=VALUE", "a parameter that is not to be tuned; may be repeated"},
    {"train", 0, "GRAPHS", "graphs to tune on; may be repeated"},
    {"test", 0, "GRAPHS", "other graphs, to judge the outcome on; may be repeated"},
    {"complement", 0, NULL, "use the complement of each graph"},
    {"k", 'k', "K", "may be repeated"},
    {"steps", 0, "N", "the limit of a run, in steps"},
    {"time", 0, "SECONDS", "or in wall time"},
    {"budget", 0, "N", "runs that irace may spend on tuning (default: 1000)"},
    {"output", 'o', "DIR", "where to write (default: tuning)"},
    {0}};

static void describe(struct text *help) {
    text_add(help,
             "GRAPHS is what a spec takes: a file, a name, a family, a quoted glob or a recipe.\n"
             "irace minimises, so the cost of a run is minus its size.\n");
}

enum { SCENARIO, PARAMETERS, DEFAULTS, TRAIN, TEST, RUNNER, FILE_COUNT };

static const char *const file_names[] = {"scenario.txt", "parameters.txt", "defaults.txt",
                                         "train.txt",    "test.txt",       "target-runner"};

struct tuning {
    struct call *call;
    plex_solver solver;
    struct spec graphs[2]; /* to train and to test on */
    struct text files[FILE_COUNT];
};

static void add_word(struct text *script, const char *word) {
    text_add(script, " ");
    text_add_quoted(script, word, "'\\''");
}

/* A spec is made of the flag's values, so that they mean what they mean there. */
static bool find_graphs(struct call *call, const char *flag, struct spec *spec) {
    json_t *root =
        json_pack("{s[] s[] s[s] s{si}}", "instances", "k", "solvers", "auto", "limit", "steps", 1);
    const char **graphs = call_values(call, flag);
    const char **ks = call_values(call, "k");
    bool good = (root && graphs && ks) || fail_memory(&call->error);
    good = good &&
           (*graphs ||
            fail(&call->error,
                 "--%s is missing; tuning needs graphs to train on, and others to test on", flag));
    for (; good && *graphs; graphs++)
        json_array_append_new(json_object_get(root, "instances"),
                              json_pack("{so sb}", "path", json_text(*graphs), "complement",
                                        call_value(call, "complement") != NULL));
    for (uint64_t k = 0; good && *ks; ks++) {
        good = (parse_count(*ks, &k) && k && k <= INT32_MAX) ||
               fail(&call->error, "-k: expected a whole number from 1, found '%s'", *ks);
        json_array_append_new(json_object_get(root, "k"), json_integer((json_int_t)k));
    }
    struct text text = {0};
    if (good)
        text_add_json(&text, root, 0);
    json_decref(root);
    const char *json = pool_adopt(&call->pool, &text);
    struct source source = source_of(pool_printf(&call->pool, "--%s", flag), json, strlen(json));
    return good && spec_read(spec, &source, SPEC_TO_RUN, &(struct overrides){0}, &call->error);
}

/* By content, since one graph may have several names. */
static bool check_apart(struct tuning *tuning) {
    struct call *call = tuning->call;
    const struct spec *train = &tuning->graphs[0];
    uint64_t *trained = POOL_ARRAY(&call->pool, uint64_t, train->instance_count);
    if (!trained)
        return fail_memory(&call->error);
    for (const struct spec *spec = train; spec <= &tuning->graphs[1]; spec++)
        for (size_t i = 0; i < spec->instance_count; i++) {
            struct load_report report;
            plex_graph *graph = instance_load(&spec->instances[i].graph, &report, &call->error);
            if (!graph)
                return false;
            uint64_t fingerprint = graph_fingerprint(graph);
            plex_graph_free(graph);
            if (spec == train)
                trained[i] = fingerprint;
            for (size_t j = 0; spec != train && j < train->instance_count; j++)
                if (trained[j] == fingerprint)
                    return fail(&call->error,
                                "the test graph %s is the training graph %s; keep them apart",
                                spec->instances[i].graph.name, train->instances[j].graph.name);
        }
    return true;
}

/* irace splits its lists at spaces, so they hold plain words, which the runner looks up. */
static void list_instances(struct tuning *tuning, size_t which) {
    struct pool *pool = &tuning->call->pool;
    const struct spec *spec = &tuning->graphs[which];
    struct text *runner = &tuning->files[RUNNER];
    for (size_t i = 0; i < spec->instance_count; i++) {
        const struct spec_instance *instance = &spec->instances[i];
        const char *graph = instance->graph.path ? path_absolute(pool, instance->graph.path)
                                                 : instance->graph.recipe;
        for (size_t j = 0; j < instance->questions.count; j++) {
            const struct plex_question *question = &instance->questions.items[j];
            const char *word = pool_printf(pool, "%s-%s-%s", which ? "test" : "train",
                                           safe_file_name(pool, instance->graph.name),
                                           question_file_name(question, pool));
            text_printf(&tuning->files[TRAIN + which], "%s\n", word);
            text_add_quoted(runner, word, "'\\''");
            text_add(runner, ") set --");
            add_word(runner, graph);
            text_printf(runner, " -k %u \"$@\" ;;\n", question->k);
        }
    }
}

static bool write_runner(struct tuning *tuning) {
    struct call *call = tuning->call;
    struct text *runner = &tuning->files[RUNNER];
    const char *solver = call_value(call, "solver");
    const char **fixed = call_values(call, "set");
    text_add(runner, "#!/bin/sh\n# Usage: target-runner CONFIGURATION NUMBER SEED INSTANCE [--set "
                     "KEY=VALUE]...\n"
                     "seed=$3 instance=$4\nshift 4\ncase $instance in\n");
    list_instances(tuning, 0);
    list_instances(tuning, 1);
    text_add(runner,
             "*) echo \"unknown instance: $instance\" >&2; exit 2 ;;\nesac\n"
             "# irace would take any message for the cost, so they are shown only on a failure.\n"
             "answer=$(");
    add_word(runner, own_program(&call->pool));
    text_add(runner, " solve \"$@\" --seed \"$seed\" --quiet --json --solver");
    add_word(runner, plugin_is_named(solver) ? path_absolute(&call->pool, solver) : solver);
    for (; fixed && *fixed; fixed++)
        add_word(runner, pool_printf(&call->pool, "--set=%s", *fixed));
    for (const char *const *limit = (const char *[]){"steps", "time", NULL}; *limit; limit++)
        if (call_value(call, *limit))
            add_word(runner, pool_printf(&call->pool, "--%s=%s", *limit, call_value(call, *limit)));
    text_add(runner, call_value(call, "complement") ? " --complement" : "");
    text_add(runner, " 2>&1) || { printf '%s\\n' \"$answer\" >&2; exit 1; }\n"
                     "printf '%s\\n' \"$answer\" | sed -n 's/.*\"status\": \"ok\".* \"size\": "
                     "\\([0-9]*\\),.*/-\\1/p'\n");
    return fixed != NULL;
}

static bool is_tuned(const struct call *call, const struct parameter *row, bool built_in) {
    static const char *const only_speed[] = {"rho0", "update", "isa", NULL};
    size_t length = strlen(row->name);
    for (size_t i = 0; i < call->flag_count; i++)
        if (same(call->flags[i].name, "set") &&
            strncasecmp(call->flags[i].value, row->name, length) == 0 &&
            call->flags[i].value[length] == '=')
            return false;
    return name_index(only_speed + !built_in, row->name) < 0 &&
           (row->choices ? row->choices[1] != NULL : row->low < row->high);
}

/* The decimals that irace must keep of a real, so that its default and its range stay as they are.
 */
static int decimals_needed(const struct parameter *row, int decimals) {
    const double values[] = {row->initial, row->low, row->high};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        while (decimals < 15 &&
               round(values[i] * pow(10, decimals)) / pow(10, decimals) != values[i])
            decimals++;
    return decimals;
}

static void add_parameter(struct text *table, const struct parameter *row) {
    enum { WIDE = 1000 }; /* such a range is sampled on a log scale */
    text_printf(table, "%s \"--set %s=\" ", row->name, row->name);
    if (row->choices) {
        for (size_t i = 0; row->choices[i]; i++)
            text_printf(table, "%s\"%s\"", i ? ", " : "c (", row->choices[i]);
        text_add(table, ")\n");
        return;
    }
    bool whole = row->kind == PARAMETER_COUNT; /* R's are of 32 bits */
    text_printf(table, "%s%s (%.15g, %.15g)\n", whole ? "i" : "r",
                row->low > 0 && row->high >= WIDE * row->low ? ",log" : "",
                whole ? MAX(row->low, -INT32_MAX) : row->low,
                whole ? MIN(row->high, INT32_MAX - 1) : row->high);
}

/* irace 4 takes "digits" only in the parameter file, and 3.5 only in the scenario. That is a
 * program in R, so it can hand 3.5 the parameters without their last section. */
static void add_decimals(struct tuning *tuning, int decimals) {
    text_printf(&tuning->files[PARAMETERS], "\n[global]\ndigits = %d\n", decimals);
    text_add(&tuning->files[SCENARIO],
             "\n# Before version 4, irace wants the [global] section of the parameters here.\n"
             "if (utils::packageVersion(\"irace\") < \"4.0\") {\n"
             "  .lines <- readLines(parameterFile)\n"
             "  .global <- cumsum(trimws(.lines) == \"[global]\") > 0\n"
             "  eval(parse(text = .lines[.global][-1]))\n"
             "  parameterFile <- tempfile(\"parameters\")\n"
             "  writeLines(.lines[!.global], parameterFile)\n"
             "}\n");
}

static bool write_parameters(struct tuning *tuning, uint64_t budget) {
    enum { USUAL_DECIMALS = 4 };
    const struct parameters *parameters = &tuning->solver.parameters;
    struct text *defaults = &tuning->files[DEFAULTS];
    struct text values = {0};
    int decimals = USUAL_DECIMALS;
    for (size_t i = 0; parameters->table[i].name; i++) {
        const struct parameter *row = &parameters->table[i];
        if (!is_tuned(tuning->call, row, !plugin_of(&tuning->solver)))
            continue;
        add_parameter(&tuning->files[PARAMETERS], row);
        decimals = row->kind == PARAMETER_REAL ? decimals_needed(row, decimals) : decimals;
        text_printf(defaults, "%s ", row->name);
        parameters_print_value(parameters, i, &values);
        text_add(&values, " ");
    }
    bool any = values.length;
    text_printf(defaults, "\n%s\n", text_string(&values));
    text_free(&values);
    text_printf(&tuning->files[SCENARIO],
                "parameterFile = \"parameters.txt\"\nconfigurationsFile = \"defaults.txt\"\n"
                "targetRunner = \"./target-runner\"\n"
                "trainInstancesDir = \"\"\ntrainInstancesFile = \"train.txt\"\n"
                "testInstancesDir = \"\"\ntestInstancesFile = \"test.txt\"\n"
                "maxExperiments = %" PRIu64 "\n",
                budget);
    if (decimals > USUAL_DECIMALS)
        add_decimals(tuning, decimals);
    return any || fail(&tuning->call->error, "%s has no parameter left to tune",
                       tuning->solver.kind->name);
}

static bool prepare(struct tuning *tuning, const char *folder) {
    struct call *call = tuning->call;
    uint32_t k = 0;
    uint64_t steps = 0;
    uint64_t budget = 1000;
    double seconds = 0;
    for (size_t i = 0; i < FILE_COUNT; i++)
        if (is_file(path_join(&call->pool, folder, file_names[i])))
            return fail_at(&call->error, folder, 0, "it has a %s already; give -o another folder",
                           file_names[i]);
    return (call_value(call, "solver") || fail(&call->error, "--solver is missing")) &&
           call_k(call, &k) && call_count(call, "steps", 1, INT64_MAX, &steps) &&
           call_seconds(call, "time", &seconds) &&
           call_count(call, "budget", 1, INT32_MAX, &budget) &&
           (steps || seconds > 0 ||
            fail(&call->error, "a run needs a limit: give --steps or --time")) &&
           solver_from_call(call, &tuning->solver) && write_parameters(tuning, budget) &&
           find_graphs(call, "train", &tuning->graphs[0]) &&
           find_graphs(call, "test", &tuning->graphs[1]) && check_apart(tuning) &&
           write_runner(tuning);
}

static bool save(struct tuning *tuning, const char *folder) {
    struct call *call = tuning->call;
    bool good = make_folders(folder, &call->error);
    for (size_t i = 0; good && i < FILE_COUNT; i++)
        good = save_text(path_join(&call->pool, folder, file_names[i]), &tuning->files[i],
                         &call->error);
    const char *runner = path_join(&call->pool, folder, file_names[RUNNER]);
    return good &&
           (chmod(runner, 0755) == 0 || fail_errno(&call->error, runner, "make it executable"));
}

static enum exit_status run(struct call *call) {
    const char *folder = call_value(call, "output") ? call_value(call, "output") : "tuning";
    struct tuning tuning = {.call = call};
    enum exit_status status = EXIT_BAD_INPUT;
    if (prepare(&tuning, folder))
        status = save(&tuning, folder) ? EXIT_DONE : EXIT_FAILED;
    if (status == EXIT_DONE)
        printf("Wrote %s/scenario.txt; the ranges are in parameters.txt. Next, in that folder:\n"
               "  Rscript -e 'irace::irace.cmdline()'    # irace 3.5\n"
               "  Rscript -e 'irace::irace_cmdline()'    # irace 4\n",
               folder);
    for (size_t i = 0; i < FILE_COUNT; i++)
        text_free(&tuning.files[i]);
    for (size_t i = 0; i < COUNT_OF(tuning.graphs); i++)
        spec_close(&tuning.graphs[i]);
    return status;
}

const struct subcommand irace_command = {
    "irace",
    "--solver NAME --train GRAPHS --test GRAPHS -k K --steps N [FLAG]...",
    "Write a scenario in which irace tunes a solver",
    flags,
    0,
    0,
    run,
    describe};
