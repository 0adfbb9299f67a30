/* xml_read, through Expat. */
#include "formats/xml.h"

#ifdef HAVE_EXPAT
#include "base/late.h"

#include <expat.h>

enum { CHUNK = 1 << 20, MAX_TAG_BYTES = 16 << 20 };

#define FUNCTIONS(F)                    \
    F(XML_, ParserCreate)               \
    F(XML_, ParserFree)                 \
    F(XML_, Parse)                      \
    F(XML_, StopParser)                 \
    F(XML_, SetUserData)                \
    F(XML_, SetElementHandler)          \
    F(XML_, SetCharacterDataHandler)    \
    F(XML_, SetStartDoctypeDeclHandler) \
    F(XML_, GetCurrentLineNumber)       \
    F(XML_, GetCurrentByteIndex)        \
    F(XML_, GetErrorCode)               \
    F(XML_, ErrorString)

struct xml {
    struct reader *reader;
    const struct xml_handlers *handlers;
    void *context;
    struct {
        FUNCTIONS(LATE_POINTER)
    } expat;
    XML_Parser parser;
    int depth;
    bool failed;
    char text[4 * MAX_LABEL_LENGTH];
    size_t text_length;
    bool in_text; /* the last tag was an opening one */
};

static void stop_unless(struct xml *xml, bool good) {
    xml->failed = !good;
    if (!good)
        xml->expat.StopParser(xml->parser, XML_FALSE);
}

static void end_text(struct xml *xml) {
    if (xml->in_text && xml->text_length && !xml->failed) {
        struct span text = {xml->text, xml->text + utf8_valid_prefix(xml->text, xml->text_length)};
        stop_unless(xml, xml->handlers->text(xml->context, text, xml->depth - 1));
    }
    xml->text_length = 0;
    xml->in_text = false;
}

static void on_open(void *data, const char *name, const char **attributes) {
    struct xml *xml = data;
    end_text(xml);
    if (xml->failed)
        return;
    xml->reader->scanner.number = xml->expat.GetCurrentLineNumber(xml->parser);
    xml->in_text = true;
    const char *colon = strrchr(name, ':');
    stop_unless(
        xml,
        xml->depth < MAX_NESTING
            ? xml->handlers->open(xml->context, colon ? colon + 1 : name, attributes, xml->depth++)
            : reader_fail(xml->reader, "elements are nested deeper than the limit of %d",
                          MAX_NESTING));
}

static void on_close(void *data, const char *name) {
    struct xml *xml = data;
    (void)name;
    end_text(xml);
    if (!xml->failed)
        stop_unless(xml, xml->handlers->close(xml->context, --xml->depth));
}

static void on_text(void *data, const char *text, int length) {
    struct xml *xml = data;
    size_t kept = MIN((size_t)length, sizeof xml->text - xml->text_length);
    memcpy(xml->text + xml->text_length, text, kept);
    xml->text_length += kept;
}

static const char *find_entity(const struct source *source) {
    static const char *const built_in[] = {"&#", "&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    struct span rest = {source->data, source->data + source->size};
    for (; (rest.start = memchr(rest.start, '&', span_length(rest))); rest.start++) {
        bool known = false;
        for (size_t i = 0; i < COUNT_OF(built_in); i++)
            known |= span_length(rest) >= strlen(built_in[i]) &&
                     memcmp(rest.start, built_in[i], strlen(built_in[i])) == 0;
        if (!known)
            return rest.start;
    }
    return NULL;
}

/* A DTD in another file is not opened. Expat would then drop its entities from attributes without
 * a word, which could make one vertex of two. */
static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int has_declarations) {
    struct xml *xml = data;
    struct reader *reader = xml->reader;
    (void)name, (void)system, (void)public;
    const char *entity = has_declarations ? NULL : find_entity(reader->scanner.source);
    reader->scanner.number = entity ? source_line_at(reader->scanner.source, entity)
                                    : xml->expat.GetCurrentLineNumber(xml->parser);
    if (has_declarations || entity)
        stop_unless(xml, reader_fail(reader, "%s, and for safety no entity is expanded or fetched",
                                     entity ? "this line uses an entity from outside the file"
                                            : "the DOCTYPE declares entities or other markup"));
}

static bool explain_fault(struct xml *xml, bool at_end) {
    struct reader *reader = xml->reader;
    const struct source *source = reader->scanner.source;
    reader->scanner.number = xml->expat.GetCurrentLineNumber(xml->parser);
    enum XML_Error code = xml->expat.GetErrorCode(xml->parser);
    if (code == XML_ERROR_NO_MEMORY)
        return fail_memory(reader->error);
    if (code == XML_ERROR_INVALID_TOKEN &&
        utf8_valid_prefix(source->data, source->size) < source->size)
        reader->not_utf8 = true;
    bool cut = at_end && (code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN);
    return reader_fail(reader, "the XML is %s: %s", cut ? "truncated" : "malformed",
                       xml->expat.ErrorString(code));
}

static bool feed(struct xml *xml) {
    struct reader *reader = xml->reader;
    const struct source *source = reader->scanner.source;
    for (size_t at = 0, length = 1; length; at += length) {
        length = MIN(source->size - at, CHUNK);
        bool last = at + length == source->size;
        if (xml->expat.Parse(xml->parser, source->data + at, (int)length, last) != XML_STATUS_OK)
            return !xml->failed && explain_fault(xml, last);
        if (last)
            break;
        XML_Index parsed = xml->expat.GetCurrentByteIndex(xml->parser);
        if (parsed >= 0 && at + length - (size_t)parsed > MAX_TAG_BYTES) {
            reader->scanner.number = xml->expat.GetCurrentLineNumber(xml->parser);
            return reader_fail(reader, "a tag or comment is longer than the limit of %d MiB",
                               MAX_TAG_BYTES >> 20);
        }
        scanner_skip_to(&reader->scanner, source->data + at);
    }
    return true;
}

bool xml_read(struct reader *reader, const struct xml_handlers *handlers, void *context) {
    struct xml state = {.reader = reader, .handlers = handlers, .context = context};
    struct xml *xml = &state;
    if (!late_load("expat", 1, LATE_NAMES(FUNCTIONS), &xml->expat, reader->error))
        return false;
    xml->parser = xml->expat.ParserCreate("UTF-8"); /* the source is decoded already */
    if (!xml->parser)
        return fail_memory(reader->error);
    xml->expat.SetUserData(xml->parser, xml);
    xml->expat.SetElementHandler(xml->parser, on_open, on_close);
    xml->expat.SetCharacterDataHandler(xml->parser, on_text);
    xml->expat.SetStartDoctypeDeclHandler(xml->parser, on_doctype);
    bool good = feed(xml);
    xml->expat.ParserFree(xml->parser);
    return good;
}

#else

bool xml_read(struct reader *reader, const struct xml_handlers *handlers, void *context) {
    (void)handlers, (void)context;
    return fail(reader->error, "it is XML, and plexbench was built without Expat; save the graph "
                               "as GML or as a list of edges");
}
#endif
