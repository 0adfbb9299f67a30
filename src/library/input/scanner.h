/* Lines, fields and numbers of a text source. */
#pragma once

#include "base/ascii.h"
#include "base/bytes.h"
#include "input/source.h"

#include <string.h>

struct span {
    const char *start, *end;
};

#define SPAN_SHOWN(span) (int)MIN(span_length(span), 40), (span).start /* for "%.*s" */

enum { FORGET_EVERY = 16 << 20 };

struct scanner {
    const struct source *source;
    const char *next;      /* the start of the next line */
    const char *forgotten; /* see source_forget */
    struct span line;      /* the rest of the current line, without its end */
    uint64_t number;       /* of the current line */
};

static inline struct scanner scanner_start(const struct source *source) {
    return (struct scanner){source, source->data, source->data, {source->data, source->data}, 0};
}

static inline size_t span_length(struct span span) {
    return (size_t)(span.end - span.start);
}

static inline bool is_space(char c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

static inline struct span span_of(const char *string) {
    return (struct span){string, string + strlen(string)};
}

static inline struct span span_of_text(const struct text *text) {
    return (struct span){text_string(text), text_string(text) + text->length};
}

static inline bool spans_equal(struct span a, struct span b) {
    return span_length(a) == span_length(b) && memcmp(a.start, b.start, span_length(a)) == 0;
}

static inline struct span span_trimmed(struct span span) {
    while (span.start < span.end && is_space(*span.start))
        span.start++;
    while (span.start < span.end && is_space(span.end[-1]))
        span.end--;
    return span;
}

/* For a reader that does not go by lines: what lies before `at` may leave memory. */
static inline void scanner_skip_to(struct scanner *scanner, const char *at) {
    if (at - scanner->forgotten > FORGET_EVERY)
        source_forget(scanner->source, scanner->forgotten = at);
}

/* Moves to the next line, even a blank one. False at the end. */
static inline bool scanner_line(struct scanner *scanner) {
    const char *end = scanner->source->data + scanner->source->size;
    const char *start = scanner->next;
    if (start == end)
        return false;
    scanner_skip_to(scanner, start);
    const char *stop = memchr(start, '\n', (size_t)(end - start));
    scanner->next = stop ? stop + 1 : end;
    stop = stop ? stop : end;
    while (stop > start && stop[-1] == '\r')
        stop--;
    scanner->line = (struct span){start, stop};
    scanner->number++;
    return true;
}

/* Reads 1 to 7 digits without a leading zero, all at once, and returns their count or 0. */
static inline uint32_t eight_byte_number(const char *at, uint32_t *value) {
    uint64_t word = little_endian_64(at) ^ 0x3030303030303030U;
    uint64_t others = (word | (word + 0x7676767676767676U)) & 0x8080808080808080U;
    uint32_t digits = others ? (uint32_t)__builtin_ctzll(others) / 8 : 0;
    word <<= (64 - 8 * digits) & 63;
    word = (word * 2561 >> 8) & 0x00ff00ff00ff00ffU;
    word = (word * 6553601 >> 16) & 0x0000ffff0000ffffU;
    *value = (uint32_t)(word * 42949672960001U >> 32);
    return *at == '0' && digits > 1 ? 0 : digits;
}

/* A shortcut for the usual line: two small numbers with a space, tab or comma between them. Moves
 * past the next line only if it is one. */
static inline bool scanner_pair(struct scanner *scanner, uint32_t *first, uint32_t *second) {
    const char *at = scanner->next;
    if (scanner->source->data + scanner->source->size - at < 18 ||
        at - scanner->forgotten > FORGET_EVERY)
        return false;
    uint32_t digits = eight_byte_number(at, first);
    at += digits;
    if (!digits || (*at != ' ' && *at != '\t' && *at != ','))
        return false;
    digits = eight_byte_number(++at, second);
    at += digits;
    at += *at == '\r';
    if (!digits || *at != '\n')
        return false;
    scanner->next = at + 1;
    scanner->number++;
    return true;
}

/* Steps back, so that the current line is the next one. */
static inline void scanner_unread(struct scanner *scanner) {
    scanner->next = scanner->line.start;
    scanner->number--;
}

/* The length of the separator that starts the span: white space, including the no-break space,
 * and what a spreadsheet puts between and around cells. */
static inline size_t separator_length(struct span span) {
    char c = *span.start;
    if (c == ' ' || c == '\t' || c == ',' || c == ';' || c == '"' || c == '|')
        return 1;
    return c == '\xc2' && span_length(span) > 1 && span.start[1] == '\xa0' ? 2 : 0;
}

/* Drops leading separators. False if nothing is left. */
static inline bool skip_separators(struct span *line) {
    while (line->start < line->end) {
        size_t length = separator_length(*line);
        if (!length)
            return true;
        line->start += length;
    }
    return false;
}

/* Takes the next word off the line. */
static inline bool take_word(struct span *line, struct span *word) {
    bool found = skip_separators(line);
    word->start = line->start;
    while (line->start < line->end && !separator_length(*line))
        line->start++;
    word->end = line->start;
    return found;
}

/* Takes the digits that start the span, if there are 1 to 19. */
static inline bool take_digits(struct span *span, uint64_t *value) {
    const char *c = span->start;
    uint64_t sum = 0;
    for (; c < span->end && is_digit(*c); c++)
        sum = sum * 10 + (uint64_t)(*c - '0');
    if (c == span->start || c - span->start > 19)
        return false;
    span->start = c;
    *value = sum;
    return true;
}

/* A whole number, also as programs print one held in a float: 7.0, 7.000000e+00 or R's 1e+05. */
bool span_whole_number(struct span span, uint64_t *value);

/* Any decimal number. */
bool span_is_number(struct span span);
bool span_is_zero(struct span span);
bool span_is_one(struct span span);

/* Takes the next word off the line if it is a whole number. */
static inline bool take_number(struct span *line, uint64_t *value) {
    if (!skip_separators(line))
        return false;
    struct span rest = *line;
    if (!take_digits(&rest, value) || (rest.start < rest.end && !separator_length(rest))) {
        struct span word;
        rest = *line;
        if (!take_word(&rest, &word) || !span_whole_number(word, value))
            return false;
    }
    *line = rest;
    return true;
}

/* Reads a line of at most `most` whole numbers and nothing else. Returns how many, or 0. */
size_t line_numbers(struct span line, uint64_t *values, size_t most);

/* Whether the line, whose separators are skipped, is a comment. */
static inline bool is_comment(struct span line) {
    return *line.start == '%' || *line.start == '#' ||
           (span_length(line) > 1 && line.start[0] == '/' && line.start[1] == '/');
}

/* Moves to the next line that is neither blank nor a comment. The line keeps its indentation. */
static inline bool scanner_content(struct scanner *scanner) {
    while (scanner_line(scanner)) {
        struct span line = scanner->line;
        if (skip_separators(&line) && !is_comment(line))
            return true;
    }
    return false;
}

/* Where `part`, which is not empty, first stands in the span, or NULL. */
const char *span_find(struct span span, const char *part);

/* Compare without regard to letter case. */
bool span_is(struct span span, const char *word);
bool span_starts(struct span span, const char *start);
bool span_has(struct span span, const char *part);
size_t count_words(struct span line);
