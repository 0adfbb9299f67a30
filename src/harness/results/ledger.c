#include "results/ledger.h"

#include "base/files.h"
#include "input/scanner.h"
#include "results/line.h"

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

static struct plan add_plan(struct ledger *ledger, json_t *record) {
    struct plan plan = plan_from_json(record, &ledger->pool);
    if (json_array_append(ledger->plan_records, record) != 0 ||
        !reserve(&ledger->plans, &ledger->plan_capacity, ledger->plan_count + 1, sizeof plan)) {
        ledger->pool.failed = true;
        return plan;
    }
    size_t at = ledger->plan_count++;
    for (; at && ledger->plans[at - 1].sequence > plan.sequence; at--)
        ledger->plans[at] = ledger->plans[at - 1];
    ledger->plans[at] = plan;
    return plan;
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
static bool add_record(struct ledger *ledger, const struct line *line, const struct plan *plan) {
    const json_t *object = line->object;
    struct record record = {
        .instance = kept_string(ledger, object, "instance"),
        .source = kept_string(ledger, object, "source"),
        .solver = kept_string(ledger, object, "solver"),
        .setup = kept_string(ledger, object, "setup"),
        .started = plan->started ? plan->started : "",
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
    run->machine = plan->machine;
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
    struct plan plan = {0};
    struct line line = {0};
    uint64_t format = 0;
    struct scanner scanner = scanner_start(journal);
    while (format <= NEWEST_FORMAT && !ledger->pool.failed && scanner_line(&scanner)) {
        line_parse(&line, scanner.line);
        format = json_member_count(line.object, "format");
        const char *type = json_member_string(line.object, "type");
        if (same_or_none(type, "plan")) {
            plan = add_plan(ledger, line.object);
        } else if (!same_or_none(type, "run") || !add_record(ledger, &line, &plan)) {
            note_damage(ledger, &scanner);
        }
    }
    if (plan.machine)
        json_object_set_nocheck(ledger->writers, journal->path, plan.machine);
    line_free(&line);
    if (format > NEWEST_FORMAT)
        return fail_at(error, journal->path, scanner.number,
                       "the journal has format %" PRIu64
                       ", but this plexbench reads up to %d; upgrade it",
                       format, NEWEST_FORMAT);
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
    *ledger = (struct ledger){path, .plan_records = json_array(), .latest = json_object(),
                              .writers = json_object(), .strings = json_object()};
    return (ledger->plan_records && ledger->latest && ledger->strings) || fail_memory(error);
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
    free(ledger->plans);
    json_decref(ledger->plan_records);
    json_decref(ledger->latest);
    json_decref(ledger->writers);
    json_decref(ledger->strings);
    pool_release(&ledger->pool);
    *ledger = (struct ledger){0};
}

const struct plan_solver *ledger_solver(const struct ledger *ledger, const char *name,
                                        const char *setup) {
    for (size_t i = ledger->plan_count; i--;) {
        const struct plan_solver *solver = plan_find_solver(&ledger->plans[i], name);
        if (solver && same_or_none(solver->setup, setup))
            return solver;
    }
    return NULL;
}

/* The instance itself if its graph was there, else the latest that asked for the same and had it.
 */
static const struct plan_instance *last_present(const struct ledger *ledger,
                                                const struct plan_instance *instance) {
    for (size_t i = ledger->plan_count; !instance->source && i--;) {
        const struct plan_instance *earlier = plan_find_instance(&ledger->plans[i], instance->name);
        if (earlier && earlier->source && plan_same_reading(earlier, instance))
            return earlier;
    }
    return instance;
}

const char *ledger_source(const struct ledger *ledger, const struct plan_instance *instance) {
    return last_present(ledger, instance)->source;
}

struct graph_identity ledger_graph(const struct ledger *ledger,
                                   const struct plan_instance *instance) {
    const struct plan_instance *present = last_present(ledger, instance);
    if (!present->source)
        return (struct graph_identity){0};
    const json_t *position = json_object_get(ledger->latest, present->source);
    return position && !present->graph.fingerprint
               ? ledger->records[json_integer_value(position)].graph
               : present->graph;
}

bool same_graph(const struct graph_identity *a, const struct graph_identity *b) {
    return a->fingerprint && same_or_none(a->fingerprint, b->fingerprint) &&
           (!a->labels || !b->labels || same(a->labels, b->labels));
}
