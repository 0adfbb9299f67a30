/* The items of a report in their order, and the files, the page and the document made of them. */
#pragma once

#include "figures/figure.h"
#include "tables/table.h"

enum item_kind { ITEM_TEXT, ITEM_TABLE, ITEM_FIGURE };

/* Where an item goes besides its own files. */
enum {
    IN_PAGE = 1,
    IN_DOCUMENT = 2,
    IN_TERMINAL = 4,
    FOLDED = 8 /* on the page, until it is opened */
};

struct item {
    enum item_kind kind;
    unsigned places;
    const char *name;   /* of its files: letters, digits and '-' */
    const char *folder; /* within the report's, with a final '/'; or "" */
    const char *cut;    /* the budget at which the page shows it, or NULL for the whole */
    const char *number; /* such as "3" for "Table 3", or NULL */
    const char *title, *budget;
    const char *caveats; /* the doubts that the budget does not state, or "" */
    struct text text; /* a line for each paragraph; those with "note: " or "warning: " stand out */
    struct table data, shown, other; /* `other`, if it has rows, is shown in place of the data */
    struct figure figure;
    struct text html; /* made with its files */
    bool drawn;       /* it has a PDF */
    unsigned page;    /* in the compiled document, or 0 */
    plex_error fault; /* of writing, or else of drawing */
    bool failed;
};

/* Zero-initialise, and set the first four members. */
struct edition {
    const char *folder, *title;
    bool with_latex, with_page;
    struct item **items;
    size_t count, capacity;
    struct text macros;
    json_t *provenances; /* one for each study */
    struct pool pool;
};

/* An empty item at the end, or NULL. */
struct item *edition_add(struct edition *edition, struct item item);

/* Takes back the last item. */
void edition_drop(struct edition *edition);

/* Writes all, after removing what an earlier report wrote. `terminal` gets what is meant for it,
 * and `notes` whatever else the user should be told, a line each. */
bool edition_write(struct edition *edition, struct text *terminal, struct text *notes,
                   plex_error *error);
void edition_free(struct edition *edition);

/* Such as "tables/sizes.csv", within the report's folder. */
const char *item_file(const struct item *item, const char *suffix, struct pool *pool);

/* "Warning" or "Note" if the paragraph is one, and then moves past that word; else NULL. */
const char *caveat_label(const char **paragraph);
