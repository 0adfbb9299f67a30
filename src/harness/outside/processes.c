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

enum { MAX_DEPTH = 32, MAX_STRANGERS = 1 << 15 };

/* The fields of /proc/PID/stat, as proc(5) numbers them. */
enum { STATE = 3, PARENT, CHILD_USER = 16, CHILD_SYSTEM, RESIDENT = 24, BLOCKED = 32, CAUGHT = 34 };

struct tour {
    struct census census;
    bool shares;
    int signal;
    bool searching; /* all of /proc is gone through, and not the lists of children */
};

/* A folder that is read without the memory that opendir would take. */
struct listing {
    int folder;
    long at, length;
    struct dirent64 entries[8];
};

/* The next name that is a number, or 0 at the end, where the folder is closed. */
static pid_t next_number(struct listing *listing) {
    while (listing->folder >= 0) {
        if (listing->at == listing->length) {
            listing->at = 0;
            listing->length =
                syscall(SYS_getdents64, listing->folder, listing->entries, sizeof listing->entries);
        }
        if (listing->length <= 0) {
            close(listing->folder);
            listing->folder = -1;
            break;
        }
        const struct dirent64 *entry = (const void *)((const char *)listing->entries + listing->at);
        listing->at += entry->d_reclen;
        pid_t number = (pid_t)strtol(entry->d_name, NULL, 10);
        if (number > 0)
            return number;
    }
    return 0;
}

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
    census->seen |= *text != 0;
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
static void visit_thread(struct tour *tour, int threads, pid_t thread, int depth) {
    char name[32];
    char text[8192];
    snprintf(name, sizeof name, "%d/stat", thread);
    read_at(threads, name, text, sizeof text);
    char state = *field(text, STATE);
    if (depth && state) {
        tour->census.alive |= !strchr("ZX", state);
        tour->census.busy |= state == 'R';
        tour->census.stopped |= state == 'T';
    }
    if (tour->searching)
        return;
    snprintf(name, sizeof name, "%d/children", thread);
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
    struct listing threads = {.folder = openat(folder, "task", O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    close(folder);
    for (pid_t thread = next_number(&threads); thread; thread = next_number(&threads))
        visit_thread(tour, threads.folder, thread, depth);
    if (depth && tour->signal)
        kill(process, tour->signal);
}

/* Processes that do not descend from us, so that each search need not read all of the machine's. A
 * number that the last search did not meet may have gone to a new process. */
static struct stranger {
    pid_t process;
    uint32_t last_search;
} strangers[MAX_STRANGERS];
static uint32_t searches;

static bool is_stranger(pid_t process) {
    const struct stranger *known = &strangers[process % MAX_STRANGERS];
    return known->process == process && known->last_search + 1 >= searches;
}

static bool is_descendant(pid_t process) {
    pid_t self = getpid();
    pid_t above = process;
    for (int depth = 0; above && !is_stranger(above); depth++) {
        char path[32];
        char text[1024];
        snprintf(path, sizeof path, "/proc/%d/stat", above);
        read_at(AT_FDCWD, path, text, sizeof text);
        if (!*text || depth == MAX_DEPTH) /* it has ended or is hidden, so we do not know */
            return false;
        above = (pid_t)number_in(text, PARENT);
        if (above == self)
            return true;
    }
    strangers[process % MAX_STRANGERS] = (struct stranger){process, searches};
    return false;
}

static void search_all(struct tour *tour) {
    struct listing all = {.folder = open("/proc", O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    tour->searching = true;
    searches++;
    for (pid_t process = next_number(&all); process; process = next_number(&all))
        if (is_descendant(process))
            visit_process(tour, process, 1);
}

/* Not every kernel lists a thread's children. A /proc of another namespace is of no use: its
 * numbers are other processes' here. */
static struct census make_tour(struct tour tour) {
    char self[32] = "";
    if (readlink("/proc/self", self, sizeof self - 1) < 0 || strtol(self, NULL, 10) != getpid())
        return tour.census;
    visit_process(&tour, getpid(), 0);
    if (!tour.census.seen)
        search_all(&tour);
    return tour.census;
}

struct census take_census(bool shares) {
    return make_tour((struct tour){.shares = shares});
}

void signal_descendants(int signal) {
    make_tour((struct tour){.signal = signal});
}
