/* Loading fixtures and strings, and looking at the result. */
#pragma once

#include "formats/load.h"
#include "support.h"

#include <string.h>

plex_graph *load_fixture(const char *folder, const char *name, struct load_report *report,
                         plex_error *error);

/* From an allocation of exactly that size, so that a sanitizer sees a read beyond it. */
plex_graph *load_with(const char *bytes, size_t size, struct load_options options,
                      struct load_report *report, plex_error *error);
plex_graph *load_bytes(const char *bytes, size_t size, plex_error *error);

/* Whether the error is only that this build has no Expat, or this system's iconv no encodings. */
bool is_beyond_this_build(const plex_error *error);

bool adjacent_labels(const plex_graph *graph, const char *a, const char *b);

/* A triangle of the first three names, with a tail of two from the third. */
bool is_kite(const plex_graph *graph, const char *const *names);
bool has_note(const struct load_report *report, const char *part);

struct reading {
    const char *text;
    const char *graph; /* in label order, as "a-b a-c z", where z is isolated */
    const char *note;  /* part of one, or NULL */
    struct load_options options;
};

struct refusal {
    const char *text;
    uint64_t line;
    const char *cause;
    struct load_options options;
};

void expect_readings(const struct reading *cases, size_t count);
void expect_refusals(const struct refusal *cases, size_t count);

#define READS(...)                                \
    const struct reading cases[] = {__VA_ARGS__}; \
    expect_readings(cases, COUNT_OF(cases))
#define REFUSES(...)                              \
    const struct refusal cases[] = {__VA_ARGS__}; \
    expect_refusals(cases, COUNT_OF(cases))
