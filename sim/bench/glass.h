/* The glass and its extension drivers: rebuilds the dots from the core's drive pins alone, and
 * holds the pins and every dot against the model (SCAN-1 to SCAN-8). */
#ifndef SIM_BENCH_GLASS_H
#define SIM_BENCH_GLASS_H

#include "bench/difference.h"
#include "bench/history.h"
#include "core/core.h"

enum { GLASS_COMS = 16, COM_PINS = 0xffff, CELL_DOTS = 5, SEG_DOTS = 40, CHAIN_SIZE = 512 };

/* From a reset or a change of duty until the first row is latched. */
typedef struct {
    bool active;
    bool duty_changes; /* to `new_duty`, as this clock ends */
    hd44780_duty new_duty;
    bool first_row_begun;
    unsigned ticks_since_latch;
    /* A CL1 pulse that the change came too late to stop latches this row of the old duty. */
    uint64_t old_row, old_row_doubtful;
} glass_wait;

typedef struct {
    hd44780_duty duty;
    unsigned com;   /* the row on show; while waiting, the last one */
    unsigned cycle; /* within the row */
    uint32_t drive; /* the pins as they must stay until the next enable */
    uint64_t seg;
    uint8_t d;
    uint64_t shifts;           /* since the reset */
    uint8_t chain[CHAIN_SIZE]; /* a ring of the last values of D */
    uint8_t dots[GLASS_COMS][HD44780_DDRAM_SIZE];
    glass_wait wait;
    history history;
} glass;

/* glass_wait.c. Call these two for the clock in which it happens, before glass_clock(). `before` is
 * the chip as it was until then. */
void glass_reset(glass *g, const hd44780_model *now);
void glass_change_duty(glass *g, const hd44780_model *before, hd44780_duty duty);
bool glass_waiting_clock(glass *g, tally *t, const core_outputs *pins, const hd44780_model *model,
                         unsigned enables);

/* glass.c: the parts of the checks below that are off the common path. */
bool glass_next_row(glass *g, tally *t, const core_outputs *pins, const hd44780_model *model);
bool glass_name_wrong_pin(const glass *g, tally *t, const core_outputs *pins);

/* The dots on SEG leave through D first. Later ones are judged when their row is latched. */
static inline uint8_t glass_d_due(const glass *g, unsigned ticks_since_latch, uint8_t seen) {
    if (ticks_since_latch >= SEG_DOTS)
        return seen;
    return (uint8_t)(g->seg >> (SEG_DOTS - 1 - ticks_since_latch) & 1);
}

static inline bool glass_pins_agree(const glass *g, tally *t, const core_outputs *pins) {
    return (pins->drive == g->drive && pins->seg == g->seg && pins->d == g->d) ||
           glass_name_wrong_pin(g, t, pins);
}

/* After each clock, with the enables that it carried. False on a difference. */
static inline bool glass_clock(glass *g, tally *t, const core_outputs *pins,
                               const hd44780_model *model, unsigned enables) {
    if (enables == CORE_OSC_FALL)
        g->chain[g->shifts++ % CHAIN_SIZE] = pins->d;
    if (g->wait.active)
        return glass_waiting_clock(g, t, pins, model, enables);
    if (enables == CORE_OSC_RISE) {
        if (++g->cycle == g->duty.row_cycles && !glass_next_row(g, t, pins, model))
            return false;
        g->d = glass_d_due(g, g->cycle, pins->d);
    }
    if (enables) {
        g->drive = hd44780_scan_pins(g->duty, g->com, g->cycle, enables == CORE_OSC_FALL);
        t->comparisons++;
    }
    return glass_pins_agree(g, t, pins);
}

#endif
