/* The functions of <plexbench/search.h> as a user's file gets them: with every argument checked. */
#pragma once

#include "plugin/child.h"

/* In the child: a solver's `run`, which calls the plugin's rounds. */
void exports_prepare(const struct plugin *plugin, struct channel *channel);
void exports_run(struct job *job, const double *values);
