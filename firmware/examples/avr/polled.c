/* The driver on an ATmega328P, on four data lines with the busy flag. RS, R/W and E are on PC0, PC1
 * and PC2, and DB4 to DB7 on PB0 to PB3: on an Uno, pins A0 to A2 and 8 to 11. */
#include "lcd.h"

#include <avr/io.h>
#include <util/delay_basic.h>

enum { RS = 1 << PC0, RW = 1 << PC1, E = 1 << PC2, CONTROL = RS | RW | E, DATA = 0x0f };

static void delay_us(void *unused, uint16_t us) {
    (void)unused;
    while (us--)
        _delay_loop_2((F_CPU + 3999999) / 4000000); /* four cycles a turn */
}

static void write_pins(void *unused, unsigned pins) {
    (void)unused;
    if (pins & LCD_PIN_RW)
        DDRB &= (uint8_t)~DATA;
    PORTC = (uint8_t)((PORTC & ~CONTROL) | (pins & LCD_PIN_RS ? RS : 0) |
                      (pins & LCD_PIN_RW ? RW : 0) | (pins & LCD_PIN_E ? E : 0));
    if (!(pins & LCD_PIN_RW)) {
        PORTB = (uint8_t)((PORTB & ~DATA) | ((uint8_t)pins >> 4));
        DDRB |= DATA;
    }
}

static uint8_t read_db(void *unused) {
    (void)unused;
    return (uint8_t)(PINB << 4);
}

int main(void) {
    DDRC |= CONTROL;
    lcd_config config = {.columns = 16,
                         .rows = 2,
                         .rom = &lcd_rom_a00,
                         .transport = &lcd_gpio4,
                         .delay_us = delay_us,
                         .write_pins = write_pins,
                         .read_db = read_db};
    lcd_display lcd;
    lcd_init(&lcd, &config);
    lcd_print(&lcd, "Polled AVR\n21°C ");

    uint8_t word[6]; /* the first word is read back, and written again */
    lcd_read(&lcd, 0, 0, word, sizeof word);
    for (size_t i = 0; i < sizeof word; i++)
        lcd_write(&lcd, word[i]);
    for (;;) {
    }
}
