#include "system/batch.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { MOST_OPEN = 128, THREADS = 16 };

struct flush {
    const struct batch *batch;
    atomic_size_t next;
    int causes[MOST_OPEN]; /* the errno of each output that failed */
};

static void *flush_outputs(void *context) {
    struct flush *flush = context;
    for (size_t i = flush->next++; i < flush->batch->count; i = flush->next++)
        if (!output_flush(&flush->batch->outputs[i]))
            flush->causes[i] = errno ? errno : EIO;
    return NULL;
}

/* The threads only wait for the disk, so their number is not that of the cores. */
static void flush_together(struct flush *flush) {
    pthread_t threads[THREADS];
    size_t started = 0;
    while (started < MIN(flush->batch->count / 2, THREADS) &&
           pthread_create(&threads[started], NULL, flush_outputs, flush) == 0)
        started++;
    flush_outputs(flush);
    while (started)
        pthread_join(threads[--started], NULL);
}

bool batch_commit(struct batch *batch, plex_error *error) {
    struct flush flush = {.batch = batch};
    flush_together(&flush);
    bool good = true;
    for (size_t i = 0; good && i < batch->count; i++) {
        struct output *output = &batch->outputs[i];
        errno = flush.causes[i];
        good = !errno && output_rename(output);
        if (good && (i + 1 == batch->count || !same(output->folder, output[1].folder)))
            good = sync_path(output->folder);
        if (!good)
            error_from_errno(error, output->path, "write");
    }
    for (size_t i = 0; i < batch->count; i++)
        output_discard(&batch->outputs[i]);
    free(batch->outputs);
    *batch = (struct batch){0};
    return good;
}

bool batch_add(struct batch *batch, const char *path, struct text *text, plex_error *error) {
    bool room = !text->failed && reserve(&batch->outputs, &batch->capacity, batch->count + 1,
                                         sizeof *batch->outputs);
    bool opened =
        room ? output_open(&batch->outputs[batch->count], path, error) : fail_memory(error);
    if (opened)
        fwrite(text_string(text), 1, text->length, batch->outputs[batch->count++].stream);
    text_free(text);
    return opened && (batch->count < MOST_OPEN || batch_commit(batch, error));
}
