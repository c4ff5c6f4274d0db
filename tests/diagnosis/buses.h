/* Masters of the common serial buses. */
#ifndef TESTS_DIAGNOSIS_BUSES_H
#define TESTS_DIAGNOSIS_BUSES_H

#include "recording.h"

typedef struct {
    recording *r;
    int64_t half_ns, hold_ns, pause_ns; /* half a clock; SDA after SCL falls; between transfers */
    bool in_transfer;
} i2c_master;

/* With the bus at rest. */
i2c_master i2c_master_on(recording *r);
/* A START, or a repeated one, and the address. */
void i2c_call(i2c_master *m, unsigned address, bool read, bool acknowledged);
void i2c_byte(i2c_master *m, unsigned byte, bool acknowledged);
void i2c_stop(i2c_master *m);
/* Sets a register's address in some other device, and reads a few bytes. */
void i2c_read_sensor(i2c_master *m, unsigned address);

/* Mode 0, highest bit first. */
void spi_byte(recording *r, unsigned clock, unsigned data, int64_t half_ns, unsigned byte);

void uart_byte(recording *r, unsigned line, int64_t bit_ns, unsigned byte);

#endif
