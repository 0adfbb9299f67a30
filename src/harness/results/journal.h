/* The journal: JSON Lines files that only grow. Only a whole record counts. */
#pragma once

#include "input/source.h"
#include "results/record.h"

#include <sys/types.h>

/* A line has the oldest format that can hold it. Format 1 knows only the largest k-plex, so a
 * release that reads no other refuses what it would take for that. */
enum { FIRST_FORMAT = 1, NEWEST_FORMAT = 2 };

static inline unsigned format_for(const struct plex_question *question) {
    struct plex_question largest = question_of_k(1);
    return same_problem(question, &largest) ? FIRST_FORMAT : NEWEST_FORMAT;
}

/* Shard `index`, from 1, of `count`. All zero for the whole experiment. */
struct shard {
    uint64_t index, count;
};

/* The one writer of one journal file. */
struct journal {
    const char *path;
    int descriptor, lock_descriptor;
    off_t length;
    pthread_mutex_t lock;

    /* A thread flushes what is appended to the disk, so that no run waits for that. */
    pthread_t flusher;
    pthread_cond_t wake;
    bool has_flusher, unflushed, closing;
    int flush_fault; /* the errno of a flush that failed */
    struct pool pool;
};

/* Makes the folder, locks the shard's file, and drops a line that a crash has cut short. */
bool journal_open(struct journal *journal, const char *folder, struct shard shard,
                  plex_error *error);

/* Writes the record whole, or not at all. Any thread may call it. It is on the disk a moment
 * later; if that fails, a later call says so. */
bool journal_append(struct journal *journal, const json_t *record, plex_error *error);

/* Gives the source the journal's bytes. */
bool journal_load(const struct journal *journal, struct source *source, plex_error *error);

/* False if the records may not have reached the disk: a network file system reports a full quota
 * only now. Closing again does nothing. */
bool journal_close(struct journal *journal, plex_error *error);

/* Whether a file name is a journal's, packed or not. */
bool is_journal_name(const char *name);

/* Whether a process has the journal at this path open for writing. */
bool journal_is_busy(const char *path);
