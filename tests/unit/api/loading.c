/* The readers' options, notes and advice, as a caller of the library meets them. */
#include "check.h"

#include <dirent.h>

#define INPUTS FIXTURES "/inputs/"

static plex_error error;

/* -1 if the file is refused. */
static long edges_with(const char *path, const char *option) {
    plex_graph *graph = plex_graph_load_with(path, (const char *[]){option, NULL}, &error);
    long edges = graph ? (long)plex_graph_edge_count(graph) : -1;
    plex_graph_free(graph);
    return edges;
}

static bool is_refused(const char *path, const char *option, const char *words) {
    return edges_with(path, option) < 0 && strstr(error.message, words);
}

static bool has_note(const char *path, const char *words) {
    plex_graph *graph = plex_graph_load(path, NULL);
    bool found = false;
    for (size_t i = 0; graph && plex_graph_note(graph, i); i++)
        found = found || strstr(plex_graph_note(graph, i), words);
    plex_graph_free(graph);
    return found;
}

static void takes_options(void) {
    CHECK(edges_with(INPUTS "tij.dat", "columns=2,3") == 8);
    CHECK(edges_with(INPUTS "regular_adjlist.txt", "format=adjlist") == 15);
    CHECK(edges_with(INPUTS "pandas_nonames_noindex.csv", "header=yes") == 8);
    CHECK(edges_with(INPUTS "zero_weight.csv", "drop_zeros=yes") == 8);
    CHECK(edges_with(INPUTS "zero_weight.csv", "drop_zeros=no") == 15);
    CHECK(edges_with(INPUTS "nx.g6", "complement=yes") == 15 - 8);
}

static void takes_an_encoding(void) {
    if (edges_with(INPUTS "latin1.csv", NULL) < 0 && lacks_library(&error)) {
        skip_reason = "iconv has no code pages";
        return;
    }
    CHECK(has_note(INPUTS "latin1.csv", "the option encoding=NAME"));
    plex_graph *graph =
        plex_graph_load_with(INPUTS "latin1.csv", (const char *[]){"encoding=CP1251", NULL}, NULL);
    char label[16] = "";
    CHECK(graph && plex_graph_label(graph, 2, label, sizeof label) == 6);
    CHECK_THAT((unsigned char)label[1] >= 0xd0, "'%s' is not Cyrillic", label);
    plex_graph_free(graph);
}

static void takes_a_member_of_an_archive(void) {
    if (edges_with(FIXTURES "/packed/two-kites.tar.gz", NULL) < 0 && lacks_library(&error)) {
        skip_reason = "no zlib or no libarchive";
        return;
    }
    CHECK_THAT(strstr(error.message, "the option member=NAME"), "%s", error.message);
    CHECK(edges_with(FIXTURES "/packed/two-kites.tar.gz", "member=kite.mtx") == 5);
}

static void refuses_bad_options_and_files(void) {
    const char *kite = FIXTURES "/graphs/kite.clq";
    CHECK(is_refused(kite, "colums=1,2", "'columns'"));
    CHECK(is_refused(kite, "complement", "KEY=VALUE"));
    CHECK(is_refused(kite, "complement=maybe", "'maybe'"));
    CHECK(is_refused(kite, "format=dimax", "'dimacs'"));
    CHECK(is_refused("no --header file", NULL, "no --header file: cannot open"));
    CHECK(is_refused(FIXTURES "/refused/not-a-number.clq", NULL, "not-a-number.clq:3: "));
    CHECK(error.line == 3);
    CHECK(!plex_graph_load(INPUTS "g.lad", NULL));
}

static void gives_notes(void) {
    CHECK(has_note(INPUTS "zero_weight.csv", "pass the option drop_zeros=yes"));
    CHECK(has_note(INPUTS "time_first.csv", "the option columns=A,B"));
    CHECK(has_note(FIXTURES "/graphs/weighted-general.mtx", "directions"));
    CHECK(!has_note(FIXTURES "/graphs/kite.clq", ""));
}

static void check_wording(const char *text) {
    CHECK_THAT(!strstr(text, " --") && !strstr(text, "a spec"), "%s", text);
}

/* Returns how many errors and notes it has read. */
static size_t check_wording_in(const char *folder) {
    size_t count = 0;
    DIR *files = opendir(folder);
    CHECK(files);
    for (const struct dirent *file = readdir(files); file; file = readdir(files)) {
        char path[1024];
        snprintf(path, sizeof path, "%s/%s", folder, file->d_name);
        plex_graph *graph = plex_graph_load(path, &error);
        if (!graph) {
            check_wording(error.message + strlen(error.file));
            count++;
        }
        for (size_t i = 0; graph && plex_graph_note(graph, i); i++, count++)
            check_wording(plex_graph_note(graph, i));
        plex_graph_free(graph);
    }
    closedir(files);
    return count;
}

static void advises_options_and_no_flags(void) {
    CHECK(is_refused(INPUTS "tij.dat", "columns=1", "the option columns=A,B"));
    CHECK(check_wording_in(FIXTURES "/inputs") > 30);
    CHECK(check_wording_in(FIXTURES "/graphs") > 5);
    CHECK(check_wording_in(FIXTURES "/refused") > 5);
}

int main(void) {
    RUN(takes_options);
    RUN(takes_an_encoding);
    RUN(takes_a_member_of_an_archive);
    RUN(refuses_bad_options_and_files);
    RUN(gives_notes);
    RUN(advises_options_and_no_flags);
    return end_tests();
}
