/* Text encodings and line ends. */
#include "base/ascii.h"
#include "base/c_locale.h"
#include "input/source.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <string.h>

static bool begins(const struct source *source, const char *bytes, size_t length) {
    return source->size >= length && memcmp(source->data, bytes, length) == 0;
}

/* By its byte-order mark, or by the zero bytes that ASCII has in UTF-16. */
static const char *wide_encoding(const struct source *source) {
    const char *c = source->data;
    if (begins(source, "\xff\xfe\0\0", 4))
        return "UTF-32LE";
    if (begins(source, "\0\0\xfe\xff", 4))
        return "UTF-32BE";
    if (begins(source, "\xff\xfe", 2) || (source->size >= 4 && c[0] && !c[1] && c[2] && !c[3]))
        return "UTF-16LE";
    if (begins(source, "\xfe\xff", 2) || (source->size >= 4 && !c[0] && c[1] && !c[2] && c[3]))
        return "UTF-16BE";
    return NULL;
}

static bool transcode(struct source *source, const char *encoding, plex_error *error) {
    errno = 0;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1 && errno == ENOMEM)
        return fail_memory(error);
    if ((intptr_t)converter == -1)
        return fail_at(error, source->path, 0,
                       "this system cannot decode '%.60s'; 'iconv -l' lists the encodings",
                       encoding);
    struct text decoded = {0};
    char *in = (char *)source->data;
    size_t in_left = source->size;
    bool valid = true;
    while (valid && in_left) {
        char buffer[1 << 14];
        char *out = buffer;
        size_t out_left = sizeof buffer;
        valid = iconv(converter, &in, &in_left, &out, &out_left) != (size_t)-1 || errno == E2BIG;
        text_append(&decoded, buffer, sizeof buffer - out_left);
    }
    iconv_close(converter);
    bool fits = !decoded.failed;
    source_replace(source, &decoded);
    if (!valid)
        return fail_at(error, source->path, source_line_at(source, source->data + source->size),
                       "the text is not valid %.60s: it is cut off, corrupt or in another encoding",
                       encoding);
    return fits || fail_memory(error);
}

static bool ends_lines_with_cr(const struct source *source) {
    size_t length = MIN(source->size, 1 << 16);
    const char *cr = memchr(source->data, '\r', length);
    const char *lf = memchr(source->data, '\n', length);
    while (cr && cr + 1 < source->data + length && cr[1] == '\r')
        cr++;
    return cr && (!lf || lf > cr + 1);
}

/* The encoding in <?xml ... encoding="..."?>. One that is wide cannot be true of these bytes. */
static const char *declared_encoding(const struct source *source, char name[static 41]) {
    char head[200];
    snprintf(head, sizeof head, "%.*s", (int)MIN(source->size, sizeof head), source->data);
    head[strcspn(head, ">")] = 0;
    const char *key = starts_with(head, "<?xml") ? strstr(head, "encoding") : NULL;
    locale_t previous = c_locale_enter();
    bool found = key && sscanf(key, "encoding = %*1[\"']%40[A-Za-z0-9._-]", name) == 1;
    c_locale_leave(previous);
    return found && !same_start_ignoring_case(name, "utf", 3) ? name : NULL;
}

const char *source_assume_code_page(struct source *source, plex_error *error) {
    size_t stray = 0;
    size_t sequences = 0;
    bool unassigned = false;
    for (size_t at = 0; at < source->size; at++) {
        size_t end = at + utf8_valid_prefix(source->data + at, source->size - at);
        for (; at < end; at++)
            sequences += (unsigned char)source->data[at] >= 0xc0;
        stray += at < source->size;
    }
    for (const char *c = "\x81\x8d\x8f\x90\x9d"; *c; c++)
        unassigned |= memchr(source->data, *c, source->size) != NULL;
    /* Read in one code page, a mixed file would have two vertices for one name. */
    if (sequences >= stray) {
        const char *first = source->data + utf8_valid_prefix(source->data, source->size);
        error_set(error, source->path, source_line_at(source, first),
                  "this line is not UTF-8, though other text in the file is; save all of it as "
                  "UTF-8, or name its encoding with --encoding NAME (\"encoding\" in a spec)");
        return NULL;
    }
    const char *assumed = unassigned ? "ISO-8859-1" : "Windows-1252";
    return transcode(source, assumed, error) ? assumed : NULL;
}

bool source_decode(struct source *source, plex_error *error) {
    return source_decode_as(source, NULL, error);
}

bool source_decode_as(struct source *source, const char *encoding, plex_error *error) {
    char name[41];
    if (wide_encoding(source) || begins(source, "\xef\xbb\xbf", 3))
        encoding = wide_encoding(source);
    else if (!encoding || !*encoding)
        encoding = declared_encoding(source, name);
    if (encoding && !transcode(source, encoding, error))
        return false;
    while (begins(source, "\xef\xbb\xbf", 3)) {
        source->data += 3;
        source->size -= 3;
    }
    if (source->size && source->data[source->size - 1] == '\x1a') /* the end mark of DOS */
        source->size--;
    if (ends_lines_with_cr(source)) {
        struct text copy = {0};
        text_append(&copy, source->data, source->size);
        if (copy.failed)
            return fail_memory(error);
        for (size_t i = 0; i < copy.length; i++)
            if (copy.data[i] == '\r' && copy.data[i + 1] != '\n')
                copy.data[i] = '\n';
        source_replace(source, &copy);
    }
    return true;
}

size_t utf8_valid_prefix(const char *bytes, size_t length) {
    static const uint32_t lowest[] = {0, 0x80, 0x800, 0x10000};
    size_t at = 0;
    while (at < length) {
        uint32_t code = (unsigned char)bytes[at];
        size_t more = (size_t)(code >= 0xc0) + (code >= 0xe0) + (code >= 0xf0);
        if ((code >= 0x80 && !more) || code > 0xf4 || at + more >= length)
            break;
        code &= more ? 0x3fU >> more : 0x7fU;
        for (size_t i = 1; i <= more; i++) {
            if (((unsigned char)bytes[at + i] & 0xc0) != 0x80)
                return at;
            code = code << 6 | ((unsigned char)bytes[at + i] & 0x3fU);
        }
        if (code < lowest[more] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
            break;
        at += more + 1;
    }
    return at;
}

void utf8_repair(char *string) {
    size_t length = strlen(string);
    for (size_t at = utf8_valid_prefix(string, length); at < length;
         at += utf8_valid_prefix(string + at, length - at))
        string[at] = '?';
}

void utf8_append(struct text *text, uint32_t code) {
    static const unsigned char marks[] = {0, 0xc0, 0xe0, 0xf0};
    size_t more = (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    char bytes[4] = {(char)(marks[more] | code >> 6 * more)};
    for (size_t i = 1; i <= more; i++)
        bytes[i] = (char)(0x80 | (code >> 6 * (more - i) & 0x3f));
    text_append(text, bytes, more + 1);
}
