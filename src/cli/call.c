#include "cli/call.h"

#include <inttypes.h>
#include <string.h>

static const struct flag help_flag = {"help", 'h', NULL, "show this help"};

static const char *flag_title(struct call *call, const char *name) {
    return pool_printf(&call->pool, "%s%s", name[1] ? "--" : "-", name);
}

static bool flag_matches(const struct flag *flag, const char *argument, const char **attached) {
    if (argument[1] != '-') {
        *attached = argument[2] ? argument + 2 + (argument[2] == '=') : NULL;
        return argument[1] == flag->letter;
    }
    size_t length = strcspn(argument + 2, "=");
    *attached = argument[2 + length] ? argument + 3 + length : NULL;
    return strlen(flag->name) == length && starts_with(argument + 2, flag->name);
}

static const struct flag *find_flag(struct call *call, const char *argument,
                                    const char **attached) {
    struct suggestion suggestion = {
        .typed = pool_printf(&call->pool, "%.*s", (int)strcspn(argument, "="), argument)};
    for (const struct flag *flag = call->subcommand->flags; flag->name; flag++) {
        if (flag_matches(flag, argument, attached))
            return flag;
        suggestion_offer(&suggestion, flag_title(call, flag->name));
    }
    if (flag_matches(&help_flag, argument, attached))
        return &help_flag;
    error_set(&call->error, NULL, 0, "%s has no flag '%s'%s", call->subcommand->name,
              suggestion.typed, suggestion_advice(&suggestion));
    return NULL;
}

/* Returns the number of arguments used, or 0. */
static size_t take_flag(struct call *call, char **arguments) {
    const char *attached = NULL;
    const struct flag *flag = find_flag(call, arguments[0], &attached);
    if (!flag)
        return 0;
    if (!flag->value && attached)
        return fail(&call->error, "%s takes no value", flag_title(call, flag->name));
    if (flag->value && !attached && !arguments[1])
        return fail(&call->error, "%s needs a value: %s", arguments[0], flag->value);
    bool separate = flag->value && !attached;
    const char *value = separate ? arguments[1] : attached;
    call->flags[call->flag_count++] = (struct given_flag){flag->name, value ? value : ""};
    return 1 + (size_t)separate;
}

static bool check_operands(struct call *call) {
    const struct subcommand *subcommand = call->subcommand;
    if (call->operand_count > subcommand->most_operands)
        return fail(&call->error, "unexpected argument '%s'; usage: plexbench %s %s",
                    call->operands[subcommand->most_operands], subcommand->name, subcommand->usage);
    return call->operand_count >= subcommand->least_operands ||
           fail(&call->error, "an argument is missing; usage: plexbench %s %s", subcommand->name,
                subcommand->usage);
}

bool call_parse(struct call *call, char **arguments) {
    size_t count = 0;
    while (arguments[count])
        count++;
    call->flags = POOL_ARRAY(&call->pool, struct given_flag, count);
    call->operands = POOL_ARRAY(&call->pool, const char *, count + 1);
    if (call->pool.failed)
        return fail_memory(&call->error);
    bool flags_ended = false;
    for (size_t used = 1; *arguments && used; arguments += used) {
        used = 1;
        if (flags_ended || arguments[0][0] != '-' || !arguments[0][1])
            call->operands[call->operand_count++] = *arguments;
        else if (same(*arguments, "--"))
            flags_ended = true;
        else
            used = take_flag(call, arguments);
    }
    return !*arguments && (call_value(call, "help") || check_operands(call));
}

const char *call_value(const struct call *call, const char *name) {
    for (size_t i = call->flag_count; i--;)
        if (same(call->flags[i].name, name))
            return call->flags[i].value;
    return NULL;
}

bool call_count(struct call *call, const char *name, uint64_t low, uint64_t high, uint64_t *count) {
    const char *value = call_value(call, name);
    return !value || (parse_count(value, count) && *count >= low && *count <= high) ||
           fail(&call->error,
                "%s: expected a whole number from %" PRIu64 " to %" PRIu64 ", found '%s'",
                flag_title(call, name), low, high, value);
}

bool call_seconds(struct call *call, const char *name, double *seconds) {
    const char *value = call_value(call, name);
    return !value || (parse_real(value, seconds) && *seconds > 0 && *seconds <= 1e9) ||
           fail(&call->error, "--%s: expected a positive number of seconds, found '%s'", name,
                value);
}

bool call_choice(struct call *call, const char *name, const char *const *names, int *index) {
    const char *value = call_value(call, name);
    if (value)
        *index = name_lookup(names, value, pool_printf(&call->pool, "--%s", name), &call->error);
    return !value || *index >= 0;
}

const char **call_values(struct call *call, const char *name) {
    const char **values = POOL_ARRAY(&call->pool, const char *, call->flag_count + 1);
    for (size_t i = 0, count = 0; values && i < call->flag_count; i++)
        if (same(call->flags[i].name, name))
            values[count++] = call->flags[i].value;
    if (!values)
        (void)fail_memory(&call->error);
    return values;
}

bool call_k(struct call *call, uint32_t *k) {
    uint64_t value = 0;
    if (!call_count(call, "k", 1, INT32_MAX, &value))
        return false;
    *k = (uint32_t)value;
    return value || fail(&call->error, "-k is missing; usage: plexbench %s %s",
                         call->subcommand->name, call->subcommand->usage);
}

static void describe_flag(const struct flag *flag, struct text *help) {
    enum { HELP_COLUMN = 26 };
    size_t start = help->length;
    text_printf(help, flag->letter ? "  -%c" : "    %c", flag->letter ? flag->letter : ' ');
    if (flag->name[1])
        text_printf(help, "%s--%s", flag->letter ? ", " : " ", flag->name);
    if (flag->value)
        text_printf(help, " %s", flag->value);
    text_printf(help, "%*s%s\n", MAX(HELP_COLUMN - (int)(help->length - start), 2), "", flag->help);
}

void subcommand_describe(const struct subcommand *subcommand, struct text *help) {
    text_printf(help, "usage: plexbench %s %s\n\n%s.\n\n", subcommand->name, subcommand->usage,
                subcommand->summary);
    for (const struct flag *flag = subcommand->flags; flag->name; flag++)
        describe_flag(flag, help);
    describe_flag(&help_flag, help);
    if (subcommand->describe) {
        text_add(help, "\n");
        subcommand->describe(help);
    }
}
