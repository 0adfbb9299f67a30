#include "report/outputs.h"

#include "analysis/budget.h"
#include "report/findings.h"

enum { SHOWN = IN_PAGE | IN_DOCUMENT, MAIN = SHOWN | IN_TERMINAL, ASIDE = SHOWN | FOLDED };

const struct output_kind output_kinds[] = {
    {"ranking", "ranking", MAIN, .make_table = ranking_table},
    {"solved", "exact", MAIN, .make_table = solved_table},
    {"duels", "exact", MAIN, .make_table = duels_table},
    {"cactus", "exact", SHOWN, .make_figure = cactus_figure},
    {"duel", "exact", SHOWN, .make_figure = duel_figure, .sheets = 8},
    {"profile-time", "profile", SHOWN, .make_figure = time_profile_figure},
    {"times", "exact", MAIN, .make_table = times_table},
    {"ranks", "ranking", SHOWN, .make_figure = ranks_figure},
    {"profile", "profile", SHOWN, .make_figure = profile_figure},
    {"sweep", "sweep", MAIN, .make_table = sweep_table},
    {"sweep", "sweep", SHOWN, .make_figure = sweep_figure, .sheets = 4},
    {"sizes", "sizes", MAIN, .make_table = sizes_table},
    {"sizes-by-k", "sizes", 0, .make_table = sizes_by_k_table},
    {"better", "better", MAIN, .make_table = better_table, .make_shown = better_as_set_table},
    {"proofs", "proofs", MAIN, .make_table = proofs_table},
    {"speedup", "speedup", SHOWN, .make_figure = speedup_figure},
    {"speedup", "speedup", MAIN, .make_table = speedup_table},
    {"speedup-by-density", "speedup", SHOWN, .make_table = speedup_by_density_table},
    {"pairs", "pairs", MAIN, .make_table = pairs_table},
    {"budgets", "budgets", .places = MAIN},
    {"difference", "budgets", SHOWN, .make_figure = difference_figure, .sheets = 2},
    {"progress-steps", "progress", SHOWN, .make_figure = progress_steps_figure},
    {"progress", "progress", SHOWN, .make_figure = progress_figure},
    {"runtime", "runtime", SHOWN, .make_figure = runtime_figure},
    {"versus", "versus", SHOWN, .make_figure = versus_figure, .sheets = 8},
    {"curves", "curves", SHOWN, .make_figure = curves_figure, .sheets = CURVE_SHEETS},
    {"solvers", "sizes", SHOWN, .make_table = solvers_table},
    {"calibration", "sizes", ASIDE, .make_table = calibration_table},
    {"rates", "rates", ASIDE, .make_table = rates_table},
    {"tests", "tests", ASIDE, .make_table = tests_table},
    {"targets", "targets", ASIDE, .make_table = targets_table},
    {0}};

static void add_table(struct edition *edition, const struct output_kind *kind,
                      const struct study *study, size_t budget, struct item model) {
    const struct summary *summary = &study->summaries[budget];
    struct item *item = edition_add(edition, model);
    if (!item)
        return;
    if (kind->make_table) {
        kind->make_table(summary, &item->data);
    } else if (study->count > 1 && summary == study_main(study)) {
        const struct summary *all[COUNT_OF(study->summaries)];
        for (size_t i = 0; i < study->count; i++)
            all[i] = &study->summaries[i];
        budgets_table(all, study->count, &item->data);
    }
    if (kind->make_shown)
        kind->make_shown(summary, &item->other);
    item->title = model.title ? model.title : item->data.title;
    if (!table_rows(&item->data))
        edition_drop(edition);
}

static void add_figure(struct edition *edition, const struct output_kind *kind,
                       const struct summary *summary, size_t sheet, struct item model) {
    struct item *item = edition_add(edition, model);
    if (!item)
        return;
    struct figure *figure = &item->figure;
    kind->make_figure(summary, sheet, figure);
    figure_finish(figure);
    item->title = model.title ? model.title : figure->title;
    if (!figure->point_count)
        edition_drop(edition);
    else if (sheet && figure->panels->question)
        item->title =
            pool_printf(&edition->pool, "%s, from %s on", item->title, figure->panels->title);
}

void add_output(struct edition *edition, const struct output_kind *kind, const struct study *study,
                size_t budget, struct item model) {
    const char *name = model.name;
    model.kind = kind->make_figure ? ITEM_FIGURE : ITEM_TABLE;
    model.budget = study->summaries[budget].budget;
    model.name = name ? name : kind->name;
    if (!kind->make_figure) {
        add_table(edition, kind, study, budget, model);
        return;
    }
    for (size_t sheet = 0; sheet < MAX(kind->sheets, 1); sheet++) {
        if (kind->sheets && (sheet || !name))
            model.name = pool_printf(&edition->pool, "%s-%zu", name ? name : kind->name, sheet + 1);
        add_figure(edition, kind, &study->summaries[budget], sheet, model);
    }
}

struct item *add_opening(struct edition *edition, const struct summary *summary,
                         struct item model) {
    struct item *item = edition_add(edition, model);
    if (item) {
        add_findings(summary, &item->text);
        add_caveats(summary, &item->text);
    }
    return item;
}
