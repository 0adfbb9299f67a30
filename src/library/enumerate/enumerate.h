/* Lists every maximal k-plex that a question asks for, once each. */
#pragma once

#include "base/cpu.h"
#include "graph/question.h"
#include "solvers/solver.h"

/* Where the sets go. `thread` is below job_threads, and its calls never overlap each other. */
struct set_sink {
    /* Gets a set in ascending order. It may raise *min_size, and returns false to end the run. */
    bool (*take)(void *context, uint32_t thread, const uint32_t *vertices, uint32_t size,
                 uint32_t *min_size);

    /* Unless NULL, it is called about ten times a second, and whenever the thread ends a part of
     * the run, so that no set waits long in a buffer. It returns false to end the run. */
    bool (*flush)(void *context, uint32_t thread);
    void *context;

    /* Whether several threads may be in `take` at once, as they always may in `flush`. The others
     * then learn of an end or of a higher least size a moment late. Each set taken is counted. */
    bool concurrent;
};

struct enumeration_options {
    struct job_options job; /* its k, seed and target are not used; no limit means none */
    uint64_t cap;           /* on the count; 0 is none */
    enum isa isa;
    uint32_t left_out;    /* for tests: rules of exact/rules.h */
    struct set_sink sink; /* without `take`, the sets are only counted */
};

/* The result has `count`, `count_by_size`, the list's status, and the largest set, which is
 * verified. NULL if question_can_hold fails, the least size is 0, or memory or threads run out. */
plex_result *enumerate(const plex_graph *graph, const struct plex_question *question,
                       const struct enumeration_options *options, plex_error *error);
