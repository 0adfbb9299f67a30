#include "base/machine.h"

#include "base/bits.h"
#include "base/clock.h"
#include "base/random.h"
#include "base/text.h"

#include <fcntl.h>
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
    double value = (double)strtoll(text, NULL, 10);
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
    char *rest = NULL;
    for (char *line = strtok_r(read_small(&pool, root, "proc/self/cgroup"), "\n", &rest);
         line && !pool.failed; line = strtok_r(NULL, "\n", &rest)) {
        char *controllers = strchr(line, ':'); /* number:controllers:group */
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group)
            continue;
        *group++ = 0;
        if (!*controllers || strstr(controllers, "cpu") || strstr(controllers, "memory"))
            read_groups_above(&limits, pool_printf(&pool, "%s/sys/fs/cgroup/%s", root, controllers),
                              group, &pool);
    }
    pool_release(&pool);
    return limits;
}

size_t physical_memory(void) {
    double bytes = fmin(group_limits("").bytes, (double)(SIZE_MAX / 2));
#ifdef _SC_PHYS_PAGES
    long pages = sysconf(_SC_PHYS_PAGES);
    if (pages > 0)
        bytes = fmin(bytes, (double)pages * (double)sysconf(_SC_PAGESIZE));
#endif
    return (size_t)bytes;
}

/* Sets the bit of each processor that this process may run on. */
static void own_processors(uint64_t own[static MOST_PROCESSORS / 64]) {
#ifdef HAVE_SCHED_GETAFFINITY
    cpu_set_t sets[MOST_PROCESSORS / CPU_SETSIZE] = {0};
    if (sched_getaffinity(0, sizeof sets, sets) == 0) {
        for (size_t cpu = 0; cpu < MOST_PROCESSORS; cpu++)
            if (CPU_ISSET_S(cpu, sizeof sets, sets))
                bit_set(own, cpu);
        return;
    }
#endif
    long online = 1;
#ifdef _SC_NPROCESSORS_ONLN
    online = sysconf(_SC_NPROCESSORS_ONLN);
#endif
    bits_fill(own, (size_t)MIN(MAX(online, 1), MOST_PROCESSORS));
}

uint32_t usable_cores(void) {
    uint64_t own[MOST_PROCESSORS / 64] = {0};
    own_processors(own);
    uint32_t count = 0;
    for (size_t word = 0; word < COUNT_OF(own); word++)
        count += word_count(own[word]);
    return (uint32_t)fmax(1, floor(fmin(count, group_limits("").cores)));
}

bool cores_are_shared(void) {
    uint64_t own[MOST_PROCESSORS / 64] = {0};
    own_processors(own);
    struct pool pool = {0};
    bool shared = false;
    for (size_t cpu = 0; cpu < MOST_PROCESSORS && !shared; cpu++)
        if (bit_test(own, cpu)) {
            const char *folder = pool_printf(&pool, "/sys/devices/system/cpu/cpu%zu", cpu);
            shared = strpbrk(read_small(&pool, folder, "topology/thread_siblings_list"), ",-");
        }
    pool_release(&pool);
    return shared;
}

uint64_t unique_number(void) {
    uint64_t number = 0;
    int source = open("/dev/urandom", O_RDONLY | O_CLOEXEC);
    bool drawn = source >= 0 && read(source, &number, sizeof number) == sizeof number;
    if (source >= 0)
        close(source);
    if (drawn)
        return number;
    uint64_t thread = mix64((uint64_t)getpid()) + (uintptr_t)&number;
    return mix64(mix64(thread) + (uint64_t)(wall_seconds() * 1e9));
}
