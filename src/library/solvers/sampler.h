/* Random elements of a group of permutations. */
#pragma once

#include "base/random.h"
#include "solvers/group.h"

/* Nearly uniform elements, by product replacement (Celler et al., 1995). */
struct sampler {
    uint32_t n, count;
    uint32_t *slots, *product, *spare;
};

/* Check pool->failed afterwards. */
void sampler_init(struct sampler *sampler, const struct group *group, struct random *random,
                  struct pool *pool);

/* Writes a power of a random element. With `prime` its order is a prime, and else any divisor of
 * the element's. It may be the identity. */
void sampler_draw(struct sampler *sampler, struct random *random, bool prime, uint32_t *element);
