/* Copies of users' solvers in a result folder, which later edits do not reach. */
#pragma once

#include "spec/spec.h"

/* Keeps the files of each user's solver there. */
bool keep_sources(struct spec *spec, const char *folder, plex_error *error);

/* Saves the shared object of each user's solver in `folder`, and makes a frozen_spec use that. */
bool freeze_solvers(struct spec *spec, json_t *frozen, const char *folder, plex_error *error);
