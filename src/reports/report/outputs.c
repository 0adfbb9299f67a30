#include "report/outputs.h"

#include "analysis/budget.h"
#include "analysis/doubts.h"
#include "report/findings.h"

enum { SHOWN = IN_PAGE | IN_DOCUMENT, MAIN = SHOWN | IN_TERMINAL, ASIDE = SHOWN | FOLDED };

const struct output_kind output_kinds[] = {
    {"ranking", "ranking", MAIN, ABOUT_SIZES | ABOUT_TIME, .make_table = ranking_table},
    {"solved", "exact", MAIN, ABOUT_PROOFS, .make_table = solved_table},
    {"duels", "exact", MAIN, ABOUT_PROOFS, .make_table = duels_table},
    {"cactus", "exact", SHOWN, ABOUT_PROOFS, .make_figure = cactus_figure},
    {"duel", "exact", SHOWN, ABOUT_PROOFS, .make_figure = duel_figure, .sheets = 8},
    {"profile-time", "profile", SHOWN, ABOUT_PROOFS, .make_figure = time_profile_figure},
    {"times", "exact", MAIN, ABOUT_PROOFS, .make_table = times_table},
    {"ranks", "ranking", SHOWN, ABOUT_SIZES, .make_figure = ranks_figure},
    {"profile", "profile", SHOWN, ABOUT_SIZES, .make_figure = profile_figure},
    {"sweep", "sweep", MAIN, ABOUT_SIZES, .make_table = sweep_table},
    {"sweep", "sweep", SHOWN, ABOUT_SIZES, .make_figure = sweep_figure, .sheets = 4},
    {"sizes", "sizes", MAIN, ABOUT_SIZES, .make_table = sizes_table},
    {"sizes-by-k", "sizes", 0, ABOUT_SIZES, .make_table = sizes_by_k_table},
    {"better", "better", MAIN, ABOUT_SIZES, .make_table = better_table,
     .make_shown = better_as_set_table},
    {"proofs", "proofs", MAIN, ABOUT_SIZES | ABOUT_PROOFS, .make_table = proofs_table},
    {"speedup", "speedup", SHOWN, ABOUT_TIME, .make_figure = speedup_figure},
    {"speedup", "speedup", MAIN, ABOUT_TIME, .make_table = speedup_table},
    {"speedup-by-density", "speedup", SHOWN, ABOUT_TIME, .make_table = speedup_by_density_table},
    {"pairs", "pairs", MAIN, ABOUT_SIZES, .make_table = pairs_table},
    {"budgets", "budgets", MAIN, .topics = ABOUT_SIZES},
    {"difference", "budgets", SHOWN, ABOUT_SIZES, .make_figure = difference_figure, .sheets = 2},
    {"progress-steps", "progress", SHOWN, ABOUT_SIZES, .make_figure = progress_steps_figure},
    {"progress", "progress", SHOWN, ABOUT_SIZES | ABOUT_TIME, .make_figure = progress_figure},
    {"runtime", "runtime", SHOWN, ABOUT_TIME, .make_figure = runtime_figure},
    {"versus", "versus", SHOWN, ABOUT_SIZES, .make_figure = versus_figure, .sheets = 8},
    {"curves", "curves", SHOWN, ABOUT_SIZES, .make_figure = curves_figure, .sheets = CURVE_SHEETS},
    {"solvers", "sizes", SHOWN, 0, .make_table = solvers_table},
    {"calibration", "sizes", ASIDE, ABOUT_SIZES, .make_table = calibration_table},
    {"rates", "rates", ASIDE, ABOUT_TIME, .make_table = rates_table},
    {"tests", "tests", ASIDE, ABOUT_SIZES, .make_table = tests_table},
    {"targets", "targets", ASIDE, ABOUT_TIME, .make_table = targets_table},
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
    else if (sheet && figure->panels->cell)
        item->title =
            pool_printf(&edition->pool, "%s, from %s on", item->title, figure->panels->title);
}

/* What the item's budget and caption must say of the runs. */
static void state_conditions(struct item *item, const struct output_kind *kind,
                             const struct summary *summary, struct pool *pool) {
    unsigned topics = kind->topics;
    if (summary->by_proofs && same(kind->output, "ranking"))
        topics = ABOUT_PROOFS;
    unsigned doubts = topics ? doubts_about(summary, (struct scope){0}, topics) : DOUBT_CHANGED;
    bool about_schemes = same(kind->output, "speedup");
    item->budget =
        doubts & DOUBT_SCHEMES && !about_schemes ? summary->timed_budget : summary->budget;
    item->caveats =
        describe_doubts(summary, (struct scope){0}, doubts & ~(unsigned)DOUBTS_IN_BUDGET, pool);
}

/* An enumeration has no sizes to show, so it gets only what compares the times to a proof. */
static bool applies(const struct output_kind *kind, const struct summary *summary) {
    return !summary->of_counts || !(kind->topics & (ABOUT_SIZES | ABOUT_TIME)) ||
           same(kind->output, "ranking");
}

void add_output(struct edition *edition, const struct output_kind *kind, const struct study *study,
                size_t budget, struct item model) {
    if (!applies(kind, &study->summaries[budget]))
        return;
    const char *name = model.name;
    model.kind = kind->make_figure ? ITEM_FIGURE : ITEM_TABLE;
    state_conditions(&model, kind, &study->summaries[budget], &edition->pool);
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
