#include "base/embedded.h"
#include "base/files.h"
#include "cli/call.h"

static const struct flag flags[] = {{0}};

static bool save_embedded(const char *name, const char *path, plex_error *error) {
    struct text text = {0};
    text_add(&text, embedded_file(name));
    return save_text(path, &text, error);
}

static enum exit_status run(struct call *call) {
    const char *path = call->operand_count ? call->operands[0] : "spec.json";
    const char *schema = path_join(&call->pool, path_folder(&call->pool, path), "spec.schema.json");
    if (is_file(path) || is_folder(path)) {
        error_set(&call->error, path, 0, "it exists already; give init another file name");
        return EXIT_BAD_INPUT;
    }
    if (!make_folders(path_folder(&call->pool, path), &call->error) ||
        !save_embedded("starter.json", path, &call->error) ||
        (!is_file(schema) && !save_embedded("spec.schema.json", schema, &call->error)))
        return EXIT_FAILED;
    printf("Wrote %s, and beside it the schema for your editor. Next: plexbench run %s\n", path,
           path);
    return EXIT_DONE;
}

const struct subcommand init_command = {
    "init", "[FILE]", "Write a starter spec (default: spec.json)", flags, 0, 1, run, NULL};
