#include "outside/pattern.h"

#include <ctype.h>
#include <stdlib.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

/* PCRE2 has no option for the few things that grep -E means otherwise, so they are spelled out. */
struct spelling {
    const char *at;
    struct text out;
    size_t depth;
    bool within_lines; /* [^...] matches no line's end, and \< and \> are the ends of a word */
    bool dot_all, ordered;
};

static void copy(struct spelling *spelling, size_t length) {
    text_append(&spelling->out, spelling->at, length);
    spelling->at += length;
}

static void replace(struct spelling *spelling, size_t length, const char *replacement) {
    text_add(&spelling->out, replacement);
    spelling->at += length;
}

/* The length up to the end of `closing`, or `otherwise` if that is absent. */
static size_t length_through(const char *at, const char *closing, size_t otherwise) {
    const char *end = strstr(at, closing);
    return end ? (size_t)(end - at) + strlen(closing) : otherwise;
}

static size_t escape_length(const char *at) {
    return at[1] == 'Q' ? length_through(at, "\\E", strlen(at)) : 1 + (size_t)(at[1] != 0);
}

static void spell_brackets(struct spelling *spelling) {
    bool negated = spelling->at[1] == '^';
    copy(spelling, 1 + (size_t)negated);
    if (negated && spelling->within_lines && !spelling->dot_all)
        text_add(&spelling->out, "\\n");
    if (*spelling->at && strchr("]-:.=", *spelling->at))
        text_printf(&spelling->out, "\\%c", *spelling->at++);
    for (const char *at = spelling->at; *at && *at != ']'; at = spelling->at) {
        if (starts_with(at, "[:")) {
            copy(spelling, length_through(at, ":]", 1));
        } else if (*at == '[' && (at[1] == '.' || at[1] == '=') && at[2] && at[3] == at[1] &&
                   at[4] == ']') {
            text_printf(&spelling->out, "\\x%02x", (unsigned char)at[2]); /* [.x.] and [=x=] */
            spelling->at += 5;
        } else {
            copy(spelling, *at == '\\' ? escape_length(at) : 1);
        }
    }
    copy(spelling, *spelling->at != 0);
}

static void spell_opening(struct spelling *spelling) {
    const char *at = spelling->at;
    if (starts_with(at, "(?#")) {
        copy(spelling, length_through(at, ")", 1));
        return;
    }
    bool extended = at[1] == '?' || at[1] == '*';
    if (at[1] == '?') {
        size_t flags = strspn(at + 2, "imnsxJU");
        spelling->dot_all |= memchr(at + 2, 's', flags) != NULL;
        spelling->ordered |= memchr(at + 2, 'U', flags) || at[2] == '>';
    }
    spelling->depth++;
    copy(spelling, 1 + (size_t)extended);
}

/* The length of a repeat such as * or {2,5} that starts at `at`, or 0. */
static size_t repeat_length(const char *at) {
    if (*at != '{')
        return *at == '*' || *at == '+' || *at == '?';
    size_t inside = strspn(at + 1, "0123456789,");
    return inside && at[inside + 1] == '}' ? inside + 2 : 0;
}

static void spell_repeat(struct spelling *spelling) {
    if (starts_with(spelling->at, "{,")) {
        size_t length = repeat_length(spelling->at);
        replace(spelling, 1, "{0");
        copy(spelling, length - 1);
    } else if (*spelling->at != '{' && spelling->at[1] == '*') { /* a+* is a* */
        replace(spelling, 1 + strspn(spelling->at + 1, "*"), "*");
    } else {
        copy(spelling, repeat_length(spelling->at));
    }
    if (*spelling->at == '?' || *spelling->at == '+') {
        spelling->ordered = true;
        copy(spelling, 1);
    }
}

static struct spelling spell(const char *text, bool within_lines) {
    struct spelling spelling = {text, .within_lines = within_lines};
    for (const char *at = text; *at; at = spelling.at) {
        if (within_lines && (starts_with(at, "\\<") || starts_with(at, "\\>"))) {
            replace(&spelling, 2, at[1] == '<' ? "\\b(?=\\w)" : "\\b(?<=\\w)");
        } else if (*at == '\\') {
            copy(&spelling, escape_length(at));
        } else if (*at == '[') {
            spell_brackets(&spelling);
        } else if (*at == '(') {
            spell_opening(&spelling);
        } else if (*at == ')' && !spelling.depth) {
            replace(&spelling, 1, "\\)");
        } else if (repeat_length(at)) {
            spell_repeat(&spelling);
        } else {
            spelling.depth -= *at == ')';
            copy(&spelling, 1);
        }
    }
    return spelling;
}

static pcre2_code *compile(const char *text, uint32_t options, plex_error *error) {
    options |= PCRE2_MULTILINE | PCRE2_ALT_CIRCUMFLEX | PCRE2_NEVER_UTF;
    int code = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *compiled =
        pcre2_compile((PCRE2_SPTR)text, PCRE2_ZERO_TERMINATED, options, &code, &offset, NULL);
    if (!compiled) {
        PCRE2_UCHAR cause[200];
        pcre2_get_error_message(code, cause, sizeof cause);
        error_set(error, NULL, 0, "this is no regular expression: %s, at character %zu", cause,
                  offset);
    }
    return compiled;
}

bool pattern_compile(struct pattern *pattern, const char *text, plex_error *error) {
    struct spelling strict = spell(text, true);
    struct spelling wrapped = spell(text, false);
    bool spelled = !(strict.out.failed || wrapped.out.failed) || fail_memory(error);
    *pattern = (struct pattern){.ordered = strict.ordered};
    pattern->code = spelled ? compile(text_string(&strict.out), 0, error) : NULL;
    if (pattern->code) {
        uint32_t groups = 0;
        pcre2_pattern_info(pattern->code, PCRE2_INFO_CAPTURECOUNT, &groups);
        pattern->groups = groups;
        pattern->text = text;
        if (!same(text_string(&strict.out), text_string(&wrapped.out)))
            pattern->wrapped = compile(text_string(&wrapped.out), PCRE2_AUTO_CALLOUT, NULL);
    } else if (spelled) {
        pcre2_code_free(compile(text, 0, error)); /* for the place in the user's own text */
    }
    text_free(&strict.out);
    text_free(&wrapped.out);
    return pattern->code != NULL;
}

void pattern_free(struct pattern *pattern) {
    pcre2_code_free(pattern->code);
    pcre2_code_free(pattern->wrapped);
    *pattern = (struct pattern){0};
}

struct search {
    const struct pattern *pattern;
    const pcre2_code *code;
    struct span text;
    pcre2_match_data *data;
    pcre2_match_context *context;
    size_t position, travel; /* of a search across lines, in characters */
    struct match match;      /* the latest; its value has no start if the group took no part */
};

/* Backtracks from `start`, in the text up to `end`. Negative as pcre2_match is. */
static int match_first(struct search *search, size_t start, size_t end, uint32_t options) {
    const char *text = search->text.start;
    int count = pcre2_match(search->code, (PCRE2_SPTR)text, end, start, options, search->data,
                            search->context);
    if (count < 0)
        return count;
    const PCRE2_SIZE *whole = pcre2_get_ovector_pointer(search->data);
    const PCRE2_SIZE *value = search->pattern->groups ? whole + 2 : whole;
    search->match = (struct match){.whole = {text + whole[0], text + whole[1]}};
    if (value[0] != PCRE2_UNSET)
        search->match.value = (struct span){text + value[0], text + value[1]};
    return count;
}

/* PCRE2's automaton finds the longest match without backtracking, but no groups. Backtracking then
 * finds those, and does the whole search where the automaton cannot, as for a back reference. */
static int match_longest(struct search *search, size_t from) {
    int workspace[1000];
    size_t length = span_length(search->text);
    int count = pcre2_dfa_match(search->code, (PCRE2_SPTR)search->text.start, length, from, 0,
                                search->data, search->context, workspace, COUNT_OF(workspace));
    if (count < 0)
        return count == PCRE2_ERROR_NOMATCH ? count : match_first(search, from, length, 0);
    size_t start = pcre2_get_ovector_pointer(search->data)[0];
    size_t end = pcre2_get_ovector_pointer(search->data)[1];
    count = match_first(search, start, length, 0);
    if (count >= 0 && search->match.whole.end < search->text.start + end) {
        bool ends_line = end == length || search->text.start[end] == '\n';
        match_first(search, start, end,
                    PCRE2_ANCHORED | PCRE2_ENDANCHORED | (ends_line ? 0 : PCRE2_NOTEOL));
    }
    return count;
}

/* Whether the value is its label's: on the same line, or the first thing after a line that ends in
 * a colon or the like. Anything else is the next line's own value. */
static bool follows_its_label(struct match match) {
    char last = 0;
    bool next_line = false;
    for (const char *at = match.whole.start; at < match.value.start; at++) {
        if (next_line ? isalnum((unsigned char)*at)
                      : *at == '\n' && !(last && strchr(":=([{", last)))
            return false;
        next_line |= *at == '\n';
        if (!isspace((unsigned char)*at))
            last = *at;
    }
    return true;
}

static const char *line_end(const char *start, const char *end) {
    const char *found = memchr(start, '\n', (size_t)(end - start));
    return found ? found : end;
}

static bool has_any(int (*is_kind)(int), const char *start, const char *end) {
    for (const char *at = start; at < end; at++)
        if (is_kind((unsigned char)*at))
            return true;
    return false;
}

static bool is_long_list(struct span value) {
    const char *wrap = line_end(value.start, value.end);
    return has_any(isdigit, value.start, wrap) && has_any(isdigit, wrap, value.end);
}

/* Whether a match across lines is one statement that was wrapped, and not parts of several. */
static bool is_wrapped(struct match match) {
    if (!follows_its_label(match))
        return false;
    if (line_end(match.value.start, match.value.end) < match.value.end)
        return has_any(isdigit, match.value.start, match.value.end) &&
               !has_any(isalpha, match.value.start, match.value.end);
    const char *end = MAX(match.whole.end, match.value.end);
    return !has_any(isgraph, line_end(match.value.end, end), end);
}

static bool add_match(struct matches *matches, struct match match, plex_error *error) {
    if (!reserve(&matches->items, &matches->capacity, matches->count + 1, sizeof *matches->items))
        return fail_memory(error);
    matches->items[matches->count++] = match;
    return true;
}

static bool find_all(struct search *search, struct matches *matches, plex_error *error) {
    const struct pattern *pattern = search->pattern;
    size_t length = span_length(search->text);
    for (size_t at = 0; at < length;) {
        int count =
            pattern->ordered ? match_first(search, at, length, 0) : match_longest(search, at);
        if (count < 0)
            return count == PCRE2_ERROR_NOMATCH ||
                   fail(error, "the pattern '%s' takes too long", pattern->text);
        struct match match = search->match;
        at = MAX((size_t)(match.whole.end - search->text.start), at + 1);
        bool counts = match.value.start && (search->code == pattern->code || is_wrapped(match));
        if (counts && !add_match(matches, match, error))
            return false;
    }
    return true;
}

/* Across lines, every start may lead to the end of the output, which could take hours. */
static int limit_travel(pcre2_callout_block *callout, void *context) {
    enum { PASSES = 4, ALLOWED = 500000 };
    struct search *search = context;
    size_t position = callout->current_position;
    search->travel += MAX(position, search->position) - MIN(position, search->position);
    search->position = position;
    return search->travel / PASSES > span_length(search->text) + ALLOWED ? PCRE2_ERROR_CALLOUT : 0;
}

/* Among matches within lines, only long lists are added: a program that wraps them still prints its
 * short ones on one line. */
static bool merge(const struct matches *plain, const struct matches *wrapped,
                  struct matches *matches, plex_error *error) {
    size_t next = 0;
    for (size_t i = 0; i < wrapped->count; i++) {
        struct match match = wrapped->items[i];
        for (; next < plain->count && plain->items[next].whole.end <= match.whole.start; next++)
            if (!add_match(matches, plain->items[next], error))
                return false;
        bool overlaps = next < plain->count && plain->items[next].whole.start < match.whole.end;
        bool counts = !plain->count || (!overlaps && is_long_list(match.value));
        if (counts && !add_match(matches, match, error))
            return false;
    }
    for (; next < plain->count; next++)
        if (!add_match(matches, plain->items[next], error))
            return false;
    return true;
}

bool pattern_find_all(const struct pattern *pattern, struct span text, struct matches *matches,
                      plex_error *error) {
    if (!pattern->text)
        return true;
    struct search search = {pattern, pattern->code, text, .data = pcre2_match_data_create(2, NULL),
                            .context = pcre2_match_context_create(NULL)};
    struct matches plain = {0};
    struct matches wrapped = {0};
    bool good =
        search.data && search.context ? find_all(&search, &plain, error) : fail_memory(error);
    if (good && pattern->wrapped) {
        search.code = pattern->wrapped;
        pcre2_set_callout(search.context, limit_travel, &search);
        if (!find_all(&search, &wrapped, NULL))
            wrapped.count = 0;
    }
    good = good && merge(&plain, &wrapped, matches, error);
    free(plain.items);
    free(wrapped.items);
    pcre2_match_context_free(search.context);
    pcre2_match_data_free(search.data);
    return good;
}
