#include "base/cpu.h"

#include <stdio.h>
#include <string.h>

const char *const isa_names[] = {"auto", "portable", "avx2", "avx512", NULL};

bool isa_available(enum isa isa) {
#ifdef __x86_64__
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    if (isa == ISA_AVX2)
        return avx2;
    if (isa == ISA_AVX512)
        return avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
#endif
    return isa == ISA_AUTO || isa == ISA_PORTABLE;
}

enum isa isa_resolve(enum isa isa) {
    if (isa != ISA_AUTO)
        return isa;
    if (isa_available(ISA_AVX512))
        return ISA_AVX512;
    return isa_available(ISA_AVX2) ? ISA_AVX2 : ISA_PORTABLE;
}

void cpu_model(char *buffer, size_t size) {
    snprintf(buffer, size, "unknown");
    FILE *file = fopen("/proc/cpuinfo", "re");
    if (!file)
        return;
    char line[256];
    while (fgets(line, sizeof line, file)) {
        const char *value = strstr(line, ": ");
        if (value && strncmp(line, "model name", 10) == 0) {
            snprintf(buffer, size, "%.*s", (int)strcspn(value + 2, "\n"), value + 2);
            break;
        }
    }
    fclose(file);
}
