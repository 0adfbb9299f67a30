/* Makes the plan of a spec: see results/plan.h. */
#pragma once

#include "spec/spec.h"

json_t *plan_from_spec(struct spec *spec, plex_error *error);
