/* Archives, and compression other than gzip, through libarchive. */
#include "input/sink.h"

#ifdef HAVE_LIBARCHIVE
#include "base/ascii.h"
#include "base/c_locale.h"
#include "base/files.h"
#include "base/late.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <fnmatch.h>
#include <string.h>

#define FUNCTIONS(F)                       \
    F(archive_, read_new)                  \
    F(archive_, read_free)                 \
    F(archive_, read_open_memory)          \
    F(archive_, read_next_header)          \
    F(archive_, read_data)                 \
    F(archive_, read_support_format_tar)   \
    F(archive_, read_support_format_zip)   \
    F(archive_, read_support_format_raw)   \
    F(archive_, read_support_format_empty) \
    F(archive_, read_support_filter_bzip2) \
    F(archive_, read_support_filter_xz)    \
    F(archive_, read_support_filter_zstd)  \
    F(archive_, entry_pathname)            \
    F(archive_, entry_filetype)            \
    F(archive_, error_string)

struct unpacker {
    struct sink *sink;
    struct archive *archive;
    struct {
        FUNCTIONS(LATE_POINTER)
    } call;
};

/* libarchive's own error number does not always tell of a failed allocation, but errno does. */
static bool explain_fault(const struct unpacker *unpacker) {
    if (errno == ENOMEM)
        return fail_memory(unpacker->sink->error);
    return sink_damaged(unpacker->sink, unpacker->call.error_string(unpacker->archive));
}

static bool copy_entry(struct unpacker *unpacker) {
    for (;;) {
        char buffer[UNPACK_CHUNK];
        la_ssize_t got = unpacker->call.read_data(unpacker->archive, buffer, sizeof buffer);
        if (got <= 0)
            return got == 0 || explain_fault(unpacker);
        if (!sink_add(unpacker->sink, buffer, (size_t)got))
            return false;
    }
}

static bool matches_any(const char *name, const char *const *patterns) {
    for (; *patterns; patterns++)
        if (fnmatch(*patterns, name, 0) == 0)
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
    char lower[256] = "";
    const char *end = name + strlen(name) - MIN(strlen(name), sizeof lower - 1);
    for (size_t i = 0; end[i]; i++)
        lower[i] = lower_case(end[i]);
    if (matches_any(lower, others))
        return 0;
    return matches_any(lower, graphs) ? 3 : 1 + matches_any(lower, rich_graphs);
}

/* Copies the one member that is most like a graph. */
static bool copy_member(struct unpacker *unpacker, const char *wanted) {
    struct sink *sink = unpacker->sink;
    char *name = sink->source->name;
    char rival[256] = "";
    int highest = 0;
    for (;;) {
        struct archive_entry *entry = NULL;
        int status = unpacker->call.read_next_header(unpacker->archive, &entry);
        if (status == ARCHIVE_EOF)
            break;
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
            return explain_fault(unpacker);
        const char *path = unpacker->call.entry_pathname(entry);
        path = path ? path : "(unnamed)";
        if (!wanted && (same(path, "xl/workbook.xml") || same(path, "content.xml")))
            return fail_at(sink->error, sink->source->path, 0,
                           "this is a spreadsheet's workbook; save the sheet as CSV");
        int likeness =
            unpacker->call.entry_filetype(entry) == AE_IFREG ? graph_likeness(path, wanted) : 0;
        if (likeness > highest) {
            highest = likeness;
            rival[0] = 0;
            snprintf(name, sizeof sink->source->name, "%s", path_name(path));
            text_free(&sink->bytes);
            if (!copy_entry(unpacker))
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

static bool read_packed(struct unpacker *unpacker, bool has_members, const char *member) {
    struct archive *archive = unpacker->archive;
    const struct source *source = unpacker->sink->source;
    if (has_members) {
        unpacker->call.read_support_format_tar(archive);
        unpacker->call.read_support_format_zip(archive);
    } else {
        unpacker->call.read_support_filter_bzip2(archive);
        unpacker->call.read_support_filter_xz(archive);
        unpacker->call.read_support_filter_zstd(archive);
        unpacker->call.read_support_format_raw(archive);
        unpacker->call.read_support_format_empty(archive);
    }
    if (errno == ENOMEM) /* read_new returns a reader even if a part of it is missing */
        return fail_memory(unpacker->sink->error);
    if (unpacker->call.read_open_memory(archive, source->data, source->size) != ARCHIVE_OK)
        return explain_fault(unpacker);
    if (has_members)
        return copy_member(unpacker, member);
    struct archive_entry *entry = NULL;
    if (unpacker->call.read_next_header(archive, &entry) != ARCHIVE_OK)
        return explain_fault(unpacker);
    return copy_entry(unpacker);
}

static bool unpack(struct sink *sink, bool has_members, const char *member) {
    struct unpacker unpacker = {.sink = sink};
    if (!late_load("archive", 13, LATE_NAMES(FUNCTIONS), &unpacker.call, sink->error))
        return false;
    locale_t previous = c_locale_enter_utf8(); /* members' names come in the locale's encoding */
    errno = 0;
    unpacker.archive = unpacker.call.read_new();
    bool good =
        unpacker.archive ? read_packed(&unpacker, has_members, member) : fail_memory(sink->error);
    unpacker.call.read_free(unpacker.archive);
    c_locale_leave(previous);
    return good;
}

#else

static bool unpack(struct sink *sink, bool has_members, const char *member) {
    (void)member;
    return fail_at(sink->error, sink->source->path, 0,
                   "it is %s, and plexbench was built without libarchive; unpack it first",
                   has_members ? "a tar or zip archive" : "packed with bzip2, xz or zstd");
}
#endif

bool unpack_compressed(struct sink *sink) {
    return unpack(sink, false, NULL);
}

bool unpack_archive(struct sink *sink, const char *member) {
    return unpack(sink, true, member);
}
