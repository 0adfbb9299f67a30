/* The c-fat rings: classes of about c ln n vertices, each joined to itself and the next. */
#include "base/maths.h"
#include "generators/family.h"

static bool build(const double *values, struct edges *edges, uint32_t *n, plex_error *error) {
    *n = (uint32_t)values[0];
    uint32_t classes = (uint32_t)(values[0] / (values[1] * rounded_log(values[0])));
    if (!classes)
        return fail(error, "c is too large for %u vertices", *n);
    for (uint32_t v = 0; v < *n; v++)
        for (uint32_t u = v + 1; u < *n; u++)
            if ((u - v + 1) % classes <= 2)
                edges_push(edges, v, u);
    return true;
}

const struct family cfat_family = {
    "c-fat", "a ring of cliques, from fault diagnosis",
    (const struct parameter[]){{"n", PARAMETER_COUNT, REQUIRED, 2, 20000, NULL, "vertices"},
                               {"c", PARAMETER_REAL, REQUIRED, 0.5, 1e4, NULL, "thickness"},
                               {0}},
    build};
