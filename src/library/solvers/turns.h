/* The exact search and the local searches of the portfolio, in ever longer turns. Each helps the
 * other: a larger k-plex shortens the proof, and the proof's reductions shrink what is walked on.
 * Turns are measured in work and never in time, so that a run can be repeated step for step. */
#pragma once

#include "search/job.h"

enum aim {
    AIM_PROOF, /* the local searches only supply a good start */
    AIM_SIZE,  /* they have a third of the work, and most of it where no proof is in sight */
};

void take_turns(struct job *job, enum aim aim);
