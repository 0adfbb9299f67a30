/* The keeper is forked from a process with threads, so it makes system calls and little else. */
#include "outside/keeper.h"

#include "base/clock.h"
#include "base/files.h"
#include "outside/processes.h"
#include "system/spawn.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

enum { TICK_MS = 10, LINK = 3 /* the keeper's descriptor for its parent */ };
#define FROZEN_SECONDS                                                         \
    3.0 /* a tick this long, in which the program did little, was a suspension \
         */

struct keeper {
    const struct keeper_request *request;
    struct keeper_outcome outcome;
    pid_t program;
    int signals, times,
        terminal; /* descriptors; the last is -1 if output goes straight to its file */
    int fault;    /* the errno of a write that failed */
    double start, last_tick, stopped_at, next_weighing; /* wall times */
    double cpu_seconds, idle_seconds;
    struct mark mark;
};

static uint64_t size_of(int descriptor) {
    struct stat status;
    return fstat(descriptor, &status) == 0 ? (uint64_t)status.st_size : 0;
}

static void set_all_signals(int how) {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(how, &all, NULL);
}

/* A program that is stopped loses what its C library has kept back, and that keeps nothing back
 * from a terminal. Returns the program's end of one, or -1. */
static int open_terminal(struct keeper *keeper) {
    int master = open("/dev/ptmx", O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    unsigned number = 0;
    if (master < 0 || ioctl(master, TIOCSPTLCK, &(int){0}) || ioctl(master, TIOCGPTN, &number))
        return -1;
    char path[32];
    snprintf(path, sizeof path, "/dev/pts/%u", number);
    int slave = open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    struct termios settings;
    if (slave < 0 || tcgetattr(slave, &settings))
        return -1;
    cfmakeraw(&settings);
    tcsetattr(slave, TCSANOW, &settings);
    keeper->terminal = master;
    return slave;
}

static pid_t start_program(struct keeper *keeper) {
    const struct keeper_request *request = keeper->request;
    int terminal = request->stop_at > 0 ? open_terminal(keeper) : -1;
    pid_t program = fork();
    if (program) {
        setpgid(program, program);
        return program;
    }
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    close(LINK);
    if (terminal >= 0)
        dup2(terminal, STDOUT_FILENO);
    signal(SIGXFSZ, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
    set_all_signals(SIG_UNBLOCK);
    execv(request->arguments[0], (char *const *)request->arguments);
    static const char message[] = "plexbench: the program could not be started\n";
    write_all(STDERR_FILENO, message, sizeof message - 1);
    _exit(127);
}

static void note_output(struct keeper *keeper) {
    char buffer[4096];
    for (int turn = 0; keeper->terminal >= 0 && turn < 64; turn++) {
        ssize_t got = read(keeper->terminal, buffer, sizeof buffer);
        if (got <= 0)
            break;
        if (!write_all(STDOUT_FILENO, buffer, (size_t)got))
            keeper->fault = errno;
    }
    struct stat file = {0};
    if (keeper->request->answer_file)
        stat(keeper->request->answer_file, &file);
    struct mark mark = {
        (uint64_t)((keeper->cpu_seconds + keeper->idle_seconds) * 1e6),
        {size_of(STDERR_FILENO), size_of(STDOUT_FILENO),
         (uint64_t)file.st_mtim.tv_sec * 1000000000 + (uint64_t)file.st_mtim.tv_nsec}};
    if (!memcmp(mark.levels, keeper->mark.levels, sizeof mark.levels))
        return;
    keeper->mark = mark;
    int length =
        snprintf(buffer, sizeof buffer, "%" PRIu64 " %" PRIu64 " %" PRIu64 " %" PRIu64 "\n",
                 mark.microseconds, mark.levels[0], mark.levels[1], mark.levels[2]);
    if (!write_all(keeper->times, buffer, (size_t)length))
        keeper->fault = errno;
}

/* Moves the program's clock on. False if it has been suspended. */
static bool tick(struct keeper *keeper, const struct census *census) {
    double now = wall_seconds();
    double passed = now - keeper->last_tick;
    double used = fmax(census->cpu_seconds - keeper->cpu_seconds, 0);
    keeper->last_tick = now;
    keeper->cpu_seconds += used;
    /* A tick that is late was kept from the processor, and so may the program have been. */
    if (census->alive && !census->busy && !keeper->outcome.stopped)
        keeper->idle_seconds += fmax(fmin(passed, 5e-3 * TICK_MS) - used, 0);
    return !census->stopped && (passed < FROZEN_SECONDS || used > passed / 2);
}

static bool uses_too_much_memory(struct keeper *keeper, const struct census *census) {
    double start = wall_seconds();
    if (census->bytes <= keeper->request->memory_bytes || start < keeper->next_weighing)
        return false;
    uint64_t bytes = take_census(true).bytes;
    keeper->next_weighing = start + 20 * (wall_seconds() - start);
    return bytes > keeper->request->memory_bytes;
}

/* Waits for a tick, a signal or output. False if the run is called off or has been suspended. */
static bool rest(const struct keeper *keeper) {
    struct pollfd events[] = {
        {LINK, POLLIN, 0}, {keeper->signals, POLLIN, 0}, {keeper->terminal, POLLIN, 0}};
    poll(events, COUNT_OF(events), TICK_MS);
    bool going = !events[0].revents;
    for (struct signalfd_siginfo got; read(keeper->signals, &got, sizeof got) > 0;)
        going &= got.ssi_signo == SIGCHLD;
    return going;
}

static enum status watch(struct keeper *keeper) {
    const struct keeper_request *request = keeper->request;
    while (rest(keeper)) {
        siginfo_t ended = {0};
        waitid(P_PID, (id_t)keeper->program, &ended, WEXITED | WNOHANG | WNOWAIT);
        struct census census = take_census(false);
        keeper->outcome.hidden = !census.seen;
        if (keeper->outcome.hidden)
            return STATUS_ERROR;
        if (!tick(keeper, &census) || keeper->fault)
            break;
        note_output(keeper);
        double clock = keeper->cpu_seconds + keeper->idle_seconds;
        if (keeper->mark.levels[0] + keeper->mark.levels[1] > request->output_bytes)
            return STATUS_OUTPUT;
        if (uses_too_much_memory(keeper, &census))
            return STATUS_MEMORY;
        if (keeper->outcome.stopped) {
            if (!census.alive || keeper->last_tick - keeper->stopped_at > request->grace)
                return STATUS_OK;
        } else if (ended.si_pid) {
            return STATUS_OK;
        } else if (request->stop_at > 0 && clock >= request->stop_at) {
            keeper->outcome.stopped = true;
            keeper->stopped_at = keeper->last_tick;
            if (!census.listening) /* it would die, or else go on searching */
                return STATUS_OK;
            signal_descendants(SIGTERM);
        } else if (fmin(clock, keeper->last_tick - keeper->start) > request->timeout) {
            return STATUS_TIMEOUT;
        } else if (keeper->last_tick - keeper->start > request->backstop) {
            keeper->outcome.stalled = true;
            return STATUS_TIMEOUT;
        }
    }
    return STATUS_PENDING;
}

static void end_all(pid_t program, int *wait_status) {
    kill(-program, SIGKILL);
    kill(program, SIGKILL);
    waitpid(program, wait_status, 0);
    for (double deadline = wall_seconds() + 5; wall_seconds() < deadline;) {
        pid_t reaped = waitpid(-1, NULL, WNOHANG);
        if (reaped < 0)
            return;
        if (!reaped) {
            signal_descendants(SIGKILL);
            sleep_seconds(0.001);
        }
    }
}

static void conclude(struct keeper *keeper) {
    struct keeper_outcome *outcome = &keeper->outcome;
    outcome->wall_seconds = wall_seconds() - keeper->start;
    end_all(keeper->program, &outcome->wait_status);
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    keeper->cpu_seconds = fmax(
        keeper->cpu_seconds, (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                                 1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec));
    outcome->seconds = keeper->cpu_seconds + keeper->idle_seconds;
    note_output(keeper);
    uint64_t most = keeper->request->output_bytes;
    const int files[] = {STDOUT_FILENO, STDERR_FILENO, keeper->times};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        if ((files[i] != keeper->times && size_of(files[i]) > most &&
             ftruncate(files[i], (off_t)most)) ||
            close(files[i]))
            keeper->fault = errno;
    if (keeper->fault)
        *outcome = (struct keeper_outcome){STATUS_ERROR, .wait_status = keeper->fault};
}

static bool redirect(int descriptor, const char *name, int flags) {
    int opened = open(name, flags, 0666);
    return opened >= 0 && dup2(opened, descriptor) >= 0 && close(opened) == 0;
}

static bool prepare(struct keeper *keeper) {
    enum { WRITE = O_WRONLY | O_CREAT | O_TRUNC | O_APPEND };
    sigset_t wake;
    sigemptyset(&wake);
    sigaddset(&wake, SIGCHLD);
    sigaddset(&wake, SIGTERM);
    sigaddset(&wake, SIGCONT);
    if (chdir(keeper->request->folder) || !redirect(STDIN_FILENO, "/dev/null", O_RDONLY) ||
        !redirect(STDOUT_FILENO, "stdout", WRITE) || !redirect(STDERR_FILENO, "stderr", WRITE))
        return false;
    if (keeper->request->answer_file)
        unlink(keeper->request->answer_file);
    keeper->signals = signalfd(-1, &wake, SFD_NONBLOCK | SFD_CLOEXEC);
    keeper->times = keeper->signals < 0 ? -1 : open("times", WRITE | O_CLOEXEC, 0666);
    return keeper->times >= 0;
}

static void keep(const struct keeper_request *request, int link) {
    set_all_signals(SIG_BLOCK);
    signal(SIGCHLD, SIG_DFL); /* if it is ignored, a child that ends leaves no trace */
    setpgid(0, 0);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    dup2(link, LINK);
    close_from(LINK + 1);
    struct keeper keeper = {request, {.status = STATUS_ERROR}, .program = -1, .terminal = -1};
    if (prepare(&keeper)) {
        keeper.start = keeper.last_tick = wall_seconds();
        keeper.program = start_program(&keeper);
    }
    keeper.outcome.wait_status = errno;
    if (keeper.program > 0) {
        keeper.outcome.status = watch(&keeper);
        conclude(&keeper);
    }
    write_all(LINK, (const char *)&keeper.outcome, sizeof keeper.outcome);
    _exit(0);
}

bool keeper_run(const struct keeper_request *request, struct keeper_outcome *outcome,
                plex_error *error) {
    int link[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, link) != 0)
        return fail_errno(error, request->arguments[0], "run");
    pid_t keeper = fork();
    if (!keeper)
        keep(request, link[1]);
    *outcome = (struct keeper_outcome){.status = STATUS_ERROR, .wait_status = errno};
    close(link[1]);
    while (keeper > 0 && poll(&(struct pollfd){link[0], POLLIN, 0}, 1, 2 * TICK_MS) <= 0)
        if (*request->interrupt)
            shutdown(link[0], SHUT_WR);
    if (keeper > 0 && read(link[0], outcome, sizeof *outcome) != sizeof *outcome)
        *outcome = (struct keeper_outcome){.status = STATUS_OK, .wait_status = SIGKILL};
    close(link[0]);
    while (keeper > 0 && waitpid(keeper, NULL, 0) < 0 && errno == EINTR)
        continue;
    if (outcome->hidden)
        return fail_at(
            error, request->arguments[0], 0,
            "cannot time it, because /proc does not show its process; in a container, mount /proc");
    errno = outcome->wait_status;
    return outcome->status != STATUS_ERROR ||
           fail_errno(error, request->folder, "run a solver and keep its output here");
}
