/* The part of Criterion's interface that the library's tests use, in plain C. With it they run
 * where only a compiler is at hand: see runner.c. */
#pragma once

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

struct test {
    const char *name;
    void (*body)(void);
    void (*init)(void);
    double timeout; /* accepted, but the runner has no limit of its own */
    struct test *next;
};

void test_register(struct test *test);

enum test_outcome { TEST_PASSED, TEST_FAILED, TEST_SKIPPED = 77 };

/* Marks the running test as failed, and starts a line about it. */
void test_fail(const char *file, int line, const char *condition);
void test_print(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void test_end(enum test_outcome outcome);

#define Test(suite, case, ...)                                                     \
    static void suite##_##case##_body(void);                                       \
    __attribute__((constructor)) static void suite##_##case##_register(void) {     \
        static struct test test = {                                                \
            .name = #suite "/" #case, .body = suite##_##case##_body, __VA_ARGS__}; \
        test_register(&test);                                                      \
    }                                                                              \
    static void suite##_##case##_body(void)

#define TEST_CHECK(fatal, condition, ...)              \
    do {                                               \
        if (!(condition)) {                            \
            test_fail(__FILE__, __LINE__, #condition); \
            test_print(" " __VA_ARGS__);               \
            if (fatal)                                 \
                test_end(TEST_FAILED);                 \
        }                                              \
    } while (0)

#define cr_log_info(...) test_print("# " __VA_ARGS__)
#define cr_skip_test(...) (test_print("# " __VA_ARGS__), test_end(TEST_SKIPPED))

#define cr_assert(a, ...) TEST_CHECK(true, a, __VA_ARGS__)
#define cr_assert_fail(...) TEST_CHECK(true, false, __VA_ARGS__)
#define cr_assert_not(a, ...) TEST_CHECK(true, !(a), __VA_ARGS__)
#define cr_assert_null(a, ...) TEST_CHECK(true, !(a), __VA_ARGS__)
#define cr_assert_not_null(a, ...) TEST_CHECK(true, (a) != NULL, __VA_ARGS__)
#define cr_assert_eq(a, b, ...) TEST_CHECK(true, (a) == (b), __VA_ARGS__)
#define cr_assert_neq(a, b, ...) TEST_CHECK(true, (a) != (b), __VA_ARGS__)
#define cr_assert_lt(a, b, ...) TEST_CHECK(true, (a) < (b), __VA_ARGS__)
#define cr_assert_leq(a, b, ...) TEST_CHECK(true, (a) <= (b), __VA_ARGS__)
#define cr_assert_gt(a, b, ...) TEST_CHECK(true, (a) > (b), __VA_ARGS__)
#define cr_assert_geq(a, b, ...) TEST_CHECK(true, (a) >= (b), __VA_ARGS__)
#define cr_assert_str_eq(a, b, ...) TEST_CHECK(true, !strcmp(a, b), __VA_ARGS__)
#define cr_assert_arr_eq(a, b, size, ...) TEST_CHECK(true, !memcmp(a, b, size), __VA_ARGS__)

#define cr_expect(a, ...) TEST_CHECK(false, a, __VA_ARGS__)
#define cr_expect_fail(...) TEST_CHECK(false, false, __VA_ARGS__)
#define cr_expect_not(a, ...) TEST_CHECK(false, !(a), __VA_ARGS__)
#define cr_expect_null(a, ...) TEST_CHECK(false, !(a), __VA_ARGS__)
#define cr_expect_not_null(a, ...) TEST_CHECK(false, (a) != NULL, __VA_ARGS__)
#define cr_expect_eq(a, b, ...) TEST_CHECK(false, (a) == (b), __VA_ARGS__)
#define cr_expect_neq(a, b, ...) TEST_CHECK(false, (a) != (b), __VA_ARGS__)
#define cr_expect_lt(a, b, ...) TEST_CHECK(false, (a) < (b), __VA_ARGS__)
#define cr_expect_leq(a, b, ...) TEST_CHECK(false, (a) <= (b), __VA_ARGS__)
#define cr_expect_gt(a, b, ...) TEST_CHECK(false, (a) > (b), __VA_ARGS__)
#define cr_expect_geq(a, b, ...) TEST_CHECK(false, (a) >= (b), __VA_ARGS__)
#define cr_expect_str_eq(a, b, ...) TEST_CHECK(false, !strcmp(a, b), __VA_ARGS__)
#define cr_expect_arr_eq(a, b, size, ...) TEST_CHECK(false, !memcmp(a, b, size), __VA_ARGS__)
