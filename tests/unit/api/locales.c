/* A program may have set any locale. In German a half is "0,5", and in Turkish the small form of
 * "I" is no "i". In both, as made here, bytes above 127 are letters. */
#include "check.h"
#include "hashes.h"

#include <dirent.h>
#include <locale.h>
#include <unistd.h>

enum { MAX_ANSWERS = 512 };

struct answers {
    size_t count;
    struct answer {
        char question[300];
        uint64_t hash;
    } items[MAX_ANSWERS];
};

static void add_answer(struct answers *answers, const char *question, uint64_t hash) {
    CHECK(answers->count < MAX_ANSWERS);
    struct answer *answer = &answers->items[answers->count++];
    snprintf(answer->question, sizeof answer->question, "%s", question);
    answer->hash = hash;
}

static void load_folder(struct answers *answers, const char *name) {
    char path[1024];
    snprintf(path, sizeof path, "%s/%s", FIXTURES, name);
    DIR *folder = opendir(path);
    CHECK(folder);
    for (const struct dirent *file = readdir(folder); file; file = readdir(folder)) {
        plex_error error;
        snprintf(path, sizeof path, "%s/%s/%s", FIXTURES, name, file->d_name);
        plex_graph *graph = plex_graph_load(path, &error);
        add_answer(answers, file->d_name,
                   graph ? hash_of_graph(graph) : mixed_text(0, error.message));
        plex_graph_free(graph);
    }
    closedir(folder);
}

static void solve_with_fractions(struct answers *answers) {
    plex_error error;
    plex_graph *graph = plex_graph_generate("random:n=80,p=0.75", &error);
    CHECK_THAT(graph, "%s", error.message);
    add_answer(answers, "a recipe", hash_of_graph(graph));
    plex_solver *solver = plex_solver_new("dccplex", NULL);
    CHECK_THAT(plex_solver_set(solver, "rho0", "0.5", &error), "%s", error.message);
    CHECK(!plex_solver_set(solver, "rho0", "0,5", NULL));
    plex_solver_limit(solver, 0, 500);
    plex_result *result = plex_solve(solver, graph, 2, 1, NULL);
    add_answer(answers, "a run", hash_of_result(result, true));
    CHECK(!plex_graph_generate("powerlaw:n=9,m=9,exponent=1.5", &error));
    CHECK_THAT(strstr(error.message, "2.05"), "%s", error.message);
    plex_result_free(result);
    plex_solver_free(solver);
    plex_graph_free(graph);
}

static void collect(struct answers *answers) {
    static const char *const folders[] = {"graphs", "inputs", "structured", "packed", "refused"};
    answers->count = 0;
    for (size_t i = 0; i < COUNT_OF(folders); i++)
        load_folder(answers, folders[i]);
    solve_with_fractions(answers);
}

static bool writes_commas(void) {
    return strcmp(localeconv()->decimal_point, ",") == 0;
}

/* Few machines have these locales installed, so this compiles one from its source. */
static bool enter_locale(const char *name, const char *charset) {
    char folder[] = "/tmp/plexbench-locale-XXXXXX";
    char command[200];
    CHECK(mkdtemp(folder));
    snprintf(command, sizeof command, "localedef -i %s -f %s %s/%s >&2", name, charset, folder,
             name);
    if (system(command) == 0) {
        setenv("LOCPATH", folder, 1);
        setlocale(LC_ALL, name);
        unsetenv("LOCPATH");
    }
    snprintf(command, sizeof command, "rm -r %s", folder);
    CHECK(system(command) == 0);
    return writes_commas();
}

static void compare_with_c(const char *name, const char *charset) {
    static struct answers usual;
    static struct answers local;
    setlocale(LC_ALL, "C");
    collect(&usual);
    if (!enter_locale(name, charset)) {
        skip_reason = "this needs glibc, and the sources of its locales";
        return;
    }
    collect(&local);
    CHECK(usual.count > 80 && local.count == usual.count);
    for (size_t i = 0; i < usual.count; i++)
        CHECK_THAT(local.items[i].hash == usual.items[i].hash, "%s", usual.items[i].question);
    CHECK(writes_commas()); /* the program's locale is as it was */
}

static void german_changes_nothing(void) {
    compare_with_c("de_DE", "ISO-8859-1");
}

static void turkish_changes_nothing(void) {
    compare_with_c("tr_TR", "ISO-8859-9");
}

int main(void) {
    RUN(german_changes_nothing);
    RUN(turkish_changes_nothing);
    return end_tests();
}
