#include "soc/pcf8574.h"

#include "capture/wiring/backpack_port.h"

void pcf8574_power_on(pcf8574 *chip, bool two_chips) {
    *chip = (pcf8574){.port = 0xff, .two_chips = two_chips, .i2c = {.scl = true, .sda = true}};
}

/* What the chip does to SDA during the next clock. */
static bool pulls_sda_low(const pcf8574 *chip) {
    const i2c_decoder *i2c = &chip->i2c;
    switch (i2c->phase) {
    case I2C_IN_ADDRESS:
        return i2c->bits == 8 && i2c->byte >> 1 == PCF8574_ADDRESS;
    case I2C_IN_WRITE:
        return i2c->bits == 8 && i2c->address == PCF8574_ADDRESS;
    case I2C_IN_READ:
        return i2c->bits < 8 && i2c->address == PCF8574_ADDRESS &&
               !(chip->sampled << i2c->bits & 0x80);
    default:
        return false;
    }
}

pcf8574_event pcf8574_step(pcf8574 *chip, bool scl, bool master_sda) {
    if (chip->i2c.scl && !scl)
        chip->sda_low = pulls_sda_low(chip);
    i2c_event event = i2c_decode(&chip->i2c, scl, master_sda && !chip->sda_low);
    if (event == I2C_NOTHING)
        return PCF8574_NOTHING;
    if (chip->i2c.address != PCF8574_ADDRESS)
        return PCF8574_OTHER_ADDRESS;
    if (event != I2C_WRITTEN)
        return chip->i2c.phase == I2C_IN_READ ? PCF8574_SAMPLE : PCF8574_NOTHING;
    chip->port = chip->i2c.byte;
    chip->been_low |= (uint8_t)~chip->port;
    return PCF8574_WRITTEN;
}

void pcf8574_sample(pcf8574 *chip, uint8_t db) {
    chip->sampled = chip->port & (db | (uint8_t)~PORT_DB);
}

hd44780_bus pcf8574_bus(const pcf8574 *chip) {
    hd44780_bus bus = backpack_controls(chip->port, chip->two_chips);
    bus.e &= backpack_controls(chip->been_low, chip->two_chips).e; /* one that starts high is 0 */
    bus.db = chip->port & PORT_DB;
    /* A high pin is only pulled up, so the display may drive it. */
    bus.driven = bus.rw ? ~chip->port & PORT_DB : PORT_DB;
    return bus;
}

bool pcf8574_backlight(const pcf8574 *chip) {
    return chip->port & PORT_BACKLIGHT;
}
