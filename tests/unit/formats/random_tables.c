/* Random graphs written as tables, with other columns in random places. */
#include "loading.h"

#include <stdio.h>

enum { TABLES = 2000, MOST_ROWS = 400, MOST_COLUMNS = 9 };

enum column { FROM, TO, INDEX, TIME, WEIGHT, RELATION, REMARK, FROM_CLASS, TO_CLASS };

struct random_table {
    struct random random;
    uint32_t n, rows, column_count;
    struct edge edges[MOST_ROWS];
    uint32_t columns[MOST_COLUMNS];
    uint32_t label_style, style; /* the latter varies the other columns and their names */
    bool header;
    char delimiter;
};

struct label {
    char text[16];
};

static struct label word_of(uint32_t number) {
    struct label word = {""};
    for (size_t at = 0; at < 6; at += 2, number /= 60) {
        word.text[at] = "bdfgklmnprst"[number % 12];
        word.text[at + 1] = "aeiou"[number / 12 % 5];
    }
    return word;
}

static struct label label_of(const struct random_table *table, uint32_t v) {
    struct label label = word_of(v * 7);
    if (table->label_style < 4)
        snprintf(label.text, sizeof label.text, table->label_style == 3 ? "v%u" : "%u",
                 table->label_style == 2 ? 3000 + v * 37 % 1009 : v + table->label_style);
    return label;
}

static void draw_graph(struct random_table *table) {
    struct random *random = &table->random;
    table->n = 6 + random_below(random, random_below(random, 2) ? 10 : 90);
    double chance = (2.5 + 5 * random_unit(random)) / table->n;
    for (uint32_t u = 0; u < table->n; u++)
        for (uint32_t v = u + 1; v < table->n && table->rows < MOST_ROWS; v++)
            if (v == 1 || random_unit(random) < chance)
                table->edges[table->rows++] = (struct edge){u, v};
    for (uint32_t i = random_below(random, 2) * table->rows; i > 1; i--) {
        uint32_t j = random_below(random, i);
        struct edge edge = table->edges[j];
        table->edges[j] = table->edges[i - 1];
        table->edges[i - 1] = j % 2 ? edge : (struct edge){edge.to, edge.from};
    }
}

static void draw_columns(struct random_table *table) {
    struct random *random = &table->random;
    for (uint32_t column = FROM; column <= FROM_CLASS; column++)
        if (column <= TO || random_below(random, 3) == 0)
            table->columns[table->column_count++] = column;
    if (table->columns[table->column_count - 1] == FROM_CLASS)
        table->columns[table->column_count++] = TO_CLASS;
    random_shuffle(random, table->columns, table->column_count, table->column_count);
    table->label_style = random_below(random, 5);
    table->style = random_below(random, 60);
    table->header = random_below(random, 2);
    table->delimiter = ",\t; "[random_below(random, 4)];
}

/* The last of each are on no list of names. */
static const char *name_of(const struct random_table *table, enum column column) {
    static const char *const names[][5] = {
        [FROM] = {"source", "node1", "u", "buyer", "von"},
        [TO] = {"target", "node2", "v", "vendor", "nach"},
        [INDEX] = {"id", "index", "edge_id", "row", "nr"},
        [TIME] = {"time", "t", "date", "when", "zeit"},
        [WEIGHT] = {"weight", "w", "count", "calls", "gewicht"},
        [RELATION] = {"type", "relation", "kind", "how", "art"},
        [REMARK] = {"name", "label", "note", "remark", "text"},
        [FROM_CLASS] = {"source_type", "c1", "class_a", "dept", "klasse"},
        [TO_CLASS] = {"target_type", "c2", "class_b", "team", "gruppe"}};
    return names[column][table->style % 5];
}

static void add_cell(struct random_table *table, uint32_t row, enum column column,
                     struct text *text) {
    struct edge edge = table->edges[row];
    uint32_t draw = random_below(&table->random, 100000);
    uint32_t style = table->style;
    if (column <= TO)
        text_add(text, label_of(table, column == FROM ? edge.from : edge.to).text);
    else if (column == INDEX)
        text_printf(text, "%u", row + style % 2);
    else if (column == TIME && style % 4 == 0)
        text_printf(text, "2020-%02u-%02u", 1 + draw % 12, 1 + draw % 28);
    else if (column == TIME)
        text_printf(
            text, "%u",
            (uint32_t[]){0, 100 + 20 * row, 1600000000 + draw, 1990 + draw % 30}[style % 4]);
    else if (column == WEIGHT)
        text_printf(text, style % 3 ? "%u" : "0.%02u", 1 + draw % (style % 3 == 1 ? 5 : 99));
    else if (column == RELATION)
        text_add(text, (const char *[]){"binds", "likes", "cites"}[draw % (1 + style % 3)]);
    else if (column == REMARK)
        text_add(text, word_of(1000 + draw).text);
    else
        text_printf(text, "%c", 'A' + (int)(mix64(column == FROM_CLASS ? edge.from : edge.to) % 3));
}

static void write_table(struct random_table *table, struct text *text) {
    for (uint32_t line = !table->header; line <= table->rows; line++)
        for (uint32_t c = 0; c < table->column_count; c++) {
            if (line)
                add_cell(table, line - 1, table->columns[c], text);
            else
                text_add(text, name_of(table, table->columns[c]));
            text_printf(text, "%c", c + 1 < table->column_count ? table->delimiter : '\n');
        }
}

static bool is_its_graph(const struct random_table *table, const plex_graph *graph) {
    bool right = graph && graph->m == table->rows;
    for (uint32_t row = 0; right && row < table->rows; row++)
        right = adjacent_labels(graph, label_of(table, table->edges[row].from).text,
                                label_of(table, table->edges[row].to).text);
    for (uint32_t v = 0; right && v < graph->n; v++)
        right = graph_degree(graph, v) > 0;
    return right;
}

static void expect_flags_to_settle(const struct random_table *table, const struct text *text) {
    uint32_t places[2] = {0};
    for (uint32_t c = 0; c < table->column_count; c++)
        if (table->columns[c] <= TO)
            places[table->columns[c]] = c + 1;
    char columns[24];
    snprintf(columns, sizeof columns, "%u,%u", places[0], places[1]);
    struct load_options options = {.header = table->header ? HEADER_YES : HEADER_NO,
                                   .columns = columns};
    struct load_report report;
    plex_graph *graph = load_with(text->data, text->length, options, &report, NULL);
    cr_expect(is_its_graph(table, graph), "--columns %s:\n%.300s", columns, text->data);
    plex_graph_free(graph);
}

Test(random_tables, give_their_graph_or_say_which_columns_were_taken) {
    struct {
        unsigned all, right, wrong;
    } counts[2] = {{0}}; /* without and with a header */
    for (uint32_t seed = 0; seed < TABLES; seed++) {
        struct random_table table = {.random = random_stream(seed, 0)};
        struct text text = {0};
        draw_graph(&table);
        draw_columns(&table);
        write_table(&table, &text);
        struct load_report report;
        plex_error error = {0};
        plex_graph *graph =
            load_with(text.data, text.length, (struct load_options){0}, &report, &error);
        bool right = is_its_graph(&table, graph);
        counts[table.header].all++;
        counts[table.header].right += right;
        counts[table.header].wrong += graph && !right;
        if (!graph)
            cr_expect(strstr(error.message, "--columns") || strstr(error.message, "--header"), "%s",
                      error.message);
        else if (!right || table.column_count > 2)
            cr_expect(has_note(&report, "were taken as the ends"), "seed %u:\n%.300s", seed,
                      text.data);
        expect_flags_to_settle(&table, &text);
        plex_graph_free(graph);
        text_free(&text);
    }
    for (int header = 0; header < 2; header++) {
        cr_log_info("%s a header: %u tables, %u right, %u wrong with a note",
                    header ? "with" : "without", counts[header].all, counts[header].right,
                    counts[header].wrong);
        cr_expect(10 * counts[header].right >= (header ? 9 : 8) * counts[header].all);
        cr_expect(50 * counts[header].wrong <= counts[header].all);
    }
}
