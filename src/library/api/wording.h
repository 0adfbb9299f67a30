/* The readers word their advice for the command. This rewords it for a caller of the library. */
#pragma once

#include <stddef.h>

/* Copies a message into `out`, with each flag of the readers as plex_graph_load_with takes it, and
 * nothing on specs: `--header no ("header": "no" in a spec)` becomes `the option header=no`.
 * What does not fit is cut off between two characters. */
void reword_advice(const char *message, char *out, size_t size);
