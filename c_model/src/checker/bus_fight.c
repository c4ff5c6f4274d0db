/* Two outputs on one data line (BUS-2, GEO-3). */
#include "checker.h"

static void say_fight(hd44780_module *module, uint8_t against_host) {
    int64_t now_ns = module->checker.now_ns;
    if (!against_host) {
        hd44780_checker_say(module, HD44780_BUS_FIGHT, ANY_CHIP, now_ns,
                            "both E lines were high during a read (R/W=1), so the two chips drove "
                            "the data lines against each other. Read one chip at a time; only "
                            "writes may go to both.");
        return;
    }
    hd44780_checker_say(module, HD44780_BUS_FIGHT, ANY_CHIP, now_ns,
                        "the host still drove %s during a read (R/W=1, E high), when the chip "
                        "drives them. That spoils the value and can damage both. Make the data "
                        "pins inputs before raising E, or set R/W to 0 if you meant to write.",
                        !(against_host & 0x0f)   ? "data lines DB7..4"
                        : !(against_host & 0xf0) ? "data lines DB3..0"
                                                 : "the data lines");
}

void hd44780_checker_fight(hd44780_module *module) {
    uint8_t by_chips = 0, between_chips = 0;
    for (unsigned chip = 0; chip < module->config.panel.chips; chip++) {
        uint8_t driven = hd44780_model_output(&module->chips[chip]).driven;
        between_chips |= by_chips & driven;
        by_chips |= driven;
    }
    uint8_t against_host = by_chips & module->bus.driven;
    bool fighting = against_host || between_chips;
    if (fighting && !module->checker.fighting && first_case(module, HD44780_BUS_FIGHT))
        say_fight(module, against_host);
    module->checker.fighting = fighting;
}
