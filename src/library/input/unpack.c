/* Recognises compressed files and archives, and takes off one layer after another. */
#include "input/sink.h"

#include <string.h>

enum { MAX_LAYERS = 4 };

enum packing { PLAIN, GZIP, COMPRESSED, ARCHIVE };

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
        bool good = packing == GZIP      ? unpack_gzip(&sink)
                    : packing == ARCHIVE ? unpack_archive(&sink, member)
                                         : unpack_compressed(&sink);
        source_replace(source, &sink.bytes);
        if (!good)
            return false;
        if (packing == ARCHIVE)
            member = NULL;
    }
    return fail_at(error, source->path, 0, "it is packed in more than %d layers", MAX_LAYERS);
}
