/* The journal reader, and the tables that are made from what it accepts. */
#include "report/render.h"
#include "report/tables.h"

static void make_tables(const struct summary *summary) {
    static table_maker *const makers[] = {sizes_table,  sizes_by_k_table, better_table,
                                          proofs_table, pairs_table,      speedup_table};
    for (size_t i = 0; i < COUNT_OF(makers); i++) {
        struct table table = {.name = "fuzz"};
        makers[i](summary, &table);
        struct table shown = table_shown(&table);
        struct text text = {0};
        if (table_rows(&table)) {
            render_csv(&table, summary->budget, &text);
            render_latex(&shown, summary->budget, &text);
            render_terminal(&shown, summary->budget, &text);
        }
        text_free(&text);
        table_free(&shown);
        table_free(&table);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct source source = source_of("fuzz.jsonl", (const char *)data, size);
    struct ledger ledger;
    struct results results = {0};
    struct summary summary = {0};
    if (ledger_read(&ledger, &source, &(plex_error){0}) &&
        results_of_ledger(&results, &ledger, NULL, &(plex_error){0}) &&
        summary_init(&summary, &results))
        make_tables(&summary);
    pool_release(&summary.pool);
    ledger_close(&ledger);
    results_close(&results);
    return 0;
}
