/* Controllers with an I2C port of their own, such as the AiP31068 and the ST7032. A transfer opens
 * with a control byte. Its bit 6 is RS. If its bit 7, Co, is set, one byte for the controller and
 * another control byte follow; if not, all the rest is for the controller. */
#ifndef HD44780_NATIVE_I2C_H
#define HD44780_NATIVE_I2C_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { HD44780_NATIVE_I2C_USUAL_ADDRESS = 0x3e };

typedef enum {
    HD44780_NATIVE_I2C_CONTROL,
    HD44780_NATIVE_I2C_INSTRUCTION,
    HD44780_NATIVE_I2C_DATA,
    /* The ST7032's own: bias, icons, power and contrast. An HD44780 would take them for shifts and
     * CGRAM writes, so keep them from the model. */
    HD44780_NATIVE_I2C_EXTENDED
} hd44780_native_i2c_byte;

/* Starts as all zeros. */
typedef struct {
    /* Private. */
    bool after_control;
    uint8_t control;
    bool extended_table, icons_selected;
} hd44780_native_i2c;

/* The master has called the controller's address. */
void hd44780_native_i2c_begin(hd44780_native_i2c *port);

/* Says what the next byte of the transfer is. */
hd44780_native_i2c_byte hd44780_native_i2c_write(hd44780_native_i2c *port, uint8_t byte);

#ifdef __cplusplus
}
#endif
#endif
