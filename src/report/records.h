/* The outputs that repeat what the journal holds, in handier forms. */
#pragma once

#include "report/summary.h"

/* A row for each finished run. */
bool save_runs(const struct results *results, const char *path, plex_error *error);

/* A certificate for each question: its largest verified k-plex, which `verify` accepts. */
bool save_solutions(const struct summary *summary, const char *folder, plex_error *error);

/* The specs, machines and graphs behind the runs. */
json_t *provenance_of(const struct summary *summary);
