/* An enumeration as a run: its cap, limits, callback and progress. */
#include "support.h"

#include "enumerate/enumerate.h"

struct fixture {
    plex_graph *graph;
    plex_solver *solver;
    plex_question *question;
};

static struct fixture fixture_of(const char *recipe, const char *k, uint32_t threads) {
    struct fixture fixture = {graph_of_recipe(recipe), plex_solver_new("auto", NULL),
                              plex_question_new("plex", k, NULL)};
    plex_solver_set_threads(fixture.solver, threads);
    return fixture;
}

static void fixture_free(struct fixture *fixture) {
    plex_question_free(fixture->question);
    plex_solver_free(fixture->solver);
    plex_graph_free(fixture->graph);
}

struct outcome {
    uint64_t count, of_largest, steps;
    uint32_t largest;
    plex_list_status status;
};

static struct outcome run(const struct fixture *fixture, uint32_t min_size,
                          plex_set_callback *callback, void *context) {
    plex_result *result = plex_enumerate(fixture->solver, fixture->graph, fixture->question,
                                         min_size, callback, context, NULL);
    cr_assert_not_null(result);
    uint32_t largest = plex_result_size(result);
    struct outcome outcome = {plex_result_count(result), plex_result_count_of_size(result, largest),
                              plex_result_steps(result), largest, plex_result_list_status(result)};
    plex_result_free(result);
    return outcome;
}

struct tally {
    uint64_t calls, stop_at;
    plex_cancel *cancel;
};

static bool tally_set(void *context, const uint32_t *vertices, uint32_t size, uint32_t *min_size) {
    (void)vertices, (void)size, (void)min_size;
    struct tally *tally = context;
    if (++tally->calls == tally->stop_at && tally->cancel)
        plex_cancel_request(tally->cancel);
    return tally->cancel || tally->calls != tally->stop_at;
}

Test(enumerate, a_cap_is_exact_and_says_whether_there_are_more) {
    for (uint32_t threads = 1; threads <= 3; threads += 2) {
        struct fixture fixture = fixture_of("random:n=30,p=0.4,seed=1", "2", threads);
        uint64_t all = run(&fixture, 1, NULL, NULL).count;
        const uint64_t caps[] = {1, all / 2, all - 1, all, all + 1};
        for (size_t i = 0; i < 2 * COUNT_OF(caps); i++) {
            uint64_t cap = caps[i / 2];
            struct tally tally = {0};
            plex_solver_set_max_solutions(fixture.solver, cap);
            struct outcome outcome = run(&fixture, 1, i % 2 ? tally_set : NULL, &tally);
            cr_expect_eq(outcome.count, MIN(cap, all));
            cr_expect_eq(tally.calls, i % 2 ? outcome.count : 0);
            cr_expect_eq(outcome.status, cap < all ? PLEX_LIST_CAPPED : PLEX_LIST_COMPLETE);
        }
        fixture_free(&fixture);
    }
}

Test(enumerate, an_endless_list_can_be_stopped) {
    struct fixture fixture = fixture_of("random:n=300,p=0.95,seed=1", "6", 3);
    struct tally tally = {.stop_at = 100};
    struct outcome outcome = run(&fixture, 1, tally_set, &tally);
    cr_expect(outcome.count == 100 && tally.calls == 100);
    cr_expect_eq(outcome.status, PLEX_LIST_UNFINISHED);

    plex_solver_limit(fixture.solver, 0.02, 0);
    cr_expect_eq(run(&fixture, 1, NULL, NULL).status, PLEX_LIST_UNFINISHED);

    plex_solver_limit(fixture.solver, 0, 5000);
    outcome = run(&fixture, 1, NULL, NULL);
    cr_expect(outcome.status == PLEX_LIST_UNFINISHED && outcome.steps == 5000);
    cr_expect_eq(run(&fixture, 1, NULL, NULL).count, outcome.count);

    plex_solver_limit(fixture.solver, 0, 0);
    tally = (struct tally){.stop_at = 100, .cancel = plex_cancel_new(NULL)};
    plex_solver_set_cancel(fixture.solver, tally.cancel);
    outcome = run(&fixture, 1, tally_set, &tally);
    cr_expect(outcome.status == PLEX_LIST_UNFINISHED && outcome.count == tally.calls);
    cr_expect_eq(run(&fixture, 1, NULL, NULL).count, 0);
    plex_cancel_free(tally.cancel);
    fixture_free(&fixture);
}

static bool keep_largest(void *smaller, const uint32_t *vertices, uint32_t size,
                         uint32_t *min_size) {
    (void)vertices;
    *(bool *)smaller |= size < *min_size;
    *min_size = size;
    return true;
}

Test(enumerate, a_raised_least_size_saves_work_and_loses_no_larger_set) {
    for (uint32_t threads = 1; threads <= 3; threads += 2) {
        struct fixture fixture = fixture_of("random:n=36,p=0.5,seed=2", "3", threads);
        bool smaller = false;
        struct outcome all = run(&fixture, 1, NULL, NULL);
        struct outcome top = run(&fixture, 1, keep_largest, &smaller);
        cr_expect_not(smaller);
        cr_expect(top.largest == all.largest && top.of_largest == all.of_largest);
        cr_expect_eq(top.status, PLEX_LIST_COMPLETE);
        cr_expect(top.count < all.count / 4 && top.steps < all.steps);
        fixture_free(&fixture);
    }
}

struct progress_log {
    plex_progress last;
    bool fell;
};

static void log_progress(void *context, const plex_progress *progress) {
    struct progress_log *log = context;
    log->fell |= progress->count < log->last.count || progress->done < log->last.done;
    log->last = *progress;
}

Test(enumerate, progress_only_rises) {
    struct fixture fixture = fixture_of("random:n=40,p=0.5,seed=3", "2", 2);
    struct progress_log log = {0};
    plex_solver_set_progress(fixture.solver, log_progress, &log);
    struct outcome outcome = run(&fixture, 1, NULL, NULL);
    cr_expect_not(log.fell);
    cr_expect(log.last.count >= 1 && log.last.count <= outcome.count && log.last.done <= 1);
    cr_expect_eq(log.last.size, outcome.largest);
    fixture_free(&fixture);
}

enum { THREADS = 3 };

struct buffers {
    uint64_t held[THREADS];
    _Atomic uint64_t written;
};

static bool hold(void *context, uint32_t thread, const uint32_t *vertices, uint32_t size,
                 uint32_t *min_size) {
    (void)vertices, (void)size, (void)min_size;
    ((struct buffers *)context)->held[thread]++;
    return true;
}

static bool write_held(void *context, uint32_t thread) {
    struct buffers *buffers = context;
    buffers->written += buffers->held[thread];
    buffers->held[thread] = 0;
    return true;
}

Test(enumerate, a_concurrent_sink_is_flushed_to_the_last_set) {
    plex_graph *graph = graph_of_recipe("random:n=60,p=0.1,seed=4");
    struct plex_question question = {.k = 3, .min_size = 1, .connected = true};
    struct buffers buffers = {0};
    struct enumeration_options options = {.job.threads = THREADS,
                                          .sink = {hold, write_held, &buffers, true}};
    plex_result *result = enumerate(graph, &question, &options, NULL);
    cr_expect(result->count > 0 && buffers.written == result->count);
    plex_result_free(result);
    plex_graph_free(graph);
}

Test(enumerate, a_huge_k_takes_no_stack) {
    struct fixture fixture = {plex_graph_from_edges(150000, NULL, 0, NULL),
                              plex_solver_new("auto", NULL),
                              plex_question_new("plex", "150000", NULL)};
    struct outcome outcome = run(&fixture, 1, NULL, NULL);
    cr_expect(outcome.count == 1 && outcome.largest == 150000);
    cr_expect_eq(outcome.status, PLEX_LIST_COMPLETE);
    plex_question_set_connected(fixture.question, true);
    outcome = run(&fixture, 1, NULL, NULL);
    cr_expect(outcome.count == 150000 && outcome.largest == 1);
    fixture_free(&fixture);
}
