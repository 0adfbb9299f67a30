#include "cli/console.h"

#include "base/clock.h"
#include "cli/call.h"
#include "drawing/lettering.h"
#include "results/record.h"

#include <limits.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <unistd.h>

atomic_bool interrupted;
static atomic_int signalled;
static atomic_bool catching, hurried;
static bool progress_shown;
static char unfinished_path[PATH_MAX];
static atomic_bool unfinished;

static void on_signal(int number) {
    if (!catching || number == SIGALRM || (signalled && number == SIGINT && !hurried)) {
        if (unfinished)
            unlink(unfinished_path);
        _exit(EXIT_INTERRUPTED);
    }
    if (hurried && !signalled)
        setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {.tv_usec = 700000}}, NULL);
    signalled = number;
    interrupted = true;
}

void console_start(void) {
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGALRM, &action, NULL);
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then an error like a full disk */
}

void console_catch_interrupt(bool in_a_hurry) {
    hurried = in_a_hurry;
    catching = true;
}

void console_remove_on_exit(const char *path) {
    unfinished = false;
    snprintf(unfinished_path, sizeof unfinished_path, "%s", path ? path : "");
    unfinished = path != NULL;
}

int console_signalled(void) {
    return signalled;
}

void clear_progress(void) {
    if (progress_shown)
        fputs("\r\033[K", stderr);
    progress_shown = false;
}

void say(const char *format, ...) {
    char line[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    replace_controls(line);
    clear_progress();
    fprintf(stderr, "%s\n", line);
}

void say_lines(struct text *lines) {
    clear_progress();
    fputs(text_string(lines), stderr);
    text_free(lines);
}

void show_progress(const char *format, ...) {
    static double last;
    bool terminal = isatty(STDERR_FILENO);
    double now = wall_seconds();
    last = last > 0 ? last : now;
    if (now - last < (terminal ? 0.1 : 30))
        return;
    last = now;
    struct winsize window = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    char line[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, window.ws_col ? MIN(window.ws_col, sizeof line) : sizeof line, format,
              arguments);
    va_end(arguments);
    fprintf(stderr, terminal ? "\r%s\033[K" : "%s\n", line);
    progress_shown = terminal;
}

void print_text(struct text *text) {
    clear_progress();
    fputs(text_string(text), stdout);
    fflush(stdout);
    text_free(text);
}

void print_json(json_t *value) {
    struct text text = {0};
    text_add_json(&text, value, 0);
    text_add(&text, "\n");
    print_text(&text);
    json_decref(value);
}

struct duration duration_of(double seconds) {
    struct duration duration;
    double minutes = floor(seconds / 60);
    if (seconds < 60)
        snprintf(duration.text, sizeof duration.text, "%.*f s", seconds < 10, seconds);
    else if (minutes < 60)
        snprintf(duration.text, sizeof duration.text, "%.0f min %.0f s", minutes,
                 floor(fmod(seconds, 60)));
    else
        snprintf(duration.text, sizeof duration.text, "%.0f h %.0f min", floor(minutes / 60),
                 fmod(minutes, 60));
    return duration;
}
