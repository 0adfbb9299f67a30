/* One line of a journal, parsed. Most of a run's line is its trace and its vertices, and building
 * JSON values for those would take nine tenths of a report's time, so they are read apart. */
#pragma once

#include "input/scanner.h"
#include "results/record.h"

/* Zero-initialise to start. It serves any number of lines. */
struct line {
    struct span text;
    json_t *object; /* NULL if the line is no JSON; its trace and vertices may be left empty */
    struct improvement *trace;
    size_t trace_count, trace_capacity;
    struct text rest;
};

void line_parse(struct line *line, struct span text);
void line_free(struct line *line);

/* Fills in a run but for its place and its strings that repeat. The trace and the other strings go
 * into the pool. False if the line is no whole run. */
bool run_from_line(struct run *run, const struct line *line, struct pool *pool);
