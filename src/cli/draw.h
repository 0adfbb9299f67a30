/* The flag --draw, which solve and enumerate share. */
#pragma once

#include "cli/call.h"
#include "drawing/drawing.h"

#define DRAW_FLAG \
    { "draw", 0, "FILE", "draw the largest in FILE.svg, or all on the page FILE.html" }

/* Fails if the flag names a file of another kind. */
bool draw_check(struct call *call);

/* How many groups the flag has use for: 0 if it was not given. */
size_t draw_capacity(const struct call *call);

/* Writes the file, if the flag was given, and says what it leaves out. */
bool draw_save(struct call *call, const struct drawing *drawing);
