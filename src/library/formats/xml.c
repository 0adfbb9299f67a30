#include "formats/xml.h"

const char *xml_attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (same(attributes[0], name))
            return attributes[1];
    return NULL;
}

static const char *after(struct span text, const char *mark) {
    const char *found = span_find(text, mark);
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
         name.end < rest.end && (is_letter_or_digit(*name.end) || *name.end == ':'); name.end++)
        name.start = *name.end == ':' ? name.end + 1 : name.start;
    return name;
}
