#include "cli/stream.h"

#include "base/files.h"
#include "cli/console.h"
#include "cli/draw.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { HAND_OVER_AT = 1 << 16, CACHED_LABELS = 1 << 12 };

/* A label with the separator after it. It is copied in halves of a fixed size, which is faster
 * than copying its own bytes. */
struct cached_label {
    char text[27];
    uint8_t length;
    uint32_t key; /* its vertex and 1, or 0 if there is none */
};
enum { HALF = sizeof(struct cached_label) / 2 };

struct buffer {
    struct cached_label cache[CACHED_LABELS];
    char *lines;
    size_t length, capacity;
    uint32_t *sets; /* each as its size and its vertices */
    size_t set_length, set_capacity;
};

bool stream_open(struct stream *stream, struct call *call, const plex_graph *graph,
                 uint32_t threads) {
    const char *membership = call_value(call, "membership");
    *stream = (struct stream){.graph = graph,
                              .prints = !call_value(call, "count"),
                              .in_json = call_value(call, "json") != NULL,
                              .spelling = SPELL_JSON,
                              .lock = PTHREAD_MUTEX_INITIALIZER,
                              .error = &call->error,
                              .overlap = {.path = call_value(call, "overlap")},
                              .drawn = {.limit = draw_capacity(call)}};
    stream->keeps = membership || stream->overlap.path || stream->drawn.limit;
    if (stream->prints && !stream->in_json)
        stream->spelling = graph_spelling(graph);
    signal(SIGPIPE, SIG_IGN); /* the files are still to be written */
    stream->buffers = POOL_ARRAY(&call->pool, struct buffer *, threads);
    if (!stream->buffers)
        return fail_memory(&call->error);
    stream->threads = threads;
    return !membership || membership_open(&stream->membership, membership, &call->error);
}

void stream_close(struct stream *stream) {
    for (uint32_t i = 0; i < stream->threads; i++) {
        if (!stream->buffers[i])
            continue;
        free(stream->buffers[i]->lines);
        free(stream->buffers[i]->sets);
        free(stream->buffers[i]);
    }
    membership_close(&stream->membership);
    overlap_close(&stream->overlap);
    largest_free(&stream->drawn);
    pthread_mutex_destroy(&stream->lock);
}

/* Under the lock. */
static void write_out(struct stream *stream, const char *bytes, size_t length) {
    if (stream->state != STREAM_OPEN || !length)
        return;
    clear_progress();
    if (write_all(STDOUT_FILENO, bytes, length))
        return;
    stream->state = errno == EPIPE ? STREAM_CLOSED_BY_READER : STREAM_FAILED;
    if (stream->state == STREAM_FAILED)
        error_from_errno(stream->error, "standard output", "write");
}

static bool run_out_of_memory(struct stream *stream) {
    pthread_mutex_lock(&stream->lock);
    stream->state = STREAM_FAILED;
    (void)fail_memory(stream->error);
    pthread_mutex_unlock(&stream->lock);
    return false;
}

void stream_print(struct stream *stream, struct text *text) {
    if (text->failed)
        run_out_of_memory(stream);
    pthread_mutex_lock(&stream->lock);
    write_out(stream, text->data, text->length);
    pthread_mutex_unlock(&stream->lock);
    text_free(text);
}

bool stream_check(struct stream *stream) {
    struct pollfd output = {.fd = STDOUT_FILENO};
    enum stream_state open = STREAM_OPEN;
    if (poll(&output, 1, 0) > 0 && (output.revents & POLLERR))
        atomic_compare_exchange_strong(&stream->state, &open, STREAM_CLOSED_BY_READER);
    return stream->state == STREAM_OPEN;
}

/* Under the lock. */
static bool keep_set(struct stream *stream, const uint32_t *vertices, uint32_t size) {
    plex_error *error = stream->error;
    if (stream->membership.path && !membership_add(&stream->membership, vertices, size, error))
        return false;
    if (stream->overlap.path && !overlap_add(&stream->overlap, vertices, size, error))
        return false;
    return largest_offer(&stream->drawn, vertices, size) || fail_memory(error);
}

static bool hand_over(void *context, uint32_t thread) {
    struct stream *stream = context;
    struct buffer *buffer = stream->buffers[thread];
    if (!buffer || (!buffer->length && !buffer->set_length))
        return stream->state == STREAM_OPEN;
    pthread_mutex_lock(&stream->lock);
    if (buffer->length) {
        size_t comma = stream->in_json && !stream->has_printed;
        write_out(stream, buffer->lines + comma, buffer->length - comma);
        stream->has_printed = true;
    }
    const uint32_t *sets = buffer->sets;
    for (size_t at = 0; at < buffer->set_length && stream->state != STREAM_FAILED;
         at += 1 + (size_t)sets[at])
        if (!keep_set(stream, sets + at + 1, sets[at]))
            stream->state = STREAM_FAILED;
    pthread_mutex_unlock(&stream->lock);
    buffer->length = buffer->set_length = 0;
    return stream->state == STREAM_OPEN;
}

/* Makes room, after `length` bytes, for a label of any length and `cached` from the cache. */
static bool make_room(struct buffer *buffer, size_t length, size_t cached) {
    size_t needed = length + LONGEST_SPELLING + (cached + 1) * sizeof(struct cached_label);
    return needed <= buffer->capacity || reserve(&buffer->lines, &buffer->capacity, needed, 1);
}

/* Writes a label that is not in the cache, and returns its length with the separator. */
static size_t spell_anew(const struct stream *stream, struct buffer *buffer, uint32_t v,
                         char *out) {
    size_t length = spell_vertex(stream->graph, v, stream->spelling, out);
    out[length++] = stream->spelling == SPELL_JSON ? ',' : ' ';
    struct cached_label *cached = &buffer->cache[v % CACHED_LABELS];
    if (length <= sizeof cached->text) {
        memcpy(cached->text, out, length);
        cached->length = (uint8_t)length;
        cached->key = v + 1;
    }
    return length;
}

static bool add_line(const struct stream *stream, struct buffer *buffer, const uint32_t *vertices,
                     uint32_t size) {
    if (!make_room(buffer, buffer->length, size))
        return false;
    char *out = buffer->lines + buffer->length;
    if (stream->in_json)
        out = stpcpy(out, ",\n");
    if (stream->spelling == SPELL_JSON)
        *out++ = '[';
    for (uint32_t i = 0; i < size; i++) {
        const struct cached_label *cached = &buffer->cache[vertices[i] % CACHED_LABELS];
        if (__builtin_expect(cached->key == vertices[i] + 1, true)) {
            size_t length = cached->length;
            memcpy(out, cached, HALF);
            if (__builtin_expect(length > HALF, false))
                memcpy(out + HALF, (const char *)cached + HALF, HALF);
            out += length;
            continue;
        }
        size_t length =
            (size_t)(out - buffer->lines) + spell_anew(stream, buffer, vertices[i], out);
        if (!make_room(buffer, length, size - i))
            return false;
        out = buffer->lines + length;
    }
    out--; /* the last separator */
    if (stream->spelling == SPELL_JSON)
        *out++ = ']';
    if (!stream->in_json)
        *out++ = '\n';
    buffer->length = (size_t)(out - buffer->lines);
    return true;
}

static bool add_set(struct buffer *buffer, const uint32_t *vertices, uint32_t size) {
    size_t length = buffer->set_length + 1 + size;
    if (!reserve(&buffer->sets, &buffer->set_capacity, length, sizeof *buffer->sets))
        return false;
    buffer->sets[buffer->set_length] = size;
    memcpy(buffer->sets + buffer->set_length + 1, vertices, size * sizeof *vertices);
    buffer->set_length = length;
    return true;
}

static bool take(void *context, uint32_t thread, const uint32_t *vertices, uint32_t size,
                 uint32_t *min_size) {
    (void)min_size;
    struct stream *stream = context;
    if (!stream->buffers[thread])
        stream->buffers[thread] = allocate(1, sizeof(struct buffer));
    struct buffer *buffer = stream->buffers[thread];
    if (!buffer)
        return run_out_of_memory(stream);
    if (stream->prints && !add_line(stream, buffer, vertices, size))
        return run_out_of_memory(stream);
    if (stream->keeps && !add_set(buffer, vertices, size))
        return run_out_of_memory(stream);
    bool full = buffer->length + buffer->set_length * sizeof *buffer->sets >= HAND_OVER_AT;
    return !full || hand_over(stream, thread);
}

struct set_sink stream_sink(struct stream *stream) {
    return (struct set_sink){.take = stream->prints || stream->keeps ? take : NULL,
                             .flush = hand_over,
                             .context = stream,
                             .concurrent = true};
}
