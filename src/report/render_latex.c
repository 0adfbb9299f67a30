/* LaTeX with booktabs. A large table becomes several floats, which suits one or two columns. */
#include "report/render.h"

#include <string.h>

enum { ROWS_A_FLOAT = 48, WIDTH_OF_A_FLOAT = 125, TITLE_WIDTH = 14, FLOATS_AT_ONCE = 8 };

/* Returns the character's last byte. pdflatex knows only a part of Unicode. */
static const char *add_non_ascii(struct text *out, const char *at) {
    static const char *const greek[] = {
        "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",      "eta",  "theta", "iota",
        "kappa", "lambda", "mu",      "nu",    "xi",      "mathit{o}", "pi",   "rho",   "varsigma",
        "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",       "omega"};
    enum { ALPHA = 0x3b1 };
    size_t length = 1;
    uint32_t code = 0;
    for (; length < 4 && ((unsigned char)at[length] & 0xc0) == 0x80; length++)
        code = code << 6 | ((unsigned char)at[length] & 0x3fU);
    code |= ((unsigned char)*at & (0x7fU >> length)) << (6 * (length - 1));
    uint32_t small = code | 0x20;
    if (code >= 0xc0 && code <= 0xff && small != 0xf0 && small != 0xf7 && small != 0xfe)
        text_append(out, at, length);
    else if (code - ALPHA < COUNT_OF(greek))
        text_printf(out, "$\\%s$", greek[code - ALPHA]);
    else
        text_printf(out, "(U+%04X)", code);
    return at + length - 1;
}

static void add_latex_span(struct text *out, const char *at, const char *end) {
    for (; at < end; at++)
        if ((unsigned char)*at >= 0x80)
            at = add_non_ascii(out, at);
        else if (*at == '$')
            text_add(out, "{\\char36}");
        else if (strchr("&%#_{}", *at))
            text_printf(out, "\\%c", *at);
        else if (strchr("\\~^\"<>|`", *at))
            text_printf(out, "\\texttt{\\char%d}", *at);
        else if (strchr("[]*", *at) || (*at == at[1] && strchr("-'", *at)))
            text_printf(out, "{%c}", *at);
        else
            text_append(out, (unsigned char)*at < ' ' || *at == 0x7f ? " " : at, 1);
}

void add_latex_text(struct text *out, const char *text) {
    add_latex_span(out, text, text + strlen(text));
}

/* A long title is broken into lines, at spaces where it has them. */
static void add_title(struct text *out, const char *title) {
    bool stacked = strlen(title) > TITLE_WIDTH;
    text_add(out, stacked ? "\\shortstack{" : "");
    while (strlen(title) > TITLE_WIDTH) {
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
};

#define FOR_EACH_COLUMN(column, piece)                                                   \
    for (size_t column = (piece)->leading ? 0 : (piece)->start; (column) < (piece)->end; \
         (column) = (column) + 1 == (piece)->leading ? (piece)->start : (column) + 1)

static bool continues_group(const struct table *shown, size_t column) {
    const struct column *own = &shown->columns[column];
    return column && own->group && own[-1].group && same(own->group, own[-1].group);
}

/* As many columns as fit, and whole groups if possible. */
static size_t piece_end(const struct piece *piece) {
    const struct table *shown = piece->shown;
    struct piece rest = {shown, piece->leading, piece->start, shown->column_count, 0};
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

static void add_tabular(const struct piece *piece, struct text *out) {
    const struct table *shown = piece->shown;
    text_add(out, "\\begin{tabular}{");
    FOR_EACH_COLUMN (column, piece)
        text_add(out, column_is_numeric(shown, column) ? "r" : "l");
    text_add(out, "}\n\\toprule\n");
    add_groups(piece, out);
    FOR_EACH_COLUMN (column, piece) {
        add_title(out, shown->columns[column].title);
        text_add(out, column + 1 < piece->end ? " & " : " \\\\\n\\midrule\\relax\n");
    }
    for (size_t row = piece->row; row < MIN(table_rows(shown), piece->row + ROWS_A_FLOAT); row++)
        FOR_EACH_COLUMN (column, piece) {
            const struct value *value = table_at(shown, row, column);
            text_add(out, value->bold ? "\\textbf{" : "");
            add_latex_text(out, value->text);
            text_printf(out, "%s%s", value->bold ? "}" : "",
                        column + 1 < piece->end ? " & " : " \\\\\n");
        }
    text_add(out, "\\bottomrule\n\\end{tabular}");
}

static void add_float(const struct piece *piece, const char *budget, bool first, struct text *out) {
    text_printf(out,
                "\\begin{table*}[tp]\n\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}\n"
                "\\caption{%s%s (",
                piece->shown->title, first ? "" : ", continued");
    add_latex_text(out, budget);
    text_add(out, "). ");
    add_latex_text(out, first ? piece->shown->caption : "");
    text_add(out, "}\n\\smallskip\n\\resizebox{\\ifdim\\width>"
                  "\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n");
    add_tabular(piece, out);
    text_add(out, "}\n\\end{table*}\n");
}

void render_latex(const struct table *shown, const char *budget, struct text *out) {
    struct piece piece = {.shown = shown};
    while (shown->columns[piece.leading].role == COLUMN_LEADING)
        piece.leading++;
    text_add(out, "% Needs \\usepackage{booktabs,graphicx}.\n");
    size_t floats = 0;
    for (piece.start = piece.leading; piece.start < shown->column_count; piece.start = piece.end) {
        piece.end = piece_end(&piece);
        for (piece.row = 0; piece.row < table_rows(shown); piece.row += ROWS_A_FLOAT) {
            add_float(&piece, budget, !floats, out);
            if (++floats % FLOATS_AT_ONCE == 0)
                text_add(out, "\\clearpage\n");
        }
    }
}
