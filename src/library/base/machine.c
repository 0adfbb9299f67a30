#include "base/machine.h"

#include "base/text.h"

#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_PROCESSORS = 8192 };

/* Empty if the file is not there. */
static char *read_small(struct pool *pool, const char *folder, const char *name) {
    struct text text = {0};
    FILE *file = fopen(pool_printf(pool, "%s/%s", folder, name), "re");
    char buffer[4096];
    for (size_t got = 1; file && got;) {
        got = fread(buffer, 1, sizeof buffer, file);
        text_append(&text, buffer, got);
    }
    if (file)
        fclose(file);
    return (char *)pool_adopt(pool, &text);
}

/* "max", -1 and a missing file all mean no limit. */
static double limit_in(const char *text) {
    double value = strtod(text, NULL);
    return value > 0 ? value : INFINITY;
}

static void read_group(struct group_limits *limits, const char *folder, struct pool *pool) {
    static const char *const memory[] = {"memory.max", "memory.high", "memory.limit_in_bytes"};
    for (size_t i = 0; i < COUNT_OF(memory); i++)
        limits->bytes = fmin(limits->bytes, limit_in(read_small(pool, folder, memory[i])));
    const char *quota = read_small(pool, folder, "cpu.max");
    const char *period = quota + strcspn(quota, " ");
    if (!*quota) {
        quota = read_small(pool, folder, "cpu.cfs_quota_us");
        period = read_small(pool, folder, "cpu.cfs_period_us");
    }
    if (isfinite(limit_in(period)))
        limits->cores = fmin(limits->cores, limit_in(quota) / limit_in(period));
}

/* A container may see its own group as the top folder, so folders that are missing do no harm. */
static void read_groups_above(struct group_limits *limits, const char *top, char *group,
                              struct pool *pool) {
    for (char *slash = group + strlen(group); slash; slash = strrchr(group, '/')) {
        *slash = 0;
        read_group(limits, pool_printf(pool, "%s%s", top, group), pool);
    }
}

struct group_limits group_limits(const char *root) {
    struct group_limits limits = {INFINITY, INFINITY};
    struct pool pool = {0};
    char *lines = read_small(&pool, root, "proc/self/cgroup");
    while (lines && !pool.failed) {
        char *line = strsep(&lines, "\n"); /* number:controllers:group */
        strsep(&line, ":");
        const char *controllers = strsep(&line, ":");
        if (line && (!*controllers || strstr(controllers, "cpu") || strstr(controllers, "memory")))
            read_groups_above(&limits, pool_printf(&pool, "%s/sys/fs/cgroup/%s", root, controllers),
                              line, &pool);
    }
    pool_release(&pool);
    return limits;
}

size_t physical_memory(void) {
    double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return (size_t)fmin(installed, group_limits("").bytes);
}

struct processors {
    cpu_set_t sets[MOST_PROCESSORS / CPU_SETSIZE];
};

static struct processors own_processors(void) {
    struct processors own = {0};
    if (sched_getaffinity(0, sizeof own.sets, own.sets) != 0)
        CPU_SET_S(0, sizeof own.sets, own.sets);
    return own;
}

uint32_t usable_cores(void) {
    struct processors own = own_processors();
    double count = CPU_COUNT_S(sizeof own.sets, own.sets);
    return (uint32_t)fmax(1, floor(fmin(count, group_limits("").cores)));
}

bool cores_are_shared(void) {
    struct processors own = own_processors();
    struct pool pool = {0};
    bool shared = false;
    for (size_t cpu = 0; cpu < MOST_PROCESSORS && !shared; cpu++)
        if (CPU_ISSET_S(cpu, sizeof own.sets, own.sets)) {
            const char *folder = pool_printf(&pool, "/sys/devices/system/cpu/cpu%zu", cpu);
            shared = strpbrk(read_small(&pool, folder, "topology/thread_siblings_list"), ",-");
        }
    pool_release(&pool);
    return shared;
}
