/* The branch and bound of Gao et al. (2018), which the paper calls BnB. */
#pragma once

#include "exact/effort.h"

/* Runs on one thread until it has a proof or the lane stops. */
void gao_search(struct effort *effort);
