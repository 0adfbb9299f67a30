#include "report/report.h"

#include "base/files.h"
#include "base/spawn.h"
#include "report/figure.h"
#include "report/page.h"
#include "report/records.h"
#include "report/render.h"
#include "report/tables.h"

#include <unistd.h>

enum { MOST_VERSUS_FIGURES = 8 };

struct report {
    struct summary summary;
    struct pool *pool;
    const char *folder, *table_folder, *figure_folder;
    const char *gnuplot; /* NULL if it is not installed */
    bool undrawn;
    struct page page;
    struct text inputs; /* of the LaTeX document */
    struct text *terminal, *notes;
    plex_error *error;
};

static const struct table_kind {
    const char *name;
    table_maker *make;
    table_maker *make_for_latex; /* or NULL for the same */
    bool in_terminal;
} table_kinds[] = {{"sizes", sizes_table, sizes_by_k_table, true},
                   {"better", better_table, NULL, true},
                   {"proofs", proofs_table, NULL, true},
                   {"speedup", speedup_table, NULL, true},
                   {"pairs", pairs_table, NULL, true},
                   {"tests", tests_table, NULL, false},
                   {"targets", targets_table, NULL, false}};

/* Whether any of the specs asks for this output. */
static bool is_wanted(const struct report *report, const char *name) {
    const json_t *plans = report->summary.results->plans;
    for (size_t i = 0; i < json_array_size(plans); i++) {
        const json_t *outputs = json_object_get(json_array_get(plans, i), "outputs");
        if (!outputs)
            return true;
        for (size_t j = 0; j < json_array_size(outputs); j++) {
            const char *output = json_string_value(json_array_get(outputs, j));
            if (output && same(output, name))
                return true;
        }
    }
    return false;
}

/* What an earlier report left must not pass for a result of these runs. */
static void remove_files(struct report *report, const char *folder, const char *name,
                         const char *const *suffixes) {
    for (; *suffixes; suffixes++)
        unlink(pool_printf(report->pool, "%s/%s.%s", folder, name, *suffixes));
}

static bool save_table(struct report *report, const struct table *table, const char *folder,
                       const char *suffix,
                       void (*render)(const struct table *, const char *, struct text *)) {
    struct text text = {0};
    if (table->pool.failed)
        return fail_memory(report->error);
    render(table, report->summary.budget, &text);
    return make_folders(folder, report->error) &&
           save_text(pool_printf(report->pool, "%s/%s.%s", folder, table->name, suffix), &text,
                     report->error);
}

static bool save_data(struct report *report, const struct table *table, const char *folder) {
    return save_table(report, table, folder, "csv", render_csv) &&
           save_table(report, table, folder, "json", render_json);
}

static bool save_latex(struct report *report, const struct table_kind *kind,
                       const struct table *usual) {
    struct table table = {.name = kind->name};
    if (kind->make_for_latex)
        kind->make_for_latex(&report->summary, &table);
    struct table shown = table_shown(&table);
    shown.pool.failed |= table.pool.failed;
    bool good = save_table(report, kind->make_for_latex ? &shown : usual, report->table_folder,
                           "tex", render_latex);
    text_printf(&report->inputs, "\\input{%s.tex}\n\\clearpage\n", kind->name);
    table_free(&shown);
    table_free(&table);
    return good;
}

static bool publish_table(struct report *report, const struct table_kind *kind,
                          const struct table *table) {
    struct table shown = table_shown(table);
    bool good = save_data(report, table, report->table_folder) &&
                save_table(report, &shown, report->table_folder, "md", render_markdown) &&
                (!is_wanted(report, "latex") || save_latex(report, kind, &shown));
    if (good)
        page_add_table(&report->page, &shown, report->summary.budget);
    if (good && kind->in_terminal)
        render_terminal(&shown, report->summary.budget, report->terminal);
    table_free(&shown);
    return good;
}

static bool write_tables(struct report *report) {
    bool good = true;
    for (const struct table_kind *kind = table_kinds;
         good && kind < table_kinds + COUNT_OF(table_kinds); kind++) {
        struct table table = {.name = kind->name};
        remove_files(report, report->table_folder, kind->name,
                     (const char *[]){"csv", "json", "md", "tex", NULL});
        if (is_wanted(report, kind->name))
            kind->make(&report->summary, &table);
        good = !(table_rows(&table) || table.pool.failed) || publish_table(report, kind, &table);
        table_free(&table);
    }
    remove_files(report, report->table_folder, "all", (const char *[]){"tex", NULL});
    if (!good || !report->inputs.length)
        return good;
    struct text document = {0};
    text_printf(
        &document,
        "%% All tables: run pdflatex on this file, in this folder.\n\\documentclass{article}\n"
        "\\usepackage[margin=2cm]{geometry}\n\\usepackage{booktabs,graphicx}\n\\begin{document}\n%"
        "s\\end{document}\n",
        text_string(&report->inputs));
    return save_text(path_join(report->pool, report->table_folder, "all.tex"), &document,
                     report->error);
}

/* Frees the figure. If gnuplot fails, the report goes on. */
static bool publish_figure(struct report *report, struct figure *figure) {
    const char *folder = report->figure_folder;
    remove_files(report, folder, figure->name,
                 (const char *[]){"gp", "dat", "svg", "png", "pdf", NULL});
    bool good =
        !figure->series || (make_folders(folder, report->error) &&
                            figure_save(figure, report->summary.budget, folder, report->error));
    plex_error fault;
    report->undrawn |= figure->series && !report->gnuplot;
    if (good && figure->series && report->gnuplot &&
        !(figure_draw(figure, report->gnuplot, folder, &fault) &&
          page_add_figure(&report->page, figure->title,
                          pool_printf(report->pool, "%s/%s.svg", folder, figure->name), &fault)))
        text_printf(report->notes, "note: the figure %s was not drawn: %s\n", figure->name,
                    fault.message);
    figure_free(figure);
    return good;
}

static bool write_figures(struct report *report) {
    static const struct {
        const char *name;
        figure_maker *make;
    } kinds[] = {
        {"speedup", speedup_figure}, {"progress", progress_figure}, {"runtime", runtime_figure}};
    const struct summary *summary = &report->summary;
    bool good = true;
    for (size_t i = 0; good && i < COUNT_OF(kinds); i++) {
        struct figure figure = {kinds[i].name, .name = kinds[i].name};
        if (is_wanted(report, kinds[i].name))
            kinds[i].make(summary, &figure);
        good = publish_figure(report, &figure);
    }
    for (size_t i = 0; good && i < MOST_VERSUS_FIGURES; i++) {
        struct figure figure = {"versus", .name = pool_printf(report->pool, "versus-%zu", i + 1)};
        if (i < summary->pair_count && is_wanted(report, "versus"))
            versus_figure(summary, &summary->pairs[i], &figure);
        good = publish_figure(report, &figure);
    }
    if (report->undrawn)
        text_add(
            report->notes,
            "note: gnuplot is not installed, so the figures have only their data and scripts\n");
    return good;
}

static bool write_records(struct report *report) {
    struct table table = {.name = "summary"};
    summary_table(&report->summary, &table);
    bool good =
        make_folders(report->folder, report->error) &&
        save_runs(report->summary.results, path_join(report->pool, report->folder, "runs.csv"),
                  report->error) &&
        save_data(report, &table, report->folder) &&
        (!is_wanted(report, "solutions") ||
         save_solutions(&report->summary, path_join(report->pool, report->folder, "solutions"),
                        report->error));
    table_free(&table);
    return good;
}

static bool write_provenance_and_page(struct report *report) {
    json_t *provenance = provenance_of(&report->summary);
    struct text text = {0};
    text_add_json(&text, provenance, JSON_INDENT(1));
    text_add(&text, "\n");
    remove_files(report, report->folder, "report", (const char *[]){"html", NULL});
    bool good = save_text(path_join(report->pool, report->folder, "provenance.json"), &text,
                          report->error) &&
                (!is_wanted(report, "html") ||
                 page_save(&report->page, &report->summary, provenance,
                           path_join(report->pool, report->folder, "report.html"), report->error));
    json_decref(provenance);
    return good;
}

static void add_notes(const struct summary *summary, struct text *notes) {
    const struct results *results = summary->results;
    for (const struct ledger *ledger = results->ledgers;
         ledger < results->ledgers + results->ledger_count; ledger++)
        if (ledger->damaged)
            text_printf(notes, "warning: %s (%zu such lines in all)\n",
                        ledger->first_damage.message, ledger->damaged);
    FOR_EACH_QUESTION (question, summary)
        if (question->best_run && question->published.best_known &&
            question->best_run->size > question->published.best_known)
            text_printf(notes, "%s, k=%u: %u is above the best we found published, %u\n",
                        question->instance->name, question->k, question->best_run->size,
                        question->published.best_known);
}

bool report_write(const struct results *results, const char *folder, struct text *tables,
                  struct text *notes, plex_error *error) {
    struct report report = {.pool = &report.summary.pool,
                            .folder = folder,
                            .terminal = tables,
                            .notes = notes,
                            .error = error};
    bool good = summary_init(&report.summary, results) || fail_memory(error);
    if (good) {
        report.table_folder = path_join(report.pool, folder, "tables");
        report.figure_folder = path_join(report.pool, folder, "figures");
        report.gnuplot = find_program(report.pool, "gnuplot", ".");
        add_notes(&report.summary, notes);
        good = write_records(&report) && write_tables(&report) && write_figures(&report) &&
               write_provenance_and_page(&report);
    }
    page_free(&report.page);
    text_free(&report.inputs);
    pool_release(report.pool);
    return good;
}
