/* Copies of users' solvers in a result folder, which later edits do not reach. */
#pragma once

#include "spec/spec.h"

/* Where a result folder keeps the C file of this name and version. */
const char *kept_source(const char *folder, const char *name, const char *version,
                        struct pool *pool);

/* Keeps each C file of the spec there. Nothing loads them unless the user names one. */
bool keep_sources(struct spec *spec, const char *folder, plex_error *error);

/* Saves the shared object of each user's solver in `folder`, and makes a frozen_spec use that. */
bool freeze_solvers(struct spec *spec, json_t *frozen, const char *folder, plex_error *error);
