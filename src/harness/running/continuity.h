/* Sets a new plan beside what a folder holds, so that no run is lost and no column is mixed. */
#pragma once

#include "running/agenda.h"

/* Gives the plan the identity of each graph whose file or reader is not that of the folder's runs,
 * so that those count exactly if the graph is the same. */
void identify_graphs(struct agenda *agenda, const struct ledger *ledger);

/* Gives each solver the setup of the folder's runs, if it has only gained parameters that are at
 * their defaults, or its file has been renamed. */
void match_setups(struct agenda *agenda, const struct ledger *ledger);

/* A shard may do a part of the experiment that stands, or add to it. Refuses any other plan. */
bool check_shard(struct agenda *agenda, const struct ledger *ledger, plex_error *error);

/* Marks the solvers that --redo names. */
bool find_redone(struct agenda *agenda, plex_error *error);

/* Reads the results, with each solver's column at the version that it is to hold. Takes over the
 * ledger. */
bool settle_versions(struct agenda *agenda, struct ledger *ledger, plex_error *error);
