/* The report subcommand, with which `run` ends. */
#pragma once

#include "cli/call.h"

/* Writes the outputs into `destination`, and prints the main tables. */
enum exit_status report_folders(const char *const *folders, size_t count, const char *destination,
                                plex_error *error);
