/* Bits that are the same in every run. */
#ifndef TESTS_BOARDS_RANDOM_H
#define TESTS_BOARDS_RANDOM_H

#include <stdint.h>

/* Xorshift, so the seed must not be 0. */
static inline uint64_t random_bits(uint64_t *seed) {
    *seed ^= *seed << 13;
    *seed ^= *seed >> 7;
    *seed ^= *seed << 17;
    return *seed;
}

#endif
