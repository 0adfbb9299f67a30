/* Compressed files and archives. */
#include "base/files.h"
#include "base/late.h"
#include "input/source.h"

#include <archive.h>
#include <archive_entry.h>
#include <fnmatch.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

enum { MAX_LAYERS = 4, CHUNK = 1 << 16 };

enum packing { PLAIN, GZIP, COMPRESSED, ARCHIVE };

/* Collects unpacked bytes within the limits. */
struct sink {
    const struct source *source;
    plex_error *error;
    struct text bytes;
    size_t line_length;
    void *libarchive;
};

#define ARCHIVE_CALL(name) LATE(sink->libarchive, archive_##name)

static enum packing packing_of(const struct source *source) {
    static const struct {
        const char *magic;
        size_t offset, length;
        enum packing packing;
    } marks[] = {
        {"\x1f\x8b", 0, 2, GZIP},
        {"1AY&SY", 4, 6, COMPRESSED}, /* bzip2 */
        {"\xfd"
         "7zXZ",
         0, 6, COMPRESSED},
        {"\x28\xb5\x2f\xfd", 0, 4, COMPRESSED}, /* zstd */
        {"\x50\x2a\x4d\x18", 0, 4, COMPRESSED}, /* zstd that starts with a skippable frame */
        {"PK\3\4", 0, 4, ARCHIVE},
        {"ustar\0", 257, 6, ARCHIVE},
        {"ustar  ", 257, 8, ARCHIVE}};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (source->size >= marks[i].offset + marks[i].length &&
            memcmp(source->data + marks[i].offset, marks[i].magic, marks[i].length) == 0)
            return marks[i].packing;
    return PLAIN;
}

static bool sink_add(struct sink *sink, const char *bytes, size_t length) {
    const char *path = sink->source->path;
    size_t limit = MIN(MAX_UNPACKED_BYTES, physical_memory() / 2);
    sink->line_length = memchr(bytes, '\n', length) ? 0 : sink->line_length + length;
    if (sink->line_length > MAX_LINE_BYTES)
        return fail_at(sink->error, path, 0, "it unpacks to a line longer than the limit of %d MiB",
                       MAX_LINE_BYTES >> 20);
    text_append(&sink->bytes, bytes, length);
    if (sink->bytes.failed || sink->bytes.length > limit)
        return fail_at(sink->error, path, 0,
                       "it unpacks to more than fits in memory (limit %zu MiB); unpack it first",
                       limit >> 20);
    return true;
}

static bool damaged(const struct sink *sink, const char *cause) {
    return fail_at(sink->error, sink->source->path, 0,
                   "the packed data is truncated or corrupt (%s)", cause ? cause : "it ends early");
}

/* zlib, because libarchive does not check a gzip file's checksum. */
static bool inflate_all(struct sink *sink) {
    const Bytef *end = (const Bytef *)sink->source->data + sink->source->size;
    z_stream stream = {.next_in = (const Bytef *)sink->source->data};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK)
        return fail_memory(sink->error);
    bool good = true;
    while (good) {
        char buffer[CHUNK];
        stream.avail_in = (uInt)MIN(end - stream.next_in, 1 << 30);
        stream.next_out = (Bytef *)buffer;
        stream.avail_out = CHUNK;
        int status = inflate(&stream, Z_NO_FLUSH);
        good = status == Z_OK || status == Z_STREAM_END
                   ? sink_add(sink, buffer, CHUNK - stream.avail_out)
                   : damaged(sink, stream.msg);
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

static bool copy_entry(struct sink *sink, struct archive *archive) {
    for (;;) {
        char buffer[CHUNK];
        la_ssize_t got = ARCHIVE_CALL(read_data)(archive, buffer, sizeof buffer);
        if (got <= 0)
            return got == 0 || damaged(sink, ARCHIVE_CALL(error_string)(archive));
        if (!sink_add(sink, buffer, (size_t)got))
            return false;
    }
}

static bool matches_any(const char *name, const char *const *patterns) {
    for (; *patterns; patterns++)
        if (fnmatch(*patterns, name, FNM_CASEFOLD) == 0)
            return true;
    return false;
}

/* How much a member's name suggests a graph; 0 for not at all. */
static int graph_likeness(const char *path, const char *wanted) {
    static const char *const others[] = {
        ".*",     "*readme*", "licen[cs]e*", "copying*",  "citation*",    "meta.*",  "ent.*",
        "*.md",   "*.htm*",   "*.pdf",       "*.bib",     "*.png",        "*.nodes", "*.node_*",
        "*.json", "*.xml",    "*.link_*",    "*_coord.*", "*_nodename.*", NULL};
    static const char *const graphs[] = {"*.mtx*",    "*.clq*", "*.col*",   "*.mis*",
                                         "*.dimacs*", "*.gr",   "*.graph*", "*.metis*",
                                         "*edge*",    "out.*",  NULL};
    static const char *const rich_graphs[] = {"*.gml*", "*.gexf*", "*.net", "*.paj",
                                              "*.sif",  "*.[gs]6", NULL};
    const char *name = path_name(path);
    if (wanted)
        return same(path, wanted) || same(name, wanted);
    if (matches_any(name, others))
        return 0;
    return matches_any(name, graphs) ? 3 : 1 + matches_any(name, rich_graphs);
}

/* Copies the one member that is most like a graph, and gives its name. */
static bool copy_member(struct sink *sink, struct archive *archive, const char *wanted, char *name,
                        size_t name_size) {
    char rival[256] = "";
    int highest = 0;
    for (;;) {
        struct archive_entry *entry = NULL;
        int status = ARCHIVE_CALL(read_next_header)(archive, &entry);
        if (status == ARCHIVE_EOF)
            break;
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
            return damaged(sink, ARCHIVE_CALL(error_string)(archive));
        const char *path = ARCHIVE_CALL(entry_pathname)(entry);
        path = path ? path : "(unnamed)";
        if (!wanted && (same(path, "xl/workbook.xml") || same(path, "content.xml")))
            return fail_at(sink->error, sink->source->path, 0,
                           "this is a spreadsheet's workbook; save the sheet as CSV");
        int likeness =
            ARCHIVE_CALL(entry_filetype)(entry) == AE_IFREG ? graph_likeness(path, wanted) : 0;
        if (likeness > highest) {
            highest = likeness;
            rival[0] = 0;
            snprintf(name, name_size, "%s", path_name(path));
            text_free(&sink->bytes);
            if (!copy_entry(sink, archive))
                return false;
        } else if (likeness && likeness == highest) {
            snprintf(rival, sizeof rival, "%s", path);
        }
    }
    if (rival[0])
        return fail_at(sink->error, sink->source->path, 0,
                       "the archive holds more than one graph ('%s', '%s'); choose with --member",
                       name, rival);
    return highest || fail_at(sink->error, sink->source->path, 0, "the archive holds no %s",
                              wanted ? wanted : "file that looks like a graph");
}

static bool extract(struct sink *sink, enum packing packing, const char *member, char *name,
                    size_t name_size) {
    sink->libarchive = late_open("libarchive.so.13", sink->error);
    if (!sink->libarchive)
        return false;
    struct archive *archive = ARCHIVE_CALL(read_new)();
    if (!archive)
        return fail_memory(sink->error);
    if (packing == ARCHIVE) {
        ARCHIVE_CALL(read_support_format_tar)(archive);
        ARCHIVE_CALL(read_support_format_zip)(archive);
    } else {
        ARCHIVE_CALL(read_support_filter_bzip2)(archive);
        ARCHIVE_CALL(read_support_filter_xz)(archive);
        ARCHIVE_CALL(read_support_filter_zstd)(archive);
        ARCHIVE_CALL(read_support_format_raw)(archive);
        ARCHIVE_CALL(read_support_format_empty)(archive);
    }
    struct archive_entry *entry = NULL;
    bool good = false;
    if (ARCHIVE_CALL(read_open_memory)(archive, sink->source->data, sink->source->size) !=
        ARCHIVE_OK)
        good = damaged(sink, ARCHIVE_CALL(error_string)(archive));
    else if (packing == ARCHIVE)
        good = copy_member(sink, archive, member, name, name_size);
    else
        good = ARCHIVE_CALL(read_next_header)(archive, &entry) == ARCHIVE_OK
                   ? copy_entry(sink, archive)
                   : damaged(sink, ARCHIVE_CALL(error_string)(archive));
    ARCHIVE_CALL(read_free)(archive);
    return good;
}

static void drop_compression_suffix(char *name) {
    static const char *const suffixes[] = {".gz", ".bz2", ".xz", ".zst", NULL};
    char *dot = strrchr(name, '.');
    if (dot && name_index(suffixes, dot) >= 0)
        *dot = 0;
}

bool source_unpack(struct source *source, const char *member, plex_error *error) {
    for (int layer = 0; layer <= MAX_LAYERS; layer++) {
        enum packing packing = packing_of(source);
        if (packing == PLAIN)
            return !member ||
                   fail_at(error, source->path, 0, "it is no archive, so it has no '%s'", member);
        struct sink sink = {.source = source, .error = error};
        drop_compression_suffix(source->name);
        bool good = packing == GZIP
                        ? inflate_all(&sink)
                        : extract(&sink, packing, member, source->name, sizeof source->name);
        source_replace(source, &sink.bytes);
        if (!good)
            return false;
        if (packing == ARCHIVE)
            member = NULL;
    }
    return fail_at(error, source->path, 0, "it is packed in more than %d layers", MAX_LAYERS);
}
