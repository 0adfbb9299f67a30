#include "plugin/child.h"

#include "base/clock.h"
#include "system/spawn.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#define PATIENCE 10.0     /* seconds without a step */
#define LAST_PATIENCE 0.3 /* the same, after Ctrl-C */
#define LONGEST_SLEEP 0.02

static struct channel *own_channel; /* set in the child only */

void *shared_take(size_t bytes) {
    void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE,
                        MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

void shared_release(void *memory, size_t bytes) {
    if (memory)
        munmap(memory, bytes);
}

/* Leaves out the parent's exit handlers, and with them whatever it has buffered. */
static _Noreturn void leave(void) {
    _exit(0);
}

void child_refuse(const char *format, ...) {
    while (atomic_exchange(&own_channel->misused, true))
        pause(); /* another thread came first, and ends the process */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(own_channel->misuse, sizeof own_channel->misuse, format, arguments);
    va_end(arguments);
    leave();
}

static void *work(void *argument) {
    const struct child *child = argument;
    child->work(own_channel, child->context);
    own_channel->done = true;
    return NULL;
}

static _Noreturn void be_child(const struct child *child, struct channel *channel, pid_t parent) {
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGALRM};
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(0);
    own_channel = channel;
    signal(SIGINT, SIG_IGN); /* the parent passes those on */
    signal(SIGTERM, SIG_IGN);
    for (size_t i = 0; i < COUNT_OF(fatal); i++)
        signal(fatal[i], SIG_DFL);
    /* What the user's code prints must not mix with the results. */
    __fpurge(stdout);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    setvbuf(stdout, NULL, _IONBF, 0);
    close_from(STDERR_FILENO + 1);
    atexit(leave);
    /* OpenMP's threads did not come through the fork. A new thread gets new ones. */
    pthread_t thread;
    if (pthread_create(&thread, NULL, work, (void *)child) == 0)
        pthread_join(thread, NULL);
    else
        child_refuse("cannot start a thread");
    leave();
}

/* A search that stands still for longer than its whole limit is of no use either. */
static double patience(const struct child *child) {
    const char *given = getenv("PLEXBENCH_PATIENCE");
    double seconds = 0;
    if (given && parse_real(given, &seconds) && seconds > 0)
        return seconds;
    return child->limit > 0 ? MIN(PATIENCE, child->limit + 1) : PATIENCE;
}

struct stall {
    uint64_t step;
    double seconds;
};

/* Returns the longest stall. Only our own sleeps count, so that a suspended job does not hang. */
static struct stall take_pulses(const struct child *child, struct channel *channel,
                                struct stall *stalls, double slept) {
    struct stall longest = {0};
    for (uint32_t i = 0; i < child->threads; i++) {
        uint64_t step = channel->pulses[i].step;
        bool still = channel->pulses[i].inside && step == stalls[i].step;
        stalls[i] = (struct stall){step, still ? stalls[i].seconds + slept : 0};
        if (stalls[i].seconds > longest.seconds)
            longest = stalls[i];
    }
    return longest;
}

/* Waits for the child's end. False if that had to be forced. */
static bool watch(const struct child *child, struct channel *channel, pid_t id,
                  struct stall *stalls, int *status, plex_error *error) {
    double most = patience(child);
    for (double start = wall_seconds(); waitpid(id, status, WNOHANG) == 0;) {
        double sleep = MIN(1e-4 + (wall_seconds() - start) / 64, LONGEST_SLEEP);
        sleep_seconds(sleep);
        if (child->interrupt && *child->interrupt) {
            channel->interrupt = true;
            most = MIN(most, LAST_PATIENCE);
        }
        struct stall stall = take_pulses(child, channel, stalls, sleep);
        if (stall.seconds < most)
            continue;
        kill(id, SIGKILL);
        while (waitpid(id, status, 0) < 0 && errno == EINTR)
            continue;
        return fail(error,
                    "%s hangs: no move for %g s after step %" PRIu64
                    "; if it is only slow, set PLEXBENCH_PATIENCE to more seconds",
                    child->name, most, stall.step);
    }
    return true;
}

static bool judge(const struct child *child, struct channel *channel, int status,
                  enum plugin_fault *fault, plex_error *error) {
    if (channel->done)
        return true;
    if (channel->misused) {
        *fault = FAULT_MISUSE;
        return fail(error, "%s: %.*s", child->name, (int)sizeof channel->misuse - 1,
                    channel->misuse);
    }
    *fault = FAULT_CRASH;
    char when[64] = "before its first step";
    if (channel->pulses[0].step)
        snprintf(when, sizeof when, "after %sstep %" PRIu64, child->threads > 1 ? "about " : "",
                 (uint64_t)channel->pulses[0].step);
    if (WIFSIGNALED(status))
        return fail(error, "%s crashed %s: %s (signal %d)", child->name, when,
                    strsignal(WTERMSIG(status)), WTERMSIG(status));
    return fail(error, "%s ended the process %s; return from the function instead", child->name,
                when);
}

bool child_run(const struct child *child, enum plugin_fault *fault, plex_error *error) {
    size_t bytes = sizeof(struct channel) + child->threads * sizeof(struct pulse);
    struct channel *channel = shared_take(bytes);
    struct stall *stalls = allocate(child->threads, sizeof *stalls);
    pid_t parent = getpid();
    pid_t id = channel && stalls ? fork() : -1;
    if (id == 0)
        be_child(child, channel, parent);
    int status = 0;
    *fault = id < 0 ? FAULT_OURS : FAULT_HANG;
    bool good = id < 0 ? fail_errno(error, child->name, "start a process for it")
                       : watch(child, channel, id, stalls, &status, error) &&
                             judge(child, channel, status, fault, error);
    free(stalls);
    shared_release(channel, bytes);
    return good;
}
