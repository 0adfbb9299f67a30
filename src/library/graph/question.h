/* What is asked of a graph: a model, its parameter, and any least size or condition. Its checks
 * read only the adjacency lists, and share no code with any search. */
#pragma once

#include "base/text.h"
#include "graph/graph.h"

enum plex_model { MODEL_PLEX };

/* Indexed by enum plex_model, and ended by NULL. */
extern const char *const model_names[];

/* A plain value, which may be copied. */
struct plex_question {
    enum plex_model model;
    uint32_t k;
    uint32_t min_size; /* above 0, all maximal sets of at least this size are asked for */
    bool connected;
    const uint32_t *containing; /* the required vertices, ascending and distinct; borrowed */
    uint32_t containing_count;
};

/* The largest k-plex, under no condition. */
static inline struct plex_question question_of_k(uint32_t k) {
    return (struct plex_question){.model = MODEL_PLEX, .k = k};
}

static inline bool question_has_conditions(const struct plex_question *question) {
    return question->connected || question->containing_count;
}

/* From a model's name and its parameter as typed, such as "plex" and "2". */
bool question_init(struct plex_question *question, const char *model, const char *parameter,
                   plex_error *error);

/* Sorts the vertices, drops repeats, and borrows them as the required ones. */
void question_require(struct plex_question *question, uint32_t *vertices, uint32_t count);

/* Appends "k=2", "k=2, q=5" or "k=2, connected, containing Ann and Bob". Without a graph, which has
 * the labels, it gives the number of required vertices. */
void question_describe(const struct plex_question *question, const plex_graph *graph,
                       struct text *out);

/* False, with the reason, if the required vertices are not in the graph, are no k-plex, or are too
 * far apart for a connected one. Only a search can tell whether a connected one then exists. */
bool question_can_hold(const struct plex_question *question, const plex_graph *graph,
                       plex_error *error);

/* Whether the vertices, in any order, are a set of the model that meets the conditions and has the
 * least size. O(n) and their degrees. */
bool question_verify(const struct plex_question *question, const plex_graph *graph,
                     const uint32_t *vertices, uint32_t size, plex_error *error);

/* The same, and that no larger such set contains them. */
bool question_verify_maximal(const struct plex_question *question, const plex_graph *graph,
                             const uint32_t *vertices, uint32_t size, plex_error *error);
