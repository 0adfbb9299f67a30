/* LaTeX with booktabs. A large table becomes several floats, which suits one or two columns. */
#include "tables/latex_cells.h"
#include "tables/render.h"

#include <stdlib.h>
#include <string.h>

enum { ROWS_A_FLOAT = 48, WIDTH_OF_A_FLOAT = 150, TITLE_WIDTH = 16, FLOATS_AT_ONCE = 8 };

/* A long title is broken into lines, at spaces where it has them. */
static void add_title(struct text *out, const char *title) {
    bool stacked = strlen(title) > TITLE_WIDTH;
    text_add(out, stacked ? "\\shortstack{" : "");
    while (strlen(title) > (strchr(title, ' ') ? TITLE_WIDTH : TITLE_WIDTH + 6)) {
        const char *end = memrchr(title + 1, ' ', TITLE_WIDTH);
        for (end = end ? end : title + TITLE_WIDTH; ((unsigned char)*end & 0xc0) == 0x80;)
            end++;
        add_latex_span(out, title, end);
        text_add(out, "\\\\{}");
        title = end + (*end == ' ');
    }
    add_latex_text(out, title);
    text_add(out, stacked ? "}" : "");
}

/* One float: the leading columns, those from `start` to `end`, and rows from `row` on. */
struct piece {
    const struct table *shown;
    size_t leading, start, end, row;
    const struct padding *paddings;
};

#define FOR_EACH_COLUMN(column, piece)                                                   \
    for (size_t column = (piece)->leading ? 0 : (piece)->start; (column) < (piece)->end; \
         (column) = (column) + 1 == (piece)->leading ? (piece)->start : (column) + 1)

static bool continues_group(const struct table *shown, size_t column) {
    const struct column *own = &shown->columns[column];
    return column && own->group && !own->opens_group && same_or_none(own->group, own[-1].group);
}

/* As many columns as fit, and whole groups if possible. */
static size_t piece_end(const struct piece *piece) {
    const struct table *shown = piece->shown;
    struct piece rest = {shown, piece->leading, piece->start, shown->column_count, 0, NULL};
    size_t width = 0;
    size_t group_start = piece->start;
    FOR_EACH_COLUMN (column, &rest) {
        size_t body = column_width(shown, column);
        width += MAX(body, MIN(text_width(shown->columns[column].title), TITLE_WIDTH)) + 2;
        if (column > piece->start && !continues_group(shown, column))
            group_start = column;
        if (column > piece->start && width > WIDTH_OF_A_FLOAT)
            return group_start > piece->start ? group_start : column;
    }
    return shown->column_count;
}

static void add_groups(const struct piece *piece, struct text *out) {
    struct text heads = {0};
    struct text rules = {0};
    for (size_t column = piece->start, span = 1; column < piece->end; column += span) {
        const char *group = piece->shown->columns[column].group;
        for (span = 1; column + span < piece->end && continues_group(piece->shown, column + span);)
            span++;
        text_printf(&heads, " & \\multicolumn{%zu}{c}{", span);
        if (group && piece->shown->columns[column].math)
            text_printf(&heads, "$%s$", group);
        else
            add_latex_text(&heads, group ? group : "");
        text_add(&heads, "}");
        size_t place = piece->leading + column - piece->start + 1;
        if (group)
            text_printf(&rules, "\\cmidrule(lr){%zu-%zu}", place, place + span - 1);
    }
    if (rules.length)
        text_printf(out, "\\multicolumn{%zu}{c}{}%s \\\\\n%s\n", piece->leading,
                    text_string(&heads), text_string(&rules));
    out->failed |= heads.failed || rules.failed;
    text_free(&heads);
    text_free(&rules);
}

static void add_head(const struct piece *piece, struct text *out) {
    const struct table *shown = piece->shown;
    text_add(out, "\\begin{tabular}{");
    FOR_EACH_COLUMN (column, piece)
        text_add(out, column_is_numeric(shown, column) ? "r" : "l");
    text_add(out, "}\n\\toprule\n");
    add_groups(piece, out);
    FOR_EACH_COLUMN (column, piece) {
        const struct column *own = &shown->columns[column];
        if (own->probability || (own->math && !own->group))
            text_printf(out, "$%c$%s", *own->title, own->title + 1);
        else
            add_title(out, own->title);
        text_add(out, column + 1 < piece->end ? " & " : " \\\\\n\\midrule\\relax\n");
    }
}

/* How many of the row's names are those of the row above, and so are left blank. */
static size_t repeated_names(const struct piece *piece, size_t row) {
    size_t count = 0;
    while (row > piece->row && count + 1 < piece->leading &&
           same(table_at(piece->shown, row, count)->text,
                table_at(piece->shown, row - 1, count)->text))
        count++;
    return count;
}

static void add_tabular(const struct piece *piece, struct text *out) {
    add_head(piece, out);
    for (size_t row = piece->row; row < MIN(table_rows(piece->shown), piece->row + ROWS_A_FLOAT);
         row++) {
        size_t blank = repeated_names(piece, row);
        if (row > piece->row && !blank && repeated_names(piece, row - 1))
            text_add(out, "\\addlinespace[2pt]\n");
        FOR_EACH_COLUMN (column, piece) {
            if (column >= blank)
                add_latex_cell(out, piece->shown, row, column, &piece->paddings[column]);
            text_add(out, column + 1 < piece->end ? " & " : " \\\\\n");
        }
    }
    text_add(out, "\\bottomrule\n\\end{tabular}");
}

struct heading {
    const char *budget, *title, *number;
};

/* The further floats of a table have its number too. */
static void add_float(const struct piece *piece, struct heading heading, bool first,
                      struct text *out) {
    text_add(out,
             "\\begin{table*}[!htbp]\n\\centering\\footnotesize\\setlength{\\tabcolsep}{7pt}\n");
    add_latex_number(out, "table", heading.number);
    text_add(out, first || heading.number ? "\\caption{" : "\\addtocounter{table}{-1}\n\\caption{");
    add_latex_text(out, heading.title);
    text_add(out, first ? " (" : ", continued (");
    add_latex_text(out, heading.budget);
    text_add(out, "). ");
    add_latex_text(out, first ? piece->shown->caption : "");
    text_add(out, "}\n");
    if (first)
        text_printf(out, "\\label{tab:%s}\n", piece->shown->name);
    text_add(
        out,
        "\\smallskip\n\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n");
    add_tabular(piece, out);
    text_add(out, "}\n\\end{table*}\n");
}

void add_latex_number(struct text *out, const char *counter, const char *number) {
    if (!number)
        return;
    text_printf(out, "\\addtocounter{%s}{-1}\\renewcommand{\\the%s}{", counter, counter);
    add_latex_text(out, number);
    text_add(out, "}\n");
}

void render_latex(const struct table *shown, const char *budget, const char *number,
                  struct text *out) {
    struct padding *paddings = allocate(shown->column_count, sizeof *paddings);
    struct piece piece = {.shown = shown, .paddings = paddings};
    out->failed |= !paddings;
    if (!paddings)
        return;
    for (size_t column = 0; column < shown->column_count; column++)
        paddings[column] = padding_of(shown, column);
    while (shown->columns[piece.leading].role == COLUMN_LEADING)
        piece.leading++;
    text_add(out, "% Needs \\usepackage{booktabs,graphicx}.\n");
    size_t floats = 0;
    for (piece.start = piece.leading; piece.start < shown->column_count; piece.start = piece.end) {
        piece.end = piece_end(&piece);
        for (piece.row = 0; piece.row < table_rows(shown); piece.row += ROWS_A_FLOAT) {
            add_float(&piece, (struct heading){budget, shown->title, number}, !floats, out);
            if (++floats % FLOATS_AT_ONCE == 0)
                text_add(out, "\\clearpage\n");
        }
    }
    free(paddings);
}
