/* What a run of an outside solver has printed and written, and when. */
#pragma once

#include "input/scanner.h"
#include "outside/keeper.h"

enum stream { STREAM_ERROR, STREAM_OUTPUT, STREAM_FILE, STREAM_COUNT };

struct transcript {
    struct text text;            /* the streams in turn, so that the later ones' matches count */
    size_t starts[STREAM_COUNT]; /* in the text */
    struct mark *marks;
    size_t mark_count, mark_capacity;
    double seconds; /* the whole run's */
};

/* `answer_file` may be NULL, and need not exist. Close the transcript either way. */
bool transcript_open(struct transcript *transcript, const char *folder, const char *answer_file,
                     double seconds, plex_error *error);
void transcript_close(struct transcript *transcript);

/* The text from one stream to another. */
struct span transcript_span(const struct transcript *transcript, enum stream first,
                            enum stream last);

/* When the text before `end` was there, on the program's clock. */
double transcript_time(const struct transcript *transcript, const char *end);

/* The end of a stream on one line, or "". */
const char *transcript_tail(const struct transcript *transcript, enum stream stream,
                            struct pool *pool);
