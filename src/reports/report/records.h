/* The outputs that repeat what the journal holds, in handier forms. */
#pragma once

#include "analysis/summary.h"

/* runs.csv, with a row for each finished run, and the summary's two files. */
bool save_records(const struct summary *summary, const char *folder, plex_error *error);
bool save_json(const char *path, const json_t *value, plex_error *error);

/* A certificate for each cell: its largest verified k-plex, which `verify` accepts. */
bool save_solutions(const struct summary *summary, const char *folder, plex_error *error);

/* The specs, machines and graphs behind the runs. */
json_t *provenance_of(const struct summary *summary);
