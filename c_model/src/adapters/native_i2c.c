#include "hd44780/native_i2c.h"

enum { CONTROL_CO = 0x80, CONTROL_RS = 0x40 };

/* In a function set, the ST7032's IS bit chooses its second table of instructions. */
enum { FUNCTION_SET_IS = 0x01 };

void hd44780_native_i2c_begin(hd44780_native_i2c *port) {
    port->after_control = false;
}

static hd44780_native_i2c_byte take_instruction(hd44780_native_i2c *port, uint8_t code) {
    bool shift = code >> 4 == 1, function_set = code >> 5 == 1, cgram_address = code >> 6 == 1;
    if (function_set)
        port->extended_table = code & FUNCTION_SET_IS;
    if (port->extended_table && (shift || cgram_address)) {
        bool icon_address = code >> 4 == 4;
        port->icons_selected = port->icons_selected || icon_address;
        return HD44780_NATIVE_I2C_EXTENDED;
    }
    bool clear_or_home = code >= 0x01 && code <= 0x03, ddram_address = code >> 7;
    if (clear_or_home || cgram_address || ddram_address)
        port->icons_selected = false;
    return HD44780_NATIVE_I2C_INSTRUCTION;
}

hd44780_native_i2c_byte hd44780_native_i2c_write(hd44780_native_i2c *port, uint8_t byte) {
    if (!port->after_control) {
        port->control = byte;
        port->after_control = true;
        return HD44780_NATIVE_I2C_CONTROL;
    }
    if (port->control & CONTROL_CO)
        port->after_control = false;
    if (port->control & CONTROL_RS)
        return port->icons_selected ? HD44780_NATIVE_I2C_EXTENDED : HD44780_NATIVE_I2C_DATA;
    return take_instruction(port, byte);
}
