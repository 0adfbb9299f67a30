#include "outside/processes.h"

#include "base/clock.h"
#include "base/memory.h"

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { MAX_DEPTH = 32 };

/* The fields of /proc/PID/stat, as proc(5) numbers them. */
enum { STATE = 3, CHILD_USER = 16, CHILD_SYSTEM, RESIDENT = 24, BLOCKED = 32, CAUGHT = 34 };

struct tour {
    struct census census;
    bool shares;
    int signal;
};

static void read_at(int folder, const char *name, char *buffer, size_t size) {
    int descriptor = openat(folder, name, O_RDONLY | O_CLOEXEC);
    size_t length = 0;
    for (ssize_t got = 1; descriptor >= 0 && got > 0; length += (size_t)MAX(got, 0))
        got = read(descriptor, buffer + length, size - 1 - length);
    buffer[length] = 0;
    if (descriptor >= 0)
        close(descriptor);
}

static const char *field(const char *stat, int number) {
    const char *at = strrchr(stat, ')'); /* which ends the second, the name */
    for (int i = 2; at && i < number; i++)
        at = strchr(at + 1, ' ');
    return at ? at + 1 : "";
}

static uint64_t number_in(const char *stat, int number) {
    return strtoull(field(stat, number), NULL, 10);
}

static void count_process(struct tour *tour, int folder, pid_t process) {
    struct census *census = &tour->census;
    char text[1024];
    read_at(folder, "stat", text, sizeof text);
    clockid_t clock = 0;
    struct timespec used;
    if (clock_getcpuclockid(process, &clock) == 0 && clock_gettime(clock, &used) == 0)
        census->cpu_seconds += (double)used.tv_sec + 1e-9 * (double)used.tv_nsec;
    census->cpu_seconds += (double)(number_in(text, CHILD_USER) + number_in(text, CHILD_SYSTEM)) /
                           (double)sysconf(_SC_CLK_TCK);
    census->listening |= (number_in(text, BLOCKED) | number_in(text, CAUGHT)) >> (SIGTERM - 1) & 1;
    uint64_t bytes = number_in(text, RESIDENT) * (uint64_t)getpagesize();
    if (tour->shares) {
        read_at(folder, "smaps_rollup", text, sizeof text);
        const char *share = strstr(text, "\nPss:");
        bytes = share ? strtoull(share + 5, NULL, 10) << 10 : bytes;
    }
    census->bytes += bytes;
}

static void visit_process(struct tour *tour, pid_t process, int depth);

/* Children are listed under the thread that started them. */
static void visit_thread(struct tour *tour, int threads, const char *thread, int depth) {
    char name[300];
    char text[8192];
    snprintf(name, sizeof name, "%s/stat", thread);
    read_at(threads, name, text, sizeof text);
    char state = *field(text, STATE);
    if (depth && state) {
        tour->census.alive |= !strchr("ZX", state);
        tour->census.busy |= state == 'R';
        tour->census.stopped |= state == 'T';
    }
    snprintf(name, sizeof name, "%s/children", thread);
    read_at(threads, name, text, sizeof text);
    for (char *at = text; depth < MAX_DEPTH && strchr(at, ' '); at++)
        visit_process(tour, (pid_t)strtol(at, &at, 10), depth + 1);
}

static void visit_process(struct tour *tour, pid_t process, int depth) {
    char path[32];
    snprintf(path, sizeof path, "/proc/%d", process);
    int folder = process > 0 ? open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
    if (folder < 0)
        return;
    if (depth)
        count_process(tour, folder, process);
    int threads = openat(folder, "task", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    close(folder);
    struct dirent64 entries[8];
    for (long got = 1; threads >= 0 && got > 0;) {
        got = syscall(SYS_getdents64, threads, entries, sizeof entries);
        for (long at = 0; at < got;) {
            const struct dirent64 *entry = (const void *)((const char *)entries + at);
            if (entry->d_name[0] != '.')
                visit_thread(tour, threads, entry->d_name, depth);
            at += entry->d_reclen;
        }
    }
    if (threads >= 0)
        close(threads);
    if (depth && tour->signal)
        kill(process, tour->signal);
}

struct census take_census(bool shares) {
    struct tour tour = {.shares = shares};
    visit_process(&tour, getpid(), 0);
    return tour.census;
}

void signal_descendants(int signal) {
    visit_process(&(struct tour){.signal = signal}, getpid(), 0);
}
