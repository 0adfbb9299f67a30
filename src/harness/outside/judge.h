/* Decides what an outside solver has answered, and whether in time. */
#pragma once

#include "outside/outside.h"
#include "outside/transcript.h"

/* Sets the run's status, size, steps, trace, claim and note, and the solution. False when memory
 * runs out. */
bool judge_answers(struct outside_run *outside, const struct transcript *transcript);
