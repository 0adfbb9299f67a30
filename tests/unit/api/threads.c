/* Threads, progress and cancelling. tests/races runs these under ThreadSanitizer. */
#include "check.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

enum { THREADS = 3, NEVER = 3600 /* seconds */ };

static const char *const solver_names[] = {"auto",   "bnb",  "dccplex", "fdts",
                                           "anneal", "kick", "orbits"};

static plex_result *all_maxima(const plex_graph *graph, uint32_t k, uint32_t threads) {
    plex_solver *solver = plex_solver_new("bnb", NULL);
    plex_solver_set_threads(solver, threads);
    plex_solver_set_max_solutions(solver, 100000);
    plex_result *result = plex_solve(solver, graph, k, 1, NULL);
    plex_solver_free(solver);
    CHECK(result && plex_result_list_status(result) == PLEX_LIST_COMPLETE);
    return result;
}

static void threads_prove_and_list_the_same(void) {
    static const char *const recipes[] = {"random:n=70,p=0.7", "random:n=800,p=0.03"};
    for (size_t i = 0; i < COUNT_OF(recipes); i++) {
        plex_graph *graph = plex_graph_generate(recipes[i], NULL);
        plex_result *one = all_maxima(graph, 3, 1);
        plex_result *several = all_maxima(graph, 3, THREADS);
        CHECK(plex_result_size(one) == plex_result_size(several));
        CHECK(plex_result_solution_count(one) == plex_result_solution_count(several));
        for (size_t s = 0; s < plex_result_solution_count(one); s++)
            CHECK(memcmp(plex_result_solution(one, s), plex_result_solution(several, s),
                         plex_result_size(one) * sizeof(uint32_t)) == 0);
        plex_result_free(one);
        plex_result_free(several);
        plex_graph_free(graph);
    }
}

static bool count_set(void *context, const uint32_t *vertices, uint32_t size, uint32_t *min_size) {
    CHECK(size >= *min_size && vertices[0] < vertices[size - 1]);
    ++*(uint64_t *)context; /* calls never overlap */
    return true;
}

static void threads_enumerate_as_many(void) {
    plex_graph *graph = plex_graph_generate("random:n=60,p=0.6", NULL);
    plex_question *question = plex_question_new("plex", "2", NULL);
    plex_solver *solver = plex_solver_new("auto", NULL);
    uint64_t calls[2] = {0};
    for (size_t i = 0; i < 2; i++) {
        plex_solver_set_threads(solver, i ? THREADS : 1);
        plex_result *result =
            plex_enumerate(solver, graph, question, 9, count_set, &calls[i], NULL);
        CHECK(result && plex_result_count(result) == calls[i]);
        plex_result_free(result);
    }
    CHECK(calls[0] > 100 && calls[1] == calls[0]);
    plex_solver_free(solver);
    plex_question_free(question);
    plex_graph_free(graph);
}

/* A run that only cancelling ends. */
struct endless {
    plex_graph *graph;
    plex_solver *solver; /* NULL if this build lacks it */
    plex_cancel *cancel;
    uint32_t size;      /* the last that was reported */
    atomic_int reports; /* those without an improvement */
};

static void count_reports(void *context, const plex_progress *progress) {
    struct endless *run = context;
    CHECK(progress->size >= run->size);
    run->reports += progress->size == run->size;
    run->size = progress->size;
}

static void endless_open(struct endless *run, const char *name, const char *recipe) {
    *run = (struct endless){plex_graph_generate(recipe, NULL), plex_solver_new(name, NULL),
                            plex_cancel_new(NULL), .size = 0};
    if (!run->solver)
        return;
    plex_solver_limit(run->solver, NEVER, 0);
    plex_solver_set_threads(run->solver, THREADS);
    plex_solver_set_cancel(run->solver, run->cancel);
    plex_solver_set_progress(run->solver, count_reports, run);
}

static void endless_close(struct endless *run) {
    plex_solver_free(run->solver);
    plex_cancel_free(run->cancel);
    plex_graph_free(run->graph);
}

static void *solve_until_cancelled(void *context) {
    const struct endless *run = context;
    plex_result *result = plex_solve(run->solver, run->graph, 3, 1, NULL);
    CHECK(result && plex_result_size(result) >= 3 && !plex_result_optimal(result));
    CHECK(plex_result_seconds(result) < NEVER);
    plex_result_free(result);
    return NULL;
}

#define HARD "hamming:length=8,distance=4"

static void another_thread_cancels_each_solver(void) {
    for (size_t i = 0; i < COUNT_OF(solver_names); i++) {
        struct endless run;
        endless_open(&run, solver_names[i], HARD);
        CHECK(run.solver || strcmp(solver_names[i], "orbits") == 0);
        if (run.solver) {
            pthread_t thread;
            CHECK(pthread_create(&thread, NULL, solve_until_cancelled, &run) == 0);
            while (!run.reports)
                nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
            plex_cancel_request(run.cancel);
            pthread_join(thread, NULL);
            run.size = 0;
            solve_until_cancelled(&run); /* the request still stands */
        }
        endless_close(&run);
    }
}

static plex_cancel *for_signal;

static void on_signal(int number) {
    (void)number;
    plex_cancel_request(for_signal);
}

static void raise_signal(void *context, const plex_progress *progress) {
    (void)context;
    if (progress->size > 10)
        raise(SIGUSR1);
}

static void a_signal_handler_cancels(void) {
    struct endless run;
    endless_open(&run, "auto", HARD);
    for_signal = run.cancel;
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = on_signal}, NULL);
    plex_solver_set_progress(run.solver, raise_signal, NULL);
    solve_until_cancelled(&run);
    endless_close(&run);
}

static void cancel_once_proved(void *context, const plex_progress *progress) {
    if (progress->size == progress->upper_bound)
        plex_cancel_request(context);
}

/* Any 3 of these 3000 vertices are a maximum 3-plex. */
static void the_callback_cancels_a_listing(void) {
    struct endless run;
    endless_open(&run, "bnb", "random:n=3000,p=0");
    plex_solver_set_threads(run.solver, 2);
    plex_solver_set_max_solutions(run.solver, SIZE_MAX);
    plex_solver_set_progress(run.solver, cancel_once_proved, run.cancel);
    plex_result *result = plex_solve(run.solver, run.graph, 3, 1, NULL);
    CHECK(result && plex_result_optimal(result) && plex_result_solution_count(result) > 1);
    CHECK(plex_result_list_status(result) == PLEX_LIST_UNFINISHED);
    plex_result_free(result);
    endless_close(&run);
}

struct shared {
    const plex_solver *solver;
    const plex_graph *graph;
};

static void *solve_shared(void *context) {
    const struct shared *shared = context;
    return plex_solve(shared->solver, shared->graph, 3, 1, NULL);
}

static void runs_share_a_graph_and_a_solver(void) {
    plex_graph *graph = plex_graph_generate(HARD, NULL);
    for (size_t i = 0; i < COUNT_OF(solver_names); i++) {
        plex_solver *solver = plex_solver_new(solver_names[i], NULL);
        if (!solver)
            continue;
        plex_solver_limit(solver, 0, 3000);
        struct shared shared = {solver, graph};
        pthread_t thread;
        void *theirs = NULL;
        CHECK(pthread_create(&thread, NULL, solve_shared, &shared) == 0);
        plex_result *ours = solve_shared(&shared);
        pthread_join(thread, &theirs);
        CHECK(ours && theirs && plex_result_size(ours) == plex_result_size(theirs));
        CHECK(memcmp(plex_result_vertices(ours), plex_result_vertices(theirs),
                     plex_result_size(ours) * sizeof(uint32_t)) == 0);
        plex_result_free(ours);
        plex_result_free(theirs);
        plex_solver_free(solver);
    }
    plex_graph_free(graph);
}

int main(void) {
    RUN(threads_prove_and_list_the_same);
    RUN(threads_enumerate_as_many);
    RUN(another_thread_cancels_each_solver);
    RUN(a_signal_handler_cancels);
    RUN(the_callback_cancels_a_listing);
    RUN(runs_share_a_graph_and_a_solver);
    return end_tests();
}
