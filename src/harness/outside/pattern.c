#include "outside/pattern.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

/* The end of a class such as [:digit:] that starts at `at`, or else `at`. */
static const char *class_end(const char *at) {
    const char *end = starts_with(at, "[:") ? strstr(at + 2, ":]") : NULL;
    return end ? end + 1 : at;
}

/* Copies the brackets that open at `at`, and returns their end. NULL if they need Perl. */
static const char *copy_brackets(const char *at, const char *letters, const char *const *classes,
                                 struct text *out) {
    size_t opening = 1 + (size_t)(at[1] == '^');
    opening += at[opening] == ']';
    text_append(out, at, opening);
    for (at += opening; *at && *at != ']'; at++) {
        const char *letter = *at == '\\' && at[1] ? strchr(letters, at[1]) : NULL;
        const char *end = class_end(at);
        if (*at == '\\' && !letter)
            return NULL;
        if (letter)
            text_add(out, classes[letter - letters]);
        else
            text_append(out, at, (size_t)(end - at) + 1);
        at = letter ? at + 1 : end;
    }
    text_add(out, "]");
    return *at ? at : NULL;
}

/* Spells out \d, \s, \n and \t, which POSIX lacks. False if the pattern needs Perl. */
static bool as_posix(const char *text, struct text *out) {
    static const char letters[] = "dsnt";
    static const char *const classes[] = {"0-9", "[:space:]", "\n", "\t"};
    for (const char *at = text; *at; at++) {
        const char *letter = *at == '\\' && at[1] ? strchr(letters, at[1]) : NULL;
        if (letter) {
            text_printf(out, "[%s]", classes[letter - letters]);
            at++;
        } else if (*at == '\\') {
            if (!at[1] || (isalnum((unsigned char)at[1]) && !strchr("wWSbB", at[1])))
                return false;
            text_append(out, at++, 2);
        } else if (*at == '[') {
            at = copy_brackets(at, letters, classes, out);
            if (!at)
                return false;
        } else if (strchr("*+?}(", *at) && at[1] == '?') {
            return false;
        } else {
            text_append(out, at, 1);
        }
    }
    return !out->failed;
}

/* Repeats that multiply can keep the C library busy for hours. */
static bool is_modest(const char *pattern) {
    double copies = 1;
    for (const char *c = pattern; *c; c++) {
        if (*c == '{') {
            char *comma = NULL;
            double fewest = fabs(strtod(c + 1, &comma));
            copies *= 1 + fmax(fewest, *comma == ',' ? fabs(strtod(comma + 1, NULL)) : 0);
        }
        if (*c == '+' && c > pattern && strchr(")+*?}", c[-1]))
            copies *= 2;
    }
    return copies * (double)strlen(pattern) <= 4000;
}

static bool compile_perl(struct pattern *pattern, const char *text, plex_error *error) {
    int code = 0;
    PCRE2_SIZE offset = 0;
    pattern->perl = pcre2_compile((PCRE2_SPTR)text, PCRE2_ZERO_TERMINATED,
                                  PCRE2_MULTILINE | PCRE2_NEVER_UTF, &code, &offset, NULL);
    if (!pattern->perl) {
        PCRE2_UCHAR cause[200];
        pcre2_get_error_message(code, cause, sizeof cause);
        return fail(error, "this is no regular expression: %s, at character %zu", cause, offset);
    }
    uint32_t groups = 0;
    pcre2_pattern_info(pattern->perl, PCRE2_INFO_CAPTURECOUNT, &groups);
    pattern->groups = groups;
    return true;
}

bool pattern_compile(struct pattern *pattern, const char *text, plex_error *error) {
    struct text spelled = {0};
    bool posix = is_modest(text) && as_posix(text, &spelled) &&
                 !regcomp(&pattern->posix, text_string(&spelled), REG_EXTENDED | REG_NEWLINE);
    text_free(&spelled);
    if (posix)
        pattern->groups = pattern->posix.re_nsub;
    pattern->text = posix || compile_perl(pattern, text, error) ? text : NULL;
    return pattern->text != NULL;
}

void pattern_free(struct pattern *pattern) {
    if (pattern->perl)
        pcre2_code_free(pattern->perl);
    else if (pattern->text)
        regfree(&pattern->posix);
    *pattern = (struct pattern){0};
}

enum search { FOUND, NOT_FOUND, GAVE_UP };

/* Sets the offsets of the match and of its first group, which are -1 if that took no part. */
static enum search search(const struct pattern *pattern, struct span text, regmatch_t groups[2]) {
    if (!pattern->perl)
        return regexec(&pattern->posix, text.start, 2, groups, REG_STARTEND) ? NOT_FOUND : FOUND;
    pcre2_match_data *data = pcre2_match_data_create(2, NULL);
    if (!data)
        return GAVE_UP;
    int count = pcre2_match(pattern->perl, (PCRE2_SPTR)text.start, span_length(text),
                            (PCRE2_SIZE)groups[0].rm_so, 0, data, NULL);
    const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(data);
    for (size_t i = 0; i < 2 && count >= 0; i++)
        groups[i] = i && count == 1
                        ? (regmatch_t){-1, -1}
                        : (regmatch_t){(regoff_t)offsets[2 * i], (regoff_t)offsets[2 * i + 1]};
    pcre2_match_data_free(data);
    if (count >= 0)
        return FOUND;
    return count == PCRE2_ERROR_NOMATCH ? NOT_FOUND : GAVE_UP;
}

bool pattern_find_all(const struct pattern *pattern, struct span text, struct matches *matches,
                      plex_error *error) {
    for (regoff_t at = 0; pattern->text && (size_t)at < span_length(text);) {
        regmatch_t groups[2] = {{at, (regoff_t)span_length(text)}};
        enum search result = search(pattern, text, groups);
        if (result != FOUND)
            return result == NOT_FOUND ||
                   fail(error, "the pattern '%s' takes too long", pattern->text);
        at = MAX(groups[0].rm_eo, at + 1);
        regmatch_t value = groups[pattern->groups > 0];
        if (value.rm_so < 0)
            continue;
        if (!reserve(&matches->items, &matches->capacity, matches->count + 1,
                     sizeof *matches->items))
            return fail_memory(error);
        matches->items[matches->count++] =
            (struct match){{text.start + groups[0].rm_so, text.start + groups[0].rm_eo},
                           {text.start + value.rm_so, text.start + value.rm_eo}};
    }
    return true;
}
