/* The files that flags name for a search's results. They are checked before it starts, and written
 * whole or not at all. */
#pragma once

#include "base/files.h"
#include "cli/call.h"

/* Fails if one of these flags, which end with NULL, names a file that cannot be written, the
 * graph's own file, or the same file as another. It changes no file. */
bool destinations_check(struct call *call, const char *const *flags);

/* As output_open and output_commit, for one file at a time. If Ctrl-C ends the program between the
 * two, nothing is left behind. Without `keep` the output is discarded, and that is a failure. */
bool destination_open(struct output *output, const char *path, plex_error *error);
bool destination_close(struct output *output, bool keep, plex_error *error);
