#include "bench/glass.h"

bool glass_name_wrong_pin(const glass *g, tally *t, const core_outputs *pins) {
    uint32_t seen = pins->drive, due = g->drive;
    return agree(t, seen & COM_PINS, due & COM_PINS, "COM") &&
           agree(t, !!(seen & HD44780_PIN_CL1), !!(due & HD44780_PIN_CL1), "CL1") &&
           agree(t, !!(seen & HD44780_PIN_CL2), !!(due & HD44780_PIN_CL2), "CL2") &&
           agree(t, !!(seen & HD44780_PIN_M), !!(due & HD44780_PIN_M), "M") &&
           agree(t, pins->seg, g->seg, "SEG") && agree(t, pins->d, g->d, "D");
}

/* Dot x is on SEG, or was on D x - 40 shifts ago (SCAN-2, SCAN-5). */
static uint8_t latched_cell(const glass *g, unsigned column) {
    unsigned dots = 0, x = column * CELL_DOTS;
    if (x < SEG_DOTS) {
        for (unsigned j = 0; j < CELL_DOTS; j++)
            dots = dots << 1 | (g->seg >> (x + j) & 1);
    } else {
        uint64_t place = g->shifts - 1 - (x - SEG_DOTS);
        for (unsigned j = 0; j < CELL_DOTS; j++)
            dots = dots << 1 | g->chain[(place - j) % CHAIN_SIZE];
    }
    return (uint8_t)dots;
}

bool glass_next_row(glass *g, tally *t, const core_outputs *pins, const hd44780_model *model) {
    uint8_t due[HD44780_DDRAM_SIZE];
    g->com = (g->com + 1) % g->duty.coms;
    hd44780_scan_row(model, g->com, due);
    g->cycle = 0;
    g->seg = pins->seg;
    t->comparisons += g->duty.row_cycles;
    for (unsigned column = 0; column < g->duty.columns; column++) {
        uint8_t seen = g->dots[g->com][column] = latched_cell(g, column);
        if (seen != due[column] &&
            history_unexplained(&g->history, g->com, column, seen, seen ^ due[column]))
            return differ(t, seen, due[column], "dots of column %u on COM%u", column, g->com + 1);
    }
    history_next_row(&g->history);
    return true;
}
