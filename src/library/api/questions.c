/* Questions, and the enumeration that answers one. */
#include "enumerate/enumerate.h"

#include <stdlib.h>
#include <string.h>

plex_question *plex_question_new(const char *model, const char *parameter, plex_error *error) {
    plex_question *question = allocate(1, sizeof *question);
    if (question ? question_init(question, model, parameter, error) : fail_memory(error))
        return question;
    free(question);
    return NULL;
}

/* A caller's question owns its required vertices. */
bool plex_question_set_containing(plex_question *question, const uint32_t *vertices, uint32_t count,
                                  plex_error *error) {
    uint32_t *copy = allocate(count, sizeof *copy);
    if (!copy)
        return fail_memory(error);
    if (count)
        memcpy(copy, vertices, count * sizeof *copy);
    free((uint32_t *)question->containing);
    question_require(question, copy, count);
    return true;
}

void plex_question_set_connected(plex_question *question, bool connected) {
    question->connected = connected;
}

void plex_question_free(plex_question *question) {
    if (question)
        free((uint32_t *)question->containing);
    free(question);
}

bool plex_verify_question(const plex_graph *graph, const plex_question *question,
                          const uint32_t *vertices, uint32_t size, plex_error *error) {
    return question_verify(question, graph, vertices, size, error);
}

struct caller {
    plex_set_callback *callback;
    void *context;
};

static bool call_back(void *context, uint32_t thread, const uint32_t *vertices, uint32_t size,
                      uint32_t *min_size) {
    (void)thread;
    const struct caller *caller = context;
    return caller->callback(caller->context, vertices, size, min_size);
}

static enum isa isa_of(const plex_solver *solver) {
    const struct parameters *parameters = &solver->parameters;
    for (size_t i = 0; parameters->table[i].name; i++)
        if (parameters->table[i].choices == isa_names)
            return (enum isa)parameters->values[i];
    return ISA_AUTO;
}

plex_result *plex_enumerate(const plex_solver *solver, const plex_graph *graph,
                            const plex_question *question, uint32_t min_size,
                            plex_set_callback *callback, void *context, plex_error *error) {
    struct plex_question asked = *question;
    asked.min_size = min_size;
    struct caller caller = {callback, context};
    struct enumeration_options options = {
        .job = solver->options,
        .cap = solver->max_solutions,
        .isa = isa_of(solver),
        .sink = {.take = callback ? call_back : NULL, .context = &caller}};
    return enumerate(graph, &asked, &options, error);
}
