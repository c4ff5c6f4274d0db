/* The clocks that carry the oscillator's enables: a Bresenham walk, exact for ever. */
#ifndef SIM_BENCH_ENABLES_H
#define SIM_BENCH_ENABLES_H

#include "core/core.h"

typedef struct {
    int64_t clock;    /* the next one that carries an enable */
    unsigned enables; /* CORE_OSC_RISE or CORE_OSC_FALL */
    uint32_t whole, part, remainder, half_cycles_per_second;
} enable_schedule;

static inline void schedule_next(enable_schedule *s) {
    s->enables ^= CORE_OSC_RISE | CORE_OSC_FALL;
    s->remainder += s->part;
    bool carry = s->remainder >= s->half_cycles_per_second;
    s->remainder -= carry ? s->half_cycles_per_second : 0;
    s->clock += s->whole + carry;
}

/* The first tick comes one oscillator period after `first_clock`. */
static inline enable_schedule schedule_start(uint32_t osc_hz, int64_t first_clock) {
    const uint32_t clock_hz = 1000000000 / CORE_CLOCK_NS;
    enable_schedule s = {.clock = first_clock,
                         .enables = CORE_OSC_RISE,
                         .whole = clock_hz / (2 * osc_hz),
                         .part = clock_hz % (2 * osc_hz),
                         .half_cycles_per_second = 2 * osc_hz};
    schedule_next(&s);
    schedule_next(&s);
    return s;
}

#endif
