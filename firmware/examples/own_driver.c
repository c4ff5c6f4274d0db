/* A driver of one's own, which works the pins itself: four data lines, and R/W left low. Its names
 * are the same as those of the driver that comes with the bench, and they win. */
#define BOARD_WITHOUT_DRIVER
#include "board.h"
#include "soc_registers.h"

enum { PIN_E = 0x0100, PIN_RS = 0x0800, PIN_BACKLIGHT = 0x1000 };

static void set_pins(unsigned pins) {
    SOC->lcd_pins = pins | PIN_BACKLIGHT | SOC_DRIVE_DB_HIGH;
    board_sleep_us(1);
}

static void send_nibble(unsigned rs, unsigned nibble) {
    unsigned pins = rs | (nibble & 0xf) << 4;
    set_pins(pins);
    set_pins(pins | PIN_E);
    set_pins(pins);
}

static void send_byte(unsigned rs, unsigned byte) {
    send_nibble(rs, byte >> 4);
    send_nibble(rs, byte);
    board_sleep_us(70);
}

void lcd_clear(void) {
    send_byte(0, 0x01);
    board_sleep_us(2200);
}

void lcd_print(const char *text) {
    while (*text)
        send_byte(PIN_RS, (unsigned char)*text++);
}

void lcd_init(void) {
    board_sleep_us(50000);
    for (int i = 0; i < 3; i++) { /* eight lines, from whatever state the chip is in */
        send_nibble(0, 0x3);
        board_sleep_us(4500);
    }
    send_nibble(0, 0x2); /* four lines */
    board_sleep_us(70);
    send_byte(0, 0x28); /* two rows */
    send_byte(0, 0x0c); /* display on */
    send_byte(0, 0x06); /* text runs to the right */
    lcd_clear();
}

int main(void) {
    lcd_init();
    lcd_print("My own driver");
    for (;;) {
    }
}
