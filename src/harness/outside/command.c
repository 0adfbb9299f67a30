#include "outside/command.h"

#include "base/files.h"
#include "results/record.h"
#include "system/spawn.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    COMMAND,
    FORMAT,
    PATTERNS,
    BASE,
    TIMEOUT,
    MEMORY,
    OUTPUT,
    ANYTIME,
    GRACE,
    ALLOWANCE,
    EXIT_CODES,
    SOLUTION_FILE,
    FILES
};

static const char *const own_placeholders[] = {"graph", "k",     "seed",   "seconds",
                                               "steps", "limit", "folder", "min_size"};
enum { OWN_SETTINGS = COUNT_OF(own_placeholders) };

/* Only an enumeration has the last, so other specs may use that key in "set". */
static size_t count_own(const struct command *command) {
    return OWN_SETTINGS - !asks_for_count(&command->context.example);
}

bool is_own_placeholder(const struct command *command, const char *key) {
    for (size_t i = 0; i < count_own(command); i++)
        if (same(own_placeholders[i], key))
            return true;
    return false;
}

/* The placeholders of one run, then the spec's parameters. A limit that is not set has no value. */
static size_t gather_settings(const struct command *command, const char *graph,
                              const struct plex_question *question, uint64_t seed,
                              struct setting *settings, struct pool *pool) {
    const struct command_context *context = &command->context;
    const char *seconds =
        context->seconds > 0 ? pool_printf(pool, "%.15g", context->seconds) : NULL;
    const char *steps = context->steps ? pool_printf(pool, "%" PRIu64, context->steps) : NULL;
    const char *const values[OWN_SETTINGS] = {graph,
                                              pool_printf(pool, "%u", question->k),
                                              pool_printf(pool, "%" PRIu64, seed),
                                              seconds,
                                              steps,
                                              seconds ? seconds : steps,
                                              context->folder,
                                              pool_printf(pool, "%u", question->min_size)};
    size_t own = count_own(command);
    for (size_t i = 0; i < own; i++)
        settings[i] = (struct setting){own_placeholders[i], values[i]};
    for (size_t i = 0; i < context->setting_count; i++)
        settings[own + i] = context->settings[i];
    return own + context->setting_count;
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

static bool has_placeholder(const char *argument, const char *key) {
    for (const char *at = strchr(argument, '{'); at; at = strchr(at + 1, '{')) {
        size_t length = placeholder_length(at);
        bool escaped = at > argument && at[-1] == '{' && length && at[length + 2] == '}';
        if (length && !escaped && length == strlen(key) && starts_with(at + 1, key))
            return true;
    }
    return false;
}

/* The program is found once for all runs, so only a key of "set" can choose it. */
bool command_passes(const struct command *command, const char *key) {
    for (const char **argument = command->arguments + is_own_placeholder(command, key); *argument;
         argument++)
        if (has_placeholder(*argument, key))
            return true;
    return false;
}

bool command_is_stopped(const struct command *command) {
    return command->anytime || !isnan(command->timeout);
}

const char **command_arguments(const struct command *command, const char *graph,
                               const struct plex_question *question, uint64_t seed,
                               struct pool *pool) {
    struct setting settings[OWN_SETTINGS + MAX_SETTINGS];
    size_t setting_count = gather_settings(command, graph, question, seed, settings, pool);
    size_t count = 0;
    while (command->arguments[count])
        count++;
    const char **arguments = POOL_ARRAY(pool, const char *, count + 1);
    for (size_t i = 0; arguments && i < count; i++)
        arguments[i] = i ? expand(command->arguments[i], settings, setting_count, pool, NULL)
                         : command->program;
    return arguments;
}

const char *command_answer_file(const struct command *command, const struct plex_question *question,
                                uint64_t seed, struct pool *pool) {
    struct setting settings[OWN_SETTINGS + MAX_SETTINGS];
    size_t count = gather_settings(command, "/", question, seed, settings, pool);
    return command->solution_file ? expand(command->solution_file, settings, count, pool, NULL)
                                  : NULL;
}

static bool read_arguments(struct command *command, struct node list) {
    plex_error *error = list.document->error;
    if (!json_array_size(list.value))
        return node_fail(list, "command: expected a list of arguments, such as [\"./solver\", "
                               "\"{graph}\", \"{k}\"]; no shell splits them");
    struct setting settings[OWN_SETTINGS + MAX_SETTINGS];
    size_t count =
        gather_settings(command, "", &command->context.example, 1, settings, &command->pool);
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
        if ((!item.index || is_code(expanded)) &&
            !code_add(&command->code, item.index ? expanded : command->program, error))
            return node_blame(item);
    }
    return true;
}

static bool read_files(struct command *command, struct node list) {
    FOR_EACH_ITEM (item, list) {
        const char *name = "";
        if (!node_string(item, &name))
            return false;
        if (!code_add(&command->code, path_join(&command->pool, command->context.folder, name),
                      item.document->error))
            return node_blame(item);
    }
    return true;
}

/* Elsewhere, runs would read each other's answers. */
static bool read_solution_file(struct command *command, struct node node) {
    if (!node_name(node, &command->solution_file))
        return false;
    if (node.value && asks_for_count(&command->context.example))
        return node_fail(node,
                         "solution_file: an enumeration's answer is the count that it prints");
    const char *name = command_answer_file(command, &command->context.example, 1, &command->pool);
    return !node.value || (name && *name != '/' && !strstr(name, "..")) ||
           node_fail(node, "solution_file: expected a name such as \"best.txt\" or \"{seed}.sol\", "
                           "in the folder in which the run starts");
}

static bool read_exit_codes(struct command *command, struct node list) {
    enum { TIMEOUT_STATUS = 124 }; /* of timeout(1) */
    command->succeeds[0] = !list.value;
    command->succeeds[TIMEOUT_STATUS] = command->anytime;
    FOR_EACH_ITEM (item, list) {
        uint64_t code = 0;
        if (!node_count(item, 0, UINT8_MAX, &code))
            return false;
        command->succeeds[code] = true;
    }
    return true;
}

static bool read_times(struct command *command, const struct node *members) {
    const json_t *allowance = members[ALLOWANCE].value;
    if (!node_boolean(members[ANYTIME], &command->anytime))
        return false;
    if (command->anytime && command->context.seconds <= 0)
        return node_fail(members[ANYTIME], "anytime: the solver's limit needs \"seconds\"");
    if (members[GRACE].value && !command->anytime)
        return node_fail(members[GRACE], "\"grace\" goes with \"anytime\": true");
    if (json_is_number(allowance) && json_number_value(allowance) == 0)
        command->allowance = 0;
    else if (!node_seconds(members[ALLOWANCE], &command->allowance))
        return false;
    return node_seconds(members[GRACE], &command->grace) &&
           node_seconds(members[TIMEOUT], &command->timeout);
}

static bool read_pattern(struct command *command, struct node node, enum pattern_kind kind) {
    const char *text = NULL;
    if (!node_string(node, &text))
        return false;
    if (text && !pattern_compile(&command->patterns[kind], text, node.document->error))
        return node_fail(node, "%s: %s", node.key, node.document->error->message);
    return !text || kind == PATTERN_OPTIMAL || kind == PATTERN_COMPLETE ||
           command->patterns[kind].groups ||
           node_fail(node, "%s: the pattern needs a group, in ( ), around the value", node.key);
}

static bool read_patterns(struct command *command, struct node object) {
    static const char *const keys[] = {"size",    "solution", "steps",    "time",
                                       "optimal", "count",    "complete", NULL};
    struct node members[COUNT_OF(keys)];
    if (!node_members(object, keys, members))
        return false;
    bool counts = asks_for_count(&command->context.example);
    for (enum pattern_kind kind = 0; kind < PATTERN_KINDS; kind++) {
        bool of_counts = kind == PATTERN_COUNT || kind == PATTERN_COMPLETE;
        if (members[kind].value && kind != PATTERN_STEPS && of_counts != counts)
            return node_fail(
                members[kind],
                counts ? "%s: an enumeration has only the patterns \"count\", \"complete\" and "
                         "\"steps\""
                       : "%s: this pattern is for an enumeration, and the spec has no \"min_size\"",
                keys[kind]);
        if (!read_pattern(command, members[kind], kind))
            return false;
    }
    if (counts)
        return members[PATTERN_COUNT].value ||
               node_fail(object, "an enumeration's command needs \"patterns\" with \"count\", such "
                                 "as {\"count\": \"Found ([0-9]+)\"}");
    return members[PATTERN_SIZE].value || members[PATTERN_SOLUTION].value ||
           command->solution_file ||
           node_fail(object, "a command needs \"patterns\" with \"size\" or \"solution\", such as "
                             "{\"solution\": \"Solution:(.*)\"}");
}

bool command_read(struct command *command, const struct node *members,
                  const struct command_context *context) {
    *command = (struct command){
        .context = *context, .timeout = NAN, .allowance = NAN, .grace = 2, .output_mb = 16};
    command->context.settings = POOL_ARRAY(&command->pool, struct setting, context->setting_count);
    if (!command->context.settings)
        return fail_memory(members->document->error);
    memcpy(command->context.settings, context->settings,
           context->setting_count * sizeof *context->settings);
    int format = WRITE_DIMACS;
    if (!node_choice(members[FORMAT], written_format_names, &format))
        return false;
    command->format = (enum written_format)format;
    command->base = written_first_vertex(command->format);
    if (format == WRITE_EDGES && members[BASE].value)
        return node_fail(members[BASE], "base: the format \"edges\" keeps the file's labels; "
                                        "\"pairs\" numbers the vertices");
    return node_count(members[BASE], 0, 1, &command->base) && read_times(command, members) &&
           read_exit_codes(command, members[EXIT_CODES]) &&
           read_solution_file(command, members[SOLUTION_FILE]) &&
           node_count(members[MEMORY], 1, 1 << 30, &command->memory_mb) &&
           node_count(members[OUTPUT], 1, 1024, &command->output_mb) &&
           read_patterns(command, members[PATTERNS]) && read_arguments(command, members[COMMAND]) &&
           read_files(command, members[FILES]);
}

void command_destroy(struct command *command) {
    if (!command)
        return;
    for (size_t i = 0; i < PATTERN_KINDS; i++)
        pattern_free(&command->patterns[i]);
    pool_release(&command->pool);
}

double command_stop_time(const struct command *command) {
    return command->anytime ? command->context.seconds + fmax(command->allowance, 0) : 0;
}

double command_deadline(const struct command *command, const plex_graph *graph) {
    double limit = command->context.seconds;
    if (command->anytime) /* to print its answer */
        return command_stop_time(command) + usual_allowance(limit, 0);
    if (limit <= 0)
        return INFINITY;
    return limit + (isnan(command->allowance) ? usual_allowance(limit, graph ? graph->m : 0)
                                              : command->allowance);
}

double command_timeout(const struct command *command, const plex_graph *graph) {
    double limit = command->context.seconds;
    if (!isnan(command->timeout))
        return command->timeout;
    return limit > 0 ? fmax(1.25 * limit, command_deadline(command, graph)) + 5 : 3600;
}

/* Stored runs count only while these two texts stay the same, so later keys are left out of them
 * while they have their defaults. */
void command_describe(const struct command *command, struct text *out) {
    text_printf(out, "%s\n", written_format_names[command->format]);
    for (const char **argument = command->arguments; *argument; argument++)
        text_printf(out, "%s\n", *argument);
    for (size_t i = 0; i < command->context.setting_count; i++)
        text_printf(out, "%s=%s\n", command->context.settings[i].key,
                    command->context.settings[i].value);
    text_printf(out, "%016" PRIx64, file_hash(command->program));
    if (command->anytime)
        text_printf(out, "\nanytime %.15g %.15g", command_stop_time(command), command->grace);
}

void command_describe_parser(const struct command *command, struct text *out) {
    text_printf(out, "%" PRIu64, command->base);
    for (size_t i = 0; i < PATTERN_KINDS; i++)
        if (command->patterns[i].text || i < PATTERN_OPTIMAL)
            text_printf(out, "\n%s", command->patterns[i].text ? command->patterns[i].text : "");
    for (size_t code = 0; code < COUNT_OF(command->succeeds); code++)
        if (command->succeeds[code] != !code)
            text_printf(out, "\nexit %zu", code);
    if (!isnan(command->allowance))
        text_printf(out, "\nallowance %.15g", command->allowance);
    if (command->solution_file)
        text_printf(out, "\nfile %s", command->solution_file);
}
