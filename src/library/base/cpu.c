#include "base/cpu.h"

#include "base/memory.h"

#include <stdlib.h>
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

/* Linux names no Arm processor, but gives the numbers of its maker and its design. */
static const struct {
    unsigned long maker, part;
    const char *name;
} arm_designs[] = {
    {0x41, 0xd03, "Arm Cortex-A53"},        {0x41, 0xd05, "Arm Cortex-A55"},
    {0x41, 0xd08, "Arm Cortex-A72"},        {0x41, 0xd0b, "Arm Cortex-A76"},
    {0x41, 0xd0c, "Arm Neoverse-N1"},       {0x41, 0xd40, "Arm Neoverse-V1"},
    {0x41, 0xd49, "Arm Neoverse-N2"},       {0x41, 0xd4f, "Arm Neoverse-V2"},
    {0x43, 0x0af, "Cavium ThunderX2"},      {0x46, 0x001, "Fujitsu A64FX"},
    {0x48, 0xd01, "HiSilicon Kunpeng-920"},
};

static void name_arm(unsigned long maker, unsigned long part, char *buffer, size_t size) {
    snprintf(buffer, size, "Arm (implementer 0x%02lx, part 0x%03lx)", maker, part);
    for (size_t i = 0; i < COUNT_OF(arm_designs); i++)
        if (arm_designs[i].maker == maker && arm_designs[i].part == part)
            snprintf(buffer, size, "%s", arm_designs[i].name);
}

/* The value in a line "key : value", or NULL if its key is another. */
static const char *value_of(const char *line, const char *key) {
    const char *colon = strstr(line, ": ");
    return colon && strncmp(line, key, strlen(key)) == 0 ? colon + 2 : NULL;
}

void cpu_model_from(FILE *cpuinfo, char *buffer, size_t size) {
    snprintf(buffer, size, "unknown");
    unsigned long maker = 0;
    char line[256];
    while (cpuinfo && fgets(line, sizeof line, cpuinfo)) {
        const char *name = value_of(line, "model name");
        const char *implementer = value_of(line, "CPU implementer");
        const char *part = value_of(line, "CPU part");
        if (name) {
            snprintf(buffer, size, "%.*s", (int)strcspn(name, "\n"), name);
            return;
        }
        if (implementer)
            maker = strtoul(implementer, NULL, 16);
        if (part) {
            name_arm(maker, strtoul(part, NULL, 16), buffer, size);
            return;
        }
    }
}

void cpu_model(char *buffer, size_t size) {
    FILE *cpuinfo = fopen("/proc/cpuinfo", "re");
    cpu_model_from(cpuinfo, buffer, size);
    if (cpuinfo)
        fclose(cpuinfo);
}
