#include "analysis/doubts.h"

#include "analysis/budget.h"
#include "analysis/words.h"

enum { MOST_NAMED = 4 }; /* solvers in one kind of clause */

/* One solver's runs within a scope. */
struct tally {
    size_t planned, finished, scored_zero, failed, unverified, above_known, refuted;
};

struct inquiry {
    const struct summary *summary;
    struct scope scope;
    size_t *solvers; /* those of the scope */
    size_t count;
    struct text clauses; /* all but the last */
    const char *last_clause;
    struct pool *pool;
};

static bool covers(struct scope scope, const struct cell *cell) {
    return in_family(cell, scope.family) && cell->instance->source &&
           (!scope.pair || (cell->outcomes[scope.pair->first].planned &&
                            cell->outcomes[scope.pair->second].planned));
}

static struct tally tally_of(const struct summary *summary, struct scope scope, size_t solver) {
    struct tally tally = {0};
    bool exact = solver_is_exact(&summary->results->solvers[solver]);
    FOR_EACH_CELL (cell, summary) {
        const struct outcome *outcome = &cell->outcomes[solver];
        if (!covers(scope, cell))
            continue;
        tally.planned += outcome->planned;
        tally.finished += outcome->finished;
        tally.scored_zero += outcome->failed + outcome->overtime + outcome->impossible;
        tally.failed += outcome->failed + outcome->impossible - (exact ? outcome->timed_out : 0);
        tally.unverified += outcome->unverified - outcome->impossible;
        tally.above_known += outcome->above_known;
        tally.refuted += outcome->refuted;
    }
    return tally;
}

bool rests_on_unverified(const struct summary *summary, struct scope scope, size_t solver) {
    return tally_of(summary, scope, solver).unverified > 0;
}

bool machines_differ(const struct results *results, const bool *solvers) {
    const json_t *first = NULL;
    FOR_EACH_RUN (run, results) {
        if (run->status == STATUS_PENDING || !run->machine || (solvers && !solvers[run->solver]))
            continue;
        first = first ? first : run->machine;
        if (run->machine != first && (!json_members_agree(first, run->machine, "cpu") ||
                                      !json_members_agree(first, run->machine, "isa") ||
                                      !json_members_agree(first, run->machine, "compiler")))
            return true;
    }
    return false;
}

static void add_clause(struct inquiry *inquiry, const char *clause) {
    if (inquiry->last_clause)
        text_printf(&inquiry->clauses, "%s; ", inquiry->last_clause);
    inquiry->last_clause = clause;
}

static const struct result_solver *solver_at(const struct inquiry *inquiry, size_t position) {
    return &inquiry->summary->results->solvers[inquiry->solvers[position]];
}

/* A property of a solver, in words; "" if it has none. */
typedef const char *describer(const struct summary *summary, size_t solver, struct pool *pool);

/* If the solvers differ in it: "A had 10 s and B had 5 s", or for many solvers `in_short`. */
static void add_if_unequal(struct inquiry *inquiry, describer *describe, const char *verb,
                           const char *in_short) {
    const char **names = POOL_ARRAY(inquiry->pool, const char *, inquiry->count);
    const char **values = POOL_ARRAY(inquiry->pool, const char *, inquiry->count);
    size_t count = 0;
    bool differ = false;
    for (size_t i = 0; names && values && i < inquiry->count; i++) {
        names[count] = solver_at(inquiry, i)->name;
        values[count] = describe(inquiry->summary, inquiry->solvers[i], inquiry->pool);
        if (*values[count])
            differ |= !same(values[count++], values[0]);
    }
    if (!differ)
        return;
    struct text text = {0};
    for (size_t i = 0; i < count; i++)
        text_printf(&text, "%s%s %s %s", list_separator(i, count), names[i], verb, values[i]);
    const char *in_full = pool_adopt(inquiry->pool, &text);
    add_clause(inquiry, count <= MOST_NAMED ? in_full : in_short);
}

static const char *limit_of(const struct summary *summary, size_t solver, struct pool *pool) {
    return pool_printf(pool, "%s a run", describe_limit(&summary->results->solvers[solver], pool));
}

static const char *allowance_of(const struct summary *summary, size_t solver, struct pool *pool) {
    const struct result_solver *own = &summary->results->solvers[solver];
    if (own->kind || own->seconds <= 0)
        return "";
    return pool_printf(pool, "up to %.2g s more to load", largest_allowance(summary, solver));
}

static const char *scheme_of(const struct summary *summary, size_t solver, struct pool *pool) {
    const char *schemes = describe_schemes(summary, solver, pool);
    return *schemes ? pool_printf(pool, "the %s scheme", schemes) : "";
}

static void add_clocks(struct inquiry *inquiry) {
    const char *ours = NULL;
    const char *outside = NULL;
    size_t outside_count = 0;
    for (size_t i = 0; i < inquiry->count; i++) {
        const struct result_solver *solver = solver_at(inquiry, i);
        *(solver->kind ? &ours : &outside) = solver->name;
        outside_count += !solver->kind;
    }
    if (!ours || !outside)
        return;
    add_clause(inquiry,
               pool_printf(inquiry->pool,
                           "the time of %s includes starting and loading the graph, and that of "
                           "%s does not",
                           outside_count == 1 ? outside : "an outside solver",
                           inquiry->count - outside_count == 1 ? ours : "a built-in one"));
}

static void add_machines(struct inquiry *inquiry) {
    const struct summary *summary = inquiry->summary;
    bool *chosen = POOL_ARRAY(inquiry->pool, bool, summary->results->solver_count);
    for (size_t i = 0; chosen && i < inquiry->count; i++)
        chosen[inquiry->solvers[i]] = true;
    const struct results *pace = summary->view->pace;
    if (pace ? machines_differ(pace, NULL) : machines_differ(summary->results, chosen))
        add_clause(inquiry, "the times come from different processors or compilers");
}

static void add_partial(struct inquiry *inquiry) {
    size_t planned = 0;
    size_t finished = 0;
    for (size_t i = 0; i < inquiry->count; i++) {
        struct tally tally = tally_of(inquiry->summary, inquiry->scope, inquiry->solvers[i]);
        planned += tally.planned;
        finished += tally.finished;
    }
    if (finished < planned)
        add_clause(inquiry,
                   pool_printf(inquiry->pool, "only %zu of %zu runs are done", finished, planned));
}

/* The clause for one of the doubts about single runs, or NULL. */
static const char *describe_runs(const struct inquiry *inquiry, enum doubt doubt,
                                 struct tally tally, const char *whose) {
    struct pool *pool = inquiry->pool;
    const char *runs = counted((double)tally.finished, "run", pool);
    bool of_counts = inquiry->summary->of_counts;
    if (of_counts && doubt == DOUBT_UNVERIFIED && tally.unverified)
        return pool_printf(pool, "no other program confirms the count in %zu of the %s of %s",
                           tally.unverified, runs, whose);
    if (of_counts && doubt == DOUBT_REFUTED && tally.refuted)
        return pool_printf(
            pool, "the count differs from another's in %zu of the %s of %s, which solve%s nothing",
            tally.refuted, runs, whose, tally.refuted == 1 ? "s" : "");
    if (doubt == DOUBT_SCORED_ZERO && tally.scored_zero)
        return pool_printf(pool, "%zu of the %s of %s failed, and count%s as size 0",
                           tally.scored_zero, runs, whose, tally.scored_zero == 1 ? "s" : "");
    if (doubt == DOUBT_FAILED && tally.failed)
        return pool_printf(pool, "%zu of the %s of %s failed", tally.failed, runs, whose);
    if (doubt == DOUBT_UNVERIFIED && tally.unverified)
        return pool_printf(
            pool, "the size is unverified in %zu of the %s of %s%s", tally.unverified, runs, whose,
            tally.above_known
                ? pool_printf(pool, ", and above the best known size in %zu", tally.above_known)
                : "");
    if (doubt == DOUBT_REFUTED && tally.refuted)
        return pool_printf(pool, "%s of optimality by %s %s refuted, and not counted",
                           counted((double)tally.refuted, "claim", pool), whose,
                           tally.refuted == 1 ? "is" : "are");
    return NULL;
}

static void add_runs(struct inquiry *inquiry, enum doubt doubt) {
    const char *clauses[MOST_NAMED];
    struct tally total = {0};
    size_t count = 0;
    for (size_t i = 0; i < inquiry->count; i++) {
        struct tally tally = tally_of(inquiry->summary, inquiry->scope, inquiry->solvers[i]);
        const char *clause = describe_runs(inquiry, doubt, tally, solver_at(inquiry, i)->name);
        if (!clause)
            continue;
        if (count < MOST_NAMED)
            clauses[count] = clause;
        count++;
        total.finished += tally.finished;
        total.scored_zero += tally.scored_zero;
        total.failed += tally.failed;
        total.unverified += tally.unverified;
        total.above_known += tally.above_known;
        total.refuted += tally.refuted;
    }
    if (count > MOST_NAMED) {
        const char *whose = counted((double)count, "solver", inquiry->pool);
        add_clause(inquiry, describe_runs(inquiry, doubt, total, whose));
        return;
    }
    for (size_t i = 0; i < count; i++)
        add_clause(inquiry, clauses[i]);
}

/* The settings of a sweep share their file, which is named once. */
static void add_changes(struct inquiry *inquiry) {
    for (size_t i = 0; i < inquiry->count; i++) {
        const char *changed = solver_at(inquiry, i)->changed;
        for (size_t before = 0; changed && before < i; before++)
            if (same_or_none(solver_at(inquiry, before)->changed, changed))
                changed = NULL;
        if (changed)
            add_clause(inquiry, changed);
    }
}

static void add_repeats(struct inquiry *inquiry) {
    double count = 0;
    FOR_EACH_CELL (cell, inquiry->summary)
        count += cell->repeats;
    if (count > 0)
        add_clause(inquiry,
                   pool_printf(inquiry->pool,
                               "%s of a graph that is there under another name %s not "
                               "counted again",
                               counted(count, "cell", inquiry->pool), count == 1 ? "is" : "are"));
}

static void add_doubt(struct inquiry *inquiry, enum doubt doubt) {
    switch (doubt) {
    case DOUBT_LIMITS:
        if (inquiry->summary->view->cut.amount == CUT_EQUAL)
            break;
        add_if_unequal(inquiry, limit_of, "had", "the solvers had different limits");
        add_if_unequal(inquiry, allowance_of, "had", "the solvers had different allowances");
        break;
    case DOUBT_PARTIAL:
        add_partial(inquiry);
        break;
    case DOUBT_SCHEMES:
        add_if_unequal(inquiry, scheme_of, "was updated by",
                       "the solvers used different updating schemes");
        break;
    case DOUBT_CLOCKS:
        add_clocks(inquiry);
        break;
    case DOUBT_MACHINES:
        add_machines(inquiry);
        break;
    case DOUBT_CHANGED:
        add_changes(inquiry);
        break;
    case DOUBT_REPEATS:
        add_repeats(inquiry);
        break;
    default:
        add_runs(inquiry, doubt);
    }
}

static bool is_within(struct scope scope, size_t solver) {
    if (scope.pair)
        return solver == scope.pair->first || solver == scope.pair->second;
    return !scope.solvers || scope.solvers[solver];
}

static bool clock_decides_sizes(const struct summary *summary, struct scope scope) {
    struct cut cut = summary->view->cut;
    if (cut.amount == CUT_EQUAL)
        return cut.measure == BY_TIME;
    for (size_t solver = 0; solver < summary->results->solver_count; solver++)
        if (is_within(scope, solver) && summary->results->solvers[solver].seconds > 0)
            return true;
    return false;
}

unsigned doubts_about(const struct summary *summary, struct scope scope, unsigned topics) {
    if (summary->of_counts) /* nothing else is compared */
        topics = ABOUT_PROOFS;
    unsigned doubts =
        DOUBT_LIMITS | DOUBT_PARTIAL | DOUBT_UNVERIFIED | DOUBT_CHANGED | DOUBT_REPEATS;
    doubts |= topics & ABOUT_SIZES ? DOUBT_SCORED_ZERO : DOUBT_FAILED;
    if (topics & (ABOUT_TIME | ABOUT_PROOFS) || clock_decides_sizes(summary, scope))
        doubts |= DOUBT_SCHEMES | DOUBT_CLOCKS | DOUBT_MACHINES;
    if (topics & ABOUT_PROOFS)
        doubts |= DOUBT_REFUTED;
    return doubts;
}

const char *describe_doubts(const struct summary *summary, struct scope scope, unsigned doubts,
                            struct pool *pool) {
    size_t all = summary->results->solver_count;
    struct inquiry inquiry = {summary, scope, POOL_ARRAY(pool, size_t, all + 2), .pool = pool};
    if (!inquiry.solvers)
        return "";
    if (scope.pair) {
        inquiry.solvers[inquiry.count++] = scope.pair->first;
        inquiry.solvers[inquiry.count++] = scope.pair->second;
    }
    for (size_t solver = 0; !scope.pair && solver < all; solver++)
        if (is_within(scope, solver))
            inquiry.solvers[inquiry.count++] = solver;
    for (unsigned doubt = 1; doubt <= doubts; doubt *= 2)
        if (doubts & doubt)
            add_doubt(&inquiry, (enum doubt)doubt);
    if (inquiry.last_clause)
        text_printf(&inquiry.clauses, "%s%s", inquiry.clauses.length ? "and " : "",
                    inquiry.last_clause);
    return pool_adopt(pool, &inquiry.clauses);
}

/* Repeated graphs are left out of every count, and so are no condition of a result. */
const char *describe_conditions(const struct summary *summary, struct scope scope, unsigned topics,
                                struct pool *pool) {
    unsigned doubts = doubts_about(summary, scope, topics) & ~(unsigned)DOUBT_REPEATS;
    const char *clauses = describe_doubts(summary, scope, doubts, pool);
    return *clauses ? pool_printf(pool, ", in a comparison in which %s", clauses) : "";
}
