#include "running/estimate.h"
#include "support.h"

#include <math.h>

enum { EDGES = 10000000 };

/* A solver on a made-up clock: a set-up, some steps, a pause, and then steps until it ends. */
struct model {
    double set_up, step, pause;
    uint64_t before_pause, last_step;
    double spent;
};

static double time_of(const struct model *model, uint64_t steps) {
    return model->set_up + model->step * (double)steps +
           (steps > model->before_pause ? model->pause : 0);
}

static struct trial_run try_model(void *context, double seconds) {
    struct model *model = context;
    double steps = fmax(seconds - model->set_up, 0) / model->step;
    if (steps > (double)model->before_pause)
        steps = fmax(steps - model->pause / model->step, (double)model->before_pause);
    struct trial_run trial = {seconds, (uint64_t)steps, steps >= (double)model->last_step};
    if (trial.ended)
        trial = (struct trial_run){time_of(model, model->last_step), model->last_step, true};
    model->spent += trial.seconds;
    return trial;
}

/* A pause that falls alike into two trials looks like a slow pace, and the estimate is then too
 * high. */
Test(estimate, keeps_set_up_and_steps_apart) {
    unsigned misled = 0;
    const struct limit limit = {.steps = 10000000};
    for (uint64_t seed = 0; seed < 200; seed++) {
        struct random random = random_stream(seed, 0);
        struct model model = {.set_up = seed % 4 ? random_unit(&random) / 2 : 0,
                              .step = 1e-6 * (1 + random_below(&random, 100)),
                              .last_step = UINT64_MAX};
        if (seed % 2) {
            model.before_pause = random_below(&random, 1000);
            model.pause = random_unit(&random) / 2;
        }
        double truth = time_of(&model, limit.steps);
        double guess = estimate_run(try_model, &model, limit, EDGES).seconds;
        bool close = fabs(guess - truth) < 0.05 * truth;
        cr_expect(close || (model.pause > 0 && guess > truth), "seed %d: %g for %g", (int)seed,
                  guess, truth);
        cr_expect(model.spent < 7);
        misled += !close;
    }
    cr_expect_leq(misled, 15);
}

Test(estimate, stops_at_an_end_or_a_time_limit) {
    struct model model = {.set_up = 0.1, .step = 1e-3, .last_step = 50};
    struct trial_run cost =
        estimate_run(try_model, &model, (struct limit){.steps = 1000000}, EDGES);
    cr_expect(cost.ended && fabs(cost.seconds - 0.15) < 1e-9);
    model.last_step = UINT64_MAX;
    cr_expect(estimate_run(try_model, &model, (struct limit){3, 1000000}, EDGES).seconds == 3);
    cr_expect(estimate_run(try_model, &model, (struct limit){0.05, 1000000}, EDGES).seconds ==
              0.05);
}
