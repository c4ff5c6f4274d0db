#include "dice.h"

static uint64_t state;

/* SplitMix64. */
static uint64_t next(void) {
    uint64_t mixed = state += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
    return mixed ^ mixed >> 31;
}

void dice_seed(const char *kind, uint64_t seed) {
    for (state = seed; *kind; kind++)
        state = next() + (uint8_t)*kind;
}

unsigned roll(size_t sides) {
    return sides ? (unsigned)(next() % sides) : 0;
}

bool chance(unsigned percent) {
    return roll(100) < percent;
}

int64_t spread(int64_t least, int64_t most) {
    unsigned doublings = 1;
    while (least << doublings < most)
        doublings++;
    int64_t from = least << roll(doublings), to = 2 * from < most ? 2 * from : most;
    return to > from ? from + (int64_t)(next() % (uint64_t)(to - from + 1)) : from;
}

void shuffle(unsigned *order, unsigned count) {
    for (unsigned i = 0; i < count; i++) {
        unsigned other = roll(i + 1);
        order[i] = i;
        order[i] = order[other];
        order[other] = i;
    }
}
