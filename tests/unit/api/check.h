/* The least that a test program needs, so that these run wherever the library does. It prints TAP.
 */
#pragma once

#include <plexbench/plexbench.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

static const char *test_name;
static const char *skip_reason; /* a test sets it, and returns */
static int test_count;

/* Unless the condition holds, ends the program with a message in the manner of printf. */
#define CHECK_THAT(condition, ...)                                                        \
    do {                                                                                  \
        if (!(condition)) {                                                               \
            printf("not ok %d %s\n# %s:%d: ", test_count, test_name, __FILE__, __LINE__); \
            printf(__VA_ARGS__);                                                          \
            printf("\n1..%d\n", test_count);                                              \
            fflush(stdout);                                                               \
            _Exit(1);                                                                     \
        }                                                                                 \
    } while (0)
#define CHECK(condition) CHECK_THAT(condition, "%s", #condition)

static inline void begin_test(const char *name) {
    test_name = name;
    skip_reason = NULL;
    test_count++;
}

static inline void end_test(void) {
    printf("ok %d %s%s%s\n", test_count, test_name, skip_reason ? " # SKIP " : "",
           skip_reason ? skip_reason : "");
    fflush(stdout);
}

#define RUN(test) (begin_test(#test), test(), end_test())

/* Returns the program's status. */
static inline int end_tests(void) {
    printf("1..%d\n", test_count);
    return 0;
}

/* Whether a file was refused because this build or machine lacks an optional library or encoding.
 */
static inline bool lacks_library(const plex_error *error) {
    return strstr(error->message, "built without") || strstr(error->message, " needs ") ||
           strstr(error->message, "cannot decode");
}
