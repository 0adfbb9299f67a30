/* Running helper programs, without a shell. */
#pragma once

#include "base/text.h"

/* The program's absolute path, or NULL. A name with a slash is taken from `folder`, any other from
 * PATH. */
const char *find_program(struct pool *pool, const char *name, const char *folder);

/* Runs arguments[0], which is a path, in `folder`, and collects what it prints. An exit status
 * other than 0 is an error that quotes the output. */
bool run_program(const char *const *arguments, const char *folder, struct text *output,
                 plex_error *error);

/* Closes this descriptor and all higher ones. It is safe after a fork. */
void close_from(int lowest);

/* The absolute path of the running program. */
const char *own_program(struct pool *pool);
