/* Where an enumeration's sets go: to standard output, to the tables, and to those kept for a
 * drawing. Each thread spells its sets into a buffer of its own, and hands over a whole buffer at a
 * time, so that all of these get the sets in one order. */
#pragma once

#include "cli/call.h"
#include "cli/largest.h"
#include "cli/membership.h"
#include "cli/overlap.h"
#include "cli/spelling.h"
#include "enumerate/enumerate.h"

enum stream_state { STREAM_OPEN, STREAM_CLOSED_BY_READER, STREAM_FAILED };

struct stream {
    const plex_graph *graph;
    bool prints, keeps; /* the sets' lines, and their vertices */
    bool in_json;       /* the lines are the items of a list */
    enum spelling spelling;
    struct buffer **buffers; /* for each thread; NULL until it has a set */
    uint32_t threads;

    /* Written under the lock. */
    pthread_mutex_t lock;
    _Atomic enum stream_state state;
    bool has_printed;
    plex_error *error; /* why it has failed */
    struct membership membership;
    struct overlap overlap;
    struct largest drawn;
};

/* Follows --count, --json, --membership, --overlap and --draw. Close the stream either way. */
bool stream_open(struct stream *stream, struct call *call, const plex_graph *graph,
                 uint32_t threads);
void stream_close(struct stream *stream);

/* It has no `take` if nothing needs the sets. */
struct set_sink stream_sink(struct stream *stream);

/* Prints what stands before or after the sets, and frees it. */
void stream_print(struct stream *stream, struct text *text);

/* Looks whether standard output has lost its reader, and returns whether the stream is open. */
bool stream_check(struct stream *stream);
