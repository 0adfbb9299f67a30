/* Everything that is made from a journal: tables, figures, solutions and the page. */
#pragma once

#include "results/results.h"

/* Writes the outputs that apply into `folder`. `tables` gets the main ones for a terminal, and
 * `notes` whatever else the user should be told, a line each. */
bool report_write(const struct results *results, const char *folder, struct text *tables,
                  struct text *notes, plex_error *error);
