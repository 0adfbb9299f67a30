#include "cli/csv_file.h"

#include "cli/destination.h"
#include "tables/render.h"

enum { WRITE_AT = 1 << 16 };

bool csv_file_open(struct csv_file *csv, const char *path, const char *columns, plex_error *error) {
    if (!destination_open(&csv->output, path, error))
        return false;
    csv->columns = columns;
    text_printf(&csv->rows, "%s,list\n", columns);
    return true;
}

/* Several times as fast as printf, in a table that may have 100 million rows. */
void csv_file_count(struct csv_file *csv, uint64_t count) {
    char field[24];
    char *start = field + sizeof field;
    *--start = ',';
    do {
        *--start = (char)('0' + count % 10);
        count /= 10;
    } while (count);
    text_append(&csv->rows, start, (size_t)(field + sizeof field - start));
}

void csv_file_vertex(struct csv_file *csv, uint32_t v) {
    const struct labels *labels = &csv->graph->labels;
    if (!labels->starts) {
        csv_file_count(csv, labels->numbers ? labels->numbers[v] : labels->first + v);
        return;
    }
    add_csv_text(&csv->rows, labels->strings + labels->starts[v]);
    text_add(&csv->rows, ",");
}

static void write_rows(struct csv_file *csv) {
    fwrite(text_string(&csv->rows), 1, csv->rows.length, csv->output.stream);
    csv->rows.length = 0;
}

void csv_file_end_row(struct csv_file *csv) {
    text_add(&csv->rows, csv->state);
    text_add(&csv->rows, "\n");
    csv->has_rows = true;
    if (csv->rows.length >= WRITE_AT)
        write_rows(csv);
}

bool csv_file_is_good(const struct csv_file *csv) {
    return !csv->rows.failed && !ferror(csv->output.stream);
}

bool csv_file_close(struct csv_file *csv, bool keep, plex_error *error) {
    /* A header alone would say that there is no group. */
    if (!csv->has_rows && same(csv->state, "incomplete")) {
        for (const char *at = csv->columns; *at; at++)
            text_add(&csv->rows, *at == ',' ? "," : "");
        text_add(&csv->rows, ",");
        csv_file_end_row(csv);
    }
    write_rows(csv);
    if (keep && csv->rows.failed)
        keep = fail_memory(error);
    text_free(&csv->rows);
    return destination_close(&csv->output, keep, error);
}
