/* report --outline: one page and one document from several studies. docs/reports.md has the format.
 */
#include "base/files.h"
#include "cli/console.h"
#include "cli/report.h"
#include "report/outputs.h"
#include "report/records.h"
#include "results/document.h"

#include <stdlib.h>
#include <string.h>

struct chapter {
    struct call call;
    struct study study;
    struct chapter *before;
};

struct outline {
    struct call *call;
    const char *folder; /* the outline's own */
    struct edition edition;
    struct chapter *latest; /* the study that the entries draw on, or NULL */
};

static const char *located(struct outline *outline, const char *path) {
    static const char own[] = "{folder}/";
    struct pool *pool = &outline->edition.pool;
    return starts_with(path, own) ? path_join(pool, outline->folder, path + strlen(own))
                                  : path_join(pool, outline->call->operands[0], path);
}

static bool open_chapter(struct outline *outline, struct node list) {
    struct pool *pool = &outline->edition.pool;
    plex_error *error = &outline->call->error;
    struct chapter *chapter = POOL_ARRAY(pool, struct chapter, 1);
    const char **arguments = POOL_ARRAY(pool, const char *, json_array_size(list.value) + 2);
    if (pool->failed)
        return fail_memory(error);
    chapter->before = outline->latest;
    outline->latest = chapter;
    FOR_EACH_ITEM (item, list)
        if (!node_string(item, &arguments[item.parent == list.value ? item.index : 0]))
            return false;
    struct call *call = &chapter->call;
    struct study_request request;
    call->subcommand = &report_command;
    if (!call_parse(call, (char **)arguments) || !study_from_call(call, &request))
        return node_fail(list, "report: %s", call->error.message);
    for (size_t i = 0; i < call->operand_count; i++)
        call->operands[i] = located(outline, call->operands[i]);
    request.pace = request.pace ? located(outline, request.pace) : NULL;
    if (!study_open(&chapter->study, &request, error))
        return node_blame(list);
    json_t *provenance = provenance_of(study_main(&chapter->study));
    bool known = false;
    FOR_EACH_JSON (other, outline->edition.provenances)
        known |= json_members_agree(other, provenance, "experiments");
    if (!known)
        json_array_append(outline->edition.provenances, provenance);
    json_decref(provenance);
    return true;
}

static bool add_shown(struct outline *outline, struct node node, bool figure, struct item model) {
    const char *name = NULL;
    if (!node_string(node, &name) || !name)
        return !node.value;
    if (!outline->latest)
        return node_fail(node, "%s: an entry with \"report\" must come first", node.key);
    const struct study *study = &outline->latest->study;
    struct suggestion suggestion = {.typed = name};
    for (const struct output_kind *kind = output_kinds; kind->name; kind++) {
        if (figure != (kind->make_figure != NULL))
            continue;
        if (same(kind->name, name)) {
            add_output(&outline->edition, kind, study, study->count - 1, model);
            return true;
        }
        suggestion_offer(&suggestion, kind->name);
    }
    return node_fail(node, "there is no %s '%s'%s", node.key, name, suggestion_advice(&suggestion));
}

static bool check_file_name(const struct outline *outline, struct node node, const char *name,
                            enum item_kind kind) {
    if (!name || !*name || name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-")] ||
        same(name, "all") || same(name, "macros"))
        return node_fail(node, "name: expected small letters, digits and '-', for its files");
    for (size_t i = 0; i < outline->edition.count; i++)
        if (outline->edition.items[i]->kind == kind && same(outline->edition.items[i]->name, name))
            return node_fail(node, "name: '%s' is taken", name);
    return true;
}

static bool add_entry(struct outline *outline, struct node entry) {
    enum { HEADING, TEXT, REPORT, FINDINGS, TABLE, FIGURE, NAME, NUMBER, TITLE };
    static const char *const keys[] = {"heading", "text", "report", "findings", "table",
                                       "figure",  "name", "number", "title",    NULL};
    struct node members[COUNT_OF(keys)];
    struct item words = {.places = IN_PAGE | IN_DOCUMENT, .folder = ""};
    struct item shown = words;
    const char *text = NULL;
    bool findings = false;
    if (!node_members(entry, keys, members) || !node_name(members[HEADING], &words.title) ||
        !node_string(members[TEXT], &text) || !node_boolean(members[FINDINGS], &findings) ||
        !node_string(members[NAME], &shown.name) || !node_name(members[NUMBER], &shown.number) ||
        !node_name(members[TITLE], &shown.title) ||
        (members[REPORT].value && !open_chapter(outline, members[REPORT])))
        return false;
    struct item *item = words.title || text ? edition_add(&outline->edition, words) : NULL;
    if (item && text)
        text_printf(&item->text, "%s\n", text);
    words.title = NULL;
    if (findings && !outline->latest)
        return node_fail(entry, "findings: an entry with \"report\" must come first");
    if (findings)
        add_opening(&outline->edition, study_main(&outline->latest->study), words);
    if (members[TABLE].value && members[FIGURE].value)
        return node_fail(entry, "give either \"table\" or \"figure\", not both");
    bool figure = members[FIGURE].value != NULL;
    return (!figure && !members[TABLE].value) ||
           (check_file_name(outline, members[NAME], shown.name,
                            figure ? ITEM_FIGURE : ITEM_TABLE) &&
            add_shown(outline, members[figure ? FIGURE : TABLE], figure, shown));
}

static bool read_outline(struct outline *outline, const struct document *document) {
    static const char *const keys[] = {"title", "entries", NULL};
    struct node members[COUNT_OF(keys)];
    if (!node_members(document_root(document), keys, members) ||
        !node_name(members[0], &outline->edition.title))
        return false;
    FOR_EACH_ITEM (entry, members[1])
        if (!add_entry(outline, entry))
            return false;
    return outline->edition.count ||
           node_fail(members[1], "the outline needs \"entries\" that show something");
}

enum exit_status report_outline(struct call *call) {
    const char *path = call_value(call, "outline");
    const char *destination = call_value(call, "output");
    struct outline outline = {call, path_folder(&call->pool, path),
                              .edition = {destination ? destination : call->operands[0], "Report",
                                          true, true, .provenances = json_array()}};
    struct source source;
    struct document document = {0};
    enum exit_status status = EXIT_BAD_INPUT;
    if (call->operand_count > 1 || call->flag_count > 1 + (size_t)(destination != NULL))
        error_set(&call->error, NULL, 0,
                  "--outline takes one DIR, where its folders are, and no flag but -o");
    else if (source_open(&source, path, &call->error) &&
             document_parse(&document, &source, &call->error) && read_outline(&outline, &document))
        status = EXIT_DONE;
    struct text notes = {0};
    if (status == EXIT_DONE && !edition_write(&outline.edition, &notes, &notes, &call->error))
        status = EXIT_FAILED;
    say_lines(&notes);
    if (status == EXIT_DONE)
        say("The page is %1$s/report.html, and the LaTeX document %1$s/tables/all.tex",
            outline.edition.folder);
    for (struct chapter *chapter = outline.latest; chapter; chapter = chapter->before) {
        study_close(&chapter->study);
        pool_release(&chapter->call.pool);
    }
    edition_free(&outline.edition);
    document_close(&document);
    return status;
}
