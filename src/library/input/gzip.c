/* gzip through zlib, because libarchive does not check its checksum. */
#include "input/sink.h"

#ifdef HAVE_ZLIB
#define ZLIB_CONST
#include <zlib.h>

bool unpack_gzip(struct sink *sink) {
    const Bytef *end = (const Bytef *)sink->source->data + sink->source->size;
    z_stream stream = {.next_in = (const Bytef *)sink->source->data};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK)
        return fail_memory(sink->error);
    bool good = true;
    while (good) {
        char buffer[UNPACK_CHUNK];
        stream.avail_in = (uInt)MIN(end - stream.next_in, 1 << 30);
        stream.next_out = (Bytef *)buffer;
        stream.avail_out = UNPACK_CHUNK;
        int status = inflate(&stream, Z_NO_FLUSH);
        if (status == Z_OK || status == Z_STREAM_END)
            good = sink_add(sink, buffer, UNPACK_CHUNK - stream.avail_out);
        else if (status == Z_MEM_ERROR)
            good = fail_memory(sink->error);
        else
            good = sink_damaged(sink, stream.msg);
        if (status != Z_STREAM_END)
            continue;
        while (stream.next_in < end && !*stream.next_in) /* padding */
            stream.next_in++;
        if (stream.next_in == end)
            break;
        inflateReset(&stream);
    }
    inflateEnd(&stream);
    return good;
}

#else

bool unpack_gzip(struct sink *sink) {
    return fail_at(sink->error, sink->source->path, 0,
                   "it is packed with gzip, and plexbench was built without zlib; unpack it first");
}
#endif
