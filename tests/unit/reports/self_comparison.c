/* A solver against a distorted copy of itself, in experiments that are written straight into
 * journals. Whatever the distortion, the copy is called ahead no more often than chance allows. */
#include "base/files.h"
#include "base/random.h"
#include "report/findings.h"
#include "report/study.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { STEPS = 1000, MOST_GRAPHS = 12 };

struct design {
    uint64_t seed;
    uint32_t graphs, ks, seeds;
    uint32_t names;        /* of each graph, all with the same runs */
    uint32_t failing_from; /* the copy's runs that fall this far short of the optimum may fail */
    double failing_chance;
    uint32_t lead; /* vertices that the copy really gains */
};

static void add_plan(const struct design *design, struct text *out) {
    text_add(out, "{\"format\":1,\"type\":\"plan\",\"sequence\":1,\"name\":\"self\",\"seeds\":[");
    for (uint32_t seed = 0; seed < design->seeds; seed++)
        text_printf(out, "%s%u", seed ? "," : "", seed);
    text_add(out, "],\"instances\":[");
    for (uint32_t i = 0; i < design->graphs * design->names; i++) {
        text_printf(out, "%s{\"name\":\"g%u\",\"source\":\"%u\",\"k\":[", i ? "," : "", i, i);
        for (uint32_t k = 1; k <= design->ks; k++)
            text_printf(out, "%s%u", k > 1 ? "," : "", k);
        text_add(out, "]}");
    }
    text_add(out, "],\"solvers\":[");
    static const char *const names[] = {"copy", "plain", "twin"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        text_printf(out, "%s{\"name\":\"%s\",\"solver\":\"dccplex\",\"setup\":\"s\",\"steps\":%d}",
                    i ? "," : "", names[i], STEPS);
    text_add(out, "]}\n");
}

/* A solver's luck on a graph is the same at every k, so that its cells are far from independent.
 * Every other name of a graph is numbered differently. */
static void add_run(const struct design *design, uint32_t instance, uint32_t k, uint32_t solver,
                    uint32_t seed, struct text *out) {
    static const char *const names[] = {"copy", "plain", "twin"};
    static const char *const failures[] = {"crash", "timeout", "no-answer", "late", "invalid"};
    uint32_t graph = instance % design->graphs;
    struct random luck = random_stream(design->seed, (graph * 3 + solver) * 100 + seed);
    uint32_t shortfall = random_below(&luck, 4);
    uint32_t size = 20 + 3 * graph + k - shortfall + (solver == 0 ? design->lead : 0);
    uint32_t step = 1 + random_below(&luck, STEPS);
    bool fails = solver == 0 && shortfall >= design->failing_from &&
                 random_unit(&luck) < design->failing_chance;
    text_printf(out,
                "{\"format\":1,\"type\":\"run\",\"instance\":\"g%u\",\"source\":\"%u\",\"n\":500,"
                "\"m\":9000,\"fingerprint\":\"%u-%u\",\"shape\":\"%u\",\"solver\":\"%s\","
                "\"setup\":\"s\",\"build\":\"b\",\"attempt\":1,\"k\":%u,\"seed\":%u,",
                instance, instance, graph, instance / design->graphs % 2, graph, names[solver], k,
                seed);
    if (fails)
        text_printf(out, "\"status\":\"%s\",\"size\":0,\"trace\":[]}\n",
                    failures[random_below(&luck, COUNT_OF(failures))]);
    else
        text_printf(out,
                    "\"status\":\"ok\",\"size\":%u,\"steps\":%d,\"seconds\":1,"
                    "\"trace\":[[%u,1,0.001],[%u,%u,%g]]}\n",
                    size, STEPS, size - 2, size, step, step / (double)STEPS);
}

/* The opening sentences of the experiment's report, whole or cut at so many steps. */
static struct text findings_of(const struct design *design, double cut) {
    char folder[] = "/tmp/plexbench-self-XXXXXX";
    cr_assert(mkdtemp(folder));
    struct text journal = {0};
    add_plan(design, &journal);
    for (uint32_t instance = 0; instance < design->graphs * design->names; instance++)
        for (uint32_t k = 1; k <= design->ks; k++)
            for (uint32_t run = 0; run < 3 * design->seeds; run++)
                add_run(design, instance, k, run / design->seeds, run % design->seeds, &journal);
    struct pool pool = {0};
    const char *path = path_join(&pool, folder, "journal.jsonl");
    FILE *file = fopen(path, "w");
    cr_assert(file && fputs(text_string(&journal), file) >= 0 && fclose(file) == 0);

    static const char *const all[] = {NULL};
    const char *folders[] = {folder};
    struct study_request request = {folders, 1, .selection = {all, .instances = all},
                                    .cuts = {{BY_STEPS, cut}}, .cut_count = cut > 0};
    struct study *study = POOL_ARRAY(&pool, struct study, 1);
    plex_error error;
    cr_assert(study_open(study, &request, &error), "%s", error.message);
    cr_assert_eq(study->results.ledgers->damaged, 0);
    struct text findings = {0};
    add_findings(study_main(study), &findings);
    study_close(study);
    unlink(path);
    rmdir(folder);
    text_free(&journal);
    pool_release(&pool);
    return findings;
}

static struct design random_design(uint64_t seed) {
    static const double chances[] = {0, 0, 0.02, 0.5, 1};
    struct random random = random_stream(seed, UINT32_MAX);
    struct design design = {.seed = seed};
    design.graphs = 1 + random_below(&random, MOST_GRAPHS);
    design.names = design.graphs < 4 ? 6 : 1 + random_below(&random, 2);
    design.ks = 1 + random_below(&random, 3);
    design.seeds = 2 + random_below(&random, 3);
    design.failing_from = 1 + random_below(&random, 3);
    design.failing_chance = chances[random_below(&random, COUNT_OF(chances))];
    return design;
}

Test(self_comparison, a_distorted_copy_is_ahead_only_by_chance) {
    enum { EXPERIMENTS = 300 };
    unsigned ahead = 0;
    unsigned alone_in_front = 0;
    unsigned behind = 0;
    for (uint64_t seed = 0; seed < EXPERIMENTS; seed++) {
        struct design design = random_design(seed);
        struct text findings = findings_of(&design, seed % 3 ? 0 : (double)(100 + seed));
        const char *text = text_string(&findings);
        ahead += strstr(text, "copy is ahead of") != NULL;
        alone_in_front += strstr(text, "copy has the best mean rank") && strstr(text, "exceeds");
        behind += strstr(text, "is ahead of copy") != NULL;
        text_free(&findings);
    }
    /* Half of the 5% falls on the copy's side. */
    cr_expect_leq(ahead, EXPERIMENTS / 40, "ahead in %u", ahead);
    cr_expect_leq(alone_in_front, EXPERIMENTS / 40, "first by ranks in %u", alone_in_front);
    cr_expect_geq(behind, EXPERIMENTS / 10, "its failures put it behind in only %u", behind);
}

Test(self_comparison, a_lead_of_one_vertex_is_found_and_said_plainly) {
    enum { EXPERIMENTS = 20 };
    for (uint64_t seed = 0; seed < EXPERIMENTS; seed++) {
        struct design design = {seed, .graphs = 10, .ks = 2, .seeds = 15, .names = 1, .lead = 1};
        struct text findings = findings_of(&design, 0);
        cr_expect(strstr(text_string(&findings), "\ncopy is ahead of plain. "), "%s",
                  text_string(&findings));
        text_free(&findings);
    }
}
