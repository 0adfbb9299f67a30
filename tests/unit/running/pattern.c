#include "outside/pattern.h"

#include "support.h"

#include <regex.h>

/* The values that a pattern finds, each in < >. */
static const char *values_of(const char *text, const char *output, struct pool *pool) {
    struct pattern pattern;
    struct matches matches = {0};
    struct text values = {0};
    plex_error error;
    cr_assert(pattern_compile(&pattern, text, &error), "%s: %s", text, error.message);
    cr_assert(pattern_find_all(&pattern, (struct span){output, output + strlen(output)}, &matches,
                               &error),
              "%s", error.message);
    for (size_t i = 0; i < matches.count; i++)
        text_printf(&values, "<%.*s>", (int)span_length(matches.items[i].value),
                    matches.items[i].value.start);
    free(matches.items);
    pattern_free(&pattern);
    return pool_adopt(pool, &values);
}

Test(pattern, means_the_same_beside_any_syntax_of_perl) {
    static const char *const cases[][3] = {
        {"size[^0-9]*(\\d+)", "size: n/a\nsteps 9\n", ""},
        {"size[^\\d]*(\\d+)", "size: n/a\n9 steps\n", ""},
        {"size[^\\]0-9]*(\\d+)", "size:\nsteps 9\n", ""},
        {"size[^0-9]*(\\d+)", "size:\n  12\n", "<12>"},
        {"size\\D*(\\d+)", "size\n12\n", "<12>"},
        {"set:([^#]*)", "set: 1 2\n3\n", "< 1 2>"},
        {"set \\[([^\\]]*)\\]", "set [1 2\n3]\n", "<1 2\n3>"},
        {"set \\[([^]]*)]", "set [1 2\n3]\n", "<1 2\n3>"},
        {"set \\[([^\\]]*)\\]", "set [1]\nset [1 2\n3]\nset [4]\n", "<1><1 2\n3><4>"},
        {"set \\[([^]]*)]", "set [1 2\nkilled [9]\n", ""},
        {"size[^0-9]*(\\d+)", "size 3\na set of that size:\n1 2 3\n", "<3>"},
        {"size (\\d+)[^,]*final", "size 3\nnot final\n", ""},
        {"status[^,]*optimal", "status: timeout\nnot optimal\n", ""},
        {"set \\[([^\\]]*)\\]", "set [\n1,\n2\n]\n", "<\n1,\n2\n>"},
        {"size ([^ ]+)", "size 3\nsize \n4 steps\n", "<3>"},
        {"(?s)set:([^#]*)", "set: 1 2\n3#", "< 1 2\n3>"},
        {"\\<size (\\d+)\\>", "size 3 maxsize 4 size 5x\n", "<3>"},
        {"size \\<(\\d+)\\>", "size <3>\n", "<3>"},
        {"size (1|12)", "size 12\n", "<12>"},
        {"at (\\d+|\\d+\\.\\d+)", "at 3.25 s\n", "<3.25>"},
        {"size (1|12)(?= |2)", "size 1 \n", "<1>"},
        {"size.*?(\\d+)", "size 12 at 3.25\n", "<12>"},
        {"(\\d+)=\\1", "3=4 12=12\n", "<12>"},
        {"size {,2}(\\d+)", "size  7\n", "<7>"},
        {"\\(size=(\\d+))", "(size=7)\n", "<7>"},
        {"size +*([^-[.x.]]+)", "size7-\n", "<7>"},
        {"size[=:=]\\Q[^\\E(\\d+)", "size=[^7\n", "<7>"},
    };
    static const char *const prefixes[] = {"", "(?:)", "(?i)", "(?#[^)", "(?<![#])"};
    struct pool pool = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        for (size_t j = 0; j < COUNT_OF(prefixes); j++) {
            const char *text = pool_printf(&pool, "%s%s", prefixes[j], cases[i][0]);
            const char *found = values_of(text, cases[i][1], &pool);
            cr_expect_str_eq(found, cases[i][2], "%s finds %s", text, found);
        }
    pool_release(&pool);
}

static void add_random_items(struct text *text, struct random *random) {
    static const char *const atoms[] = {"a",      "1",    " ",           ".",    "[0-9]",
                                        "[^0-9]", "[^a]", "[[:space:]]", "[a1 ]"};
    static const char *const repeats[] = {"", "", "*", "+", "?", "{1,2}"};
    for (uint32_t count = 1 + random_below(random, 3); count; count--) {
        text_add(text, atoms[random_below(random, COUNT_OF(atoms))]);
        text_add(text, repeats[random_below(random, COUNT_OF(repeats))]);
    }
}

Test(pattern, finds_the_match_that_posix_finds) {
    struct random random = random_stream(1, 0);
    size_t compared = 0;
    for (int trial = 0; trial < 3000; trial++) {
        struct text text = {0};
        for (const char *between = "(|)$"; *between; between++) {
            add_random_items(&text, &random);
            text_append(&text, between, *between != '$' || trial % 4 == 0);
        }
        char output[16] = "";
        for (size_t i = 0; i + 1 < sizeof output; i++)
            output[i] = "aa112  \n"[random_below(&random, 8)];
        regex_t posix;
        regmatch_t whole;
        cr_assert_eq(regcomp(&posix, text.data, REG_EXTENDED | REG_NEWLINE), 0);
        if (regexec(&posix, output, 1, &whole, 0) == 0) {
            struct pattern pattern;
            struct matches matches = {0};
            cr_assert(pattern_compile(&pattern, text.data, NULL));
            cr_assert(pattern_find_all(&pattern, (struct span){output, output + strlen(output)},
                                       &matches, NULL));
            size_t first = 0;
            while (first + 1 < matches.count &&
                   matches.items[first].whole.start < output + whole.rm_so) {
                struct span list = matches.items[first++].value;
                cr_assert(memchr(list.start, '\n', span_length(list)),
                          "only a wrapped list may come before");
            }
            cr_assert(matches.count && matches.items[first].whole.start == output + whole.rm_so &&
                          matches.items[first].whole.end == output + whole.rm_eo,
                      "'%s' on '%s'", text.data, output);
            compared++;
            free(matches.items);
            pattern_free(&pattern);
        }
        regfree(&posix);
        text_free(&text);
    }
    cr_assert_gt(compared, 1000);
}

Test(pattern, nested_repeats_read_a_long_list) {
    struct pool pool = {0};
    struct text output = {0};
    text_add(&output, "set:");
    for (int vertex = 1; vertex <= 5000; vertex++)
        text_printf(&output, " %d", vertex);
    cr_expect_eq(strlen(values_of("set:(( *\\d+)*)", output.data, &pool)), output.length - 2);
    cr_expect_str_eq(values_of("set:(( *\\d+)*) end", text_string(&output), &pool), "");
    text_free(&output);
    pool_release(&pool);
}

Test(pattern, a_vain_search_across_lines_ends, .timeout = 120) {
    struct pool pool = {0};
    struct text output = {0};
    for (int line = 0; line < 100000; line++)
        text_add(&output, "size 3\n");
    cr_expect_str_eq(values_of("size[^x]*best (\\d+)", output.data, &pool), "");
    text_free(&output);
    pool_release(&pool);
}
