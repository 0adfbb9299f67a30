#include "results/journal.h"

#include "base/clock.h"
#include "base/files.h"
#include "formats/source.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

bool is_journal_name(const char *name) {
    return starts_with(name, "journal") && ends_with(name, ".jsonl");
}

/* A killed writer needs a moment to let go. A file system without locks is used without. */
static bool lock(const struct journal *journal, plex_error *error) {
    for (int attempt = 0; attempt < 10; attempt++) {
        if (flock(journal->descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
            return true;
        sleep_seconds(0.05);
    }
    return fail_at(error, journal->path, 0,
                   "another plexbench is writing here; wait for it, or give each a --shard");
}

/* A last line that lacks only its newline is completed; any other is dropped. */
static bool repair_tail(struct journal *journal, plex_error *error) {
    struct source source;
    if (!source_open(&source, journal->path, error))
        return false;
    const char *newline = memrchr(source.data, '\n', source.size);
    size_t whole = newline ? (size_t)(newline - source.data) + 1 : 0;
    size_t tail = source.size - whole;
    json_t *last = json_loadb(source.data + whole, tail, 0, NULL);
    source_close(&source);
    journal->length = (off_t)(last ? whole + tail + 1 : whole);
    bool good = last ? write_all(journal->descriptor, "\n", 1)
                     : !tail || ftruncate(journal->descriptor, journal->length) == 0;
    json_decref(last);
    return good || fail_errno(error, journal->path, "write");
}

bool journal_open(struct journal *journal, const char *folder, struct shard shard,
                  plex_error *error) {
    *journal = (struct journal){.descriptor = -1, .synced = wall_seconds()};
    pthread_mutex_init(&journal->lock, NULL);
    const char *name = shard.count
                           ? pool_printf(&journal->pool, "journal-%" PRIu64 "-of-%" PRIu64 ".jsonl",
                                         shard.index, shard.count)
                           : "journal.jsonl";
    journal->path = path_join(&journal->pool, folder, name);
    if (make_folders(folder, error)) {
        journal->descriptor = open(journal->path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
        if (journal->descriptor < 0)
            error_from_errno(error, journal->path, "write");
        else if (lock(journal, error) && repair_tail(journal, error))
            return true;
    }
    journal_close(journal);
    return false;
}

bool journal_append(struct journal *journal, const json_t *record, plex_error *error) {
    enum { SECONDS_BETWEEN_SYNCS = 5 };
    struct text line = {0};
    text_add_json(&line, record, JSON_COMPACT);
    text_add(&line, "\n");
    pthread_mutex_lock(&journal->lock);
    bool good = line.failed ? fail_memory(error)
                            : write_all(journal->descriptor, line.data, line.length) ||
                                  fail_errno(error, journal->path, "write");
    if (good)
        journal->length += (off_t)line.length;
    else if (ftruncate(journal->descriptor, journal->length) != 0)
        error_from_errno(error, journal->path, "write");
    bool due = wall_seconds() - journal->synced > SECONDS_BETWEEN_SYNCS;
    if (due)
        journal->synced = wall_seconds();
    pthread_mutex_unlock(&journal->lock);
    if (due)
        fdatasync(journal->descriptor);
    text_free(&line);
    return good;
}

void journal_close(struct journal *journal) {
    if (journal->descriptor >= 0)
        close(journal->descriptor);
    pthread_mutex_destroy(&journal->lock);
    pool_release(&journal->pool);
}
