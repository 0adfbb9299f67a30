/* A subcommand, and one call of it. One table row gives a flag's name and help. */
#pragma once

#include "base/text.h"
#include "search/job.h"

enum exit_status { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_BAD_INPUT = 2, EXIT_INTERRUPTED = 130 };
enum { ANY_NUMBER = INT32_MAX };

/* Tables end with a row whose name is NULL. */
struct flag {
    const char *name;
    char letter;       /* or 0 */
    const char *value; /* what the help calls it; NULL if the flag takes none */
    const char *help;
};

struct given_flag {
    const char *name, *value;
};

struct call {
    const struct subcommand *subcommand;
    struct given_flag *flags;
    const char **operands; /* ended by NULL */
    size_t flag_count, operand_count;
    plex_error error; /* printed if a subcommand leaves a message here and does not succeed */
    struct pool pool;
};

struct subcommand {
    const char *name, *usage, *summary;
    const struct flag *flags;
    size_t least_operands, most_operands;
    enum exit_status (*run)(struct call *call);
    void (*describe)(struct text *help); /* more help, or NULL */
};

/* `arguments` ends with NULL. Every subcommand takes --help. */
bool call_parse(struct call *call, char **arguments);

/* The flag's last value, "" if it takes none, or NULL if it was not given. */
const char *call_value(const struct call *call, const char *name);

/* Each of these leaves its output alone if the flag was not given. */
bool call_count(struct call *call, const char *name, uint64_t low, uint64_t high, uint64_t *count);
bool call_seconds(struct call *call, const char *name, double *seconds);
bool call_choice(struct call *call, const char *name, const char *const *names, int *index);

/* All values of a flag that may be repeated, ended by NULL. NULL when memory runs out. */
const char **call_values(struct call *call, const char *name);

/* Reads -k, which must be there. */
bool call_k(struct call *call, uint32_t *k);
#define K_FLAG \
    { "k", 'k', "K", "each member may miss K-1 others; 1 asks for a clique" }

void subcommand_describe(const struct subcommand *subcommand, struct text *help);
