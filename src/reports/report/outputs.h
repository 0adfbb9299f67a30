/* The kinds of table and figure, in the order of a report. */
#pragma once

#include "report/edition.h"
#include "report/study.h"
#include "tables/tables.h"

struct output_kind {
    const char *name;   /* of its files; a figure with several sheets has their number after it */
    const char *output; /* what a spec's "outputs" calls it */
    unsigned places;
    unsigned topics;                      /* which decide the doubts that its caption states */
    table_maker *make_table, *make_shown; /* the second is NULL where the same is shown */
    figure_maker *make_figure;
    size_t sheets; /* at most; 0 for a figure that has just one */
};

/* Ended by one without a name. That of "budgets" has no maker, and needs the whole study. */
extern const struct output_kind output_kinds[];

/* Adds the kind's items at one of the study's budgets, if it has any. They start as `model`, which
 * may give a name, a title and a number. */
void add_output(struct edition *edition, const struct output_kind *kind, const struct study *study,
                size_t budget, struct item model);

/* Adds the opening sentences and the caveats. */
struct item *add_opening(struct edition *edition, const struct summary *summary, struct item model);
