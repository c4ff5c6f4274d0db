/* The PCF8574 and PCF8574A, the expanders on the usual I2C backpack. Drive one by bytes, or as a
 * device on SCL and SDA that acknowledges and answers reads. */
#ifndef HD44780_PCF8574_H
#define HD44780_PCF8574_H

#include "hd44780/i2c.h"
#include "hd44780/pinout.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { HD44780_PCF8574_USUAL_ADDRESS = 0x27, HD44780_PCF8574_MAX_HZ = 100000 };

typedef struct {
    uint8_t address;
    uint8_t latch;           /* the last byte written */
    bool pulls_sda;          /* by pins: it holds SDA low now */
    hd44780_i2c_decoder i2c; /* by pins: the lines, and how far the transfer has come */

    /* Private. */
    uint8_t been_low, sampled;
} hd44780_pcf8574;

/* 0x20-0x27, or 0x38-0x3f for the PCF8574A. */
bool hd44780_pcf8574_has_address(unsigned address);

/* All pins start high. */
void hd44780_pcf8574_power_on(hd44780_pcf8574 *chip, uint8_t address);

hd44780_port hd44780_pcf8574_port(const hd44780_pcf8574 *chip);

/* The display's pins. An E that has been high since power came counts as 0. */
hd44780_bus hd44780_pcf8574_bus(const hd44780_pcf8574 *chip, const hd44780_pinout *pinout);

/* By bytes. `outside` has a 0 for each pin that something else pulls low. */
void hd44780_pcf8574_write(hd44780_pcf8574 *chip, uint8_t byte);
uint8_t hd44780_pcf8574_read(const hd44780_pcf8574 *chip, uint16_t outside);

typedef enum {
    HD44780_PCF8574_NOTHING,
    HD44780_PCF8574_WRITTEN,      /* the port took a byte */
    HD44780_PCF8574_SAMPLE,       /* call hd44780_pcf8574_sample() before the next step */
    HD44780_PCF8574_OTHER_ADDRESS /* the master called i2c.address, which is not this chip */
} hd44780_pcf8574_event;

/* By pins. The levels are clean, and may leave out the chip's own pull. The lines start high. */
hd44780_pcf8574_event hd44780_pcf8574_step(hd44780_pcf8574 *chip, hd44780_i2c_lines lines);

/* Takes the pins for the byte that the master reads next. */
void hd44780_pcf8574_sample(hd44780_pcf8574 *chip, uint16_t outside);

#ifdef __cplusplus
}
#endif
#endif
