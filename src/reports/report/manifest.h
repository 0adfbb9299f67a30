/* The list of a report's files. What an earlier report left must not pass for a result of these
 * runs. */
#pragma once

#include "report/edition.h"

/* Removes the files of the folder's earlier report, and lists those that this one may write. */
bool manifest_renew(struct edition *edition, plex_error *error);
