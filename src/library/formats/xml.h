/* XML through Expat, as a stream of elements. Nothing outside the file is opened, and no entity is
 * expanded beyond XML's own five and numbered characters. Private to this folder. */
#pragma once

#include "formats/reader.h"

/* Names come without a namespace prefix. The reader's scanner has the line for errors. A handler
 * returns false after an error, which ends the reading. */
struct xml_handlers {
    /* `attributes` alternates names and values, and ends with NULL. The root has depth 0. */
    bool (*open)(void *context, const char *name, const char **attributes, int depth);
    /* An element's text up to its first child or its end, cut off beyond a label's length. */
    bool (*text)(void *context, struct span text, int depth);
    bool (*close)(void *context, int depth);
};

bool xml_read(struct reader *reader, const struct xml_handlers *handlers, void *context);

/* The attribute's value, or NULL. */
const char *xml_attribute(const char **attributes, const char *name);

/* The name of the root element without its prefix, or an empty span if the source is no XML. */
struct span xml_root(const struct source *source);
