#include "results/questions.h"

int compare_questions(const struct plex_question *a, const struct plex_question *b) {
    const uint32_t keys[][2] = {{a->model, b->model}, {a->k, b->k}, {a->min_size, b->min_size}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

const char *problem_name(const struct plex_question *question) {
    return asks_for_count(question) ? "enumerations" : "maxima";
}

bool questions_have(const struct questions *list, const struct plex_question *question) {
    for (size_t i = 0; i < list->count; i++)
        if (same_question(&list->items[i], question))
            return true;
    return false;
}

bool same_questions(const struct questions *a, const struct questions *b) {
    bool equal = a->count == b->count;
    for (size_t i = 0; equal && i < a->count; i++)
        equal = same_question(&a->items[i], &b->items[i]);
    return equal;
}

const char *question_name(const struct plex_question *question, struct pool *pool) {
    struct text name = {0};
    question_describe(question, NULL, &name);
    return pool_adopt(pool, &name);
}

const char *question_file_name(const struct plex_question *question, struct pool *pool) {
    struct text name = {0};
    text_printf(&name, "k%u", question->k);
    if (question->min_size)
        text_printf(&name, "-q%u", question->min_size);
    return pool_adopt(pool, &name);
}

bool question_store(const struct plex_question *question, json_t *object) {
    bool good = json_set_count(object, "k", question->k);
    if (question->min_size)
        good &= json_set_count(object, "min_size", question->min_size);
    return good;
}

struct plex_question question_stored(const json_t *object) {
    struct plex_question question = question_of_k((uint32_t)json_member_count(object, "k"));
    question.min_size = (uint32_t)json_member_count(object, "min_size");
    return question;
}
