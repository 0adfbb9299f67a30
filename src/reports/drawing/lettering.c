#include "drawing/lettering.h"

#include "figures/layout.h"
#include "input/source.h"
#include "tables/render.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LABEL_ROOM = 200, LONGEST_END = 120 };

size_t control_length(const char *at, uint32_t *code) {
    const unsigned char *bytes = (const unsigned char *)at;
    if (bytes[0] < 0x80) {
        *code = bytes[0];
        return *code < ' ' || *code == 0x7f ? 1 : 0;
    }
    if (bytes[0] == 0xc2) {
        *code = bytes[1];
        return *code < 0xa0 ? 2 : 0;
    }
    if (bytes[0] != 0xe2 && bytes[0] != 0xef)
        return 0;
    *code = (bytes[0] & 0x0fU) << 12 | (bytes[1] & 0x3fU) << 6 | (bytes[2] & 0x3fU);
    bool moves_text = (*code >= 0x2028 && *code <= 0x202e) || (*code >= 0x2066 && *code <= 0x2069);
    return moves_text || *code == 0xfeff || *code >= 0xfffe ? 3 : 0;
}

void replace_controls(char *text) {
    utf8_repair(text);
    char *end = text;
    for (const char *at = text; *at;) {
        size_t length = *at == '\n' ? 0 : control_length(at, &(uint32_t){0});
        *end++ = (char)(length ? '?' : *at);
        at += MAX(length, 1);
    }
    *end = 0;
}

void add_markup_text(struct text *out, const char *text) {
    char *copy = strdup(text);
    if (!copy) {
        out->failed = true;
        return;
    }
    replace_controls(copy);
    add_html_text(out, copy);
    free(copy);
}

int pixel_width(const char *text) {
    /* Beyond ASCII, text_ems has the width of the usual letter and not of the widest. */
    double ems = text_ems(text);
    for (; *text; text++)
        ems += (unsigned char)*text >= 0xc0 ? 0.1 : 0;
    return (int)ceil(ems * FONT_SIZE);
}

static bool starts_character(char byte) {
    return ((unsigned char)byte & 0xc0) != 0x80;
}

/* How many bytes of whole characters fit, at the start of the text or at its end. */
static int fitting_bytes(const char *text, int room, bool at_end) {
    size_t length = strlen(text);
    size_t fitting = 0;
    for (size_t count = 1; count <= MIN(length, LONGEST_END); count++) {
        if (!starts_character(text[at_end ? length - count : count]))
            continue;
        char part[LONGEST_END + 1] = {0};
        memcpy(part, at_end ? text + length - count : text, count);
        if (pixel_width(part) > room)
            break;
        fitting = count;
    }
    return (int)fitting;
}

struct short_text shortened(const char *text, int room) {
    struct short_text made;
    if (strlen(text) < sizeof made.text && pixel_width(text) <= room) {
        snprintf(made.text, sizeof made.text, "%s", text);
        return made;
    }
    int half = (room - pixel_width("…")) / 2;
    int tail = fitting_bytes(text, half, true);
    snprintf(made.text, sizeof made.text, "%.*s…%.*s", fitting_bytes(text, half, false), text, tail,
             text + strlen(text) - tail);
    return made;
}

int label_width(const plex_graph *graph, uint32_t v) {
    char label[LABEL_BUFFER];
    plex_graph_label(graph, v, label, sizeof label);
    return MIN(pixel_width(label), LABEL_ROOM);
}

void add_label(struct text *out, const plex_graph *graph, uint32_t v, const char *attributes, ...) {
    char filled[128];
    va_list arguments;
    va_start(arguments, attributes);
    vsnprintf(filled, sizeof filled, attributes, arguments);
    va_end(arguments);
    char label[LABEL_BUFFER];
    plex_graph_label(graph, v, label, sizeof label);
    struct short_text shown = shortened(label, LABEL_ROOM);
    text_printf(out, "<text %s>", filled);
    if (!same(shown.text, label)) {
        text_add(out, "<title>");
        add_markup_text(out, label);
        text_add(out, "</title>");
    }
    add_markup_text(out, shown.text);
    text_add(out, "</text>");
}
