#include "report/report.h"

#include "analysis/budget.h"
#include "base/files.h"
#include "base/machine.h"
#include "report/findings.h"
#include "report/outputs.h"
#include "report/records.h"
#include "tables/render.h"

#include <string.h>

enum { FEW_PAIRS = 3, SHORT_TABLE = 48, LONGEST_AT_A_CUT = 500 /* rows */ };

/* Whether any of the specs asks for this output. */
static bool is_wanted(const struct study *study, const char *name) {
    bool wanted = false;
    FOR_EACH_PLAN (plan, &study->results) {
        wanted |= !plan->outputs;
        FOR_EACH_JSON (output, plan->outputs)
            wanted |= same_or_none(json_string_value(output), name);
    }
    return wanted;
}

/* What has an entry for each pair says little about many solvers, and sizes say little about exact
 * ones. Such items keep their files, and are folded on the page. */
static bool is_beside_the_point(const struct output_kind *kind, const struct summary *summary) {
    static const char *const by_pair[] = {"better", "versus", "difference", NULL};
    static const char *const by_size[] = {"sizes",   "better", "pairs",    "difference",
                                          "profile", "versus", "progress", "progress-steps",
                                          "runtime", "curves", NULL};
    return (summary->pair_count > FEW_PAIRS && name_index(by_pair, kind->name) >= 0) ||
           (summary->by_proofs && summary->results->solver_count > 1 &&
            name_index(by_size, kind->name) >= 0);
}

static void place_item(struct item *item, const struct output_kind *kind,
                       const struct summary *summary, bool first_sheet) {
    size_t rows = table_rows(&item->data);
    if (is_beside_the_point(kind, summary) || (!first_sheet && same(kind->name, "curves")))
        item->places = (item->places & IN_PAGE) | FOLDED;
    if (item->places & FOLDED && rows > SHORT_TABLE)
        item->places &= ~(unsigned)IN_DOCUMENT;
    if (summary->pair_count > FEW_PAIRS && same(kind->name, "pairs"))
        item->places &= ~(unsigned)IN_TERMINAL;
    if (item->cut)
        item->places &= item->places & FOLDED && rows > LONGEST_AT_A_CUT ? 0 : IN_PAGE | FOLDED;
}

/* The whole has no name, and its files stand in the report's own folder. */
static struct item model_at(const struct study *study, size_t budget, struct pool *pool) {
    if (budget + 1 == study->count)
        return (struct item){.places = IN_PAGE | IN_DOCUMENT, .folder = ""};
    const char *cut = cut_name(study->views[budget].cut, pool);
    char *folder = (char *)pool_printf(pool, "at-%s/", cut);
    for (char *space = strchr(folder, ' '); space; space = strchr(space, ' '))
        *space = '-';
    return (struct item){.places = IN_PAGE, .folder = folder, .cut = cut};
}

static void add_outputs(struct edition *edition, const struct study *study, size_t budget) {
    struct item model = model_at(study, budget, &edition->pool);
    for (const struct output_kind *kind = output_kinds; kind->name; kind++) {
        size_t first = edition->count;
        model.places = kind->places;
        if (is_wanted(study, kind->output) && !(model.cut && kind->make_figure))
            add_output(edition, kind, study, budget, model);
        for (size_t i = first; i < edition->count; i++)
            place_item(edition->items[i], kind, &study->summaries[budget], i == first);
    }
}

static bool write_records(struct edition *edition, const struct study *study, plex_error *error) {
    struct pool *pool = &edition->pool;
    bool good = true;
    const char *folders[COUNT_OF(study->summaries)];
    plex_error faults[COUNT_OF(study->summaries)];
    bool saved[COUNT_OF(study->summaries)];
    for (size_t budget = 0; budget < study->count; budget++)
        folders[budget] = path_join(pool, edition->folder, model_at(study, budget, pool).folder);
#pragma omp parallel for schedule(dynamic) num_threads((int)MIN(usable_cores(), study->count))
    for (size_t budget = 0; budget < study->count; budget++)
        saved[budget] = save_records(&study->summaries[budget], folders[budget], &faults[budget]);
    for (size_t budget = 0; good && budget < study->count; budget++) {
        good = saved[budget];
        if (!good)
            *error = faults[budget];
    }
    return good &&
           save_json(path_join(pool, edition->folder, "provenance.json"),
                     json_array_get(edition->provenances, 0), error) &&
           (!is_wanted(study, "solutions") || study_main(study)->of_counts ||
            save_solutions(study_main(study), path_join(pool, edition->folder, "solutions"),
                           error));
}

bool report_write(const struct study *study, const char *folder, struct text *tables,
                  struct text *notes, plex_error *error) {
    const struct summary *summary = study_main(study);
    struct edition edition = {folder, summary->title, is_wanted(study, "latex"),
                              is_wanted(study, "html"),
                              .provenances = json_pack("[o]", provenance_of(summary))};
    for (size_t budget = 0; budget < study->count; budget++)
        add_opening(&edition, &study->summaries[budget], model_at(study, budget, &edition.pool));
    add_outputs(&edition, study, study->count - 1);
    for (size_t budget = 0; budget + 1 < study->count; budget++)
        add_outputs(&edition, study, budget);
    if (edition.with_latex)
        add_macros(summary, &edition.macros);
    add_caveats(summary, notes);
    bool good =
        edition_write(&edition, tables, notes, error) && write_records(&edition, study, error);
    struct text findings = {0};
    add_findings(summary, &findings);
    for (char *rest = findings.data; good && rest && *rest;)
        add_wrapped(tables, strsep(&rest, "\n"));
    text_free(&findings);
    edition_free(&edition);
    return good;
}
