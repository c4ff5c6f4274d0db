/* The 74HC595 shift register, with its outputs enabled and its reset unused. Q0 is pin 0 and holds
 * the bit sent last. Pins 8-15 are those of a second one, if one is chained to the first. */
#ifndef HD44780_HC595_H
#define HD44780_HC595_H

#include "hd44780/pinout.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    bool clock, data, latch;
} hd44780_hc595_lines;

/* Starts as all zeros. A real one starts with any outputs. */
typedef struct {
    uint16_t outputs;
    uint32_t bits_latched; /* how many were clocked in between the last two latches */

    /* Private. */
    bool started;
    hd44780_hc595_lines lines;
    uint16_t shifted;
    uint32_t bits_shifted;
} hd44780_hc595;

/* True if the latch rose. The first call gives the starting levels. Data that moves as the clock
 * rises counts as having moved first. A latch that rises with the clock takes the bits from before
 * that clock, as on a chip that has the two tied together. */
bool hd44780_hc595_step(hd44780_hc595 *chip, hd44780_hc595_lines lines);

hd44780_port hd44780_hc595_port(const hd44780_hc595 *chip);

#ifdef __cplusplus
}
#endif
#endif
