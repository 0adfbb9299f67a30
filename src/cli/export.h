/* Writing a graph where the user asks, for convert and generate. */
#pragma once

#include "cli/call.h"
#include "formats/write.h"

#define EXPORT_FLAGS                                                                            \
    {"output", 'o', "FILE", "where to write (default: standard output)"}, {                     \
        "to", 0, "FORMAT", "dimacs, mtx, metis, edges, pairs, bin or bare (default: by suffix)" \
    }

struct export {
    const char *path; /* NULL for standard output */
    enum written_format format;
};

/* FILE may also be the second operand. */
bool export_choose(struct export *export, struct call *call);
enum exit_status export_write(const struct export *export, const plex_graph *graph,
                              struct call *call);
