/* What the library asks of the system, and where systems differ. */
#include "base/cpu.h"
#include "base/late.h"
#include "base/maths.h"
#include "support.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static void expect_model(const char *cpuinfo, const char *expected) {
    char model[128];
    FILE *file = cpuinfo ? fmemopen((void *)cpuinfo, strlen(cpuinfo), "r") : NULL;
    cpu_model_from(file, model, sizeof model);
    cr_expect_str_eq(model, expected, "%s", model);
    if (file)
        fclose(file);
}

#define ARM_CPUINFO(maker, part)                                           \
    "processor\t: 0\nFeatures\t: fp asimd\nCPU implementer\t: " maker "\n" \
    "CPU architecture: 8\nCPU variant\t: 0x3\nCPU part\t: " part "\nCPU revision\t: 1\n"

Test(system, names_the_processor) {
    expect_model("processor\t: 0\nmodel\t\t: 1\nmodel name\t: AMD EPYC 7R13\n", "AMD EPYC 7R13");
    expect_model(ARM_CPUINFO("0x41", "0xd0c"), "Arm Neoverse-N1");
    expect_model(ARM_CPUINFO("0x46", "0x001"), "Fujitsu A64FX");
    expect_model(ARM_CPUINFO("0x51", "0x001"), "Arm (implementer 0x51, part 0x001)");
    expect_model("processor\t: 0\n", "unknown");
    expect_model(NULL, "unknown");
}

Test(system, a_missing_library_or_function_is_an_error) {
    double (*functions[2])(double) = {0};
    plex_error error;
    cr_expect_not(late_load("absent", 1, (const char *[]){"cbrt", NULL}, functions, &error));
    cr_expect(strstr(error.message, "not installed"), "%s", error.message);
    if (!late_load("m", 6, (const char *[]){"cbrt", NULL}, functions, &error))
        cr_skip_test("libm has another name here");
    cr_expect(fabs(functions[0](27) - 3) < 1e-9);
    cr_expect_not(late_load("m", 6, (const char *[]){"cbrt", "absent", NULL}, functions, &error));
    cr_expect(strstr(error.message, "needs a newer libm.so.6"), "%s", error.message);
    cr_expect(strstr(error.message, "lacks absent"), "%s", error.message);
}

static bool is_close(double ours, double theirs) {
    return fabs(ours - theirs) <= fabs(theirs) * 0x1p-51;
}

Test(system, our_logarithms_and_powers_are_close_to_libm) {
    struct random random = random_stream(1, 0);
    for (int i = 0; i < 2000; i++) {
        double p = random_unit(&random);
        double x = 1 + p * (1 << i % 30);
        double y = 8 * random_unit(&random) - 4;
        cr_assert(is_close(rounded_log(x), log(x)), "%a", x);
        cr_assert(is_close(rounded_log2(x), log2(x)), "%a", x);
        cr_assert(is_close(rounded_pow(x, y), pow(x, y)), "%a %a", x, y);
        cr_assert(is_close(log_complement(p / x), log1p(-p / x)), "%a", p / x);
        cr_assert_eq(floor_pow(x, y), floor(rounded_pow(x, y)), "%a %a", x, y);
    }
    cr_expect_eq(floor_pow(32, 0.8), 16); /* where one bit would change the floor */
    cr_expect_eq(floor_pow(10, 15), 1e15);
}

/* The fingerprints are those of release 6ab1c20, which took its logarithms from libm. */
Test(system, recipes_give_the_same_graph_everywhere) {
    static const struct {
        const char *recipe;
        uint64_t fingerprint;
    } released[] = {
        {"random:n=3000,p=0.01", 0xa5de1d4df1598fd5},
        {"powerlaw:n=5000,m=20000,size=12", 0x782c7f458bfa18a7},
        {"rb:clique=20", 0xc757c54671395c3a},
    };
    for (size_t i = 0; i < COUNT_OF(released); i++) {
        plex_graph *graph = graph_of_recipe(released[i].recipe);
        cr_expect_eq(graph_fingerprint(graph), released[i].fingerprint, "%s: %" PRIx64,
                     released[i].recipe, graph_fingerprint(graph));
        plex_graph_free(graph);
    }
}
