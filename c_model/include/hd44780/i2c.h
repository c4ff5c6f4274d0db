/* Turns the levels of SCL and SDA into the bytes of 7-bit I2C transfers, in two steps. The filter
 * does what a chip's inputs do to real wires, and the decoder reads the clean levels:
 *
 *     hd44780_i2c_lines clean[HD44780_I2C_MAX_CLEAN];
 *     size_t count = hd44780_i2c_filter_step(&filter, raw, clean);
 *     for (size_t i = 0; i < count; i++)
 *         if (hd44780_i2c_decode(&decoder, clean[i]) == HD44780_I2C_WRITTEN) ...
 *
 * Levels that are clean already, such as a simulated CPU's, can go straight to the decoder. */
#ifndef HD44780_I2C_H
#define HD44780_I2C_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    int64_t time_ns;
    bool scl, sda;
} hd44780_i2c_lines;

enum { HD44780_I2C_SPIKE_NS = 50, HD44780_I2C_BRIDGE_NS = 300, HD44780_I2C_MAX_CLEAN = 3 };

typedef struct {
    int64_t spike_ns; /* a level that lasts no longer is dropped; change it as you like */

    /* Private. A time is INT64_MAX where there is none. */
    bool started, in_transfer;
    hd44780_i2c_lines steady;           /* without spikes */
    int64_t scl_moved_ns, sda_moved_ns; /* changes that may yet prove to be spikes */
    int64_t condition_ns;               /* a START or STOP that may yet prove to be early data */
    int64_t scl_rose_ns, bridge_ns;
} hd44780_i2c_filter;

void hd44780_i2c_filter_start(hd44780_i2c_filter *filter);

/* Takes the levels from raw.time_ns on, and returns how many earlier changes are now certain. They
 * keep their own times. Spikes are dropped. An SDA that moves up to 300 ns before SCL falls moves
 * with it, and so makes no START or STOP; on a clock too fast for that, the span is under half of
 * SCL's high time. */
size_t hd44780_i2c_filter_step(hd44780_i2c_filter *filter, hd44780_i2c_lines raw,
                               hd44780_i2c_lines clean[HD44780_I2C_MAX_CLEAN]);

/* When a step with the same levels would next give a change, or INT64_MAX if none is held. */
int64_t hd44780_i2c_filter_due(const hd44780_i2c_filter *filter);

/* The lines move no more: gives all that is held. */
size_t hd44780_i2c_filter_finish(hd44780_i2c_filter *filter,
                                 hd44780_i2c_lines clean[HD44780_I2C_MAX_CLEAN]);

typedef enum {
    HD44780_I2C_NOTHING,
    HD44780_I2C_START, /* or a repeated one */
    HD44780_I2C_STOP,
    HD44780_I2C_ADDRESSED, /* these three come as SCL rises for the acknowledge */
    HD44780_I2C_WRITTEN,
    HD44780_I2C_READ
} hd44780_i2c_event;

typedef enum {
    HD44780_I2C_IDLE,
    HD44780_I2C_IN_ADDRESS,
    HD44780_I2C_IN_WRITE,
    HD44780_I2C_IN_READ
} hd44780_i2c_phase;

/* Starts as all zeros. */
typedef struct {
    /* These describe the last byte. */
    uint8_t address, byte;
    bool reading; /* the R/W bit of the address */
    bool acknowledged;
    int64_t byte_ns; /* eight periods of the clock */

    /* The first levels were those of a START, so this transfer is taken to have begun just before.
     * They may also be a 0 bit in mid-transfer, and then its bytes are nonsense. */
    bool start_assumed;

    hd44780_i2c_phase phase;
    uint8_t bits; /* of the next byte, clocked so far */
    bool scl, sda;

    /* Private. */
    bool started;
    int64_t first_bit_ns;
    uint64_t bytes, bytes_ns;
} hd44780_i2c_decoder;

/* Where both lines move at once, SDA counts as having moved while SCL was low. A write goes on
 * after a missed acknowledge, as a master that does not look goes on; a read ends there. */
hd44780_i2c_event hd44780_i2c_decode(hd44780_i2c_decoder *decoder, hd44780_i2c_lines lines);

/* The clock's mean rate within the bytes so far, or 0 if there were none. */
uint32_t hd44780_i2c_clock_hz(const hd44780_i2c_decoder *decoder);

#ifdef __cplusplus
}
#endif
#endif
