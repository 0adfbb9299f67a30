#include "input/scanner.h"

#include <math.h>
#include <stdio.h>

static bool span_real(struct span span, double *value) {
    char copy[64];
    size_t length = span_length(span);
    if (!length || length >= sizeof copy)
        return false;
    memcpy(copy, span.start, length);
    copy[length] = 0;
    return strspn(copy, "0123456789+-.eE") == length && parse_real(copy, value);
}

bool span_is_number(struct span span) {
    double value = 0;
    return span_real(span, &value);
}

bool span_is_zero(struct span span) {
    const char *c = span.start + (span_length(span) && (*span.start == '-' || *span.start == '+'));
    bool digits = false;
    for (; c < span.end && (*c == '0' || *c == '.' || *c == ','); c++)
        digits |= *c == '0';
    return digits && (c == span.end || ((*c | 0x20) == 'e' && span_is_number(span)));
}

bool span_is_one(struct span span) {
    double value = 0;
    return span_length(span) && *span.start == '1' &&
           (span_length(span) == 1 || (span_real(span, &value) && value == 1));
}

static double power_of_ten(size_t exponent) {
    double power = 1;
    while (exponent--)
        power *= 10;
    return power;
}

/* R writes a round number with an exponent where that is shorter, and loses no digit by it. */
static bool is_round_number(struct span span, uint64_t *value) {
    double real = 0;
    if (span_length(span) < 5 || memcmp(span.end - 4, "e+0", 3) != 0 || !span_real(span, &real) ||
        real != floor(real) || real < power_of_ten(span_length(span)) || real >= 1e10)
        return false;
    *value = (uint64_t)real;
    return true;
}

bool span_whole_number(struct span span, uint64_t *value) {
    struct span rest = span;
    if (!take_digits(&rest, value))
        return false;
    if (rest.start == rest.end || is_round_number(span, value))
        return true;
    if (*rest.start != '.')
        return false;
    const char *c = rest.start + 1;
    while (c < rest.end && *c == '0')
        c++;
    if (c == rest.end) /* 1.000 may be a thousand */
        return span_length(rest) != 4;
    while (c < rest.end && is_digit(*c))
        c++;
    /* A short mantissa, as in 1.23E+11, is a spreadsheet's rounding of a long number. */
    ptrdiff_t decimals = c - rest.start - 1;
    double real = 0;
    if (c == rest.end || decimals < 6 || !span_real(span, &real) || real != floor(real) ||
        real >= power_of_ten((size_t)MIN(decimals + 1, 15)))
        return false;
    *value = (uint64_t)real;
    return true;
}

size_t line_numbers(struct span line, uint64_t *values, size_t most) {
    size_t count = 0;
    while (count < most && take_number(&line, &values[count]))
        count++;
    return skip_separators(&line) ? 0 : count;
}

const char *span_find(struct span span, const char *part) {
    for (size_t length = strlen(part); span_length(span) >= length; span.start++) {
        span.start = memchr(span.start, *part, span_length(span) - length + 1);
        if (!span.start || memcmp(span.start, part, length) == 0)
            return span.start;
    }
    return NULL;
}

bool span_is(struct span span, const char *word) {
    return span_length(span) == strlen(word) &&
           same_start_ignoring_case(span.start, word, strlen(word));
}

bool span_starts(struct span span, const char *start) {
    return span_length(span) >= strlen(start) &&
           same_start_ignoring_case(span.start, start, strlen(start));
}

bool span_has(struct span span, const char *part) {
    for (size_t length = strlen(part); span_length(span) >= length; span.start++)
        if (same_start_ignoring_case(span.start, part, length))
            return true;
    return false;
}

size_t count_words(struct span line) {
    size_t count = 0;
    for (struct span word; take_word(&line, &word);)
        count++;
    return count;
}
