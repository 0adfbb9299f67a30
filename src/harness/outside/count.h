/* Decides what an outside enumerator has counted, whether that is all, and whether in time. */
#pragma once

#include "outside/outside.h"
#include "outside/transcript.h"

/* Sets the run's status, count, completeness, steps and note. False when memory runs out. */
bool judge_count(struct outside_run *outside, const struct transcript *transcript);
