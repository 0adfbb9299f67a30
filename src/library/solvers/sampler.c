#include "solvers/sampler.h"

#include <string.h>

enum { LEAST_SLOTS = 10, STIRS_FOR_EACH_SLOT = 12, STIRS_FOR_A_DRAW = 2 };

static void multiply(uint32_t *restrict first, const uint32_t *restrict then, uint32_t n) {
    for (uint32_t v = 0; v < n; v++)
        first[v] = then[first[v]];
}

static void stir(struct sampler *sampler, struct random *random, uint32_t times) {
    size_t n = sampler->n;
    while (times--) {
        uint32_t i = random_below(random, sampler->count);
        uint32_t j = (i + 1 + random_below(random, sampler->count - 1)) % sampler->count;
        multiply(sampler->slots + i * n, sampler->slots + j * n, sampler->n);
        multiply(sampler->product, sampler->slots + i * n, sampler->n);
    }
}

void sampler_init(struct sampler *sampler, const struct group *group, struct random *random,
                  struct pool *pool) {
    size_t n = group->n;
    *sampler = (struct sampler){.n = group->n, .count = MAX(group->count + 1, LEAST_SLOTS)};
    sampler->slots = POOL_ARRAY(pool, uint32_t, sampler->count * n);
    sampler->product = POOL_ARRAY(pool, uint32_t, n);
    sampler->spare = POOL_ARRAY(pool, uint32_t, n);
    if (pool->failed)
        return;
    for (size_t i = 0; i < sampler->count; i++)
        memcpy(sampler->slots + i * n, group->generators + i % group->count * n,
               n * sizeof *sampler->slots);
    for (uint32_t v = 0; v < n; v++)
        sampler->product[v] = v;
    stir(sampler, random, STIRS_FOR_EACH_SLOT * sampler->count);
}

/* Lists the cycle of v in `spare`, and returns its length. */
static uint32_t list_cycle(struct sampler *sampler, uint32_t v) {
    uint32_t length = 0;
    uint32_t u = v;
    do
        sampler->spare[length++] = u;
    while ((u = sampler->product[u]) != v);
    return length;
}

/* The primes in the product's order, which itself may be too large for any integer. */
struct factors {
    uint32_t count;
    struct factor {
        uint32_t prime, times;
    } of[128]; /* the sum of so many primes is more than MAX_SYMMETRIC_VERTICES */
};

static void add_factors(struct factors *factors, uint32_t length) {
    for (uint32_t prime = 2; length > 1; prime++) {
        uint32_t times = 0;
        for (; length % prime == 0; length /= prime)
            times++;
        uint32_t i = 0;
        while (times && i < factors->count && factors->of[i].prime != prime)
            i++;
        if (times && i == factors->count)
            factors->of[factors->count++] = (struct factor){prime, 0};
        if (times)
            factors->of[i].times = MAX(factors->of[i].times, times);
    }
}

static uint32_t product_modulo(const struct factors *factors, uint32_t modulus) {
    uint32_t product = 1 % modulus;
    for (uint32_t i = 0; i < factors->count; i++)
        for (uint32_t time = 0; time < factors->of[i].times; time++)
            product = product * factors->of[i].prime % modulus;
    return product;
}

void sampler_draw(struct sampler *sampler, struct random *random, bool prime, uint32_t *element) {
    stir(sampler, random, STIRS_FOR_A_DRAW);
    struct factors exponent = {0};
    uint32_t known = 1; /* most cycles are as long as the last */
    memset(element, 0, sampler->n * sizeof *element);
    for (uint32_t v = 0; v < sampler->n; v++) {
        uint32_t length = element[v] ? 0 : list_cycle(sampler, v);
        for (uint32_t i = 0; i < length; i++)
            element[sampler->spare[i]] = 1;
        if (length && length != known)
            add_factors(&exponent, known = length);
    }

    /* What is taken out of the order here stays in the power's. */
    uint32_t kept = random_below(random, MAX(exponent.count, 1));
    for (uint32_t i = 0; i < exponent.count; i++) {
        uint32_t *times = &exponent.of[i].times;
        *times -= i == kept;
        *times -= prime ? 0 : random_below(random, *times + 1);
    }

    uint32_t shift = 0;
    known = 1;
    memset(element, 0xff, sampler->n * sizeof *element);
    for (uint32_t v = 0; v < sampler->n; v++) {
        uint32_t length = element[v] == NO_VERTEX ? list_cycle(sampler, v) : 0;
        if (length && length != known)
            shift = product_modulo(&exponent, known = length);
        for (uint32_t i = 0; i < length; i++)
            element[sampler->spare[i]] =
                sampler->spare[i + shift - (i + shift < length ? 0 : length)];
    }
}
