/* The drive pins from a reset or a change of duty until the first row is latched. SCAN-12 leaves
 * that time open, so this holds the core to what docs/fpga/embedding.md promises: rows keep to one
 * grid from the reset on, COM1 is selected, SEG stands still, and CL1 next pulses at the end of the
 * first whole row. That is within two rows, which bench_settle() relies on. */
#include "bench/glass.h"

#include <string.h>

enum { COM1 = 1 };

static void begin_wait(glass *g, hd44780_duty duty) {
    g->duty = duty;
    g->com = duty.coms - 1U;
    g->drive = (g->drive & ~(uint32_t)COM_PINS) | COM1;
    g->wait.first_row_begun = g->wait.duty_changes = false;
    memset(g->dots, 0, sizeof g->dots);
    history_forget(&g->history);
}

void glass_reset(glass *g, const hd44780_model *now) {
    g->drive = 0;
    g->seg = g->shifts = 0;
    g->d = 0;
    g->wait = (glass_wait){.active = true};
    begin_wait(g, hd44780_scan_duty(now));
    /* The reset is a clear (RST-1), of text that nobody sees. */
    g->history.clearing = true;
    g->history.uncleared = *now;
}

/* Worked out now, since the history of the old duty is about to go. */
static void foresee_old_row(glass *g, const hd44780_model *before) {
    unsigned com = (g->com + 1) % g->duty.coms;
    g->wait.old_row = g->wait.old_row_doubtful = 0;
    for (unsigned x = 0; x < SEG_DOTS; x++) {
        unsigned column = x / CELL_DOTS;
        uint8_t dot = (uint8_t)(0x10 >> x % CELL_DOTS),
                due = hd44780_scan_cell(before, com, column);
        if (due & dot)
            g->wait.old_row |= UINT64_C(1) << x;
        if (!history_unexplained(&g->history, com, column, (uint8_t)~due, dot))
            g->wait.old_row_doubtful |= UINT64_C(1) << x;
    }
}

void glass_change_duty(glass *g, const hd44780_model *before, hd44780_duty duty) {
    foresee_old_row(g, before);
    if (!g->wait.active) {
        g->wait.active = g->wait.first_row_begun = true;
        g->wait.ticks_since_latch = g->cycle + 1;
    }
    g->wait.duty_changes = true;
    g->wait.new_duty = duty;
}

static void latch_old_row(glass *g, uint64_t seen) {
    uint64_t doubtful = g->wait.old_row_doubtful;
    g->seg = (g->wait.old_row & ~doubtful) | (seen & doubtful);
    g->wait.ticks_since_latch = 0;
}

static bool latch_first_row(glass *g, tally *t, const core_outputs *pins,
                            const hd44780_model *model) {
    g->wait.active = false;
    g->drive = hd44780_scan_pins(g->duty, 0, 0, false);
    if (!glass_next_row(g, t, pins, model))
        return false;
    g->d = glass_d_due(g, 0, pins->d);
    return glass_pins_agree(g, t, pins);
}

static void expect_tick(glass *g, const core_outputs *pins) {
    if (g->drive & HD44780_PIN_CL1)
        latch_old_row(g, pins->seg);
    unsigned cycle = (unsigned)(g->shifts % g->duty.row_cycles);
    g->wait.first_row_begun |= cycle == 0;
    g->drive = hd44780_scan_pins(g->duty, 0, cycle, false);
    g->d = glass_d_due(g, g->wait.ticks_since_latch++, pins->d);
}

static void expect_half_cycle(glass *g) {
    g->drive &= ~(uint32_t)HD44780_PIN_CL2;
    if (g->wait.first_row_begun && g->shifts % g->duty.row_cycles == 0)
        g->drive |= HD44780_PIN_CL1;
}

bool glass_waiting_clock(glass *g, tally *t, const core_outputs *pins, const hd44780_model *model,
                         unsigned enables) {
    bool first_row_is_in = g->wait.first_row_begun && g->drive & HD44780_PIN_CL1;
    t->comparisons += enables != 0;
    if (enables == CORE_OSC_RISE && first_row_is_in && !g->wait.duty_changes)
        return latch_first_row(g, t, pins, model);
    if (enables == CORE_OSC_RISE)
        expect_tick(g, pins);
    else if (enables == CORE_OSC_FALL)
        expect_half_cycle(g);
    if (g->wait.duty_changes)
        begin_wait(g, g->wait.new_duty);
    return glass_pins_agree(g, t, pins);
}
