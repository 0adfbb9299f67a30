#include "running/sbatch.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

/* From sbatch(1). A name may be cut short anywhere after the '|'. */
static const struct known {
    const char *name;
    enum sbatch_kind kind;
    char letter;
    bool shared;
} known_options[] = {
    {"acco|unt", SBATCH_OTHER, 'A', true},
    {"part|ition", SBATCH_OTHER, 'p', true},
    {"qo|s", SBATCH_OTHER, 'q', true},
    {"res|ervation", SBATCH_OTHER, 0, true},
    {"wc|key", SBATCH_OTHER, 0, true},
    {"export|", SBATCH_OTHER, 0, true},
    {"cons|traint", SBATCH_OTHER, 'C', true},
    {"cluster|s", SBATCH_CLUSTERS, 'M', true},
    {"ar|ray", SBATCH_ARRAY, 'a', false},
    {"cpus-per-t|ask", SBATCH_CPUS, 'c', false},
    {"dep|endency", SBATCH_DEPENDENCY, 'd', false},
    {"j|ob-name", SBATCH_JOB_NAME, 'J', false},
    {"ou|tput", SBATCH_OUTPUT, 'o', false},
    {"er|ror", SBATCH_PATH, 'e', false},
    {"in|put", SBATCH_PATH, 'i', false},
    {"ch|dir", SBATCH_PATH, 'D', false},
    {"nodef|ile", SBATCH_PATH, 'F', false},
    {"export-|file", SBATCH_PATH, 0, false},
    {"wr|ap", SBATCH_WRAP, 0, false},
};

/* What follows the option's name in `word`, or NULL if it is another's. */
static const char *after_name(const struct known *known, const char *word) {
    if (!starts_with(word, "--"))
        return known->letter && word[0] == '-' && word[1] == known->letter ? word + 2 : NULL;
    const char *name = word + 2;
    size_t length = strcspn(name, "=");
    size_t least = strcspn(known->name, "|");
    bool matches = length >= least && strncmp(name, known->name, least) == 0 &&
                   strncmp(name + least, known->name + least + 1, length - least) == 0;
    return matches ? name + length : NULL;
}

struct sbatch_option sbatch_option(const char *const *words) {
    for (const struct known *known = known_options; known < known_options + COUNT_OF(known_options);
         known++) {
        const char *rest = after_name(known, *words);
        if (!rest)
            continue;
        if (!*rest && words[1])
            return (struct sbatch_option){known->kind, known->shared, words[1], 2};
        rest += starts_with(*words, "--") && *rest == '=';
        return (struct sbatch_option){known->kind, known->shared, rest + strspn(rest, " "), 1};
    }
    return (struct sbatch_option){.kind = SBATCH_OTHER, .words = 1};
}

const char *sbatch_given(const char *const *words, enum sbatch_kind kind) {
    const char *value = NULL;
    while (*words) {
        struct sbatch_option option = sbatch_option(words);
        if (option.kind == kind)
            value = option.value;
        words += option.words;
    }
    return value;
}

const char *sbatch_value(const char *const *words, enum sbatch_kind kind) {
    static const struct {
        enum sbatch_kind kind;
        const char *name;
    } variables[] = {{SBATCH_CLUSTERS, "SBATCH_CLUSTERS"},
                     {SBATCH_CLUSTERS, "SLURM_CLUSTERS"},
                     {SBATCH_JOB_NAME, "SBATCH_JOB_NAME"},
                     {SBATCH_OUTPUT, "SBATCH_OUTPUT"},
                     {SBATCH_PATH, "SBATCH_ERROR"}};
    const char *value = sbatch_given(words, kind);
    for (size_t i = 0; !value && i < COUNT_OF(variables); i++) {
        const char *set = variables[i].kind == kind ? getenv(variables[i].name) : NULL;
        value = set && *set ? set : NULL;
    }
    return value;
}
