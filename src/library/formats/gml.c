/* GML: nested lists of keys and values. Of these, graph [ node [ ... ] edge [ ... ] ] is read. */
#include "formats/roster.h"

#include <stdlib.h>

enum token_kind { END, OPEN, CLOSE, WORD, STRING, UNCLOSED_STRING };

struct token {
    enum token_kind kind;
    struct span text; /* a string's without its quotes */
    uint64_t line;
};

struct gml {
    struct reader *reader;
    struct span rest; /* of the file */
    uint64_t line;
    struct roster roster;
    struct text decoded;
};

static void skip_space(struct gml *gml) {
    bool in_comment = false;
    for (struct span *rest = &gml->rest; rest->start < rest->end; rest->start++) {
        char c = *rest->start;
        in_comment = c == '#' || (in_comment && c != '\n');
        if (!in_comment && !is_space(c))
            return;
        gml->line += c == '\n' && rest->start + 1 < rest->end;
    }
}

static struct token take_token(struct gml *gml) {
    skip_space(gml);
    const char *at = gml->rest.start;
    const char *end = gml->rest.end;
    struct token token = {END, {at, at}, gml->line};
    if (at == end)
        return token;
    if (*at == '[' || *at == ']') {
        token.kind = *at == '[' ? OPEN : CLOSE;
        token.text.end = ++at;
    } else if (*at == '"') {
        for (token.text.start = ++at; at < end && *at != '"'; at++)
            gml->line += *at == '\n';
        token.kind = at < end ? STRING : UNCLOSED_STRING;
        token.text.end = at;
        at += at < end;
    } else {
        while (at < end && !is_space(*at) && *at != '[' && *at != ']' && *at != '"')
            at++;
        token.kind = WORD;
        token.text.end = at;
    }
    gml->rest.start = at;
    return token;
}

static bool unexpected(struct gml *gml, struct token token, const char *what) {
    struct reader *reader = gml->reader;
    reader->scanner.number = token.line;
    if (token.kind == END)
        return reader_fail(reader, "the file is truncated: expected %s, but it ends", what);
    if (token.kind == UNCLOSED_STRING)
        return reader_fail(reader, "a quote is not closed");
    return reader_fail(reader, "expected %s, found '%.*s'", what, SPAN_SHOWN(token.text));
}

/* Takes the next key and its value from a list, or sets the key's kind to `closer`. */
static bool take_pair(struct gml *gml, enum token_kind closer, struct token *key,
                      struct token *value) {
    *key = *value = take_token(gml);
    gml->reader->scanner.number = key->line;
    scanner_skip_to(&gml->reader->scanner, key->text.start);
    if (key->kind == closer)
        return true;
    if (key->kind != WORD || !(is_letter(*key->text.start) || *key->text.start == '_'))
        return unexpected(gml, *key, closer == CLOSE ? "a key or ']'" : "a key");
    *value = take_token(gml);
    return value->kind == WORD || value->kind == STRING || value->kind == OPEN ||
           unexpected(gml, *value, "a value");
}

/* Reads a list to its end, and keeps the first plain value of each of `keys`, which NULL ends. */
static bool read_list(struct gml *gml, int depth, const char *const *keys, struct span *values) {
    if (depth > MAX_NESTING)
        return reader_fail(gml->reader, "lists are nested deeper than the limit of %d",
                           MAX_NESTING);
    for (struct token key, value; take_pair(gml, CLOSE, &key, &value);) {
        if (key.kind == CLOSE)
            return true;
        if (value.kind == OPEN && !read_list(gml, depth + 1, NULL, NULL))
            return false;
        for (size_t i = 0; value.kind != OPEN && keys && keys[i]; i++)
            if (!values[i].start && span_is(key.text, keys[i]))
                values[i] = value.text;
    }
    return false;
}

/* The character that an entity such as "&amp;" or "&#233;" stands for, or 0. */
static uint32_t entity_code(struct span name) {
    static const char *const names[] = {"amp", "quot", "lt", "gt", "apos"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (span_is(name, names[i]))
            return (uint32_t) "&\"<>'"[i];
    if (!span_starts(name, "#"))
        return 0;
    bool hexadecimal = span_starts(name, "#x");
    char *end = NULL; /* at the latest, the ';' after the name */
    const char *digits = name.start + 1 + hexadecimal;
    unsigned long code =
        is_letter_or_digit(*digits) ? strtoul(digits, &end, hexadecimal ? 16 : 10) : 0;
    return end == name.end && code <= 0x10ffff && (code < 0xd800 || code >= 0xe000) ? (uint32_t)code
                                                                                    : 0;
}

/* The string with its entities replaced. It lasts until the next call. */
static struct span decoded(struct gml *gml, struct span string) {
    enum { LONGEST_ENTITY = 10 };
    if (!memchr(string.start, '&', span_length(string)))
        return string;
    gml->decoded.length = 0;
    for (const char *c = string.start; c < string.end; c++) {
        const char *end =
            *c == '&' ? memchr(c, ';', (size_t)MIN(string.end - c, LONGEST_ENTITY)) : NULL;
        uint32_t code = end ? entity_code((struct span){c + 1, end}) : 0;
        if (code) {
            utf8_append(&gml->decoded, code);
            c = end;
        } else {
            text_append(&gml->decoded, c, 1);
        }
    }
    return span_of_text(&gml->decoded);
}

static bool read_node(struct gml *gml, uint64_t line) {
    static const char *const keys[] = {"id", "label", "name", NULL};
    struct span values[COUNT_OF(keys)] = {0};
    if (!read_list(gml, 2, keys, values))
        return false;
    gml->reader->scanner.number = line;
    uint32_t vertex = 0;
    if (!values[0].start)
        return reader_fail(gml->reader, "the node has no id");
    if (!roster_declare(&gml->roster, decoded(gml, values[0]), &vertex))
        return false;
    for (size_t kind = 0; kind < CAPTION_KINDS; kind++)
        if (values[1 + kind].start &&
            !roster_caption(&gml->roster, vertex, kind, decoded(gml, values[1 + kind])))
            return false;
    return true;
}

static bool read_edge(struct gml *gml, uint64_t line) {
    static const char *const keys[] = {"source", "target", "weight", "value", NULL};
    struct span values[COUNT_OF(keys)] = {0};
    if (!read_list(gml, 2, keys, values))
        return false;
    gml->reader->scanner.number = line;
    uint32_t ends[2];
    for (size_t i = 0; i < 2; i++) {
        if (!values[i].start)
            return reader_fail(gml->reader, "the edge has no %s", keys[i]);
        if (!roster_mention(&gml->roster, decoded(gml, values[i]), &ends[i]))
            return false;
    }
    struct span weight = values[2].start ? values[2] : values[3];
    if (!weight.start || reader_weigh(gml->reader, weight))
        edges_push(&gml->reader->edges, ends[0], ends[1]);
    return true;
}

static bool read_graph(struct gml *gml) {
    for (struct token key, value; take_pair(gml, CLOSE, &key, &value);) {
        if (key.kind == CLOSE)
            return true;
        if (value.kind != OPEN)
            gml->reader->report->directed |=
                span_is(key.text, "directed") && span_is(value.text, "1");
        else if (!(span_is(key.text, "node")   ? read_node(gml, key.line)
                   : span_is(key.text, "edge") ? read_edge(gml, key.line)
                                               : read_list(gml, 2, NULL, NULL)))
            return false;
    }
    return false;
}

static bool read_file(struct gml *gml) {
    bool seen = false;
    for (struct token key, value; take_pair(gml, END, &key, &value);) {
        if (key.kind == END)
            return seen || reader_fail(gml->reader, "the list 'graph [ ... ]' is missing");
        if (value.kind != OPEN)
            continue;
        bool is_graph = span_is(key.text, "graph");
        if (is_graph && seen)
            return reader_fail(gml->reader, "the file holds more than one graph");
        seen |= is_graph;
        if (!(is_graph ? read_graph(gml) : read_list(gml, 1, NULL, NULL)))
            return false;
    }
    return false;
}

bool is_gml(const struct source *source) {
    enum { MOST_KEYS_BEFORE = 8, HEAD_BYTES = 1 << 16 };
    struct gml gml = {.rest = {source->data, source->data + MIN(source->size, HEAD_BYTES)}};
    for (int i = 0; i < MOST_KEYS_BEFORE; i++) {
        struct token key = take_token(&gml);
        struct token value = take_token(&gml);
        if (key.kind != WORD || !is_letter(*key.text.start))
            return false;
        /* "graph [x]" is an edge. */
        if (value.kind == OPEN) {
            struct token inner = take_token(&gml);
            return span_is(key.text, "graph") &&
                   (inner.kind != WORD || take_token(&gml).kind != CLOSE);
        }
    }
    return false;
}

bool read_gml(struct reader *reader) {
    const struct source *source = reader->scanner.source;
    struct gml gml = {
        reader, {source->data, source->data + source->size}, 1, .roster = {.reader = reader}};
    bool good = read_file(&gml) && (!gml.decoded.failed || fail_memory(reader->error)) &&
                roster_finish(&gml.roster);
    roster_free(&gml.roster);
    text_free(&gml.decoded);
    return good;
}
