/* The driver on an ATmega328P, through a PCF8574 backpack on the TWI at 100 kHz. */
#include "lcd.h"

#include <avr/io.h>
#include <util/delay_basic.h>
#include <util/twi.h>

static void delay_us(void *unused, uint16_t us) {
    (void)unused;
    while (us--)
        _delay_loop_2((F_CPU + 3999999) / 4000000); /* four cycles a turn */
}

/* One step of a transaction. Returns its status. */
static uint8_t step(uint8_t request) {
    TWCR = (uint8_t)(request | 1 << TWINT | 1 << TWEN);
    loop_until_bit_is_set(TWCR, TWINT);
    return TW_STATUS;
}

static uint8_t send(unsigned byte) {
    TWDR = (uint8_t)byte;
    return step(0);
}

static void stop(void) {
    TWCR = 1 << TWINT | 1 << TWSTO | 1 << TWEN;
    loop_until_bit_is_clear(TWCR, TWSTO);
}

static bool i2c_write(void *unused, uint8_t address, const uint8_t *bytes, size_t count) {
    (void)unused;
    bool answered = step(1 << TWSTA) == TW_START && send(address * 2U + TW_WRITE) == TW_MT_SLA_ACK;
    for (size_t i = 0; i < count && answered; i++)
        answered = send(bytes[i]) == TW_MT_DATA_ACK;
    stop();
    return answered;
}

static bool i2c_read(void *unused, uint8_t address, uint8_t *byte) {
    (void)unused;
    bool answered = step(1 << TWSTA) == TW_START && send(address * 2U + TW_READ) == TW_MR_SLA_ACK &&
                    step(0) == TW_MR_DATA_NACK;
    *byte = TWDR;
    stop();
    return answered;
}

int main(void) {
    TWBR = F_CPU > 1600000 ? (F_CPU / 100000 - 15) / 2 : 0;
    lcd_config config = {.columns = 16,
                         .rows = 2,
                         .rom = &lcd_rom_a00,
                         .transport = &lcd_pcf8574_readable,
                         .i2c_address = 0x27,
                         .delay_us = delay_us,
                         .i2c_write = i2c_write,
                         .i2c_read = i2c_read};
    lcd_display lcd;
    lcd_init(&lcd, &config);
    lcd_print(&lcd, "AVR over I2C\n47µF");
    for (;;) {
    }
}
