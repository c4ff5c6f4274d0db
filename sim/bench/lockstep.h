/* One chip twice over: the RTL core and a model that gets the pins as the core's clock samples
 * them. Clock n comes n * CORE_CLOCK_NS after power-on, and sees pins set at or before then. */
#ifndef SIM_BENCH_LOCKSTEP_H
#define SIM_BENCH_LOCKSTEP_H

#include "bench/enables.h"
#include "bench/glass.h"
#include "bench/options.h"
#include "bench/pin_delay.h"

typedef struct {
    core *core;
    core_outputs rtl;
    hd44780_model model;
    tally *tally;
    bool every_clock;
    uint32_t osc_hz;

    int64_t clock; /* the one that is running, or else the next */
    enable_schedule next;
    pin_delay pins;
    int64_t settling_clock; /* by its end, all that the pins have done so far has taken effect */
    bool state_is_due;      /* to be compared then */
    int64_t storing_clock;  /* until then DR and CGRAM may be old or new, so a reset waits */
    bool reset_is_due;
    bool has_executed; /* since the reset, whose own clear is of text that nobody knows */
    glass glass;
} lockstep;

void lockstep_open(lockstep *l, const bench_options *options, tally *t);
void lockstep_close(lockstep *l);

void lockstep_set_pins(lockstep *l, const hd44780_pins *pins);

/* Resets both in the next clock, or up to three later, and counts the clocks from 0 again. The pins
 * must then stand still for LOCKSTEP_RESET_NS. */
enum { LOCKSTEP_RESET_NS = CORE_INSTRUCTION_SETTLED * CORE_CLOCK_NS };
void lockstep_reset(lockstep *l);

/* Runs the clocks before `end`. On a difference it returns false, with `clock` at it. */
bool lockstep_run(lockstep *l, int64_t end);

/* The next clock that will not be skipped. */
int64_t lockstep_next_clock(const lockstep *l);

#endif
