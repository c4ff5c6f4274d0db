#include "hd44780/hc595.h"

bool hd44780_hc595_step(hd44780_hc595 *chip, hd44780_hc595_lines lines) {
    bool latched = chip->started && lines.latch && !chip->lines.latch;
    bool clocked = chip->started && lines.clock && !chip->lines.clock;
    chip->started = true;
    chip->lines = lines;
    if (latched) {
        chip->outputs = chip->shifted;
        chip->bits_latched = chip->bits_shifted;
        chip->bits_shifted = 0;
    }
    if (clocked) {
        chip->shifted = (uint16_t)(chip->shifted << 1 | lines.data);
        chip->bits_shifted++;
    }
    return latched;
}

hd44780_port hd44780_hc595_port(const hd44780_hc595 *chip) {
    return (hd44780_port){.high = chip->outputs, .low = (uint16_t)~chip->outputs};
}
