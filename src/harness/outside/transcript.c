#include "outside/transcript.h"

#include "base/files.h"

#include <stdlib.h>

static bool add_stream(struct transcript *transcript, const char *path, plex_error *error) {
    struct source source;
    if (!source_open(&source, path, error))
        return false;
    struct text *text = &transcript->text;
    size_t start = text->length;
    text_append(text, source.data,
                MIN(source.size, (size_t)INT32_MAX / 2 - MIN(start, INT32_MAX / 2)));
    for (size_t i = start; i < text->length; i++)
        if (!text->data[i] || text->data[i] == '\r')
            text->data[i] = ' ';
    source_close(&source);
    return true;
}

/* The runs of the first release have none. */
static void read_marks(struct transcript *transcript, const char *path) {
    struct source source;
    if (!source_open(&source, path, NULL))
        return;
    for (struct scanner scanner = scanner_start(&source); scanner_line(&scanner);) {
        uint64_t numbers[4] = {0};
        struct span word;
        for (size_t i = 0; i < COUNT_OF(numbers) && take_word(&scanner.line, &word); i++)
            for (; word.start < word.end; word.start++)
                numbers[i] = numbers[i] * 10 + (uint64_t)(*word.start - '0');
        if (reserve(&transcript->marks, &transcript->mark_capacity, transcript->mark_count + 1,
                    sizeof *transcript->marks))
            transcript->marks[transcript->mark_count++] =
                (struct mark){numbers[0], {numbers[1], numbers[2], numbers[3]}};
    }
    source_close(&source);
}

bool transcript_open(struct transcript *transcript, const char *folder, const char *answer_file,
                     double seconds, plex_error *error) {
    const char *const names[] = {"stderr", "stdout", answer_file};
    struct pool pool = {0};
    *transcript = (struct transcript){.seconds = seconds};
    bool good = true;
    for (enum stream stream = 0; good && stream < STREAM_COUNT; stream++) {
        const char *path = path_join(&pool, folder, names[stream] ? names[stream] : ".");
        transcript->starts[stream] = transcript->text.length;
        good = (stream == STREAM_FILE && !is_file(path)) || add_stream(transcript, path, error);
        text_add(&transcript->text, "\n");
    }
    read_marks(transcript, path_join(&pool, folder, "times"));
    pool_release(&pool);
    return good && (!transcript->text.failed || fail_memory(error));
}

void transcript_close(struct transcript *transcript) {
    text_free(&transcript->text);
    free(transcript->marks);
}

struct span transcript_span(const struct transcript *transcript, enum stream first,
                            enum stream last) {
    const char *text = transcript->text.data;
    size_t end = last == STREAM_FILE ? transcript->text.length : transcript->starts[last + 1];
    return (struct span){text + transcript->starts[first], text + end};
}

double transcript_time(const struct transcript *transcript, const char *end) {
    size_t count = transcript->mark_count;
    size_t offset = (size_t)(end - transcript->text.data);
    enum stream stream = STREAM_FILE;
    while (stream && offset <= transcript->starts[stream])
        stream--;
    uint64_t level = offset - transcript->starts[stream];
    if (count) {
        uint64_t last = transcript->marks[count - 1].levels[stream];
        level = stream == STREAM_FILE ? last : MIN(level, last);
    }
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = (low + high) / 2;
        if (transcript->marks[middle].levels[stream] < level)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count ? (double)transcript->marks[low].microseconds / 1e6 : transcript->seconds;
}

const char *transcript_tail(const struct transcript *transcript, enum stream stream,
                            struct pool *pool) {
    enum { SHOWN = 300 };
    struct span span = transcript_span(transcript, stream, stream);
    while (span.end > span.start && (unsigned char)span.end[-1] <= ' ')
        span.end--;
    size_t length = MIN(span_length(span), SHOWN);
    char *tail = (char *)pool_printf(pool, "%s%.*s", length < span_length(span) ? "..." : "",
                                     (int)length, span.end - length);
    for (char *c = tail; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = ' ';
    return tail;
}
