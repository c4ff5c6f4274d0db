/* A PCF8574 backpack as a device on the I2C bus: it acknowledges, and it answers reads. */
#ifndef SIM_SOC_PCF8574_H
#define SIM_SOC_PCF8574_H

#include "capture/wiring/i2c.h"
#include "hd44780/module.h"

enum { PCF8574_ADDRESS = 0x27 };

typedef struct {
    uint8_t port;
    bool two_chips;   /* a 40x4: P1 is the second E, and R/W is grounded */
    uint8_t been_low; /* the pins of the port that have been low */
    bool sda_low;
    uint8_t sampled; /* the byte being read */
    i2c_decoder i2c; /* the lines, and how far the transfer has come */
} pcf8574;

typedef enum {
    PCF8574_NOTHING,
    PCF8574_WRITTEN,      /* the port took a byte */
    PCF8574_SAMPLE,       /* call pcf8574_sample() before the next step */
    PCF8574_OTHER_ADDRESS /* nobody acknowledged */
} pcf8574_event;

void pcf8574_power_on(pcf8574 *chip, bool two_chips);

/* Takes the levels that the master alone would give the lines. */
pcf8574_event pcf8574_step(pcf8574 *chip, bool scl, bool master_sda);

/* Takes the levels on DB, for a read of the port. */
void pcf8574_sample(pcf8574 *chip, uint8_t db);

hd44780_bus pcf8574_bus(const pcf8574 *chip);
bool pcf8574_backlight(const pcf8574 *chip);

#endif
