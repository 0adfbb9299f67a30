/* The terminal: messages and a progress line on standard error, and Ctrl-C. */
#pragma once

#include "base/text.h"

#include <jansson.h>
#include <stdatomic.h>

extern atomic_bool interrupted;

/* Until console_catch_interrupt, Ctrl-C ends the program at once. */
void console_start(void);

/* From now on Ctrl-C sets `interrupted`. With `in_a_hurry` the program then has most of a second to
 * end, in case it is loading a graph. Without, a second Ctrl-C ends it. */
void console_catch_interrupt(bool in_a_hurry);

/* If a signal ends the program from now on, this file is removed. NULL is none. */
void console_remove_on_exit(const char *path);

/* The signal that has set `interrupted`, or 0 if none has. */
int console_signalled(void);

/* Prints a line on standard error, with '?' for any control character. */
void say(const char *format, ...) PRINTF_LIKE(1, 2);

/* The same for whole lines, which it frees. */
void say_lines(struct text *lines);

/* A line that replaces itself on a terminal. Elsewhere one is printed now and then. */
void show_progress(const char *format, ...) PRINTF_LIKE(1, 2);
void clear_progress(void);

/* These print on standard output, and free what they are given. */
void print_text(struct text *text);
void print_json(json_t *value);

/* Such as "3 min 20 s". */
struct duration {
    char text[48];
};
struct duration duration_of(double seconds);
