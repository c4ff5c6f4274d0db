/* The common I2C backpack: P0 RS, P1 R/W, P2 E, P3 backlight, P7..4 DB7..4. On a 40x4, P1 is the
 * second E and R/W is grounded. */
#include "lcd_private.h"

enum { PORT_RS = 0x01, PORT_RW = 0x02, PORT_E = 0x04, PORT_BACKLIGHT = 0x08, PORT_DB = 0xf0 };
enum { PORT_E2 = PORT_RW };

/* E first falls after the address and two bytes: 26 clock periods. The count is for 400 kHz, so
 * that a bus that is run past the chip's limit of 100 kHz does not also shorten the waits. */
enum { HEAD_START_US = 65 };

static void write_port(lcd_display *lcd, const uint8_t *bytes, size_t count) {
    if (!lcd->config.i2c_write(lcd->config.context, lcd->config.i2c_address, bytes, count))
        lcd->error = LCD_ERROR_NO_DISPLAY;
}

static uint8_t control_pins(const lcd_display *lcd, unsigned request) {
    return (uint8_t)((request & LCD_PIN_RS ? PORT_RS : 0) | (lcd->backlight ? PORT_BACKLIGHT : 0));
}

static uint8_t write_byte(lcd_display *lcd, unsigned request) {
    uint8_t control = control_pins(lcd, request);
    uint8_t enable =
        (uint8_t)((request & LCD_PIN_E ? PORT_E : 0) | (request & LCD_PIN_E2 ? PORT_E2 : 0));
    uint8_t high = (uint8_t)(control | (request & PORT_DB));
    uint8_t low = (uint8_t)(control | request << 4);
    uint8_t bytes[] = {high, high | enable, high, low | enable, low};
    /* All pins change at once, so a new RS or R/W needs a byte of its own before E rises. */
    size_t first = control == lcd->port;
    lcd->port = control;
    write_port(lcd, bytes + first, (request & LCD_ONE_PULSE ? 3 : 5) - first);
    return 0;
}

/* The port's pins are high only by a weak pull-up, so the display can drive those set to 1. */
static uint8_t read_byte(lcd_display *lcd, unsigned request) {
    lcd->port = control_pins(lcd, request) | PORT_RW | PORT_DB;
    uint8_t pulse[] = {lcd->port, lcd->port | PORT_E}, nibbles[2] = {0};
    for (unsigned i = 0; i < 2; i++) {
        write_port(lcd, pulse, 2);
        if (!lcd->config.i2c_read(lcd->config.context, lcd->config.i2c_address, &nibbles[i]))
            lcd->error = LCD_ERROR_NO_DISPLAY;
    }
    write_port(lcd, pulse, 1);
    return (uint8_t)((nibbles[0] & PORT_DB) | nibbles[1] >> 4);
}

static uint8_t transfer(lcd_display *lcd, unsigned request) {
    return request & LCD_PIN_RW ? read_byte(lcd, request) : write_byte(lcd, request);
}

static void probe(lcd_display *lcd) {
    if (lcd->chips == LCD_PIN_E)
        lcd_probe(lcd);
    else
        lcd->error = LCD_ERROR_UNSUPPORTED;
}

const lcd_transport lcd_pcf8574_readable = {transfer, lcd_send_timed, probe,
                                            0,        HEAD_START_US,  false};
const lcd_transport lcd_pcf8574 = {write_byte, lcd_send_timed, NULL, 0, HEAD_START_US, false};
