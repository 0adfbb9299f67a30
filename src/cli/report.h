/* The report subcommand, with which `run` ends. */
#pragma once

#include "cli/call.h"
#include "report/study.h"

extern const struct subcommand report_command;

/* Writes the outputs of one folder into it, and prints the main tables. */
enum exit_status report_folder(const char *folder, plex_error *error);

/* The operands, and the flags that choose and cut. */
bool study_from_call(struct call *call, struct study_request *request);

/* Makes the page and the document that the file of --outline describes. */
enum exit_status report_outline(struct call *call);
