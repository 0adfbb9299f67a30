#include "formats/xml.h"

#include "base/late.h"

#include <ctype.h>
#include <expat.h>

enum { CHUNK = 1 << 20, MAX_TAG_BYTES = 16 << 20 };

struct xml {
    struct reader *reader;
    const struct xml_handlers *handlers;
    void *context;
    void *expat;
    XML_Parser parser;
    __typeof__(&XML_GetCurrentLineNumber) line_number;
    int depth;
    bool failed;
    char text[4 * MAX_LABEL_LENGTH];
    size_t text_length;
    bool in_text; /* the last tag was an opening one */
};

#define EXPAT(name) LATE(xml->expat, XML_##name)

static void stop_unless(struct xml *xml, bool good) {
    xml->failed = !good;
    if (!good)
        EXPAT(StopParser)(xml->parser, XML_FALSE);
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
    xml->reader->scanner.number = xml->line_number(xml->parser);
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
    reader->scanner.number =
        entity ? source_line_at(reader->scanner.source, entity) : xml->line_number(xml->parser);
    if (has_declarations || entity)
        stop_unless(xml, reader_fail(reader, "%s, and for safety no entity is expanded or fetched",
                                     entity ? "this line uses an entity from outside the file"
                                            : "the DOCTYPE declares entities or other markup"));
}

static bool explain_fault(struct xml *xml, bool at_end) {
    struct reader *reader = xml->reader;
    const struct source *source = reader->scanner.source;
    reader->scanner.number = xml->line_number(xml->parser);
    enum XML_Error code = EXPAT(GetErrorCode)(xml->parser);
    if (code == XML_ERROR_INVALID_TOKEN &&
        utf8_valid_prefix(source->data, source->size) < source->size)
        reader->not_utf8 = true;
    bool cut = at_end && (code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN);
    return reader_fail(reader, "the XML is %s: %s", cut ? "truncated" : "malformed",
                       EXPAT(ErrorString)(code));
}

static bool feed(struct xml *xml) {
    struct reader *reader = xml->reader;
    const struct source *source = reader->scanner.source;
    for (size_t at = 0, length = 1; length; at += length) {
        length = MIN(source->size - at, CHUNK);
        bool last = at + length == source->size;
        if (EXPAT(Parse)(xml->parser, source->data + at, (int)length, last) != XML_STATUS_OK)
            return !xml->failed && explain_fault(xml, last);
        if (last)
            break;
        XML_Index parsed = EXPAT(GetCurrentByteIndex)(xml->parser);
        if (parsed >= 0 && at + length - (size_t)parsed > MAX_TAG_BYTES) {
            reader->scanner.number = xml->line_number(xml->parser);
            return reader_fail(reader, "a tag or comment is longer than the limit of %d MiB",
                               MAX_TAG_BYTES >> 20);
        }
        scanner_skip_to(&reader->scanner, source->data + at);
    }
    return true;
}

bool xml_read(struct reader *reader, const struct xml_handlers *handlers, void *context) {
    struct xml state = {reader, handlers, context,
                        .expat = late_open("libexpat.so.1", reader->error)};
    struct xml *xml = &state;
    if (!xml->expat)
        return false;
    xml->parser = EXPAT(ParserCreate)("UTF-8"); /* the source is decoded already */
    if (!xml->parser)
        return fail_memory(reader->error);
    xml->line_number = EXPAT(GetCurrentLineNumber);
    EXPAT(SetUserData)(xml->parser, xml);
    EXPAT(SetElementHandler)(xml->parser, on_open, on_close);
    EXPAT(SetCharacterDataHandler)(xml->parser, on_text);
    EXPAT(SetStartDoctypeDeclHandler)(xml->parser, on_doctype);
    bool good = feed(xml);
    EXPAT(ParserFree)(xml->parser);
    return good;
}

const char *xml_attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (same(attributes[0], name))
            return attributes[1];
    return NULL;
}

static const char *after(struct span text, const char *mark) {
    const char *found = memmem(text.start, span_length(text), mark, strlen(mark));
    return found ? found + strlen(mark) : text.end;
}

struct span xml_root(const struct source *source) {
    struct span rest = span_trimmed((struct span){source->data, source->data + source->size});
    while (span_starts(rest, "<?") || span_starts(rest, "<!--")) {
        rest.start = after(rest, rest.start[1] == '?' ? "?>" : "-->");
        rest = span_trimmed(rest);
    }
    struct span name = {rest.start, rest.start};
    if (span_starts(rest, "<!doctype "))
        rest = span_trimmed((struct span){rest.start + strlen("<!doctype "), rest.end});
    else if (span_starts(rest, "<"))
        rest.start++;
    else
        return name;
    for (name = (struct span){rest.start, rest.start};
         name.end < rest.end && (isalnum((unsigned char)*name.end) || *name.end == ':'); name.end++)
        name.start = *name.end == ':' ? name.end + 1 : name.start;
    return name;
}
