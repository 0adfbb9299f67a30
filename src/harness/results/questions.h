/* Questions as the harness orders, names and stores them. All else only passes them on. A spec
 * sets no conditions on the members, so these leave them out. */
#pragma once

#include "graph/question.h"
#include "results/json.h"

struct questions {
    struct plex_question *items;
    size_t count;
};

/* -1, 0 or 1: the order of a table's rows. */
int compare_questions(const struct plex_question *a, const struct plex_question *b);

static inline bool same_question(const struct plex_question *a, const struct plex_question *b) {
    return compare_questions(a, b) == 0;
}

static inline bool asks_for_count(const struct plex_question *question) {
    return question->min_size > 0;
}

/* Whether the answers to both may stand in one table. An experiment's questions all agree in this.
 */
static inline bool same_problem(const struct plex_question *a, const struct plex_question *b) {
    return a->model == b->model && asks_for_count(a) == asks_for_count(b);
}

/* What such runs are called in a message: "maxima" or "enumerations". */
const char *problem_name(const struct plex_question *question);

bool questions_have(const struct questions *list, const struct plex_question *question);
bool same_questions(const struct questions *a, const struct questions *b);

/* Such as "k=2" or "k=2, q=5"; and for a file, "k2" or "k2-q5". */
const char *question_name(const struct plex_question *question, struct pool *pool);
const char *question_file_name(const struct plex_question *question, struct pool *pool);

/* As the members of an object, under the keys of a spec. False when memory runs out. */
bool question_store(const struct plex_question *question, json_t *object);
struct plex_question question_stored(const json_t *object);
