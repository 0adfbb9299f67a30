#include "input/sink.h"

#include <string.h>

bool sink_add(struct sink *sink, const char *bytes, size_t length) {
    const char *path = sink->source->path;
    if (!sink->limit)
        sink->limit = MIN(MAX_UNPACKED_BYTES, physical_memory() / 2);
    sink->line_length = memchr(bytes, '\n', length) ? 0 : sink->line_length + length;
    if (sink->line_length > MAX_LINE_BYTES)
        return fail_at(sink->error, path, 0, "it unpacks to a line longer than the limit of %d MiB",
                       MAX_LINE_BYTES >> 20);
    text_append(&sink->bytes, bytes, length);
    if (sink->bytes.failed)
        return fail_at(sink->error, path, 0, "it cannot be unpacked: out of memory");
    if (sink->bytes.length > sink->limit)
        return fail_at(sink->error, path, 0,
                       "it unpacks to more than fits in memory (limit %zu MiB); unpack it first",
                       sink->limit >> 20);
    return true;
}

bool sink_damaged(const struct sink *sink, const char *cause) {
    return fail_at(sink->error, sink->source->path, 0,
                   "the packed data is truncated or corrupt (%s)", cause ? cause : "it ends early");
}
