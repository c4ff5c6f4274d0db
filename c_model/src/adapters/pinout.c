#include "hd44780/pinout.h"

hd44780_pinout hd44780_usual_pinout(bool two_chips) {
    return (hd44780_pinout){.rs = 0x01,
                            .rw = two_chips ? 0 : 0x02,
                            .e = {0x04, two_chips ? 0x02 : 0},
                            .backlight = 0x08,
                            .db = {0, 0, 0, 0, 0x10, 0x20, 0x40, 0x80}};
}

uint8_t hd44780_pinout_to_db(const hd44780_pinout *pinout, uint16_t levels) {
    unsigned db = 0;
    for (unsigned line = 0; line < 8; line++)
        db |= levels & pinout->db[line] ? 1U << line : 0;
    return (uint8_t)db;
}

uint16_t hd44780_pinout_from_db(const hd44780_pinout *pinout, uint8_t db) {
    unsigned low = 0;
    for (unsigned line = 0; line < 8; line++)
        low |= db >> line & 1 ? 0 : pinout->db[line];
    return (uint16_t)~low;
}

hd44780_bus hd44780_pinout_bus(const hd44780_pinout *pinout, hd44780_port port) {
    uint16_t ones = port.high | port.pulled_up;
    hd44780_bus bus = {.e = (ones & pinout->e[0] ? 1 : 0) | (ones & pinout->e[1] ? 2 : 0),
                       .rs = pinout->rs & ~port.low,
                       .rw = pinout->rw & ~port.low,
                       .db = hd44780_pinout_to_db(pinout, ones)};
    /* A pull-up is how such a port writes a 1, and also how it makes way for a read. */
    bus.driven = hd44780_pinout_to_db(pinout, port.low | (bus.rw ? port.high : ones));
    return bus;
}

bool hd44780_pinout_backlight(const hd44780_pinout *pinout, hd44780_port port) {
    uint16_t lighting = pinout->backlight_active_low ? port.low : port.high | port.pulled_up;
    return !pinout->backlight || lighting & pinout->backlight;
}
