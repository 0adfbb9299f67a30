/* The table of subcommands. */
#include "cli/call.h"
#include "cli/console.h"
#include "cli/solver_choice.h"

#include <stdio.h>

extern const struct subcommand solve_command, enumerate_command, verify_command, info_command,
    init_command, run_command, status_command, report_command, replay_command, submit_command,
    list_command, fetch_command, convert_command, generate_command, irace_command;

static const struct subcommand *const subcommands[] = {
    &solve_command, &enumerate_command, &verify_command, &info_command,    &init_command,
    &run_command,   &status_command,    &report_command, &replay_command,  &submit_command,
    &irace_command, &list_command,      &fetch_command,  &convert_command, &generate_command};

static void print_overview(FILE *stream) {
    fputs("usage: plexbench COMMAND [ARGUMENT]...\n\n"
          "Finds large k-plexes, and runs experiments that compare solvers.\n\n",
          stream);
    for (size_t i = 0; i < COUNT_OF(subcommands); i++)
        fprintf(stream, "  %-11s%s\n", subcommands[i]->name, subcommands[i]->summary);
    fputs("\nTry 'plexbench solve keller4 -k 2'. 'plexbench COMMAND --help' lists a command's "
          "flags,\n"
          "and 'plexbench --version' gives the version.\n",
          stream);
}

static bool find_subcommand(struct call *call, const char *name) {
    const char *names[COUNT_OF(subcommands) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(subcommands); i++)
        names[i] = subcommands[i]->name;
    int index = name_lookup(names, name, "command", &call->error);
    call->subcommand = index < 0 ? NULL : subcommands[index];
    return index >= 0;
}

static enum exit_status dispatch(struct call *call, char **arguments) {
    bool help =
        same(arguments[0], "help") || same(arguments[0], "--help") || same(arguments[0], "-h");
    if (same(arguments[0], "--version")) {
        printf("plexbench %s\n", plex_version());
        return EXIT_DONE;
    }
    if (help && !arguments[1]) {
        print_overview(stdout);
        return EXIT_DONE;
    }
    if (!find_subcommand(call, arguments[help]) || !(help || call_parse(call, arguments + 1)))
        return EXIT_BAD_INPUT;
    if (!help && !call_value(call, "help"))
        return call->subcommand->run(call);
    struct text text = {0};
    subcommand_describe(call->subcommand, &text);
    bool runs_solver = call->subcommand == &solve_command || call->subcommand == &irace_command;
    bool good = !runs_solver || solver_file_describe(call, &text);
    print_text(&text);
    return good ? EXIT_DONE : EXIT_BAD_INPUT;
}

int main(int count, char **arguments) {
    if (count < 2) {
        print_overview(stderr);
        return EXIT_BAD_INPUT;
    }
    memory_prefer_speed();
    console_start();
    struct call call = {0};
    enum exit_status status = dispatch(&call, arguments + 1);
    if (status == EXIT_DONE && (fflush(stdout) != 0 || ferror(stdout))) {
        error_from_errno(&call.error, "standard output", "write");
        status = EXIT_FAILED;
    }
    if (status != EXIT_DONE && *call.error.message)
        say("plexbench: %s", call.error.message);
    pool_release(&call.pool);
    return (int)status;
}
