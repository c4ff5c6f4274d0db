/* Seeded chance, the same on every machine. C leaves the order of arguments open, so no expression
 * may throw twice. */
#ifndef TESTS_DIAGNOSIS_DICE_H
#define TESTS_DIAGNOSIS_DICE_H

#include "util/memory.h"

#include <stdbool.h>
#include <stdint.h>

void dice_seed(const char *kind, uint64_t seed);

unsigned roll(size_t sides); /* 0 to sides - 1 */
bool chance(unsigned percent);
/* From `least` to `most`, with each doubling about as likely as any other. */
int64_t spread(int64_t least, int64_t most);
/* Fills `order` with 0 to count - 1. */
void shuffle(unsigned *order, unsigned count);

#define PICK(array) ((array)[roll(COUNT_OF(array))])

#endif
