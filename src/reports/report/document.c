#include "report/document.h"

#include "base/files.h"
#include "figures/draw.h"
#include "input/scanner.h"
#include "system/spawn.h"
#include "tables/render.h"

#include <stdlib.h>
#include <unistd.h>

enum { MOST_ROWS_COMPILED = 800, FLOATS_AT_ONCE = 10 };

void document_add_figure(const struct item *item, struct text *out) {
    bool wide = figure_is_wide(&item->figure);
    const char *kind = wide ? "figure*" : "figure";
    text_add(out, "% Needs \\usepackage{graphicx}, and this folder in \\graphicspath.\n");
    text_printf(out, "\\begin{%s}[!htbp]\n\\centering\n", kind);
    add_latex_number(out, "figure", item->number);
    text_printf(out, "\\includegraphics%s{%s.pdf}\n\\caption{",
                wide ? "[width=\\linewidth,height=0.85\\textheight,keepaspectratio]" : "",
                item->name);
    add_latex_text(out, item->title);
    text_add(out, " (");
    add_latex_text(out, item->budget);
    text_add(out, "). ");
    add_latex_text(out, item->figure.caption);
    text_printf(out, "}\n\\label{fig:%s}\n\\end{%s}\n", item->name, kind);
}

/* A heading waits for the floats before it. */
static void add_paragraphs(const struct item *item, bool after_float, struct text *out) {
    if (item->title) {
        text_add(out, after_float ? "\\clearpage\n\\section*{" : "\\section*{");
        add_latex_text(out, item->title);
        text_add(out, "}\n");
    }
    for (const char *line = text_string(&item->text); *line; line += strcspn(line, "\n") + 1) {
        const char *rest = line;
        const char *label = caveat_label(&rest);
        if (label)
            text_printf(out, "\\textbf{%s:} ", label);
        add_latex_span(out, rest, line + strcspn(line, "\n"));
        text_add(out, "\n\n");
    }
}

/* What is left out of the document stands in it as a comment. Returns the rows of its tables. */
static size_t add_body(const struct edition *edition, struct text *out) {
    size_t rows = 0;
    size_t floats = 0;
    for (size_t i = 0; i < edition->count; i++) {
        const struct item *item = edition->items[i];
        bool included = item->places & IN_DOCUMENT && (item->kind != ITEM_FIGURE || item->drawn);
        if (item->kind == ITEM_TEXT && included)
            add_paragraphs(item, i && edition->items[i - 1]->kind != ITEM_TEXT, out);
        if (item->kind == ITEM_TEXT || *item->folder)
            continue;
        text_printf(out, "%s\\input{%s%s.tex}\n", included ? "" : "% ",
                    item->kind == ITEM_FIGURE ? "../figures/" : "", item->name);
        rows += included ? table_rows(&item->shown) : 0;
        if (included && ++floats % FLOATS_AT_ONCE == 0)
            text_add(out, "\\clearpage\n");
    }
    return floats ? rows : SIZE_MAX;
}

/* A label's line is \newlabel{tab:NAME}{{NUMBER}{PAGE}}. */
static void read_pages(struct edition *edition, const char *path) {
    struct source source;
    if (!source_open(&source, path, NULL))
        return;
    const char *text = pool_printf(&edition->pool, "%.*s", (int)source.size, source.data);
    for (size_t i = 0; i < edition->count; i++) {
        struct item *item = edition->items[i];
        const char *label =
            item->kind == ITEM_TABLE && !*item->folder
                ? strstr(text, pool_printf(&edition->pool, "{tab:%s}{{", item->name))
                : NULL;
        const char *page = label ? strstr(strstr(label, "{{"), "}{") : NULL;
        item->page = page ? (unsigned)strtoul(page + 2, NULL, 10) : 0;
    }
    source_close(&source);
}

static void compile(struct edition *edition, const char *folder, struct text *notes) {
    struct pool *pool = &edition->pool;
    const char *program = find_program(pool, "pdflatex", ".");
    struct text output = {0};
    if (!program)
        return;
    unlink(path_join(pool, folder, "all.aux"));
    if (run_program((const char *[]){program, "-no-shell-escape", "-halt-on-error",
                                     "-interaction=batchmode", "all.tex", NULL},
                    folder, &output, NULL)) {
        read_pages(edition, path_join(pool, folder, "all.aux"));
        unlink(path_join(pool, folder, "all.log"));
    } else {
        text_add(notes,
                 "note: pdflatex could not compile tables/all.tex; tables/all.log says why\n");
    }
    unlink(path_join(pool, folder, "all.aux"));
    text_free(&output);
}

bool document_write(struct edition *edition, struct text *notes, plex_error *error) {
    const char *folder = path_join(&edition->pool, edition->folder, "tables");
    struct text body = {0};
    size_t rows = add_body(edition, &body);
    struct text out = {.failed = body.failed};
    text_printf(
        &out,
        "%% The report: run pdflatex on this file, in this folder.\n\\documentclass{article}\n"
        "\\usepackage[margin=2cm]{geometry}\n\\usepackage{booktabs,graphicx}\n\\graphicspath{{../"
        "figures/}}\n"
        "\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{4pt}\\sloppy\n%s\\begin{document}\n{"
        "\\LARGE\\raggedright ",
        edition->macros.length ? "\\input{macros.tex}\n" : "");
    add_latex_text(&out, edition->title);
    text_printf(&out, "\\par}\\medskip\n\n%s\\end{document}\n", text_string(&body));
    text_free(&body);
    bool good =
        make_folders(folder, error) &&
        (!edition->macros.length ||
         save_text(path_join(&edition->pool, folder, "macros.tex"), &edition->macros, error)) &&
        save_text(path_join(&edition->pool, folder, "all.tex"), &out, error);
    text_free(&out);
    if (good && rows <= MOST_ROWS_COMPILED)
        compile(edition, folder, notes);
    return good;
}
