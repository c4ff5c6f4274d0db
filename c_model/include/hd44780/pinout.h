/* How the port of an expander or a shift register is wired to the display. */
#ifndef HD44780_PINOUT_H
#define HD44780_PINOUT_H

#include "hd44780/module.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What an adapter does to its pins. Bit n is pin n. */
typedef struct {
    uint16_t high, low; /* driven so */
    uint16_t pulled_up; /* high, but so weakly that the display may drive the pin */
} hd44780_port;

/* Each member is the port bit that the line is on, as a mask, or 0 if it is on none.
 * R/W and RS are then grounded, and a data line is open. */
typedef struct {
    uint16_t rs, rw;
    uint16_t e[HD44780_MAX_CHIPS];
    uint16_t db[8];
    uint16_t backlight;
    bool backlight_active_low;
} hd44780_pinout;

/* The usual backpack: P0 RS, P1 R/W, P2 E, P3 backlight, P4-P7 DB4-DB7.
 * With `two_chips`, for a 40x4, the second E is in place of R/W. */
hd44780_pinout hd44780_usual_pinout(bool two_chips);

/* The display's pins. Where the port leaves them open, RS and R/W are 1 (PIN-2) and E is 0. */
hd44780_bus hd44780_pinout_bus(const hd44780_pinout *pinout, hd44780_port port);

/* A backlight that is on no bit is lit. */
bool hd44780_pinout_backlight(const hd44780_pinout *pinout, hd44780_port port);

/* The levels on DB as port bits, for a read of the port. The other bits are 1. */
uint16_t hd44780_pinout_from_db(const hd44780_pinout *pinout, uint8_t db);

/* The reverse: the levels on DB, from a read of the port. Lines that are on no bit are 0. */
uint8_t hd44780_pinout_to_db(const hd44780_pinout *pinout, uint16_t levels);

#ifdef __cplusplus
}
#endif
#endif
