#include "outside/command.h"

#include "base/files.h"
#include "base/spawn.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

enum { COMMAND, FORMAT, PATTERNS, BASE, TIMEOUT, MEMORY, OUTPUT };
enum { OWN_SETTINGS = 7 };

/* The placeholders of one run, then the spec's parameters. A limit that is not set has no value. */
static size_t gather_settings(const struct command *command, const char *graph, uint32_t k,
                              uint64_t seed, struct setting *settings, struct pool *pool) {
    const struct command_context *context = &command->context;
    const char *seconds =
        context->seconds > 0 ? pool_printf(pool, "%.15g", context->seconds) : NULL;
    const char *steps = context->steps ? pool_printf(pool, "%" PRIu64, context->steps) : NULL;
    const struct setting own[OWN_SETTINGS] = {{"graph", graph},
                                              {"k", pool_printf(pool, "%u", k)},
                                              {"seed", pool_printf(pool, "%" PRIu64, seed)},
                                              {"seconds", seconds},
                                              {"steps", steps},
                                              {"limit", seconds ? seconds : steps},
                                              {"folder", context->folder}};
    memcpy(settings, own, sizeof own);
    for (size_t i = 0; i < context->setting_count; i++)
        settings[OWN_SETTINGS + i] = context->settings[i];
    return OWN_SETTINGS + context->setting_count;
}

/* The length of the name in a placeholder that starts at `at`, or 0. */
static size_t placeholder_length(const char *at) {
    size_t length = 0;
    while (*at == '{' && (isalnum((unsigned char)at[length + 1]) || at[length + 1] == '_'))
        length++;
    return length && at[length + 1] == '}' ? length : 0;
}

/* Replaces each {name}, and {{name}} by {name}. Other braces are text. */
static const char *expand(const char *argument, const struct setting *settings, size_t count,
                          struct pool *pool, plex_error *error) {
    struct text out = {0};
    for (const char *at = argument; *at; at++) {
        size_t escaped = *at == '{' ? placeholder_length(at + 1) : 0;
        size_t length = placeholder_length(at);
        if (escaped && at[escaped + 3] == '}') {
            text_append(&out, at + 1, escaped + 2);
            at += escaped + 3;
        } else if (length) {
            struct suggestion suggestion = {.typed =
                                                pool_printf(pool, "%.*s", (int)length, at + 1)};
            size_t i = 0;
            for (; i < count && !same(settings[i].key, suggestion.typed); i++)
                suggestion_offer(&suggestion, settings[i].key);
            if (i == count || !settings[i].value) {
                error_set(error, NULL, 0, "the placeholder {%s} has no value%s", suggestion.typed,
                          i == count ? suggestion_advice(&suggestion) : " in the limit");
                text_free(&out);
                return NULL;
            }
            text_add(&out, settings[i].value);
            at += length + 1;
        } else {
            text_append(&out, at, 1);
        }
    }
    return pool_adopt(pool, &out);
}

const char **command_arguments(const struct command *command, const char *graph, uint32_t k,
                               uint64_t seed, struct pool *pool) {
    struct setting settings[OWN_SETTINGS + MAX_SETTINGS];
    size_t setting_count = gather_settings(command, graph, k, seed, settings, pool);
    size_t count = 0;
    while (command->arguments[count])
        count++;
    const char **arguments = POOL_ARRAY(pool, const char *, count + 1);
    for (size_t i = 0; arguments && i < count; i++)
        arguments[i] = i ? expand(command->arguments[i], settings, setting_count, pool, NULL)
                         : command->program;
    return arguments;
}

static bool read_arguments(struct command *command, struct node list) {
    plex_error *error = list.document->error;
    if (!json_array_size(list.value))
        return node_fail(list, "command: expected a list of arguments, such as [\"./solver\", "
                               "\"{graph}\", \"{k}\"]; no shell splits them");
    struct setting settings[OWN_SETTINGS + MAX_SETTINGS];
    size_t count = gather_settings(command, "", 1, 1, settings, &command->pool);
    command->arguments = POOL_ARRAY(&command->pool, const char *, json_array_size(list.value) + 1);
    if (!command->arguments)
        return fail_memory(error);
    FOR_EACH_CHILD (item, list) {
        const char *argument = command->arguments[item.index] = node_text(item, &command->pool);
        if (!argument)
            return node_fail(item, "command: expected text in quotes");
        const char *expanded = expand(argument, settings, count, &command->pool, error);
        if (!expanded)
            return node_blame(item);
        if (!item.index)
            command->program = find_program(&command->pool, expanded, command->context.folder);
        if (!command->program)
            return node_fail(item, "there is no executable '%s' %s", expanded,
                             strchr(expanded, '/')
                                 ? "(paths start at the spec's folder)"
                                 : "in PATH (write ./NAME for the spec's folder)");
    }
    return true;
}

/* POSIX has no \d, and no \s or \n within brackets, but people expect them. */
static const char *with_usual_escapes(const char *pattern, struct pool *pool) {
    static const char letters[] = "dsnt";
    static const char *const classes[] = {"0-9", "[:space:]", "\n", "\t"};
    struct text out = {0};
    bool bracket = false;
    for (const char *c = pattern; *c; c++) {
        const char *letter = *c == '\\' && c[1] ? strchr(letters, c[1]) : NULL;
        if (letter) {
            text_printf(&out, bracket ? "%s" : "[%s]", classes[letter - letters]);
            c++;
        } else if (*c == '\\' && c[1] && !bracket) {
            text_append(&out, c++, 2);
        } else {
            bracket = bracket ? *c != ']' || c[-1] == ':' : *c == '[';
            text_append(&out, c, 1);
        }
    }
    return pool_adopt(pool, &out);
}

/* Back-references, and repeats that multiply, can keep the C library busy for hours. */
static bool is_modest_pattern(const char *pattern) {
    double copies = 1;
    for (const char *c = pattern; *c; c++) {
        if (*c == '\\' && c[1] && isdigit((unsigned char)*++c))
            return false;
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

static bool read_pattern(struct command *command, struct node node, enum pattern which) {
    const char *text = NULL;
    if (!node_string(node, &text))
        return false;
    if (!text)
        return true;
    if (!is_modest_pattern(text))
        return node_fail(node,
                         "%s: the pattern has a back-reference, or is too long once its "
                         "repeats are counted",
                         node.key);
    regex_t *regex = &command->patterns[which];
    int code = regcomp(regex, with_usual_escapes(text, &command->pool), REG_EXTENDED | REG_NEWLINE);
    if (code) {
        char cause[200];
        regerror(code, regex, cause, sizeof cause);
        return node_fail(node, "%s: this is no POSIX extended regular expression: %s", node.key,
                         cause);
    }
    command->pattern_texts[which] = text;
    return regex->re_nsub ||
           node_fail(node, "%s: the pattern needs a group, in ( ), around the value", node.key);
}

static bool read_patterns(struct command *command, struct node object) {
    static const char *const keys[] = {"size", "solution", "steps", "time", NULL};
    struct node members[COUNT_OF(keys)];
    if (!node_members(object, keys, members))
        return false;
    for (enum pattern which = 0; which < PATTERN_COUNT; which++)
        if (!read_pattern(command, members[which], which))
            return false;
    return members[PATTERN_SIZE].value || members[PATTERN_SOLUTION].value ||
           node_fail(object, "a command needs \"patterns\" with \"size\" or \"solution\", such as "
                             "{\"solution\": \"Solution:(.*)\"}");
}

bool command_read(struct command *command, const struct node *members,
                  const struct command_context *context) {
    *command =
        (struct command){.context = *context,
                         .timeout = context->seconds > 0 ? 1.25 * context->seconds + 5 : 3600,
                         .memory_mb = physical_memory() >> 21,
                         .output_mb = 16};
    command->context.settings = POOL_ARRAY(&command->pool, struct setting, context->setting_count);
    if (!command->context.settings)
        return fail_memory(members->document->error);
    memcpy(command->context.settings, context->settings,
           context->setting_count * sizeof *context->settings);
    int format = WRITE_DIMACS;
    if (!node_choice(members[FORMAT], written_format_names, &format))
        return false;
    command->format = (enum written_format)format;
    command->base = format != WRITE_PAIRS;
    if (format == WRITE_EDGES && members[BASE].value)
        return node_fail(members[BASE], "base: the format \"edges\" keeps the file's labels; "
                                        "\"pairs\" numbers the vertices");
    return node_count(members[BASE], 0, 1, &command->base) &&
           node_seconds(members[TIMEOUT], &command->timeout) &&
           node_count(members[MEMORY], 1, 1 << 30, &command->memory_mb) &&
           node_count(members[OUTPUT], 1, 1024, &command->output_mb) &&
           read_patterns(command, members[PATTERNS]) && read_arguments(command, members[COMMAND]);
}

void command_destroy(struct command *command) {
    if (!command)
        return;
    for (size_t i = 0; i < PATTERN_COUNT; i++)
        if (command->pattern_texts[i])
            regfree(&command->patterns[i]);
    pool_release(&command->pool);
}

void command_describe(const struct command *command, struct text *out) {
    text_printf(out, "%s\n", written_format_names[command->format]);
    for (const char **argument = command->arguments; *argument; argument++)
        text_printf(out, "%s\n", *argument);
    for (size_t i = 0; i < command->context.setting_count; i++)
        text_printf(out, "%s=%s\n", command->context.settings[i].key,
                    command->context.settings[i].value);
    struct source program;
    if (source_open(&program, command->program, NULL)) {
        text_printf(out, "%016" PRIx64, (uint64_t)XXH3_64bits(program.data, program.size));
        source_close(&program);
    }
}

void command_describe_parser(const struct command *command, struct text *out) {
    text_printf(out, "%" PRIu64, command->base);
    for (size_t i = 0; i < PATTERN_COUNT; i++)
        text_printf(out, "\n%s", command->pattern_texts[i] ? command->pattern_texts[i] : "");
}
