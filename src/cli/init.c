#include "base/files.h"
#include "cli/call.h"
#include "system/embedded.h"

static const struct flag flags[] = {
    {"solver", 0, "FILE.c", "write a solver of your own to start from, and no spec"},
    {"from", 0, "NAME", "which one: starter, a short tabu search (the default), or dccplex"},
    {0}};

static bool save_embedded(const char *name, const char *path, plex_error *error) {
    struct text text = {0};
    text_add(&text, embedded_file(name));
    return save_text(path, &text, error);
}

static bool is_free(const char *path, plex_error *error) {
    return (!is_file(path) && !is_folder(path)) ||
           fail_at(error, path, 0, "it exists already; give init another file name");
}

static enum exit_status write_solver(struct call *call, const char *path) {
    static const char *const examples[] = {"starter", "dccplex", NULL};
    int example = 0;
    bool good =
        (path || fail(&call->error, "--from goes with --solver FILE.c")) &&
        (!call->operand_count ||
         fail(&call->error, "give either a spec's FILE or --solver, not both")) &&
        (ends_with(path, ".c") ||
         fail(&call->error, "--solver: expected a name such as mine.c, found '%s'", path)) &&
        call_choice(call, "from", examples, &example) && is_free(path, &call->error);
    if (!good)
        return EXIT_BAD_INPUT;
    if (!make_folders(path_folder(&call->pool, path), &call->error) ||
        !save_embedded(pool_printf(&call->pool, "%s.c", examples[example]), path, &call->error))
        return EXIT_FAILED;
    printf("Wrote %s. Next: plexbench solve keller5 -k 3 --time 1 --solver %s\n", path, path);
    return EXIT_DONE;
}

static enum exit_status run(struct call *call) {
    if (call_value(call, "solver") || call_value(call, "from"))
        return write_solver(call, call_value(call, "solver"));
    const char *path = call->operand_count ? call->operands[0] : "spec.json";
    const char *schema = path_join(&call->pool, path_folder(&call->pool, path), "spec.schema.json");
    if (!is_free(path, &call->error))
        return EXIT_BAD_INPUT;
    if (!make_folders(path_folder(&call->pool, path), &call->error) ||
        !save_embedded("starter.json", path, &call->error) ||
        (!is_file(schema) && !save_embedded("spec.schema.json", schema, &call->error)))
        return EXIT_FAILED;
    printf("Wrote %s, and beside it the schema for your editor. Next: plexbench run %s\n", path,
           path);
    return EXIT_DONE;
}

const struct subcommand init_command = {
    "init",
    "[FILE] [FLAG]...",
    "Write a starter spec (default: spec.json), or a starter solver",
    flags,
    0,
    1,
    run,
    NULL};
