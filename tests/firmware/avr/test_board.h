/* For the AVR programs of the tests: a serial port, and a display on port B that is never read.
 * RS is on PB4, E on PB5, and DB4 to DB7 on PB0 to PB3. */
#ifndef TEST_BOARD_H
#define TEST_BOARD_H

#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/power.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <stdlib.h>
#include <util/delay.h>

#ifndef LCD_PORT
#define LCD_PORT PORTB
#define LCD_DDR DDRB
#endif
#ifndef LCD_OUTPUTS
#define LCD_OUTPUTS 0x3f
#endif

enum { RS = 0x10, E = 0x20 };

static inline void nibble(uint8_t bits) {
    LCD_PORT = bits;
    _delay_us(1);
    LCD_PORT = bits | E;
    _delay_us(1);
    LCD_PORT = bits;
    _delay_us(70);
}

static inline void send(uint8_t rs, uint8_t byte) {
    nibble(rs | byte >> 4);
    nibble(rs | (byte & 0xf));
}

static inline void show(const char *text) {
    while (*text)
        send(RS, (uint8_t)*text++);
}

static inline void start_display(void) {
    LCD_DDR = LCD_OUTPUTS;
    for (int i = 0; i < 4; i++) {
        nibble(i < 3 ? 3 : 2);
        _delay_ms(5);
    }
    send(0, 0x28);
    send(0, 0x0c);
    send(0, 0x06);
    send(0, 0x01);
    _delay_ms(3);
}

#ifdef __AVR_ATmega328P__
static inline void say_number(long number) {
    char text[12];
    UCSR0B = 1 << TXEN0;
    for (const char *digit = ltoa(number, text, 10);; digit++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = *digit ? (uint8_t)*digit : ' ';
        if (!*digit)
            break;
    }
}

/* One step of an I2C transaction. Returns its status. */
static inline uint8_t twi(uint8_t request) {
    TWCR = (uint8_t)(request | 1 << TWINT | 1 << TWEN);
    loop_until_bit_is_set(TWCR, TWINT);
    return TWSR & 0xf8;
}

static inline uint8_t twi_send(uint8_t byte) {
    TWDR = byte;
    return twi(0);
}

static inline void twi_stop(void) {
    TWCR = 1 << TWINT | 1 << TWSTO | 1 << TWEN;
    loop_until_bit_is_clear(TWCR, TWSTO);
}
#endif

#endif
