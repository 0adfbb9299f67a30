/* The catalog graphs that a call's operands select: names, families, globs and specs. */
#pragma once

#include "catalog/shelf.h"
#include "cli/call.h"

/* One flag for each catalog entry; no operands select all. NULL after an error. */
bool *select_entries(struct call *call, const struct catalog *catalog);

/* Help on the operands. */
void selection_describe(struct text *help);
