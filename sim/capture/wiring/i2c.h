/* Turns the levels of SCL and SDA into the bytes of 7-bit I2C transfers. */
#ifndef SIM_CAPTURE_WIRING_I2C_H
#define SIM_CAPTURE_WIRING_I2C_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { I2C_NOTHING, I2C_ANSWERED, I2C_UNANSWERED, I2C_WRITTEN, I2C_READ } i2c_event;

/* Starts as all zeros. */
typedef struct {
    uint8_t address, byte; /* those of the last event */
    bool scl, sda;
    enum { I2C_IDLE, I2C_IN_ADDRESS, I2C_IN_WRITE, I2C_IN_READ } phase;
    uint8_t bits;
} i2c_decoder;

/* Events come as SCL rises for the acknowledge, which is when a PCF8574 moves its pins. */
i2c_event i2c_decode(i2c_decoder *d, bool scl, bool sda);

#endif
