#include "outside/judge.h"

#include <math.h>
#include <stdlib.h>

/* A size that the solver claims, or a set that it lists. */
struct answer {
    double size;     /* NAN if it is no number, or no k-plex */
    struct span set; /* without a start for a bare size */
    double seconds;  /* by its own word, if it gives one */
    double steps;    /* all its steps, if it gives none for this answer */
    bool in_time;
};

struct trial {
    struct outside_run *outside;
    const struct transcript *transcript;
    struct matches matches[PATTERN_KINDS];
    struct answer *answers; /* the sizes, then the sets */
    size_t count;
    double deadline;
    plex_error fault;
};

static double number_of(const struct match *match) {
    struct span rest = match ? match->value : (struct span){NULL, NULL};
    struct span word;
    char text[64];
    double value = 0;
    if (!match || !take_word(&rest, &word))
        return NAN;
    snprintf(text, sizeof text, "%.*s", SPAN_SHOWN(word));
    return parse_real(text, &value) && value >= 0 && value < 0x1p63 ? value : NAN;
}

static const struct match *last_of(const struct matches *matches) {
    return matches->count ? &matches->items[matches->count - 1] : NULL;
}

static bool on_one_line(struct span a, struct span b) {
    const char *start = MIN(a.end, b.end);
    const char *end = MAX(a.start, b.start);
    return start >= end || !memchr(start, '\n', (size_t)(end - start));
}

/* The time or the steps that go with answer `at` of a list: the same in turn if there are as many,
 * else those on its line, and for the last answer the last. `*next` remembers the place. */
static const struct match *companion(const struct matches *answers, size_t at,
                                     const struct matches *others, size_t *next) {
    if (others->count == answers->count)
        return &others->items[at];
    struct span own = answers->items[at].whole;
    for (; *next < others->count; ++*next) {
        if (on_one_line(own, others->items[*next].whole))
            return &others->items[*next];
        if (others->items[*next].whole.start > own.start)
            break;
    }
    return at + 1 == answers->count ? last_of(others) : NULL;
}

/* Leaves the set in the run's solution. */
static bool take_set(struct trial *trial, struct span set, plex_error *fault) {
    struct outside_run *outside = trial->outside;
    struct solution *solution = &outside->solution;
    int base = outside->command->format == WRITE_EDGES ? BY_LABEL : (int)outside->command->base;
    solution->count = 0;
    return solution_add_text(solution, outside->graph, set, base, fault) &&
           (solution->count || fail(fault, "it lists no vertex")) &&
           question_verify(&outside->run->question, outside->graph, solution->vertices,
                           (uint32_t)solution->count, fault);
}

static void add_answers(struct trial *trial, enum pattern_kind kind) {
    const struct matches *matches = &trial->matches[kind];
    const struct run *run = trial->outside->run;
    double step_limit = (double)trial->outside->command->context.steps;
    size_t next_time = 0;
    size_t next_steps = 0;
    for (size_t at = 0; at < matches->count; at++) {
        const struct match *match = &matches->items[at];
        double own = number_of(companion(matches, at, &trial->matches[PATTERN_TIME], &next_time));
        double seen = transcript_time(trial->transcript, match->value.end);
        struct answer answer = {
            .size = number_of(match),
            .seconds = own <= fmax(run->seconds, run->wall_seconds) ? own : seen,
            .steps =
                number_of(companion(matches, at, &trial->matches[PATTERN_STEPS], &next_steps))};
        answer.steps = isnan(answer.steps) ? (double)run->steps : answer.steps;
        answer.in_time = fmin(own, seen) <= trial->deadline &&
                         !(step_limit > 0 && answer.steps > step_limit * (1 + LATE_SHARE) + 1);
        if (kind == PATTERN_SOLUTION) {
            answer.set = match->value;
            answer.size = take_set(trial, answer.set, &trial->fault)
                              ? (double)trial->outside->solution.count
                              : NAN;
        }
        trial->answers[trial->count++] = answer;
    }
}

/* A set may be printed at the end, if its size was announced in time. */
static bool came_in_time(const struct trial *trial, double size) {
    for (size_t i = 0; i < trial->count; i++)
        if (trial->answers[i].size == size && trial->answers[i].in_time)
            return true;
    return false;
}

static bool is_sound(const struct trial *trial, const struct answer *answer) {
    return answer->size <= trial->outside->graph->n && answer->size == floor(answer->size);
}

/* The largest answer that came in time. A bare size counts only where no set was listed. */
static const struct answer *best_in_time(const struct trial *trial) {
    size_t first = trial->matches[PATTERN_SOLUTION].count ? trial->matches[PATTERN_SIZE].count : 0;
    const struct answer *best = NULL;
    for (const struct answer *answer = trial->answers + trial->count;
         answer-- > trial->answers + first;)
        if (is_sound(trial, answer) && (!best || answer->size > best->size) &&
            came_in_time(trial, answer->size))
            best = answer;
    return best;
}

/* The last answer, which must be sound and agree with the last size. NULL with a fault if not. */
static const struct answer *last_answer(struct trial *trial) {
    const struct answer *last = &trial->answers[trial->count - 1];
    double claimed = number_of(last_of(&trial->matches[PATTERN_SIZE]));
    if (last->set.start && isnan(last->size))
        return NULL;
    if (!is_sound(trial, last))
        error_set(&trial->fault, NULL, 0, "no k-plex of this graph has size %.15g", claimed);
    else if (!isnan(claimed) && claimed != last->size)
        error_set(&trial->fault, NULL, 0, "it claims size %.15g, but lists %.15g vertices", claimed,
                  last->size);
    else
        return last;
    return NULL;
}

static int compare_answers(const void *left, const void *right) {
    const struct answer *a = left;
    const struct answer *b = right;
    if (a->seconds != b->seconds)
        return a->seconds < b->seconds ? -1 : 1;
    return (a->size > b->size) - (a->size < b->size);
}

/* This reorders the answers. */
static void make_trace(struct trial *trial) {
    struct run *run = trial->outside->run;
    size_t kept = 0;
    for (size_t i = 0; i < trial->count; i++)
        if (is_sound(trial, &trial->answers[i]) && trial->answers[i].size <= run->size &&
            trial->answers[i].in_time)
            trial->answers[kept++] = trial->answers[i];
    qsort(trial->answers, kept, sizeof *trial->answers, compare_answers);
    for (const struct answer *answer = trial->answers; answer < trial->answers + kept; answer++)
        if (!run->trace_count || answer->size > run_last_improvement(run).size)
            run->trace[run->trace_count++] = (struct improvement){
                (uint32_t)answer->size, (uint64_t)answer->steps, answer->seconds};
}

static const char *describe_lateness(const struct trial *trial, const struct answer *answer) {
    struct pool *pool = trial->outside->pool;
    const struct command_context *limit = &trial->outside->command->context;
    if (limit->steps && answer->steps > (double)limit->steps)
        return pool_printf(pool, "size %.15g came after %.15g steps, past the limit", answer->size,
                           answer->steps);
    return pool_printf(pool,
                       "size %.15g came after %.3g s, past the limit of %.15g s and %.3g s for "
                       "loading (\"allowance\")",
                       answer->size, answer->seconds, limit->seconds,
                       trial->deadline - limit->seconds);
}

static const char *note_on_success(const struct trial *trial, const struct answer *answer) {
    const struct command *command = trial->outside->command;
    if (!answer->set.start)
        return pool_printf(trial->outside->pool, "it gave a size, %.15g, but no solution",
                           answer->size);
    if (*trial->fault.message)
        return pool_printf(trial->outside->pool, "one of its sets was left out: %s",
                           trial->fault.message);
    if (command->patterns[PATTERN_STEPS].text &&
        isnan(number_of(last_of(&trial->matches[PATTERN_STEPS]))))
        return "the pattern for steps finds no number";
    if (command->patterns[PATTERN_TIME].text &&
        isnan(number_of(last_of(&trial->matches[PATTERN_TIME]))))
        return "the pattern for time finds no number";
    return NULL;
}

static enum status decide(struct trial *trial) {
    struct outside_run *outside = trial->outside;
    struct run *run = outside->run;
    const struct answer *last = last_answer(trial);
    const struct answer *answer = last;
    if (outside->command->anytime || (last && !came_in_time(trial, last->size)))
        answer = best_in_time(trial);
    bool late = last && !came_in_time(trial, last->size) && (!answer || last->size > answer->size);
    if (late)
        run->note = describe_lateness(trial, last);
    else
        run->note = answer ? note_on_success(trial, answer)
                           : pool_string(outside->pool, trial->fault.message);
    if (!answer)
        return late ? STATUS_LATE : STATUS_INVALID;
    const struct match *claim = last_of(&trial->matches[PATTERN_OPTIMAL]);
    run->claimed =
        claim && !late && transcript_time(trial->transcript, claim->whole.end) <= trial->deadline;
    run->size = (uint32_t)answer->size;
    bool verified = answer->set.start && take_set(trial, answer->set, NULL);
    make_trace(trial);
    return verified ? STATUS_OK : STATUS_UNVERIFIED;
}

/* With an answer file the solution is looked for there alone, and without a pattern is all of it.
 */
static bool find_matches(struct trial *trial) {
    const struct command *command = trial->outside->command;
    struct span all = transcript_span(trial->transcript, STREAM_ERROR, STREAM_FILE);
    struct span file = transcript_span(trial->transcript, STREAM_FILE, STREAM_FILE);
    for (enum pattern_kind kind = 0; kind < PATTERN_KINDS; kind++)
        if (!pattern_find_all(&command->patterns[kind],
                              kind == PATTERN_SOLUTION && command->solution_file ? file : all,
                              &trial->matches[kind], &trial->fault))
            return false;
    struct matches *sets = &trial->matches[PATTERN_SOLUTION];
    if (!command->patterns[PATTERN_SOLUTION].text && span_length(file) > 1) {
        if (!reserve(&sets->items, &sets->capacity, 1, sizeof *sets->items))
            return fail_memory(&trial->fault);
        sets->items[sets->count++] = (struct match){file, file};
    }
    return sets->count || !isnan(number_of(last_of(&trial->matches[PATTERN_SIZE]))) ||
           fail(&trial->fault, "no pattern finds an answer in its output%s",
                command->solution_file ? " or its solution_file" : "");
}

bool judge_answers(struct outside_run *outside, const struct transcript *transcript) {
    struct run *run = outside->run;
    struct trial trial = {outside, transcript,
                          .deadline = command_deadline(outside->command, outside->graph)};
    if (find_matches(&trial)) {
        size_t count = trial.matches[PATTERN_SIZE].count + trial.matches[PATTERN_SOLUTION].count;
        trial.answers = POOL_ARRAY(outside->pool, struct answer, count);
        run->trace = POOL_ARRAY(outside->pool, struct improvement, count);
        run->steps = (uint64_t)fmax(number_of(last_of(&trial.matches[PATTERN_STEPS])), 0);
    } else {
        run->status = STATUS_NO_ANSWER;
        run->note = pool_string(outside->pool, trial.fault.message);
    }
    if (trial.answers && run->trace) {
        add_answers(&trial, PATTERN_SIZE);
        add_answers(&trial, PATTERN_SOLUTION);
        run->status = decide(&trial);
    }
    for (size_t i = 0; i < PATTERN_KINDS; i++)
        free(trial.matches[i].items);
    return !outside->pool->failed;
}
