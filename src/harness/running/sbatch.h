/* The options that a user gives for sbatch, as far as they meet ours. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum sbatch_kind {
    SBATCH_OTHER,
    SBATCH_ARRAY,
    SBATCH_CLUSTERS,
    SBATCH_CPUS,
    SBATCH_DEPENDENCY,
    SBATCH_JOB_NAME,
    SBATCH_OUTPUT,
    SBATCH_PATH, /* any other that names a file or folder */
    SBATCH_WRAP,
};

struct sbatch_option {
    enum sbatch_kind kind;
    bool shared;       /* it says who may run where, which the report job needs as the tasks do */
    const char *value; /* NULL for an option that we do not know */
    size_t words;      /* 2 if the value is the next one, else 1 */
};

/* The first option of a list that ends with NULL. It may be written in any way that sbatch takes:
 * "-c4", "-c" "4", "--cpus-per-task=4", "--cpus-per-t" "4". */
struct sbatch_option sbatch_option(const char *const *words);

/* The value of the last option of this kind, or NULL. */
const char *sbatch_given(const char *const *words, enum sbatch_kind kind);

/* The same, or else the value that sbatch would take from the environment. */
const char *sbatch_value(const char *const *words, enum sbatch_kind kind);
