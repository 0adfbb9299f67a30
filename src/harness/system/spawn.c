#include "system/spawn.h"

#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *runnable(struct pool *pool, const char *folder, const char *name) {
    const char *path = path_absolute(pool, path_join(pool, folder, name));
    return is_file(path) && access(path, X_OK) == 0 ? path : NULL;
}

const char *find_program(struct pool *pool, const char *name, const char *folder) {
    if (strchr(name, '/'))
        return runnable(pool, folder, name);
    const char *list = getenv("PATH");
    const char *path = NULL;
    for (char *rest = (char *)pool_string(pool, list ? list : "/usr/bin:/bin"); rest && !path;)
        path = runnable(pool, strsep(&rest, ":"), name);
    return path;
}

/* Returns 0, or the cause of a failure. */
static int start_in(const char *folder, const char *const *arguments, int output, pid_t *child) {
#ifdef HAVE_POSIX_SPAWN_FILE_ACTIONS_ADDCHDIR_NP
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    posix_spawn_file_actions_addchdir_np(&actions, folder);
    int cause = posix_spawn(child, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
#else
    *child = fork();
    if (*child)
        return *child < 0 ? errno : 0;
    if (dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO) >= 0 &&
        dup2(output, STDOUT_FILENO) >= 0 && dup2(output, STDERR_FILENO) >= 0 && chdir(folder) == 0)
        execv(arguments[0], (char *const *)arguments);
    static const char message[] = "it could not be started";
    write_all(output, message, sizeof message - 1);
    _exit(127);
#endif
}

void close_from(int lowest) {
#ifdef HAVE_CLOSEFROM
    closefrom(lowest);
#else
    /* Descriptors are given out from the lowest up, and a program of ours has a few a thread. */
    enum { MOST_OPEN = 16384 };
    for (int descriptor = lowest; descriptor < MOST_OPEN; descriptor++)
        close(descriptor);
#endif
}

bool run_program(const char *const *arguments, const char *folder, struct text *output,
                 plex_error *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return fail_errno(error, arguments[0], "run");
    pid_t child = 0;
    int cause = start_in(folder, arguments, ends[1], &child);
    close(ends[1]);
    char buffer[4096];
    for (ssize_t got = 1; got > 0 || (got < 0 && errno == EINTR);) {
        got = read(ends[0], buffer, sizeof buffer);
        text_append(output, buffer, (size_t)MAX(got, 0));
    }
    close(ends[0]);
    errno = cause;
    if (cause)
        return fail_errno(error, arguments[0], "run");
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    for (size_t i = 0; status && i < output->length; i++)
        if (output->data[i] == '\n')
            output->data[i] = ' ';
    return !status || fail(error, "%s failed: %s", path_name(arguments[0]), text_string(output));
}

const char *own_program(struct pool *pool) {
    char *path = realpath("/proc/self/exe", NULL);
    const char *kept = pool_string(pool, path ? path : program_invocation_name);
    free(path);
    return kept;
}
