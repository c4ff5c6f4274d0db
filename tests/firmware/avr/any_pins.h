/* A driver on any pins of an Uno. PINS lists RS, R/W, E, a lamp, an idle output and the data lines.
 * LINES is 4 or 8, and POLLS says whether it reads the busy flag. */
#ifndef ANY_PINS_H
#define ANY_PINS_H

#include <avr/io.h>
#include <util/delay.h>

enum { AT_RS, AT_RW, AT_E, AT_LAMP, AT_IDLE, AT_DATA };
enum { LEVEL_IN, DIRECTION, LEVEL_OUT }; /* the order of a port's registers */

static const uint8_t pins[] = {PINS};

static volatile uint8_t *registers_of(uint8_t at) {
    return pins[at] < 8 ? &PIND : pins[at] < 14 ? &PINB : &PINC;
}

static uint8_t mask_of(uint8_t at) {
    return (uint8_t)(1 << (pins[at] < 14 ? pins[at] % 8 : pins[at] - 14));
}

static void set(uint8_t which, uint8_t at, uint8_t high) {
    volatile uint8_t *bits = registers_of(at) + which;
    *bits = high ? *bits | mask_of(at) : *bits & ~mask_of(at);
}

static uint8_t pulse(void) {
    set(LEVEL_OUT, AT_E, 1);
    uint8_t busy = registers_of(AT_DATA + LINES - 1)[LEVEL_IN] & mask_of(AT_DATA + LINES - 1);
    set(LEVEL_OUT, AT_E, 0);
    return busy;
}

static void put(uint8_t bits) {
    for (uint8_t line = 0; line < LINES; line++)
        set(LEVEL_OUT, AT_DATA + line, bits >> line & 1);
    pulse();
}

static void turn_round(uint8_t reading) {
    set(LEVEL_OUT, AT_RW, reading);
    for (uint8_t line = 0; line < LINES; line++)
        set(DIRECTION, AT_DATA + line, !reading);
}

static void put_byte(uint8_t rs, uint8_t byte) {
    if (POLLS) {
        set(LEVEL_OUT, AT_RS, 0);
        turn_round(1);
        for (uint8_t busy = 1; busy;) {
            busy = pulse();
            if (LINES == 4)
                pulse();
        }
        turn_round(0);
    } else {
        _delay_ms(2.3);
    }
    set(LEVEL_OUT, AT_RS, rs);
    if (LINES == 4)
        put(byte >> 4);
    put(byte);
}

static void run(const char *text) {
    for (uint8_t at = 0; at < AT_DATA + LINES; at++)
        set(DIRECTION, at, 1);
    set(LEVEL_OUT, AT_LAMP, 1);
    for (int i = 0; i < (LINES == 4 ? 4 : 3); i++) {
        put(LINES == 8 ? 0x30 : i < 3 ? 3 : 2);
        _delay_ms(5);
    }
    put_byte(0, LINES == 8 ? 0x38 : 0x28);
    put_byte(0, 0x0c);
    put_byte(0, 0x01);
    put_byte(0, 0x06);
    while (*text)
        put_byte(1, (uint8_t)*text++);
}

#endif
