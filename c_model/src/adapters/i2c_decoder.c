#include "hd44780/i2c.h"

static hd44780_i2c_event end_byte(hd44780_i2c_decoder *decoder, hd44780_i2c_lines lines) {
    decoder->acknowledged = !lines.sda;
    decoder->bits = 0;
    decoder->byte_ns = lines.time_ns - decoder->first_bit_ns;
    decoder->bytes++;
    decoder->bytes_ns += (uint64_t)decoder->byte_ns;

    hd44780_i2c_event event = decoder->reading ? HD44780_I2C_READ : HD44780_I2C_WRITTEN;
    if (decoder->phase == HD44780_I2C_IN_ADDRESS) {
        decoder->address = decoder->byte >> 1;
        decoder->reading = decoder->byte & 1;
        decoder->phase = decoder->reading ? HD44780_I2C_IN_READ : HD44780_I2C_IN_WRITE;
        event = HD44780_I2C_ADDRESSED;
    } else if (decoder->reading && !decoder->acknowledged) {
        decoder->phase = HD44780_I2C_IDLE;
    }
    return event;
}

hd44780_i2c_event hd44780_i2c_decode(hd44780_i2c_decoder *decoder, hd44780_i2c_lines lines) {
    bool first = !decoder->started;
    bool start_or_stop =
        lines.scl && (first ? !lines.sda : decoder->scl && lines.sda != decoder->sda);
    bool clocked = lines.scl && !decoder->scl;
    decoder->started = true;
    decoder->scl = lines.scl;
    decoder->sda = lines.sda;
    if (start_or_stop) {
        decoder->phase = lines.sda ? HD44780_I2C_IDLE : HD44780_I2C_IN_ADDRESS;
        decoder->bits = 0;
        decoder->start_assumed = first;
        return lines.sda ? HD44780_I2C_STOP : HD44780_I2C_START;
    }
    if (!clocked || decoder->phase == HD44780_I2C_IDLE)
        return HD44780_I2C_NOTHING;
    if (decoder->bits == 8)
        return end_byte(decoder, lines);
    if (decoder->bits++ == 0)
        decoder->first_bit_ns = lines.time_ns;
    decoder->byte = (uint8_t)(decoder->byte << 1 | lines.sda);
    return HD44780_I2C_NOTHING;
}

uint32_t hd44780_i2c_clock_hz(const hd44780_i2c_decoder *decoder) {
    if (decoder->bytes_ns == 0)
        return 0;
    double hz = 8e9 * (double)decoder->bytes / (double)decoder->bytes_ns + 0.5;
    return hz < UINT32_MAX ? (uint32_t)hz : UINT32_MAX;
}
