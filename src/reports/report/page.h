/* One self-contained HTML page with the findings, the tables, the figures and the provenance. */
#pragma once

#include "report/edition.h"

bool page_write(struct edition *edition, plex_error *error);
