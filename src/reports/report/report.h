/* Everything that is made from a study: tables, figures, solutions, the page and the document. */
#pragma once

#include "report/study.h"

/* Writes the outputs that apply into `folder`. `tables` gets the main ones for a terminal, and
 * `notes` whatever else the user should be told, a line each. */
bool report_write(const struct study *study, const char *folder, struct text *tables,
                  struct text *notes, plex_error *error);
