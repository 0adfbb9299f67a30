#include "formats/delimited/profile.h"

#include "base/random.h"

#include <stdlib.h>
#include <xxhash.h>

enum { MOST_SLOTS = 1 << 16, MOST_COMPARED = 1 << 14 };

struct value {
    uint64_t hash;
    uint64_t columns; /* a bit for each in which it occurs; 0 in an empty slot */
};

/* The values whose hash starts with `level` zero bits. A value is so kept or left out in all
 * columns alike, which a sample of rows would not do. */
struct values {
    struct value *slots;
    size_t slot_count, count;
    unsigned level;
};

static void keep(struct values *values, struct value value) {
    if (value.hash > UINT64_MAX >> values->level)
        return;
    size_t at = value.hash & (values->slot_count - 1);
    while (values->slots[at].columns && values->slots[at].hash != value.hash)
        at = (at + 1) & (values->slot_count - 1);
    values->count += !values->slots[at].columns;
    values->slots[at].hash = value.hash;
    values->slots[at].columns |= value.columns;
}

/* Leaves room for one more row. */
static bool make_room(struct values *values) {
    if (values->slots && 2 * values->count < values->slot_count)
        return true;
    struct values old = *values;
    values->level += old.slot_count == MOST_SLOTS && old.level < 63;
    values->slot_count = MIN(MAX(4 * old.slot_count, 4 * MAX_PROFILED), MOST_SLOTS);
    values->slots = allocate(values->slot_count, sizeof *values->slots);
    values->count = 0;
    for (size_t at = 0; values->slots && at < old.slot_count; at++)
        if (old.slots[at].columns)
            keep(values, old.slots[at]);
    free(old.slots);
    return values->slots && values->count + MAX_PROFILED < values->slot_count;
}

/* 7 and 7.0 are one value. */
static uint64_t hash_of(struct span cell, uint64_t *number) {
    if (span_whole_number(cell, number))
        return mix64(*number + 1);
    *number = UINT64_MAX;
    return XXH3_64bits(cell.start, span_length(cell));
}

static uint64_t count_cell(struct column_profile *column, struct span cell) {
    uint64_t number = 0;
    uint64_t hash = hash_of(cell, &number);
    bool with_digit = number != UINT64_MAX;
    if (with_digit) {
        uint64_t step = column->kinds[CELL_INTEGER] && number > column->previous
                            ? number - column->previous
                            : 0;
        column->step = column->step ? column->step : step;
        column->steps += step && step == column->step;
        column->least = column->kinds[CELL_INTEGER] ? MIN(column->least, number) : number;
        column->greatest = MAX(column->greatest, number);
        column->previous = number;
    }
    column->kinds[with_digit ? CELL_INTEGER : cell_kind(cell)]++;
    for (const char *c = cell.start; !with_digit && c < cell.end; c++)
        with_digit = is_digit(*c);
    column->with_digit += with_digit;
    return hash;
}

static void count_row(struct profile *profile, const struct cells *cells, struct values *values,
                      const uint64_t *first_hashes, size_t first_count) {
    size_t width = MIN(cells->count, MAX_PROFILED);
    bool compare = profile->rows++ < MOST_COMPARED;
    profile->compared += compare;
    profile->width = MAX(profile->width, width);
    uint64_t hashes[MAX_PROFILED];
    for (size_t b = 0; b < width; b++) {
        hashes[b] = count_cell(&profile->columns[b], cells->at[b]);
        if (!span_length(cells->at[b]))
            continue;
        keep(values, (struct value){hashes[b], (uint64_t)1 << b});
        for (size_t a = 0; compare && a < b; a++)
            profile->equal[a][b] += hashes[a] == hashes[b];
        for (size_t a = 0; a < first_count; a++)
            profile->columns[a].first_recurs |= first_hashes[a] == hashes[b];
    }
}

static void count_shared(struct profile *profile, const struct values *values) {
    for (size_t at = 0; at < values->slot_count; at++)
        for (uint64_t as = values->slots[at].columns; as; as &= as - 1)
            for (uint64_t bs = as; bs; bs &= bs - 1)
                profile->shared[__builtin_ctzll(as)][__builtin_ctzll(bs)] += (uint64_t)1
                                                                             << values->level;
}

bool profile_table(struct profile *profile, const struct sheet *sheet, struct scanner scanner,
                   const struct cells *first_row, uint64_t most_rows) {
    memset(profile, 0, sizeof *profile);
    profile->fewest_fields = SIZE_MAX;
    uint64_t first_hashes[MAX_PROFILED];
    size_t first_count = MIN(first_row->count, MAX_PROFILED);
    for (size_t c = 0; c < first_count; c++)
        first_hashes[c] = hash_of(first_row->at[c], &(uint64_t){0});
    struct values values = {0};
    struct cells cells;
    bool good = true;
    while (good && !(profile->whole = !sheet_next(sheet, &scanner, &cells)) &&
           profile->rows < most_rows) {
        if ((good = make_room(&values)))
            count_row(profile, &cells, &values, first_hashes, first_count);
        size_t fields = cells.fields - (cells.attributes && cells.attributes == cells.fields);
        profile->fewest_fields = MIN(profile->fewest_fields, fields);
        if (fields > profile->most_fields) {
            profile->most_fields = fields;
            profile->widest_line = scanner.number;
        }
        row_finish(&cells.row, &scanner);
    }
    if (good)
        count_shared(profile, &values);
    free(values.slots);
    return good;
}
