/* The flags that say what is asked of a graph, for solve, enumerate and verify. */
#pragma once

#include "cli/call.h"
#include "graph/question.h"

#define CONDITION_FLAGS                                                              \
    {"containing", 0, "LABEL", "a vertex that must be a member; may be repeated"}, { \
        "connected", 0, NULL, "admit only connected sets"                            \
    }

/* Reads what needs no graph: -k, and --min-size and --connected if the subcommand has them. */
bool question_from_call(struct call *call, struct plex_question *question);

/* Adds the vertices of --containing, which live as long as the call. */
bool question_find_required(struct call *call, const plex_graph *graph,
                            struct plex_question *question);

/* Such as "connected 2-plex". */
const char *question_kind(struct call *call, const struct plex_question *question);

/* Such as " containing Ann and Bo", or "" if no vertex is required. */
const char *question_members(struct call *call, const plex_graph *graph,
                             const struct plex_question *question);
