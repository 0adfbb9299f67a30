/* Usage: library-tests [PATTERN]
 * Runs each test whose "suite/name" matches in a process of its own, and prints TAP. */
#include "criterion/criterion.h"

#include <fnmatch.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static struct test *tests, **last = &tests;
static bool failed;

void test_register(struct test *test) {
    *last = test;
    last = &test->next;
}

void test_fail(const char *file, int line, const char *condition) {
    failed = true;
    fprintf(stderr, "# %s:%d: not true: %s", file, line, condition);
}

void test_print(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
}

void test_end(enum test_outcome outcome) {
    exit(failed ? TEST_FAILED : (int)outcome);
}

static enum test_outcome run(const struct test *test) {
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        if (test->init)
            test->init();
        test->body();
        test_end(TEST_PASSED);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0 || !WIFEXITED(status))
        return TEST_FAILED;
    if (WEXITSTATUS(status) == TEST_SKIPPED)
        return TEST_SKIPPED;
    return WEXITSTATUS(status) ? TEST_FAILED : TEST_PASSED;
}

int main(int count, char **arguments) {
    unsigned ran = 0;
    unsigned failures = 0;
    for (const struct test *test = tests; test; test = test->next) {
        if (count > 1 && fnmatch(arguments[1], test->name, 0) != 0)
            continue;
        enum test_outcome outcome = run(test);
        failures += outcome == TEST_FAILED;
        printf("%s %u %s%s\n", outcome == TEST_FAILED ? "not ok" : "ok", ++ran, test->name,
               outcome == TEST_SKIPPED ? " # SKIP" : "");
    }
    printf("1..%u\n", ran);
    return failures || !ran;
}
