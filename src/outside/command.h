/* An outside solver, as a spec describes it. */
#pragma once

#include "formats/write.h"
#include "results/document.h"

#include <regex.h>

enum { MAX_SETTINGS = 32 };

enum pattern { PATTERN_SIZE, PATTERN_SOLUTION, PATTERN_STEPS, PATTERN_TIME, PATTERN_COUNT };

struct setting {
    const char *key, *value;
};

struct command_context {
    const char *folder; /* the spec's */
    double seconds;
    uint64_t steps;
    struct setting *settings;
    size_t setting_count;
};

struct command {
    const char *program;    /* absolute */
    const char **arguments; /* with their placeholders; ended by NULL */
    struct command_context context;
    enum written_format format;
    uint64_t base; /* the number that the solver gives the first vertex */
    regex_t patterns[PATTERN_COUNT];
    const char *pattern_texts[PATTERN_COUNT]; /* NULL where absent */
    double timeout;
    uint64_t memory_mb, output_mb;
    struct pool pool;
};

#define COMMAND_KEYS "command", "format", "patterns", "base", "timeout", "memory_mb", "output_mb"

/* `members` follows COMMAND_KEYS. Destroy the command either way. */
bool command_read(struct command *command, const struct node *members,
                  const struct command_context *context);
void command_destroy(struct command *command);

/* The arguments of one run, ended by NULL. Check pool->failed afterwards. */
const char **command_arguments(const struct command *command, const char *graph, uint32_t k,
                               uint64_t seed, struct pool *pool);

/* Appends all that decides what a run does, the program's bytes included. */
void command_describe(const struct command *command, struct text *out);

/* Appends all that decides how its output is read. */
void command_describe_parser(const struct command *command, struct text *out);
