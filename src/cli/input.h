/* The GRAPH operand, and the flags that go with it. */
#pragma once

#include "catalog/instance.h"
#include "cli/call.h"

#define INPUT_FLAGS                                                                             \
    {"complement", 0, NULL, "use the complement, as for .mis and vertex-cover files"},          \
        {"format", 0, "NAME", "the file's format, if it is not to be detected"},                \
        {"header", 0, "yes|no", "whether an edge list's first row is a header"},                \
        {"columns", 0, "A,B", "a table's columns for the ends: names, or numbers from 1"},      \
        {"drop-zeros", 0, NULL, "take an entry of weight 0 as no edge"},                        \
        {"encoding", 0, "NAME", "the file's encoding, such as CP1251, if it is not Unicode"}, { \
        "member", 0, "NAME", "the file to read in an archive"                                   \
    }

struct input {
    struct shelf shelf;
    struct instance instance;
    struct load_report report;
    plex_graph *graph;
};

/* Loads the call's first operand. Close the input either way. */
bool input_open(struct input *input, struct call *call);
void input_close(struct input *input);

/* Says on standard error what was assumed in loading. */
void say_load_notes(const struct instance *instance, const struct load_report *report);

/* Help on GRAPH. */
void input_describe(struct text *help);
