/* Seeded random numbers that are the same on every machine (SplitMix64). */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

struct random {
    uint64_t state;
};

static inline uint64_t random_next(struct random *random)
{
    uint64_t z = random->state += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return z ^ z >> 31;
}

/* From now on the numbers depend on the value too. */
static inline void random_stir(struct random *random, uint64_t value)
{
    random->state = random_next(random) ^ value;
}

static inline void random_stir_text(struct random *random, const char *text)
{
    for (; *text; text++)
        random_stir(random, (unsigned char)*text);
    random_stir(random, 0);
}

static inline size_t random_below(struct random *random, size_t bound)
{
    return bound ? (size_t)(random_next(random) % bound) : 0;
}

#endif
