/* One chip twice over: the RTL core and a model that gets the pins as the core's clock samples
 * them. Clock n comes n * CORE_CLOCK_NS after power-on, and sees pins set at or before then. */
#ifndef SIM_BENCH_LOCKSTEP_H
#define SIM_BENCH_LOCKSTEP_H

#include "bench/glass.h"
#include "bench/options.h"

/* The clocks that carry the oscillator's enables: a Bresenham walk, exact for ever. */
typedef struct {
    int64_t clock;
    unsigned enables;
    uint32_t whole, part, remainder, half_cycles_per_second;
} enable_schedule;

typedef struct {
    core *core;
    core_outputs rtl;
    hd44780_model model;
    tally *tally;
    bool every_clock;

    int64_t clock;         /* the next one */
    int64_t settled_after; /* the last clock that a change of the pins keeps busy */
    bool state_due;        /* E has fallen since the state was last compared */
    enable_schedule next;
    uint32_t pins;                      /* packed, to compare them at once */
    uint32_t sampled[CORE_LATENCY + 1]; /* by the clock before, and those before that */
    glass glass;
} lockstep;

void lockstep_open(lockstep *l, const bench_options *options, tally *t);
void lockstep_close(lockstep *l);

void lockstep_set_pins(lockstep *l, const hd44780_pins *pins);

/* Runs the clocks before `end`. On a difference it returns false, with `clock` just past it. */
bool lockstep_run(lockstep *l, int64_t end);

/* The next clock that will not be skipped. */
int64_t lockstep_next_clock(const lockstep *l);

#endif
