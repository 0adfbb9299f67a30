/* The journal reader, and the tables and figures that are made from what it accepts. */
#include "figures/draw.h"
#include "report/findings.h"
#include "report/outputs.h"
#include "tables/render.h"

static void make_output(const struct summary *summary, const struct output_kind *kind,
                        struct text *text) {
    struct table table = {.name = "fuzz"};
    struct figure figure = {0};
    if (kind->make_table)
        (kind->make_shown ? kind->make_shown : kind->make_table)(summary, &table);
    if (kind->make_figure)
        kind->make_figure(summary, 0, &figure);
    struct table shown = table_shown(&table);
    if (table_rows(&table)) {
        render_csv(&table, summary->budget, "", text);
        render_latex(&shown, summary->budget, NULL, text);
        render_terminal(&shown, summary->budget, text);
    }
    figure_finish(&figure);
    if (figure.point_count) {
        figure_script(&figure, "fuzz", summary->budget, text);
        figure_html(&figure, text);
    }
    figure_free(&figure);
    table_free(&shown);
    table_free(&table);
}

static void make_outputs(const struct results *results, struct cut cut) {
    struct pool pool = {0};
    struct text text = {0};
    struct view view = view_of(results, cut, &pool);
    struct summary summary = {0};
    if (view.results.run_count && summary_init(&summary, &view)) {
        add_findings(&summary, &text);
        for (const struct output_kind *kind = output_kinds; kind->name; kind++)
            make_output(&summary, kind, &text);
    }
    text_free(&text);
    pool_release(&summary.pool);
    pool_release(&pool);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct source source = source_of("fuzz.jsonl", (const char *)data, size);
    struct ledger ledger;
    struct results results = {0};
    if (ledger_read(&ledger, &source, NULL) && results_of_ledger(&results, &ledger, NULL, NULL))
        make_outputs(&results, (struct cut){size % 2 ? BY_STEPS : BY_TIME, (double)(size % 5) - 1});
    ledger_close(&ledger);
    results_close(&results);
    return 0;
}
