/* An outside solver, as a spec describes it. */
#pragma once

#include "formats/write.h"

#include "outside/code.h"
#include "outside/pattern.h"
#include "results/document.h"
#include "results/questions.h"

enum { MAX_SETTINGS = 32 };

enum pattern_kind {
    PATTERN_SIZE,
    PATTERN_SOLUTION,
    PATTERN_STEPS,
    PATTERN_TIME,
    PATTERN_OPTIMAL,
    PATTERN_COUNT,
    PATTERN_COMPLETE,
    PATTERN_KINDS
};

struct setting {
    const char *key, *value;
};

struct command_context {
    const char *folder;           /* the spec's */
    struct plex_question example; /* one of the kind that the spec asks */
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
    struct pattern patterns[PATTERN_KINDS];
    const char *solution_file; /* with its placeholders, or NULL */
    bool succeeds[256];        /* by exit status */
    bool anytime;
    double timeout, allowance; /* NAN where the spec gives none */
    double grace;
    uint64_t memory_mb, output_mb; /* the first is 0 where the spec gives none */
    struct code code;
    struct pool pool;
};

#define COMMAND_KEYS                                                                         \
    "command", "format", "patterns", "base", "timeout", "memory_mb", "output_mb", "anytime", \
        "grace", "allowance", "exit_codes", "solution_file", "files"

/* `members` follows COMMAND_KEYS. Destroy the command either way. */
bool command_read(struct command *command, const struct node *members,
                  const struct command_context *context);
void command_destroy(struct command *command);

/* Whether {key} is filled in for each run, whatever "set" says. */
bool is_own_placeholder(const struct command *command, const char *key);

/* Whether the program is told the value of {key}. */
bool command_passes(const struct command *command, const char *key);

/* Whether the spec says that we are to stop it. */
bool command_is_stopped(const struct command *command);

/* The arguments of one run, ended by NULL. Check pool->failed afterwards. */
const char **command_arguments(const struct command *command, const char *graph,
                               const struct plex_question *question, uint64_t seed,
                               struct pool *pool);

/* The solution file of one run, or NULL. */
const char *command_answer_file(const struct command *command, const struct plex_question *question,
                                uint64_t seed, struct pool *pool);

/* Times on the program's clock: when an anytime solver is stopped (else 0), until when an answer
 * counts, and when any other solver is killed. */
double command_stop_time(const struct command *command);
double command_deadline(const struct command *command, const plex_graph *graph);
double command_timeout(const struct command *command, const plex_graph *graph);

/* Appends all that decides what a run does, the program's bytes included. */
void command_describe(const struct command *command, struct text *out);

/* Appends all that decides how its output is read. */
void command_describe_parser(const struct command *command, struct text *out);
