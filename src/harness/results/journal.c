#include "results/journal.h"

#include "base/clock.h"
#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

bool is_journal_name(const char *name) {
    return starts_with(name, "journal") &&
           (ends_with(name, ".jsonl") || ends_with(name, ".jsonl.xz") ||
            ends_with(name, ".jsonl.gz"));
}

/* The lock is a file of its own, because on SMB nobody else can read a file that is locked. */
static const char *lock_path(struct pool *pool, const char *path) {
    return pool_printf(pool, "%s/.%s.lock", path_folder(pool, path), path_name(path));
}

bool journal_is_busy(const char *path) {
    struct pool pool = {0};
    int descriptor = open(lock_path(&pool, path), O_RDONLY | O_CLOEXEC);
    bool busy =
        descriptor >= 0 && flock(descriptor, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (descriptor >= 0)
        close(descriptor);
    pool_release(&pool);
    return busy;
}

/* A killed writer needs a moment to let go. A file system without locks is used without. */
static bool lock(struct journal *journal, plex_error *error) {
    journal->lock_descriptor =
        open(lock_path(&journal->pool, journal->path), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (journal->lock_descriptor < 0)
        return fail_errno(error, journal->path, "write");
    for (int attempt = 0; attempt < 10; attempt++) {
        if (flock(journal->lock_descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
            return true;
        sleep_seconds(0.05);
    }
    return fail_at(error, journal->path, 0,
                   "another plexbench is writing here; wait for it, or give each a --shard");
}

bool journal_load(const struct journal *journal, struct source *source, plex_error *error) {
    struct text content = {0};
    char buffer[1 << 16];
    ssize_t got = 1;
    while (!content.failed && (got > 0 || (got < 0 && errno == EINTR))) {
        got = pread(journal->descriptor, buffer, sizeof buffer, (off_t)content.length);
        text_append(&content, buffer, (size_t)MAX(got, 0));
    }
    bool good =
        content.failed ? fail_memory(error) : !got || fail_errno(error, journal->path, "read");
    source_replace(source, &content);
    return good;
}

/* A last line that lacks only its newline is completed; any other is dropped. */
static bool repair_tail(struct journal *journal, plex_error *error) {
    struct source source = source_of(journal->path, "", 0);
    if (!journal_load(journal, &source, error)) {
        source_close(&source);
        return false;
    }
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

/* Returns 0, or the cause of a failure. Some file systems have nothing to flush, and say so. */
static int flush(const struct journal *journal) {
    if (fdatasync(journal->descriptor) == 0 || errno == EINVAL || errno == ENOTSUP ||
        errno == ENOSYS)
        return 0;
    return errno;
}

/* Flushes at once after a quiet time, and otherwise once a second for all that has come since. */
static void *keep_flushed(void *argument) {
    struct journal *journal = argument;
    pthread_mutex_lock(&journal->lock);
    while (!journal->closing) {
        if (!journal->unflushed) {
            pthread_cond_wait(&journal->wake, &journal->lock);
            continue;
        }
        journal->unflushed = false;
        pthread_mutex_unlock(&journal->lock);
        int fault = flush(journal);
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec++;
        pthread_mutex_lock(&journal->lock);
        if (fault)
            journal->flush_fault = fault;
        while (!journal->closing &&
               pthread_cond_timedwait(&journal->wake, &journal->lock, &until) == 0)
            continue;
    }
    pthread_mutex_unlock(&journal->lock);
    return NULL;
}

/* The thread takes no signals, which are for those that do the runs. */
static bool start_flusher(struct journal *journal, plex_error *error) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int cause = pthread_create(&journal->flusher, NULL, keep_flushed, journal);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    journal->has_flusher = cause == 0;
    errno = cause;
    return journal->has_flusher || fail_errno(error, journal->path, "start a thread for it");
}

static void stop_flusher(struct journal *journal) {
    if (!journal->has_flusher)
        return;
    pthread_mutex_lock(&journal->lock);
    journal->closing = true;
    pthread_cond_signal(&journal->wake);
    pthread_mutex_unlock(&journal->lock);
    pthread_join(journal->flusher, NULL);
    journal->has_flusher = false;
}

static bool open_file(struct journal *journal, const char *folder, plex_error *error) {
    journal->descriptor = open(journal->path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (journal->descriptor < 0)
        return fail_errno(error, journal->path, "write");
    if (!repair_tail(journal, error))
        return false;
    /* A new file's name must reach the disk too. */
    return journal->length > 0 || sync_path(folder) || fail_errno(error, folder, "write");
}

bool journal_open(struct journal *journal, const char *folder, struct shard shard,
                  plex_error *error) {
    *journal = (struct journal){.descriptor = -1,
                                .lock_descriptor = -1,
                                .lock = PTHREAD_MUTEX_INITIALIZER,
                                .wake = PTHREAD_COND_INITIALIZER};
    const char *name = shard.count
                           ? pool_printf(&journal->pool, "journal-%" PRIu64 "-of-%" PRIu64 ".jsonl",
                                         shard.index, shard.count)
                           : "journal.jsonl";
    journal->path = path_join(&journal->pool, folder, name);
    if (make_folders(folder, error) && lock(journal, error) && open_file(journal, folder, error) &&
        start_flusher(journal, error))
        return true;
    journal_close(journal, NULL);
    return false;
}

bool journal_append(struct journal *journal, const json_t *record, plex_error *error) {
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
    if (!journal->unflushed)
        pthread_cond_signal(&journal->wake);
    journal->unflushed = true;
    int fault = journal->flush_fault;
    pthread_mutex_unlock(&journal->lock);
    text_free(&line);
    errno = fault;
    return good && (!fault || fail_errno(error, journal->path, "write"));
}

bool journal_close(struct journal *journal, plex_error *error) {
    stop_flusher(journal);
    int fault = 0;
    if (journal->descriptor >= 0)
        fault = journal->flush_fault ? journal->flush_fault : flush(journal);
    errno = fault;
    bool good = !fault || fail_errno(error, journal->path, "write");
    if (journal->descriptor >= 0 && close(journal->descriptor) != 0 && good)
        good = fail_errno(error, journal->path, "write");
    if (journal->lock_descriptor >= 0)
        close(journal->lock_descriptor);
    journal->descriptor = journal->lock_descriptor = -1;
    pool_release(&journal->pool);
    return good;
}
