#include "running/estimate.h"

#include "running/answer.h"

#include <math.h>

/* The seconds of a step between two trials. Infinite if the second got no further. */
static double pace_between(struct trial_run before, struct trial_run after) {
    if (after.steps <= before.steps || after.seconds <= before.seconds)
        return INFINITY;
    return (after.seconds - before.seconds) / (double)(after.steps - before.steps);
}

/* A search peels the graph after its first steps, so the first trial grows with the graph, and each
 * next one is twice as long until the pace has settled. */
struct trial_run estimate_run(trial_runner *run_trial, void *context, struct limit limit,
                              uint64_t edges) {
    double first = 0.005 + 1e-8 * (double)edges;
    double most = limit.seconds > 0 ? limit.seconds : INFINITY;
    double seconds = first;
    double pace = INFINITY;
    struct trial_run last = {0};
    bool settled = false;
    while (!settled && seconds < 50 * first) {
        struct trial_run trial = run_trial(context, fmin(seconds, most));
        if (trial.ended || trial.steps >= limit.steps || seconds >= most)
            return trial;
        double latest = pace_between(last, trial);
        settled =
            isfinite(latest) && isfinite(pace) && fmax(latest, pace) < 1.5 * fmin(latest, pace);
        pace = settled ? fmin(latest, pace) : latest;
        last = trial;
        seconds = 2 * fmax(seconds, trial.seconds);
    }
    if (isinf(pace))
        pace = last.seconds / (double)MAX(last.steps, 1);
    double whole = last.seconds + pace * (double)(limit.steps - last.steps);
    return (struct trial_run){fmin(whole, most), .steps = limit.steps};
}

struct attempt {
    const struct contender *contender;
    const plex_graph *graph;
    const struct plex_question *question;
};

static struct trial_run try_solver(void *context, double seconds) {
    const struct attempt *attempt = context;
    const struct contender *contender = attempt->contender;
    struct job_options options = {
        .seconds = seconds, .steps = contender->limit.steps, .cpu_clock = true};
    plex_result *result =
        answer_question(&contender->solver, attempt->graph, attempt->question, options, NULL);
    if (!result)
        return (struct trial_run){.ended = true};
    /* A solver may also give up, as orbits does on a graph without symmetry. */
    bool ended = answer_is_final(result, attempt->question) || result->seconds < seconds / 2;
    struct trial_run trial = {result->seconds, result->steps, ended};
    plex_result_free(result);
    return trial;
}

/* A solver's estimate on a graph. */
struct guess {
    const struct run *run; /* that it was made for, or NULL */
    struct trial_run cost;
};

/* A run to the limit stands for all on its graph. One that ends sooner says nothing of another
 * question. */
static bool holds_for(const struct guess *guess, const struct run *run) {
    if (!guess->run || guess->run->instance != run->instance)
        return false;
    return !guess->cost.ended || same_cell(guess->run, run);
}

bool estimate_agenda(const struct agenda *agenda, double *seconds, plex_error *error) {
    const struct spec *spec = agenda->spec;
    struct guess guesses[MAX_CONTENDERS] = {0};
    plex_graph *graph = NULL;
    *seconds = 0;
    for (size_t i = 0; i < agenda->count; i++) {
        const struct run *run = agenda->tasks[i].run;
        const struct contender *contender = &spec->contenders[run->solver];
        if (i && run->instance != agenda->tasks[i - 1].run->instance) {
            plex_graph_free(graph);
            graph = NULL;
        }
        if (agenda->tasks[i].parse_only)
            continue;
        if (contender->command || !contender->limit.steps) {
            bool untimed = contender->command && contender->limit.seconds <= 0;
            *seconds +=
                untimed ? command_timeout(contender->command, NULL) : contender->limit.seconds;
            continue;
        }
        struct load_report report;
        if (!graph)
            graph = instance_load(&spec->instances[run->instance].graph, &report, error);
        if (!graph)
            return false;
        struct guess *guess = &guesses[run->solver];
        struct attempt attempt = {contender, graph, &run->question};
        if (!holds_for(guess, run))
            *guess =
                (struct guess){run, estimate_run(try_solver, &attempt, contender->limit, graph->m)};
        *seconds += guess->cost.seconds;
    }
    plex_graph_free(graph);
    return true;
}
