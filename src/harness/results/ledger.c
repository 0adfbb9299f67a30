#include "results/ledger.h"

#include "base/files.h"
#include "input/scanner.h"
#include "results/line.h"
#include "results/plan.h"

#include <dirent.h>
#include <inttypes.h>
#include <stdlib.h>

static const char *kept_string(struct ledger *ledger, const json_t *object, const char *key) {
    json_t *value = json_object_get(object, key);
    const char *text = json_string_value(value);
    if (!text)
        return NULL;
    const char *kept = json_member_string(ledger->strings, text);
    ledger->pool.failed |= !kept && json_object_set(ledger->strings, text, value);
    return kept ? kept : text;
}

static void add_plan(struct ledger *ledger, json_t *plan) {
    size_t at = json_array_size(ledger->plans);
    while (at && json_member_count(json_array_get(ledger->plans, at - 1), "sequence") >
                     json_member_count(plan, "sequence"))
        at--;
    ledger->pool.failed |= json_array_insert(ledger->plans, at, plan) != 0;
}

/* A later reader may make another graph of the same file, and then its graph counts. */
static void note_latest(struct ledger *ledger, const struct record *record) {
    json_t *position = json_object_get(ledger->latest, record->source);
    if (!position)
        ledger->pool.failed |=
            !json_set_count(ledger->latest, record->source, ledger->record_count);
    else if (strcmp(ledger->records[json_integer_value(position)].started, record->started) <= 0)
        json_integer_set(position, (json_int_t)ledger->record_count);
}

/* `plan` is the last one before the run in its journal: that of the process that made it. */
static bool add_record(struct ledger *ledger, const struct line *line, const json_t *plan) {
    const json_t *object = line->object;
    const char *started = json_member_string(plan, "started");
    struct record record = {
        .instance = kept_string(ledger, object, "instance"),
        .source = kept_string(ledger, object, "source"),
        .solver = kept_string(ledger, object, "solver"),
        .setup = kept_string(ledger, object, "setup"),
        .started = started ? started : "",
        .graph = {kept_string(ledger, object, "fingerprint"), kept_string(ledger, object, "labels"),
                  (uint32_t)json_member_count(object, "n"), json_member_count(object, "m"),
                  kept_string(ledger, object, "shape")}};
    struct run *run = &record.run;
    if (!record.instance || !record.source || !record.solver || !record.setup ||
        !run_from_line(run, line, &ledger->pool))
        return false;
    run->scheme = kept_string(ledger, object, "scheme");
    run->parser = kept_string(ledger, object, "parser");
    run->version = kept_string(ledger, object, "version");
    run->build = kept_string(ledger, object, "build");
    run->machine = json_object_get(plan, "machine");
    ledger->pool.failed |= !reserve(&ledger->records, &ledger->record_capacity,
                                    ledger->record_count + 1, sizeof record);
    if (!ledger->pool.failed) {
        note_latest(ledger, &record);
        ledger->records[ledger->record_count++] = record;
    }
    return true;
}

static void note_damage(struct ledger *ledger, const struct scanner *scanner) {
    bool cut_short = scanner->next[-1] != '\n'; /* by a crash, or still being written */
    if (span_length(scanner->line) && !cut_short && !ledger->damaged++)
        error_set(&ledger->first_damage, scanner->source->path, scanner->number,
                  "this line is not a whole record, and was skipped");
}

/* Takes over the source. */
static bool read_journal(struct ledger *ledger, struct source *journal, plex_error *error) {
    if (!reserve(&ledger->journals, &ledger->journal_capacity, ledger->journal_count + 1,
                 sizeof *journal)) {
        source_close(journal);
        return fail_memory(error);
    }
    ledger->journals[ledger->journal_count++] = *journal;
    const json_t *plan = NULL;
    struct line line = {0};
    uint64_t format = 0;
    struct scanner scanner = scanner_start(journal);
    while (format <= JOURNAL_FORMAT && !ledger->pool.failed && scanner_line(&scanner)) {
        line_parse(&line, scanner.line);
        format = json_member_count(line.object, "format");
        const char *type = json_member_string(line.object, "type");
        if (same_or_none(type, "plan")) {
            plan = line.object;
            add_plan(ledger, line.object);
        } else if (!same_or_none(type, "run") || !add_record(ledger, &line, plan)) {
            note_damage(ledger, &scanner);
        }
    }
    if (json_object_get(plan, "machine"))
        json_object_set_nocheck(ledger->writers, journal->path, json_object_get(plan, "machine"));
    line_free(&line);
    if (format > JOURNAL_FORMAT)
        return fail_at(error, journal->path, scanner.number,
                       "the journal has format %" PRIu64
                       ", but this plexbench reads up to %d; upgrade it",
                       format, JOURNAL_FORMAT);
    return !ledger->pool.failed || fail_memory(error);
}

static bool open_journal(struct ledger *ledger, const char *name, const struct journal *own,
                         plex_error *error) {
    const char *path = path_join(&ledger->pool, ledger->path, name);
    struct source source = source_of(path, "", 0);
    bool good = own && same(name, path_name(own->path)) ? journal_load(own, &source, error)
                                                        : source_open(&source, path, error);
    if (good && (ends_with(name, ".jsonl") || source_unpack(&source, NULL, error)))
        return read_journal(ledger, &source, error);
    source_close(&source);
    return false;
}

static bool start(struct ledger *ledger, const char *path, plex_error *error) {
    *ledger = (struct ledger){path, json_array(), .latest = json_object(), .writers = json_object(),
                              .strings = json_object()};
    return (ledger->plans && ledger->latest && ledger->strings) || fail_memory(error);
}

bool ledger_open(struct ledger *ledger, const char *folder, const struct journal *own,
                 plex_error *error) {
    if (!start(ledger, folder, error))
        return false;
    if (is_file(folder) && is_journal_name(path_name(folder))) {
        ledger->path = path_folder(&ledger->pool, folder);
        return open_journal(ledger, path_name(folder), NULL, error);
    }
    struct dirent **names = NULL;
    int count = scandir(folder, &names, NULL, alphasort);
    bool good = count >= 0 || !is_folder(folder) || fail_errno(error, folder, "read");
    for (int i = 0; i < count; i++) {
        if (good && is_journal_name(names[i]->d_name))
            good = open_journal(ledger, names[i]->d_name, own, error);
        free(names[i]);
    }
    free(names);
    return good;
}

bool ledger_read(struct ledger *ledger, const struct source *journal, plex_error *error) {
    struct source own = *journal;
    return start(ledger, journal->path, error) && read_journal(ledger, &own, error);
}

void ledger_close(struct ledger *ledger) {
    for (size_t j = 0; j < ledger->journal_count; j++)
        source_close(&ledger->journals[j]);
    free(ledger->journals);
    free(ledger->records);
    json_decref(ledger->plans);
    json_decref(ledger->latest);
    json_decref(ledger->writers);
    json_decref(ledger->strings);
    pool_release(&ledger->pool);
    *ledger = (struct ledger){0};
}

/* The latest entry of this name, in the plans before `*before`, which moves to its plan. */
static json_t *earlier_entry(const struct ledger *ledger, const char *list, const char *name,
                             size_t *before) {
    json_t *entry = NULL;
    while (!entry && *before)
        entry = json_named(json_object_get(json_array_get(ledger->plans, --*before), list), name);
    return entry;
}

json_t *ledger_solver(const struct ledger *ledger, const char *name, const char *setup) {
    size_t before = json_array_size(ledger->plans);
    json_t *entry = NULL;
    do
        entry = earlier_entry(ledger, "solvers", name, &before);
    while (entry && !same_or_none(json_member_string(entry, "setup"), setup));
    return entry;
}

/* The entry itself if its graph was there, else the latest that asked for the same and had it. */
static const json_t *present_entry(const struct ledger *ledger, const json_t *instance) {
    size_t before = json_array_size(ledger->plans);
    const json_t *entry = instance;
    while (entry && !(json_member_string(entry, "source") && plan_same_reading(entry, instance)))
        entry = earlier_entry(ledger, "instances", json_member_string(instance, "name"), &before);
    return entry;
}

const char *ledger_source(const struct ledger *ledger, const json_t *instance) {
    return json_member_string(present_entry(ledger, instance), "source");
}

struct graph_identity ledger_graph(const struct ledger *ledger, const json_t *instance) {
    const json_t *entry = present_entry(ledger, instance);
    const char *source = json_member_string(entry, "source");
    const json_t *position = source ? json_object_get(ledger->latest, source) : NULL;
    if (position && !json_member_string(entry, "fingerprint"))
        return ledger->records[json_integer_value(position)].graph;
    return (struct graph_identity){
        json_member_string(entry, "fingerprint"), json_member_string(entry, "labels"),
        (uint32_t)json_member_count(entry, "n"), json_member_count(entry, "m"),
        json_member_string(entry, "shape")};
}

bool same_graph(const struct graph_identity *a, const struct graph_identity *b) {
    return a->fingerprint && same_or_none(a->fingerprint, b->fingerprint) &&
           (!a->labels || !b->labels || same(a->labels, b->labels));
}
