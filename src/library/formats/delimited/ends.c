#include "formats/delimited/ends.h"

#include "base/maths.h"

#include <math.h>

/* Points for a pair. */
static const double FULL_OVERLAP = 6;     /* the columns draw on the very same labels */
static const double EACH_DOUBLING = 0.75; /* of the labels that they share, up to MANY_LABELS */
static const double SHARED_WORDS = 2;     /* which, unlike numbers, do not coincide by chance */
static const double FIRST_TWO = 3;
static const double SIDE_BY_SIDE = 1;
static const double VERTEX_NAME = 1.5;
static const double PAIRING[] = {[PAIRED_ALIKE] = 1.5, [PAIRED_LIKELY] = 6, [PAIRED_SURELY] = 10};

/* Points against a column. */
static const double NO_LABELS = 5; /* fractions, dates, gaps, or a name such as "weight" */
static const double INDEX = 4;
static const double SUSPECT = 2; /* few values, numbers like years or times, or free text */

static const double CLEAR_LEAD = 2;
static const double NO_RIVAL = -1000;

enum { MANY_LABELS = 32, ENOUGH_LABELS = 8, FEW_VALUES = 4, ROWS_TO_TELL = 6 };

struct evidence {
    const struct profile *profile;
    const struct cells *names;
    size_t first; /* column, not counting an index without a name */
    double doubts[MAX_PROFILED];
    enum name_kind name_kinds[MAX_PROFILED];
};

bool column_is_index(const struct profile *profile, size_t column) {
    return profile->rows >= 3 && profile->columns[column].steps + 1 == profile->rows;
}

static bool holds_words(const struct profile *profile, size_t c) {
    return 2 * profile->columns[c].kinds[CELL_WORD] > profile->rows;
}

static uint64_t shared_by(const struct profile *profile, size_t a, size_t b) {
    return profile->shared[MIN(a, b)][MAX(a, b)];
}

static uint64_t most_distinct(const struct profile *profile, size_t a, size_t b) {
    return MAX(profile_distinct(profile, a), profile_distinct(profile, b));
}

static bool lies_within(const struct column_profile *column, double low, double high) {
    return (double)column->least >= low && (double)column->greatest <= high;
}

/* Words that hardly recur, here or in another column. */
static bool is_free_text(const struct profile *profile, size_t c) {
    uint64_t distinct = profile_distinct(profile, c);
    for (size_t other = 0; other < profile->width; other++)
        if (other != c && 20 * shared_by(profile, c, other) > distinct)
            return false;
    return holds_words(profile, c) && profile->rows >= ROWS_TO_TELL &&
           10 * distinct >= 9 * profile->rows;
}

/* What the data has against a column, whatever the other end is. */
static double doubt_of(const struct profile *profile, size_t c) {
    const struct column_profile *column = &profile->columns[c];
    const uint64_t *kinds = column->kinds;
    uint64_t rows = profile->rows;
    uint64_t distinct = profile_distinct(profile, c);
    if (4 * (kinds[CELL_INTEGER] + kinds[CELL_WORD]) < 3 * rows || 10 * kinds[CELL_FRACTION] > rows)
        return NO_LABELS;
    if (column_is_index(profile, c))
        return INDEX;
    bool times = kinds[CELL_INTEGER] == rows &&
                 (lies_within(column, 1800, 2100) || lies_within(column, 3e8, 2.2e9) ||
                  lies_within(column, 3e11, 2.2e12));
    bool few = distinct <= FEW_VALUES && rows >= MAX(3, 4 * distinct - 1);
    return times || few || is_free_text(profile, c) ? SUSPECT : 0;
}

/* Of the values in either column, the part that is in both. An index meets any small numbers, so
 * with one only a large part counts. */
static double overlap_of(const struct profile *profile, size_t a, size_t b) {
    double shared = (double)profile->shared[a][b];
    double either = (double)(profile_distinct(profile, a) + profile_distinct(profile, b)) - shared;
    bool indexed = column_is_index(profile, a) || column_is_index(profile, b);
    return shared == 0 || (indexed && 3 * shared < either) ? 0 : shared / either;
}

/* The two ends draw on one set of labels, a large one, and are seldom equal. Two attributes, or a
 * label and a small weight, often are. */
static double data_points(const struct profile *profile, const struct candidate *pair) {
    size_t a = pair->from;
    size_t b = pair->to;
    if (!pair->shared)
        return holds_words(profile, a) == holds_words(profile, b) ? 0 : -SIDE_BY_SIDE;
    double points = FULL_OVERLAP * sqrt(overlap_of(profile, a, b)) +
                    EACH_DOUBLING * rounded_log2((double)MIN(pair->shared, MANY_LABELS));
    if (holds_words(profile, a) && holds_words(profile, b) && pair->shared > 1 &&
        profile_distinct(profile, a) + profile_distinct(profile, b) - pair->shared > FEW_VALUES)
        points += SHARED_WORDS;
    double loops = (double)profile->equal[a][b] / profile->compared;
    if (loops > 0.9)
        return -NO_LABELS; /* one column is a copy of the other */
    return points * (loops > 0 ? MAX(0, 0.85 - 3 * loops) : 1) *
           MIN(1, (double)profile->rows / ROWS_TO_TELL);
}

/* A star and a path are graphs too, though their columns look constant or like an index. */
static bool is_star_or_path(const struct profile *profile, size_t a, size_t b) {
    if (column_is_index(profile, a) && column_is_index(profile, b))
        return profile->shared[a][b] + 1 == profile->rows && b == 1;
    size_t leaves = profile_distinct(profile, a) == 1 ? b : a;
    return b == 1 && profile_distinct(profile, 1 - leaves) == 1 &&
           profile_distinct(profile, leaves) == profile->rows && !profile->shared[a][b] &&
           holds_words(profile, a) == holds_words(profile, b) &&
           doubt_of(profile, leaves) < (leaves ? NO_LABELS : INDEX);
}

/* In a table of vertices, a column has each value once, and another says something about it. */
static bool describes_vertices(const struct profile *profile, size_t a, size_t b) {
    uint64_t most = most_distinct(profile, a, b);
    uint64_t least = MIN(profile_distinct(profile, a), profile_distinct(profile, b));
    return profile->whole && profile->rows >= ROWS_TO_TELL && 20 * most >= 19 * profile->rows &&
           overlap_of(profile, a, b) < 0.2 && 2 * profile->shared[a][b] < least;
}

/* Whether the names say of every other column that it is something else. */
static bool is_left_by_names(const struct evidence *evidence, const struct candidate *pair) {
    for (size_t c = 0; c < evidence->profile->width; c++)
        if ((c == pair->from || c == pair->to)
                ? evidence->name_kinds[c] >= NAME_OF_WEIGHT || evidence->doubts[c] == NO_LABELS
                : evidence->name_kinds[c] < NAME_OF_WEIGHT)
            return false;
    return true;
}

static struct candidate candidate_of(const struct evidence *evidence, size_t a, size_t b) {
    const struct profile *profile = evidence->profile;
    struct candidate pair = {a, b,
                             .shared = overlap_of(profile, a, b) > 0 ? profile->shared[a][b] : 0};
    if (evidence->names->count)
        pair.pairing = names_pairing(evidence->names, a, b);
    if (!is_star_or_path(profile, a, b)) {
        pair.doubt = evidence->doubts[a] + evidence->doubts[b];
        if (evidence->names->count && !pair.pairing && describes_vertices(profile, a, b))
            pair.doubt += NO_LABELS;
    }
    for (int end = 0; end < 2; end++) {
        enum name_kind kind = evidence->name_kinds[end ? b : a];
        pair.doubt += kind >= NAME_OF_WEIGHT ? NO_LABELS : 0;
        pair.points += kind == NAME_OF_VERTEX ? VERTEX_NAME : 0;
    }
    if (is_left_by_names(evidence, &pair))
        pair.pairing = MAX(pair.pairing, PAIRED_LIKELY);
    pair.points += data_points(profile, &pair) + PAIRING[pair.pairing] - pair.doubt;
    pair.points += a == evidence->first && b == a + 1 ? FIRST_TWO : b == a + 1 ? SIDE_BY_SIDE : 0;
    return pair;
}

/* Such as the ids and the names of the same vertices. Either gives the graph. */
static bool are_twins(const struct profile *profile, const struct candidate *one,
                      const struct candidate *other) {
    return one->shared >= FEW_VALUES && one->shared == other->shared && one->from != other->from &&
           one->to != other->to && one->from != other->to && one->to != other->from &&
           holds_words(profile, one->from) != holds_words(profile, other->from) &&
           profile_distinct(profile, one->from) == profile_distinct(profile, other->from) &&
           profile_distinct(profile, one->to) == profile_distinct(profile, other->to) &&
           profile->equal[one->from][one->to] == profile->equal[other->from][other->to];
}

static double column_doubt(const struct evidence *evidence, size_t c) {
    return evidence->doubts[c] + (evidence->name_kinds[c] >= NAME_OF_WEIGHT ? NO_LABELS : 0);
}

/* The columns of a two-mode network share no label, so they are told only by there being no better
 * ones: every other column is more doubtful by `margin`, or holds numbers where these hold words.
 */
static bool has_fittest_columns(const struct evidence *evidence, const struct candidate *pair,
                                double margin) {
    const struct profile *profile = evidence->profile;
    double doubt =
        MIN(pair->doubt, MAX(column_doubt(evidence, pair->from), column_doubt(evidence, pair->to)));
    bool words = holds_words(profile, pair->from) && holds_words(profile, pair->to);
    for (size_t c = 0; c < profile->width; c++)
        if (c != pair->from && c != pair->to && column_doubt(evidence, c) < doubt + margin &&
            (margin > 0 || !words || holds_words(profile, c)))
            return false;
    return doubt < INDEX && pair->doubt < NO_LABELS;
}

/* In a few rows, small labels and small weights show any pattern by chance. So if the first two
 * columns hold numbers of one size, the custom stands. */
static bool is_too_short_to_tell(const struct profile *profile) {
    enum { SHORT = 8, SHORT_INDEX = 5 };
    const struct column_profile *ends = profile->columns;
    return profile->whole && profile->rows < (column_is_index(profile, 0) ? SHORT_INDEX : SHORT) &&
           ends[0].kinds[CELL_INTEGER] == profile->rows &&
           ends[1].kinds[CELL_INTEGER] == profile->rows && !profile->equal[0][1] &&
           ends[0].greatest / 2 <= ends[1].greatest && ends[1].greatest / 4 <= ends[0].greatest + 1;
}

static void rank_pairs(const struct evidence *evidence, struct verdict *verdict) {
    for (size_t b = 1; b < evidence->profile->width; b++)
        for (size_t a = 0; a < b; a++) {
            struct candidate pair = candidate_of(evidence, a, b);
            if (are_twins(evidence->profile, &verdict->best, &pair))
                continue;
            if (pair.points > verdict->best.points) {
                verdict->rival = verdict->best;
                verdict->best = pair;
            } else if (pair.points > verdict->rival.points) {
                verdict->rival = pair;
            }
        }
}

/* Two counts, such as votes and posts, share small numbers by chance. So unnamed numbers do not
 * overrule two columns of words before them, if those are too varied to describe the numbers. */
static void heed_earlier_words(const struct evidence *evidence, struct verdict *verdict) {
    const struct profile *profile = evidence->profile;
    const struct candidate numbers = verdict->best;
    if (numbers.pairing >= PAIRED_LIKELY || holds_words(profile, numbers.from) ||
        holds_words(profile, numbers.to))
        return;
    for (size_t a = 0, b = 1; b < numbers.from; a++, b++)
        if (holds_words(profile, a) && holds_words(profile, b) &&
            MAX(column_doubt(evidence, a), column_doubt(evidence, b)) < INDEX &&
            MIN(profile_distinct(profile, a), profile_distinct(profile, b)) > FEW_VALUES &&
            most_distinct(profile, a, b) > most_distinct(profile, numbers.from, numbers.to)) {
            *verdict = (struct verdict){.best = {a, b, .shared = profile->shared[a][b]}, numbers};
            return;
        }
}

struct verdict judge_ends(const struct profile *profile, const struct cells *names) {
    if (!names->count && is_too_short_to_tell(profile))
        return (struct verdict){.best = {.to = 1, .shared = profile->shared[0][1]},
                                .rival.points = NO_RIVAL,
                                .clear = true};
    struct cells none = {.count = 0};
    /* V1, V2, V3 say nothing. */
    struct evidence evidence = {
        profile, .names = names->count > 2 && names_count_up(names, 0) ? &none : names};
    for (size_t c = 0; c < profile->width; c++) {
        evidence.doubts[c] = doubt_of(profile, c);
        struct span name = cell_at(evidence.names, c);
        bool above_index = !c && evidence.names->count && !span_length(name);
        evidence.first += above_index;
        evidence.name_kinds[c] = above_index ? NAME_OF_ATTRIBUTE : name_kind(name);
    }
    struct verdict verdict = {.best.points = NO_RIVAL, .rival.points = NO_RIVAL};
    rank_pairs(&evidence, &verdict);
    const struct candidate *best = &verdict.best;
    bool named = best->pairing >= PAIRED_LIKELY;
    /* Loops are what a label and a small weight show by chance, so then it takes more. */
    double lead = !named && 50 * profile->equal[best->from][best->to] > profile->compared
                      ? 2 * CLEAR_LEAD
                      : CLEAR_LEAD;
    bool leads = best->points >= verdict.rival.points + lead;
    bool alone = has_fittest_columns(&evidence, best, INDEX);
    /* The first two columns are the custom, so they need no lead, only to be fit. */
    if (best->from == evidence.first && best->to == best->from + 1)
        verdict.clear = named ||
                        (best->shared && (best->points >= FIRST_TWO || !verdict.rival.shared)) ||
                        has_fittest_columns(&evidence, best, 0);
    else
        verdict.clear = leads && (named || alone || (best->shared && best->points > FIRST_TWO));
    verdict.firm = verdict.clear && leads && (named || alone || best->shared >= ENOUGH_LABELS);
    heed_earlier_words(&evidence, &verdict);
    return verdict;
}
