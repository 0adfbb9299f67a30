/* The keeper is forked from a process with threads, so it makes system calls and little else. */
#include "outside/keeper.h"

#include "base/clock.h"
#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TICK_MS = 20, LINK = 3 /* the keeper's descriptor for its parent */, MAX_DEPTH = 16 };

/* Reads a file of /proc/PID, in which '@' stands for the PID again. */
static void read_process_file(pid_t process, const char *name, char *buffer, size_t size) {
    char digits[16] = "";
    char *first = &digits[sizeof digits - 1];
    for (; process; process /= 10)
        *--first = (char)('0' + process % 10);
    char path[96];
    char *end = stpcpy(stpcpy(stpcpy(path, "/proc/"), first), "/");
    for (; *name; name++)
        end = *name == '@' ? stpcpy(end, first) : stpcpy(end, (char[]){*name, 0});
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t got = descriptor < 0 ? 0 : read(descriptor, buffer, size - 1);
    buffer[MAX(got, 0)] = 0;
    if (descriptor >= 0)
        close(descriptor);
}

/* Sends the signal, which may be 0, to all descendants. Returns their resident pages. */
static uint64_t visit_descendants(pid_t parent, int signal, int depth) {
    char children[2048];
    read_process_file(parent, "task/@/children", children, sizeof children);
    uint64_t pages = 0;
    for (char *at = children; depth < MAX_DEPTH && strchr(at, ' '); at++) {
        pid_t child = (pid_t)strtol(at, &at, 10);
        char sizes[128];
        read_process_file(child, "statm", sizes, sizeof sizes);
        pages += strtoull(sizes + strcspn(sizes, " "), NULL, 10);
        pages += visit_descendants(child, signal, depth + 1);
        if (child > 0)
            kill(child, signal);
    }
    return pages;
}

static uint64_t size_of(int descriptor) {
    struct stat status;
    return fstat(descriptor, &status) == 0 ? (uint64_t)status.st_size : 0;
}

static bool floods(const struct keeper_request *request) {
    return size_of(STDOUT_FILENO) + size_of(STDERR_FILENO) > request->output_bytes;
}

static void set_all_signals(int how) {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(how, &all, NULL);
}

static pid_t start_program(const struct keeper_request *request) {
    pid_t program = fork();
    if (program) {
        setpgid(program, program);
        return program;
    }
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    close(LINK);
    signal(SIGXFSZ, SIG_DFL);
    set_all_signals(SIG_UNBLOCK);
    execv(request->arguments[0], (char *const *)request->arguments);
    static const char message[] = "plexbench: the program could not be started\n";
    write_all(STDERR_FILENO, message, sizeof message - 1);
    _exit(127);
}

/* Waits until the program has ended, a limit is passed, or the parent has closed the link. */
static enum status watch(const struct keeper_request *request, pid_t program, double start) {
    sigset_t wake;
    sigemptyset(&wake);
    sigaddset(&wake, SIGCHLD);
    sigaddset(&wake, SIGTERM);
    for (;;) {
        int signal = sigtimedwait(&wake, NULL, &(struct timespec){0, TICK_MS * 1000000L});
        siginfo_t ended = {0};
        waitid(P_PID, (id_t)program, &ended, WEXITED | WNOHANG | WNOWAIT);
        if (floods(request))
            return STATUS_OUTPUT;
        if (signal == SIGTERM || poll(&(struct pollfd){LINK, POLLIN, 0}, 1, 0))
            return STATUS_PENDING;
        if (ended.si_pid)
            return STATUS_OK;
        if (wall_seconds() - start > request->seconds)
            return STATUS_TIMEOUT;
        if (visit_descendants(getpid(), 0, 0) * (uint64_t)getpagesize() > request->memory_bytes)
            return STATUS_MEMORY;
    }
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
            visit_descendants(getpid(), SIGKILL, 0);
            sleep_seconds(0.001);
        }
    }
}

static bool redirect(int descriptor, const char *name, int flags) {
    int opened = open(name, flags, 0666);
    return opened >= 0 && dup2(opened, descriptor) >= 0 && close(opened) == 0;
}

static void keep(const struct keeper_request *request, int link) {
    enum { WRITE = O_WRONLY | O_CREAT | O_TRUNC | O_APPEND };
    set_all_signals(SIG_BLOCK);
    setpgid(0, 0);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    dup2(link, LINK);
    closefrom(LINK + 1);
    struct keeper_outcome outcome = {.status = STATUS_ERROR};
    double start = wall_seconds();
    pid_t program = -1;
    if (chdir(request->folder) == 0 && redirect(STDIN_FILENO, "/dev/null", O_RDONLY) &&
        redirect(STDOUT_FILENO, "stdout", WRITE) && redirect(STDERR_FILENO, "stderr", WRITE))
        program = start_program(request);
    outcome.wait_status = errno;
    if (program > 0) {
        outcome.status = watch(request, program, start);
        outcome.wall_seconds = wall_seconds() - start;
        end_all(program, &outcome.wait_status);
        struct rusage usage;
        getrusage(RUSAGE_CHILDREN, &usage);
        outcome.cpu_seconds = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                              1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
        for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++)
            if (size_of(stream) > request->output_bytes &&
                ftruncate(stream, (off_t)request->output_bytes) != 0)
                break;
    }
    write_all(LINK, (const char *)&outcome, sizeof outcome);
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
    while (keeper > 0 && poll(&(struct pollfd){link[0], POLLIN, 0}, 1, TICK_MS) <= 0)
        if (*request->interrupt)
            shutdown(link[0], SHUT_WR);
    if (keeper > 0 && read(link[0], outcome, sizeof *outcome) != sizeof *outcome)
        *outcome = (struct keeper_outcome){.status = STATUS_CRASH, .wait_status = SIGKILL};
    close(link[0]);
    while (keeper > 0 && waitpid(keeper, NULL, 0) < 0 && errno == EINTR)
        continue;
    errno = outcome->wait_status;
    return outcome->status != STATUS_ERROR ||
           fail_errno(error, request->folder, "start a solver here");
}
