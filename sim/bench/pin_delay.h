/* The host's pins on their way to the model. The core judges a change CORE_LATENCY clocks after it
 * samples it, so the model gets it just as late. */
#ifndef SIM_BENCH_PIN_DELAY_H
#define SIM_BENCH_PIN_DELAY_H

#include "core/core.h"

/* All the pins in one word, to compare them at once. */
typedef uint32_t pin_word;
enum { WORD_E = 1 << 8, WORD_RS = 1 << 9, WORD_RW = 1 << 10, WORD_IDLE = 0xff };

static inline pin_word pack_pins(const hd44780_pins *pins) {
    return pins->db + pins->e * (pin_word)WORD_E + pins->rs * (pin_word)WORD_RS +
           pins->rw * (pin_word)WORD_RW;
}

static inline hd44780_pins unpack_pins(pin_word word) {
    return (hd44780_pins){word & WORD_E, word & WORD_RS, word & WORD_RW, (uint8_t)word};
}

/* Each clock moves the pins one place down this list. */
typedef struct {
    pin_word on_wires; /* as the host has them now */
    pin_word sampled;  /* by the last clock */
    pin_word arriving; /* the next clock judges these */
    pin_word judged;   /* the model has these */
} pin_delay;
_Static_assert(CORE_LATENCY == 2, "pin_delay needs one place for each clock of latency");

static inline pin_delay delay_filled_with(pin_word pins) {
    return (pin_delay){pins, pins, pins, pins};
}

static inline bool delay_has_new_pins(const pin_delay *d) {
    return d->on_wires != d->sampled;
}

/* One clock. True if `judged` changed. */
static inline bool delay_clock(pin_delay *d) {
    bool changed = d->arriving != d->judged;
    d->judged = d->arriving;
    d->arriving = d->sampled;
    d->sampled = d->on_wires;
    return changed;
}

#endif
