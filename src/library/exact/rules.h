/* The rules of the exact search. Any of them may be left out, which changes its time and never its
 * answer: the tests set each against brute force. docs/algorithms.md says what each does. */
#pragma once

enum rule {
    /* On the whole graph, and around a root. */
    RULE_GREEDY = 1 << 0,
    RULE_CORE = 1 << 1,
    RULE_TRUSS = 1 << 2,
    RULE_COMMON_NEIGHBORS = 1 << 3,
    RULE_CEILING = 1 << 4,
    RULE_MATRIX = 1 << 5, /* without it, growth.c searches every root */

    /* At a node. */
    RULE_DEGREE = 1 << 6,
    RULE_HARMLESS = 1 << 7,
    RULE_PARTITION = 1 << 8,
    RULE_RELAXATION = 1 << 9,
    RULE_LOOKAHEAD = 1 << 10, /* this and the next need one of the two bounds above */
    RULE_FORCING = 1 << 11,
    RULE_STARS = 1 << 12,
    RULE_DOMINANCE = 1 << 13,
    RULE_SHRINKING = 1 << 14,

    ALL_RULES = (1 << 15) - 1,
};
