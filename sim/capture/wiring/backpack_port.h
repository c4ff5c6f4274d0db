/* How a PCF8574 backpack's pins are wired to the display, whether recorded or simulated. */
#ifndef SIM_CAPTURE_WIRING_BACKPACK_PORT_H
#define SIM_CAPTURE_WIRING_BACKPACK_PORT_H

#include "hd44780/module.h"

enum { PORT_RS = 0x01, PORT_RW = 0x02, PORT_E = 0x04, PORT_BACKLIGHT = 0x08, PORT_DB = 0xf0 };

/* E, RS and R/W. A 40x4 has its second E in place of R/W, which is then grounded. */
static inline hd44780_bus backpack_controls(uint8_t port, bool two_chips) {
    return (hd44780_bus){.e = (port & PORT_E ? 1 : 0) | (two_chips && port & PORT_RW ? 2 : 0),
                         .rs = port & PORT_RS,
                         .rw = !two_chips && port & PORT_RW};
}

#endif
