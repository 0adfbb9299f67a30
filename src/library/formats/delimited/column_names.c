#include "formats/delimited/column_names.h"

#include <stdio.h>

enum { MAX_NAME = 64, MAX_PAIRED = 64 };

struct name {
    char text[MAX_NAME];
};

/* A leading * stands for any start. */
static const char *const vertex_words[] = {
    "node",   "vertex",    "user",       "person",      "author", "actor",    "protein",
    "gene",   "character", "interactor", "participant", "end",    "endpoint", "member",
    "friend", "neighbor",  "neighbour",  "name",        "id",     NULL};
static const char *const weight_words[] = {"w",        "wt",     "n",         "*weight",
                                           "*weights", "freq",   "frequency", "count",
                                           "value",    "*score", "strength",  NULL};
static const char *const attribute_words[] = {
    "t",        "ts",           "*time",     "*timestamp",  "*date",         "*year",
    "day",      "month",        "index",     "idx",         "edge",          "edgeid",
    "*type",    "kind",         "class",     "category",    "group",         "rel",
    "relation", "relationship", "predicate", "interaction", "interactionid", "color",
    "colour",   "sign",         "rating",    "dist",        "distance",      "length",
    "cost",     "capacity",     "duration",  "amount",      "key",           "layer",
    "age",      "sex",          "gender",    "lat",         "latitude",      "lon",
    "lng",      "longitude",    "port",      NULL};

/* The words that tell the two ends of an edge apart. */
static const struct {
    const char *from, *to;
    bool telling; /* they say so by themselves */
} marks[] = {{"source", "target", true},
             {"source", "destination", true},
             {"source", "dest", true},
             {"source", "sink", true},
             {"src", "dst", true},
             {"src", "dest", true},
             {"src", "tgt", true},
             {"src", "trg", true},
             {"src", "target", true},
             {"from", "to", true},
             {"origin", "dest", true},
             {"origin", "destination", true},
             {"sender", "receiver", true},
             {"sender", "recipient", true},
             {"subject", "object", true},
             {"head", "tail", true},
             {"parent", "child", true},
             {"ego", "alter", true},
             {"citing", "cited", true},
             {"follower", "followee", true},
             {"start", "end", false},
             {"first", "second", false},
             {"left", "right", false},
             {"row", "col", false},
             {"row", "column", false},
             {"er", "ee", false},
             {"1", "2", false},
             {"0", "1", false},
             {"a", "b", false},
             {"u", "v", false},
             {"i", "j", false},
             {"x", "y", false}};

static struct name name_of(struct span cell) {
    struct name name = {""};
    size_t length = 0;
    for (const char *c = cell.start; c < cell.end && length + 1 < MAX_NAME; c++)
        if (is_letter_or_digit(*c) || (unsigned char)*c >= 0x80)
            name.text[length++] = lower_case(*c);
    return name;
}

static bool is_among(const char *const *words, const char *name) {
    for (; *words; words++)
        if (**words == '*' ? ends_with(name, *words + 1) : same(name, *words))
            return true;
    return false;
}

static bool names_vertex(const char *name) {
    static const char *const endings[] = {"", "id", "name", "label", NULL};
    for (const char *const *word = vertex_words; *word; word++)
        if (starts_with(name, *word) && is_among(endings, name + strlen(*word)))
            return true;
    return false;
}

static bool names_attribute(const char *name) {
    if (starts_with(name, "unnamed")) { /* pandas numbers such columns */
        const char *number = name + strlen("unnamed");
        if (strspn(number, "0123456789") == strlen(number))
            return true;
    }
    return is_among(attribute_words, name);
}

/* If the name has the mark at `at`, gives what is around it. */
static bool without(const char *name, const char *at, const char *mark, struct name *stem) {
    if (!at || !starts_with(at, mark))
        return false;
    snprintf(stem->text, MAX_NAME, "%.*s%s", (int)(at - name), name, at + strlen(mark));
    return true;
}

/* The mark alone, or with a word for a vertex. */
static bool names_end(const char *name, const char *mark) {
    struct name stem;
    return without(name, strstr(name, mark), mark, &stem) &&
           (!*stem.text || names_vertex(stem.text));
}

enum name_kind name_kind(struct span cell) {
    struct name name = name_of(cell);
    for (size_t i = 0; i < COUNT_OF(marks) && marks[i].telling; i++)
        if (names_end(name.text, marks[i].from) || names_end(name.text, marks[i].to))
            return NAME_OF_VERTEX;
    if (names_vertex(name.text))
        return NAME_OF_VERTEX;
    if (is_among(weight_words, name.text))
        return NAME_OF_WEIGHT;
    return names_attribute(name.text) ? NAME_OF_ATTRIBUTE : NAME_UNKNOWN;
}

/* Whether the names differ only in the marks, and what they have in common. */
static bool differ_in(const char *a, const char *b, size_t mark, struct name *stem) {
    for (const char *at = a; (at = strstr(at, marks[mark].from)); at++) {
        struct name other;
        if (strncmp(a, b, (size_t)(at - a)) == 0 && without(a, at, marks[mark].from, stem) &&
            without(b, b + (at - a), marks[mark].to, &other) && same(stem->text, other.text))
            return true;
    }
    return false;
}

static enum pairing pairing_of(const char *a, const char *b) {
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        struct name stem;
        if (!strstr(a, marks[i].from) || !strstr(b, marks[i].to))
            continue;
        if (marks[i].telling && names_end(a, marks[i].from) && names_end(b, marks[i].to))
            return PAIRED_SURELY;
        if (!differ_in(a, b, i, &stem))
            continue;
        if (is_among(weight_words, stem.text) || names_attribute(stem.text))
            return same(stem.text, "n") ? PAIRED_ALIKE : UNPAIRED;
        if (marks[i].telling || names_vertex(stem.text) || same(a, "u") || same(a, "i"))
            return PAIRED_LIKELY;
        return strspn(a, "0123456789") == strlen(a) ? UNPAIRED : PAIRED_ALIKE;
    }
    return UNPAIRED;
}

static enum pairing mutual_pairing(const struct name *a, const struct name *b) {
    enum pairing one = pairing_of(a->text, b->text);
    enum pairing other = pairing_of(b->text, a->text);
    return MAX(one, other);
}

enum pairing names_pairing(const struct cells *names, size_t a, size_t b) {
    struct name first = name_of(cell_at(names, a));
    struct name second = name_of(cell_at(names, b));
    return mutual_pairing(&first, &second);
}

enum pairing names_best_pairing(const struct cells *names) {
    struct name plain[MAX_PAIRED];
    enum pairing best = UNPAIRED;
    for (size_t b = 0; b < MIN(names->count, MAX_PAIRED); b++) {
        plain[b] = name_of(cell_is_number(names->at[b]) ? span_of("") : names->at[b]);
        for (size_t a = 0; a < b && *plain[b].text; a++) {
            enum pairing pairing = mutual_pairing(&plain[a], &plain[b]);
            best = MAX(best, pairing);
        }
    }
    return best;
}

bool names_count_up(const struct cells *names, size_t first) {
    static const struct {
        const char *stem;
        size_t start;
    } styles[] = {{"", 0}, {"v", 1}, {"x", 1}, {"col", 1}, {"column", 1}, {"c", 0}};
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        size_t c = first;
        for (char expected[MAX_NAME]; c < names->count; c++) {
            snprintf(expected, sizeof expected, "%s%zu", styles[i].stem,
                     styles[i].start + c - first);
            if (!same(name_of(names->at[c]).text, expected) ||
                cell_kind(names->at[c]) == CELL_FRACTION)
                break;
        }
        if (c == names->count && c >= first + 2)
            return true;
    }
    return false;
}
